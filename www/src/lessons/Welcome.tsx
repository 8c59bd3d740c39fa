// Offers a first visitor the first lesson.
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { isEmbedded } from "../embed/options";
import { startBuiltIn } from "./play";

const KEY = "fibercut-welcomed";

/** A browser may refuse storage. The offer then comes with each visit that has no link. */
function storage(): Storage | undefined {
  try {
    return localStorage;
  } catch {
    return undefined;
  }
}

let isDue = !isEmbedded && location.hash.length <= 1 && !storage()?.getItem(KEY);

export function Welcome({ isInLesson }: { isInLesson: boolean }): JSX.Element | null {
  const [, setClosed] = useState(false);
  if (isInLesson) isDue = false;
  if (!isDue) return null;
  const close = (): void => {
    isDue = false;
    setClosed(true);
    storage()?.setItem(KEY, "yes");
  };
  const accept = (): void => {
    close();
    startBuiltIn("two-demands");
  };
  return (
    <section class="welcome row centered" aria-label="Welcome">
      New here?
      <button type="button" class="primary" onClick={accept}>
        Take the first lesson
      </button>
      <button type="button" class="link" onClick={close}>
        No thanks
      </button>
    </section>
  );
}
