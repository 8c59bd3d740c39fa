// One serialisable value drives the page, its address and undo. Links hold it, so a field that
// has been released keeps its name and meaning.
import ring11 from "../../../src/presets/ring11.json";
import type {
  Build,
  Lesson,
  LessonStep,
  Method,
  Path,
  Plan,
  Reliability,
  Reroute,
  Scenario,
  Scheme,
  Timing,
  Work,
} from "../core";

export const TABS = {
  overview: "Overview",
  cut: "Cut a fiber",
  plan: "Inside a plan",
  methods: "Methods",
  planning: "Planning",
  assign: "Wavelengths",
  buy: "What to buy",
  design: "Design",
  edit: "Edit",
} as const;

export type Tab = keyof typeof TABS;

/** The parts of a view that are folded away. */
export const FOLDS = {
  schemes: "All four schemes, side by side",
  spare: "Spare capacity, before a cut",
  carried: "What each plan still carries",
  recovery: "Recovery time, for every cut",
  constants: "Time constants",
  target: "Fewest wavelengths for a given α",
  spectrum: "Spectrum on each fiber",
  speed: "What speed costs",
  growth: "Cost as the traffic grows",
  materials: "Bill of materials, and files",
  catalogue: "Catalogue: transponders, modes and prices",
  traffic: "Traffic, in Gbit/s",
  lightpaths: "Your lightpaths",
  channels: "Wavelengths on each link",
  demands: "The traffic to be carried",
  keep: "Save it as a plan, or watch it recover",
} as const;

export type FoldName = keyof typeof FOLDS;

export type ChosenRouting = "flow" | "igp";

export interface Settings {
  method: Method;
  seed: number;
  /** How often "Search longer" was pressed. */
  longer: number;
  reroute: Reroute;
  /** These two are for Optimize. The other methods have their own routing, and one-way lightpaths. */
  routing: ChosenRouting;
  two_way: boolean;
  /** How many searches Optimize makes at once, each in a worker. */
  starts: number;
  /** The constants that stand in for the paper's. */
  timing: Timing;
  /** Optional work. What is not set is decided by the size of the network. */
  include: {
    sweep?: boolean;
    heuristic?: boolean;
    split?: boolean;
    routings?: boolean;
    others?: boolean;
    planning?: boolean;
  };
  /** Only the rates that differ from the defaults. */
  reliability: Reliability;
  /** The α for availability, the α to find wavelengths for, and how many traffic seeds to try. */
  planning: { alpha?: number; target?: number; seeds?: number };
  /** The scheme for which all traffic is assigned wavelengths. */
  assigned?: Scheme | undefined;
  /** Plans opened from files, which stand in for the computed ones. */
  opened: Partial<Record<Scheme, Plan>>;
  /** The same for builds. */
  builds?: Partial<Record<Scheme, Build>> | undefined;
  /** The lightpaths that were drawn by hand, for each scheme. */
  designs?: Partial<Record<Scheme, Path[]>> | undefined;
}

export interface View {
  tab: Tab;
  /** Whose plan is shown. */
  scheme: Scheme;
  /** Up to two failures, as indices into the fibers, then the risk groups, then the nodes. */
  cut: number[];
  lightpath?: number | undefined;
  demand?: [number, number] | undefined;
  /** Whose links the routers' map shows. */
  node?: number | undefined;
  unfolded?: FoldName[] | undefined;
  /** The load factor on the slider. */
  alpha?: number | undefined;
  /** How many steps of the heuristic have been replayed. */
  step?: number | undefined;
  lesson?: Place | undefined;
}

export interface Place {
  /** Of a built-in lesson, or `OWN_LESSON`. */
  id: string;
  page: number;
  /** What its author is doing with it. */
  mode?: "writing" | "trying";
}

export interface State {
  scenario: Scenario;
  settings: Settings;
  view: View;
  /** The lesson that `view.lesson` is a place in. A link leaves out one that is built in. */
  lesson?: Lesson | undefined;
  /** A student's answers to it. */
  work?: Work | undefined;
}

export const OWN_LESSON = "own";
export const MAX_STEPS = 100;

export const isWriting = ({ view }: State): boolean => view.lesson?.mode === "writing";

/** The step that is being played. */
export const stepOf = (state: State): LessonStep | undefined =>
  isWriting(state) ? undefined : state.lesson?.steps[state.view.lesson?.page ?? -1];

export const MAX_WAVELENGTHS = 512;
export const MAX_SEED = 2 ** 32 - 1;
export const MAX_SEEDS = 200;
export const MAX_STARTS = 16;
export const MAX_LONGER = 6;

export const initialState: State = {
  scenario: ring11 as Scenario,
  settings: {
    method: "optimize",
    seed: 1,
    longer: 0,
    reroute: "all",
    routing: "flow",
    two_way: false,
    starts: 1,
    timing: {},
    include: {},
    reliability: {},
    planning: {},
    opened: {},
  },
  view: { tab: "overview", scheme: "wdm", cut: [] },
};
