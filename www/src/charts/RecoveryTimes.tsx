// Table I, and the same as a chart.
import * as Plot from "@observablehq/plot";
import type { JSX } from "preact";
import { recoveryOf } from "../results/analysis";
import { current, MAIN_SCHEMES } from "../results/plans";
import type { State } from "../state/state";
import { Figure } from "../ui/Figure";
import type { LegendEntry } from "../ui/legend";
import type { TableData } from "../ui/Table";
import { colorOf, fiberName, figure, SCHEME_NAMES } from "../words";
import { Chart } from "./Chart";

/** Past this many fibers, bars are too thin to read, and the chart shows how the times are spread. */
const MOST_BARS = 30;
/** Past this, a linear axis would hide the tens of milliseconds. */
const LONG_MS = 2000;

export function RecoveryChart({ state }: { state: State }): JSX.Element {
  const names = state.scenario.fibers.map((_, fiber) => fiberName(state.scenario, fiber));
  const rows = MAIN_SCHEMES.flatMap((scheme) =>
    (recoveryOf(state, current(state, scheme))?.fibers ?? []).flatMap(({ mean_ms, max_ms }, fiber) =>
      typeof mean_ms === "number" ? [{ scheme, fiber, mean: mean_ms, worst: max_ms }] : [],
    ),
  );
  type Row = (typeof rows)[number];
  const timeAxis: Plot.ScaleOptions = {
    labelArrow: false,
    grid: true,
    zero: true,
    ...(rows.some(({ mean }) => mean > LONG_MS)
      ? {
          label: "Milliseconds, on a log scale",
          type: "symlog",
          ticks: [10, 100, 1e3, 1e4, 1e5, 1e6],
          tickFormat: String,
        }
      : { label: "Milliseconds", nice: true, ticks: 4 }),
  };
  const spread = (): Plot.PlotOptions => ({
    x: { ...timeAxis, labelAnchor: "center" },
    y: { label: "Cuts recovered by then", labelArrow: false, domain: [0, 1], ticks: 4, tickFormat: "%", grid: true },
    marks: MAIN_SCHEMES.map((scheme) => {
      const times = rows.flatMap((row) => (row.scheme === scheme ? (row.worst ?? []) : [])).sort((a, b) => a - b);
      const points = [...times.slice(0, 1), ...times].map((ms, count) => [ms, count / times.length]);
      return Plot.line(points, { curve: "step-after", stroke: colorOf(scheme), strokeWidth: 2.25 });
    }),
  });
  const bars = (width: number): Plot.PlotOptions => {
    const longest = Math.max(...names.map((name) => name.length));
    const labelled = longest <= 8;
    const slanted = labelled && 6.6 * longest > (width - 56) / names.length;
    const band = (width - 56) / names.length;
    return {
      marginBottom: slanted ? 50 : 36,
      x: {
        type: "band",
        label: labelled ? "Fiber cut" : "Fiber cut (the table names them)",
        domain: names.map((_, fiber) => fiber),
        tickFormat: (fiber: number) => (labelled ? names[fiber] : ""),
        tickRotate: slanted ? -45 : 0,
        tickSize: 0,
        padding: 0.2,
      },
      y: timeAxis,
      marks: MAIN_SCHEMES.flatMap((scheme) => {
        const own = rows.filter((row) => row.scheme === scheme);
        const half = { x: "fiber", [scheme === "wdm" ? "insetRight" : "insetLeft"]: 0.41 * band };
        const title = (row: Row): string =>
          `${names[row.fiber]}, ${SCHEME_NAMES[scheme]}: mean ${figure(row.mean)} ms, worst ${figure(row.worst)} ms`;
        return [
          Plot.barY(own, { ...half, y: "mean", fill: colorOf(scheme), fillOpacity: 0.85, title }),
          Plot.tickY(own, { ...half, y: "worst", stroke: "var(--ink)", strokeWidth: 1.5 }),
        ];
      }),
    };
  };
  const isLarge = names.length > MOST_BARS;
  const legend = MAIN_SCHEMES.map(
    (scheme): LegendEntry => ({
      text: `${SCHEME_NAMES[scheme]}${isLarge ? "" : ", mean"}`,
      color: colorOf(scheme),
      mark: isLarge ? "line" : "block",
    }),
  );
  return (
    <Figure
      title="Recovery time"
      legend={isLarge ? legend : [...legend, { text: "Worst lightpath", color: "var(--ink)", mark: "line" }]}
      note={
        isLarge
          ? "A cut counts as recovered once its slowest lightpath is. The table has each fiber."
          : "Over the lightpaths that each cut hits, as in the paper’s Table I."
      }
      table={() => recoveryTable(state)}
    >
      <Chart
        label="Recovery time for the cut of each fiber"
        height={220}
        data={[rows, names]}
        options={isLarge ? spread : bars}
      />
    </Figure>
  );
}

export function recoveryTable(state: State): TableData {
  const results = MAIN_SCHEMES.map((scheme) => recoveryOf(state, current(state, scheme)));
  return {
    columns: ["Fiber", "WDM mean", "WDM worst", "IP mean", "IP worst"],
    rows: state.scenario.fibers.map((_, fiber) => [
      fiberName(state.scenario, fiber),
      ...results.flatMap((result) => [result?.fibers[fiber]?.mean_ms, result?.fibers[fiber]?.max_ms]),
    ]),
    decimals: 1,
  };
}
