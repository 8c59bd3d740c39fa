// What the design guarantees, what hurts it most, and how the best known plan does.
import type { JSX } from "preact";
import { useRef } from "preact/hooks";
import type { Description, Review, Scenario } from "../../core";
import { bestKnown, draftOf, reviewOf } from "../../results/designs";
import { ALPHA_MEANS, counted, figure, ROUTING_NAMES, SCHEME_WORDS } from "../../words";
import { SchemeName } from "../parts";
import type { ViewProps } from "../props";

const MOST_NAMED = 3;

function named({ nodes }: Scenario, demands: [number, number][]): string {
  const names = demands.slice(0, MOST_NAMED).map(([from, to]) => `${nodes[from]?.name} → ${nodes[to]?.name}`);
  const rest = demands.length - names.length;
  return new Intl.ListFormat("en-GB").format(rest > 0 ? [...names, `${rest} more`] : names);
}

function troubles(
  scenario: Scenario,
  { failures }: Description,
  { unserved, worst, held }: Review,
  survives: boolean,
): string {
  const parts = unserved.length > 0 ? [`Nothing yet carries ${named(scenario, unserved)}.`] : [];
  const loss = worst && `The loss of ${failures[worst.failure]?.name}`;
  if (worst?.stranded.length) parts.push(`${loss} hurts most: it strands ${named(scenario, worst.stranded)}.`);
  else if (worst?.lowers_alpha) parts.push(`${loss} hurts most, but strands nothing.`);
  else if (worst) parts.push(`${loss} hits most, ${counted(worst.hit.length, "lightpath")}, but strands nothing.`);
  const isCarried = unserved.length === 0 && !(survives && worst?.stranded.length);
  if (isCarried && held.length > 0) parts.push(`Full lightpaths hold back ${named(scenario, held)}.`);
  return parts.join(" ");
}

export function DesignAnswer({ state, facts: { description } }: ViewProps): JSX.Element {
  const [{ scheme, routing }, { value, error }, best] = [draftOf(state), reviewOf(state), bestKnown(state)];
  // The last review stands, greyed, while the next is made, so that the map does not jump under the pointer.
  const last = useRef<Review | undefined>(undefined);
  last.current = error ? undefined : (value ?? last.current);
  const review = last.current;
  const lead = value && best.plan && best.final ? value.alpha / best.plan.alpha - 1 : Number.NaN;
  const verdict =
    lead > 1e-4
      ? "That beats the best known plan, with"
      : lead > -1e-4
        ? "So does the best known plan:"
        : "The best known plan has";
  const leftOut = review?.faults.length ? " Lightpaths that are unfinished or break a rule do not count." : "";
  return (
    <section class="answer steady" aria-label="Answer" aria-live="polite" aria-busy={!value && !error}>
      <p class={value ? "verdict" : "verdict waiting"}>
        Your <SchemeName scheme={scheme} /> design guarantees α = {figure(review?.alpha)}. {verdict}{" "}
        {figure(best.plan?.alpha)}
        {best.final ? "." : " so far."}
      </p>
      <p class={value ? undefined : "terms"}>
        {review && description && troubles(state.scenario, description, review, !SCHEME_WORDS[scheme].outage)}
        {leftOut}
      </p>
      <p class="terms">
        {SCHEME_WORDS[scheme].outage ? "α is the multiple of the traffic that fits while nothing fails." : ALPHA_MEANS}{" "}
        Routing is by {ROUTING_NAMES[routing]}.
      </p>
      {error && <p class="fault">{error}</p>}
    </section>
  );
}
