// Forms for everything that the map can do, and for what it cannot.
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { Xy } from "../../map/geometry";
import { patched, renameNode, unusedName } from "../../state/edits";
import { isLocked } from "../../state/locks";
import { MAX_WAVELENGTHS } from "../../state/state";
import { store } from "../../state/store";
import { Figure } from "../../ui/Figure";
import { Check, NumberField, Select, TextField } from "../../ui/fields";
import { counted, fiberName } from "../../words";
import { transceiverOptions, transceiversOf } from "../Controls";
import type { Choice, Editor } from "./editor";

function Picker({
  editor,
  kind,
  label,
  names,
}: {
  editor: Editor;
  kind: Choice["kind"];
  label: string;
  names: string[];
}): JSX.Element {
  return (
    <Select
      label={label}
      value={editor.choice?.kind === kind ? String(editor.choice.index) : ""}
      options={[["", "choose…"], ...names.map((name, index): [string, string] => [String(index), name])]}
      onChange={(index) => editor.choose(index === "" ? undefined : { kind, index: Number(index) })}
    />
  );
}

const chosen = ({ choice }: Editor, kind: Choice["kind"]): number => (choice?.kind === kind ? choice.index : -1);

/** The most open place near the middle of the drawing. */
function freePlace(positions: Xy[]): Xy {
  const middles = positions
    .slice(0, 40)
    .flatMap(([x1, y1], index) => positions.slice(0, index).map(([x2, y2]): Xy => [(x1 + x2) / 2, (y1 + y2) / 2]));
  const room = ([x, y]: Xy): number => Math.min(...positions.map((other) => Math.hypot(other[0] - x, other[1] - y)));
  return middles.toSorted((a, b) => room(b) - room(a))[0] ?? [(positions[0]?.[0] ?? 0) + 10, positions[0]?.[1] ?? 0];
}

function NodeForm(editor: Editor): JSX.Element {
  const [{ scenario }, index] = [editor, chosen(editor, "node")];
  const [node, names] = [scenario.nodes[index], scenario.nodes.map(({ name }) => name)];
  const rename = (name: string): string | undefined => {
    if (name === "") return "A node needs a name.";
    if (name !== node?.name && names.includes(name)) return "Another node has that name.";
    store.edit(renameNode(scenario, node?.name ?? "", name));
    return undefined;
  };
  return (
    <div class="form">
      <div class="row">
        <Picker editor={editor} kind="node" label="Node" names={names} />
        <button type="button" onClick={() => editor.addNode(freePlace(editor.positions))}>
          Add a node
        </button>
      </div>
      {node && (
        <div class="row">
          <TextField key={index} label="Node name" value={node.name} onCommit={rename} />
          <fieldset disabled={isLocked("transceivers")}>
            <Select
              label="Its transceivers"
              value={String(node.transceivers ?? "")}
              options={[["", "as the network"], ...transceiverOptions([0, node.transceivers])]}
              onChange={(count) =>
                store.edit({
                  nodes: scenario.nodes.with(
                    index,
                    patched(node, { transceivers: count ? transceiversOf(count) : undefined }),
                  ),
                })
              }
            />
          </fieldset>
          <button type="button" onClick={() => editor.remove({ kind: "node", index })}>
            Delete node
          </button>
        </div>
      )}
    </div>
  );
}

/** "0-15, 40" as the first and last of each run. */
function runsIn(text: string): [number, number][] | undefined {
  const runs = text
    .split(",")
    .filter((part) => part.trim())
    .map((part): [number, number] => {
      const [, first, last = first] = /^\s*(\d{1,4})\s*(?:[-–]\s*(\d{1,4})\s*)?$/.exec(part) ?? [];
      return [Number(first), Number(last)];
    });
  return runs.every(([first, last]) => first <= last) ? runs : undefined;
}

function FiberForm(editor: Editor): JSX.Element {
  const [{ scenario }, index] = [editor, chosen(editor, "fiber")];
  const fiber = scenario.fibers[index];
  const [ends, setEnds] = useState<[number, number]>([0, 1]);
  const [a = 0, b = 0] = ends.map((end) => Math.min(end, scenario.nodes.length - 1));
  const nodes = scenario.nodes.map(({ name }, node): [string, string] => [String(node), name]);
  const set =
    (field: "km" | "wavelengths") =>
    (value?: number): void => {
      if (fiber) store.edit({ fibers: scenario.fibers.with(index, patched(fiber, { [field]: value })) });
    };
  const take = (text: string): string | undefined => {
    const taken = runsIn(text);
    if (!taken || !fiber) return "Write runs of slots, such as 0-15, 40-47.";
    store.edit({
      version: 2,
      fibers: scenario.fibers.with(index, patched(fiber, { taken: taken.length > 0 ? taken : undefined })),
    });
    return undefined;
  };
  return (
    <div class="form">
      <div class="row">
        <Picker
          editor={editor}
          kind="fiber"
          label="Fiber"
          names={scenario.fibers.map((_, fiber) => fiberName(scenario, fiber))}
        />
        <Select label="New, from" value={String(a)} options={nodes} onChange={(node) => setEnds([Number(node), b])} />
        <Select label="to" value={String(b)} options={nodes} onChange={(node) => setEnds([a, Number(node)])} />
        <button type="button" disabled={a === b} onClick={() => editor.join(a, b)}>
          Add a fiber
        </button>
      </div>
      {fiber && (
        <div key={index} class="row">
          <NumberField
            label="Length, km"
            value={fiber.km}
            placeholder="80"
            min={0}
            max={1e6}
            onChange={set("km")}
            onClear={set("km")}
          />
          <fieldset disabled={isLocked("wavelengths")}>
            <NumberField
              label="Its wavelengths"
              value={fiber.wavelengths}
              placeholder="W"
              min={0}
              max={MAX_WAVELENGTHS}
              step={1}
              onChange={set("wavelengths")}
              onClear={set("wavelengths")}
            />
          </fieldset>
          <TextField
            label="Slots taken"
            value={fiber.taken?.map((run) => run.join("-")).join(", ") ?? ""}
            placeholder="0-15, 40-47"
            input={{ size: 12 }}
            onCommit={take}
          />
          <button type="button" onClick={() => editor.remove({ kind: "fiber", index })}>
            Delete fiber
          </button>
        </div>
      )}
    </div>
  );
}

function FailureForm(editor: Editor): JSX.Element {
  const [{ scenario }, index] = [editor, chosen(editor, "duct")];
  const ducts = scenario.risk_groups ?? [];
  const [duct, names] = [ducts[index], ducts.map(({ name }) => name)];
  const add = (): void => {
    store.edit({ risk_groups: [...ducts, { name: unusedName(names, "Duct "), fibers: [] }] });
    editor.choose({ kind: "duct", index: ducts.length });
  };
  return (
    <div class="form">
      <div class="row">
        <Picker editor={editor} kind="duct" label="Duct: fibers that fail together" names={names} />
        <button type="button" onClick={add}>
          Add a duct
        </button>
      </div>
      {duct && (
        <div class="row">
          <TextField
            key={index}
            label="Duct name"
            value={duct.name}
            onCommit={(name) => void store.edit({ risk_groups: ducts.with(index, { ...duct, name }) })}
          />
          <button type="button" onClick={() => editor.remove({ kind: "duct", index })}>
            Delete duct
          </button>
          <p class="prompt">
            {duct.fibers.map((fiber) => fiberName(scenario, fiber)).join(", ") || "Choose its fibers on the map."}
          </p>
        </div>
      )}
      <Check checked={scenario.node_failures ?? false} onChange={(node_failures) => store.edit({ node_failures })}>
        Also survive the loss of any one node
      </Check>
    </div>
  );
}

export function Inspector(editor: Editor): JSX.Element {
  const { name = "", nodes, fibers } = editor.scenario;
  return (
    <Figure title={`${counted(nodes.length, "node")}, ${counted(fibers.length, "fiber")}`}>
      <TextField label="Scenario name" value={name} onCommit={(name) => void store.edit({ name })} />
      <NodeForm {...editor} />
      <FiberForm {...editor} />
      <FailureForm {...editor} />
    </Figure>
  );
}
