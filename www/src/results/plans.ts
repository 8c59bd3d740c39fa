// Which plans the page asks for, and in what order.
import type { Plan, Scenario, Scheme } from "../core";
import { engine } from "../engine/engine";
import type { State } from "../state/state";
import { range } from "../words";
import { toSolve } from "./variants";

export interface Point {
  wavelengths: number;
  scenario: Scenario;
  /** The best verified plan so far. */
  plan: Plan | undefined;
  final: boolean;
  error: string | undefined;
}

export const MAIN_SCHEMES = ["wdm", "ip"] as const;

export function curve({ scenario, settings }: State, scheme: Scheme): Point[] {
  return [...new Set([...range(4, 16), scenario.wavelengths])].map((wavelengths) => {
    const variant = toSolve(scenario, wavelengths);
    const options = { scheme, method: settings.method, seed: settings.seed };
    const { value, progress, error } = engine.ask("search", wavelengths === scenario.wavelengths ? 0 : wavelengths, "plan", variant, options);
    return { wavelengths, scenario: variant, plan: value ?? progress?.plan, final: value !== undefined, error };
  });
}

export function current(state: State, scheme: Scheme): Point {
  return curve(state, scheme).find((point) => point.wavelengths === state.scenario.wavelengths) as Point;
}
