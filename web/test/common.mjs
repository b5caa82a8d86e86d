// What the tests share: the command, a scratch folder, a static server and a browser.

import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import path from "node:path";
import { crc32, deflateSync } from "node:zlib";

import { chromium } from "playwright-core";

export const web = path.dirname(import.meta.dirname);

const target = process.env.CARGO_TARGET_DIR ?? path.join(web, "../target");
const binaries = path.resolve(target, "debug");

export const scratch = mkdtempSync(path.join(tmpdir(), "chockfull-"));
process.on("exit", () => rmSync(scratch, { recursive: true }));

export function save(name, contents) {
  writeFileSync(path.join(scratch, name), contents);
  return name;
}

/** Runs a line of shell in the scratch folder, with the command that `cargo test` built on the path. */
export function shell(line) {
  if (!existsSync(path.join(binaries, "chockfull"))) {
    throw new Error("build the command first, with `cargo build -p chockfull`");
  }
  const env = { ...process.env, PATH: `${binaries}${path.delimiter}${process.env.PATH}` };
  return spawnSync("sh", ["-c", line], {
    cwd: scratch,
    env,
    encoding: "utf8",
    maxBuffer: Infinity,
  });
}

export function rowsOf(csv) {
  const lines = csv.trim().split("\n").slice(1);
  return lines.map((line) => line.split(",").map(Number));
}

/** A picture with every kind of pixel: grey, coloured, partly transparent and white. */
export function picture(width = 48, height = 32) {
  const data = new Uint8ClampedArray(4 * width * height);
  for (let pixel = 0; pixel < width * height; pixel++) {
    const x = (pixel % width) / width;
    const y = Math.floor(pixel / width) / height;
    const rgba =
      x > 0.9 ? [255, 255, 255, 255] : [255 * x, 255 * y, 200 * x * y, 255 - 150 * x * y];
    data.set(rgba, 4 * pixel);
  }
  return { width, height, data };
}

export function png({ width, height, data }) {
  const word = (value) => Buffer.from(Uint32Array.of(value).buffer).reverse();
  const chunk = (type, body) => {
    const typed = Buffer.concat([Buffer.from(type), body]);
    return Buffer.concat([word(body.length), typed, word(crc32(typed))]);
  };
  const row = (_, y) => Buffer.from([0, ...data.subarray(4 * width * y, 4 * width * (y + 1))]);

  return Buffer.concat([
    Buffer.from("\x89PNG\r\n\x1a\n", "latin1"),
    chunk("IHDR", Buffer.concat([word(width), word(height), Buffer.of(8, 6, 0, 0, 0)])),
    chunk("IDAT", deflateSync(Buffer.concat(Array.from({ length: height }, row)))),
    chunk("IEND", Buffer.of()),
  ]);
}

const TYPES = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css" };

/** Serves a folder on this machine, until the test ends. */
export async function serve(folder, test) {
  const server = createServer((request, response) => {
    const file = path.join(folder, new URL(request.url, "http://localhost").pathname);
    const type = TYPES[path.extname(file)];

    if (type && existsSync(file)) {
      response.writeHead(200, { "content-type": type }).end(readFileSync(file));
    } else {
      response.writeHead(404).end();
    }
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));

  test.after(() => server.close().closeAllConnections());
  return `http://127.0.0.1:${server.address().port}`;
}

/** The browser that `CHROMIUM` names, or else the one on the path. */
export function launch() {
  const onPath = () =>
    spawnSync("sh", ["-c", "command -v chromium"], { encoding: "utf8" }).stdout.trim();
  return chromium.launch({
    executablePath: process.env.CHROMIUM ?? onPath(),
    args: ["--disable-quic"],
  });
}
