// Bundles the page, its worker and the wasm into one HTML file. One file needs no fetch, which
// is what lets it run from file:// and in a sandboxed frame on a host with no special headers.
import { createHash } from "node:crypto";
import { mkdir, readFile, writeFile } from "node:fs/promises";
import { fileURLToPath } from "node:url";

import { build } from "esbuild";
import { land } from "./land.mjs";

const here = (path) => fileURLToPath(new URL(path, import.meta.url));

async function bundle(entry, define = {}) {
  const { outputFiles } = await build({
    entryPoints: [here(entry)],
    bundle: true,
    minify: true,
    write: false,
    format: "iife",
    target: ["es2022", "safari16.4"],
    charset: "utf8",
    alias: { "stream/web": here("stream-web.js") },
    define,
  });
  return outputFiles[0].text;
}

const wasm = await readFile(here("generated/fibercut_bg.wasm.xz"));
const script = await bundle("src/main.tsx", {
  LAND_SOURCE: JSON.stringify(await land()),
  WORKER_SOURCE: JSON.stringify(await bundle("src/engine/worker.ts")),
  UNPACKER_SOURCE: JSON.stringify(await bundle("src/engine/unpacker.ts")),
});
const parts = {
  style: await bundle("styles/index.css"),
  wasm: wasm.toString("base64"),
  script,
  // The content security policy lets this script run, and no other.
  hash: `sha256-${createHash("sha256").update(script).digest("base64")}`,
};
const template = await readFile(here("index.html"), "utf8");
const html = template.replace(/\/\* @(\w+) \*\//g, (_, name) => parts[name]);

await mkdir(here("../dist"), { recursive: true });
for (const name of ["index.html", "fibercut.html"]) await writeFile(here(`../dist/${name}`), html);
console.log(`Wrote dist/index.html and dist/fibercut.html, ${Math.round(Buffer.byteLength(html) / 1000)} kB each`);
