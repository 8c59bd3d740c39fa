import type { Facts } from "../results/description";
import type { State } from "../state/state";

export interface ViewProps {
  state: State;
  facts: Facts;
}
