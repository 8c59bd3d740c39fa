// One serialisable value drives the whole page.
import ring11 from "../../../src/presets/ring11.json";
import type { Method, Scenario, Scheme, Timing } from "../core";

export interface Settings {
  method: Method;
  seed: number;
  /** Only the constants that differ from the paper's. */
  timing: Timing;
}

export interface View {
  /** Whose plan the map shows. */
  scheme: Scheme;
}

export interface State {
  scenario: Scenario;
  settings: Settings;
  view: View;
}

export const initialState: State = {
  scenario: ring11 as Scenario,
  settings: { method: "heuristic", seed: 1, timing: {} },
  view: { scheme: "wdm" },
};
