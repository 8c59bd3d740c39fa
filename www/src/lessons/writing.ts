// Changes to the lesson that is being written.
import type { Lesson, LessonStep } from "../core";
import { isSame } from "../engine/identity";
import { initialState, OWN_LESSON, type State } from "../state/state";
import { store } from "../state/store";
import { stateAt } from "./play";

const BLANK: Lesson = { version: 1, title: "My lesson", steps: [] };

/** On the lesson that is open, or else on a new one. */
export function startWriting(): void {
  const { lesson = BLANK, view } = store.state;
  store.replace(stateAt(lesson, { id: OWN_LESSON, page: view.lesson?.page ?? 0, mode: "writing" }));
}

export function rewrite(change: Partial<Lesson>, page = store.state.view.lesson?.page ?? 0): void {
  const { lesson = BLANK, view } = store.state;
  store.replace({
    ...store.state,
    lesson: { ...lesson, ...change },
    view: { ...view, lesson: { id: OWN_LESSON, page, mode: "writing" } },
  });
}

const unusual = <T extends object>(given: T, usual: T): Partial<T> =>
  Object.fromEntries(
    Object.entries(given).filter(([name, value]) => value !== undefined && !isSame(value, usual[name as keyof T])),
  ) as Partial<T>;

/** The page as it is now, without what is as usual. */
export const captured = ({ scenario, settings, view }: State): Pick<LessonStep, "scenario" | "settings" | "view"> => ({
  scenario,
  settings: unusual(settings, initialState.settings),
  view: unusual({ ...view, lesson: undefined }, initialState.view),
});
