// All the work that takes time. It runs in the worker.

import { type Algorithm, type SampleOptions, type Samples, sample, verify } from "chockfull";
import packed from "wasm:chockfull_playground";

import { Engine, Message } from "../exchange.js";
import { csv, svg } from "./documents.js";
import { type Bounds, type Corner, type Job, MOST_POINTS, boundsRound, wkt } from "./job.js";

const extras = new Engine(packed);

/** A dot in a drawing, in radii. */
const DOT = 0.25;

/** The dots of a stipple cover this share of what the picture's ink does. */
const INK = 0.6;

/** A spectrum is the mean of so many runs, in a square that is so many radii wide. */
const SPECTRUM_RUNS = 10;
const SPECTRUM_SIDE = 50;

/** What an algorithm may promise, or be able to do. */
export type Trait =
  | "algorithm"
  | "separated"
  | "maximal"
  | "unbiased"
  | "torus"
  | "window"
  | "shape"
  | "picture"
  | "times";

export interface Drawing {
  coordinates: Float64Array;
  bounds: Bounds;
  dotRadius: number;
  /** Those of an outline. */
  rings: Float64Array[];
  warnings: string[];
}

/** A run in a square, and what is wrong with it. */
export interface Run {
  /** In the order in which they were placed. */
  coordinates: Float64Array;
  /** Further points that still fit. */
  room: Float64Array;
  /** In radii. */
  closest: number | undefined;
  deepest: number;
  /** The cells along a side of Deterministic-MPS's grid. */
  cells: number;
}

export interface Spectrum {
  /** Each frequency, and then the mean power at it. */
  radial: Float64Array;
  /** The highest frequency, and the pixels along a side of `power`. */
  reach: number;
  side: number;
  power: Float64Array;
}

/** Lengths are in radii, from the cell's corner. */
export interface ScoopedCell {
  area: number;
  disks: Float64Array;
  triangles: Float64Array[];
  /** The two ends of each one's arc, its third corner and the arc's centre. */
  chocks: Float64Array[];
}

/** The algorithms with each trait. */
function algorithms(): Record<Trait, Algorithm[]> {
  const answer = extras.run("algorithms", new Message());
  const lists = answer.entries.map(([trait]) => [trait, answer.texts(trait)]);
  return Object.fromEntries(lists) as Record<Trait, Algorithm[]>;
}

function rings(file: Uint8Array): Float64Array[] {
  return extras.run("outline", new Message().addBytes("file", file)).arrays("ring");
}

function drawing({ algorithm, seed, place }: Job): Drawing {
  if (place.kind === "picture") {
    return stipple(place.file.bytes, { algorithm, seed, count: place.count });
  }

  const { radius } = place;
  const drawn = (options: SampleOptions, bounds: Bounds, rings: Float64Array[] = []): Drawing => {
    const { coordinates, warnings } = limited({ ...options, algorithm, seed, radius });
    return { coordinates, bounds, dotRadius: DOT * radius, rings, warnings };
  };

  switch (place.kind) {
    case "window":
      return drawn({ window: place.bounds }, place.bounds);
    case "box":
      return drawn({ size: [place.side, place.side] }, [0, 0, place.side, place.side]);
    case "polygon":
      return drawn({ domain: wkt(place.corners), repair: true }, boundsRound(place.corners));
    case "outline": {
      const all = rings(place.file.bytes);
      return drawn({ domain: place.file.bytes, repair: place.repair }, boundsRound(all), all);
    }
  }
}

/** A refusal must advise what the page has a field for, and not an option of the package. */
function limited(options: SampleOptions): Samples {
  try {
    return sample({ ...options, maxPoints: MOST_POINTS });
  } catch (cause) {
    if (cause instanceof Error && cause.message.includes("maxPoints")) {
      const most = MOST_POINTS.toLocaleString("en");
      throw new Error(`the page draws at most ${most} points; use a larger radius`, { cause });
    }
    if (cause instanceof Error && cause.message.endsWith("give repair: true")) {
      throw new Error(cause.message.replace("give repair: true", "tick Repair"), { cause });
    }
    throw cause;
  }
}

function stipple(file: Uint8Array, options: SampleOptions & { count: number }): Drawing {
  const picture = extras.run("picture", new Message().addBytes("file", file));
  const darkness = picture.numbers("darkness");
  const width = picture.number("width");
  const height = darkness.length / width;

  // Inverted, a pixel's value is its density as it stands. Taking it from 1 could round it.
  const { coordinates, warnings } = sample({
    ...options,
    image: { width, height, data: darkness },
    invert: true,
  });

  const longest = Math.max(width, height);
  const ink = darkness.reduce((sum, pixel) => sum + pixel) / longest ** 2;
  return {
    coordinates,
    bounds: [0, 0, width / longest, height / longest],
    dotRadius: Math.sqrt((INK * ink) / (Math.PI * options.count)),
    rings: [],
    warnings,
  };
}

function download(job: Job, format: "csv" | "svg"): Blob {
  const { coordinates, bounds, dotRadius } = drawing(job);
  return format === "csv" ? csv(coordinates) : svg(coordinates, bounds, dotRadius);
}

function run(algorithm: Algorithm, seed: bigint, side: number, radius: number): Run {
  const place = { size: [side, side], radius };
  const byArrival = algorithms().times.includes(algorithm);
  const points = limited({ ...place, algorithm, seed, byArrival });

  const filled = sample({ ...place, seed, keep: points, algorithm: "deterministic" });
  const { minDistance, coveringRadius } = verify(points, place);

  return {
    coordinates: points.coordinates,
    room: filled.coordinates.slice(points.coordinates.length),
    closest: minDistance === null ? undefined : minDistance / radius,
    deepest: (coveringRadius ?? Infinity) / radius,
    cells: Math.sqrt(filled.counts.cells),
  };
}

function spectrum(algorithm: Algorithm, seed: bigint): Spectrum {
  const size = [SPECTRUM_SIDE, SPECTRUM_SIDE];
  const periodic = algorithms().torus.includes(algorithm);

  const request = new Message().addNumbers("size", size).addFlag("periodic", periodic);
  for (let run = 0n; run < SPECTRUM_RUNS; run++) {
    const options = { size, periodic, radius: 1, algorithm, seed: BigInt.asUintN(64, seed + run) };
    request.addNumbers("set", sample(options).coordinates);
  }

  const answer = extras.run("spectrum", request);
  return {
    radial: answer.numbers("radial"),
    reach: answer.number("reach"),
    side: answer.number("side"),
    power: answer.numbers("power"),
  };
}

function cell(points: Float64Array, corner: Corner, side: number, radius: number): ScoopedCell {
  const request = new Message()
    .addNumbers("points", points)
    .addNumbers("corner", corner)
    .addNumbers("side", [side])
    .addNumbers("radius", [radius]);

  const answer = extras.run("cell", request);
  return {
    area: answer.number("area"),
    disks: answer.numbers("disks"),
    triangles: answer.arrays("triangle"),
    chocks: answer.arrays("chock"),
  };
}

export const tasks = { algorithms, rings, drawing, download, run, spectrum, cell };

export type Tasks = typeof tasks;

export interface Order {
  task: keyof Tasks;
  inputs: unknown[];
}

export type Reply = { result: unknown } | { refusal: string };
