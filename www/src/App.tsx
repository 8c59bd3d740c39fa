import type { JSX } from "preact";
import { useLayoutEffect } from "preact/hooks";
import { buildsOf, report, resultsOf } from "./embed/messages";
import { isEmbedded, isShown, pageAddress } from "./embed/options";
import { LessonCard } from "./lessons/LessonCard";
import { factsOf } from "./results/description";
import { codeOf, writeAddress } from "./state/address";
import { type State, TABS, type Tab } from "./state/state";
import { store } from "./state/store";
import { Answer } from "./views/Answer";
import { AssignAnswer, AssignControls, AssignView } from "./views/assign/AssignView";
import { BuyView } from "./views/buy/BuyView";
import { CostAnswer } from "./views/buy/CostAnswer";
import { CostControls } from "./views/buy/CostControls";
import { Controls } from "./views/Controls";
import { CutAnswer } from "./views/cut/CutAnswer";
import { CutView } from "./views/cut/CutView";
import { DesignAnswer } from "./views/design/DesignAnswer";
import { DesignControls, DesignView } from "./views/design/DesignView";
import { EditView } from "./views/edit/EditView";
import { ImportDialog } from "./views/import/ImportDialog";
import { MethodsView } from "./views/methods/MethodsView";
import { Overview } from "./views/Overview";
import { PlanView } from "./views/plan/PlanView";
import { PlanningView } from "./views/planning/PlanningView";
import type { PanelProps, ViewProps } from "./views/props";
import { Status } from "./views/Status";
import { activeTab, Tabs, WayBack } from "./views/Tabs";
import { Toolbar } from "./views/Toolbar";

interface Panel {
  Sentence: (props: ViewProps) => JSX.Element;
  Settings: (props: ViewProps) => JSX.Element;
  View: (props: PanelProps) => JSX.Element;
}

const CAPACITY = { Sentence: Answer, Settings: Controls };

const PANELS: Record<Tab, Panel> = {
  overview: { ...CAPACITY, View: Overview },
  plan: { ...CAPACITY, View: PlanView },
  methods: { ...CAPACITY, View: MethodsView },
  planning: { ...CAPACITY, View: PlanningView },
  edit: { ...CAPACITY, View: EditView },
  cut: { ...CAPACITY, Sentence: CutAnswer, View: CutView },
  assign: { Sentence: AssignAnswer, Settings: AssignControls, View: AssignView },
  buy: { Sentence: CostAnswer, Settings: CostControls, View: BuyView },
  design: { Sentence: DesignAnswer, Settings: DesignControls, View: DesignView },
};

function Notice(): JSX.Element {
  const { notice } = store;
  return (
    <div role="status" class={notice ? "banner" : "unseen"}>
      {notice && (
        <>
          <p class={notice.fault ? "fault" : undefined}>{notice.text}</p>
          <button type="button" onClick={() => store.tell(undefined)}>
            Dismiss
          </button>
        </>
      )}
    </div>
  );
}

function BadLink({ reason }: { reason: string }): JSX.Element {
  return (
    <div role="alert" class="banner">
      <p class="fault">Could not open the link: {reason}.</p>
      <button type="button" onClick={() => store.show(store.state)}>
        Go on without it
      </button>
    </div>
  );
}

function Workspace({ state, render }: { state: State; render: number }): JSX.Element {
  const [facts, code, results, tab] = [factsOf(state.scenario), codeOf(state), resultsOf(state), activeTab(state)];
  const { Sentence, Settings, View } = PANELS[tab ?? "overview"];
  const builds = tab === "buy" ? buildsOf(state) : undefined;
  useLayoutEffect(() => {
    if (code) writeAddress(code);
    report(results);
    report(builds);
  });
  const hasView = tab && (!facts.error || tab === "edit");
  const controls = isShown("settings") && <Settings state={state} facts={facts} />;
  return (
    <>
      <header class={isEmbedded ? "unseen" : "masthead"}>
        <h1>Fibercut</h1>
        {!isEmbedded && <span class="scenario-name">{state.scenario.name}</span>}
        {!isEmbedded && <Toolbar state={state} code={code} />}
      </header>
      <main>
        <Notice />
        {store.importing && <ImportDialog key={store.importing.key} sources={store.importing} />}
        <LessonCard state={state} />
        <div class="tabbar">
          <Tabs active={tab} />
          <Status render={render} failed={facts.error !== undefined} />
          {isEmbedded && code && (
            <a href={pageAddress(code)} target="_blank" rel="noopener">
              Open in Fibercut
            </a>
          )}
        </div>
        {facts.error && (
          <div role="alert" class="banner">
            <p class="fault">This scenario cannot be solved yet. {facts.error}.</p>
          </div>
        )}
        {!facts.error && isShown("answer") && <Sentence state={state} facts={facts} />}
        {tab && <WayBack tab={tab} />}
        {tab && (
          <div id="view" role="tabpanel" aria-label={TABS[tab]}>
            {hasView && <View state={state} facts={facts} controls={controls} />}
          </div>
        )}
        {!hasView && controls}
      </main>
      {!isEmbedded && (
        <footer class="note">
          After Sahasrabuddhe, Ramamurthy and Mukherjee, “Fault Management in IP-Over-WDM Networks”, IEEE JSAC 20(1),
          2002. Their traffic matrix is unpublished, so these curves match theirs in shape and not in value. Outlines of
          land are from Natural Earth. Everything is computed in your browser.
        </footer>
      )}
    </>
  );
}

export function App({ state, render }: { state: State; render: number }): JSX.Element | null {
  const { blocked } = store;
  useLayoutEffect(() => {
    if (blocked) document.documentElement.dataset.state = blocked === true ? "solving" : "error";
  });
  if (!blocked) return <Workspace state={state} render={render} />;
  return (
    <main>
      <h1 class="masthead">Fibercut</h1>
      {blocked !== true && <BadLink reason={blocked} />}
    </main>
  );
}
