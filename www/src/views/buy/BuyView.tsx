import type { JSX } from "preact";
import { CostGrowth } from "../../charts/CostGrowth";
import { CostRecovery } from "../../charts/CostRecovery";
import { boughtIn, offerFor } from "../../results/builds";
import { isLocked } from "../../state/locks";
import { Fold } from "../../ui/Fold";
import { Stage } from "../../ui/Stage";
import { TrafficEditor } from "../edit/TrafficEditor";
import type { PanelProps } from "../props";
import { BuildMap } from "./BuildMap";
import { Catalogue } from "./Catalogue";
import { CostTable } from "./CostTable";
import { Materials } from "./Materials";
import { SpectrumGrid } from "./SpectrumGrid";

export function BuyView({ state, facts: { description, positions, traffic }, controls }: PanelProps): JSX.Element {
  const [{ scenario }, offer] = [state, offerFor(state, state.view.scheme)];
  const [build, equipment] = [boughtIn(offer), scenario.equipment ?? description?.default_equipment];
  return (
    <div class="columns">
      <Stage picture={<BuildMap state={state} offer={offer} positions={positions} />}>
        <CostTable state={state} />
        {controls}
      </Stage>
      <Fold name="materials">{build && <Materials state={state} offer={offer} build={build} />}</Fold>
      <Fold name="spectrum">
        {equipment && <SpectrumGrid scenario={scenario} build={build} slots={equipment.slots} />}
      </Fold>
      <Fold name="speed">
        <CostRecovery state={state} />
      </Fold>
      <Fold name="growth">
        <CostGrowth state={state} />
      </Fold>
      {equipment && !isLocked("equipment") && (
        <Fold name="catalogue">
          <Catalogue scenario={scenario} equipment={equipment} />
        </Fold>
      )}
      {!isLocked("traffic") && (
        <Fold name="traffic">
          <TrafficEditor scenario={scenario} matrix={traffic} unit="gbps" />
        </Fold>
      )}
    </div>
  );
}
