// Which plans the page asks for, and in what order. What each search does is the core's recipe.
import type { Method, Plan, Request, Scenario, Scheme } from "../core";
import { type Answer, engine } from "../engine/engine";
import type { ChosenRouting, Settings, State } from "../state/state";
import { range, SCHEMES } from "../words";
import { descriptionOf } from "./description";
import { toSolve } from "./variants";

export interface Point {
  wavelengths: number;
  scenario: Scenario;
  /** The best verified plan so far. */
  plan: Plan | undefined;
  final: boolean;
  error: string | undefined;
}

export const MAIN_SCHEMES = ["wdm", "ip"] as const;

/** Up to this many nodes, optional work is done without being asked for. The core decides that for a sweep. */
const SMALL = { heuristic: 12, split: 0, routings: 0, others: 14, planning: 14 };
/** Lower goes first. The point at the chosen W goes before them all. */
const PRIORITY = { quick: 1000, full: 2000, heuristic: 3000, ilp: 4000 };

export const isIlp = (method: Method): boolean => method === "ilp" || method === "split-ilp";

/** Stands in while an edited scenario is described, so that the plot does not jump. */
let latest = { sweep: [] as number[], igp_sweep: [] as number[], is_swept_unasked: true };

function sweepOf({ scenario }: State): typeof latest {
  latest = descriptionOf(scenario).value ?? latest;
  return latest;
}

export const isSweptUnasked = (state: State): boolean => sweepOf(state).is_swept_unasked;

export const includes = (state: State, part: keyof Settings["include"]): boolean =>
  state.settings.include[part] ??
  (part === "sweep" ? isSweptUnasked(state) : state.scenario.nodes.length <= SMALL[part]);

export const comparedSchemes = (state: State): Scheme[] => (includes(state, "others") ? SCHEMES : [...MAIN_SCHEMES]);

export const withRouting = (state: State, routing: ChosenRouting): State => ({
  ...state,
  settings: { ...state.settings, routing },
});

export function sweptWavelengths(state: State, method: Method): number[] {
  const chosen = state.scenario.wavelengths;
  const sweep = sweepOf(state)[method === "optimize" && state.settings.routing === "igp" ? "igp_sweep" : "sweep"];
  return includes(state, "sweep") && sweep.includes(chosen) ? sweep : [chosen];
}

/** A request holds only what bears on it, so that other settings leave its answer in the cache. */
export function requestFor(settings: Settings, scheme: Scheme, method: Method, longer = 0): Request {
  const { seed, reroute, routing, two_way, starts } = settings;
  const own = isIlp(method) ? { reroute } : method === "optimize" ? { routing, two_way, starts } : {};
  return { scheme, search: { method, seed, longer, ...own } };
}

function pointOf(scenario: Scenario, { value, progress, error }: Answer<Plan | null>, earlier?: Plan): Point {
  const streamed = progress?.plan && progress.plan.alpha > (earlier?.alpha ?? 0) ? progress.plan : earlier;
  return { wavelengths: scenario.wavelengths, scenario, plan: value ?? streamed, final: value !== undefined, error };
}

/** Asks for each pass of `optimize` at one W once the one before has ended. */
function optimized(state: State, scheme: Scheme, count: number, isUrgent: boolean): Point {
  const scenario = toSolve(state.scenario, count);
  let point = pointOf(scenario, { value: null });
  for (const index of range(0, state.settings.longer + 1)) {
    if (!point.final) break;
    const base = index === 0 ? PRIORITY.quick : PRIORITY.full;
    const priority = isUrgent ? base / 1000 : base + count;
    const request = requestFor(state.settings, scheme, "optimize", Math.max(0, index - 1));
    const earlier = point.plan;
    const starts = range(0, state.settings.starts - 1).map((start) =>
      pointOf(
        scenario,
        engine.ask("search", priority, "planPass", scenario, request, index, start, earlier ?? null),
        earlier,
      ),
    );
    // The first of the best, as in the core.
    const best = starts.reduce((best, next) => ((next.plan?.alpha ?? 0) > (best.plan?.alpha ?? 0) ? next : best));
    point = { ...best, final: starts.every(({ final }) => final) };
  }
  return point;
}

/** The core is asked only where the plan below is the better one. */
function rising(state: State, scheme: Scheme, own: Point, below: Point | undefined): Point {
  if (!below || below.error || !own.final || !own.plan || own.plan.alpha === own.plan.bound) return own;
  if (!below.final || !below.plan) return { ...own, final: false };
  if (own.plan.alpha >= below.plan.alpha) return own;
  const request = requestFor(state.settings, scheme, "optimize", state.settings.longer);
  const { scenario, plan } = own;
  const answer = engine.ask(
    "search",
    PRIORITY.full,
    "keepRising",
    scenario,
    request,
    plan,
    below.wavelengths,
    below.plan,
  );
  return pointOf(scenario, answer, plan);
}

export function curve(
  state: State,
  scheme: Scheme,
  method: Method,
  counts: number[] = sweptWavelengths(state, method),
): Point[] {
  const { scenario, settings } = state;
  if (method === "optimize") {
    const isDescribed = descriptionOf(scenario).value !== undefined;
    let below: Point | undefined;
    return counts.map((count) => {
      const own = optimized(state, scheme, count, count === scenario.wavelengths && counts.length > 1);
      below = isDescribed ? rising(state, scheme, own, below) : { ...own, final: false };
      return below;
    });
  }
  const request = requestFor(settings, scheme, method, isIlp(method) ? settings.longer : 0);
  return counts.map((count) => {
    const isShown = count === scenario.wavelengths && method === settings.method;
    const priority = isShown ? 0 : count + (isIlp(method) ? PRIORITY.ilp : PRIORITY.heuristic);
    const variant = toSolve(scenario, count);
    return pointOf(variant, engine.ask("search", priority, "planPass", variant, request, 1, 0, null));
  });
}

/** The plan that the page is about: at the chosen W, by the chosen method or from a file. */
export function current(state: State, scheme: Scheme): Point {
  const { scenario, settings } = state;
  const opened = settings.opened[scheme];
  if (opened) return pointOf(toSolve(scenario), engine.ask("analysis", 0, "adopt", toSolve(scenario), opened));
  return solvedBy(state, scheme, settings.method);
}

export function solvedBy(state: State, scheme: Scheme, method: Method): Point {
  const { scenario } = state;
  const isSwept = method === "optimize" && MAIN_SCHEMES.some((main) => main === scheme);
  const points = curve(state, scheme, method, isSwept ? undefined : [scenario.wavelengths]);
  return points.find((point) => point.wavelengths === scenario.wavelengths) as Point;
}
