import type { JSX } from "preact";
import { Include } from "../../charts/LoadFactor";
import { includes } from "../../results/plans";
import type { PanelProps } from "../props";
import { AvailabilityTable } from "./AvailabilityTable";
import { Luck } from "./Luck";
import { UpgradeList } from "./UpgradeList";

export function PlanningView({ state, facts: { description }, controls }: PanelProps): JSX.Element {
  return (
    <div class="columns">
      {controls}
      {includes(state, "planning") ? (
        <>
          <AvailabilityTable state={state} defaults={description?.default_reliability} />
          <UpgradeList state={state} />
          <Luck state={state} />
        </>
      ) : (
        <div class="wide">
          <Include state={state} part="planning">
            Work out availability, upgrades and other traffic. On a network of this size that takes minutes.
          </Include>
        </div>
      )}
    </div>
  );
}
