import packed from "wasm:chockfull_wasm";

import { Engine } from "../exchange.js";

export const engine = /* @__PURE__ */ new Engine(packed);
