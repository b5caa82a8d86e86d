// Bundles the package and the playground. `scripts/web` runs it, with the folder of the WebAssembly.

import { execFileSync } from "node:child_process";
import { cpSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import path from "node:path";

import esbuild from "esbuild";

const wasmFolder = path.resolve(process.argv[2]);
process.chdir(import.meta.dirname);

/** Gives the text that `make` returns to an import of `prefix:name`. */
function textPlugin(prefix, make) {
  return {
    name: prefix,
    setup(build) {
      build.onResolve({ filter: new RegExp(`^${prefix}:`) }, (found) => ({
        path: found.path.slice(prefix.length + 1),
        namespace: prefix,
      }));
      build.onLoad({ filter: /./, namespace: prefix }, async (found) => ({
        contents: await make(found.path),
        loader: "text",
      }));
    },
  };
}

// A module inside the script needs no help from a bundler or a server, and no waiting. Base 64 would spoil
// gzip's matches, so the module is compressed first.
const wasm = textPlugin("wasm", (name) => {
  const file = path.join(wasmFolder, `${name}.wasm`);
  return execFileSync("zstd", ["-19", "--stdout", file], { maxBuffer: Infinity }).toString(
    "base64",
  );
});

const script = textPlugin("script", async (name) => {
  const { outputFiles } = await bundle(`src/${name}`, { format: "iife", write: false });
  return outputFiles[0].text;
});

function bundle(entry, options) {
  return esbuild.build({
    absWorkingDir: import.meta.dirname,
    entryPoints: [entry],
    bundle: true,
    target: "es2022",
    charset: "utf8",
    alias: { chockfull: "./package/index.js" },
    plugins: [wasm, script],
    ...options,
  });
}

function renew(folder) {
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder);

  cpSync("../LICENSE-MIT", `${folder}/LICENSE-MIT`);
  cpSync("../LICENSE-APACHE", `${folder}/LICENSE-APACHE`);
  cpSync("node_modules/fzstd/LICENSE", `${folder}/LICENSE-fzstd`);
}

async function buildPackage() {
  renew("package");
  await bundle("src/package/index.ts", { format: "esm", outfile: "package/index.js" });
  execFileSync(process.execPath, ["node_modules/typescript/bin/tsc", "-p", "tsconfig.types.json"], {
    stdio: "inherit",
  });

  const [, version] = /^version = "(.*)"/m.exec(readFileSync("../Cargo.toml", "utf8"));
  const manifest = JSON.parse(readFileSync("manifest.json", "utf8"));
  writeFileSync("package/package.json", `${JSON.stringify({ ...manifest, version }, null, 2)}\n`);

  // The other pages of the manual are not in the package, so links to them become plain text.
  const manual = readFileSync("../docs/javascript.md", "utf8");
  writeFileSync("package/README.md", manual.replace(/\[([^[\]]+)\]\([^#)][^)]*\)/g, "$1"));
  cpSync("examples", "package/examples", { recursive: true });
}

async function buildSite() {
  renew("site");
  await bundle("src/playground/main.ts", { format: "iife", outfile: "site/playground.js" });

  for (const name of ["index.html", "style.css"]) {
    cpSync(`src/playground/${name}`, `site/${name}`);
  }
}

await buildPackage();
await buildSite();
