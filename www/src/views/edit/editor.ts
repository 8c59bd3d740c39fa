// What the map and the inspector share while a network is edited.
import type { Scenario } from "../../core";
import type { Xy } from "../../map/geometry";

export const TOOLS = { move: "Select and move", node: "Add nodes", fiber: "Add fibers" };

export type Tool = keyof typeof TOOLS;

export interface Choice {
  kind: "node" | "fiber" | "duct";
  index: number;
}

/** What the map and the forms share. */
export interface Editor {
  scenario: Scenario;
  positions: Xy[];
  choice: Choice | undefined;
  choose: (choice: Choice | undefined) => void;
  addNode: (at: Xy) => void;
  join: (a: number, b: number) => void;
  remove: (choice: Choice) => void;
}
