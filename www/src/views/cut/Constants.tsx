import type { JSX } from "preact";
import type { Description, Timing } from "../../core";
import { store } from "../../state/store";
import { entries, NumberField, Select } from "../../ui/fields";

const LABELS: Record<keyof Timing, string> = {
  wdm_detect: "WDM: detect, F (ms)",
  wdm_process: "WDM: message, D (ms)",
  cross_connect: "Cross-connect, C (ms)",
  settle: "Amplifiers settle, S (ms)",
  ip_detect: "IP: detect, F (ms)",
  ip_process: "IP: message, D (ms)",
  fast_reroute: "Fast reroute (ms)",
  recompute: "Recompute routes, R (ms)",
  us_per_km: "Light in fiber (µs per km)",
  hop: "P with no length (ms)",
};

export function TimingSet({ timing, description }: { timing: Timing; description: Description }): JSX.Element {
  const { default_timing: paper, todays_timing: today } = description;
  const isSet = (set: Timing): boolean =>
    entries(LABELS).every(([name]) => (timing[name] ?? paper[name]) === set[name]);
  const value = isSet(paper) ? "paper" : isSet(today) ? "today" : "own";
  const options = entries({ paper: "2002 (the paper)", today: "today", own: "your own" });
  return (
    <Select
      label="Timings"
      value={value}
      options={options.filter(([option]) => option !== "own" || value === "own")}
      onChange={(set) => store.configure({ timing: set === "today" ? today : {} })}
    />
  );
}

export function Constants({ timing, defaults }: { timing: Timing; defaults: Timing }): JSX.Element {
  const withoutFastReroute = (): void => {
    const { fast_reroute: _, ...rest } = timing;
    store.configure({ timing: rest });
  };
  return (
    <div class="figure">
      <div class="row">
        {entries(LABELS).map(([name, label]) => (
          <NumberField
            key={name}
            label={label}
            value={timing[name] ?? defaults[name]}
            {...(name === "fast_reroute" && { placeholder: "none", onClear: withoutFastReroute })}
            min={0}
            max={1e6}
            onChange={(value) => store.configure({ timing: { ...timing, [name]: value } })}
          />
        ))}
        <button type="button" onClick={() => store.configure({ timing: {} })}>
          Use the paper’s
        </button>
      </div>
    </div>
  );
}
