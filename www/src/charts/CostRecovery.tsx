// What speed costs.
import * as Plot from "@observablehq/plot";
import type { JSX } from "preact";
import { offersOf, recoveryOfBuild } from "../results/builds";
import type { State } from "../state/state";
import { Figure } from "../ui/Figure";
import { colorOf, duration, SCHEME_NAMES } from "../words";
import { Chart, COST_AXIS } from "./Chart";

/** A logarithmic axis has no 0. */
const FASTEST_MS = 0.1;

export function CostRecovery({ state }: { state: State }): JSX.Element {
  const offers = offersOf(state);
  const rows = offers.flatMap((offer) => {
    const [{ scheme, build }, ms] = [offer, recoveryOfBuild(state, offer)?.max_ms];
    return typeof ms === "number"
      ? [
          {
            scheme,
            name: SCHEME_NAMES[scheme],
            ms: Math.max(FASTEST_MS, ms),
            cost: build?.cost,
            bound: build?.cost_bound,
          },
        ]
      : [];
  });
  const bare = offers.flatMap(({ scheme, build }) => (scheme === "unprotected" ? (build?.cost ?? []) : []));
  const times = rows.map(({ ms }) => Math.log10(ms));
  const powers = [Math.floor(Math.min(1, ...times) - 0.3), Math.ceil(Math.max(2, ...times) + 0.3)] as const;
  const color = ({ scheme }: (typeof rows)[number]): string => colorOf(scheme);
  const options = (): Plot.PlotOptions => ({
    x: {
      type: "log",
      label: "Slowest recovery from a cut",
      labelAnchor: "center",
      labelArrow: false,
      labelOffset: 36,
      domain: powers.map((power) => 10 ** power),
      ticks: Array.from({ length: powers[1] - powers[0] + 1 }, (_, step) => 10 ** (powers[0] + step)),
      tickFormat: (ms: number) => (ms < 1 ? `${ms} ms` : duration(ms).replace(".0", "")),
      inset: 14,
    },
    y: { ...COST_AXIS, insetTop: 14 },
    marks: [
      Plot.ruleY(bare, { stroke: colorOf("unprotected"), strokeDasharray: "5 4" }),
      Plot.ruleX(rows, { x: "ms", y1: "bound", y2: "cost", stroke: color, strokeWidth: 7, strokeOpacity: 0.3 }),
      Plot.dot(rows, { x: "ms", y: "cost", fill: color, r: 5 }),
      Plot.text(rows, { x: "ms", y: "cost", text: "name", dy: -14, fill: "var(--ink)" }),
    ],
  });
  return (
    <Figure
      title="Cost against recovery time"
      legend={[
        { text: "Down to the bound", color: "var(--muted)", mark: "band" },
        { text: SCHEME_NAMES.unprotected, color: colorOf("unprotected"), mark: "dashed" },
      ]}
      table={() => ({
        columns: ["Scheme", "Slowest recovery, ms", "Cost", "At least"],
        rows: rows.map(({ name, ms, cost, bound }) => [name, ms, cost, bound]),
      })}
    >
      <Chart
        label="The cost of each scheme against its recovery time"
        height={270}
        data={[rows, bare]}
        options={options}
      />
    </Figure>
  );
}
