// How many wavelengths? All of the traffic on direct lightpaths: routing and wavelength assignment.
import type { JSX } from "preact";
import { savePlan } from "../../files/download";
import { assignedScheme, assignmentOf } from "../../results/assignments";
import { store } from "../../state/store";
import { Fold } from "../../ui/Fold";
import { Select } from "../../ui/fields";
import { Stage } from "../../ui/Stage";
import { counted, pathName, SCHEME_NAMES } from "../../words";
import { MoreSettings, TransceiversField } from "../Controls";
import { SearchLonger, Unprotectable } from "../parts";
import { ChannelGrid } from "../plan/ChannelGrid";
import { FiberMap } from "../plan/maps";
import { FewestWavelengths } from "../planning/FewestWavelengths";
import type { PanelProps, ViewProps } from "../props";
import { SchemeSwitch } from "../SchemeSwitch";

const ASSIGNED_SCHEMES = ["unprotected", "wdm", "dedicated"] as const;

export function AssignAnswer({ state }: ViewProps): JSX.Element {
  const { value, error } = assignmentOf(state);
  const { wavelengths = 0, at_least = 0, limit, plan } = value ?? {};
  return (
    <section class="answer" aria-label="Answer" aria-live="polite" aria-busy={!value && !error}>
      {plan ? (
        <p class="verdict">
          {SCHEME_NAMES[plan.scheme]}: {counted(plan.lightpaths.length, "lightpath")} fit in{" "}
          <strong class={`${plan.scheme}-text`}>{counted(wavelengths, "wavelength")}</strong>.{" "}
          {wavelengths === at_least ? "No fewer can do." : `At least ${at_least} are needed.`}
        </p>
      ) : (
        <p class="verdict waiting">How many wavelengths does it take to give every demand its own light?</p>
      )}
      <p class="terms">
        Each pair of nodes gets its traffic, rounded up, as lightpaths: each keeps one wavelength, or colour, from end
        to end. {limit && `${at_least - 1} would be too few for ${limit.place}: ${limit.reason}.`}{" "}
        {wavelengths > at_least && <SearchLonger state={state} />}
      </p>
      {plan?.unprotectable && plan.scheme !== "unprotected" && (
        <Unprotectable demands={plan.unprotectable} rest="the count is for the rest" />
      )}
      {error && <p class="fault">{error}</p>}
    </section>
  );
}

export function AssignControls({ state }: ViewProps): JSX.Element {
  return (
    <fieldset class="controls" aria-label="Settings">
      <TransceiversField scenario={state.scenario} />
      <MoreSettings scenario={state.scenario} />
    </fieldset>
  );
}

export function AssignView({ state, facts: { positions }, controls }: PanelProps): JSX.Element {
  const [{ scenario, view }, found] = [state, assignmentOf(state).value];
  const plan = found?.plan ?? { scheme: assignedScheme(state), lightpaths: [] };
  const path = plan.lightpaths[view.lightpath ?? -1];
  const picked = path ? [view.lightpath ?? 0] : [];
  const grid = (
    <ChannelGrid
      title="The assignment"
      note={path ? `${pathName(path)}, on λ${path.primary.wavelength}.` : "Click a cell to see its lightpath."}
      scenario={{ ...scenario, wavelengths: found?.wavelengths ?? scenario.wavelengths }}
      plan={plan}
      picked={picked}
      onPick={(lightpath) => store.look({ lightpath })}
    />
  );
  return (
    <div class="columns">
      <Stage picture={grid}>
        <div class="row">
          <Select
            label="Behind each lightpath"
            value={plan.scheme}
            options={ASSIGNED_SCHEMES.map((scheme) => [scheme, SCHEME_NAMES[scheme]] as const)}
            onChange={(assigned) => store.configure({ assigned })}
          />
          <button type="button" disabled={!found} onClick={() => found && savePlan(scenario, found.plan)}>
            Save the plan
          </button>
        </div>
        {controls}
        <FiberMap scenario={scenario} plan={plan} picked={picked} positions={positions} />
      </Stage>
      <Fold name="target">
        <div class="figure">
          <p class="note">Here routers may forward each other’s traffic, so fewer wavelengths may do.</p>
          <SchemeSwitch state={state} />
          <FewestWavelengths state={state} />
        </div>
      </Fold>
    </div>
  );
}
