// Which plans the page asks for, and in what order.
import type { Method, Options, Plan, Scenario, Scheme } from "../core";
import { type Answer, engine } from "../engine/engine";
import { withIdentity } from "../engine/identity";
import type { Settings, State } from "../state/state";
import { range } from "../words";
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

/** The same two passes as `fibercut sweep`, so that both give the same numbers. */
const [QUICK_EFFORT, FULL_EFFORT] = [0.1, 0.5];
const LONGER = 3;
/** Up to this many nodes, optional work is done without being asked for. */
const SMALL = { sweep: 14, heuristic: 12, split: 0, others: 14, planning: 14 };
/** Lower goes first. The point at the chosen W goes before them all. */
const PRIORITY = { quick: 1000, full: 2000, heuristic: 3000, ilp: 4000 };

export const isIlp = (method: Method): boolean => method === "ilp" || method === "split-ilp";

export const includes = ({ scenario, settings }: State, part: keyof Settings["include"]): boolean =>
  settings.include[part] ?? scenario.nodes.length <= SMALL[part];

export const comparedSchemes = (state: State): Scheme[] =>
  includes(state, "others") ? [...MAIN_SCHEMES, "dedicated", "unprotected"] : [...MAIN_SCHEMES];

export function sweptWavelengths(state: State): number[] {
  const chosen = state.scenario.wavelengths;
  if (!includes(state, "sweep")) return [chosen];
  if (chosen <= 16) return chosen < 4 ? range(chosen, 8) : range(4, 16);
  const step = Math.ceil(chosen / 8);
  return range(0, 7)
    .map((place) => chosen - (7 - place) * step)
    .filter((count) => count >= 2);
}

export function optionsFor({ seed, reroute }: Settings, scheme: Scheme, method: Method): Options {
  return { scheme, method, seed, reroute: scheme === "ip" && isIlp(method) ? reroute : "all" };
}

function pointOf(scenario: Scenario, { value, progress, error }: Answer<Plan>, earlier?: Plan): Point {
  const streamed = progress?.plan && progress.plan.alpha > (earlier?.alpha ?? 0) ? progress.plan : earlier;
  return { wavelengths: scenario.wavelengths, scenario, plan: value ?? streamed, final: value !== undefined, error };
}

/** Options that go on from `start`. The plans' keys are known already, so they are not hashed again. */
function continued(options: Options, effort: number, start: Plan[]): Options {
  return withIdentity({ ...options, effort, start }, [options, effort, ...start]);
}

/** Each pass at each W starts from the last pass there and from the same pass at the W below. */
function optimized(state: State, scheme: Scheme, counts: number[]): Point[] {
  const options = optionsFor(state.settings, scheme, "optimize");
  const urgency = (base: number, count: number): number =>
    count === state.scenario.wavelengths && counts.length > 1 ? base / 1000 : base + count;
  let points = counts.map((count) => {
    const scenario = toSolve(state.scenario, count);
    return pointOf(
      scenario,
      engine.ask("search", urgency(PRIORITY.quick, count), "plan", scenario, { ...options, effort: QUICK_EFFORT }),
    );
  });
  for (const round of range(0, state.settings.longer)) {
    let below: Point | undefined;
    points = points.map((own) => {
      const neighbour = below?.plan;
      const isSettled = round > 0 && own.plan?.status === "optimal" && own.plan.alpha >= (neighbour?.alpha ?? 0);
      if (!own.final || !own.plan || (below && !below.final && !below.error)) below = { ...own, final: false };
      else if (isSettled) below = own;
      else {
        const [effort, start] = [FULL_EFFORT * LONGER ** round, neighbour ? [own.plan, neighbour] : [own.plan]];
        const answer = engine.ask(
          "search",
          urgency(PRIORITY.full, own.wavelengths),
          "plan",
          own.scenario,
          continued(options, effort, start),
        );
        below = pointOf(own.scenario, answer, own.plan);
      }
      return below;
    });
  }
  return points;
}

export function curve(
  state: State,
  scheme: Scheme,
  method: Method,
  counts: number[] = sweptWavelengths(state),
): Point[] {
  if (method === "optimize") return optimized(state, scheme, counts);
  const options = {
    ...optionsFor(state.settings, scheme, method),
    effort: isIlp(method) ? LONGER ** state.settings.longer : 1,
  };
  return counts.map((count) => {
    const isShown = count === state.scenario.wavelengths && method === state.settings.method;
    const priority = isShown ? 0 : count + (isIlp(method) ? PRIORITY.ilp : PRIORITY.heuristic);
    const scenario = toSolve(state.scenario, count);
    return pointOf(scenario, engine.ask("search", priority, "plan", scenario, options));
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
