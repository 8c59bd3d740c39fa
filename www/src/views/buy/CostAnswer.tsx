// The sentence that says what is cheapest.
import type { JSX } from "preact";
import { useRef } from "preact/hooks";
import type { Build, Verdict } from "../../core";
import { engine } from "../../engine/engine";
import { offersOf, quoteOf } from "../../results/builds";
import type { State } from "../../state/state";
import { store } from "../../state/store";
import { SCHEME_NAMES } from "../../words";
import { SearchLonger, Unprotectable } from "../parts";

/** One sentence for the schemes that are ruled out alike. */
function obstacles(builds: Build[]): string[] {
  const why = ({ cost_bound, limit }: Build): string | undefined =>
    typeof cost_bound !== "number" && limit ? `${limit.place}: ${limit.reason}` : undefined;
  return [...new Set(builds.flatMap((build) => why(build) ?? []))].map((reason) => {
    const names = builds.filter((build) => why(build) === reason).map(({ scheme }) => SCHEME_NAMES[scheme]);
    return `${new Intl.ListFormat("en-GB").format(names)} ${names.length > 1 ? "are" : "is"} ruled out by ${reason}.`;
  });
}

export function CostAnswer({ state }: { state: State }): JSX.Element {
  const offers = offersOf(state);
  const builds = offers.flatMap(({ build }) => build ?? []);
  const final = offers.every((offer) => offer.final || offer.error);
  // The last sentence stands while that for a cheaper build is worded, so that it does not flicker.
  const said = useRef<Verdict | undefined>(undefined);
  said.current =
    builds.length === offers.length
      ? (engine.ask("instant", 0, "costVerdict", builds.map(quoteOf)).value ?? said.current)
      : undefined;
  const opened = Object.values(state.settings.builds ?? {});
  const leftOut = builds.find(({ unprotectable }) => unprotectable)?.unprotectable;
  return (
    <section class="answer" aria-label="Answer" aria-live="polite" aria-busy={!final}>
      {said.current ? (
        <>
          <p class="verdict">
            {said.current.headline}
            {!final && " Still searching…"}
          </p>
          <p>
            {[said.current.detail, ...obstacles(builds)].join(" ")}{" "}
            {final &&
              builds.some(({ status, cost_bound }) => status !== "optimal" && typeof cost_bound === "number") && (
                <SearchLonger state={state} />
              )}
          </p>
        </>
      ) : (
        <p class="verdict waiting">What must you buy so that all of the traffic survives any one failure?</p>
      )}
      {[...new Set(builds.flatMap(({ note }) => note ?? []))].map((note) => (
        <p key={note} class="note">
          {note}
        </p>
      ))}
      {opened.length > 0 && (
        <p class="note">
          From a file, and verified: {opened.map(({ scheme }) => SCHEME_NAMES[scheme]).join("; ")}.{" "}
          <button type="button" class="link" onClick={() => store.configure({ builds: undefined })}>
            Back to computed builds
          </button>
        </p>
      )}
      {leftOut && <Unprotectable demands={leftOut} rest="the builds are for the rest" />}
      {[...new Set(offers.flatMap(({ error }) => error ?? []))].map((error) => (
        <p key={error} class="fault">
          {error}
        </p>
      ))}
    </section>
  );
}
