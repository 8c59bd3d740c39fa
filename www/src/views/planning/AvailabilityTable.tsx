import type { JSX } from "preact";
import type { Reliability } from "../../core";
import { engine } from "../../engine/engine";
import { comparedSchemes, current } from "../../results/plans";
import { patched, tidy } from "../../state/edits";
import type { Settings, State } from "../../state/state";
import { store } from "../../state/store";
import { Figure } from "../../ui/Figure";
import { NumberField } from "../../ui/fields";
import { Table, type TableData } from "../../ui/Table";
import { figure, nines, percent, SCHEME_NAMES } from "../../words";

/** The core counts in FIT: failures in a billion hours. */
const A_YEAR_PER_FIT = (365 * 24) / 1e9;

function headroom(guaranteed: number, offered: number): string {
  const share = guaranteed / offered - 1;
  return Math.abs(share) < 5e-4 ? "none" : share > 0 ? percent(share) : "overloaded";
}

export const setPlanning =
  (name: keyof Settings["planning"]) =>
  (value?: number): void =>
    store.configure({ planning: patched(store.state.settings.planning, { [name]: value }) });

export function AvailabilityTable({
  state,
  defaults,
}: {
  state: State;
  defaults: Reliability | undefined;
}): JSX.Element {
  const { scenario, settings } = state;
  const points = comparedSchemes(state).map((scheme) => ({ scheme, ...current(state, scheme) }));
  // An α that every plan carries, or the weakest would be out all year.
  const guaranteed = points.flatMap(({ plan }) => plan?.alpha || []);
  const usual =
    points.every(({ final, error }) => final || error) && guaranteed.length > 0 ? Math.min(...guaranteed) : undefined;
  const alpha = settings.planning.alpha ?? usual;
  const answers = points.map(({ scenario, plan, final }) =>
    plan?.alpha && final && alpha
      ? engine.ask("search", 6, "availability", scenario, plan, alpha, settings.reliability)
      : {},
  );
  const table: TableData = {
    columns: ["Scheme", "Availability", "Outage, minutes a year", "Headroom", "Worst failure"],
    rows: answers.map(({ value }, row) => [
      SCHEME_NAMES[points[row]?.scheme ?? "wdm"],
      value && nines(value.traffic_lost),
      value?.outage_minutes,
      value && headroom(points[row]?.plan?.alpha ?? 0, value.alpha),
      value?.worst[0]?.[0],
    ]),
  };
  const rate = (name: keyof Reliability, label: string, perUnit = 1): JSX.Element => (
    <NumberField
      label={label}
      value={tidy(perUnit * (settings.reliability[name] ?? defaults?.[name] ?? 0))}
      min={0}
      max={1e3}
      onChange={(value) => store.configure({ reliability: { ...settings.reliability, [name]: value / perUnit } })}
    />
  );
  const slack = Math.max(0, ...answers.map(({ value }) => value?.error_minutes ?? 0));
  const explanation = `Availability is the share of the traffic that arrives, and an outage is any time in which some does not. Every plan is offered the same load, so a plan with a greater α has more headroom, and rides out more double failures. That is how shared protection can beat 1+1. Failures that were not examined, such as three at once, add at most ${figure(slack)} minutes.`;
  return (
    <Figure
      title="Availability"
      wide
      csv={table}
      note={[explanation, ...answers.flatMap(({ error }) => error ?? [])].join(" ")}
    >
      <div class="row">
        <NumberField
          label="Offered α"
          value={settings.planning.alpha}
          placeholder={figure(usual)}
          min={1e-18}
          max={1e18}
          onChange={setPlanning("alpha")}
          onClear={setPlanning("alpha")}
        />
        {rate("fit_per_km", "Cuts per 1,000 km a year", 1000 * A_YEAR_PER_FIT)}
        {rate("repair_hours", "Repair, hours")}
        {!!scenario.risk_groups?.length && rate("duct_fit", "Failures of a duct a year", A_YEAR_PER_FIT)}
        {scenario.node_failures && rate("node_fit", "Failures of a node a year", A_YEAR_PER_FIT)}
      </div>
      <Table label="Availability" {...table} />
    </Figure>
  );
}
