import type { JSX } from "preact";
import { LoadFactor } from "../charts/LoadFactor";
import { NonPremium } from "../charts/NonPremium";
import { RecoveryChart, RecoveryTable } from "../charts/RecoveryTimes";
import type { Description } from "../core";
import { Bottleneck, Strands } from "../map/layers";
import { NetworkMap } from "../map/NetworkMap";
import { current, MAIN_SCHEMES } from "../results/plans";
import type { State } from "../state/state";
import { store } from "../state/store";
import { Figure } from "../ui/Figure";
import { Segments } from "../ui/fields";
import { colorOf, SCHEME_NAMES } from "../words";

export function Overview({ state, description }: { state: State; description: Description }): JSX.Element {
  const { plan } = current(state, state.view.scheme);
  const color = colorOf(state.view.scheme);
  return (
    <div class="columns">
      <Figure
        title="Network"
        tools={<Segments label="Plan shown" value={state.view.scheme} options={MAIN_SCHEMES.map((scheme) => [scheme, SCHEME_NAMES[scheme]])} onChange={(scheme) => store.look({ scheme })} />}
        legend={[{ text: "Lightpaths", color, mark: "line" }, { text: "Bottleneck", color: "var(--highlight)", mark: "block" }]}
        note={plan?.limit && `The bottleneck is ${plan.limit.place}: ${plan.limit.reason}.`}
      >
        <NetworkMap
          label="The network"
          scenario={state.scenario}
          positions={description.positions}
          under={(canvas) => plan?.limit && <Bottleneck canvas={canvas} limit={plan.limit} />}
          over={(canvas) => plan && <Strands canvas={canvas} paths={plan.lightpaths} color={color} />}
        />
      </Figure>
      <div class="stack">
        <LoadFactor state={state} />
        <RecoveryChart state={state} />
      </div>
      <NonPremium state={state} />
      <RecoveryTable state={state} />
    </div>
  );
}
