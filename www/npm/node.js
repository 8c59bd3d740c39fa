import { readFileSync } from "node:fs";
import { initSync } from "./fibercut.js";

export * from "./browser.js";

initSync({ module: readFileSync(new URL("./fibercut_bg.wasm", import.meta.url)) });
