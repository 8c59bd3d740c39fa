// Figs. 7, 8, 10 and 11.
import * as Plot from "@observablehq/plot";
import type { JSX } from "preact";
import { curve, MAIN_SCHEMES } from "../results/plans";
import type { State } from "../state/state";
import { store } from "../state/store";
import { Figure } from "../ui/Figure";
import { colorOf, figure, METHOD_NAMES, SCHEME_NAMES } from "../words";
import { ALPHA_AXIS, Chart, picking, wavelengthAxis } from "./Chart";

export function LoadFactor({ state }: { state: State }): JSX.Element {
  const counts = curve(state, "wdm").map((point) => point.wavelengths);
  const rows = MAIN_SCHEMES.flatMap((scheme) =>
    curve(state, scheme).flatMap(({ wavelengths, plan }) => (plan ? [{ scheme, wavelengths, alpha: plan.alpha, bound: plan.bound }] : [])),
  );
  type Row = (typeof rows)[number];
  const color = (row: Row): string => colorOf(row.scheme);
  const options = (): Plot.PlotOptions => ({
    x: wavelengthAxis(counts),
    y: ALPHA_AXIS,
    marks: [
      Plot.line(rows, { x: "wavelengths", y: "bound", stroke: color, strokeDasharray: "5 4" }),
      Plot.line(rows, { x: "wavelengths", y: "alpha", stroke: color }),
      Plot.dot(rows, { x: "wavelengths", y: "alpha", fill: color, title: (row: Row) => figure(row.alpha), render: picking(rows, ({ wavelengths }) => store.edit({ wavelengths })) }),
    ],
  });
  return (
    <Figure
      title="Guaranteed load"
      legend={[...MAIN_SCHEMES.map((scheme) => ({ text: SCHEME_NAMES[scheme], color: colorOf(scheme), mark: "line" as const })), { text: "Upper bound", color: "var(--muted)", mark: "dashed" }]}
      note={`${METHOD_NAMES[state.settings.method]}, shortest routing.`}
      table={() => ({ columns: ["Scheme", "W", "α", "Bound"], rows: rows.map((row) => [SCHEME_NAMES[row.scheme], row.wavelengths, row.alpha, row.bound]) })}
    >
      <Chart label="Load factor against wavelengths" height={240} data={rows} options={options} />
    </Figure>
  );
}
