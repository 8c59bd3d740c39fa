import * as Plot from "@observablehq/plot";
import type { JSX } from "preact";
import { useLayoutEffect } from "preact/hooks";
import { identity } from "../engine/identity";
import { useWidth } from "../ui/useWidth";

interface Props {
  label: string;
  height: number;
  /** Everything that `options` depends on. The chart is drawn again only when this changes. */
  data: object;
  options: (width: number) => Plot.PlotOptions;
}

const queue = new Set<() => void>();

/** One chart to a task, so that the page stays responsive while points stream in. */
function drawNext(): void {
  const [draw] = queue;
  if (!draw) return;
  queue.delete(draw);
  if (queue.size > 0) setTimeout(drawNext);
  draw();
}

export function whenChartsAreDrawn(then: () => void): () => void {
  if (queue.size === 0) then();
  else queue.add(then);
  return () => queue.delete(then);
}

export function Chart({ label, height, data, options }: Props): JSX.Element {
  const [box, width] = useWidth();
  useLayoutEffect(() => {
    if (width === 0) return;
    const draw = (): void => {
      const frame = { width, height, marginTop: 24, marginBottom: 40, marginLeft: 44, marginRight: 12 };
      const svg = Plot.plot({ ...frame, style: { font: "inherit", fontSize: "12px" }, ...options(width) });
      // Plot labels its groups, which ARIA forbids. The table beside each chart has the detail.
      for (const part of svg.querySelectorAll("[aria-label]")) part.removeAttribute("aria-label");
      svg.setAttribute("role", "img");
      svg.setAttribute("aria-label", label);
      box.current?.replaceChildren(svg);
    };
    if (queue.size === 0) setTimeout(drawNext);
    queue.add(draw);
    return () => queue.delete(draw);
  }, [width, height, identity(data)]);
  return <div ref={box} class="picture" style={{ height: `${height}px` }} />;
}

/** A `render` option that makes each mark of `rows` clickable. */
export function picking<Row>(rows: Row[], onPick: (row: Row) => void): Plot.RenderFunction {
  return (index, scales, values, dimensions, context, next) => {
    const group = next?.(index, scales, values, dimensions, context) ?? null;
    [...(group?.children ?? [])].forEach((mark, place) => {
      mark.classList.add("pickable");
      mark.addEventListener("click", () => onPick(rows[index[place] as number] as Row));
    });
    return group;
  };
}

/** The x axis of every chart over W. */
export function wavelengthAxis(counts: number[]): Plot.ScaleOptions {
  return {
    label: "Wavelengths per fiber, W",
    labelOffset: 36,
    labelAnchor: "center",
    labelArrow: false,
    domain: [Math.min(...counts), Math.max(...counts)],
    ticks: counts,
    tickFormat: "d",
    inset: 10,
  };
}

export const ALPHA_AXIS: Plot.ScaleOptions = {
  label: "Load factor α",
  labelArrow: false,
  grid: true,
  zero: true,
  nice: true,
  ticks: 5,
};

export const COST_AXIS: Plot.ScaleOptions = { ...ALPHA_AXIS, label: "Cost" };
