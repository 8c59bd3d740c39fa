// What the core says of a design by hand.
import type { Draft, Hint, Path, Plan, Review, Scheme } from "../core";
import { type Answer, engine } from "../engine/engine";
import type { State } from "../state/state";
import { type Point, solvedBy } from "./plans";
import { toSolve } from "./variants";

const NONE: Path[] = [];

export const draftOf = ({ settings, view }: State, scheme: Scheme = view.scheme): Draft => ({
  scheme,
  routing: settings.routing,
  lightpaths: settings.designs?.[scheme] ?? NONE,
});

export const reviewOf = (state: State): Answer<Review> =>
  engine.ask("review", 1, "reviewDraft", toSolve(state.scenario), draftOf(state));

export const hintOf = (state: State): Answer<Hint | null> =>
  engine.ask("review", 3, "hintFor", toSolve(state.scenario), draftOf(state));

export const finishedPlanOf = (state: State): Answer<Plan> =>
  engine.ask("review", 4, "planOfDraft", toSolve(state.scenario), draftOf(state));

/** For one leg of the lightpath at `place`, if the design were `lightpaths`. */
export const freeWavelengthsOf = (
  state: State,
  lightpaths: Path[],
  place: number,
  isBackup: boolean,
): number[] | undefined =>
  engine.ask(
    "analysis",
    0,
    "freeWavelengths",
    toSolve(state.scenario),
    { ...draftOf(state), lightpaths },
    place,
    isBackup,
  ).value;

export const bestKnown = (state: State): Point => solvedBy(state, state.view.scheme, "optimize");
