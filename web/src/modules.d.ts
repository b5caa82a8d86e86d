// What `build.mjs` gives the bundles.

/** A WebAssembly module, as `Engine` takes it. */
declare module "wasm:*" {
  const packed: string;
  export default packed;
}

/** The source of a script, with all that it imports. */
declare module "script:*" {
  const source: string;
  export default source;
}
