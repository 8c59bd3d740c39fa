// Every type and call of the npm package at version 1. It is compiled, not run.
import type * as types from "fibercut";
import * as fibercut from "fibercut";

await fibercut.init(new Uint8Array());
const scenario: types.Scenario = { ...fibercut.builtin("ring4"), wavelengths: 4, transceivers: "unlimited" };
const choice: [types.Scheme, types.Method, types.Reroute] = ["ip", "split-ilp", "spare"];
const options: types.Options = { scheme: choice[0], method: choice[1], reroute: choice[2], seed: 1, effort: 1 };
const plan: types.Plan = fibercut.plan(scenario, { ...options, start: [], alpha: 1, time_limit: 1 });
fibercut.plan(scenario, { scheme: "wdm" }, ({ fraction, plan }: types.Progress) => fraction < 1 && !plan);
const claims: [types.Status, types.Routing | undefined, types.Limit | undefined] = [plan.status, plan.routing, plan.limit];
const path: types.Lightpath<string> = plan.lightpaths[0];
const leg: types.Leg = path.backup ?? path.primary;
const places: number[] = [...leg.fibers, leg.wavelength, ...(claims[2]?.nodes ?? []), ...(claims[2]?.fibers ?? [])];
const written: types.Plan = { version: 1, scheme: "ip", method: "", alpha: 0, bound: 0, status: "no-plan", lightpaths: [] };

const bounds: types.Bounds = fibercut.bounds(scenario);
const report: types.Verification = fibercut.verify(scenario, written);
const timing: types.Timing = { recompute: 50 };
const recovery: types.Recovery = fibercut.recovery(scenario, plan, timing);
const fiber: types.FiberRecovery = recovery.fibers[0];
const reliability: types.Reliability = { repair_hours: 6 };
const availability: types.Availability = fibercut.availability(scenario, plan, 0.5, reliability);
const needed: types.Needed = fibercut.fewestWavelengths(scenario, options, 1);
const upgrades: types.Upgrades = fibercut.upgrades(scenario, options);
const upgrade: types.Upgrade = upgrades.candidates[0];
const [imported, notes]: [types.Scenario, string[]] = fibercut.importNetwork(new Uint8Array());

export const figures: number[] = [
  ...places,
  bounds.limits.wdm.value,
  report.usage.channels,
  fiber.lightpaths,
  availability.traffic_lost,
  needed.at_least ?? 0,
  upgrade.bound,
  imported.nodes.length + notes.length,
];
