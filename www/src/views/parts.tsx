// What the answers to several questions have in common.
import type { JSX } from "preact";
import type { Scheme } from "../core";
import { isLocked } from "../state/locks";
import { MAX_LONGER, type State } from "../state/state";
import { store } from "../state/store";
import { counted, SCHEME_NAMES } from "../words";

const MOST_LISTED = 300;

export function SchemeName({ scheme }: { scheme: Scheme }): JSX.Element {
  return <strong class={`${scheme}-text`}>{SCHEME_NAMES[scheme]}</strong>;
}

export function Unprotectable({ demands, rest }: { demands: [string, string][]; rest: string }): JSX.Element {
  const listed = demands.slice(0, MOST_LISTED).map(([from, to]) => `${from} → ${to}`);
  return (
    <details class="note">
      <summary>
        {counted(demands.length, "demand")} can be disconnected by one failure; {rest}.
      </summary>
      {listed.join(", ")}
      {demands.length > MOST_LISTED && ", and more. A saved file lists them all."}
    </details>
  );
}

export function SearchLonger({ state: { settings } }: { state: State }): JSX.Element | null {
  if (settings.longer >= MAX_LONGER || isLocked("method")) return null;
  return (
    <button type="button" class="link" onClick={() => store.configure({ longer: settings.longer + 1 })}>
      Search longer
    </button>
  );
}
