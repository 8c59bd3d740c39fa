import type { Scenario } from "../core";
import { initialState, type Settings, type State, type View } from "./state";

class Store {
  state: State = initialState;
  onChange: (before: State) => void = () => {};

  edit(change: Partial<Scenario>): void {
    this.set({ ...this.state, scenario: { ...this.state.scenario, ...change } });
  }

  configure(change: Partial<Settings>): void {
    this.set({ ...this.state, settings: { ...this.state.settings, ...change } });
  }

  look(change: Partial<View>): void {
    this.set({ ...this.state, view: { ...this.state.view, ...change } });
  }

  private set(state: State): void {
    const before = this.state;
    this.state = state;
    this.onChange(before);
  }
}

export const store = new Store();
