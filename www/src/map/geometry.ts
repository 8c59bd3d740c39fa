// From scenario coordinates to the screen.
import type { Path, Scenario } from "../core";

export type Xy = readonly [number, number];

export interface Projection {
  toScreen: (point: Xy) => Xy;
  fromScreen: (point: Xy) => Xy;
}

const DEGREE = Math.PI / 180;
const mercator = (latitude: number): number =>
  Math.asinh(Math.tan(Math.max(-85, Math.min(85, latitude)) * DEGREE)) / DEGREE;
const latitudeOf = (y: number): number => Math.atan(Math.sinh(y * DEGREE)) / DEGREE;

/** Fits `points` into a box. Degrees are drawn in the Mercator projection, which keeps shapes. */
export function fit(points: readonly Xy[], geographic: boolean, [width, height]: Xy, margin: number): Projection {
  const flat = ([x, y]: Xy): Xy => [x, geographic ? mercator(y) : y];
  const extent = (axis: 0 | 1): Xy => {
    const values = points.map((point) => flat(point)[axis]);
    const [low, high] = [Math.min(...values), Math.max(...values)];
    return [(low + high) / 2, high - low];
  };
  const [[midX, spanX], [midY, spanY]] = [extent(0), extent(1)];
  const fitting = Math.min((width - 2 * margin) / spanX, (height - 2 * margin) / spanY);
  const scale = Number.isFinite(fitting) && fitting > 0 ? fitting : 1;
  return {
    toScreen: (point) => {
      const [x, y] = flat(point);
      return [width / 2 + (x - midX) * scale, height / 2 - (y - midY) * scale];
    },
    fromScreen: ([x, y]) => {
      const flatY = midY - (y - height / 2) / scale;
      return [midX + (x - width / 2) / scale, geographic ? latitudeOf(flatY) : flatY];
    },
  };
}

/** A curve from `from` to `to`, moved `shift` to its right and bowed by `bow` at its middle. */
export function strand(from: Xy, to: Xy, shift = 0, bow = 0): string {
  const [a, middle, b] = [
    beside(from, to, 0, shift),
    beside(from, to, 0.5, shift + 2 * bow),
    beside(from, to, 1, shift),
  ];
  const text = ([x, y]: Xy): string => `${x.toFixed(1)},${y.toFixed(1)}`;
  return `M${text(a)}Q${text(middle)} ${text(b)}`;
}

/** The point at `share` of the way from `from` to `to`, and `shift` to the right. */
export function beside([x1, y1]: Xy, [x2, y2]: Xy, share: number, shift: number): Xy {
  const length = Math.hypot(x2 - x1, y2 - y1) || 1;
  return [x1 + (x2 - x1) * share - ((y2 - y1) / length) * shift, y1 + (y2 - y1) * share + ((x2 - x1) / length) * shift];
}

export interface Hop {
  fiber: number;
  /** Whether it runs from the fiber's `a` to its `b`. */
  forward: boolean;
  to: string;
}

export function hopsOf(scenario: Scenario, from: string, leg: { fibers: number[] }): Hop[] {
  let at = from;
  return leg.fibers.flatMap((fiber) => {
    const ends = scenario.fibers[fiber];
    if (!ends) return [];
    const forward = ends.a === at;
    at = forward ? ends.b : ends.a;
    return [{ fiber, forward, to: at }];
  });
}

/** The nodes that a route passes, with both ends. */
export const stopsOf = (scenario: Scenario, from: string, fibers: number[]): string[] => [
  from,
  ...hopsOf(scenario, from, { fibers }).map(({ to }) => to),
];

/** "4–5–6 on λ0". */
export const legName = (scenario: Scenario, from: string, leg: Path["primary"]): string =>
  `${stopsOf(scenario, from, leg.fibers).join("–")} on λ${leg.wavelength}`;

/** The fiber under the most primaries, each counted with its weight. */
export function busiestFiber(scenario: Scenario, paths: Path[], weightOf: (path: number) => number = () => 1): number {
  const carried = scenario.fibers.map(() => 0);
  paths.forEach(({ primary }, path) => {
    for (const fiber of primary.fibers) carried[fiber] = (carried[fiber] ?? 0) + weightOf(path);
  });
  return carried.indexOf(Math.max(...carried));
}

/** What the layers of a map draw with. */
export interface Canvas {
  scenario: Scenario;
  size: Xy;
  /** The radius of a node. */
  radius: number;
  /** And of its handle, which fits a finger unless the nodes are many. */
  reach: number;
  at: (node: number | string) => Xy;
  along: (fiber: number, shift?: number, forward?: boolean) => string;
  middle: (fiber: number) => Xy;
  /** A closed shape around the middle of a fiber, for the pointer. */
  around: (fiber: number) => string;
  toScenario: (point: Xy) => Xy;
}

export function canvasOf(
  scenario: Scenario,
  points: Xy[],
  size: Xy,
  radius: number,
  toScenario: Canvas["toScenario"],
): Canvas {
  const indices = new Map(scenario.nodes.map(({ name }, index) => [name, index]));
  const indexOf = (node: number | string): number => (typeof node === "number" ? node : (indices.get(node) ?? -1));
  const at = (node: number | string): Xy => points[indexOf(node)] ?? [0, 0];
  // Parallel fibers bow apart.
  const pairs = scenario.fibers.map(({ a, b }) => [indexOf(a), indexOf(b)].sort().join());
  const spans = scenario.fibers.map(({ a, b }, fiber) => {
    const twins = pairs.flatMap((pair, other) => (pair === pairs[fiber] ? [other] : []));
    const place = twins.indexOf(fiber) - (twins.length - 1) / 2;
    return { a: at(a), b: at(b), bow: 2.2 * radius * place * Math.sign(indexOf(b) - indexOf(a)) };
  });
  return {
    scenario,
    size,
    radius,
    reach: Math.max(radius + 4, points.length > 30 ? 0 : 16),
    at,
    along: (fiber, shift = 0, forward = true) => {
      const span = spans[fiber];
      if (!span) return "";
      return forward ? strand(span.a, span.b, shift, span.bow) : strand(span.b, span.a, shift, -span.bow);
    },
    toScenario,
    around: (fiber) => {
      const { a, b, bow } = spans[fiber] ?? { a: [0, 0], b: [0, 0], bow: 0 };
      const reach = Math.min(12, radius + 3);
      return `${strand(a, b, reach, bow)}${strand(b, a, reach, -bow).replace("M", "L")}Z`;
    },
    middle: (fiber) => {
      const span = spans[fiber];
      return span ? beside(span.a, span.b, 0.5, span.bow) : [0, 0];
    },
  };
}
