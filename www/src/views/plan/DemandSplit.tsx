// How one demand splits at each router, before and after a cut.
import type { JSX } from "preact";
import type { Plan, Scenario } from "../../core";
import { beside, busiestFiber, type Canvas, type Xy } from "../../map/geometry";
import { Arrow, bowOf, Cross } from "../../map/layers";
import { NetworkMap } from "../../map/NetworkMap";
import { situationOf } from "../../results/analysis";
import type { Point } from "../../results/plans";
import { store } from "../../state/store";
import { Figure } from "../../ui/Figure";
import { Select } from "../../ui/fields";
import { Table } from "../../ui/Table";
import { colorOf, fiberName, pathName, percent } from "../../words";
import { type Bundle, bundlesOf, VISIBLE_SHARE } from "./inspection";

interface Hop extends Bundle {
  /** Of the whole demand. */
  share: number;
  /** Of what its router sends on. */
  split: number;
}

function hopsOf(plan: Plan, shares: number[]): Hop[] {
  const used = bundlesOf(plan).flatMap((bundle) => {
    const members = bundle.members.filter((index) => (shares[index] ?? 0) > VISIBLE_SHARE);
    const share = members.reduce((sum, index) => sum + (shares[index] ?? 0), 0);
    return share > 0 ? [{ ...bundle, members, share }] : [];
  });
  const sent = (router: string): number =>
    used.reduce((sum, { from, share }) => sum + (from === router ? share : 0), 0);
  return used.map((hop) => ({ ...hop, split: hop.share / sent(hop.from) }));
}

/** Those of the source first, then those of the routers that it sends to, and so on. */
function inOrder(hops: Hop[], source: string | undefined): Hop[] {
  const [routers, ordered] = [new Set([source]), [] as Hop[]];
  for (const router of routers) {
    for (const hop of hops.filter(({ from }) => from === router)) {
      ordered.push(hop);
      routers.add(hop.to);
    }
  }
  return ordered;
}

function Label({ canvas, hop }: { canvas: Canvas; hop: Hop }): JSX.Element {
  const [from, to] = [canvas.at(hop.from), canvas.at(hop.to)];
  const [x, y] = beside(from, to, 0.5, bowOf(from, to) + 17);
  return (
    <text class="outside" x={x} y={y}>
      {percent(hop.split)}
    </text>
  );
}

interface SideProps {
  title: string;
  scenario: Scenario;
  positions: Xy[] | undefined;
  plan: Plan;
  demand: [number, number];
  hops: Hop[];
  cut?: number;
  tools?: JSX.Element;
  note: string;
}

function Side({ title, scenario, positions, plan, demand, hops, cut, tools, note }: SideProps): JSX.Element {
  const [color, hasWeights] = [colorOf(plan.scheme), plan.routing === "igp"];
  const table = {
    columns: ["Hop", ...(hasWeights ? ["Weight"] : []), "Lightpaths", "The router’s split", "Of the demand"],
    rows: inOrder(hops, scenario.nodes[demand[0]]?.name).map((hop) => [
      pathName(hop),
      ...(hasWeights ? [hop.weight] : []),
      hop.members.length,
      percent(hop.split),
      percent(hop.share),
    ]),
  };
  return (
    <Figure title={title} tools={tools} csv={table} note={note}>
      <NetworkMap
        label={title}
        scenario={scenario}
        positions={positions}
        aspect={0.6}
        faint
        under={(canvas) =>
          demand.map((node) => (
            <circle
              key={node}
              cx={canvas.at(node)[0]}
              cy={canvas.at(node)[1]}
              r={canvas.radius + 7}
              fill="var(--highlight)"
            />
          ))
        }
        over={(canvas) => (
          <>
            {cut !== undefined && <Cross at={canvas.middle(cut)} />}
            {hops.map((hop) => (
              <Arrow
                key={hop.members[0]}
                from={canvas.at(hop.from)}
                to={canvas.at(hop.to)}
                color={color}
                width={1 + 4 * hop.share}
              />
            ))}
            {hops.map((hop) => (
              <Label key={hop.members[0]} canvas={canvas} hop={hop} />
            ))}
          </>
        )}
      />
      <Table label={title} {...table} />
    </Figure>
  );
}

interface Props extends Pick<SideProps, "scenario" | "positions" | "plan" | "demand"> {
  point: Point;
  /** Of the demand, on each lightpath, with nothing cut. */
  shares: number[];
  chosen: number | undefined;
}

export function DemandSplit({ point, shares, chosen, ...shared }: Props): JSX.Element {
  const { scenario, plan, demand } = shared;
  const cut =
    chosen !== undefined && chosen < scenario.fibers.length
      ? chosen
      : busiestFiber(scenario, plan.lightpaths, (path) => shares[path] ?? 0);
  const after = situationOf(point, { demand, failures: [cut] });
  const hops = hopsOf(plan, after?.loads.demand ?? []);
  const rule =
    plan.routing === "igp"
      ? "Each router splits the traffic equally over its lightpaths on a least-weight path."
      : "Each figure is the share that its router sends that way.";
  const outcome = plan.lightpaths[0]?.backup
    ? "Backups hide the cut from the routers."
    : hops.length > 0
      ? "The routers have sent the traffic round the lost lightpaths."
      : "The demand has no path left.";
  const picker = (
    <Select
      bare
      label="The fiber that is cut"
      value={String(cut)}
      options={scenario.fibers.map((_, fiber) => [String(fiber), `fiber ${fiberName(scenario, fiber)}`])}
      onChange={(fiber) => store.look({ cut: [Number(fiber)] })}
    />
  );
  return (
    <>
      <Side {...shared} title="The demand, hop by hop" hops={hopsOf(plan, shares)} note={rule} />
      <Side
        {...shared}
        title="After the cut"
        hops={hops}
        cut={cut}
        tools={picker}
        note={after ? outcome : "Solving…"}
      />
    </>
  );
}
