import type { Description, Scenario } from "../core";
import { engine } from "../engine/engine";
import type { Xy } from "../map/geometry";
import { toSolve } from "./variants";

/** What is known of the scenario. Parts are missing while it is checked, or if it is wrong. */
export interface Facts {
  description: Description | undefined;
  positions: Xy[] | undefined;
  traffic: number[][] | undefined;
  error: string | undefined;
}

/** Stands in while the next is computed, so that nothing flickers or loses the focus. */
let latest: Pick<Facts, "positions" | "traffic"> = { positions: undefined, traffic: undefined };

export function factsOf(scenario: Scenario): Facts {
  const given = scenario.nodes.flatMap(({ x, y }): Xy[] => (x === undefined || y === undefined ? [] : [[x, y]]));
  const placed = given.length === scenario.nodes.length;
  const { value: description, error } = engine.ask("instant", 0, "describe", placed ? toSolve(scenario) : scenario);
  const fitting = <T>(list: T[] | undefined): T[] | undefined =>
    list?.length === scenario.nodes.length ? list : undefined;
  latest = {
    positions: placed ? given : (description?.positions ?? fitting(latest.positions)),
    traffic: Array.isArray(scenario.traffic) ? scenario.traffic : (description?.traffic ?? fitting(latest.traffic)),
  };
  return { description, error, ...latest };
}
