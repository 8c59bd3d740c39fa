import type { Path, Scenario } from "../core";
import type { Settings } from "./state";

/** The same lightpaths in an edited network, without those that have lost a fiber. */
export function carriedOver(designs: Settings["designs"], before: Scenario, after: Scenario): Settings["designs"] {
  if (!designs || (before.nodes === after.nodes && before.fibers === after.fibers)) return designs;
  // An edit renames nodes or changes their number, never both.
  const renamed = (name: string): string =>
    (before.nodes.length === after.nodes.length &&
      after.nodes[before.nodes.findIndex((node) => node.name === name)]?.name) ||
    name;
  const placeOf = before.fibers.map((fiber, index) =>
    after.fibers.length < before.fibers.length ? after.fibers.indexOf(fiber) : index,
  );
  const moved = (leg: Path["primary"] | null | undefined): Path["primary"] | undefined => {
    const fibers = leg?.fibers.map((fiber) => placeOf[fiber] ?? -1) ?? [-1];
    return leg && !fibers.includes(-1) ? { ...leg, fibers } : undefined;
  };
  const kept = ({ from, to, primary: first, backup: second, ...rest }: Path): Path[] => {
    const [primary, backup] = [moved(first), moved(second)];
    return primary ? [{ ...rest, from: renamed(from), to: renamed(to), primary, ...(backup && { backup }) }] : [];
  };
  return Object.fromEntries(Object.entries(designs).map(([scheme, paths]) => [scheme, paths.flatMap(kept)]));
}
