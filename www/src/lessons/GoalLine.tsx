// A step's goal, and whether it is met.
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { Goal, LessonStep } from "../core";
import { tidy } from "../state/edits";
import type { State } from "../state/state";
import { store } from "../state/store";
import { goalText } from "./goalWords";
import { stateAt } from "./play";
import { attemptOf, isPrediction, isVeiled, markOf, withAttempt } from "./work";

function Guess(): JSX.Element {
  const [text, setText] = useState("");
  // Students write 0,5 and 1/2 as well as 0.5.
  const [over = Number.NaN, under = 1, extra] = text
    .replace(",", ".")
    .split("/")
    .map((part) => (part.trim() ? Number(part) : Number.NaN));
  const guess = over / under;
  const isNumber = Number.isFinite(guess) && extra === undefined;
  const reveal = (): void => {
    if (isNumber) store.show(withAttempt(store.state, { guess }));
  };
  // Not a form, which a sandboxed frame may not submit.
  return (
    <>
      <input
        aria-label="Your prediction"
        aria-invalid={text !== "" && !isNumber}
        inputMode="decimal"
        size={8}
        value={text}
        onInput={({ currentTarget }) => setText(currentTarget.value)}
        onKeyDown={({ key }) => key === "Enter" && reveal()}
      />
      <button type="button" class="primary" disabled={!isNumber} onClick={reveal}>
        Reveal
      </button>
    </>
  );
}

function startAgain(): void {
  const { lesson, view, work } = withAttempt(store.state, null);
  if (lesson && view.lesson) store.replace(stateAt(lesson, view.lesson, work));
}

export function GoalLine({ state, step, goal }: { state: State; step: LessonStep; goal: Goal }): JSX.Element {
  const attempt = attemptOf(state);
  const { value: mark, error } = markOf(step, attempt);
  const said = `You said ${tidy(attempt?.guess ?? 0)}.`;
  const [yes, no] = isPrediction(goal) ? [`Right. ${said}`, `Not quite. ${said}`] : ["Goal met.", "Not yet."];
  return (
    <div class={mark?.met ? "goal row centered met" : "goal row centered"}>
      <b>{goalText(goal)}</b>
      {isVeiled(state) && <Guess />}
      <span role="status">
        {!isVeiled(state) && (error ?? (mark ? `${mark.met ? yes : no} ${mark.remark}` : "Checking…"))}
      </span>
      {!isPrediction(goal) && (
        <button type="button" class="link" onClick={startAgain}>
          Start again
        </button>
      )}
    </div>
  );
}
