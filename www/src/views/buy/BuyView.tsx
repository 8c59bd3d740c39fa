import type { JSX } from "preact";
import { CostGrowth } from "../../charts/CostGrowth";
import { CostRecovery } from "../../charts/CostRecovery";
import { isLocked } from "../../embed/options";
import { boughtIn, offerFor } from "../../results/builds";
import { Fold } from "../../ui/Fold";
import { TrafficEditor } from "../edit/TrafficEditor";
import type { ViewProps } from "../props";
import { BuildMap } from "./BuildMap";
import { Catalogue } from "./Catalogue";
import { CostTable } from "./CostTable";
import { Materials } from "./Materials";
import { SpectrumGrid } from "./SpectrumGrid";

export function BuyView({ state, facts: { description, positions, traffic } }: ViewProps): JSX.Element {
  const [{ scenario }, offer] = [state, offerFor(state, state.view.scheme)];
  const [build, equipment] = [boughtIn(offer), scenario.equipment ?? description?.default_equipment];
  return (
    <div class="columns">
      <CostTable state={state} />
      <BuildMap state={state} offer={offer} positions={positions} />
      {equipment && <SpectrumGrid scenario={scenario} build={build} slots={equipment.slots} />}
      <CostRecovery state={state} />
      <CostGrowth state={state} />
      {build && <Materials state={state} offer={offer} build={build} />}
      {equipment && !isLocked("equipment") && (
        <Fold title="Catalogue: transponders, modes and prices">
          <Catalogue scenario={scenario} equipment={equipment} />
        </Fold>
      )}
      {!isLocked("traffic") && (
        <Fold title="Traffic, in Gbit/s">
          <TrafficEditor scenario={scenario} matrix={traffic} unit="gbps" />
        </Fold>
      )}
    </div>
  );
}
