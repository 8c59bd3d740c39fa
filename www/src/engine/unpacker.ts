// A worker that turns the page's packed text into the wasm, which would stall the main thread.
import { XzReadableStream } from "xz-decompress";

async function unpack(base64: string): Promise<ArrayBuffer> {
  const text = atob(base64);
  const packed = new Uint8Array(text.length);
  for (let index = 0; index < text.length; index++) packed[index] = text.charCodeAt(index);
  return new Response(new XzReadableStream(new Response(packed).body as ReadableStream<Uint8Array>)).arrayBuffer();
}

self.onmessage = ({ data }: MessageEvent<string>): void => {
  unpack(data).then(
    (wasm) => postMessage(wasm),
    (error: unknown) => postMessage(String(error)),
  );
};
