// Bad input throws an `Error` that names the cause, and the next call works.

import assert from "node:assert/strict";
import { afterEach, test } from "node:test";

import { sample, verify } from "../package/index.js";
import { save, shell } from "./common.mjs";

const BOX = { size: [9, 9], radius: 1 };
const good = () => sample({ ...BOX, seed: 1 });
const FIRST = good();

afterEach(() => assert.deepEqual(good(), FIRST));

const OPEN_WKT = "POLYGON ((0 0, 4 0 4 4";
const KNOT = "POLYGON ((0 0, 30 20, 30 0, 0 20, 0 0))";
save("open.wkt", OPEN_WKT);
save("knot.wkt", KNOT);

const AS_THE_COMMAND = [
  [{ size: [9, 9], radius: -1 }, "--size 9,9 --radius -1"],
  [{ size: [9, 9], radius: NaN }, "--size 9,9 --radius nan"],
  [{ size: [9, Infinity], radius: 1 }, "--size 9,inf --radius 1"],
  [{ size: [9, 1], radius: 1, periodic: true }, "--size 9,1 --radius 1 --periodic"],
  [{ size: [9, 9], radius: 1e-6 }, "--size 9,9 --radius 1e-6"],
  [{ ...BOX, maxPoints: 5 }, "--size 9,9 --radius 1 --max-points 5"],
  [{ ...BOX, count: 5000 }, "--size 9,9 --radius 1 --count 5000"],
  [{ ...BOX, origin: [1] }, "--size 9,9 --radius 1 --origin 1"],
  [{ ...BOX, window: [1, 2, 3] }, "--size 9,9 --radius 1 --window 1,2,3"],
  [{ ...BOX, with: ["face"] }, "--size 9,9 --radius 1 --with face"],
  [{ ...BOX, tries: 3 }, "--size 9,9 --radius 1 --tries 3"],
  [
    { ...BOX, algorithm: "voronoi", periodic: true },
    "--size 9,9 --radius 1 --algorithm voronoi --periodic",
  ],
  [{ window: [1e15, 0, 1e15 + 9, 9], radius: 1 }, "--window 1e15,0,1000000000000009,9 --radius 1"],
  [{ domain: OPEN_WKT, radius: 1 }, "--domain open.wkt --radius 1"],
  [{ domain: KNOT, radius: 1 }, "--domain knot.wkt --radius 1"],
];

for (const [options, flags] of AS_THE_COMMAND) {
  test(`it refuses ${flags} in the command's words`, () => {
    const { stderr, status } = shell(`chockfull sample ${flags} --seed 1`);
    assert.equal(status, 2);

    const message = stderr
      .trim()
      .replace(/^error: (\w+\.wkt(, |: ))?/, "")
      .replace("--repair", "repair: true")
      .replace(/--([a-z-]+)/g, (_, name) =>
        name.replace(/-(.)/g, (_, initial) => initial.toUpperCase()),
      );
    assert.throws(() => sample({ ...options, seed: 1 }), { name: "Error", message });
  });
}

const circular = { type: "Polygon" };
circular.coordinates = circular;
const TRIANGLE = [0, 0, 0, 9, 0, 0, 0, 9, 0];

const OF_JAVASCRIPT = [
  [undefined, /^options is undefined; it must be an object/],
  [{ ...BOX, by_arrival: true }, /^there is no option "by_arrival"; it is spelt byArrival$/],
  [{ ...BOX, toString: 1 }, /^there is no option "toString"; the options are size, /],
  [{ ...BOX, radius: "1" }, /^radius is "1"; it must be a number$/],
  [{ ...BOX, size: 9 }, /^size is 9; it must be an array of numbers$/],
  [{ ...BOX, size: [9, null] }, /^size\[1\] is null; it must be a number$/],
  [{ ...BOX, size: [] }, /dimension/],
  [{ ...BOX, periodic: "false" }, /^periodic is "false"; it must be true or false$/],
  [{ ...BOX, seed: 0.5 }, /^seed is 0.5; it must be a whole number/],
  [{ ...BOX, seed: -1 }, /^seed is -1; /],
  [{ ...BOX, seed: 2 ** 53 }, /^seed is 9007199254740992; /],
  [{ ...BOX, seed: 2n ** 64n }, /^seed is 18446744073709551616n; /],
  [{ ...BOX, algorithm: "best" }, /^there is no algorithm "best"; the names are /],
  [{ ...BOX, with: "time" }, /^with is "time"; it must be an array of strings$/],
  [{ ...BOX, repair: true }, /^repair needs domain$/],
  [{ ...BOX, radiusNodes: 9 }, /^radiusNodes needs a function/],
  [{ ...BOX, keep: [1, 2, 3] }, /^the length of keep is 3, .* 2 coordinates$/],
  [{ ...BOX, count: 0 }, /^the count must be at least 1$/],
  [{ radius: 1 }, /with size, domain, window, mesh or image$/],
  [{ ...BOX, keep: [[1, 2], [3]] }, /^keep\[1\] has 1 numbers, where 2 are needed$/],
  [{ ...BOX, keep: [[1, NaN]] }, /NaN|finite/],
  [{ ...BOX, keep: [{ x: 1, y: 2 }] }, /^keep\[0\] is an object; it must be a number, or a row/],
  [
    {
      radius: 1,
      domain: [
        [0, 0, 9, 0, 0, 9],
        [20, 0, 29, 0, 20, 9],
        [0, 20, 9, 20, 0, 29],
      ],
    },
    /^a corner in domain is an array of length 6/,
  ],
  [{ radius: 1, domain: "chad.geojson" }, /since the package opens none$/],
  [
    { radius: 1, mesh: { vertices: TRIANGLE, index: { array: [0, 1, 2] } } },
    /^mesh has "index" and no faces/,
  ],
  [{ size: [10, 10], count: 1e8, algorithm: "white" }, /memory/],
  [{ radius: 1, domain: [0, 0, 4, 0, 0, 4] }, /^domain is an array of length 6; it must be rings/],
  [
    {
      radius: 1,
      domain: [
        [0, 0],
        [4, NaN],
        [0, 4],
      ],
    },
    /null/,
  ],
  [{ radius: 1, domain: circular }, /^domain cannot be written as JSON/],
  [{ radius: 1, domain: KNOT, where: { name: [] } }, /^where.name is an array of length 0/],
  [
    { size: [9, 9], radiusMap: [[1, 1], [1]] },
    /^radiusMap\[1\] has the length 1, and the first has 2$/,
  ],
  [{ size: [9, 9], radiusMap: { shape: [2, 2], values: [1, 1, 1] } }, /3/],
  [{ size: [9, 9], radiusMap: { shape: [65536, 65536], values: [] } }, /65536/],
  [
    { size: [9, 9], radiusMap: (x) => x },
    /^radiusMap\(0, 0\) is 0; it must be a finite number above zero$/,
  ],
  [
    { size: [9, 9], radiusMap: () => 1, radiusNodes: 1e6 },
    /^radiusNodes asks for 1000000000000 nodes/,
  ],
  [{ radiusMap: () => 1 }, /^radiusMap spans a box, so it needs size or domain$/],
  [
    { count: 9, image: { width: 2, height: 2, data: [0, 0, 0] } },
    /^image.data has 3 numbers for 4 pixels/,
  ],
  [
    { count: 9, image: { width: 1, height: 1, data: [128] } },
    /^image.data\[0\] is 128; it must be from 0 to 1/,
  ],
  [{ radius: 1, mesh: { vertices: TRIANGLE, faces: [0, 1, 3] } }, /the index 3 is out of range/],
  [
    { radius: 1, mesh: { vertices: TRIANGLE, faces: [0, 1, 2 ** 32 + 2] } },
    /the index 4294967298 is out/,
  ],
  [
    { radius: 1, mesh: { vertices: TRIANGLE, faces: [0, 1, 1.5] } },
    /^an index in mesh.faces is 1.5/,
  ],
  [{ radius: 1, mesh: { vertices: TRIANGLE, faces: [0, 1] } }, /^mesh.faces has 2 indices/],
  [
    { radius: 1, mesh: { vertices: TRIANGLE, indices: [0, 1, 2] } },
    /^mesh has "indices" and no faces/,
  ],
  [{ radius: 1, mesh: { vertices: TRIANGLE.slice(1) } }, /^mesh.vertices has 8 numbers/],
  [{ size: [2e4, 2e4], radius: 1 }, /memory/],
  [{ size: [1e5, 1e5], radius: 1, algorithm: "fast-simple", maxPoints: 1e12 }, /memory/],
  [{ size: [1e5, 1e5], radius: 1, algorithm: "white", maxPoints: 1e12 }, /memory/],
  [{ window: [0, 0, 0, 0, 0, 1, 1, 1, 1, 1], radius: 1 }, /memory/],
];

for (const [options, message] of OF_JAVASCRIPT) {
  test(`it refuses with ${message}`, () => {
    // A job that stops halfway has a cause. These must be refused before they start.
    assert.throws(
      () => sample(options),
      (error) => {
        assert.match(error.message, message);
        return !(error.cause instanceof WebAssembly.RuntimeError);
      },
    );
  });
}

test("verify refuses bad arguments, and reports bad points", () => {
  assert.throws(() => verify(FIRST, { size: [9, 9] }), { message: "give radius or radiusMap" });
  assert.throws(() => verify(undefined, BOX), { message: /^points is undefined/ });
  assert.throws(() => verify([1, 2, 3], BOX), { message: /^the length of points is 3,/ });
  assert.throws(() => verify(FIRST, { ...BOX, window: [0, 0, 1, 1] }), {
    message: /^there is no option "window"/,
  });
  assert.ok(verify(FIRST, { ...BOX, seed: 1, algorithm: "deterministic" }).passed);

  assert.equal(verify([], BOX).maximal, false);
  assert.equal(verify([1, 1, 1.5, 1], BOX).minDistance, 0.5);
});

test("an instance that stops halfway is replaced", (test) => {
  // No input is known that stops one, so the stop is planted where the answer is read.
  const decode = test.mock.method(TextDecoder.prototype, "decode", () => {
    throw new WebAssembly.RuntimeError("unreachable");
  });
  assert.throws(() => sample({ size: [5, 5, 5], radius: 2 }), { message: /^the job stopped/ });
  decode.mock.restore();
});
