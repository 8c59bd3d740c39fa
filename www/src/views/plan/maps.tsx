import type { JSX } from "preact";
import type { Canvas, Xy } from "../../map/geometry";
import { Arrow, Legs, Strands } from "../../map/layers";
import { NetworkMap } from "../../map/NetworkMap";
import { store } from "../../state/store";
import { Figure } from "../../ui/Figure";
import { Select } from "../../ui/fields";
import { colorOf, fiberName, pathName, percent } from "../../words";
import { type Bundle, bundlesOf, type Drawn, type Inspection } from "./inspection";
import { FULL } from "./LoadSlider";

type Props = Inspection & { positions: Xy[] | undefined };

export function FiberMap({
  scenario,
  plan,
  picked,
  positions,
}: Pick<Props, "scenario" | "picked" | "positions"> & { plan: Drawn }): JSX.Element {
  const color = colorOf(plan.scheme);
  const using = (fiber: number, leg: "primary" | "backup"): number =>
    plan.lightpaths.filter((path) => path[leg]?.fibers.includes(fiber)).length;
  return (
    <Figure
      title="On the fibers"
      legend={[
        { text: "Primary", color, mark: "line" },
        ...(plan.lightpaths[0]?.backup ? [{ text: "Backup of the selection", color, mark: "dashed" as const }] : []),
      ]}
      table={() => ({
        columns: ["Fiber", "Primaries", "Backups"],
        rows: scenario.fibers.map((_, fiber) => [
          fiberName(scenario, fiber),
          using(fiber, "primary"),
          using(fiber, "backup"),
        ]),
      })}
    >
      <NetworkMap
        label="Lightpaths on their fibers"
        scenario={scenario}
        positions={positions}
        aspect={0.66}
        over={(canvas) => (
          <>
            <Strands canvas={canvas} paths={plan.lightpaths} color={color} faint={picked.length > 0} />
            {plan.lightpaths.map(
              (path, index) => picked.includes(index) && <Legs key={index} canvas={canvas} path={path} color={color} />,
            )}
          </>
        )}
      />
    </Figure>
  );
}

type Loaded = Bundle & { load: number };

function loadedBundles({ plan, loads, alpha }: Inspection): Loaded[] {
  return bundlesOf(plan)
    .map((bundle) => ({ ...bundle, load: (loads?.lightpaths[bundle.members[0] ?? 0] ?? 0) * alpha }))
    .sort((a, b) => a.load - b.load);
}

function Arc({ canvas, bundle, view }: { canvas: Canvas; bundle: Loaded; view: Inspection }): JSX.Element {
  const isPicked = bundle.members.some((index) => view.picked.includes(index));
  const color =
    bundle.load > 2 - FULL ? "var(--alarm)" : bundle.load >= FULL ? "var(--ink)" : colorOf(view.plan.scheme);
  const opacity = isPicked ? 1 : view.picked.length > 0 ? 0.25 : 0.35 + 0.6 * Math.min(1, bundle.load);
  const width =
    Math.min(6, (0.5 + 0.6 * bundle.members.length) * Math.min(1, canvas.radius / 8)) + (isPicked ? 1.5 : 0);
  // Clicking again moves on to the pair's next lightpath.
  const next = bundle.members[(bundle.members.indexOf(view.picked[0] ?? -1) + 1) % bundle.members.length] ?? 0;
  return (
    // biome-ignore lint/a11y/noStaticElementInteractions: the table of lightpaths does this by keyboard
    <g class="pickable" opacity={opacity} onClick={() => view.onPick(next)}>
      <title>{`${pathName(bundle)}: ${bundle.members.length} × ${percent(bundle.load)} full${bundle.weight ? `, weight ${bundle.weight}` : ""}`}</title>
      <Arrow from={canvas.at(bundle.from)} to={canvas.at(bundle.to)} color={color} width={width} />
    </g>
  );
}

/** More links than this are a tangle. */
const MOST_DRAWN = 14;

export function VirtualMap({ positions, node, ...view }: Props & { node: number | undefined }): JSX.Element {
  const [bundles, names] = [loadedBundles(view), view.scenario.nodes.map(({ name }) => name)];
  const isPicked = ({ members }: Bundle): boolean => members.some((index) => view.picked.includes(index));
  const picked = bundles.filter(isPicked);
  // Unless one is chosen, the router of the selection, or else that of the fullest link.
  const router = names[node ?? -1] ?? (picked.length > 1 ? undefined : (picked[0] ?? bundles.at(-1))?.from);
  const isTangle = bundles.length > MOST_DRAWN;
  const drawn = bundles.filter((bundle) => !isTangle || bundle.from === router || isPicked(bundle));
  const chooser = isTangle && (
    <Select
      bare
      label="The router whose links are shown"
      value={String(router === undefined ? "" : names.indexOf(router))}
      options={[
        ...(router === undefined ? [["", "The demand’s links"] as const] : []),
        ...names.map((name, index) => [String(index), `Links from ${name}`] as const),
      ]}
      onChange={(index) => store.look({ node: Number(index), lightpath: undefined, demand: undefined })}
    />
  );
  return (
    <Figure
      title="As the routers see it"
      tools={chooser}
      note={`To a router, each lightpath is a direct link.${isTangle ? ` The table has all ${bundles.length} links.` : ""}`}
      legend={[
        { text: "Darker with load, wider with more lightpaths", color: colorOf(view.plan.scheme), mark: "line" },
        { text: "Full", color: "var(--ink)", mark: "line" },
        { text: "Overloaded", color: "var(--alarm)", mark: "line" },
      ]}
      table={() => ({
        columns: ["From", "To", "Lightpaths", "Load on each", ...(bundles[0]?.weight ? ["Weight"] : [])],
        rows: bundles
          .toReversed()
          .map(({ from, to, members, load, weight }) => [from, to, members.length, load, ...(weight ? [weight] : [])]),
      })}
    >
      <NetworkMap
        label="The virtual topology, with its loads"
        scenario={view.scenario}
        positions={positions}
        aspect={0.66}
        faint
        over={(canvas) =>
          drawn.map((bundle) => <Arc key={bundle.members[0]} canvas={canvas} bundle={bundle} view={view} />)
        }
      />
    </Figure>
  );
}
