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
