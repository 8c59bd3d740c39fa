import type { Description, Scenario } from "../core";
import { type Answer, engine } from "../engine/engine";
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

/** Where every node has its place, moving one needs no new description. */
export function descriptionOf(scenario: Scenario): Answer<Description> {
  const isPlaced = scenario.nodes.every(({ x, y }) => x !== undefined && y !== undefined);
  return engine.ask("instant", 0, "describe", isPlaced ? toSolve(scenario) : scenario);
}

export function factsOf(scenario: Scenario): Facts {
  const given = scenario.nodes.flatMap(({ x, y }): Xy[] => (x === undefined || y === undefined ? [] : [[x, y]]));
  const placed = given.length === scenario.nodes.length;
  const { value: description, error } = descriptionOf(scenario);
  const fitting = <T>(list: T[] | undefined): T[] | undefined =>
    list?.length === scenario.nodes.length ? list : undefined;
  latest = {
    positions: placed ? given : (description?.positions ?? fitting(latest.positions)),
    traffic: Array.isArray(scenario.traffic) ? scenario.traffic : (description?.traffic ?? fitting(latest.traffic)),
  };
  return { description, error, ...latest };
}
