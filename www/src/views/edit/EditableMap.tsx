import type { JSX } from "preact";
import { useRef, useState } from "preact/hooks";
import type { Canvas, Xy } from "../../map/geometry";
import { ARROWS, NetworkMap } from "../../map/NetworkMap";
import { pinned, placed, toggleInGroup } from "../../state/edits";
import { store } from "../../state/store";
import { pressable } from "../../ui/pressable";
import type { Choice, Editor, Tool } from "./editor";

const [KEY_STEP, LEAST_DRAG] = [10, 4];

function pointOf({ clientX, clientY, currentTarget }: MouseEvent): Xy {
  const corner = (currentTarget as SVGElement).ownerSVGElement?.getBoundingClientRect();
  return [clientX - (corner?.left ?? 0), clientY - (corner?.top ?? 0)];
}

export function EditableMap({
  scenario,
  positions,
  choice,
  choose,
  tool,
  addNode,
  join,
  remove,
}: Editor & { tool: Tool }): JSX.Element {
  const [drag, setDrag] = useState<{ node: number; at: Xy }>();
  const grabbed = useRef<Xy | undefined>(undefined);
  const isChosen = (kind: Choice["kind"], index: number): boolean => choice?.kind === kind && choice.index === index;
  const duct = choice?.kind === "duct" ? scenario.risk_groups?.[choice.index] : undefined;
  const isMarked = (fiber: number): boolean => isChosen("fiber", fiber) || (duct?.fibers.includes(fiber) ?? false);

  const move = (node: number, at: Xy): void =>
    store.edit({
      nodes: pinned(scenario, positions).map((other, index) => (index === node ? placed(other, at) : other)),
    });
  const removeOnDelete = (target: Choice, { key }: KeyboardEvent): void => {
    if (key === "Delete" || key === "Backspace") remove(target);
  };
  const pressNode = (index: number): void => {
    if (tool === "fiber" && choice?.kind === "node" && choice.index !== index) join(choice.index, index);
    else choose({ kind: "node", index });
  };
  const handle = (canvas: Canvas, node: number): JSX.Element => {
    const [x, y] = canvas.at(node);
    const onKey = (event: KeyboardEvent): void => {
      const arrow = ARROWS[event.key];
      removeOnDelete({ kind: "node", index: node }, event);
      if (!arrow) return;
      event.preventDefault();
      move(node, canvas.toScenario([x + KEY_STEP * arrow[0], y + KEY_STEP * arrow[1]]));
    };
    const follow = (event: PointerEvent): void => {
      const [start, now] = [grabbed.current, pointOf(event)];
      if (start && (drag || Math.hypot(now[0] - start[0], now[1] - start[1]) > LEAST_DRAG))
        setDrag({ node, at: canvas.toScenario(now) });
    };
    const release = (event: PointerEvent): void => {
      if (drag && event.type === "pointerup") move(node, drag.at);
      grabbed.current = undefined;
      setDrag(undefined);
    };
    return (
      <circle
        key={node}
        class="handle movable"
        cx={x}
        cy={y}
        r={canvas.reach}
        {...pressable(`Node ${scenario.nodes[node]?.name}`, isChosen("node", node), () => pressNode(node), onKey)}
        onPointerDown={(event) => {
          grabbed.current = pointOf(event);
          event.currentTarget.setPointerCapture(event.pointerId);
        }}
        onPointerMove={follow}
        onPointerUp={release}
        onPointerCancel={release}
      />
    );
  };
  return (
    <NetworkMap
      label="The network, for editing"
      scenario={scenario}
      positions={drag ? positions.with(drag.node, drag.at) : positions}
      frame={positions}
      margin={56}
      fibers={{
        verb: "Fiber",
        isPressed: isMarked,
        onPress: (index) =>
          choice?.kind === "duct"
            ? store.edit(toggleInGroup(scenario, choice.index, index))
            : choose({ kind: "fiber", index }),
        onKey: (index, event) => removeOnDelete({ kind: "fiber", index }, event),
      }}
      under={(canvas) => (
        <>
          {/* biome-ignore lint/a11y/noStaticElementInteractions: the "Add a node" button does this by keyboard */}
          <rect
            class={`backdrop ${tool}-tool`}
            width="100%"
            height="100%"
            onClick={(event) => (tool === "node" ? addNode(canvas.toScenario(pointOf(event))) : choose(undefined))}
          />
          <g class="ducts">
            {scenario.risk_groups
              ?.flatMap(({ fibers }) => fibers)
              .map((fiber, place) => (
                <path key={place} d={canvas.along(fiber)} />
              ))}
          </g>
          <g class="bottleneck">
            {scenario.fibers.map(
              (_, fiber) => isMarked(fiber) && <path key={fiber} d={canvas.along(fiber)} stroke-width={14} />,
            )}
            {choice?.kind === "node" && positions[choice.index] && (
              <circle cx={canvas.at(choice.index)[0]} cy={canvas.at(choice.index)[1]} r={canvas.radius + 8} />
            )}
          </g>
        </>
      )}
      top={(canvas) => positions.map((_, node) => handle(canvas, node))}
    />
  );
}
