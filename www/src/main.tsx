import { render } from "preact";
import { App } from "./App";
import { engine } from "./engine/engine";
import { store } from "./state/store";

/** Results come in bursts, and one render serves a burst. */
const RESULT_DELAY_MS = 25;

let renders = 0;
let timer: number | undefined;

function draw(): void {
  clearTimeout(timer);
  timer = undefined;
  engine.beginRender();
  render(<App state={store.state} render={++renders} />, document.getElementById("app") as HTMLElement);
}

engine.onChange = () => {
  timer ??= setTimeout(draw, RESULT_DELAY_MS);
};
store.onChange = () => {
  engine.resume();
  draw();
};
draw();
