import type { ComponentChildren, JSX } from "preact";
import { FOLDS, type FoldName } from "../state/state";
import { store } from "../state/store";

/** A part of the page that is folded away. Its content is drawn, and asks for its results, only while it is open. */
export function Fold({ name, children }: { name: FoldName; children: ComponentChildren }): JSX.Element {
  const { unfolded = [] } = store.state.view;
  const isOpen = unfolded.includes(name);
  const toggle = (event: Event): void => {
    event.preventDefault();
    store.look({ unfolded: isOpen ? unfolded.filter((other) => other !== name) : [...unfolded, name] });
  };
  return (
    <details class="fold wide" open={isOpen}>
      {/* biome-ignore lint/a11y/noStaticElementInteractions: a summary is a button */}
      <summary onClick={toggle}>{FOLDS[name]}</summary>
      {isOpen && <div class="stack">{children}</div>}
    </details>
  );
}
