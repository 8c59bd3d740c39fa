// Entering a lesson, moving through it, and leaving it.
import type { Lesson, LessonStep, Work } from "../core";
import { engine } from "../engine/engine";
import { checkSteps, restore } from "../state/restore";
import { OWN_LESSON, type Place, type State } from "../state/state";
import { attempt, store } from "../state/store";
import { BUILT_IN } from "./builtIn";

export const tabOf = (step: LessonStep): State["view"]["tab"] => restore(step).view.tab;

/** The step as it was set, or as the student left it. */
export function stateAt(lesson: Lesson, place: Place, work?: Work): State {
  const step = lesson.steps[place.page];
  const set = step ? restore(step) : store.state;
  const { scenario, routing, lightpaths } = work?.answers?.[place.page] ?? {};
  const settings = { ...set.settings };
  if (routing === "flow" || routing === "igp") settings.routing = routing;
  if (lightpaths && set.view.tab === "design" && step?.goal && "scheme" in step.goal) {
    settings.designs = { ...settings.designs, [step.goal.scheme]: lightpaths };
  }
  return { scenario: scenario ?? set.scenario, settings, view: { ...set.view, lesson: place }, lesson, work };
}

export function goToStep(page: number): void {
  const { lesson, view, work } = store.state;
  if (lesson && view.lesson) store.replace(stateAt(lesson, { ...view.lesson, page }, work));
}

/** From its file, as text or as JSON. */
export async function startLesson(file: unknown, id = OWN_LESSON): Promise<void> {
  const lesson = await engine.call("readLesson", file);
  checkSteps(lesson);
  store.replace(stateAt(lesson, { id, page: 0 }));
}

export const startBuiltIn = (id: string): void => attempt("open the lesson", () => startLesson(BUILT_IN[id], id));

export function leaveLesson(): void {
  const { scenario, settings, view, work } = store.state;
  store.replace({ scenario, settings, view: { ...view, lesson: undefined } });
  if (work || view.lesson?.mode) store.tell("You have left the lesson. Undo brings it back, with your work.");
}
