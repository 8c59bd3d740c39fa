import type { ComponentChildren, JSX } from "preact";
import { useState } from "preact/hooks";

/** A part of the page that is folded away. Its content is drawn, and asks for its results, only while it is open. */
export function Fold({ title, children }: { title: string; children: ComponentChildren }): JSX.Element {
  const [isOpen, setOpen] = useState(false);
  return (
    <details class="fold wide" onToggle={({ currentTarget }) => setOpen(currentTarget.open)}>
      <summary>{title}</summary>
      {isOpen && children}
    </details>
  );
}
