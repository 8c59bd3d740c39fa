// How much can it carry?
import type { ComponentChildren, JSX } from "preact";
import type { Plan } from "../core";
import { recoveryOf } from "../results/analysis";
import { current, MAIN_SCHEMES } from "../results/plans";
import type { State } from "../state/state";
import { store } from "../state/store";
import { ALPHA_MEANS, beats, duration, figure, methodOf, percent, ROUTING_NAMES, SCHEME_NAMES } from "../words";
import { SchemeName, SearchLonger, Unprotectable } from "./parts";

/** Two searches of one problem may differ by about this factor. */
const CLOSE = 1.05;

function Verdict({ ahead, behind }: { ahead: Plan; behind: Plan }): JSX.Element {
  const [winner, loser] = [<SchemeName key="a" scheme={ahead.scheme} />, <SchemeName key="b" scheme={behind.scheme} />];
  if (ahead.alpha === 0) return <>No plan was found that guarantees this traffic, under either scheme.</>;
  if (behind.alpha === 0)
    return (
      <>
        {winner} guarantees α = {figure(ahead.alpha)}; no plan was found for {loser}.
      </>
    );

  const values = `α = ${figure(ahead.alpha)} against ${figure(behind.alpha)}`;
  if (Math.max(ahead.bound, behind.bound) <= behind.alpha * (1 + 1e-5)) {
    return (
      <>
        {winner} and {loser} guarantee the same traffic here: α = {figure(ahead.alpha)}.
      </>
    );
  }
  if (!beats(ahead, behind) && ahead.alpha > CLOSE * behind.alpha) {
    return (
      <>
        {winner} leads with {values} for {loser}, though the bounds do not prove that it must.
      </>
    );
  }
  if (!beats(ahead, behind)) {
    return (
      <>
        Too close to call: {winner} reaches {values} for {loser}, but their gaps to the bound overlap.
      </>
    );
  }
  return (
    <>
      {winner} guarantees {percent(ahead.alpha / behind.alpha - 1)} more traffic than {loser}: {values}.
    </>
  );
}

function routings(wdm: Plan, ip: Plan): string {
  const [first, second] = [wdm, ip].map(({ routing }) => ROUTING_NAMES[routing ?? "flow"]);
  return first === second ? `Routing is by ${first}.` : `Routing is by ${first} for WDM, and by ${second} for IP.`;
}

function quality(wdm: Plan, ip: Plan): string {
  const near = ({ status, gap = 0 }: Plan): string =>
    status === "optimal"
      ? "optimal"
      : status === "optimal-for-model"
        ? "the best that its ILP allows"
        : `${percent(gap)} below its bound`;
  if (wdm.alpha === 0 || ip.alpha === 0) return "";
  return near(wdm) === near(ip)
    ? `Each plan is ${near(wdm)}.`
    : `The WDM plan is ${near(wdm)}, and the IP plan ${near(ip)}.`;
}

/** Why there is no plan: a proof, or else a search that gave up. */
function excuse({ scheme, alpha, bound, limit, note }: Plan): string {
  if (alpha > 0) return "";
  return bound === 0 && limit
    ? `${SCHEME_NAMES[scheme]} is ruled out by ${limit.place}: ${limit.reason}.`
    : `${SCHEME_NAMES[scheme]}: ${note ?? "No plan was found."}`;
}

function limits(wdm: Plan, ip: Plan): string {
  if (wdm.alpha === 0 || ip.alpha === 0) return `${excuse(wdm)} ${excuse(ip)}`;
  if (!wdm.limit || !ip.limit) return "";
  if (wdm.limit.place === ip.limit.place) return `Both bounds are set by ${wdm.limit.place}.`;
  return `The bound for WDM is set by ${wdm.limit.place}, and for IP by ${ip.limit.place}.`;
}

function speeds(state: State): string {
  const [wdm, ip] = MAIN_SCHEMES.map((scheme) => recoveryOf(state, current(state, scheme))?.mean_ms);
  if (wdm && ip) return `After a cut, WDM recovers in ${duration(wdm)} on average and IP in ${duration(ip)}.`;
  const only = wdm || ip;
  return only ? `After a cut, ${wdm ? "WDM" : "IP"} recovers in ${duration(only)} on average.` : "";
}

/** What stands under any sentence about the two plans: the terms, and on request the proof. */
export function PlansAnswer({
  state,
  question,
  sentence,
  children,
}: {
  state: State;
  /** Shown until there is a sentence. */
  question: string;
  sentence: ComponentChildren;
  children: ComponentChildren;
}): JSX.Element {
  const points = MAIN_SCHEMES.map((scheme) => current(state, scheme));
  const [wdm, ip] = points.map((point) => point.plan);
  const errors = [...new Set(points.flatMap((point) => point.error ?? []))];
  const final = points.every((point) => point.final || point.error || point.plan?.status === "optimal");
  const { settings } = state;
  const opened = Object.values(settings.opened);
  const hasGap = [wdm, ip].some((plan) => plan && plan.bound > 0 && !plan.status.startsWith("optimal"));
  const lacksPlan = wdm?.alpha === 0 || ip?.alpha === 0;
  return (
    <section class="answer" aria-label="Answer" aria-live="polite" aria-busy={!final}>
      <p class={sentence ? "verdict" : "verdict waiting"}>
        {sentence || question}
        {sentence && !final && " Still searching…"}
      </p>
      <p class="terms">
        {children} WDM protection switches light to backup routes; IP restoration lets routers find a way round.
      </p>
      {wdm && ip && lacksPlan && <p>{limits(wdm, ip)}</p>}
      <details>
        <summary>How sure, and how fast?</summary>
        {wdm && ip
          ? `${routings(wdm, ip)} ${quality(wdm, ip)} ${lacksPlan ? "" : limits(wdm, ip)} ${speeds(state)} `
          : ""}
        A bound is an α that no plan can pass.{" "}
        {final && hasGap && settings.method !== "heuristic" && <SearchLonger state={state} />}
      </details>
      {opened.length > 0 && (
        <p class="note">
          {opened.some(({ method }) => method === "by hand") ? "Opened" : "From a file"}, and verified:{" "}
          {opened.map((plan) => `${SCHEME_NAMES[plan.scheme]} (${methodOf(plan)})`).join("; ")}.{" "}
          <button type="button" class="link" onClick={() => store.configure({ opened: {} })}>
            Back to computed plans
          </button>
        </p>
      )}
      {wdm?.unprotectable && <Unprotectable demands={wdm.unprotectable} rest="α covers the rest" />}
      {errors.map((error) => (
        <p key={error} class="fault">
          {error}
        </p>
      ))}
    </section>
  );
}

export function Answer({ state }: { state: State }): JSX.Element {
  const [wdm, ip] = MAIN_SCHEMES.map((scheme) => current(state, scheme).plan);
  return (
    <PlansAnswer
      state={state}
      question="How much traffic can this network guarantee after any one fiber cut?"
      sentence={
        wdm && ip && (wdm.alpha >= ip.alpha ? <Verdict ahead={wdm} behind={ip} /> : <Verdict ahead={ip} behind={wdm} />)
      }
    >
      {ALPHA_MEANS}
    </PlansAnswer>
  );
}
