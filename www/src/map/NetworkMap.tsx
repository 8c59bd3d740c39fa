import type { ComponentChildren, JSX } from "preact";
import { useRef } from "preact/hooks";
import type { Scenario } from "../core";
import { isEmbedded } from "../embed/options";
import { store } from "../state/store";
import { pressable } from "../ui/pressable";
import { isNarrow } from "../ui/Stage";
import { useWidth } from "../ui/useWidth";
import { fiberName } from "../words";
import { type Canvas, canvasOf, fit, type Xy } from "./geometry";
import { Land } from "./Land";
import { placeLabels, shortened } from "./labels";
import { useZoom } from "./useZoom";

export const ARROWS: Record<string, Xy> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

/** Past this many nodes the map is square and shows its zoom buttons. */
const ROOMY = 16;

/** So that the whole network is on the first screen, under any lesson, the tabs and the answer. */
function tallest(): number {
  const above = (isEmbedded ? 250 : isNarrow() ? 400 : 330) + (store.state.lesson && !isNarrow() ? 130 : 0);
  return Math.max(230, Math.min(560, document.documentElement.clientHeight - above));
}

/** An import's name for a splice that has none of its own. */
const isJunction = (node: Scenario["nodes"][number] | undefined): boolean =>
  node?.transceivers === 0 && /^Junction \d+$/.test(node.name);

interface Props {
  label: string;
  scenario: Scenario;
  positions: Xy[] | undefined;
  /** The points that must fit, if not `positions`. */
  frame?: Xy[] | undefined;
  margin?: number;
  /** Height over width. */
  aspect?: number;
  /** Fades the fibers, for a picture that is about something else. */
  faint?: boolean;
  /** Makes the fibers buttons. */
  fibers?: {
    verb: string;
    isPressed: (fiber: number) => boolean;
    onPress: (fiber: number) => void;
    onKey?: (fiber: number, event: KeyboardEvent) => void;
  };
  /** Layers below the fibers, between fibers and nodes, and above all. */
  under?: (canvas: Canvas) => ComponentChildren;
  over?: (canvas: Canvas) => ComponentChildren;
  top?: (canvas: Canvas) => ComponentChildren;
}

export function NetworkMap({
  label,
  scenario,
  positions = [],
  frame,
  margin = 30,
  aspect = 0.72,
  faint,
  fibers,
  under,
  over,
  top,
}: Props): JSX.Element {
  const [box, width] = useWidth();
  const svg = useRef<SVGSVGElement>(null);
  const names = scenario.nodes.map(({ name }) => name);
  const isLarge = names.length > ROOMY;
  const size: Xy = [width, Math.round(Math.min(width * (isLarge ? 0.95 : aspect), tallest()))];
  const zoom = useZoom(svg, ...size);
  const inside = names.length <= 30 && names.every((name) => name.length <= 2);
  const radius = inside ? (width < 420 || isLarge ? 11 : 14) : names.length > 60 ? 3 : 5;
  const projection = fit(frame ?? positions, scenario.geographic ?? false, size, margin);
  const toScreen = (point: Xy): Xy => zoom.transform.apply([...projection.toScreen(point)]);
  const points = positions.map(toScreen);
  const canvas = canvasOf(scenario, points, size, radius, (point) =>
    projection.fromScreen(zoom.transform.invert([...point])),
  );
  const degree = names.map((name) => scenario.fibers.filter(({ a, b }) => a === name || b === name).length);
  const named = [...points.keys()].filter((node) => !isJunction(scenario.nodes[node]));
  const busiestFirst = named.sort((a, b) => (degree[b] ?? 0) - (degree[a] ?? 0));
  const labels = inside ? new Map(points.entries()) : placeLabels(names, points, busiestFirst, radius, size);
  const pan = (event: KeyboardEvent): void => {
    const [x, y] = ARROWS[event.key] ?? [];
    if (x === undefined || y === undefined) return;
    event.preventDefault();
    zoom.pan(-60 * x, -60 * y);
  };
  return (
    <div ref={box} class={zoom.transform.k > 1 ? "picture map zoomed" : "picture map"}>
      <svg ref={svg} role={fibers || top ? "group" : "img"} aria-label={label} width={width} height={size[1]}>
        {width > 0 && points.length > 0 && (
          <>
            {scenario.geographic && <Land toScreen={toScreen} size={size} />}
            {under?.(canvas)}
            {scenario.fibers.map(({ wavelengths }, fiber) => (
              <path
                key={fiber}
                class={wavelengths === 0 ? "fiber dark" : "fiber"}
                opacity={faint ? 0.25 : 1}
                d={canvas.along(fiber)}
              />
            ))}
            {over?.(canvas)}
            {fibers &&
              scenario.fibers.map((_, fiber) => (
                <path
                  key={`handle${fiber}`}
                  class="handle"
                  d={canvas.around(fiber)}
                  {...pressable(
                    `${fibers.verb} ${fiberName(scenario, fiber)}`,
                    fibers.isPressed(fiber),
                    () => fibers.onPress(fiber),
                    (event) => fibers.onKey?.(fiber, event),
                  )}
                />
              ))}
            {points.map(([x, y], node) => (
              <circle
                key={`node${node}`}
                class={scenario.nodes[node]?.transceivers === 0 ? "node bare" : "node"}
                cx={x}
                cy={y}
                r={radius}
              >
                <title>{names[node]}</title>
              </circle>
            ))}
            {[...labels].map(([node, [x, y]]) => (
              <text key={`name${node}`} class={inside ? "name" : "name outside"} x={x} y={y}>
                {shortened(names[node] ?? "")}
              </text>
            ))}
            {top?.(canvas)}
          </>
        )}
      </svg>
      {(isLarge || zoom.transform.k > 1) && (
        <fieldset class="zoom" aria-label="Zoom. Arrow keys pan." onKeyDown={pan}>
          <button type="button" aria-label="Zoom in" onClick={() => zoom.by(1.7)}>
            +
          </button>
          <button type="button" aria-label="Zoom out" onClick={() => zoom.by(1 / 1.7)}>
            −
          </button>
          <button type="button" onClick={zoom.reset}>
            Fit
          </button>
        </fieldset>
      )}
    </div>
  );
}
