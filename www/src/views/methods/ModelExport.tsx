import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { engine } from "../../engine/engine";
import { download } from "../../files/download";
import { showPlan, textOf } from "../../files/open";
import { requestFor } from "../../results/plans";
import { toSolve } from "../../results/variants";
import type { State } from "../../state/state";
import { attempt } from "../../state/store";
import { Figure } from "../../ui/Figure";
import { FileButton } from "../../ui/FileButton";
import { NumberField, Select } from "../../ui/fields";
import { SCHEME_WORDS } from "../../words";

type Model = "single" | "first" | "second";

export function ModelExport({ state: { scenario, settings, view } }: { state: State }): JSX.Element {
  const [model, setModel] = useState<Model>("single");
  const [alpha, setAlpha] = useState<number>();
  const number = SCHEME_WORDS[view.scheme].ilp;
  const names: [Model, string][] = [
    ["single", `ILP${number}`],
    ["first", `ILP${number + 1} part I`],
    ["second", `ILP${number + 1} part II`],
  ];
  const options = requestFor(settings, view.scheme, model === "single" ? "ilp" : "split-ilp");
  const save = (format: "lp" | "mps"): void =>
    attempt("export the model", async () => {
      const text = await engine.call("exportModel", toSolve(scenario), options, {
        mps: format === "mps",
        alpha,
        second_part: model === "second",
      });
      download(names.find(([name]) => name === model)?.[1] ?? "", format, text);
    });
  const open = ([file]: File[]): void =>
    attempt("read the solution", async () =>
      showPlan(await engine.call("importSolution", toSolve(scenario), options, await textOf(file as File))),
    );
  return (
    <Figure
      title="Export an ILP"
      wide
      note="For HiGHS, CBC, GLPK, SCIP, CPLEX or Gurobi. With no α, a single ILP maximises it. The solver’s solution file comes back as a verified plan."
    >
      <div class="row">
        <Select label="Model" value={model} options={names} onChange={setModel} />
        <NumberField
          label="Fix α at"
          value={alpha}
          min={1e-18}
          max={1e18}
          onChange={setAlpha}
          onClear={() => setAlpha(undefined)}
        />
        <button type="button" onClick={() => save("lp")}>
          Download LP
        </button>
        <button type="button" onClick={() => save("mps")}>
          Download MPS
        </button>
        <FileButton label="Open a solution" onFiles={open} />
      </div>
    </Figure>
  );
}
