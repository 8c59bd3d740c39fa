// The postMessage interface of docs/teaching.md. It listens and speaks to the parent frame only.
import { engine } from "../engine/engine";
import { identity } from "../engine/identity";
import { recoveryOf } from "../results/analysis";
import { current, MAIN_SCHEMES } from "../results/plans";
import { stateIn } from "../state/address";
import type { State } from "../state/state";
import { messageOf, store } from "../state/store";

const isFramed = window.parent !== window;

let lastResults: string | undefined;

// A sandboxed frame cannot know its parent's origin, and only the parent gets the message.
const send = (message: object): void => window.parent.postMessage(message, "*");

/** The results message, once both plans and their recovery times are final. */
export function resultsOf(state: State): object | undefined {
  if (!isFramed) return undefined;
  const [wdm, ip] = MAIN_SCHEMES.map((scheme) => {
    const point = current(state, scheme);
    const recovery = recoveryOf(state, point);
    if (!point.final || !point.plan || !recovery) return undefined;
    const { alpha, bound, status, method, routing } = point.plan;
    return { alpha, bound, status, method, routing, mean_ms: recovery.mean_ms, max_ms: recovery.max_ms };
  });
  return (
    wdm &&
    ip && {
      type: "fibercut:results",
      name: state.scenario.name ?? "",
      wavelengths: state.scenario.wavelengths,
      wdm,
      ip,
    }
  );
}

export function report(results: object | undefined): void {
  if (!results || identity(results) === lastResults) return;
  lastResults = identity(results);
  send(results);
}

async function obey({ scenario, link }: { scenario?: unknown; link?: unknown }): Promise<void> {
  if (typeof link === "string") {
    const state = await stateIn(link);
    await engine.call("checkScenario", state.scenario);
    lastResults = undefined;
    store.replace(state);
  } else {
    const checked = await engine.call("checkScenario", scenario);
    lastResults = undefined;
    store.open(checked);
  }
}

export function connectToParent(): void {
  if (!isFramed) return;
  let turn = Promise.resolve();
  addEventListener("message", ({ source, data }: MessageEvent) => {
    if (source !== window.parent || data?.type !== "fibercut:set") return;
    turn = turn
      .then(() => obey(data))
      .catch((error: unknown) => send({ type: "fibercut:error", message: messageOf(error) }));
  });
  new ResizeObserver(() => send({ type: "fibercut:height", height: Math.ceil(document.body.scrollHeight) })).observe(
    document.body,
  );
  send({ type: "fibercut:ready" });
}
