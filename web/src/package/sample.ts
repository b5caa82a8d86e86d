import type { Message } from "../exchange.js";
import { engine } from "./engine.js";
import { SAMPLE_OPTIONS, requestOf } from "./options.js";
import type { Column, Counts, Floats, SampleOptions, Samples } from "./types.js";

/**
 * Points that are at least `radius` apart and leave no room for another, with the bits that the command
 * gives for the same options and seed.
 *
 * ```js
 * const { coordinates, count } = sample({ size: [300, 200], radius: 1, seed: 6 });
 * ```
 *
 * @throws An `Error` that names the cause, if the options are wrong or the job is beyond a limit.
 */
export function sample(options: SampleOptions): Samples {
  const request = requestOf(options, SAMPLE_OPTIONS);

  const seed = options.seed ?? freshSeed();
  if (options.seed == null) {
    request.addWhole("seed", BigInt(seed));
  }
  const answer = engine.run("sample", request);

  const rows = answer.numbers("rows");
  const dimension = answer.number("dimension");
  const widths = answer.arrays("width").map(([width = 0]) => width);
  const rowWidth = widths.reduce((sum, width) => sum + width, dimension);

  const columns: Samples["columns"] = {};
  let start = dimension;
  for (const [index, name] of answer.texts("column").entries()) {
    const width = widths[index] ?? 0;
    columns[name as Column] = partOfEach(rows, rowWidth, start, width);
    start += width;
  }

  return {
    coordinates: partOfEach(rows, rowWidth, 0, dimension),
    count: rows.length / rowWidth,
    dimension,
    columns,
    radius: answer.number("radius"),
    seed,
    counts: countsOf(answer),
    warnings: answer.texts("warning"),
  };
}

/** It has 53 bits, so that it is a plain number and survives JSON. */
function freshSeed(): number {
  const [bits = 0n] = crypto.getRandomValues(new BigUint64Array(1));
  return Number(bits >> 11n);
}

/** From each row, `width` numbers from `start` on. */
function partOfEach(rows: Floats, rowWidth: number, start: number, width: number): Floats {
  if (width === rowWidth) {
    return rows;
  }

  const part = new Float64Array((rows.length / rowWidth) * width);
  for (let index = 0; index < part.length; index++) {
    const row = Math.floor(index / width);
    part[index] = rows[row * rowWidth + start + (index % width)] ?? NaN;
  }
  return part;
}

function countsOf(answer: Message): Counts {
  return {
    cells: answer.number("cells"),
    darts: answer.number("darts"),
    rejections: answer.number("rejections"),
    resamplings: answer.number("resamplings"),
    mostResamplings: answer.number("mostResamplings"),
    scoops: answer.number("scoops"),
    levels: answer.number("levels"),
  };
}
