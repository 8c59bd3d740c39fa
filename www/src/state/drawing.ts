// Changes to the design that is shown. Each is one step of undo.
import type { Draft, Path } from "../core";
import { isLocked } from "./locks";
import { store } from "./store";

export function setLightpaths(lightpaths: Path[], selected?: number): void {
  const { settings, view } = store.state;
  store.replace({
    ...store.state,
    settings: { ...settings, designs: { ...settings.designs, [view.scheme]: lightpaths } },
    view: { ...view, lightpath: selected },
  });
}

/** Opens a plan for editing, under its own scheme and routing. */
export function startFrom({
  scheme,
  routing,
  lightpaths,
}: Pick<Draft, "scheme" | "lightpaths"> & Partial<Draft>): void {
  const { settings, view } = store.state;
  const chosen = isLocked("method") ? settings.routing : routing === "igp" ? routing : "flow";
  store.replace({
    ...store.state,
    settings: { ...settings, routing: chosen, designs: { ...settings.designs, [scheme]: lightpaths } },
    view: { ...view, tab: "design", scheme, lightpath: undefined },
  });
}
