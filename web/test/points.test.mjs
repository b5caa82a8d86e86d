// The package gives the command's bits and the command's verdicts.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";

import { sample, verify } from "../package/index.js";
import { picture, png, rowsOf, save, shell, web } from "./common.mjs";

const OUTER = [
  [0, 0],
  [40, 0],
  [20, 30],
  [0, 0],
];
const HOLE = [
  [15, 5],
  [25, 5],
  [20, 12],
  [15, 5],
];
const YARD = "POLYGON ((0 0, 40 0, 20 30, 0 0), (15 5, 25 5, 20 12, 15 5))";
const KNOT = "POLYGON ((0 0, 30 20, 30 0, 0 20, 0 0))";

const feature = (name, coordinates) => ({
  type: "Feature",
  properties: { name },
  geometry: { type: "Polygon", coordinates },
});
const MAP = {
  type: "FeatureCollection",
  features: [feature("yard", [OUTER, HOLE]), feature("pond", [HOLE])],
};

// Holes in rows and columns tie wherever they are sorted.
const square = (x, y, side) => [
  [x, y],
  [x + side, y],
  [x + side, y + side],
  [x, y + side],
  [x, y],
];
const SIEVE = [
  square(0, 0, 41),
  ...Array.from({ length: 400 }, (_, k) =>
    square(1 + 2 * (k % 20), 1 + 2 * Math.floor(k / 20), 0.8),
  ),
];

const VERTICES = [
  [0, 0, 0],
  [9, 0, 0],
  [9, 9, 0],
  [0, 9, 0],
  [4, 4, 8],
];
const FACES = [
  [3, 2, 1, 0],
  [0, 1, 4],
  [1, 2, 4],
  [2, 3, 4],
  [3, 0, 4],
];
const PYRAMID = { vertices: VERTICES, faces: FACES };

const KEPT = [
  [3, 4],
  [3.1, 4],
  [-0.5, 9],
  [17.25, 11],
];
const RAMP = [
  [0.5, 0.7, 0.6],
  [2, 1.5, 1],
];
const BLOCK = { shape: [2, 1, 2], values: [0.8, 1, 1.5, 2] };

function npy(shape, values) {
  const header =
    `{'descr': '<f8', 'fortran_order': False, 'shape': (${shape}), }`.padEnd(117) + "\n";
  return Buffer.concat([
    Buffer.from(`\x93NUMPY\x01\x00\x76\x00${header}`, "latin1"),
    Buffer.from(Float64Array.from(values).buffer),
  ]);
}

save("yard.wkt", YARD);
save("knot.wkt", KNOT);
save("map.json", JSON.stringify(MAP));
save("sieve.json", JSON.stringify({ type: "Polygon", coordinates: SIEVE }));
save("kept.csv", `x,y\n${KEPT.join("\n")}\n`);
save("ramp.npy", npy([2, 3], RAMP.flat()));
save("block.npy", npy(BLOCK.shape, BLOCK.values));
save("picture.png", png(picture()));
save(
  "pyramid.obj",
  [
    ...VERTICES.map((v) => `v ${v.join(" ")}\n`),
    ...FACES.map((f) => `f ${f.map((i) => i + 1).join(" ")}\n`),
  ].join(""),
);

/** The rows that the command would write. */
function rows({ coordinates, count, dimension, columns }) {
  return Array.from({ length: count }, (_, point) => {
    const own = (all) => [
      ...all.subarray((point * all.length) / count, ((point + 1) * all.length) / count),
    ];
    assert.equal(own(coordinates).length, dimension);
    return [coordinates, ...Object.values(columns)].flatMap(own);
  });
}

function assertSame(options, flags) {
  const seed = options.seed ?? 6;
  const { stdout, stderr, status } = shell(`chockfull sample ${flags} --seed ${seed}`);
  assert.equal(status, 0, stderr);

  const ours = rows(sample({ ...options, seed }));
  assert.ok(ours.length > 10);
  assert.deepEqual(ours, rowsOf(stdout));
}

const NAMES = /the names are (.*)/.exec(errorOf(() => sample({ algorithm: "?" })))[1].split(", ");

function errorOf(call) {
  try {
    call();
  } catch (error) {
    return error.message;
  }
}

test("the types name every algorithm", () => {
  const types = readFileSync(`${web}/package/types/package/types.d.ts`, "utf8");
  const declared = /type Algorithm = (.*);/.exec(types)[1].replaceAll('"', "").split(" | ");
  assert.deepEqual(declared.toSorted(), NAMES.toSorted());
});

for (const algorithm of NAMES) {
  test(`${algorithm} gives the command's bits`, () => {
    assertSame(
      { algorithm, size: [50, 31.5], radius: 0.9 },
      `--algorithm ${algorithm} --size 50,31.5 --radius 0.9`,
    );
    assertSame(
      { algorithm, size: [9, 9], radius: 0.5, count: 60 },
      `--algorithm ${algorithm} --size 9,9 --radius 0.5 --count 60`,
    );
  });
}

const FAST = "--algorithm fast-simple";
const algorithm = "fast-simple";

const JOBS = [
  [{ size: [300, 200], radius: 1, periodic: true }, "--size 300,200 --radius 1 --periodic"],
  [
    { size: [300, 250], radius: 1, periodic: true, algorithm },
    `--size 300,250 --radius 1 --periodic ${FAST}`,
  ],
  [
    { size: [9, 9], origin: [-5, 1e6], radius: 0.3, seed: 2n ** 64n - 1n },
    "--size 9,9 --origin -5,1e6 --radius 0.3",
  ],
  [{ size: [500], radius: 1 }, "--size 500 --radius 1"],
  [{ size: [500], radius: 1, algorithm }, `--size 500 --radius 1 ${FAST}`],
  [{ size: [9, 8, 7], radius: 1 }, "--size 9,8,7 --radius 1"],
  [
    { size: [20, 18, 17], radius: 1, periodic: true, algorithm },
    `--size 20,18,17 --radius 1 --periodic ${FAST}`,
  ],
  [{ size: [4, 4, 4, 3], radius: 1, algorithm }, `--size 4,4,4,3 --radius 1 ${FAST}`],
  [{ size: [2, 2, 2, 2, 2], radius: 1, algorithm }, `--size 2,2,2,2,2 --radius 1 ${FAST}`],
  [
    { size: Array(9).fill(1), radius: 0.9, algorithm: "dart", misses: 50 },
    "--size 1,1,1,1,1,1,1,1,1 --radius 0.9 --algorithm dart --misses 50",
  ],
  [
    { size: [9, 9], radius: 1, algorithm: "bridson", tries: 4 },
    "--size 9,9 --radius 1 --algorithm bridson --tries 4",
  ],
  [
    { size: [9, 9], radius: 1, algorithm: "grid-inner", sides: 8 },
    "--size 9,9 --radius 1 --algorithm grid-inner --sides 8",
  ],
  [
    { window: [1e11, -30, 1e11 + 40, 10], radius: 1 },
    "--window 1e11,-30,100000000040,10 --radius 1",
  ],
  [
    { window: [-1e11, 5e9, 40 - 1e11, 5e9 + 40], radius: 1, algorithm },
    `--window -1e11,5e9,-99999999960,5000000040 --radius 1 ${FAST}`,
  ],
  [
    { window: [-3, -3, 7e9, 3, 3, 7e9 + 4], radius: 1 },
    "--window -3,-3,7e9,3,3,7000000004 --radius 1",
  ],
  [
    { size: [1e7, 1e7], window: [9e6, 9e6, 9e6 + 20, 9e6 + 20], radius: 1, algorithm },
    `--size 1e7,1e7 --window 9e6,9e6,9000020,9000020 --radius 1 ${FAST}`,
  ],
  [{ size: [40, 30], count: 500 }, "--size 40,30 --count 500"],
  [{ size: [1e7, 1e7], radius: 1, count: 100 }, "--size 1e7,1e7 --radius 1 --count 100"],
  [
    { size: [40, 30], radius: 1, byArrival: true, with: ["radius"] },
    "--size 40,30 --radius 1 --by-arrival --with radius",
  ],
  [{ size: [20, 20], radius: 1, keep: KEPT }, "--size 20,20 --radius 1 --keep kept.csv"],
  [
    { size: [20, 20], radius: 1, keep: KEPT.flat(), algorithm },
    `--size 20,20 --radius 1 --keep kept.csv ${FAST}`,
  ],
  [
    { size: [20, 20], radius: 1, keep: KEPT.map((point) => [9, ...point]), columns: [2, 3] },
    "--size 20,20 --radius 1 --keep kept.csv",
  ],
  [{ domain: YARD, radius: 0.7 }, "--domain yard.wkt --radius 0.7"],
  [{ domain: [OUTER, HOLE], radius: 0.7, algorithm }, `--domain yard.wkt --radius 0.7 ${FAST}`],
  [
    { domain: [[OUTER.map((corner) => Float32Array.from(corner)), HOLE]], radius: 2 },
    "--domain yard.wkt --radius 2",
  ],
  [{ domain: Buffer.from(`\ufeff${YARD}`, "utf16le"), radius: 2 }, "--domain yard.wkt --radius 2"],
  [{ domain: HOLE.slice(0, 3), radius: 0.5 }, "--domain map.json --where name=pond --radius 0.5"],
  [
    { domain: MAP, where: { name: "pond" }, radius: 0.5 },
    "--domain map.json --where name=pond --radius 0.5",
  ],
  [
    { domain: MAP.features, where: "name=yard", radius: 1 },
    "--domain map.json --where name=yard --radius 1",
  ],
  [{ domain: KNOT, repair: true, radius: 1 }, "--domain knot.wkt --repair --radius 1"],
  [{ domain: SIEVE, radius: 0.9 }, "--domain sieve.json --radius 0.9"],
  [{ domain: SIEVE, radius: 3, algorithm }, `--domain sieve.json --radius 3 ${FAST}`],
  [
    { size: [40, 30], radiusMap: RAMP, with: ["radius"] },
    "--size 40,30 --radius-map ramp.npy --with radius",
  ],
  [
    { domain: SIEVE, radiusMap: RAMP, conflict: "prior", radiusScale: 2 },
    "--domain sieve.json --radius-map ramp.npy --conflict prior --radius-scale 2",
  ],
  [
    { size: [9, 9, 9], radiusMap: BLOCK, count: 200 },
    "--size 9,9,9 --radius-map block.npy --count 200",
  ],
  [
    { size: [30, 20], radiusMap: picture(), radiusRange: [0.5, 2] },
    "--size 30,20 --radius-map picture.png --radius-range 0.5,2",
  ],
  [{ image: picture(), count: 700 }, "--image picture.png --count 700"],
  [{ image: picture(), count: 300, invert: true }, "--image picture.png --count 300 --invert"],
  [
    { mesh: PYRAMID, radius: 0.5, with: ["face", "normal", "barycentric", "corners"] },
    "--mesh pyramid.obj --radius 0.5 --with face,normal,barycentric,corners",
  ],
  [{ mesh: PYRAMID, count: 300, byArrival: true }, "--mesh pyramid.obj --count 300 --by-arrival"],
];

for (const [options, flags] of JOBS) {
  test(`it gives the bits of ${flags}`, () => assertSame(options, flags));
}

test("a mesh may be typed arrays, with or without indices", () => {
  const triangles = FACES.slice(1);
  const on = (mesh) => sample({ mesh, radius: 1, seed: 1 }).coordinates;
  const expected = on({ vertices: VERTICES, faces: triangles });

  assert.deepEqual(
    on({ vertices: Float32Array.from(VERTICES.flat()), faces: Uint16Array.from(triangles.flat()) }),
    expected,
  );
  assert.deepEqual(
    on({ vertices: triangles.flat().flatMap((index) => VERTICES[index]) }),
    expected,
  );
});

test("a function is tabulated over the box, or over the box round the polygons", () => {
  const radiusAt = (x, y) => 0.5 + x / 20 + (y * y) / 900;
  const table = [0, 20, 40].map((x) => [0, 15, 30].map((y) => radiusAt(x, y)));

  for (const place of [{ size: [40, 30] }, { domain: YARD }]) {
    const made = sample({ ...place, radiusMap: radiusAt, radiusNodes: 3, seed: 1 });
    assert.deepEqual(made, sample({ ...place, radiusMap: table, seed: 1 }));
  }

  const { coordinates, columns } = sample({
    size: [8, 8, 8],
    origin: [0, 0, 8],
    radiusMap: (x, y, z) => z / 8,
    radiusNodes: 9,
    with: ["radius"],
    seed: 1,
  });
  assert.ok(
    columns.radius.every(
      (radius, point) => Math.abs(radius - coordinates[3 * point + 2] / 8) < 1e-12,
    ),
  );
});

test("greys may be bytes or fractions", () => {
  const stipple = (data) =>
    sample({ image: { width: 2, height: 2, data }, count: 50, seed: 1 }).coordinates;
  const points = stipple([0, 1, 1, 1]);

  assert.deepEqual(stipple(Uint8Array.of(0, 255, 255, 255)), points);
  assert.ok(points.every((along, index) => (index % 2 === 0 ? along < 0.5 : along >= 0.5)));
});

test("a fresh seed is reported, and gives the points again", () => {
  const place = { size: [9, 9], radius: 1 };
  const first = sample(place);

  assert.notEqual(sample(place).seed, first.seed);
  assert.deepEqual(sample({ ...place, seed: first.seed }), first);
});

test("a result has the chosen radius, the counts and the warnings", () => {
  const { radius, counts, count } = sample({ size: [40, 30], count: 500, seed: 6 });
  const { stderr } = shell("chockfull sample --size 40,30 --count 500 --seed 6");
  assert.ok(stderr.includes(`radius ${radius}`), stderr);
  assert.ok(counts.darts >= count && counts.rejections === 0);

  assert.match(
    sample({ domain: YARD, radius: 99 }).warnings[0],
    /^the radius exceeds the whole shape/,
  );
});

test("verify gives the command's findings", () => {
  const cases = [
    [{ size: [30, 20], radius: 1 }, "--size 30,20 --radius 1", true],
    [{ size: [30, 20], radius: 1, algorithm: "bridson" }, "--size 30,20 --radius 1", false],
    [{ size: [6, 6, 6], radius: 1, periodic: true }, "--size 6,6,6 --radius 1 --periodic", true],
    [{ size: [20, 20], radius: 1, keep: KEPT }, "--size 20,20 --radius 1 --keep kept.csv", true],
    [{ domain: YARD, radius: 1 }, "--domain yard.wkt --radius 1", true],
    [{ size: [30, 20], radiusMap: RAMP }, "--size 30,20 --radius-map ramp.npy", true],
    [{ mesh: PYRAMID, radius: 1 }, "--mesh pyramid.obj --radius 1", true],
  ];

  for (const [{ algorithm, ...place }, flags, passes] of cases) {
    const points = sample({ ...place, algorithm, seed: 2 });
    save("points.csv", rows(points).join("\n"));
    const json = shell(`chockfull verify points.csv ${flags} --json`).stdout;
    const expected = JSON.parse(json.replace(/_(.)/g, (_, initial) => initial.toUpperCase()));
    const summary = shell(`chockfull verify points.csv ${flags}`).stdout.trimEnd();

    assert.equal(expected.passed, passes, flags);
    for (const form of [points, points.coordinates, rows(points)]) {
      assert.deepEqual(verify(form, place), { ...expected, summary, warnings: [] });
    }
  }
});
