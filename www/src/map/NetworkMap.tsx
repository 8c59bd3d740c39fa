import type { ComponentChildren, JSX } from "preact";
import type { Scenario } from "../core";
import { useWidth } from "../ui/useWidth";
import { type Canvas, canvasOf, fit, type Xy } from "./geometry";
import { placeLabels, shortened } from "./labels";

interface Props {
  label: string;
  scenario: Scenario;
  positions: Xy[];
  /** Height over width. */
  aspect?: number;
  /** Layers below the fibers. */
  under?: (canvas: Canvas) => ComponentChildren;
  /** Layers between the fibers and the nodes. */
  over?: (canvas: Canvas) => ComponentChildren;
}

export function NetworkMap({ label, scenario, positions, aspect = 0.72, under, over }: Props): JSX.Element {
  const [box, width] = useWidth();
  const size: Xy = [width, Math.round(Math.min(width * aspect, 560))];
  const names = scenario.nodes.map(({ name }) => name);
  const inside = names.length <= 30 && names.every((name) => name.length <= 2);
  const radius = inside ? (width < 420 ? 11 : 14) : 5;
  const points = positions.map(fit(positions, scenario.geographic ?? false, size, 30).toScreen);
  const canvas = canvasOf(scenario, points, size, radius);
  const labels = inside ? new Map(points.entries()) : placeLabels(names, points, [...names.keys()], radius, size);
  return (
    <div ref={box} class="picture map">
      <svg role="img" aria-label={label} width={width} height={size[1]}>
        {under?.(canvas)}
        {scenario.fibers.map((_, fiber) => (
          <path key={fiber} class="fiber" d={canvas.along(fiber)} />
        ))}
        {over?.(canvas)}
        {points.map(([x, y], node) => (
          <circle key={node} class="node" cx={x} cy={y} r={radius} />
        ))}
        {[...labels].map(([node, [x, y]]) => (
          <text key={node} class={inside ? "name" : "name outside"} x={x} y={y}>
            {shortened(names[node] ?? "")}
          </text>
        ))}
      </svg>
    </div>
  );
}
