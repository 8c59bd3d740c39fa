import type { JSX } from "preact";
import { useLayoutEffect, useState } from "preact/hooks";
import type { Plan } from "../core";
import { engine } from "../engine/engine";
import { saveBuild, saveExport, savePlan, saveScenario } from "../files/download";
import { openFiles } from "../files/open";
import { BUILT_IN } from "../lessons/builtIn";
import { startBuiltIn } from "../lessons/play";
import { isVeiled } from "../lessons/work";
import { startWriting } from "../lessons/writing";
import { boughtIn, offersOf } from "../results/builds";
import { current, MAIN_SCHEMES } from "../results/plans";
import { isLocked } from "../state/locks";
import { isWriting, type State } from "../state/state";
import { attempt, store } from "../state/store";
import { FileButton } from "../ui/FileButton";
import { Menu, type MenuItem } from "../ui/Menu";
import { SCHEME_NAMES } from "../words";
import { EmbedDialog } from "./share/EmbedDialog";
import { ShareDialog } from "./share/ShareDialog";

const EXAMPLES = {
  ring11: "The paper’s 11-node network",
  ring4: "Four-node ring: see the single ILP proved under Methods",
  ring5: "Five-node ring",
  "two-demands": "Two demands (Figs. 2 and 3)",
  "wdm-beats-ip": "WDM beats IP (Fig. 12)",
  nsfnet: "NSFNET, 14 nodes",
  polska: "Polska, 12 nodes",
  "nobel-germany": "Nobel-Germany, 17 nodes",
  "nobel-eu": "Nobel-EU, 28 nodes",
  germany50: "Germany50, 50 nodes",
};

const TABLES = ["nodes", "fibers", "traffic"] as const;

/** The results of the view that is open, so that the menu starts no search of its own. */
function resultItems(state: State): MenuItem[] {
  const { scenario, view } = state;
  if (view.tab === "assign" || view.tab === "design" || isVeiled(state)) return [];
  if (view.tab === "buy") {
    const builds = offersOf(state).flatMap((offer) => boughtIn(offer) ?? []);
    return [
      ...builds.map((build): MenuItem => [`Build: ${SCHEME_NAMES[build.scheme]}`, () => saveBuild(scenario, build)]),
      [
        "Workbook of all tables",
        () =>
          saveExport(
            scenario,
            "xlsx",
            undefined,
            builds.find(({ scheme }) => scheme === view.scheme),
          ),
      ],
    ];
  }
  const plans = [...new Set([...MAIN_SCHEMES, view.scheme])].flatMap((scheme) => current(state, scheme).plan ?? []);
  const shown = current(state, view.scheme).plan;
  const lightpaths = (plan: Plan): MenuItem => [
    `CSV: lightpaths of ${SCHEME_NAMES[plan.scheme]}`,
    () => saveExport(scenario, "csv", "lightpaths", plan),
  ];
  return [
    ...plans.map((plan): MenuItem => [`Plan: ${SCHEME_NAMES[plan.scheme]}`, () => savePlan(scenario, plan)]),
    ["Workbook of all tables", () => saveExport(scenario, "xlsx", undefined, shown)],
    ...(shown ? [lightpaths(shown)] : []),
  ];
}

function saveItems(state: State): MenuItem[] {
  const { scenario } = state;
  return [
    ["Scenario", () => saveScenario(scenario)],
    ...resultItems(state),
    ...TABLES.map((table): MenuItem => [`CSV: ${table}`, () => saveExport(scenario, "csv", table)]),
    ["GeoJSON", () => saveExport(scenario, "geojson")],
    ["Node-link JSON", () => saveExport(scenario, "node-link")],
    ["GraphML", () => saveExport(scenario, "graphml")],
  ];
}

export function Toolbar({ state }: { state: State }): JSX.Element {
  const [dialog, setDialog] = useState<"share" | "embed" | undefined>();
  // On a phone the buttons are folded away.
  const [isOpen, setOpen] = useState(false);
  useLayoutEffect(() => setOpen(false), [state.scenario, state.lesson, state.view.tab]);
  const shared = { state, onClose: () => setDialog(undefined) };
  const examples = Object.entries(EXAMPLES).map(
    ([name, text]): MenuItem => [
      text,
      () => attempt("open it", async () => store.open(await engine.call("builtin", name))),
    ],
  );
  const lessons = Object.entries(BUILT_IN).map(([id, { title }]): MenuItem => [title, () => startBuiltIn(id)]);
  if (!isWriting(state)) lessons.push([state.lesson ? "Edit this lesson…" : "Write your own lesson…", startWriting]);
  const { tab } = state.view;
  return (
    <>
      <button type="button" class="toolbar-toggle" aria-expanded={isOpen} onClick={() => setOpen(!isOpen)}>
        Menu
      </button>
      <nav class={isOpen ? "toolbar open" : "toolbar"} aria-label="Scenario">
        <Menu label="Lessons" items={lessons} />
        <Menu label="Networks" items={examples} />
        <button
          type="button"
          aria-pressed={tab === "edit"}
          disabled={isLocked("network")}
          onClick={() => store.look({ tab: tab === "edit" ? "overview" : "edit" })}
        >
          Edit
        </button>
        <FileButton label="Open" multiple onFiles={openFiles} />
        <Menu label="Save" items={saveItems(state)} />
        <button type="button" onClick={() => setDialog("share")}>
          Share
        </button>
        <button type="button" onClick={() => setDialog("embed")}>
          Embed
        </button>
        <UndoRedo />
        {dialog === "share" && <ShareDialog {...shared} />}
        {dialog === "embed" && <EmbedDialog {...shared} />}
      </nav>
    </>
  );
}

export function UndoRedo(): JSX.Element {
  return (
    <>
      <button type="button" disabled={!store.canUndo} onClick={() => store.undo()}>
        Undo
      </button>
      <button type="button" disabled={!store.canRedo} onClick={() => store.redo()}>
        Redo
      </button>
    </>
  );
}
