import type { Scenario } from "../core";
import { identity, isSame } from "../engine/identity";
import type { Sources } from "../files/source";
import { toBuild, toSolve } from "../results/variants";
import { carriedOver } from "./designs";
import { initialState, isWriting, type Settings, type State, type View } from "./state";

const MOST_UNDONE = 200;

const failuresOf = ({ fibers, risk_groups, node_failures, nodes }: Scenario): string =>
  [fibers.length, risk_groups?.length ?? 0, node_failures ?? false, nodes.length].join();

class Store {
  state: State = initialState;
  /** A message about the last action. It is not part of the state. */
  notice: { text: string; fault: boolean } | undefined;
  /** Set while a link is being read, and to the reason if it could not be. */
  blocked: string | true | undefined;
  /** Files that wait for the user to accept what was read from them. */
  importing: Sources | undefined;
  onChange: (before: State) => void = () => {};
  private past: State[] = [];
  private future: State[] = [];

  get canUndo(): boolean {
    return this.past.length > 0;
  }

  get canRedo(): boolean {
    return this.future.length > 0;
  }

  /** Also lets go of whatever pointed into the old network or its plans. */
  edit(change: Partial<Scenario>): void {
    let { scenario, settings, view } = this.state;
    const edited = { ...scenario, ...change };
    if (identity(toSolve(edited)) !== identity(toSolve(scenario))) {
      settings = { ...settings, opened: {} };
      view = { ...view, lightpath: undefined, alpha: undefined, step: undefined };
    }
    if (identity(toBuild(edited)) !== identity(toBuild(scenario))) settings = { ...settings, builds: undefined };
    if (failuresOf(edited) !== failuresOf(scenario)) view = { ...view, cut: [], demand: undefined };
    const designs = carriedOver(settings.designs, scenario, edited);
    this.replace({ ...this.state, scenario: edited, settings: { ...settings, designs }, view });
  }

  /** Starts on another network, in the same tab. That leaves a lesson, unless it is being written. */
  open(scenario: Scenario): void {
    const { settings, view, lesson } = this.state;
    const keeps = isWriting(this.state);
    this.replace({
      lesson: keeps ? lesson : undefined,
      scenario,
      settings: { ...initialState.settings, timing: settings.timing },
      view: { ...initialState.view, tab: view.tab, lesson: keeps ? view.lesson : undefined },
    });
  }

  configure(change: Partial<Settings>): void {
    this.replace({ ...this.state, settings: { ...this.state.settings, ...change } });
  }

  /** Looking around is not an edit, so it leaves no undo step. */
  look(change: Partial<View>): void {
    this.show({ ...this.state, view: { ...this.state.view, ...change } });
  }

  replace(state: State): void {
    if (identity(state) !== identity(this.state)) {
      this.past = [...this.past.slice(-MOST_UNDONE), this.state];
      this.future = [];
    }
    this.show(state);
  }

  undo(): void {
    this.travel(this.past, this.future);
  }

  redo(): void {
    this.travel(this.future, this.past);
  }

  tell(text: string | undefined, fault = false): void {
    this.notice = text === undefined ? undefined : { text, fault };
    this.onChange(this.state);
  }

  preview(sources: Sources | undefined): void {
    this.importing = sources;
    this.onChange(this.state);
  }

  block(reason: string | true): void {
    this.blocked = reason;
    this.onChange(this.state);
  }

  show(state: State): void {
    const before = this.state;
    this.state = state;
    this.notice = undefined;
    this.blocked = undefined;
    this.onChange(before);
  }

  private travel(from: State[], to: State[]): void {
    const state = from.pop();
    if (!state) return;
    to.push(this.state);
    const { view, lesson, work } = this.state;
    // Within a lesson, a prediction that has been revealed is not taken back.
    const kept = lesson && lesson === state.lesson ? { work } : {};
    const isSameStep = isSame(view.lesson, state.view.lesson);
    this.show({ ...state, ...kept, view: isSameStep ? { ...state.view, tab: view.tab } : state.view });
  }
}

export const store = new Store();

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

/** Runs what the user asked for. If it fails, says why and changes nothing. */
export function attempt(what: string, action: () => Promise<unknown>): void {
  action().catch((error: unknown) => store.tell(`Could not ${what}: ${messageOf(error)}`, true));
}
