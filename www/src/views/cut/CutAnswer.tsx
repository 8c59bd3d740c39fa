// What happens at a cut?
import type { JSX } from "preact";
import { MAIN_SCHEMES } from "../../results/plans";
import { duration, figure, percent } from "../../words";
import { PlansAnswer } from "../Answer";
import { SchemeName } from "../parts";
import type { ViewProps } from "../props";
import { cutOf, type Response, responseOf, slowestOf } from "./response";

function outcome(response: Response): string {
  const [slowest, { plan, situation }] = [slowestOf(response), response];
  const lost = situation?.loads.disconnected ? `loses ${percent(situation.loads.disconnected)} of the traffic` : "";
  if (plan?.alpha === 0) return "has no plan";
  if (slowest === undefined) return lost || "has nothing to recover";
  return `recovers in ${duration(slowest)}${lost && ` but ${lost}`}`;
}

export function CutAnswer({ state, facts: { description } }: ViewProps): JSX.Element {
  const cut = cutOf(state, description);
  const [wdm, ip] = MAIN_SCHEMES.map((scheme) => responseOf(state, scheme, cut));
  const sentence = wdm?.situation && ip?.situation && cut.length > 0 && (
    <>
      After the loss of {cut.map((index) => description?.failures[index]?.name).join(" and ")},{" "}
      <SchemeName scheme="wdm" /> {outcome(wdm)}, and <SchemeName scheme="ip" /> {outcome(ip)}.
    </>
  );
  return (
    <PlansAnswer state={state} question="How fast is the traffic back after a fiber is cut?" sentence={sentence}>
      After any one failure they still carry α = {figure(wdm?.plan?.alpha)} and {figure(ip?.plan?.alpha)} times the
      traffic.
    </PlansAnswer>
  );
}
