import { XzReadableStream } from "xz-decompress";
import type { CallName } from "../core";
import type { FromWorker, ToWorker } from "./messages";

/** The bundled worker, put in by the build. */
declare const WORKER_SOURCE: string;

let assets: Promise<{ url: string; wasm: ArrayBuffer }> | undefined;

// A worker made from a Blob also runs from file:// and in a sandboxed frame.
async function unpack(): Promise<{ url: string; wasm: ArrayBuffer }> {
  const text = atob(document.getElementById("core")?.textContent ?? "");
  const packed = new Uint8Array(text.length);
  for (let index = 0; index < text.length; index++) packed[index] = text.charCodeAt(index);
  const body = new XzReadableStream(new Response(packed).body as ReadableStream<Uint8Array>);
  return {
    wasm: await new Response(body).arrayBuffer(),
    url: URL.createObjectURL(new Blob([WORKER_SOURCE], { type: "text/javascript" })),
  };
}

/** One web worker, started when first needed and again after it is stopped or fails. */
export class Solver {
  private worker: Worker | undefined;
  private listener: ((message: FromWorker) => void) | undefined;

  async run(name: CallName, args: unknown[], listener: (message: FromWorker) => void): Promise<void> {
    this.listener = listener;
    try {
      assets ??= unpack();
      const { url, wasm } = await assets;
      if (this.listener !== listener) return;
      this.worker ??= this.start(url, wasm);
      this.worker.postMessage({ name, args } satisfies ToWorker);
    } catch (error) {
      this.hear({ kind: "crashed", message: String(error) });
    }
  }

  stop(): void {
    this.worker?.terminate();
    this.worker = undefined;
    this.listener = undefined;
  }

  private start(url: string, wasm: ArrayBuffer): Worker {
    const worker = new Worker(url);
    const hear = (message: FromWorker): void => {
      if (this.worker === worker) this.hear(message);
    };
    worker.onmessage = ({ data }: MessageEvent<FromWorker>) => hear(data);
    worker.onerror = (event: ErrorEvent) => {
      event.preventDefault();
      hear({ kind: "crashed", message: event.message || "it could not start" });
    };
    worker.postMessage({ wasm } satisfies ToWorker);
    return worker;
  }

  private hear(message: FromWorker): void {
    const listener = this.listener;
    if (message.kind === "crashed") this.stop();
    listener?.(message);
  }
}
