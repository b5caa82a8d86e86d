// The file that `npm pack` makes, installed outside the checkout and used as people would.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { after, before, test } from "node:test";

import * as vite from "vite";

import { launch, rowsOf, save, scratch, serve, shell, web } from "./common.mjs";

const run = (file, ...words) => execFileSync(file, words, { cwd: scratch, encoding: "utf8" });
const node = (...words) => run(process.execPath, ...words);

const CALL = "sample({ size: [30, 20], radius: 1, seed: 6, periodic: true }).coordinates.join()";
const EXPECTED = rowsOf(
  shell("chockfull sample --size 30,20 --radius 1 --seed 6 --periodic").stdout,
).join();

let browser;

before(async () => {
  const file = run("npm", "pack", "--silent", path.join(web, "package")).trim();
  save("package.json", '{ "type": "module" }');
  run("npm", "install", "--offline", "--no-audit", "--no-fund", "--silent", `./${file}`);
  browser = await launch();
});

after(() => browser.close());

test("it works in Node, and in one of its workers", () => {
  save("plain.js", `import { sample } from "chockfull"; console.log(${CALL});`);
  assert.equal(node("plain.js").trim(), EXPECTED);

  save("threads.js", 'import { Worker } from "node:worker_threads"; new Worker("./plain.js");');
  assert.equal(node("threads.js").trim(), EXPECTED);
});

test("its types accept a right call and refuse a wrong one", () => {
  save(
    "typed.ts",
    `import { sample, verify, type Samples } from "chockfull";
     const points: Samples = sample({ size: [9, 9], radiusMap: (x, y) => 1 + x * y, with: ["radius"] });
     export const passed: boolean = verify(points, { domain: [[0, 0], [4, 0], [0, 4]], radius: 1 }).passed;
     new Blob([points.coordinates]);
     sample({ radius: 1, domain: [{ type: "Feature", geometry: null }] });
     declare const image: ImageData;
     sample({ image, count: 9 });
     sample({ radius: 1, domain: { type: "Polygon", coordinates: [] } });
     // @ts-expect-error
     sample({ size: [9, 9], radius: 1, algorithm: "best" });`,
  );
  node(
    path.join(web, "node_modules/typescript/bin/tsc"),
    "--strict",
    "--noEmit",
    "--module",
    "nodenext",
    "typed.ts",
  );
});

test("the examples of the manual run", () => {
  const pages = ["../README.md", "../docs/javascript.md"];
  const manual = pages.map((page) => readFileSync(path.join(web, page), "utf8")).join("");
  const examples = [...manual.matchAll(/```js\n(.*?)```/gs)];
  assert.ok(examples.length >= 5);

  for (const [, example] of examples) {
    const output = node(save("example.js", example));
    assert.match(output, /\d/);
    assert.doesNotMatch(output, /undefined|NaN|NO/);
  }
});

test("the endless world comes back the same after it is forgotten", () => {
  const stops = node("node_modules/chockfull/examples/endless-world.mjs").trim().split("\n");
  assert.match(stops[0], /^at \(0, 0\): \d{5} trees in sight, 9 new chunks$/);
  assert.match(stops[1], /3 new chunks$/);
  assert.equal(stops.at(-1), stops[0]);
});

/** A page that samples in its own script and in a worker. */
function writeApp(folder, specifier) {
  mkdirSync(path.join(scratch, folder));
  const preamble = `import { sample } from "${specifier}";`;

  save(`${folder}/index.html`, '<!doctype html><script type="module" src="./main.js"></script>');
  save(`${folder}/worker.js`, `${preamble} postMessage(${CALL});`);
  save(
    `${folder}/main.js`,
    `${preamble}
     const worker = new Worker(new URL("./worker.js", import.meta.url), { type: "module" });
     worker.onmessage = ({ data }) => (window.results = [${CALL}, data]);`,
  );
  return path.join(scratch, folder);
}

async function assertWorks(address) {
  const page = await browser.newPage();
  await page.goto(address);
  const results = await page.waitForFunction(() => window.results);

  assert.deepEqual(await results.jsonValue(), [EXPECTED, EXPECTED]);
  await page.close();
}

test("it works from a plain module script, and in a worker", async (test) => {
  writeApp("plain", "/node_modules/chockfull/index.js");
  await assertWorks(`${await serve(scratch, test)}/plain/index.html`);
});

test("it works under Vite with no settings, served and built", async (test) => {
  const settings = { root: writeApp("app", "chockfull"), configFile: false, logLevel: "error" };

  const server = await vite.createServer({ ...settings, server: { host: "127.0.0.1", port: 0 } });
  test.after(() => server.close());
  await server.listen();
  await assertWorks(server.resolvedUrls.local[0]);

  await vite.build(settings);
  await assertWorks(`${await serve(path.join(settings.root, "dist"), test)}/index.html`);
});
