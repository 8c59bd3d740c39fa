// A lesson as a student sees it.
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { NonPremium } from "../charts/NonPremium";
import { isEmbedded } from "../embed/options";
import { type State, stepOf } from "../state/state";
import { BesideThePaper } from "./BesideThePaper";
import { GoalLine } from "./GoalLine";
import { HandIn } from "./HandIn";
import { goToStep, leaveLesson } from "./play";
import { isVeiled } from "./work";
import { startWriting } from "./writing";

export function LessonCard({ state }: { state: State }): JSX.Element | null {
  const [isHandingIn, setHandingIn] = useState(false);
  const [{ lesson, view }, step] = [state, stepOf(state)];
  if (!lesson || !view.lesson || !step) return null;
  const { page, mode } = view.lesson;
  const [isLast, hasGoals] = [page + 1 === lesson.steps.length, lesson.steps.some(({ goal }) => goal)];
  const inset = isVeiled(state) ? undefined : step.figure;
  return (
    <section class={inset ? "lesson columns" : "lesson"} aria-label="Lesson">
      <div class="stack">
        <h2>{lesson.title}</h2>
        <p aria-live="polite">{step.text}</p>
        {step.goal && <GoalLine key={page} state={state} step={step} goal={step.goal} />}
        <div class="row centered">
          <button type="button" disabled={page === 0} onClick={() => goToStep(page - 1)}>
            Previous
          </button>
          <button type="button" disabled={isLast && hasGoals} onClick={isLast ? leaveLesson : () => goToStep(page + 1)}>
            {isLast && !hasGoals ? "Finish" : "Next"}
          </button>
          <span class="note">
            {page + 1} of {lesson.steps.length}
          </span>
          {hasGoals && (
            <button type="button" class={isLast ? "primary" : undefined} onClick={() => setHandingIn(true)}>
              Hand in
            </button>
          )}
          {mode === "trying" ? (
            <button type="button" class="link" onClick={startWriting}>
              Back to writing
            </button>
          ) : (
            // A frame has no menu from which to come back.
            !(isEmbedded && hasGoals) && (
              <button type="button" class="link" onClick={leaveLesson}>
                Leave the lesson
              </button>
            )
          )}
        </div>
      </div>
      {inset === "non-premium" && <NonPremium state={state} />}
      {inset === "table-one" && <BesideThePaper state={state} />}
      {isHandingIn && <HandIn state={state} lesson={lesson} onClose={() => setHandingIn(false)} />}
    </section>
  );
}
