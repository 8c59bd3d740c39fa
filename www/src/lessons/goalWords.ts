import type { Goal, Quantity } from "../core";
import { counted, percent, SCHEME_NAMES } from "../words";

export const QUANTITIES: Record<Quantity, string> = {
  alpha: "α",
  recovery: "the mean recovery time in ms",
  wavelengths: "the fewest wavelengths",
  cost: "the cost",
};

export function goalText(goal: Goal): string {
  const margin = "within" in goal && goal.within > 0 ? `, to within ${percent(goal.within)}` : "";
  if (goal.kind === "number") return `Predict the number${margin}.`;
  const scheme = SCHEME_NAMES[goal.scheme];
  switch (goal.kind) {
    case "alpha":
      return `${scheme}: reach α = ${goal.at_least}.`;
    case "wavelengths":
      return `${scheme}: carry all of the traffic on at most ${counted(goal.at_most, "wavelength")}.`;
    case "cost":
      return `${scheme}: cost less than ${goal.below}.`;
    case "predict":
      return `${scheme}: predict ${QUANTITIES[goal.of]}${margin}.`;
  }
}
