// Where a design starts from, a hint for it, and what it becomes.
import type { JSX } from "preact";
import type { Hint, Path } from "../../core";
import { isShown } from "../../embed/options";
import type { Answer } from "../../engine/engine";
import { savePlan } from "../../files/download";
import { showPlan } from "../../files/open";
import { bestKnown, finishedPlanOf } from "../../results/designs";
import { setLightpaths, startFrom } from "../../state/drawing";
import { isLocked } from "../../state/locks";
import type { State } from "../../state/state";
import { store } from "../../state/store";
import { Menu, type MenuItem } from "../../ui/Menu";

export function StartFrom({ state }: { state: State }): JSX.Element {
  const [best, opened] = [bestKnown(state).plan, state.settings.opened[state.view.scheme]];
  const items: MenuItem[] = [["Nothing", () => setLightpaths([])]];
  if (best && !isLocked("hints")) items.push(["The best known plan", () => startFrom(best)]);
  if (opened) items.push(["The plan that was opened", () => startFrom(opened)]);
  return <Menu label="Start from" items={items} />;
}

export function Advice({
  hint: { value, error },
  lightpaths,
}: {
  hint: Answer<Hint | null>;
  lightpaths: Path[];
}): JSX.Element {
  const follow = ({ removed, added }: Hint): void => {
    const place = removed ?? lightpaths.length;
    setLightpaths(lightpaths.toSpliced(place, 1, ...(added ? [added] : [])), added ? place : undefined);
  };
  const waiting = value === null ? "No single move was found that helps." : "Trying moves…";
  return (
    <div class="advice">
      <p role="status">{error ?? value?.text ?? waiting}</p>
      {value && (
        <button type="button" onClick={() => follow(value)}>
          Make this move
        </button>
      )}
    </div>
  );
}

export function Keep({ state }: { state: State }): JSX.Element {
  const { value: plan, error } = finishedPlanOf(state);
  if (!plan) return <p class="figure">{error ? `It is not a plan yet: ${error}` : "Checking…"}</p>;
  const view = (tab: "cut" | "plan", text: string): JSX.Element | false =>
    isShown(tab) && (
      <button
        type="button"
        onClick={() => {
          showPlan(plan);
          store.look({ tab });
        }}
      >
        {text}
      </button>
    );
  return (
    <div class="figure">
      <div class="row">
        <button type="button" onClick={() => savePlan(state.scenario, plan)}>
          Save the plan
        </button>
        {view("cut", "Cut a fiber under it")}
        {view("plan", "Look inside it")}
      </div>
    </div>
  );
}
