// A few values side by side, each against a paler bar for its limit.
import * as Plot from "@observablehq/plot";
import type { JSX } from "preact";
import { figure } from "../words";
import { ALPHA_AXIS, Chart } from "./Chart";

export interface Bar {
  name: string;
  color: string;
  value: number;
  limit: number;
}

const BAR_HEIGHT = 50;

export function Bars({ label, bars }: { label: string; bars: Bar[] }): JSX.Element {
  const at = { y: "name", fill: "color", insetTop: 20 };
  const options = (): Plot.PlotOptions => ({
    marginTop: 0,
    marginLeft: 14,
    marginRight: 18,
    x: { ...ALPHA_AXIS, labelAnchor: "center", ticks: 4 },
    y: { axis: null, domain: bars.map(({ name }) => name) },
    color: { type: "identity" },
    marks: [
      Plot.barX(bars, { ...at, x: "limit", fillOpacity: 0.22 }),
      Plot.barX(bars, { ...at, x: "value" }),
      Plot.text(bars, {
        y: "name",
        frameAnchor: "left",
        dx: 2,
        dy: -12,
        text: ({ name, value }: Bar) => `${name}: ${figure(value)}`,
      }),
    ],
  });
  return <Chart label={label} height={44 + BAR_HEIGHT * Math.max(1, bars.length)} data={bars} options={options} />;
}
