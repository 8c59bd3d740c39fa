import type { Method, Plan, Routing, Scenario, Scheme } from "./core";

export const SCHEME_NAMES: Record<Scheme, string> = {
  wdm: "WDM protection",
  ip: "IP restoration",
  dedicated: "Dedicated 1+1",
  unprotected: "No protection",
};

export const SHORT_NAMES: Record<Scheme, string> = { wdm: "WDM", ip: "IP", dedicated: "1+1", unprotected: "None" };

export const ALPHA_MEANS = "α is the multiple of the traffic that still fits after any one failure.";

export const SCHEMES = Object.keys(SCHEME_NAMES) as Scheme[];

interface SchemeWords {
  /** The number of the paper's single ILP. The split one is the next. */
  ilp: number;
  /** What the load up to α is. */
  guaranteed: string;
  /** What becomes of a lightpath that is hit. */
  recovered: string;
  /** What the map shows while it recovers. */
  shown: { text: string; mark: "dashed" | "wash" };
  /** In place of a recovery time, where there is none. */
  outage?: string;
  /** Whether the editor asks for one. The core checks that it is there. */
  hasBackups: boolean;
}

const USUAL_WORDS: SchemeWords = {
  ilp: 1,
  hasBackups: true,
  guaranteed: "premium, safe from any one failure",
  recovered: "runs on its backup",
  shown: { text: "Its backup", mark: "dashed" },
};

export const SCHEME_WORDS: Record<Scheme, SchemeWords> = {
  wdm: USUAL_WORDS,
  ip: {
    ...USUAL_WORDS,
    ilp: 3,
    hasBackups: false,
    recovered: "its traffic has moved to other lightpaths",
    shown: { text: "Has the update", mark: "wash" },
  },
  dedicated: USUAL_WORDS,
  unprotected: {
    ...USUAL_WORDS,
    guaranteed: "carried while nothing fails",
    recovered: "stays down",
    outage: "until repair",
    hasBackups: false,
  },
};

export const METHOD_NAMES: Record<Method, string> = {
  optimize: "Optimize",
  heuristic: "Paper’s heuristic",
  ilp: "Single ILP",
  "split-ilp": "Split ILP",
};

export const ROUTING_NAMES: Record<Routing, string> = {
  flow: "ideal traffic engineering",
  igp: "OSPF / IS-IS",
  shortest: "equal shares on shortest paths",
};

/** In a label, where there is little room. */
export const routingLabel = (routing: Routing): string => `${routing === "igp" ? ROUTING_NAMES.igp : routing} routing`;

export function methodOf({ method, routing, reroute }: Plan): string {
  const name = Object.hasOwn(METHOD_NAMES, method) ? METHOD_NAMES[method as Method] : method;
  return `${name}, ${routingLabel(routing ?? "flow")}${reroute === "spare" ? ", spare rule" : ""}`;
}

export const pathName = (path: { from: string; to: string } | undefined): string =>
  path ? `${path.from} → ${path.to}` : "";

export const colorOf = (scheme: Scheme): string => `var(--${scheme})`;

/** Three significant digits. */
export function figure(value: number | null | undefined): string {
  if (value === null || value === undefined) return "–";
  return value === 0 || value >= 1000 ? value.toFixed(0) : value.toPrecision(3);
}

/** Five significant digits, or whole units, as in the core's sentences. */
export const money = (cost: number | null | undefined): string =>
  typeof cost === "number" ? String(cost >= 1e5 ? Math.round(cost) : Number(cost.toPrecision(5))) : "–";

/** The share that is not `lost`, in as many digits as it has nines and two more. */
export const nines = (lost: number): string =>
  `${(100 - 100 * lost).toFixed(lost > 0 ? Math.min(8, Math.max(0, Math.ceil(-Math.log10(lost)) - 1)) : 0)}%`;

export function percent(share: number): string {
  const value = 100 * share;
  return `${value.toFixed(value > 0 && value < 9.95 ? 1 : 0)}%`;
}

export const duration = (ms: number): string => (ms < 1000 ? `${ms.toFixed(0)} ms` : `${(ms / 1000).toFixed(1)} s`);

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

export function fiberName(scenario: Scenario, index: number): string {
  const fiber = scenario.fibers[index];
  if (!fiber) return "";
  const isTwin = ({ a, b }: typeof fiber): boolean => [a, b].includes(fiber.a) && [a, b].includes(fiber.b);
  const earlier = scenario.fibers.slice(0, index).filter(isTwin).length;
  return `${fiber.a}–${fiber.b}${earlier ? ` (${earlier + 1})` : ""}`;
}

export const range = (first: number, last: number): number[] =>
  Array.from({ length: Math.max(0, last - first + 1) }, (_, index) => first + index);

/** Whether a plan is proved to carry more than any plan of the other's scheme. */
export const beats = (plan: Plan, other: Plan): boolean => plan.alpha > other.bound * (1 + 1e-5);
