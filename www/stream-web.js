// The xz decoder imports these from Node, though it prefers the browser’s own.
export const { ReadableStream } = globalThis;
