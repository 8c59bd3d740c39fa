import type { JSX } from "preact";
import { isLocked, isShown } from "../embed/options";
import { type State, TABS, type Tab } from "../state/state";
import { store } from "../state/store";

const OPEN_TABS = (Object.keys(TABS) as Tab[]).filter(
  (tab) => isShown(tab) && !(tab === "edit" && isLocked("network")),
);

export const activeTab = ({ view }: State): Tab | undefined => (OPEN_TABS.includes(view.tab) ? view.tab : OPEN_TABS[0]);

export function Tabs({ active }: { active: Tab | undefined }): JSX.Element | null {
  if (OPEN_TABS.length < 2 || !active) return null;
  const onKeyDown = (event: KeyboardEvent): void => {
    const [place, count] = [OPEN_TABS.indexOf(active), OPEN_TABS.length];
    const tab =
      OPEN_TABS[
        { ArrowRight: (place + 1) % count, ArrowLeft: (place + count - 1) % count, Home: 0, End: count - 1 }[
          event.key
        ] ?? -1
      ];
    if (!tab) return;
    event.preventDefault();
    store.look({ tab });
    document.getElementById(`tab-${tab}`)?.focus();
  };
  return (
    <div class="tabs" role="tablist" aria-label="Views">
      {OPEN_TABS.map((tab) => (
        <button
          key={tab}
          id={`tab-${tab}`}
          type="button"
          role="tab"
          aria-selected={tab === active}
          aria-controls="view"
          tabIndex={tab === active ? 0 : -1}
          onKeyDown={onKeyDown}
          onClick={() => store.look({ tab })}
        >
          {TABS[tab]}
        </button>
      ))}
    </div>
  );
}
