import type { JSX } from "preact";
import { NonPremium } from "../charts/NonPremium";
import { recoveryTable } from "../charts/RecoveryTimes";
import type { State } from "../state/state";
import { store } from "../state/store";
import { Table } from "../ui/Table";
import { LESSONS, startLesson } from "./lessons";

/** Table I of Sahasrabuddhe, Ramamurthy and Mukherjee (2002): mean ms for WDM and for IP. */
const TABLE_ONE: Record<string, [number, number]> = {
  "0–2": [25.67, 220.8],
  "0–6": [29.9, 218],
  "0–8": [25.33, 218],
  "1–5": [27.27, 219.4],
  "1–6": [23.6, 218],
  "2–3": [20.96, 216.6],
  "3–8": [32.75, 220.8],
  "4–5": [26.82, 216.6],
  "4–8": [27.52, 220.8],
  "5–6": [28.34, 218],
  "5–10": [33.97, 219.4],
  "7–8": [34.04, 220.8],
  "7–9": [30.3, 219.4],
  "9–10": [29.9, 218],
};

function BesideThePaper({ state }: { state: State }): JSX.Element {
  const rows = recoveryTable(state).rows.map(([fiber, wdm, , ip]) => [
    fiber,
    wdm,
    TABLE_ONE[String(fiber)]?.[0],
    ip,
    TABLE_ONE[String(fiber)]?.[1],
  ]);
  return (
    <Table
      label="Mean recovery times in ms"
      columns={["Fiber", "WDM here", "WDM, paper", "IP here", "IP, paper"]}
      rows={rows}
      decimals={1}
    />
  );
}

export function LessonCard({ state }: { state: State }): JSX.Element | null {
  const place = state.view.lesson;
  const lesson = LESSONS.find(({ id }) => id === place?.id);
  const page = place && lesson?.pages[place.page];
  if (!place || !lesson || !page) return null;
  const isLast = place.page + 1 === lesson.pages.length;
  const close = (): void => store.look({ lesson: undefined });
  return (
    <section class={page.figure ? "lesson columns" : "lesson"} aria-label="Lesson">
      <div class="stack">
        <h2>{lesson.title}</h2>
        <p aria-live="polite">{page.text}</p>
        <div class="row centered">
          <button type="button" disabled={place.page === 0} onClick={() => startLesson(lesson.id, place.page - 1)}>
            Previous
          </button>
          <button type="button" onClick={isLast ? close : () => startLesson(lesson.id, place.page + 1)}>
            {isLast ? "Finish" : "Next"}
          </button>
          <span class="note">
            {place.page + 1} of {lesson.pages.length}
          </span>
          <button type="button" class="link" onClick={close}>
            Leave the lesson
          </button>
        </div>
      </div>
      {page.figure === "non-premium" && <NonPremium state={state} />}
      {page.figure === "table-one" && <BesideThePaper state={state} />}
    </section>
  );
}
