import type { JSX } from "preact";
import { isByPanel, isShown } from "../embed/options";
import { isLocked } from "../state/locks";
import { type State, TABS, type Tab } from "../state/state";
import { store } from "../state/store";

/** Each in full, and in a word for a phone. */
const QUESTIONS: Partial<Record<Tab, [string, string]>> = {
  overview: ["How much can it carry?", "Carry"],
  cut: ["What happens at a cut?", "Cut"],
  assign: ["How many wavelengths?", "Wavelengths"],
  buy: ["What must I buy?", "Buy"],
  design: ["Design it yourself", "Design"],
};

/** The views that look closer at the first question. */
const CLOSER: Partial<Record<Tab, string>> = {
  plan: "Follow a lightpath or a demand, and save a work order",
  planning: "Availability, the best upgrade, and other traffic",
  methods: "How plans are found: the paper’s heuristic and ILPs",
};

const tabsOf = (titles: object): Tab[] => Object.keys(titles) as Tab[];
const openTabs = (): Tab[] => tabsOf(TABS).filter((tab) => isShown(tab) && !(tab === "edit" && isLocked("network")));

export const activeTab = ({ view }: State): Tab | undefined =>
  openTabs().includes(view.tab) ? view.tab : openTabs()[0];

export function Tabs({ active }: { active: Tab | undefined }): JSX.Element | null {
  const tabs = isByPanel ? openTabs() : tabsOf(QUESTIONS);
  if (tabs.length < 2 || !active) return null;
  const selected = !isByPanel && active in CLOSER ? "overview" : active;
  const [place, count] = [Math.max(0, tabs.indexOf(selected)), tabs.length];
  const onKeyDown = (event: KeyboardEvent): void => {
    const places = { ArrowRight: (place + 1) % count, ArrowLeft: (place + count - 1) % count, Home: 0, End: count - 1 };
    const tab = tabs[places[event.key as keyof typeof places] ?? -1];
    if (!tab) return;
    event.preventDefault();
    store.look({ tab });
    document.getElementById(`tab-${tab}`)?.focus();
  };
  return (
    <div class={isByPanel ? "tabs" : "tabs questions"} role="tablist" aria-label={isByPanel ? "Views" : "Questions"}>
      {tabs.map((tab, index) => (
        <button
          key={tab}
          id={`tab-${tab}`}
          type="button"
          role="tab"
          aria-label={isByPanel ? undefined : QUESTIONS[tab]?.[0]}
          aria-selected={tab === selected}
          aria-controls="view"
          tabIndex={index === place ? 0 : -1}
          onKeyDown={onKeyDown}
          onClick={() => store.look({ tab })}
        >
          {isByPanel ? TABS[tab] : QUESTIONS[tab]?.map((words) => <span key={words}>{words}</span>)}
        </button>
      ))}
    </div>
  );
}

/** Leaves the focus on the question's tab, since the button that was pressed goes. */
function goTo(tab: Tab): void {
  store.look({ tab });
  document.getElementById("tab-overview")?.focus();
}

export function LookCloser(): JSX.Element | null {
  if (isByPanel) return null;
  return (
    <div class="closer wide">
      {tabsOf(CLOSER).map((tab) => (
        <button key={tab} type="button" onClick={() => goTo(tab)}>
          <b>{TABS[tab]}</b> <span class="note">{CLOSER[tab]}</span>
        </button>
      ))}
    </div>
  );
}

/** Over a view that is not a question of its own. */
export function WayBack({ tab }: { tab: Tab }): JSX.Element | null {
  if (isByPanel || tab in QUESTIONS) return null;
  return (
    <div class="row centered">
      <button type="button" onClick={() => goTo("overview")}>
        <span aria-hidden="true">←</span> Back
      </button>
      <h2>{tab === "edit" ? "Edit the network" : TABS[tab]}</h2>
    </div>
  );
}
