// The settings that matter most, and under a fold the rest.
import type { ComponentChildren, JSX } from "preact";
import type { Routing, Scenario, TrafficGenerator } from "../core";
import { isLocked } from "../state/locks";
import { MAX_SEED, MAX_WAVELENGTHS, type Settings, type State } from "../state/state";
import { store } from "../state/store";
import { entries, NumberField, Select } from "../ui/fields";
import { METHOD_NAMES, ROUTING_NAMES } from "../words";

type Transceivers = Scenario["transceivers"];

export const transceiversOf = (text: string): Transceivers => (text === "unlimited" ? text : Number(text));

export const transceiverOptions = (counts: (Transceivers | undefined)[]): [string, string][] =>
  [...new Set([...counts, 1, 2, 3, 4, "unlimited"].flatMap((count) => (count === undefined ? [] : String(count))))]
    .sort((a, b) => a.localeCompare(b, "en", { numeric: true }))
    .map((count) => [count, count]);

function GeneratorFields({ traffic }: { traffic: TrafficGenerator }): JSX.Element {
  const change = (fields: Partial<TrafficGenerator>): void => store.edit({ traffic: { ...traffic, ...fields } });
  return (
    <fieldset class="controls" disabled={isLocked("traffic")}>
      {traffic.generator === "paper" && (
        <>
          <NumberField
            label="Share of quiet pairs, f"
            hint="They send up to 1 channel"
            value={traffic.f}
            min={0}
            max={1}
            step={0.05}
            onChange={(f) => change({ f })}
          />
          <NumberField
            label="Busy pairs’ limit, H"
            hint="The rest send up to this"
            value={traffic.h}
            min={1}
            max={1e6}
            onChange={(h) => change({ h })}
          />
        </>
      )}
      <NumberField
        label="Traffic seed"
        hint="Another random draw"
        value={traffic.seed}
        min={0}
        max={MAX_SEED}
        step={1}
        onChange={(seed) => change({ seed })}
      />
    </fieldset>
  );
}

/** Only Optimize can search for weights, so choosing a routing may change the method. */
export function RoutingField({ settings: { method, routing } }: { settings: Settings }): JSX.Element {
  const used = method === "optimize" ? routing : method === "heuristic" ? "shortest" : "flow";
  return (
    <fieldset disabled={isLocked("method")}>
      <Select
        label="Routing"
        hint="How routers spread the traffic"
        value={used}
        options={[...new Set<Routing>(["flow", "igp", used])].map((option) => [option, ROUTING_NAMES[option]])}
        onChange={(chosen) =>
          chosen !== "shortest" && store.configure({ routing: chosen, method: "optimize", opened: {} })
        }
      />
    </fieldset>
  );
}

export function WavelengthsField({ scenario }: { scenario: Scenario }): JSX.Element {
  return (
    <fieldset disabled={isLocked("wavelengths")}>
      <NumberField
        label="Wavelengths, W"
        hint="Colours of light on a fiber"
        value={scenario.wavelengths}
        min={1}
        max={MAX_WAVELENGTHS}
        step={1}
        onChange={(wavelengths) => store.edit({ wavelengths })}
      />
    </fieldset>
  );
}

export function TransceiversField({ scenario }: { scenario: Scenario }): JSX.Element {
  return (
    <fieldset disabled={isLocked("transceivers")}>
      <Select
        label="Transceivers per wavelength"
        hint="Lasers and receivers at a node"
        value={String(scenario.transceivers)}
        options={transceiverOptions([scenario.transceivers])}
        onChange={(count) => store.edit({ transceivers: transceiversOf(count) })}
      />
    </fieldset>
  );
}

export function MoreSettings({
  scenario,
  children,
}: {
  scenario: Scenario;
  children?: ComponentChildren;
}): JSX.Element | null {
  const generator = !Array.isArray(scenario.traffic) && scenario.traffic.generator !== "uniform" && scenario.traffic;
  if (!generator && !children) return null;
  return (
    <details class="more">
      <summary>More settings</summary>
      <div class="controls">
        {children}
        {generator && <GeneratorFields traffic={generator} />}
      </div>
    </details>
  );
}

export function Controls({ state: { scenario, settings } }: { state: State }): JSX.Element {
  return (
    <fieldset class="controls wide" aria-label="Settings">
      <WavelengthsField scenario={scenario} />
      <TransceiversField scenario={scenario} />
      <RoutingField settings={settings} />
      <MoreSettings scenario={scenario}>
        <fieldset disabled={isLocked("method")}>
          <Select
            label="Method"
            hint="How plans are found"
            value={settings.method}
            options={entries(METHOD_NAMES)}
            onChange={(method) => store.configure({ method })}
          />
        </fieldset>
      </MoreSettings>
    </fieldset>
  );
}
