import type { JSX } from "preact";
import { useLayoutEffect } from "preact/hooks";
import { buildsOf, goalOf, report, resultsOf } from "./embed/messages";
import { isEmbedded, pageAddress } from "./embed/options";
import { Composer } from "./lessons/Composer";
import { LessonCard } from "./lessons/LessonCard";
import { Veil } from "./lessons/Veil";
import { Welcome } from "./lessons/Welcome";
import { attemptOf, isVeiled, keepAttempt } from "./lessons/work";
import { factsOf } from "./results/description";
import { codeOf, writeAddress } from "./state/address";
import { isWriting, type State } from "./state/state";
import { store } from "./state/store";
import { ImportDialog } from "./views/import/ImportDialog";
import { Question } from "./views/Question";
import { Status } from "./views/Status";
import { activeTab, Tabs } from "./views/Tabs";
import { Toolbar } from "./views/Toolbar";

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
  const builds = tab === "buy" ? buildsOf(state) : undefined;
  const [attempt, veiled] = [attemptOf(state), isVeiled(state)];
  const goal = goalOf(state, attempt, code);
  useLayoutEffect(() => {
    if (code) writeAddress(code);
    report(results);
    report(builds);
    report(goal);
    // After this render has ended, since it starts another.
    queueMicrotask(() => keepAttempt(state, attempt));
  });
  return (
    <>
      <header class={isEmbedded ? "unseen" : "masthead"}>
        <h1>Fibercut</h1>
        {!isEmbedded && <span class="scenario-name">{state.scenario.name}</span>}
        {!isEmbedded && <Toolbar state={state} />}
      </header>
      <main>
        <Notice />
        {store.importing && <ImportDialog key={store.importing.key} sources={store.importing} />}
        <Welcome isInLesson={state.lesson !== undefined} />
        {state.lesson && isWriting(state) ? (
          <Composer state={state} lesson={state.lesson} />
        ) : (
          <LessonCard state={state} />
        )}
        <div class="tabbar">
          {!veiled && <Tabs active={tab} />}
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
        {veiled ? <Veil state={state} facts={facts} /> : <Question state={state} facts={facts} tab={tab} />}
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
