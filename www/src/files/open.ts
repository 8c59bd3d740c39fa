// Files that are chosen or dropped. Nothing is replaced until it has been read whole.
import type { Counts, Plan } from "../core";
import { engine } from "../engine/engine";
import { toSolve } from "../results/variants";
import { attempt, store } from "../state/store";
import { type Source, sourceOf } from "./source";

export const textOf = async (file: File): Promise<string> => engine.call("fileText", (await sourceOf(file)).bytes);

export function showPlan(plan: Plan): void {
  const { state } = store;
  const settings = { ...state.settings, opened: { ...state.settings.opened, [plan.scheme]: plan } };
  store.replace({ ...state, settings, view: { ...state.view, scheme: plan.scheme, lightpath: undefined } });
}

interface Opened extends Source {
  /** Missing if the file needs a choice, or cannot be read. The import dialog then says why. */
  counts: Counts | undefined;
  plan: string | undefined;
}

async function examine(file: File): Promise<Opened> {
  const source = await sourceOf(file);
  const counts = await engine.call("inspectFile", source.name, source.bytes).catch(() => undefined);
  const text = counts ? "" : await textOf(file).catch(() => "");
  return { ...source, counts, plan: /^\s*\{.*"lightpaths"/s.test(text) ? text : undefined };
}

/** How sure it is that a file is the topology. Of two edge lists, the longer is the traffic. */
const likeTopology = ({ counts }: Opened): number => (counts?.fibers ? 1 + 1 / counts.fibers : counts ? -1 : 0);

export function openFiles(files: File[]): void {
  attempt("open that", async () => {
    const opened = await Promise.all(files.slice(0, 8).map(examine));
    const [first, second, third] = opened.filter(({ plan }) => !plan).sort((a, b) => likeTopology(b) - likeTopology(a));
    if (third || files.length > 8) throw new Error("choose one topology, with at most one traffic file");
    const isScenario = first?.counts?.format === "fibercut" && !second;
    const plans = opened.flatMap(({ plan }) => plan ?? []);
    if (first && !isScenario) {
      if (plans.length > 0) throw new Error("import the network first, and then open its plan");
      const [topology, traffic] = likeTopology(first) < 0 && !second ? [undefined, first] : [first, second];
      return store.preview({ key: performance.now(), topology, traffic });
    }
    const scenario = first && (await engine.call("checkScenario", await engine.call("fileText", first.bytes)));
    const adopted = await Promise.all(
      plans.map((plan) => engine.call("adopt", toSolve(scenario ?? store.state.scenario), plan)),
    );
    if (scenario) store.open(scenario);
    adopted.forEach(showPlan);
  });
}
