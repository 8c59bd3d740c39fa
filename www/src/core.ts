// The Rust core's types and calls, as wasm-bindgen writes them.
import type * as core from "../generated/fibercut.js";

export type * from "../generated/fibercut.js";

export type Calls = Omit<typeof core, "default" | "initSync">;
export type CallName = keyof Calls;
/** What a search tells of while it runs. */
export type News = core.Progress & core.BuildProgress;
export type Path = core.Plan["lightpaths"][number];
