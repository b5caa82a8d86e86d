export { sample } from "./sample.js";
export type * from "./types.js";
export { verify } from "./verify.js";
