// The query of an embedded page. These names are documented in docs/teaching.md and stay as they are.
import type { Lock } from "../core";
import { TABS, type Tab } from "../state/state";

export const PANELS = { answer: "Answer", settings: "Settings", ...TABS };
export const LOCKS: Record<Lock, string> = {
  wavelengths: "Wavelengths",
  transceivers: "Transceivers",
  traffic: "Traffic",
  method: "Method and routing",
  network: "Network",
  equipment: "Catalogue",
  hints: "Hints",
};

export type Panel = keyof typeof PANELS;

const query = new URLSearchParams(location.search);
const listed = (name: string): string[] | undefined => query.get(name)?.split(",");

export const isEmbedded = query.has("embed");

/** A frame has a tab for each panel that its maker chose. The whole page is organised by question. */
export const isByPanel = isEmbedded || query.has("panels");

/** A frame that names no panels keeps those that it has always had, and gains those that its link leads to. */
const usual = new Set<Panel>(["answer", "settings", "overview", "cut", "plan", "methods", "planning", "edit"]);

export function admit(tab: Tab): void {
  usual.add(tab);
}

export const isShown = (panel: Panel): boolean =>
  listed("panels")?.includes(panel) ?? (!isEmbedded || usual.has(panel));

export const isLockedByAddress = (lock: Lock): boolean =>
  listed("lock")?.some((name) => name === lock || name === "all") ?? false;

export const pageAddress = (code: string): string => `${location.href.split(/[?#]/)[0]}#${code}`;

export function embedAddress(code: string, panels: Panel[], locks: Lock[]): string {
  const parts = ["embed=1", `panels=${panels.join()}`, ...(locks.length > 0 ? [`lock=${locks.join()}`] : [])];
  return pageAddress(code).replace("#", `?${parts.join("&")}#`);
}

export const SANDBOX = "allow-scripts allow-downloads allow-popups allow-popups-to-escape-sandbox";

export function snippet(address: string, title: string, height: number): string {
  const escaped = (text: string): string =>
    text.replace(/[&<>"']/g, (letter) => (letter === "&" ? "&amp;" : `&#${letter.charCodeAt(0)};`));
  return `<iframe src="${escaped(address)}" title="${escaped(title)}" width="100%" height="${height}" style="border: 0" loading="lazy" sandbox="${SANDBOX}"></iframe>`;
}
