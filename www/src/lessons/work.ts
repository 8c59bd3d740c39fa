// A student's attempts. The state holds them, so that the address is always a hand-in.
import type { Attempt, Goal, LessonStep, Mark } from "../core";
import { type Answer, engine } from "../engine/engine";
import { isSame } from "../engine/identity";
import { assignmentOf } from "../results/assignments";
import { offerFor } from "../results/builds";
import { draftOf } from "../results/designs";
import { current } from "../results/plans";
import { type State, stepOf } from "../state/state";
import { store } from "../state/store";
import { tabOf } from "./play";

export const isPrediction = (goal: Goal | null | undefined): goal is Extract<Goal, { within: number }> =>
  goal?.kind === "predict" || goal?.kind === "number";

export const keptAttempt = ({ work, view }: State): Attempt | undefined =>
  work?.answers?.[view.lesson?.page ?? -1] ?? undefined;

/** Until a prediction has been made, the page shows no result. */
export const isVeiled = (state: State): boolean => isPrediction(stepOf(state)?.goal) && !keptAttempt(state);

/** What the page shows now, as an answer to the step's goal. It is missing while a search goes on. */
export function attemptOf(state: State): Attempt | undefined {
  const step = stepOf(state);
  if (!step?.goal || isPrediction(step.goal)) return keptAttempt(state);
  const { kind, scheme } = step.goal;
  const on = (scenario: State["scenario"]): Attempt => (isSame(scenario, step.scenario) ? {} : { scenario });
  if (kind === "cost") {
    const { build, final } = offerFor(state, scheme);
    return final && build ? { ...on(state.scenario), routing: state.settings.routing, build } : undefined;
  }
  if (tabOf(step) === "design") {
    const { routing, lightpaths } = draftOf(state, scheme);
    return { ...on(state.scenario), routing, lightpaths };
  }
  if (tabOf(step) === "assign" && kind === "wavelengths") {
    const found = assignmentOf(state, scheme).value;
    return found && { ...on({ ...state.scenario, wavelengths: found.wavelengths }), lightpaths: found.plan.lightpaths };
  }
  const { plan, final } = current(state, scheme);
  return final && plan
    ? { ...on(state.scenario), routing: plan.routing ?? "flow", lightpaths: plan.lightpaths }
    : undefined;
}

export function withAttempt(state: State, attempt: Attempt | null): State {
  const { lesson, work, view } = state;
  const answers = lesson?.steps.map((_, page) =>
    page === view.lesson?.page ? attempt : (work?.answers?.[page] ?? null),
  );
  return { ...state, work: { ...work, lesson: lesson?.title ?? "", answers: answers ?? [] } };
}

/** It follows from the rest of the state, so it leaves no undo step. */
export function keepAttempt(state: State, attempt: Attempt | undefined): void {
  if (attempt && state === store.state && !isSame(attempt, keptAttempt(state))) {
    store.show(withAttempt(state, attempt));
  }
}

export const markOf = (step: LessonStep | undefined, attempt: Attempt | null | undefined): Answer<Mark | null> =>
  step?.goal && attempt ? engine.ask("review", 2, "markAttempt", step, attempt) : {};
