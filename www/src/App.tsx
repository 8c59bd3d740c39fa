import type { JSX } from "preact";
import { engine } from "./engine/engine";
import type { State } from "./state/state";
import { Answer } from "./views/Answer";
import { Controls } from "./views/Controls";
import { Overview } from "./views/Overview";
import { Status } from "./views/Status";

export function App({ state, render }: { state: State; render: number }): JSX.Element {
  const { value: description, error } = engine.ask("instant", 0, "describe", state.scenario);
  return (
    <>
      <header class="masthead">
        <h1>Fibercut</h1>
        <Status render={render} failed={error !== undefined} />
      </header>
      <main>
        <Answer state={state} />
        <Controls state={state} />
        {description && <Overview state={state} description={description} />}
      </main>
    </>
  );
}
