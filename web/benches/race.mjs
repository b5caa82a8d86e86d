// Races the package against the fastest sampler in JavaScript, in one process, and judges the points of each.
// It fails if `fast-simple` is not three times as fast.

import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";

import Peer from "fast-2d-poisson-disk-sampling";

import { sample, verify } from "../package/index.js";

const ROUNDS = 9;
const FLOOR = 3;
const PEER = "fast-2d-poisson-disk-sampling";

/** Each returns its points, and the count of them. */
function entrants(side) {
  const place = { size: [side, side], radius: 1 };
  const peer = () => {
    const points = new Peer({ shape: place.size, radius: 1 }).fill();
    return { points, count: points.length };
  };
  const ours = (algorithm) => (seed) => {
    const points = sample({ ...place, algorithm, seed });
    return { points, count: points.count };
  };
  return { [PEER]: peer, "fast-simple": ours("fast-simple"), deterministic: ours("deterministic") };
}

function median(values) {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

/** The samples a second of each entrant, in each round. The first round only warms the compilers up. */
function race(all) {
  const rates = Object.fromEntries(Object.keys(all).map((name) => [name, []]));

  for (let round = 0; round <= ROUNDS; round++) {
    for (const [name, make] of Object.entries(all)) {
      const start = performance.now();
      const { count } = make(round);
      rates[name].push((1000 * count) / (performance.now() - start));
    }
  }
  return Object.entries(rates).map(([name, found]) => ({ name, rates: found.slice(1) }));
}

const start = performance.now();
sample({ size: [10, 10], radius: 1, algorithm: "fast-simple" });
console.log(`The first call took ${Math.round(performance.now() - start)} ms.`);

const script = readFileSync(new URL("../package/index.js", import.meta.url));
console.log(`The script is ${Math.round(gzipSync(script).length / 1000)} kB gzipped.`);

for (const side of [120, 379, 1200]) {
  const all = entrants(side);
  const results = race(all);

  const rows = {};
  for (const { name, rates } of results) {
    const ratio = median(rates.map((rate, round) => rate / results[0].rates[round]));
    const verdict = verify(all[name](0).points, { size: [side, side], radius: 1 });

    rows[name] = {
      samples: verdict.count,
      "samples per second": Number(median(rates).toPrecision(3)),
      "× the peer": Number(ratio.toPrecision(3)),
      coverage: Number(((verdict.count * Math.PI) / 4 / side ** 2).toFixed(4)),
      "closest pair": Number(verdict.minDistance.toFixed(2)),
      "deepest hole": Number(verdict.coveringRadius.toFixed(2)),
    };
    if (name === "fast-simple" && !(ratio >= FLOOR)) {
      process.exitCode = 1;
    }
  }
  console.table(rows);
}
