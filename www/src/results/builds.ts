// Which builds the page asks for, and what follows from them.
import type { Availability, Build, Footprint, Quote, Recovery, Request, Scenario, Scheme, Stage } from "../core";
import { engine } from "../engine/engine";
import type { State } from "../state/state";
import { SCHEMES } from "../words";
import { toBuild } from "./variants";

export interface Offer {
  scheme: Scheme;
  scenario: Scenario;
  /** The cheapest verified build so far, or the reason that there is none. */
  build: Build | undefined;
  final: boolean;
  error: string | undefined;
}

/** The multiples of the traffic in the chart of growth. */
const GROWTH = [0.25, 0.5, 1, 2, 4, 8];
/** Lower goes first: a first build for every scheme comes before all else. */
const PRIORITY = { first: 0.05, quick: 0.1, full: 0.5, availability: 6, growth: 7 };

const requestFor = ({ settings: { seed, routing } }: State, scheme: Scheme, longer = 0): Request => ({
  scheme,
  search: { seed, routing, longer },
});

const costOf = (build: Build | undefined): number => build?.cost ?? Number.POSITIVE_INFINITY;

/** A later pass has the tighter bound, so it wins a tie. */
const cheaper = (known: Build | undefined, next: Build | undefined): Build | undefined =>
  next && costOf(next) <= costOf(known) ? next : known;

export function offerFor(state: State, scheme: Scheme): Offer {
  const [scenario, opened] = [toBuild(state.scenario), state.settings.builds?.[scheme]];
  if (opened) {
    const { value, error } = engine.ask("analysis", 0, "adoptBuild", scenario, opened);
    return { scheme, scenario, build: value, final: value !== undefined, error };
  }
  const first = engine.ask("search", PRIORITY.first, "firstBuild", scenario, requestFor(state, scheme));
  let offer: Offer = { scheme, scenario, build: first.value, final: first.value !== undefined, error: first.error };
  for (let pass = -1; pass <= state.settings.longer && offer.final && offer.build?.status !== "optimal"; pass++) {
    const [isQuick, request] = [pass < 0, requestFor(state, scheme, Math.max(0, pass))];
    const priority = isQuick ? PRIORITY.quick : PRIORITY.full;
    const { value, progress, error } = engine.ask("search", priority, "buildPass", scenario, request, isQuick);
    offer = { ...offer, build: cheaper(offer.build, value ?? progress?.build), final: value !== undefined, error };
  }
  return offer;
}

export const offersOf = (state: State): Offer[] => SCHEMES.map((scheme) => offerFor(state, scheme));

export const quoteOf = ({ scheme, cost, cost_bound }: Build): Quote => ({ scheme, cost, cost_bound });

/** An offer's build, if it has lightpaths. */
export const boughtIn = ({ build }: Offer): Build | undefined => (build?.status === "no-plan" ? undefined : build);

export function footprintOf(offer: Offer): Footprint | undefined {
  const build = boughtIn(offer);
  return build && engine.ask("analysis", 1, "footprint", offer.scenario, build).value;
}

export function recoveryOfBuild({ settings }: State, offer: Offer): Recovery | undefined {
  const build = boughtIn(offer);
  return build && engine.ask("analysis", 2, "recovery", offer.scenario, build, settings.timing).value;
}

/** Waits for the final build, since this takes a flow for each pair of failures. */
export function availabilityOfBuild({ settings }: State, offer: Offer): Availability | undefined {
  const build = offer.final ? boughtIn(offer) : undefined;
  return (
    build &&
    engine.ask("search", PRIORITY.availability, "availability", offer.scenario, build, 1, settings.reliability).value
  );
}

/** The stages that are known. Today's traffic has the page's own builds, and the others a quick look each. */
export function growthOf(state: State, schemes: Scheme[]): Stage[] {
  return GROWTH.flatMap((factor) => {
    const builds = schemes.map((scheme) =>
      factor === 1
        ? offerFor(state, scheme).build
        : engine.ask(
            "search",
            PRIORITY.growth + factor,
            "buildPass",
            toBuild(state.scenario, factor),
            requestFor(state, scheme),
            true,
          ).value,
    );
    return builds.every((build) => build !== undefined) ? [{ factor, quotes: builds.map(quoteOf) }] : [];
  });
}
