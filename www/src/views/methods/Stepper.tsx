// Figs. 4 and 5, one step at a time.
import type { JSX } from "preact";
import { Include } from "../../charts/LoadFactor";
import type { Path, Scenario, Step } from "../../core";
import { engine } from "../../engine/engine";
import { identity } from "../../engine/identity";
import { Legs, Strands } from "../../map/layers";
import { NetworkMap } from "../../map/NetworkMap";
import { includes } from "../../results/plans";
import { toSolve } from "../../results/variants";
import { store } from "../../state/store";
import { Figure } from "../../ui/Figure";
import { Slider } from "../../ui/fields";
import { colorOf, counted, figure, pathName } from "../../words";
import type { ViewProps } from "../props";

function named({ nodes }: Scenario, { lightpath }: Step): Path {
  return { ...lightpath, from: nodes[lightpath.from]?.name ?? "", to: nodes[lightpath.to]?.name ?? "" };
}

function story(step: Step | undefined, scenario: Scenario): string {
  if (!step) return "The heuristic starts with no lightpaths.";
  const name = pathName(named(scenario, step));
  if (step.iteration === 0) return `Start: ${name} copies a link of the physical topology.`;
  if (step.set_up) return `Round ${step.iteration}, phase II: set up ${name}, which leaves the lowest peak load.`;
  return `Round ${step.iteration}, phase I: tear down ${name}, the least loaded that can go without raising the peak load.`;
}

export function Stepper({ state, facts: { positions } }: ViewProps): JSX.Element {
  const { scenario, view } = state;
  const isRun = includes(state, "heuristic");
  const steps = (isRun && engine.ask("search", 5, "replay", toSolve(scenario), view.scheme).value) || [];
  const count = Math.min(steps.length, view.step ?? steps.findLastIndex(({ iteration }) => iteration === 0) + 1);
  const lit = new Map<string, Path>();
  for (const step of steps.slice(0, count)) {
    if (step.set_up) lit.set(identity(step.lightpath), named(scenario, step));
    else lit.delete(identity(step.lightpath));
  }
  const last = steps[count - 1];
  const best = steps.reduce(
    (leader, { alpha = 0 }, index) => (alpha > (steps[leader]?.alpha ?? 0) * (1 + 1e-9) ? index : leader),
    0,
  );
  const color = colorOf(view.scheme);
  const goTo = (step: number): void => store.look({ step: Math.max(0, Math.min(steps.length, step)) });
  return (
    <Figure
      title="The paper’s heuristic, step by step"
      tools={
        !isRun && (
          <Include state={state} part="heuristic">
            Run it (slow on large networks)
          </Include>
        )
      }
      legend={[
        { text: "Just set up", color, mark: "line" },
        { text: "Just torn down", color: "var(--alarm)", mark: "line" },
      ]}
      table={() => ({
        columns: ["Step", "Round", "Action", "Lightpath", "α"],
        rows: steps.map((step, index) => [
          index + 1,
          step.iteration,
          step.set_up ? "set up" : "tear down",
          pathName(named(scenario, step)),
          step.alpha,
        ]),
      })}
    >
      <div class="row centered">
        <button type="button" onClick={() => goTo(count - 1)}>
          Back
        </button>
        <button type="button" onClick={() => goTo(count + 1)}>
          Next step
        </button>
        <button type="button" onClick={() => goTo(best + 1)}>
          Best
        </button>
        <Slider
          label="Step"
          value={count}
          max={steps.length}
          step={1}
          text={`${count} of ${steps.length}`}
          onChange={goTo}
        />
      </div>
      <p class="commentary" aria-live="polite">
        {story(last, scenario)} {counted(lit.size, "lightpath")}
        {last?.alpha !== undefined && `, α = ${figure(last.alpha)} under shortest routing`}.
      </p>
      <NetworkMap
        label="The lightpaths after this step"
        scenario={scenario}
        positions={positions}
        aspect={0.62}
        over={(canvas) => (
          <>
            <Strands canvas={canvas} paths={[...lit.values()]} color={color} />
            {last && <Legs canvas={canvas} path={named(scenario, last)} color={last.set_up ? color : "var(--alarm)"} />}
          </>
        )}
      />
    </Figure>
  );
}
