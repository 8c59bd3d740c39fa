import type { JSX } from "preact";
import type { Timing } from "../../core";
import { store } from "../../state/store";
import { entries, NumberField } from "../../ui/fields";

const LABELS: Record<keyof Timing, string> = {
  wdm_detect: "WDM: detect, F (ms)",
  wdm_process: "WDM: message, D (ms)",
  cross_connect: "Cross-connect, C (ms)",
  ip_detect: "IP: detect, F (ms)",
  ip_process: "IP: message, D (ms)",
  recompute: "Recompute routes, R (ms)",
  us_per_km: "Light in fiber (µs per km)",
  hop: "P with no length (ms)",
};

export function Constants({ timing, defaults }: { timing: Timing; defaults: Timing }): JSX.Element {
  return (
    <details class="figure wide">
      <summary>Time constants</summary>
      <div class="row">
        {entries(LABELS).map(([name, label]) => (
          <NumberField
            key={name}
            label={label}
            value={timing[name] ?? defaults[name]}
            min={0}
            max={1e6}
            onChange={(value) => store.configure({ timing: { ...timing, [name]: value } })}
          />
        ))}
        <button type="button" onClick={() => store.configure({ timing: {} })}>
          Use the paper’s
        </button>
      </div>
    </details>
  );
}
