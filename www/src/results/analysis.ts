// What follows from a plan.
import type { Plan, Question, Recovery, Situation, Summary } from "../core";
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

const lastSituations = new WeakMap<Plan, Situation>();

/** While the answer for another demand or other constants is computed, `keep` shows the last. */
export function situationOf({ scenario, plan }: Point, question: Question, keep = false): Situation | undefined {
  if (!plan) return undefined;
  const { value } = engine.ask("analysis", 0, "situation", scenario, plan, question);
  if (value && keep) lastSituations.set(plan, value);
  return keep ? lastSituations.get(plan) : value;
}
