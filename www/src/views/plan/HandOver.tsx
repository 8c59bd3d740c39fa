// The files for those who build or check a plan.
import type { JSX } from "preact";
import type { FileFormat, Plan, TableName } from "../../core";
import { saveExport } from "../../files/download";
import { summaryOf } from "../../results/analysis";
import type { Point } from "../../results/plans";
import { isLocked } from "../../state/locks";
import type { State } from "../../state/state";
import { store } from "../../state/store";
import { Figure } from "../../ui/Figure";
import { Check } from "../../ui/fields";

type File = [text: string, format: FileFormat, table?: TableName];

const FOR_WEIGHTS: File[] = [
  ["Paths, as CSV", "csv", "tunnels"],
  ["pyNTM model", "pyntm"],
  ["REPETITA graph", "repetita"],
  ["REPETITA demands", "repetita-demands"],
];
const FOR_TUNNELS: File[] = [["Tunnels, as CSV", "csv", "tunnels"]];

export function HandOver({ state, point, plan }: { state: State; point: Point; plan: Plan }): JSX.Element {
  const hasWeights = plan.routing === "igp";
  const files: File[] = [["Work order", "work-order"], ...(hasWeights ? FOR_WEIGHTS : FOR_TUNNELS)];
  const alone = summaryOf(point)?.one_way;
  return (
    <Figure
      title="Hand it over"
      wide
      note={`The work order lists each node’s transceivers and cross-connects, and ${hasWeights ? "each link’s weight" : "the tunnels to configure"}. ${
        alone
          ? `Routers peer only over two-way links, and ${alone} of these ${plan.lightpaths.length} lightpaths have no opposite one.`
          : ""
      }`}
    >
      <div class="row centered">
        {files.map(([text, format, table]) => (
          <button
            key={text}
            type="button"
            disabled={plan.alpha === 0}
            onClick={() => saveExport(state.scenario, format, table, plan)}
          >
            {text}
          </button>
        ))}
        {!isLocked("method") && (
          <Check
            checked={state.settings.two_way && state.settings.method === "optimize"}
            onChange={(two_way) => store.configure({ two_way, method: "optimize", opened: {} })}
          >
            Plan lightpaths in two-way pairs
          </Check>
        )}
      </div>
    </Figure>
  );
}
