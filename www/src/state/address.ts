// Keeps the state and the address in step.
import { engine } from "../engine/engine";
import { restore } from "./restore";
import type { State } from "./state";
import { messageOf, store } from "./store";

/** Browsers ignore a page that rewrites its address too often. */
const SPACING_MS = 320;
const BURST = 20;

let recent: number[] = [];
let timer: number | undefined;

export const codeOf = (state: State): string | undefined => engine.ask("instant", 1, "encodeLink", state).value;

export function writeAddress(code: string): void {
  clearTimeout(timer);
  if (location.hash === `#${code}`) return;
  recent = recent.filter((time) => time > performance.now() - BURST * SPACING_MS);
  if (recent.length >= BURST) {
    timer = setTimeout(() => writeAddress(code), SPACING_MS);
    return;
  }
  recent.push(performance.now());
  try {
    history.replaceState(null, "", `#${code}`);
  } catch {
    // A sandboxed frame may forbid this, and works without it.
  }
}

export async function stateIn(link: string): Promise<State> {
  return restore(await engine.call("decodeLink", link));
}

export async function readAddress(): Promise<void> {
  const { hash } = location;
  if (hash.length <= 1) return;
  clearTimeout(timer);
  store.block(true);
  const [read] = await Promise.allSettled([stateIn(hash)]);
  if (hash !== location.hash) return;
  if (read.status === "fulfilled") store.show(read.value);
  else store.block(messageOf(read.reason));
}
