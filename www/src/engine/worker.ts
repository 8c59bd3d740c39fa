import * as core from "../../generated/fibercut.js";
import type { News } from "../core";
import type { FromWorker, ToWorker } from "./messages";

const calls = { ...core };
const PROGRESS_INTERVAL_MS = 150;

const send = (message: FromWorker): void => postMessage(message);

/** Passes progress on a few times a second, without dropping the latest plan. */
function progressListener(): (progress: News) => void {
  let due = performance.now() + PROGRESS_INTERVAL_MS;
  let unsent: Partial<News> = {};
  return (progress) => {
    unsent = { ...unsent, ...progress };
    if (performance.now() < due) return;
    send({ kind: "progress", progress: { ...unsent, ...progress } });
    due = performance.now() + PROGRESS_INTERVAL_MS;
    unsent = {};
  };
}

self.onmessage = ({ data }: MessageEvent<ToWorker>): void => {
  try {
    if ("wasm" in data) {
      core.initSync({ module: data.wasm });
    } else {
      const call = calls[data.name] as (...args: unknown[]) => unknown;
      send({ kind: "value", value: call(...data.args, progressListener()) });
    }
  } catch (error) {
    // The core throws plain errors. Traps and failed allocations have types of their own.
    const refused = error instanceof Error && error.constructor === Error && !("wasm" in data);
    send({ kind: refused ? "refused" : "crashed", message: error instanceof Error ? error.message : String(error) });
  }
};
