// The core checks the scenario of a link or of a lesson's step. Its settings and view are checked here.
import type { Lesson, Shared } from "../core";
import { METHOD_NAMES, SCHEME_NAMES } from "../words";
import {
  FOLDS,
  initialState,
  MAX_LONGER,
  MAX_SEED,
  MAX_SEEDS,
  MAX_STARTS,
  MAX_STEPS,
  type Settings,
  type State,
  TABS,
  type View,
} from "./state";

type Test = (value: unknown) => boolean;

const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);
const whole =
  (most: number): Test =>
  (value) =>
    Number.isInteger(value) && Number(value) >= 0 && Number(value) <= most;
const amount: Test = (value) => typeof value === "number" && value >= 0;
const keyOf =
  (record: object): Test =>
  (value) =>
    typeof value === "string" && Object.hasOwn(record, value);
const listOf =
  (test: Test, most: number): Test =>
  (value) =>
    Array.isArray(value) && value.length <= most && value.every(test);
const recordOf =
  (test: Test): Test =>
  (value) =>
    isRecord(value) && Object.values(value).every(test);

const byScheme: Test = (value) =>
  isRecord(value) && Object.entries(value).every(([scheme, plan]) => isRecord(plan) && plan.scheme === scheme);

const isLeg: Test = (value) => isRecord(value) && listOf(whole(1e4), 1e3)(value.fibers) && whole(1e4)(value.wavelength);
const isPath: Test = (value) =>
  isRecord(value) &&
  [value.from, value.to].every((name) => typeof name === "string") &&
  [value.primary, value.backup ?? value.primary].every(isLeg) &&
  amount(value.weight ?? 1);

const SETTINGS: Record<keyof Settings, Test> = {
  method: keyOf(METHOD_NAMES),
  seed: whole(MAX_SEED),
  longer: whole(MAX_LONGER),
  reroute: (value) => value === "all" || value === "spare",
  routing: (value) => value === "flow" || value === "igp",
  two_way: (value) => typeof value === "boolean",
  starts: (value) => whole(MAX_STARTS)(value) && value !== 0,
  timing: recordOf(amount),
  reliability: recordOf(amount),
  planning: (value) => recordOf(amount)(value) && whole(MAX_SEEDS)((value as Settings["planning"]).seeds ?? 0),
  include: recordOf((value) => typeof value === "boolean"),
  assigned: keyOf(SCHEME_NAMES),
  // The core verifies these before they are shown.
  opened: byScheme,
  builds: byScheme,
  designs: (value) => recordOf(listOf(isPath, 1e5))(value) && Object.keys(value as object).every(keyOf(SCHEME_NAMES)),
};

const VIEW: Record<keyof View, Test> = {
  tab: keyOf(TABS),
  scheme: keyOf(SCHEME_NAMES),
  cut: listOf(whole(1e4), 2),
  lightpath: whole(1e6),
  demand: (value) => listOf(whole(1e3), 2)(value) && (value as unknown[]).length === 2,
  node: whole(1e3),
  unfolded: listOf(keyOf(FOLDS), 100),
  alpha: amount,
  step: whole(1e7),
  lesson: (value) =>
    isRecord(value) &&
    typeof value.id === "string" &&
    whole(MAX_STEPS)(value.page) &&
    [undefined, "writing", "trying"].includes(value.mode as string),
};

function checked<T extends object>(part: string, given: unknown, tests: Record<keyof T, Test>, defaults: T): T {
  const fields = Object.entries(isRecord(given) ? given : {});
  for (const [name, value] of fields) {
    if (!keyOf(tests)(name) || !tests[name as keyof T](value)) {
      throw new Error(`${part}.${name} is not one that this Fibercut knows; it may come from a newer copy`);
    }
  }
  return { ...defaults, ...Object.fromEntries(fields) };
}

export function restore({ scenario, settings, view, lesson, work }: Shared, place = ""): State {
  if (lesson) checkSteps(lesson);
  return {
    scenario,
    settings: checked(`${place}settings`, settings, SETTINGS, initialState.settings),
    view: checked(`${place}view`, view, VIEW, initialState.view),
    lesson,
    work,
  };
}

export function checkSteps({ steps }: Lesson): void {
  for (const [index, step] of steps.entries()) restore(step, `steps[${index}].`);
}
