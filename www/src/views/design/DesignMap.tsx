import type { ComponentChildren, JSX } from "preact";
import type { Draft, Fault, Hint, Path, Review } from "../../core";
import { type Canvas, stopsOf } from "../../map/geometry";
import { Bottleneck, Strands } from "../../map/layers";
import { NetworkMap } from "../../map/NetworkMap";
import { Figure } from "../../ui/Figure";
import type { LegendEntry } from "../../ui/legend";
import { pressable } from "../../ui/pressable";
import { colorOf, fiberName, SCHEME_WORDS } from "../../words";
import type { ViewProps } from "../props";
import { SchemeSwitch } from "../SchemeSwitch";
import { Clash, Demands, type Drawing, Failed, Lanes } from "./marks";
import { exitsOf, type Pen } from "./pen";
import { lightpathTable } from "./tables";

/** Past so many lightpaths, only those that matter now get lanes and labels. */
const MOST_LANED = 14;
const MOST_DEMANDS = 6;

interface Props extends ViewProps {
  draft: Draft;
  review: Review | undefined;
  /** The broken rule that is explained. */
  fault: Fault | undefined;
  hint: Hint | null | undefined;
  pen: Pen | undefined;
  onPick: (place: number) => void;
  onNode: (name: string) => void;
  onFiber: (fiber: number) => void;
  children: ComponentChildren;
}

export function focusNode(index: number): void {
  document.getElementById(`design-node-${index}`)?.focus({ preventScroll: true });
}

function Handles({
  canvas,
  pen,
  onNode,
  onFiber,
}: Pick<Props, "pen" | "onNode" | "onFiber"> & { canvas: Canvas }): JSX.Element {
  const { scenario } = canvas;
  const stops = pen ? stopsOf(scenario, pen.from, pen.fibers) : [];
  const follow = (fiber: number, to: string) => (): void => {
    onFiber(fiber);
    focusNode(scenario.nodes.findIndex(({ name }) => name === to));
  };
  return (
    <>
      {exitsOf(scenario, stops.at(-1) ?? "", stops).map(([fiber, to]) => (
        <path
          key={`fiber${fiber}`}
          class="handle"
          d={canvas.around(fiber)}
          {...pressable(`Follow ${fiberName(scenario, fiber)}`, false, follow(fiber, to))}
        />
      ))}
      {scenario.nodes.map(({ name }, node) => (
        <circle
          key={node}
          id={`design-node-${node}`}
          class="handle"
          cx={canvas.at(node)[0]}
          cy={canvas.at(node)[1]}
          r={canvas.reach}
          {...pressable(`Node ${name}`, stops.includes(name), () => onNode(name))}
        />
      ))}
    </>
  );
}

export function DesignMap({
  state,
  facts,
  draft,
  review,
  fault,
  hint,
  onPick,
  children,
  ...pointer
}: Props): JSX.Element {
  const [{ scenario, view }, { lightpaths, scheme, routing }, { pen }] = [state, draft, pointer];
  const color = colorOf(scheme);
  const marked = fault?.lightpaths ?? [pen?.place ?? view.lightpath ?? hint?.removed ?? -1];
  const isCrowded = lightpaths.length > MOST_LANED;
  const drawings = lightpaths.flatMap((path, index): Drawing[] => {
    const onClick = (): void => onPick(index);
    if (marked.includes(index)) return [{ path, onClick, color: fault ? "var(--alarm)" : color }];
    return isCrowded ? [] : [{ path, onClick, color, isFaint: marked.some((other) => lightpaths[other]) }];
  });
  if (hint?.added) drawings.push({ path: hint.added, color: "var(--ink)" });
  const [hasWeights, hasOneWavelength] = [routing === "igp", scenario.wavelengths === 1];
  const label = (path: Path, leg: Path["primary"]): string => {
    const weight = hasWeights && leg === path.primary && `${path.weight ?? 1}`;
    return [(!hasOneWavelength || leg.wavelength > 0) && `λ${leg.wavelength}`, weight].filter(Boolean).join(" · ");
  };
  const stranded = fault ? [] : (review?.worst?.stranded ?? []);
  const failure = facts.description?.failures[(fault ?? review?.worst)?.failure ?? -1];
  const legend: (LegendEntry | false | undefined)[] = [
    {
      text: isCrowded ? "Lightpaths" : hasWeights ? "Lightpath, with its weight" : "Lightpath: click one to edit it",
      color,
      mark: "line",
    },
    SCHEME_WORDS[scheme].hasBackups && { text: "Backup", color, mark: "dashed" },
    !!review?.unserved.length && { text: "Traffic with no way yet", color: "var(--muted)", mark: "dotted" },
    failure && { text: fault ? "The failure in question" : "The worst failure", color: "var(--alarm)", mark: "cross" },
    stranded.length > 0 && { text: "Traffic that it strands", color: "var(--alarm)", mark: "dotted" },
    !!hint?.added && { text: "The hint", color: "var(--ink)", mark: "line" },
  ];
  const stops = pen ? stopsOf(scenario, pen.from, pen.fibers) : [];
  const lit = pen
    ? [
        { fibers: pen.fibers, nodes: [] },
        { fibers: [], nodes: [scenario.nodes.findIndex(({ name }) => name === stops.at(-1))] },
      ]
    : [];
  return (
    <Figure
      title="Your design"
      tools={<SchemeSwitch state={state} short />}
      legend={legend.flatMap((entry) => entry || [])}
      table={() => lightpathTable(scenario, draft, review)}
    >
      <NetworkMap
        label="Your design. Press nodes to draw a route."
        scenario={scenario}
        positions={facts.positions}
        margin={30}
        aspect={0.85}
        under={(canvas) => lit.map((part, index) => <Bottleneck key={index} canvas={canvas} limit={part} />)}
        over={(canvas) => (
          <>
            {isCrowded && <Strands canvas={canvas} paths={lightpaths} color={color} faint={drawings.length > 0} />}
            <Demands canvas={canvas} demands={review?.unserved.slice(0, MOST_DEMANDS) ?? []} color="var(--muted)" />
            <Demands canvas={canvas} demands={stranded.slice(0, MOST_DEMANDS)} color="var(--alarm)" />
            <Lanes canvas={canvas} drawings={drawings} label={label} />
            <Failed canvas={canvas} failure={failure} />
          </>
        )}
        top={(canvas) => (
          <>
            {fault?.label && <Clash canvas={canvas} fault={fault} />}
            <Handles canvas={canvas} {...pointer} />
          </>
        )}
      />
      {children}
    </Figure>
  );
}
