import type { JSX } from "preact";
import { AlphaSweep } from "../../charts/AlphaSweep";
import type { Method, Plan } from "../../core";
import { isIlp, type Point, solvedBy } from "../../results/plans";
import { isLocked } from "../../state/locks";
import { MAX_SEED, MAX_STARTS, type State } from "../../state/state";
import { store } from "../../state/store";
import { Figure } from "../../ui/Figure";
import { NumberField, Select } from "../../ui/fields";
import { Table, type TableData } from "../../ui/Table";
import { METHOD_NAMES, percent } from "../../words";
import type { PanelProps } from "../props";
import { SchemeSwitch } from "../SchemeSwitch";
import { ModelExport } from "./ModelExport";
import { Stepper } from "./Stepper";

/** Up to this many nodes, all four methods run without being asked for. */
const TINY = 5;

const STATUSES: Record<Plan["status"], string> = {
  optimal: "Optimal: it meets the bound",
  "optimal-for-model": "Proved best for its route table",
  feasible: "Feasible",
  "no-plan": "No plan found",
};

function MethodTable({ state }: { state: State }): JSX.Element {
  const { scenario, settings, view } = state;
  const isRun = (method: Method): boolean =>
    method === "optimize" || method === settings.method || scenario.nodes.length <= (isIlp(method) ? TINY : 12);
  const methods = Object.keys(METHOD_NAMES) as Method[];
  const table: TableData = {
    columns: ["Method", "Routing", "α", "Share of the bound", "Lightpaths", "Result"],
    rows: methods.map((method) => {
      const { plan, final, error }: Partial<Point> = isRun(method) ? solvedBy(state, view.scheme, method) : {};
      const result =
        error ?? (!isRun(method) ? "Choose it to run it" : plan && final ? STATUSES[plan.status] : "Solving…");
      return [
        METHOD_NAMES[method],
        plan?.routing,
        plan?.alpha,
        plan?.bound ? percent(plan.alpha / plan.bound) : undefined,
        plan?.lightpaths.length,
        result,
      ];
    }),
  };
  const title = "The methods compared";
  const choose = (row: number): void => store.configure({ method: methods[row] ?? "optimize" });
  return (
    <Figure title={title} wide csv={table}>
      <Table
        label={title}
        {...table}
        isPicked={(row) => methods[row] === settings.method}
        {...(!isLocked("method") && { onPick: choose })}
      />
    </Figure>
  );
}

export function MethodsView({ state, facts, controls }: PanelProps): JSX.Element {
  const { seed, starts, reroute } = state.settings;
  return (
    <div class="columns">
      {controls}
      <div class="row wide">
        <SchemeSwitch state={state} />
        <fieldset class="row" disabled={isLocked("method")}>
          <NumberField
            label="Search seed"
            value={seed}
            min={0}
            max={MAX_SEED}
            step={1}
            onChange={(seed) => store.configure({ seed })}
          />
          <NumberField
            label="Searches at once"
            value={starts}
            min={1}
            max={MAX_STARTS}
            step={1}
            onChange={(starts) => store.configure({ starts })}
          />
          <Select
            label="After a failure, the IP ILPs may move"
            value={reroute}
            options={[
              ["all", "all traffic"],
              ["spare", "only what was hit, onto spare capacity"],
            ]}
            onChange={(reroute) => store.configure({ reroute })}
          />
        </fieldset>
      </div>
      <MethodTable state={state} />
      <Stepper state={state} facts={facts} />
      <AlphaSweep state={state} />
      <ModelExport state={state} />
    </div>
  );
}
