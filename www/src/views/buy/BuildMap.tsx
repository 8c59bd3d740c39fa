// A build on its fibers, with its regenerators. A click cuts a fiber.
import type { JSX } from "preact";
import type { Build, Circuit } from "../../core";
import { engine } from "../../engine/engine";
import type { Canvas, Xy } from "../../map/geometry";
import { Bottleneck, Cross } from "../../map/layers";
import { NetworkMap } from "../../map/NetworkMap";
import { boughtIn, footprintOf, type Offer } from "../../results/builds";
import type { State } from "../../state/state";
import { store } from "../../state/store";
import { Figure } from "../../ui/Figure";
import { colorOf, counted, fiberName, percent } from "../../words";
import { SchemeSwitch } from "../SchemeSwitch";

const crosses = (leg: Circuit["primary"] | undefined, fiber: number): boolean =>
  leg?.some(({ fibers }) => fibers.includes(fiber)) ?? false;

const gbpsOn = (circuits: Circuit[], leg: "primary" | "backup", fiber: number): number =>
  circuits.reduce((sum, circuit) => sum + (crosses(circuit[leg], fiber) ? circuit.gbps : 0), 0);

function Regenerators({
  canvas,
  counts,
  color,
}: {
  canvas: Canvas;
  counts: [number, number][];
  color: string;
}): JSX.Element {
  const mark = (node: number, count: number, isSpare: boolean): JSX.Element | false => {
    const [x, y] = canvas.at(node);
    const place = `translate(${x + (isSpare ? 1 : -1) * 0.8 * (canvas.radius + 7)},${y + 0.8 * (canvas.radius + 9)})`;
    return (
      count > 0 && (
        <g key={`${node},${isSpare}`} transform={place} class="regenerator">
          <title>{`${counted(count, "regenerator")} for ${isSpare ? "backups" : "primaries"}`}</title>
          <polygon
            points="0,-10 10,0 0,10 -10,0"
            fill={isSpare ? "var(--surface)" : "var(--ink)"}
            stroke={isSpare ? color : "var(--surface)"}
            stroke-width={1.6}
          />
          <text style={{ fill: isSpare ? "var(--ink)" : "var(--surface)" }}>{count}</text>
        </g>
      )
    );
  };
  return <>{counts.flatMap(([working, spare], node) => [mark(node, working, false), mark(node, spare, true)])}</>;
}

function afterCut({ scenario }: Offer, build: Build, fiber: number): string {
  const hit = build.lightpaths.filter(({ primary }) => crosses(primary, fiber));
  const loads = engine.ask("analysis", 0, "situation", scenario, build, { failures: [fiber] }).value?.loads;
  const fate = `Cutting ${fiberName(scenario, fiber)} ${hit[0]?.backup ? "switches" : "takes down"} ${counted(hit.length, "lightpath")}${hit[0]?.backup ? " to backups" : ""}.`;
  if (!loads) return fate;
  const carried = (1 - loads.disconnected) * Math.min(1, loads.alpha);
  return `${fate} ${carried > 0.9995 ? "All" : percent(carried)} of the traffic is still carried.`;
}

export function BuildMap({
  state,
  offer,
  positions,
}: {
  state: State;
  offer: Offer;
  positions: Xy[] | undefined;
}): JSX.Element {
  const [{ scenario, view }, build, color] = [state, boughtIn(offer), colorOf(offer.scheme)];
  const [circuits, regenerators] = [build?.lightpaths ?? [], footprintOf(offer)?.regenerators ?? []];
  const cut = view.cut.find((failure) => failure < scenario.fibers.length);
  const hit = circuits.filter(({ primary }) => cut !== undefined && crosses(primary, cut));
  const lit = circuits.filter((circuit) => !hit.includes(circuit));
  const most = Math.max(1, ...scenario.fibers.map((_, fiber) => gbpsOn(circuits, "primary", fiber)));
  const bands = (canvas: Canvas, shown: Circuit[], leg: "primary" | "backup"): JSX.Element[] =>
    scenario.fibers.map((_, fiber) => (
      <path
        key={fiber}
        d={canvas.along(fiber, leg === "backup" ? 9 : 0)}
        stroke-width={(12 * gbpsOn(shown, leg, fiber)) / most}
      />
    ));
  const obstacle = !build && offer.build?.limit;
  return (
    <Figure
      title="Where it goes"
      tools={<SchemeSwitch state={state} short />}
      legend={[
        { text: "Wider with lit capacity", color, mark: "band" },
        { text: "Regenerators", color: "var(--ink)", mark: "diamond" },
        ...(regenerators.some(([, spare]) => spare > 0)
          ? [{ text: "Regenerators for backups", color, mark: "ring" as const }]
          : []),
        ...(hit[0]?.backup ? [{ text: "Backups in use", color, mark: "dashed" as const }] : []),
      ]}
      note={
        build && cut !== undefined
          ? afterCut(offer, build, cut)
          : "A regenerator receives a fading signal and sends it on afresh. Click a fiber to cut it."
      }
      table={() => ({
        columns: ["Site", "Regenerators", "For backups"],
        rows: regenerators.map((counts, node) => [scenario.nodes[node]?.name, ...counts]),
      })}
    >
      <NetworkMap
        label="The build on its fibers, with its regenerators"
        scenario={scenario}
        positions={positions}
        margin={36}
        fibers={{
          verb: "Cut",
          isPressed: (fiber) => fiber === cut,
          onPress: (fiber) => store.look({ cut: fiber === cut ? [] : [fiber] }),
        }}
        under={(canvas) => (
          <>
            {obstacle && <Bottleneck canvas={canvas} limit={obstacle} />}
            <g stroke={color} opacity={0.45}>
              {bands(canvas, lit, "primary")}
            </g>
            <g stroke={color} stroke-dasharray="7 5">
              {bands(canvas, hit, "backup")}
            </g>
          </>
        )}
        top={(canvas) => (
          <>
            <Regenerators canvas={canvas} counts={regenerators} color={color} />
            {cut !== undefined && <Cross at={canvas.middle(cut)} />}
          </>
        )}
      />
    </Figure>
  );
}
