// A lesson as its author sees it. The page under it is where each step's view is set up.
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { Goal, Lesson, LessonStep, Lock } from "../core";
import { LOCKS } from "../embed/options";
import { engine } from "../engine/engine";
import { isSame } from "../engine/identity";
import { download } from "../files/download";
import { patched } from "../state/edits";
import { restore } from "../state/restore";
import { MAX_STEPS, OWN_LESSON, type State } from "../state/state";
import { attempt, store } from "../state/store";
import { Choices, Segments, TextField } from "../ui/fields";
import { EmbedDialog } from "../views/share/EmbedDialog";
import { ShareDialog } from "../views/share/ShareDialog";
import { GoalFields } from "./GoalFields";
import { goToStep, leaveLesson, stateAt } from "./play";
import { captured, rewrite } from "./writing";

/** A goal is no test if what it depends on can be changed, so these are locked until the author frees them. */
const WITH_A_GOAL: Lock[] = ["wavelengths", "transceivers", "traffic", "method", "network", "equipment"];

function StepFields({ state, lesson, step }: { state: State; lesson: Lesson; step: LessonStep }): JSX.Element {
  const { steps } = lesson;
  const page = steps.indexOf(step);
  const change = (fields: Parameters<typeof patched<LessonStep>>[1]): void =>
    rewrite({ steps: steps.with(page, patched(step, fields)) });
  const setGoal = (goal: Goal | undefined): void =>
    change({ goal, lock: goal && !step.goal && !step.lock?.length ? WITH_A_GOAL : step.lock });
  const move = (to: number): void => rewrite({ steps: steps.toSpliced(page, 1).toSpliced(to, 0, step) }, to);
  const remove = (): void => {
    const rest = { ...lesson, steps: steps.toSpliced(page, 1) };
    store.replace(stateAt(rest, { id: OWN_LESSON, page: Math.max(0, page - 1), mode: "writing" }));
  };
  const isStale = !isSame(captured(restore(step)), captured(state));
  return (
    <>
      <TextField
        label={`Text of step ${page + 1}`}
        lines={3}
        value={step.text}
        onCommit={(text) => void change({ text })}
      />
      <GoalFields goal={step.goal ?? undefined} scheme={state.view.scheme} onChange={setGoal} />
      <Choices
        legend="Students cannot change"
        names={LOCKS}
        chosen={step.lock ?? []}
        onChange={(lock) => change({ lock })}
      />
      <div class="row centered">
        <button type="button" disabled={!isStale} onClick={() => change(captured(state))}>
          Use this view for step {page + 1}
        </button>
        <button type="button" class="link" disabled={page === 0} onClick={() => move(page - 1)}>
          Move earlier
        </button>
        <button type="button" class="link" disabled={page + 1 === steps.length} onClick={() => move(page + 1)}>
          Move later
        </button>
        <button type="button" class="link" onClick={remove}>
          Delete the step
        </button>
      </div>
    </>
  );
}

export function Composer({ state, lesson }: { state: State; lesson: Lesson }): JSX.Element {
  const [dialog, setDialog] = useState<{ Form: typeof ShareDialog; start: State }>();
  const [{ steps, title }, page] = [lesson, state.view.lesson?.page ?? 0];
  const step = steps[page];
  const add = (): void => {
    const place = Math.min(page + 1, steps.length);
    rewrite({ steps: steps.toSpliced(place, 0, { text: "", ...captured(state) }) }, place);
  };
  /** Only a lesson that the core accepts is tried or leaves the page. */
  const checked = (what: string, then: (file: string) => void) => (): void =>
    attempt(what, async () => then(await engine.call("lessonFile", lesson)));
  const offer = (Form: typeof ShareDialog) => (): void =>
    setDialog({ Form, start: stateAt(lesson, { id: OWN_LESSON, page: 0 }) });
  const actions: [string, () => void][] = [
    [
      "Try it",
      checked("try the lesson", () => store.replace(stateAt(lesson, { id: OWN_LESSON, page, mode: "trying" }))),
    ],
    ["Save the lesson", checked("save the lesson", (file) => download(`${title} lesson`, "json", file))],
    ["Link to it", checked("share the lesson", offer(ShareDialog))],
    ["Embed it", checked("embed the lesson", offer(EmbedDialog))],
  ];
  return (
    <section class="lesson composer stack" aria-label="Write a lesson">
      <div class="row">
        <TextField
          label="Title of the lesson"
          value={title}
          onCommit={(title) => (title ? void rewrite({ title }) : "Enter a title.")}
        />
        {actions.map(([text, action]) => (
          <button key={text} type="button" disabled={steps.length === 0} onClick={action}>
            {text}
          </button>
        ))}
        <button type="button" class="link" onClick={leaveLesson}>
          Stop writing
        </button>
      </div>
      <div class="row centered">
        {steps.length > 0 && (
          <Segments
            label="Steps"
            value={String(page)}
            options={steps.map((_, index) => [String(index), `Step ${index + 1}`])}
            onChange={(index) => goToStep(Number(index))}
          />
        )}
        <button type="button" class="primary" disabled={steps.length >= MAX_STEPS} onClick={add}>
          Add this view as a step
        </button>
        <span class="note">First set up the page below as students should find it.</span>
      </div>
      {step && <StepFields key={page} state={state} lesson={lesson} step={step} />}
      {dialog && <dialog.Form state={dialog.start} onClose={() => setDialog(undefined)} />}
    </section>
  );
}
