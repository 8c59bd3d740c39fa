import type { JSX } from "preact";
import type { Reliability } from "../../core";
import { engine } from "../../engine/engine";
import { comparedSchemes, current } from "../../results/plans";
import { patched } from "../../state/edits";
import type { Settings, State } from "../../state/state";
import { store } from "../../state/store";
import { Figure } from "../../ui/Figure";
import { NumberField } from "../../ui/fields";
import { Table, type TableData } from "../../ui/Table";
import { figure, SCHEME_NAMES } from "../../words";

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
    columns: [
      "Scheme",
      "Its α",
      "Traffic lost, parts per million",
      "Error, ppm",
      "Outage, minutes a year",
      "Error, minutes",
      "Worst failure",
    ],
    rows: answers.map(({ value }, row) => [
      SCHEME_NAMES[points[row]?.scheme ?? "wdm"],
      points[row]?.plan?.alpha,
      value && 1e6 * value.traffic_lost,
      value && 1e6 * value.error,
      value?.outage_minutes,
      value?.error_minutes,
      value?.worst[0]?.[0],
    ]),
  };
  const rate = (name: keyof Reliability, label: string): JSX.Element => (
    <NumberField
      label={label}
      value={settings.reliability[name] ?? defaults?.[name]}
      min={0}
      max={1e9}
      onChange={(value) => store.configure({ reliability: { ...settings.reliability, [name]: value } })}
    />
  );
  const explanation =
    "Over single and double failures, with contention for shared backups. An outage is any time in which some traffic is lost. Each error is the most that all other states can add. A FIT is one failure in a billion hours.";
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
        {rate("fit_per_km", "FIT per km of fiber")}
        {rate("repair_hours", "Repair, hours")}
        {!!scenario.risk_groups?.length && rate("duct_fit", "FIT per duct")}
        {scenario.node_failures && rate("node_fit", "FIT per node")}
      </div>
      <Table label="Availability" {...table} />
    </Figure>
  );
}
