import type { JSX } from "preact";
import { LoadFactor } from "../charts/LoadFactor";
import { NonPremium } from "../charts/NonPremium";
import { RecoveryChart } from "../charts/RecoveryTimes";
import type { Description } from "../core";
import { isShown } from "../embed/options";
import { Bottleneck, Strands, WeakPoints } from "../map/layers";
import { NetworkMap } from "../map/NetworkMap";
import { current } from "../results/plans";
import { store } from "../state/store";
import { Figure } from "../ui/Figure";
import { Fold } from "../ui/Fold";
import type { LegendEntry } from "../ui/legend";
import { Stage } from "../ui/Stage";
import { colorOf, counted, fiberName, SCHEME_NAMES } from "../words";
import { Comparison } from "./Comparison";
import type { PanelProps, ViewProps } from "./props";
import { SchemeSwitch } from "./SchemeSwitch";
import { LookCloser } from "./Tabs";

function weaknesses({ weak_points, isolated }: Description): string {
  const parts = [
    weak_points.length > 0 && `${counted(weak_points.length, "place")} where one failure splits the network`,
    isolated.length > 0 && `${counted(isolated.length, "node")} with no fiber`,
  ].filter(Boolean);
  return parts.length > 0
    ? ` Marked in red: ${parts.join(", and ")}. No scheme can protect traffic that depends on them.`
    : "";
}

function Network({ state, facts: { positions, description } }: ViewProps): JSX.Element {
  const { scenario, view } = state;
  const { plan } = current(state, view.scheme);
  const color = colorOf(view.scheme);
  const warning = description ? weaknesses(description) : "";
  const legend: LegendEntry[] = [
    { text: "Lightpaths: one wavelength from router to router", color, mark: "line" },
    { text: "Bottleneck", color: "var(--highlight)", mark: "block" },
  ];
  if (warning) legend.push({ text: "Cannot be protected", color: "var(--alarm)", mark: "dashed" });
  const isWeak = (fiber: number): boolean =>
    description?.weak_points.some(({ fibers }) => fibers.length === 1 && fibers[0] === fiber) ?? false;
  return (
    <Figure
      title="Network"
      tools={<SchemeSwitch state={state} short />}
      legend={legend}
      note={
        <>
          {plan?.limit &&
            `For ${SCHEME_NAMES[view.scheme]} the bottleneck is ${plan.limit.place}: ${plan.limit.reason}.`}
          {warning}
          {isShown("cut") && " Click a fiber to cut it."}
          {scenario.credit && <small> {scenario.credit}</small>}
        </>
      }
      table={() => ({
        columns: ["Fiber", "km", "Lightpaths", "Remark"],
        rows: scenario.fibers.map(({ km }, fiber) => [
          fiberName(scenario, fiber),
          km,
          plan?.lightpaths.filter(({ primary }) => primary.fibers.includes(fiber)).length,
          plan?.limit?.fibers.includes(fiber) ? "bottleneck" : isWeak(fiber) ? "bridge" : "",
        ]),
      })}
    >
      <NetworkMap
        label="The network"
        scenario={scenario}
        positions={positions}
        {...(isShown("cut") && {
          fibers: {
            verb: "Cut fiber",
            isPressed: () => false,
            onPress: (fiber: number) => store.look({ tab: "cut", cut: [fiber] }),
          },
        })}
        under={(canvas) => plan?.limit && <Bottleneck canvas={canvas} limit={plan.limit} />}
        over={(canvas) => (
          <>
            {plan && <Strands canvas={canvas} paths={plan.lightpaths} color={color} />}
            {description && <WeakPoints canvas={canvas} description={description} />}
          </>
        )}
      />
    </Figure>
  );
}

export function Overview({ state, facts, controls }: PanelProps): JSX.Element {
  return (
    <div class="columns">
      <Stage picture={<Network state={state} facts={facts} />}>
        {controls}
        <LoadFactor state={state} />
      </Stage>
      <Fold name="schemes">
        <Comparison state={state} />
      </Fold>
      <Fold name="spare">
        <NonPremium state={state} />
      </Fold>
      {!isShown("cut") && (
        <Fold name="recovery">
          <RecoveryChart state={state} />
        </Fold>
      )}
      <LookCloser />
    </div>
  );
}
