import type { JSX } from "preact";
import { channelGbps, tidy } from "../../state/edits";
import { isLocked } from "../../state/locks";
import { store } from "../../state/store";
import { Check, NumberField, Select } from "../../ui/fields";
import { ROUTING_NAMES } from "../../words";
import { TimingSet } from "../cut/Constants";
import type { ViewProps } from "../props";

export function CostControls({
  state: { scenario, settings },
  facts: { traffic, description },
}: ViewProps): JSX.Element {
  const channels = traffic?.flat().reduce((sum, amount) => sum + amount, 0);
  return (
    <fieldset class="controls" aria-label="Settings">
      <fieldset disabled={isLocked("traffic") || !channels}>
        <NumberField
          label="All traffic, Gbit/s"
          value={channels && tidy(channels * channelGbps(scenario))}
          min={0.001}
          max={1e9}
          onChange={(total) => channels && store.edit({ version: 2, channel_gbps: total / channels })}
        />
      </fieldset>
      <fieldset disabled={isLocked("method")}>
        <Select
          label="Routing"
          value={settings.routing}
          options={(["flow", "igp"] as const).map((routing) => [routing, ROUTING_NAMES[routing]])}
          onChange={(routing) => store.configure({ routing, builds: undefined })}
        />
      </fieldset>
      {description && !isLocked("network") && <TimingSet timing={settings.timing} description={description} />}
      <fieldset class="beside-fields" disabled={isLocked("network")}>
        <Check checked={scenario.node_failures ?? false} onChange={(node_failures) => store.edit({ node_failures })}>
          Also survive the loss of a node
        </Check>
      </fieldset>
    </fieldset>
  );
}
