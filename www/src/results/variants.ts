import type { Scenario } from "../core";

const variants = new WeakMap<Scenario, Map<number, Scenario>>();

/** The scenario at some W, without what only affects the drawing, so that moving a node solves nothing. */
export function toSolve(scenario: Scenario, wavelengths: number = scenario.wavelengths): Scenario {
  const known = variants.get(scenario) ?? new Map<number, Scenario>();
  variants.set(scenario, known);
  let variant = known.get(wavelengths);
  if (!variant) {
    variant = {
      version: scenario.version,
      nodes: scenario.nodes.map(({ x: _x, y: _y, ...node }) => node),
      fibers: scenario.fibers,
      transceivers: scenario.transceivers,
      traffic: scenario.traffic,
      risk_groups: scenario.risk_groups ?? [],
      node_failures: scenario.node_failures ?? false,
      wavelengths,
    };
    known.set(wavelengths, variant);
  }
  return variant;
}
