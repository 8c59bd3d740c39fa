import type { CallName } from "../core";
import type { FromWorker, ToWorker } from "./messages";

/** The bundled workers, put in by the build. */
declare const WORKER_SOURCE: string;
declare const UNPACKER_SOURCE: string;

// A worker made from a Blob also runs from file:// and in a sandboxed frame.
const urlOf = (source: string): string => URL.createObjectURL(new Blob([source], { type: "text/javascript" }));

const WORKER_URL = urlOf(WORKER_SOURCE);

const unpacked = new Promise<ArrayBuffer>((resolve, reject) => {
  const worker = new Worker(urlOf(UNPACKER_SOURCE));
  worker.onerror = () => reject(new Error("the browser did not start a worker"));
  worker.onmessage = ({ data }: MessageEvent<ArrayBuffer | string>) => {
    worker.terminate();
    if (typeof data === "string") reject(new Error(data));
    else resolve(data);
  };
  worker.postMessage(document.getElementById("core")?.textContent);
});

/** One web worker, started when first needed and again after it is stopped or fails. */
export class Solver {
  private worker: Worker | undefined;
  private listener: ((message: FromWorker) => void) | undefined;

  async run(name: CallName, args: unknown[], listener: (message: FromWorker) => void): Promise<void> {
    this.listener = listener;
    try {
      // The worker starts while the wasm is still being unpacked.
      this.worker ??= this.start();
      await unpacked;
      if (this.listener === listener) this.worker.postMessage({ name, args } satisfies ToWorker);
    } catch (error) {
      this.hear({ kind: "crashed", message: String(error) });
    }
  }

  stop(): void {
    this.worker?.terminate();
    this.worker = undefined;
    this.listener = undefined;
  }

  private start(): Worker {
    const worker = new Worker(WORKER_URL);
    const hear = (message: FromWorker): void => {
      if (this.worker === worker) this.hear(message);
    };
    worker.onmessage = ({ data }: MessageEvent<FromWorker>) => hear(data);
    worker.onerror = (event: ErrorEvent) => {
      event.preventDefault();
      hear({ kind: "crashed", message: event.message || "it could not start" });
    };
    // `run` reports a failure to unpack.
    unpacked.then(
      (wasm) => worker.postMessage({ wasm } satisfies ToWorker),
      () => {},
    );
    return worker;
  }

  private hear(message: FromWorker): void {
    const listener = this.listener;
    if (message.kind === "crashed") this.stop();
    listener?.(message);
  }
}
