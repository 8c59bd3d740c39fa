// One plan from three sides, with one selection shown in all of them.
import type { JSX } from "preact";
import type { Scenario } from "../../core";
import { isShown } from "../../embed/options";
import { situationOf } from "../../results/analysis";
import { current } from "../../results/plans";
import { startFrom } from "../../state/drawing";
import { isLocked } from "../../state/locks";
import { store } from "../../state/store";
import { Select } from "../../ui/fields";
import type { PanelProps } from "../props";
import { SchemeSwitch } from "../SchemeSwitch";
import { ChannelGrid } from "./ChannelGrid";
import { DemandSplit } from "./DemandSplit";
import { HandOver } from "./HandOver";
import { type Inspection, VISIBLE_SHARE } from "./inspection";
import { LightpathTable } from "./LightpathTable";
import { LoadSlider } from "./LoadSlider";
import { FiberMap, VirtualMap } from "./maps";

function DemandPicker({ scenario, demand }: { scenario: Scenario; demand: [number, number] | undefined }): JSX.Element {
  const options = scenario.nodes.map(({ name }, node): [string, string] => [String(node), name]);
  const choose =
    (end: 0 | 1) =>
    (value: string): void => {
      const node = Number(value);
      const known = demand?.[1 - end];
      const other = known === undefined || known === node ? (node + 1) % options.length : known;
      store.look({
        lightpath: undefined,
        node: undefined,
        demand: value === "" ? undefined : end === 0 ? [node, other] : [other, node],
      });
    };
  return (
    <>
      <Select
        label="Trace a demand from"
        value={String(demand?.[0] ?? "")}
        options={[["", "none"], ...options]}
        onChange={choose(0)}
      />
      <Select label="to" value={String(demand?.[1] ?? "")} options={[["", "none"], ...options]} onChange={choose(1)} />
    </>
  );
}

export function PlanView({ state, facts: { positions }, controls }: PanelProps): JSX.Element {
  const { scenario, view } = state;
  const point = current(state, view.scheme);
  const demand = view.demand?.every((node) => node < scenario.nodes.length) ? view.demand : undefined;
  const loads = situationOf(point, { demand }, true)?.loads;
  const { plan } = point;
  const carriers = demand
    ? (loads?.demand ?? []).flatMap((share, index) => (share > VISIBLE_SHARE ? [index] : []))
    : [];
  const inspection: Inspection | undefined = plan && {
    scenario,
    plan,
    loads,
    alpha: view.alpha ?? plan.alpha,
    picked:
      view.lightpath === undefined ? carriers : [view.lightpath].filter((index) => index < plan.lightpaths.length),
    onPick: (lightpath) =>
      store.look({ lightpath: lightpath === view.lightpath ? undefined : lightpath, demand: undefined }),
  };
  return (
    <div class="columns">
      {controls}
      <div class="row wide">
        <SchemeSwitch state={state} />
        <DemandPicker scenario={scenario} demand={demand} />
        {plan && isShown("design") && !isLocked("hints") && (
          <button type="button" onClick={() => startFrom(plan)}>
            Edit this plan
          </button>
        )}
        {demand && loads && carriers.length === 0 && (
          <p class="prompt">This plan carries no traffic between these two.</p>
        )}
      </div>
      {inspection && (
        <>
          {demand && loads && carriers.length > 0 && (
            <DemandSplit
              scenario={scenario}
              positions={positions}
              point={point}
              plan={inspection.plan}
              demand={demand}
              shares={loads.demand}
              chosen={view.cut[0]}
            />
          )}
          <LoadSlider {...inspection} />
          <FiberMap {...inspection} positions={positions} />
          <VirtualMap {...inspection} positions={positions} node={view.node} />
          <ChannelGrid {...inspection} />
          <LightpathTable {...inspection} isTracing={carriers.length > 0} />
          <HandOver state={state} point={point} plan={inspection.plan} />
        </>
      )}
    </div>
  );
}
