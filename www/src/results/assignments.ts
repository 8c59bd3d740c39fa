import type { Assignment, Scheme } from "../core";
import { type Answer, engine } from "../engine/engine";
import type { State } from "../state/state";
import { toSolve } from "./variants";

export const assignedScheme = ({ settings }: State): Scheme => settings.assigned ?? "unprotected";

/** W is what is sought, so changing it starts no new search. */
export function assignmentOf(state: State, scheme: Scheme = assignedScheme(state)): Answer<Assignment> {
  const { seed, longer } = state.settings;
  return engine.ask("search", 0.1, "assignPass", toSolve(state.scenario, 1), { scheme, search: { seed, longer } });
}
