import type { CallName, News } from "../core";

export type ToWorker = { wasm: ArrayBuffer } | { name: CallName; args: unknown[] };

export type FromWorker =
  | { kind: "progress"; progress: News }
  | { kind: "value"; value: unknown }
  /** The core refused its input. */
  | { kind: "refused"; message: string }
  /** The worker can no longer be trusted. */
  | { kind: "crashed"; message: string };
