import type { JSX } from "preact";
import type { Scenario, Upgrade } from "../../core";
import { engine } from "../../engine/engine";
import { requestFor } from "../../results/plans";
import { toSolve } from "../../results/variants";
import { isLocked } from "../../state/locks";
import type { State } from "../../state/state";
import { store } from "../../state/store";
import { Figure } from "../../ui/Figure";
import { Table, type TableData } from "../../ui/Table";
import { counted, figure, percent, routingLabel, SCHEME_NAMES } from "../../words";
import { SchemeSwitch } from "../SchemeSwitch";
import { FewestWavelengths } from "./FewestWavelengths";

function apply({ nodes, fibers }: Scenario, { fiber, transceivers, description }: Upgrade): void {
  if (isLocked(fiber ? "network" : "transceivers")) {
    store.tell("That part of the network is locked here.");
    return;
  }
  store.edit({
    fibers: fiber ? [...fibers, fiber] : fibers,
    nodes: nodes.map((node, index) =>
      index === transceivers?.[0] ? { ...node, transceivers: transceivers[1] } : node,
    ),
  });
  store.tell(`Added ${description}. Undo takes it back.`);
}

export function UpgradeList({ state }: { state: State }): JSX.Element {
  const { scenario, settings, view } = state;
  const request = requestFor(settings, view.scheme, "optimize");
  const { value, error } = engine.ask(
    "search",
    7,
    "rankUpgrades",
    scenario.geographic ? scenario : toSolve(scenario),
    request,
  );
  const ranked = value?.candidates ?? [];
  const [candidates, rest] = [true, false].map((wanted) =>
    ranked.filter(({ alpha }) => (typeof alpha === "number") === wanted),
  ) as [Upgrade[], Upgrade[]];
  const gain = (alpha: number): string =>
    value?.alpha ? (alpha > value.alpha ? `+${percent(alpha / value.alpha - 1)}` : "none") : alpha ? "from 0" : "none";
  const protects = candidates.some(({ newly_protected }) => newly_protected > 0);
  const table: TableData = {
    columns: ["Click to apply", "α of a plan", "Gain", "Bound", ...(protects ? ["Demands newly protected"] : [])],
    rows: candidates.map(({ description, alpha, bound, newly_protected }) => [
      description.replace(" per wavelength", ""),
      alpha,
      gain(alpha ?? 0),
      bound,
      ...(protects ? [newly_protected] : []),
    ]),
  };
  const most = Math.max(0, ...rest.map(({ bound }) => bound));
  const others = rest.length > 0 ? ` None of the other ${rest.length} can pass α = ${figure(most)}.` : "";
  const scope =
    value &&
    `${SCHEME_NAMES[view.scheme]} now: α = ${figure(value.alpha)}, by Optimize with ${routingLabel(settings.routing)}. Of ${counted(value.possible, "possible upgrade")}, ${ranked.length} were ranked by their bounds, and these were confirmed by real plans for the same demands.${others}`;
  return (
    <Figure
      title="The best upgrade"
      tools={<SchemeSwitch state={state} short />}
      csv={table}
      note={error ?? scope ?? "Solving…"}
    >
      <Table label="Upgrades" {...table} onPick={(row) => apply(scenario, candidates[row] as Upgrade)} />
      <FewestWavelengths state={state} />
    </Figure>
  );
}
