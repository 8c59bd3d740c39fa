import type { JSX } from "preact";
import { Include } from "../../charts/LoadFactor";
import { includes } from "../../results/plans";
import type { ViewProps } from "../props";
import { AvailabilityTable } from "./AvailabilityTable";
import { Luck } from "./Luck";
import { UpgradeList } from "./UpgradeList";

export function PlanningView({ state, facts: { description } }: ViewProps): JSX.Element {
  if (!includes(state, "planning")) {
    return (
      <Include state={state} part="planning">
        Work out availability, upgrades and other traffic. On a network of this size that takes minutes.
      </Include>
    );
  }
  return (
    <div class="columns">
      <AvailabilityTable state={state} defaults={description?.default_reliability} />
      <UpgradeList state={state} />
      <Luck state={state} />
    </div>
  );
}
