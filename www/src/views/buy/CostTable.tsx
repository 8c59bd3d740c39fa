// All four builds in one table.
import type { JSX } from "preact";
import { availabilityOfBuild, footprintOf, offersOf, recoveryOfBuild } from "../../results/builds";
import type { State } from "../../state/state";
import { Figure } from "../../ui/Figure";
import { Table, type TableData, turned } from "../../ui/Table";
import { duration, money, nines, percent, SCHEME_NAMES, SCHEME_WORDS } from "../../words";

export function CostTable({ state }: { state: State }): JSX.Element {
  const offers = offersOf(state);
  const table: TableData = {
    columns: [
      "Scheme",
      "Cost",
      "At least",
      "Spent on transponders",
      "On regenerators",
      "On backups",
      "On router ports",
      "Fullest fiber",
      "Slowest recovery",
      "Availability",
    ],
    rows: offers.map((offer) => {
      const { scheme, build } = offer;
      const [used, slowest, lost] = [
        footprintOf(offer),
        recoveryOfBuild(state, offer)?.max_ms,
        availabilityOfBuild(state, offer),
      ];
      const { transponders, regenerators, backups, ports } = build?.parts ?? {};
      return [
        SCHEME_NAMES[scheme],
        build?.status === "no-plan" ? "no build" : money(build?.cost),
        ...[build?.cost_bound, transponders, regenerators, backups, ports].map(money),
        used && percent(used.fullest),
        typeof slowest === "number" ? duration(slowest) : used && SCHEME_WORDS[scheme].outage,
        lost && nines(lost.traffic_lost),
      ];
    }),
  };
  const limit = offers.find(({ scheme }) => scheme === state.view.scheme)?.build?.limit;
  const bound = limit?.value
    ? ` For ${SCHEME_NAMES[state.view.scheme]} it is set by ${limit.place}: ${limit.reason}.`
    : "";
  return (
    <Figure
      title="What each scheme costs"
      csv={table}
      note={`A transponder sends and receives a lightpath. “At least” is a proved bound: no build costs less.${bound} Availability is the share of the traffic that arrives, over single and double failures.${state.scenario.equipment ? "" : " The built-in prices are relative, and are examples, not quotes."}`}
    >
      <Table label="What each scheme costs" {...turned(table)} />
    </Figure>
  );
}
