// The postMessage interface of docs/teaching.md. It listens and speaks to the parent frame only.
import type { Attempt } from "../core";
import { engine } from "../engine/engine";
import { identity, isSame } from "../engine/identity";
import { keptAttempt, markOf } from "../lessons/work";
import { recoveryOf } from "../results/analysis";
import { offersOf } from "../results/builds";
import { current, MAIN_SCHEMES } from "../results/plans";
import { stateIn } from "../state/address";
import { type State, stepOf } from "../state/state";
import { messageOf, store } from "../state/store";
import { SCHEMES } from "../words";
import { pageAddress } from "./options";

const isFramed = window.parent !== window;

type Message = { type: string } & Record<string, unknown>;

/** By type, so that nothing is said twice. */
const lastSent = new Map<string, string>();

// A sandboxed frame cannot know its parent's origin, and only the parent gets the message.
const send = (message: object): void => window.parent.postMessage(message, "*");

/** The results message, once both plans and their recovery times are final. */
export function resultsOf(state: State): Message | undefined {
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

/** The builds message, once all four are final. */
export function buildsOf(state: State): Message | undefined {
  const builds = isFramed ? offersOf(state).flatMap(({ build, final }) => (final && build) || []) : [];
  if (builds.length < SCHEMES.length) return undefined;
  const figures = builds.map(({ scheme, cost, cost_bound, status, routing }) => [
    scheme,
    { cost, cost_bound, status, routing },
  ]);
  return { type: "fibercut:builds", name: state.scenario.name ?? "", ...Object.fromEntries(figures) };
}

/** The goal message, once the step's goal is met and the link holds the attempt that meets it. */
export function goalOf(state: State, attempt: Attempt | undefined, code: string | undefined): Message | undefined {
  if (!isFramed) return undefined;
  const mark = markOf(stepOf(state), attempt).value;
  if (!mark?.met || !code || !isSame(attempt, keptAttempt(state))) return undefined;
  const [lesson, step] = [state.lesson?.title, (state.view.lesson?.page ?? 0) + 1];
  return { type: "fibercut:goal", lesson, step, value: mark.value, link: pageAddress(code) };
}

export function report(message: Message | undefined): void {
  // A link changes with each look around, which is no news.
  const news = identity({ ...message, link: undefined });
  if (!message || news === lastSent.get(message.type)) return;
  lastSent.set(message.type, news);
  send(message);
}

async function obey({ scenario, link }: { scenario?: unknown; link?: unknown }): Promise<void> {
  if (typeof link === "string") {
    const state = await stateIn(link);
    await engine.call("checkScenario", state.scenario);
    lastSent.clear();
    store.replace(state);
  } else {
    const checked = await engine.call("checkScenario", scenario);
    lastSent.clear();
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
