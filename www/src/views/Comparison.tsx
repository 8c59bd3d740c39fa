// All four schemes in one table.
import type { JSX } from "preact";
import { Include } from "../charts/LoadFactor";
import type { Plan } from "../core";
import { summaryOf } from "../results/analysis";
import { comparedSchemes, current } from "../results/plans";
import type { State } from "../state/state";
import { Figure } from "../ui/Figure";
import { Table, type TableData, turned } from "../ui/Table";
import { methodOf, percent, SCHEME_NAMES } from "../words";

const PROOFS: Record<Plan["status"], string> = {
  optimal: "optimal",
  "optimal-for-model": "best for its model",
  feasible: "",
  "no-plan": "no plan",
};

export function Comparison({ state }: { state: State }): JSX.Element {
  const schemes = comparedSchemes(state);
  const baseline = schemes.includes("unprotected") ? current(state, "unprotected").plan?.alpha : undefined;
  const points = schemes.map((scheme) => ({ scheme, ...current(state, scheme) }));
  const table: TableData = {
    columns: [
      "Scheme",
      "α",
      "Bound",
      "Gap",
      "Price of survivability",
      "α under shortest routing",
      "Channels",
      "Transceivers",
      "Found by",
    ],
    rows: points.map(({ scheme, ...point }) => {
      const [{ plan }, usage] = [point, summaryOf(point)?.usage];
      return [
        SCHEME_NAMES[scheme],
        plan?.alpha,
        plan?.bound,
        plan &&
          (plan.status === "optimal" ? PROOFS.optimal : `${percent(plan.gap ?? 0)} ${PROOFS[plan.status]}`.trim()),
        plan && baseline ? percent(Math.max(0, 1 - plan.alpha / baseline)) : undefined,
        plan?.alpha_shortest,
        usage?.channels,
        usage?.transceivers,
        plan && methodOf(plan),
      ];
    }),
  };
  const namesWith = (note: string): string =>
    points.flatMap(({ scheme, plan }) => (plan?.note === note ? SCHEME_NAMES[scheme] : [])).join(", ");
  const notes = new Set(
    points.flatMap(({ plan, error }) => (plan?.note ? `${namesWith(plan.note)}: ${plan.note}` : (error ?? []))),
  );
  const title = `The schemes compared, at W = ${state.scenario.wavelengths}`;
  return (
    <Figure
      title={title}
      wide
      csv={table}
      tools={
        (schemes.length < 4 || state.settings.include.others) && (
          <Include state={state} part="others">
            Also 1+1 and no protection
          </Include>
        )
      }
      note={[
        "The price of survivability is the share of the unprotected α that a scheme gives up. The gap is how far α may be from the best possible.",
        ...notes,
      ].join(" ")}
    >
      <Table label={title} {...turned(table)} />
    </Figure>
  );
}
