// What is drawn on top of the topology.
import type { JSX } from "preact";
import type { Description, Limit, Path } from "../core";
import { beside, type Canvas, hopsOf, strand, type Xy } from "./geometry";

/** One thin strand for each primary, on the right-hand side of its fibers. */
export function Strands({
  canvas,
  paths,
  color,
  faint,
}: {
  canvas: Canvas;
  paths: Path[];
  color: string;
  faint?: boolean;
}): JSX.Element {
  const counts = new Map<number, number>();
  for (const path of paths) {
    for (const { fiber, forward } of hopsOf(canvas.scenario, path.from, path.primary)) {
      const link = 2 * fiber + (forward ? 0 : 1);
      counts.set(link, (counts.get(link) ?? 0) + 1);
    }
  }
  const spacing = Math.min(5, (canvas.radius + 1) / Math.max(...counts.values()));
  const lane = (link: number, place: number): string => canvas.along(link >> 1, 1.5 + place * spacing, link % 2 === 0);
  return (
    <g class="strands" stroke={color} opacity={faint ? 0.22 : 0.8}>
      {[...counts].map(([link, count]) =>
        // Strands too close to tell apart become one band.
        spacing < 1.3 ? (
          <path key={link} d={lane(link, count / 2)} stroke-width={count * spacing} opacity={0.7} />
        ) : (
          <path
            key={link}
            d={Array.from({ length: count }, (_, place) => lane(link, place + 0.5)).join("")}
            stroke-width={spacing / 2}
          />
        ),
      )}
    </g>
  );
}

export function Bottleneck({ canvas, limit }: { canvas: Canvas; limit: Pick<Limit, "fibers" | "nodes"> }): JSX.Element {
  const reach = canvas.radius + 7;
  return (
    <g class="bottleneck">
      {limit.fibers.map((fiber) => (
        <path key={`f${fiber}`} d={canvas.along(fiber)} stroke-width={2 * reach} />
      ))}
      {limit.fibers.length === 0 &&
        limit.nodes.map((node) => <circle key={node} cx={canvas.at(node)[0]} cy={canvas.at(node)[1]} r={reach + 6} />)}
    </g>
  );
}

/** A lightpath's primary, and its backup dashed. */
export function Legs({
  canvas,
  path,
  color,
  only,
}: {
  canvas: Canvas;
  path: Path;
  color: string;
  only?: "primary" | "backup";
}): JSX.Element {
  const trace = (leg: Path["primary"]): string =>
    hopsOf(canvas.scenario, path.from, leg)
      .map(({ fiber, forward }) => canvas.along(fiber, 0.4 * canvas.radius, forward))
      .join("");
  return (
    <g stroke={color} stroke-width={4}>
      {only !== "backup" && <path d={trace(path.primary)} />}
      {only !== "primary" && path.backup && <path d={trace(path.backup)} stroke-dasharray="7 5" stroke-width={3} />}
    </g>
  );
}

const lengthOf = (from: Xy, to: Xy): number => Math.hypot(to[0] - from[0], to[1] - from[1]) || 1;
export const bowOf = (from: Xy, to: Xy): number => 4 + 0.09 * lengthOf(from, to);

/** An IP link. It bows to its right, so that the opposite one shows too. */
export function Arrow({ from, to, color, width }: { from: Xy; to: Xy; color: string; width: number }): JSX.Element {
  const [length, bow, size] = [lengthOf(from, to), bowOf(from, to), 1.5 + width];
  const head = [
    beside(from, to, 0.5 + size / length, bow),
    beside(from, to, 0.5 - size / length, bow + size),
    beside(from, to, 0.5 - size / length, bow - size),
  ];
  return (
    <>
      <path d={strand(from, to, 0, bow)} stroke="transparent" stroke-width={8} />
      <path d={strand(from, to, 0, bow)} stroke={color} stroke-width={width} />
      <polygon points={head.join(" ")} fill={color} />
    </>
  );
}

export function Cross({ at: [x, y] }: { at: Xy }): JSX.Element {
  const d = `M${x - 8},${y - 8}l16,16m0,-16l-16,16`;
  return (
    <g class="cross">
      <path d={d} stroke="var(--surface)" stroke-width={9} />
      <path d={d} stroke="var(--alarm)" stroke-width={4} />
    </g>
  );
}

/** Bridges, and the other places where one failure splits the network. */
export function WeakPoints({ canvas, description }: { canvas: Canvas; description: Description }): JSX.Element {
  const fibers = new Set(
    description.weak_points.flatMap(({ fibers, node }) => (typeof node === "number" ? [] : fibers)),
  );
  const nodes = [...description.isolated, ...description.weak_points.flatMap(({ node }) => node ?? [])];
  return (
    <g class="weak">
      {[...fibers].map((fiber) => (
        <path key={`f${fiber}`} d={canvas.along(fiber)} />
      ))}
      {nodes.map((node) => (
        <circle key={node} cx={canvas.at(node)[0]} cy={canvas.at(node)[1]} r={canvas.radius + 4} />
      ))}
    </g>
  );
}
