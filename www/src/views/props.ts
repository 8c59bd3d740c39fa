import type { ComponentChildren } from "preact";
import type { Facts } from "../results/description";
import type { State } from "../state/state";

export interface ViewProps {
  state: State;
  facts: Facts;
}

/** A view puts the settings that bear on it in their place. */
export interface PanelProps extends ViewProps {
  controls: ComponentChildren;
}
