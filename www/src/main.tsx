import { render } from "preact";
import { App } from "./App";
import { connectToParent } from "./embed/messages";
import { admit, isEmbedded } from "./embed/options";
import { engine } from "./engine/engine";
import { openFiles } from "./files/open";
import { readAddress } from "./state/address";
import { store } from "./state/store";

/** Results come in bursts, and one render serves a burst. */
const RESULT_DELAY_MS = 16;

let renders = 0;
let timer: number | undefined;

function draw(): void {
  clearTimeout(timer);
  timer = undefined;
  admit(store.state.view.tab);
  engine.beginRender();
  render(<App state={store.state} render={++renders} />, document.getElementById("app") as HTMLElement);
}

engine.onChange = () => {
  timer ??= setTimeout(draw, RESULT_DELAY_MS);
};
store.onChange = (before) => {
  if (before.scenario !== store.state.scenario || before.settings !== store.state.settings) engine.resume();
  draw();
};

addEventListener("hashchange", readAddress);
addEventListener("keydown", (event) => {
  const key = event.key.toLowerCase();
  const isTyping = (event.target as Element).matches("textarea, input:not([type=checkbox], [type=range])");
  if (!(event.ctrlKey || event.metaKey) || isTyping || (key !== "z" && key !== "y")) return;
  event.preventDefault();
  if (key === "y" || event.shiftKey) store.redo();
  else store.undo();
});
if (!isEmbedded) {
  addEventListener("dragover", (event) => event.dataTransfer?.types.includes("Files") && event.preventDefault());
  addEventListener("drop", (event) => {
    if (!event.dataTransfer?.files.length) return;
    event.preventDefault();
    openFiles([...event.dataTransfer.files]);
  });
}

document.documentElement.classList.toggle("embedded", isEmbedded);
readAddress();
draw();
connectToParent();
