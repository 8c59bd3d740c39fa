// The goal of the step that is being written.
import type { JSX } from "preact";
import type { Goal, Scheme } from "../core";
import { tidy } from "../state/edits";
import { MAX_WAVELENGTHS } from "../state/state";
import { entries, NumberField, Select } from "../ui/fields";
import { SCHEME_NAMES } from "../words";
import { QUANTITIES } from "./goalWords";

const KINDS: Record<Goal["kind"], string> = {
  alpha: "Reach an α",
  wavelengths: "Use few wavelengths",
  cost: "Cost less than",
  predict: "Predict a result",
  number: "Predict a number that I give",
};

const usualGoals = (scheme: Scheme): Record<Goal["kind"], Goal> => ({
  alpha: { kind: "alpha", scheme, at_least: 1 },
  wavelengths: { kind: "wavelengths", scheme, at_most: 2 },
  cost: { kind: "cost", scheme, below: 100 },
  predict: { kind: "predict", scheme, of: "alpha", within: 0.1 },
  number: { kind: "number", value: 1, within: 0.1 },
});

interface Props {
  goal: Goal | undefined;
  /** For a new goal. */
  scheme: Scheme;
  onChange: (goal: Goal | undefined) => void;
}

export function GoalFields({ goal, scheme, onChange }: Props): JSX.Element {
  const positive = { min: 1e-9, max: 1e12 };
  return (
    <div class="controls">
      <Select
        label="Goal"
        value={goal?.kind ?? ""}
        options={[["", "None"], ...entries(KINDS)]}
        onChange={(kind) => onChange(kind === "" ? undefined : usualGoals(scheme)[kind])}
      />
      {goal && goal.kind !== "number" && (
        <Select
          label="Under"
          value={goal.scheme}
          options={entries(SCHEME_NAMES)}
          onChange={(scheme) => onChange({ ...goal, scheme })}
        />
      )}
      {goal?.kind === "alpha" && (
        <NumberField
          label="At least"
          {...positive}
          value={goal.at_least}
          onChange={(at_least) => onChange({ ...goal, at_least })}
        />
      )}
      {goal?.kind === "wavelengths" && (
        <NumberField
          label="At most"
          min={1}
          max={MAX_WAVELENGTHS}
          step={1}
          value={goal.at_most}
          onChange={(at_most) => onChange({ ...goal, at_most })}
        />
      )}
      {goal?.kind === "cost" && (
        <NumberField
          label="Less than"
          {...positive}
          value={goal.below}
          onChange={(below) => onChange({ ...goal, below })}
        />
      )}
      {goal?.kind === "predict" && (
        <Select
          label="Result"
          value={goal.of}
          options={entries(QUANTITIES)}
          onChange={(of) => onChange({ ...goal, of })}
        />
      )}
      {goal?.kind === "number" && (
        <NumberField
          label="The number"
          min={-1e12}
          max={1e12}
          value={goal.value}
          onChange={(value) => onChange({ ...goal, value })}
        />
      )}
      {goal && "within" in goal && (
        <NumberField
          label="To within, %"
          min={0}
          max={100}
          value={tidy(100 * goal.within)}
          onChange={(share) => onChange({ ...goal, within: share / 100 })}
        />
      )}
    </div>
  );
}
