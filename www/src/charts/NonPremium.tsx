// Fig. 9.
import * as Plot from "@observablehq/plot";
import type { JSX } from "preact";
import { summaryOf } from "../results/analysis";
import { curve } from "../results/plans";
import type { State } from "../state/state";
import { Figure } from "../ui/Figure";
import { colorOf, METHOD_NAMES, routingLabel } from "../words";
import { Bars } from "./Bars";
import { ALPHA_AXIS, Chart, wavelengthAxis } from "./Chart";

export function NonPremium({ state }: { state: State }): JSX.Element {
  const method = state.settings.method === "heuristic" ? "heuristic" : "optimize";
  const points = curve(state, "ip", method);
  const counts = points.map((point) => point.wavelengths);
  const rows = points.flatMap((point) => {
    const before = summaryOf(point)?.alpha_before;
    return point.plan && before !== undefined ? [{ w: point.wavelengths, before, after: point.plan.alpha }] : [];
  });
  const routing = points.find((point) => point.plan)?.plan?.routing;
  const [color, label] = [colorOf("ip"), "Load factor of IP restoration before and after a failure"];
  const options = (): Plot.PlotOptions => ({
    x: wavelengthAxis(counts),
    y: ALPHA_AXIS,
    marks: [
      Plot.areaY(rows, { x: "w", y1: "after", y2: "before", fill: color, fillOpacity: 0.16 }),
      Plot.line(rows, { x: "w", y: "before", stroke: color, strokeDasharray: "1 4", strokeWidth: 2 }),
      Plot.dot(rows, { x: "w", y: "before", stroke: color, fill: "var(--surface)", r: 2.5 }),
      Plot.line(rows, { x: "w", y: "after", stroke: color, strokeWidth: 2 }),
      Plot.dot(rows, { x: "w", y: "after", fill: color }),
    ],
  });
  return (
    <Figure
      title="IP restoration, before and after a failure"
      legend={[
        ...(counts.length > 1 ? [{ text: "Before", color, mark: "dotted" as const }] : []),
        { text: "After the worst failure", color, mark: "line" },
        { text: "Room for non-premium traffic", color, mark: "wash" },
      ]}
      note={`Capacity kept for restoration can carry non-premium traffic, which is dropped at a cut. ${
        routing ? `${METHOD_NAMES[method]}, ${routingLabel(routing)}.` : ""
      }`}
      table={() => ({
        columns: ["W", "α before", "α after", "Non-premium"],
        rows: rows.map(({ w, before, after }) => [w, before, after, Math.max(0, before - after)]),
      })}
    >
      {counts.length > 1 ? (
        <Chart label={label} height={260} data={[rows, counts]} options={options} />
      ) : (
        <Bars
          label={label}
          bars={rows.map(({ before, after }) => ({
            name: "After the worst failure",
            color,
            value: after,
            limit: before,
          }))}
        />
      )}
    </Figure>
  );
}
