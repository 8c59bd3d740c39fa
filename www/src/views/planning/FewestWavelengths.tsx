import type { JSX } from "preact";
import type { Needed } from "../../core";
import { engine } from "../../engine/engine";
import { requestFor } from "../../results/plans";
import { toSolve } from "../../results/variants";
import { isLocked } from "../../state/locks";
import { MAX_WAVELENGTHS, type State } from "../../state/state";
import { store } from "../../state/store";
import { NumberField } from "../../ui/fields";
import { setPlanning } from "./AvailabilityTable";

function verdictOn({ wavelengths, at_least }: Needed): string {
  if (!at_least) return `No W up to ${MAX_WAVELENGTHS} can guarantee that.`;
  if (!wavelengths) return `No plan was found, though the bound allows it from W = ${at_least}.`;
  return `W = ${wavelengths} is enough, and the bound rules out ${wavelengths === at_least ? "any fewer" : `fewer than ${at_least}`}.`;
}

export function FewestWavelengths({ state }: { state: State }): JSX.Element {
  const request = requestFor(state.settings, state.view.scheme, "optimize");
  const { target } = state.settings.planning;
  // W is what is sought, so changing it starts no new search.
  const answer = target
    ? engine.ask("search", 4, "findWavelengths", toSolve(state.scenario, 1), request, target)
    : undefined;
  const found = answer?.value?.wavelengths;
  return (
    <div class="form">
      <div class="row">
        <NumberField
          label="Fewest wavelengths for α"
          value={target}
          min={1e-18}
          max={1e18}
          onChange={setPlanning("target")}
          onClear={setPlanning("target")}
        />
        <p class="prompt" role="status">
          {answer && (answer.error ?? (answer.value ? verdictOn(answer.value) : "Solving…"))}
        </p>
        {!!found && found !== state.scenario.wavelengths && !isLocked("wavelengths") && (
          <button type="button" onClick={() => store.edit({ wavelengths: found })}>
            Use W = {found}
          </button>
        )}
      </div>
    </div>
  );
}
