// Files that are chosen or dropped. Nothing is replaced until it has been read whole.
import type { Build, Glance, Plan, Purpose, Scenario } from "../core";
import { engine } from "../engine/engine";
import { startLesson } from "../lessons/play";
import { stateIn } from "../state/address";
import { startFrom } from "../state/drawing";
import { attempt, store } from "../state/store";
import { type Source, type Sources, sourceOf } from "./source";

const MOST_FILES = 8;
const TOO_MANY = "choose one topology, with at most one traffic file and one node table";

export const textOf = async (file: File): Promise<string> => engine.call("fileText", (await sourceOf(file)).bytes);

export function showPlan(plan: Plan | Build): void {
  const [{ state }, { scheme }] = [store, plan];
  const { opened, builds } = state.settings;
  const kept = "alpha" in plan ? { opened: { ...opened, [scheme]: plan } } : { builds: { ...builds, [scheme]: plan } };
  const tab = "alpha" in plan ? (["buy", "assign"].includes(state.view.tab) ? "overview" : state.view.tab) : "buy";
  store.replace({
    ...state,
    settings: { ...state.settings, ...kept },
    view: { ...state.view, tab, scheme, lightpath: undefined },
  });
}

/** While a design is open, a plan takes its place. */
export function showOpened(plan: Plan | Build): void {
  if (store.state.view.tab === "design" && "alpha" in plan) startFrom(plan);
  else showPlan(plan);
}

export const plansIn = (sources: Source[], scenario: Scenario): Promise<(Plan | Build)[]> =>
  Promise.all(sources.map(({ bytes }) => engine.call("adoptFile", scenario, bytes)));

/** For editing, so it may break rules. */
export function openDesign(file: File): void {
  attempt("open that plan", async () =>
    startFrom(await engine.call("draftInFile", store.state.scenario, (await sourceOf(file)).bytes)),
  );
}

type Opened = Source & Glance;

async function examine(file: File): Promise<Opened> {
  const source = await sourceOf(file);
  return { ...source, ...(await engine.call("glance", source.bytes)) };
}

/** Of two edge lists, the topology is the one with lengths, or else the shorter. */
const likeTopology = ({ links, has_lengths }: Opened): number => (links ? Number(has_lengths) + 1 / (1 + links) : 0);

/** A file that does not say what it holds takes the first free place. The dialog lets the user change it. */
function byPurpose(opened: Opened[]): Sources["files"] {
  const files: Sources["files"] = {};
  const isKnown = ({ holds }: Opened): boolean => holds === "traffic" || holds === "nodes";
  const others = opened.filter((file) => !isKnown(file)).sort((a, b) => likeTopology(b) - likeTopology(a));
  for (const file of [...opened.filter(isKnown), ...others]) {
    const order: (Purpose | undefined)[] = [file.holds, "network", "traffic", "nodes"];
    const purpose = order.find((purpose) => purpose && !files[purpose]);
    if (!purpose) throw new Error(TOO_MANY);
    files[purpose] = file;
  }
  return files;
}

/** A scenario that needs any mending or choice goes through the dialog. */
async function plainScenario({ is_scenario, bytes }: Opened): Promise<Scenario | undefined> {
  if (!is_scenario) return undefined;
  return engine.call("checkScenario", await engine.call("fileText", bytes)).catch(() => undefined);
}

export function openFiles(files: File[]): void {
  attempt("open that", async () => {
    if (files.length > MOST_FILES) throw new Error(TOO_MANY);
    const opened = await Promise.all(files.map(examine));
    const whole = opened.find(({ is_lesson, is_address }) => is_lesson || is_address);
    if (whole && opened.length > 1) throw new Error(`${whole.name} holds a lesson or a link, so open it alone`);
    if (whole) {
      const text = await engine.call("fileText", whole.bytes);
      return whole.is_lesson ? startLesson(text) : store.replace(await stateIn(text));
    }
    const plans = opened.filter(({ has_plan }) => has_plan);
    const parts = opened.filter(({ holds, has_plan }) => holds || !has_plan);
    const [first, second] = parts;
    const scenario = first && !second ? await plainScenario(first) : undefined;
    if (first && !scenario) return store.preview({ key: performance.now(), files: byPurpose(parts), plans });
    const adopted = await plansIn(plans, scenario ?? store.state.scenario);
    if (scenario) store.open(scenario);
    adopted.forEach(showOpened);
  });
}
