// A leg while it is being drawn. It joins the design once it has a wavelength.
import type { Path, Scenario } from "../../core";
import { stopsOf } from "../../map/geometry";

export interface Pen {
  /** The design that it was begun on. Any other, as after an undo, puts it down. */
  base: Path[];
  /** Of its lightpath, which is past the end for a new one. */
  place: number;
  isBackup: boolean;
  from: string;
  fibers: number[];
}

export const penFor = (base: Path[], place: number, isBackup: boolean): Pen => ({
  base,
  place,
  isBackup,
  from: base[place]?.from ?? "",
  fibers: [],
});

/** The lit fibers that lead on from a node to one that the route has not passed. */
export function exitsOf({ fibers }: Scenario, at: string, passed: string[]): [fiber: number, to: string][] {
  return fibers.flatMap(({ a, b, wavelengths }, fiber): [number, string][] => {
    const to = a === at ? b : b === at ? a : undefined;
    return to === undefined || wavelengths === 0 || passed.includes(to) ? [] : [[fiber, to]];
  });
}

/** Back to a node that it has passed, or else on to it over the fewest fibers, if it can get there. */
export function drawnTo(scenario: Scenario, pen: Pen, node: string): Pen | undefined {
  const stops = stopsOf(scenario, pen.from, pen.fibers);
  if (stops.includes(node)) return { ...pen, fibers: pen.fibers.slice(0, stops.indexOf(node)) };
  const routes = new Map([[stops.at(-1) ?? "", pen.fibers]]);
  for (const [at, route] of routes) {
    for (const [fiber, to] of exitsOf(scenario, at, stops)) if (!routes.has(to)) routes.set(to, [...route, fiber]);
  }
  const fibers = routes.get(node);
  return fibers && { ...pen, fibers };
}

/** The design with the pen's leg in it, once that leg ends where it must. */
export function finished(scenario: Scenario, pen: Pen, wavelength: number): Path[] | undefined {
  const { base, place, isBackup, from, fibers } = pen;
  const [old, to, leg] = [base[place], stopsOf(scenario, from, fibers).at(-1) ?? "", { fibers, wavelength }];
  if (fibers.length === 0 || (old && old.to !== to)) return undefined;
  return base.toSpliced(
    place,
    1,
    old ? { ...old, [isBackup ? "backup" : "primary"]: leg } : { from, to, primary: leg },
  );
}
