import type { ComponentChildren, JSX } from "preact";

/** Whether the page has one column. */
export const isNarrow = (): boolean => matchMedia("(max-width: 660px)").matches;

/** A question's main picture, with its settings and figures beside it, or under it on a phone. */
export function Stage({ picture, children }: { picture: ComponentChildren; children: ComponentChildren }): JSX.Element {
  return (
    <div class="stage wide">
      {picture}
      <div class="stack">{children}</div>
    </div>
  );
}
