import type { JSX } from "preact";
import type { Scheme } from "../core";
import type { State } from "../state/state";
import { store } from "../state/store";
import { entries, Segments } from "../ui/fields";
import { SCHEME_NAMES, SHORT_NAMES } from "../words";

export function showScheme(scheme: Scheme): void {
  store.look({ scheme, lightpath: undefined, alpha: undefined, step: undefined });
}

export function SchemeSwitch({ state, short }: { state: State; short?: boolean }): JSX.Element {
  return (
    <Segments
      label="Plan shown"
      value={state.view.scheme}
      options={entries(short ? SHORT_NAMES : SCHEME_NAMES)}
      onChange={showScheme}
    />
  );
}
