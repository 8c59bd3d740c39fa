import type { JSX } from "preact";
import type { Lesson, Mark } from "../core";
import { pageAddress } from "../embed/options";
import { type Answer, engine } from "../engine/engine";
import { download } from "../files/download";
import { codeOf, sharedOf } from "../state/address";
import type { State } from "../state/state";
import { attempt, store } from "../state/store";
import { Dialog } from "../ui/Dialog";
import { TextField } from "../ui/fields";
import { Copyable, isHosted } from "../views/share/parts";
import { goalText } from "./goalWords";
import { markOf } from "./work";

/** A page that was opened from a disk keeps its path to itself. */
const addressOf = (code: string): string => (isHosted ? pageAddress(code) : `#${code}`);

function saveWork(): void {
  const { lesson, work } = store.state;
  attempt("save your work", async () => {
    const code = await engine.call("encodeLink", sharedOf(store.state));
    download(`${work?.name ?? ""} ${lesson?.title}`, "txt", `${addressOf(code)}\n`);
  });
}

function verdictOf({ value, error }: Answer<Mark | null>): string {
  if (value) return value.met ? "Met." : "Not met.";
  return error ?? "Checking…";
}

export function HandIn({ state, lesson, onClose }: { state: State; lesson: Lesson; onClose: () => void }): JSX.Element {
  const [{ work }, code] = [state, codeOf(state)];
  const sign = (name: string): undefined => {
    store.show({ ...state, work: { ...work, lesson: lesson.title, name } });
  };
  return (
    <Dialog title="Hand in your work" onClose={onClose}>
      <ul class="marks">
        {lesson.steps.map((step, page) => {
          const answer = work?.answers?.[page];
          const marked = markOf(step, answer);
          return (
            step.goal && (
              <li key={page} class={marked.value?.met ? "goal met" : "goal"}>
                <b>
                  Step {page + 1}: {answer ? verdictOf(marked) : "Not attempted."}
                </b>{" "}
                {goalText(step.goal)}
              </li>
            )
          );
        })}
      </ul>
      <TextField label="Your name" value={work?.name ?? ""} onCommit={sign} />
      <p>Give your lecturer the link or the file. Either holds all of your answers, and opens them again.</p>
      <Copyable label="Link" text={code ? addressOf(code) : ""} />
      <button type="button" onClick={saveWork}>
        Save as a file
      </button>
    </Dialog>
  );
}
