// The sentence that answers the question.
import type { JSX } from "preact";
import type { Plan, Scheme } from "../core";
import { recoveryOf } from "../results/analysis";
import { current, MAIN_SCHEMES } from "../results/plans";
import type { State } from "../state/state";
import { counted, figure, percent, SCHEME_NAMES } from "../words";

const MOST_LISTED = 300;

export function SchemeName({ scheme }: { scheme: Scheme }): JSX.Element {
  return <strong class={`${scheme}-text`}>{SCHEME_NAMES[scheme]}</strong>;
}

function Verdict({ ahead, behind }: { ahead: Plan; behind: Plan }): JSX.Element {
  const [winner, loser] = [<SchemeName key="a" scheme={ahead.scheme} />, <SchemeName key="b" scheme={behind.scheme} />];
  if (ahead.alpha === 0) return <>No plan was found that guarantees this traffic, under either scheme.</>;
  if (behind.alpha === 0) return <>{winner} guarantees α = {figure(ahead.alpha)}; no plan was found for {loser}.</>;
  return (
    <>
      {winner} guarantees {percent(ahead.alpha / behind.alpha - 1)} more traffic than {loser}: α = {figure(ahead.alpha)} against {figure(behind.alpha)}.
    </>
  );
}

function limits(wdm: Plan, ip: Plan): string {
  if (!wdm.limit || !ip.limit) return "";
  if (wdm.limit.place === ip.limit.place) return `Both are limited by ${wdm.limit.place}.`;
  return `WDM is limited by ${wdm.limit.place}, and IP by ${ip.limit.place}.`;
}

function speeds(state: State): string {
  const [wdm, ip] = MAIN_SCHEMES.map((scheme) => recoveryOf(state, current(state, scheme))?.mean_ms?.toFixed(0));
  if (wdm && ip) return `After a cut, WDM recovers in ${wdm} ms on average and IP in ${ip} ms.`;
  return wdm || ip ? `After a cut, ${wdm ? "WDM" : "IP"} recovers in ${wdm ?? ip} ms on average.` : "";
}

function Unprotectable({ demands }: { demands: [string, string][] }): JSX.Element {
  const listed = demands.slice(0, MOST_LISTED).map(([from, to]) => `${from} → ${to}`);
  return (
    <details class="note">
      <summary>{counted(demands.length, "demand")} can be disconnected by one failure; α covers the rest.</summary>
      {listed.join(", ")}
      {demands.length > MOST_LISTED && ", and more. A saved plan lists them all."}
    </details>
  );
}

export function Answer({ state }: { state: State }): JSX.Element {
  const points = MAIN_SCHEMES.map((scheme) => current(state, scheme));
  const [wdm, ip] = points.map((point) => point.plan);
  const errors = [...new Set(points.flatMap((point) => point.error ?? []))];
  const final = points.every((point) => point.final || point.error);
  return (
    <section class="answer" aria-label="Answer" aria-live="polite" aria-busy={!final}>
      {wdm && ip ? (
        <>
          <p class="verdict">
            {!final && "So far: "}
            {wdm.alpha >= ip.alpha ? <Verdict ahead={wdm} behind={ip} /> : <Verdict ahead={ip} behind={wdm} />}
          </p>
          <p>
            {limits(wdm, ip)} {speeds(state)}
          </p>
          {wdm.unprotectable && <Unprotectable demands={wdm.unprotectable} />}
        </>
      ) : (
        <p class="verdict waiting">How much traffic can this network guarantee after any one fiber cut?</p>
      )}
      {errors.map((error) => (
        <p key={error} class="fault">
          {error}
        </p>
      ))}
    </section>
  );
}
