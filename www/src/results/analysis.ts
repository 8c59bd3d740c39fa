// What follows from a plan.
import type { Recovery, Summary } from "../core";
import { engine } from "../engine/engine";
import type { State } from "../state/state";
import type { Point } from "./plans";

export function recoveryOf({ settings }: State, { scenario, plan }: Point): Recovery | undefined {
  return plan && engine.ask("analysis", 1, "recovery", scenario, plan, settings.timing).value;
}

/** Waits for the final plan, since this takes a flow computation. */
export function summaryOf({ scenario, plan, final }: Point): Summary | undefined {
  return plan && final ? engine.ask("analysis", 2, "summarize", scenario, plan).value : undefined;
}
