import type { Loads, Plan, Scenario } from "../../core";

/** What the views of a plan share. */
export interface Inspection {
  scenario: Scenario;
  plan: Plan;
  /** With nothing cut. */
  loads: Loads | undefined;
  /** The load factor on the slider. */
  alpha: number;
  /** The chosen lightpath, or those that carry the chosen demand. */
  picked: number[];
  onPick: (lightpath: number) => void;
}

/** All that it takes to draw a plan, or a design that is not one yet. */
export type Drawn = Pick<Plan, "scheme" | "lightpaths">;

/** A smaller share of a demand is round-off. */
export const VISIBLE_SHARE = 1e-4;

/** The lightpaths of one pair and one weight, which the routers load alike. */
export interface Bundle {
  from: string;
  to: string;
  weight: number | undefined;
  members: number[];
}

export function bundlesOf(plan: Plan): Bundle[] {
  const bundles = new Map<string, Bundle>();
  plan.lightpaths.forEach(({ from, to, weight }, index) => {
    const key = JSON.stringify([from, to, weight]);
    bundles.set(key, { from, to, weight, members: [...(bundles.get(key)?.members ?? []), index] });
  });
  return [...bundles.values()];
}
