// Routing and wavelength assignment: all of the traffic on direct lightpaths.
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { Assignment as Found, Scheme } from "../../core";
import { engine } from "../../engine/engine";
import { savePlan } from "../../files/download";
import { toSolve } from "../../results/variants";
import type { State } from "../../state/state";
import { store } from "../../state/store";
import { Figure } from "../../ui/Figure";
import { Select } from "../../ui/fields";
import { counted, pathName, SCHEME_NAMES } from "../../words";
import { SearchLonger } from "../parts";
import { ChannelGrid } from "../plan/ChannelGrid";

const ASSIGNED_SCHEMES = ["unprotected", "wdm", "dedicated"] as const;

function verdictOn({ wavelengths, at_least, limit, plan }: Found): string {
  const fit = `${counted(plan.lightpaths.length, "lightpath")} fit in ${counted(wavelengths, "wavelength")}.`;
  const proof = wavelengths === at_least ? "No fewer can do." : `At least ${at_least} are needed.`;
  return `${fit} ${proof}${limit ? ` W = ${at_least - 1} is ruled out by ${limit.place}: ${limit.reason}.` : ""}`;
}

function Result({ state, scheme }: { state: State; scheme: Scheme }): JSX.Element {
  const [picked, setPicked] = useState<number | undefined>();
  const { scenario, settings } = state;
  const { seed, longer } = settings;
  // W is what is sought, so changing it starts no new search.
  const { value, error } = engine.ask("search", 3, "assignPass", toSolve(scenario, 1), {
    scheme,
    search: { seed, longer },
  });
  if (!value) return <p class={error ? "fault" : "prompt"}>{error ?? "Solving…"}</p>;
  const { wavelengths, at_least, plan } = value;
  const path = picked === undefined ? undefined : plan.lightpaths[picked];
  return (
    <>
      <p role="status">
        {verdictOn(value)} {wavelengths > at_least && <SearchLonger state={state} />}{" "}
        <button type="button" class="link" onClick={() => savePlan(scenario, plan)}>
          Save the plan
        </button>
      </p>
      <ChannelGrid
        title="The assignment"
        note={path ? `${pathName(path)}, on λ${path.primary.wavelength}.` : "Click a cell to see its lightpath."}
        scenario={{ ...scenario, wavelengths }}
        plan={plan}
        picked={picked === undefined ? [] : [picked]}
        onPick={setPicked}
      />
    </>
  );
}

export function Assignment({ state }: { state: State }): JSX.Element {
  const { assigned } = state.settings;
  return (
    <Figure
      title="How many wavelengths?"
      wide
      note="Each pair of nodes gets its traffic, rounded up, as lightpaths of its own, and each keeps one wavelength from end to end."
    >
      <div class="row">
        <Select
          label="Assign wavelengths to all traffic with"
          value={assigned ?? ""}
          options={[["", "choose…"], ...ASSIGNED_SCHEMES.map((scheme) => [scheme, SCHEME_NAMES[scheme]] as const)]}
          onChange={(scheme) => store.configure({ assigned: scheme === "" ? undefined : scheme })}
        />
      </div>
      {assigned && <Result key={assigned} state={state} scheme={assigned} />}
    </Figure>
  );
}
