// One scheme's answer to a failure, which the map and the time axis both show.
import type { Description, Phase, Plan, Scheme, Situation, Timeline } from "../../core";
import { busiestFiber } from "../../map/geometry";
import { situationOf } from "../../results/analysis";
import { current, MAIN_SCHEMES } from "../../results/plans";
import type { State } from "../../state/state";

export interface Response {
  scheme: Scheme;
  plan: Plan | undefined;
  situation: Situation | undefined;
  /** The lightpath whose recovery is spelt out: the chosen one, or else the slowest. */
  followed: Timeline | undefined;
}

/** When its traffic flows again. */
export const recoveredAt = ({ repaired_ms, total_ms }: Timeline): number => repaired_ms ?? total_ms;

export function responseOf(state: State, scheme: Scheme, failures: number[]): Response {
  const point = current(state, scheme);
  const situation = situationOf(point, { failures, timing: state.settings.timing });
  const timelines = situation?.timelines ?? [];
  const chosen = timelines.find(({ lightpath }) => scheme === state.view.scheme && lightpath === state.view.lightpath);
  return {
    scheme,
    plan: point.plan,
    situation,
    followed: chosen ?? timelines.toSorted((a, b) => recoveredAt(b) - recoveredAt(a))[0],
  };
}

export const startsOf = (phases: Phase[]): number[] =>
  phases.map((_, index) => phases.slice(0, index).reduce((sum, { ms }) => sum + ms, 0));

/** The failures that were chosen, or else the fiber that most lightpaths cross. */
export function cutOf(state: State, description: Description | undefined): number[] {
  const chosen = state.view.cut.filter((index) => description?.failures[index]);
  if (chosen.length > 0 || !description) return chosen;
  const crossed = MAIN_SCHEMES.flatMap((scheme) => current(state, scheme).plan?.lightpaths ?? []);
  return state.scenario.fibers.length > 0 ? [busiestFiber(state.scenario, crossed)] : [];
}

/** When the last lightpath that can recover has done so. */
export const slowestOf = ({ situation }: Response): number | undefined =>
  situation?.timelines.length ? Math.max(...situation.timelines.map(recoveredAt)) : undefined;
