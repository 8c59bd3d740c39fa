// Cost as the traffic grows, and where the cheapest scheme changes.
import * as Plot from "@observablehq/plot";
import type { JSX } from "preact";
import { engine } from "../engine/engine";
import { growthOf } from "../results/builds";
import type { State } from "../state/state";
import { Figure } from "../ui/Figure";
import { colorOf, money, range, SCHEME_NAMES, SCHEMES } from "../words";
import { Chart, COST_AXIS } from "./Chart";

const ROUND_COSTS = range(-3, 12).flatMap((power) => [1, 2, 5].map((digit) => digit * 10 ** power));
const TITLE = "Cost as the traffic grows";
const SURVIVORS = SCHEMES.filter((scheme) => scheme !== "unprotected");

export function CostGrowth({ state }: { state: State }): JSX.Element {
  const stages = growthOf(state, SURVIVORS);
  const rows = stages.flatMap(({ factor, quotes }) => {
    const least = Math.min(...quotes.flatMap(({ cost }) => cost ?? []));
    return quotes.flatMap(({ scheme, cost, cost_bound }) =>
      typeof cost === "number" ? [{ factor, scheme, cost, bound: cost_bound, isCheapest: cost === least }] : [],
    );
  });
  const factors = stages.map(({ factor }) => factor);
  const costs = rows.map(({ cost }) => cost);
  const ticks = ROUND_COSTS.filter((cost) => cost >= Math.min(...costs) && cost <= Math.max(...costs));
  const color = ({ scheme }: (typeof rows)[number]): string => colorOf(scheme);
  const options = (): Plot.PlotOptions => ({
    x: {
      type: "log",
      base: 2,
      label: "Multiple of the traffic",
      labelAnchor: "center",
      labelArrow: false,
      labelOffset: 36,
      ticks: factors,
      tickFormat: (factor: number) => `${factor}×`,
      inset: 12,
    },
    y: {
      ...COST_AXIS,
      zero: false,
      nice: false,
      inset: 10,
      type: costs.every((cost) => cost > 0) ? "log" : "linear",
      ticks,
      tickFormat: money,
    },
    marks: [
      Plot.line(rows, { x: "factor", y: "cost", z: "scheme", stroke: color, strokeWidth: 2 }),
      Plot.dot(rows, { x: "factor", y: "cost", fill: color, r: 3 }),
      Plot.dot(
        rows.filter(({ isCheapest }) => isCheapest),
        { x: "factor", y: "cost", stroke: "var(--ink)", r: 7 },
      ),
    ],
  });
  return (
    <Figure
      title={TITLE}
      legend={[
        ...SURVIVORS.map((scheme) => ({ text: SCHEME_NAMES[scheme], color: colorOf(scheme), mark: "line" as const })),
        { text: "Cheapest", color: "var(--ink)", mark: "ring" },
      ]}
      note={`${engine.ask("instant", 1, "costTrend", stages).value ?? ""} Each other multiple has a shorter search. A line ends where no build is found.`}
      table={() => ({
        columns: ["Multiple of the traffic", "Scheme", "Cost", "At least"],
        rows: rows.map(({ factor, scheme, cost, bound }) => [factor, SCHEME_NAMES[scheme], cost, bound]),
      })}
    >
      <Chart
        label="The cost of each scheme as the traffic grows"
        height={270}
        data={[rows, factors]}
        options={options}
      />
    </Figure>
  );
}
