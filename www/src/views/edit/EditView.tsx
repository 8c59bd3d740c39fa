import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { isEmbedded } from "../../embed/options";
import { addNode, removeFibers, removeNode } from "../../state/edits";
import { isLocked } from "../../state/locks";
import { store } from "../../state/store";
import { Figure } from "../../ui/Figure";
import { entries, Segments } from "../../ui/fields";
import type { PanelProps } from "../props";
import { UndoRedo } from "../Toolbar";
import { EditableMap } from "./EditableMap";
import { type Choice, type Editor, TOOLS, type Tool } from "./editor";
import { Inspector } from "./Inspector";
import { TrafficEditor } from "./TrafficEditor";

const HINTS: Record<Tool, string> = {
  move: "Drag a node, or focus it and use the arrow keys. Delete removes what has the focus.",
  node: "Click the map to add a node.",
  fiber: "Choose one node and then another to join them.",
};

export function EditView({
  state: { scenario },
  facts: { positions = [], traffic },
  controls,
}: PanelProps): JSX.Element {
  const [tool, setTool] = useState<Tool>("move");
  const [choice, choose] = useState<Choice>();
  const editor: Editor = {
    scenario,
    positions,
    choice,
    choose,
    addNode: (at) => {
      store.edit(addNode(scenario, positions, at));
      choose({ kind: "node", index: scenario.nodes.length });
    },
    join: (a, b) => {
      store.edit({
        fibers: [...scenario.fibers, { a: scenario.nodes[a]?.name ?? "", b: scenario.nodes[b]?.name ?? "" }],
      });
      choose({ kind: "fiber", index: scenario.fibers.length });
    },
    remove: ({ kind, index }) => {
      if (kind === "node") store.edit(removeNode(scenario, positions, traffic, index));
      else if (kind === "fiber") store.edit(removeFibers(scenario, (_, other) => other === index));
      else store.edit({ risk_groups: scenario.risk_groups?.toSpliced(index, 1) ?? [] });
      choose(undefined);
    },
  };
  const pickTool = (next: Tool): void => {
    setTool(next);
    choose(undefined);
  };
  return (
    <div class="columns">
      {controls}
      <Figure
        title="Topology"
        tools={<Segments label="Tool" value={tool} options={entries(TOOLS)} onChange={pickTool} />}
        note={choice?.kind === "duct" ? "Click fibers to put them in this duct or take them out." : HINTS[tool]}
      >
        <EditableMap {...editor} tool={tool} />
        {isEmbedded && (
          <div class="row">
            <UndoRedo />
          </div>
        )}
      </Figure>
      <Inspector {...editor} />
      {!isLocked("traffic") && <TrafficEditor scenario={scenario} matrix={traffic} />}
    </div>
  );
}
