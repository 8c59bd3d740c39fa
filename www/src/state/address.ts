// Keeps the state and the address in step.
import type { Shared } from "../core";
import { engine } from "../engine/engine";
import { builtInLesson } from "../lessons/builtIn";
import { restore } from "./restore";
import type { State } from "./state";
import { messageOf, store } from "./store";

/** Browsers ignore a page that rewrites its address too often. */
const SPACING_MS = 320;
const BURST = 20;

let recent: number[] = [];
let timer: number | undefined;
/** The hash that was last read or written. Any other is a new link, which a redraw must not write over. */
let settledHash = "";

const linked = new WeakMap<State, Shared>();

/** A link names a built-in lesson, and holds any other. */
export function sharedOf(state: State): Shared {
  const shared = linked.get(state) ?? (builtInLesson(state.view.lesson?.id) ? { ...state, lesson: undefined } : state);
  linked.set(state, shared);
  return shared;
}

export const codeOf = (state: State): string | undefined =>
  engine.ask("instant", 1, "encodeLink", sharedOf(state)).value;

export function writeAddress(code: string): void {
  clearTimeout(timer);
  if (location.hash !== settledHash || location.hash === `#${code}`) return;
  recent = recent.filter((time) => time > performance.now() - BURST * SPACING_MS);
  if (recent.length >= BURST) {
    timer = setTimeout(() => writeAddress(code), SPACING_MS);
    return;
  }
  recent.push(performance.now());
  try {
    history.replaceState(null, "", `#${code}`);
    settledHash = location.hash;
  } catch {
    // A sandboxed frame may forbid this, and works without it.
  }
}

export async function stateIn(link: string): Promise<State> {
  const state = restore(await engine.call("decodeLink", link));
  const named = builtInLesson(state.view.lesson?.id);
  return named ? { ...state, lesson: await engine.call("readLesson", named) } : state;
}

export async function readAddress(): Promise<void> {
  const { hash } = location;
  if (hash.length <= 1) {
    settledHash = hash;
    if (store.blocked) store.show(store.state);
    return;
  }
  clearTimeout(timer);
  store.block(true);
  const [read] = await Promise.allSettled([stateIn(hash)]);
  if (hash !== location.hash) return;
  settledHash = hash;
  if (read.status === "fulfilled") store.show(read.value);
  else store.block(messageOf(read.reason));
}
