// Figs. 7, 8, 10 and 11.
import * as Plot from "@observablehq/plot";
import type { JSX } from "preact";
import type { Method, Plan, Scheme } from "../core";
import {
  current,
  curve,
  includes,
  isSweptUnasked,
  MAIN_SCHEMES,
  type Point,
  sweptWavelengths,
  withRouting,
} from "../results/plans";
import { isLocked } from "../state/locks";
import type { Settings, State } from "../state/state";
import { store } from "../state/store";
import { Figure } from "../ui/Figure";
import { Check } from "../ui/fields";
import type { LegendEntry } from "../ui/legend";
import { colorOf, figure, METHOD_NAMES, ROUTING_NAMES, routingLabel, SCHEME_NAMES } from "../words";
import { Bars } from "./Bars";
import { ALPHA_AXIS, Chart, picking, wavelengthAxis } from "./Chart";

const BOUND = "Bound: no plan can pass it";

const STYLES = {
  optimize: { strokeWidth: 2.25, strokeDasharray: "none" },
  routings: { strokeWidth: 1.5, strokeDasharray: "6 3" },
  heuristic: { strokeWidth: 1.75, strokeDasharray: "0.1 4" },
  "split-ilp": { strokeWidth: 1, strokeDasharray: "none" },
} as const;

type Row = Pick<Plan, "scheme" | "method" | "routing" | "alpha" | "bound"> & {
  wavelengths: number;
  note: string | undefined;
};

function rowsOf(scheme: Scheme, points: Point[]): Row[] {
  return points.flatMap(({ wavelengths, plan }) =>
    plan
      ? [
          {
            scheme,
            wavelengths,
            method: plan.method,
            routing: plan.routing,
            alpha: plan.alpha,
            bound: plan.bound,
            note: plan.note,
          },
        ]
      : [],
  );
}

function pick({ wavelengths, scheme }: Row): void {
  if (!isLocked("wavelengths")) store.edit({ wavelengths });
  store.look({ scheme, lightpath: undefined });
}

export function Include({
  state,
  part,
  children,
}: {
  state: State;
  part: keyof Settings["include"];
  children: string;
}): JSX.Element {
  return (
    <Check
      checked={includes(state, part)}
      onChange={(on) => store.configure({ include: { ...state.settings.include, [part]: on } })}
    >
      {children}
    </Check>
  );
}

export function LoadFactor({ state }: { state: State }): JSX.Element {
  const counts = sweptWavelengths(withRouting(state, "flow"), "optimize");
  const { routing } = state.settings;
  const other = routing === "igp" ? "flow" : "igp";
  const shown = {
    optimize: true,
    routings: includes(state, "routings"),
    heuristic: includes(state, "heuristic"),
    "split-ilp": includes(state, "split"),
  };
  const kinds = (Object.keys(STYLES) as (keyof typeof STYLES)[]).filter((kind) => shown[kind]);
  const curves = kinds.flatMap((kind) =>
    MAIN_SCHEMES.map((scheme) => ({
      kind,
      scheme,
      points: kind === "routings" ? curve(withRouting(state, other), scheme, "optimize") : curve(state, scheme, kind),
    })),
  );
  const series = curves.map(({ kind, scheme, points }) => ({ kind, scheme, rows: rowsOf(scheme, points) }));
  const chosen = MAIN_SCHEMES.flatMap((scheme) => rowsOf(scheme, [current(state, scheme)]));
  const error = curves.flatMap(({ points }) => points).find((point) => point.error)?.error;
  // Both routings have one bound, and the ideal one has a point at every W.
  const bounded = shown.routings && other === "flow" ? "routings" : "optimize";
  const at = { x: "wavelengths", y: "alpha" };
  const nameOf = (row: Row): string => METHOD_NAMES[row.method as Method] ?? row.method;
  const title = (row: Row): string =>
    `${SCHEME_NAMES[row.scheme]}, W = ${row.wavelengths}\n${nameOf(row)}, ${routingLabel(row.routing ?? "flow")}: α = ${figure(row.alpha)}\nBound: ${figure(row.bound)}${row.note ? `\n${row.note}` : ""}`;
  const options = (): Plot.PlotOptions => ({
    x: wavelengthAxis(counts),
    y: ALPHA_AXIS,
    marks: [
      series.map(({ kind, scheme, rows }) => {
        const color = colorOf(scheme);
        const symbol = scheme === "wdm" ? "circle" : "diamond2";
        const bound = { x: "wavelengths", y: "bound", stroke: color, strokeOpacity: 0.22, strokeWidth: 8 };
        const isMain = kind === "optimize";
        return [
          kind === bounded && Plot.line(rows, bound),
          Plot.line(rows, { ...at, stroke: color, ...STYLES[kind] }),
          isMain &&
            Plot.dot(rows, {
              ...at,
              symbol,
              fill: color,
              r: 3.5,
              stroke: "transparent",
              strokeWidth: 12,
              title,
              render: picking(rows, pick),
            }),
          !isMain &&
            Plot.dot(rows, {
              ...at,
              symbol,
              stroke: color,
              fill: "var(--surface)",
              r: kind === "split-ilp" ? 2.6 : 1.6,
              title,
            }),
        ].filter((mark) => mark !== false);
      }),
      Plot.dot(chosen, { ...at, r: 7.5, stroke: "var(--ink)", strokeWidth: 1, title }),
    ],
  });
  const color = "var(--muted)";
  const legend: LegendEntry[] = [
    { text: SCHEME_NAMES.wdm, color: colorOf("wdm"), mark: "dot" },
    { text: SCHEME_NAMES.ip, color: colorOf("ip"), mark: "diamond" },
    { text: BOUND, color, mark: "band" },
    { text: `Optimize (${ROUTING_NAMES[routing]})`, color, mark: "line" },
  ];
  if (shown.routings) legend.push({ text: `Optimize (${ROUTING_NAMES[other]})`, color, mark: "dashed" });
  if (shown.heuristic) legend.push({ text: "Paper’s heuristic (shortest routing)", color, mark: "dotted" });
  if (shown["split-ilp"]) legend.push({ text: "Split ILP (flow routing)", color, mark: "ring" });
  const isSwept = counts.length > 1;
  const bars = series.flatMap(({ kind, scheme, rows }) =>
    rows.map((row) => ({
      name: `${SCHEME_NAMES[scheme]}${kinds.length > 1 ? `, ${kind === "routings" ? ROUTING_NAMES[other] : nameOf(row)}` : ""}`,
      color: colorOf(scheme),
      value: row.alpha,
      limit: row.bound,
    })),
  );
  const barLegend: LegendEntry[] = [
    { text: kinds.length > 1 ? "Best plan found" : `Optimize (${ROUTING_NAMES[routing]})`, color, mark: "block" },
    { text: BOUND, color, mark: "wash" },
  ];
  const toggles = !isLocked("method") && (
    <details class="more">
      <summary>{isSwept ? "Other curves" : "Sweep W, and other methods"}</summary>
      <span class="toggles">
        {!(isSweptUnasked(state) && includes(state, "sweep")) && (
          <Include state={state} part="sweep">
            Sweep W
          </Include>
        )}
        <Include state={state} part="routings">
          Both routings
        </Include>
        <Include state={state} part="heuristic">
          Heuristic
        </Include>
        <Include state={state} part="split">
          Split ILP
        </Include>
      </span>
    </details>
  );
  return (
    <Figure
      title="Guaranteed load"
      legend={isSwept ? legend : barLegend}
      footer={toggles}
      note={error}
      table={() => ({
        columns: ["Scheme", "Method", "Routing", "W", "α", "Bound"],
        rows: series
          .flatMap(({ rows }) => rows)
          .map((row) => [SCHEME_NAMES[row.scheme], nameOf(row), row.routing, row.wavelengths, row.alpha, row.bound]),
      })}
    >
      {isSwept ? (
        <Chart label="Load factor against wavelengths" height={230} data={[series, chosen, counts]} options={options} />
      ) : (
        <Bars label="Load factor of each scheme, against its bound" bars={bars} />
      )}
    </Figure>
  );
}
