import type { Scenario } from "../core";
import { channelGbps } from "../state/edits";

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

const builds = new WeakMap<Scenario, Map<number, Scenario>>();

/** The same for a build, with a multiple of the traffic. It has the catalogue, and W plays no part. */
export function toBuild(scenario: Scenario, factor = 1): Scenario {
  const known = builds.get(scenario) ?? new Map<number, Scenario>();
  const { equipment } = scenario;
  const variant = known.get(factor) ?? {
    ...toSolve(scenario, 1),
    ...(equipment && { equipment }),
    version: 2,
    channel_gbps: factor * channelGbps(scenario),
  };
  builds.set(scenario, known.set(factor, variant));
  return variant;
}
