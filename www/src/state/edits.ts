// Changes to a scenario that must keep its parts consistent.
import type { Fiber, Scenario } from "../core";
import type { Xy } from "../map/geometry";

type Change = Partial<Scenario>;
type Node = Scenario["nodes"][number];

export const tidy = (value: number): number => Number(value.toPrecision(6));

/** What one unit of the traffic is. */
export const channelGbps = ({ channel_gbps = 100 }: Scenario): number => channel_gbps;

export function unusedName(taken: string[], prefix: string): string {
  let number = prefix ? taken.length + 1 : taken.length;
  while (taken.includes(`${prefix}${number}`)) number++;
  return `${prefix}${number}`;
}

/** Every node at its drawn place, so that an edit does not lay the others out afresh. */
export function pinned({ nodes }: Scenario, positions: Xy[]): Node[] {
  return nodes.map((node, index) => (node.x === undefined ? placed(node, positions[index] ?? [0, 0]) : node));
}

export const placed = (node: Node, [x, y]: Xy): Node => ({ ...node, x: tidy(x), y: tidy(y) });

/** Sets optional fields, and drops those that are cleared. */
export function patched<T extends object>(item: T, fields: { [K in keyof T]?: T[K] | undefined }): T {
  return Object.fromEntries(Object.entries({ ...item, ...fields }).filter(([, value]) => value !== undefined)) as T;
}

export function addNode(scenario: Scenario, positions: Xy[], at: Xy): Change {
  const { traffic } = scenario;
  const name = unusedName(
    scenario.nodes.map((node) => node.name),
    "",
  );
  return {
    nodes: [...pinned(scenario, positions), placed({ name }, at)],
    traffic: Array.isArray(traffic)
      ? [...traffic.map((row) => [...row, 0]), Array(traffic.length + 1).fill(0)]
      : traffic,
  };
}

export function renameNode({ nodes, fibers }: Scenario, from: string, to: string): Change {
  const renamed = (name: string): string => (name === from ? to : name);
  return {
    nodes: nodes.map((node) => ({ ...node, name: renamed(node.name) })),
    fibers: fibers.map((fiber) => ({ ...fiber, a: renamed(fiber.a), b: renamed(fiber.b) })),
  };
}

export function removeFibers(
  { fibers, risk_groups = [] }: Scenario,
  isRemoved: (fiber: Fiber, index: number) => boolean,
): Change {
  const kept = fibers.flatMap((fiber, index) => (isRemoved(fiber, index) ? [] : [index]));
  return {
    fibers: kept.map((index) => fibers[index] as Fiber),
    risk_groups: risk_groups.map((group) => ({
      ...group,
      fibers: group.fibers.map((index) => kept.indexOf(index)).filter((index) => index >= 0),
    })),
  };
}

/** Generated traffic goes by a node's place in the list, so it is written out before places shift. */
export function removeNode(scenario: Scenario, positions: Xy[], matrix: number[][] | undefined, index: number): Change {
  const name = scenario.nodes[index]?.name;
  const isLast = index === scenario.nodes.length - 1;
  const keepsGenerator = !Array.isArray(scenario.traffic) && (isLast || scenario.traffic.generator === "uniform");
  return {
    ...removeFibers(scenario, ({ a, b }) => a === name || b === name),
    nodes: pinned(scenario, positions).toSpliced(index, 1),
    traffic:
      matrix && !keepsGenerator ? matrix.toSpliced(index, 1).map((row) => row.toSpliced(index, 1)) : scenario.traffic,
  };
}

export function toggleInGroup({ risk_groups = [] }: Scenario, group: number, fiber: number): Change {
  const toggled = (fibers: number[]): number[] =>
    fibers.includes(fiber) ? fibers.filter((other) => other !== fiber) : [...fibers, fiber];
  return {
    risk_groups: risk_groups.map((duct, index) => (index === group ? { ...duct, fibers: toggled(duct.fibers) } : duct)),
  };
}
