export type {
  Availability,
  Bounds,
  FiberRecovery,
  Leg,
  Lightpath,
  Limit,
  Method,
  Needed,
  Options,
  Plan,
  Progress,
  Recovery,
  Reliability,
  Reroute,
  Routing,
  Scenario,
  Scheme,
  Status,
  Timing,
  Upgrade,
  Upgrades,
  Verification,
} from "./fibercut.js";
export {
  availability,
  bounds,
  builtin,
  fewestWavelengths,
  importNetwork,
  plan,
  recovery,
  upgrades,
  verify,
} from "./fibercut.js";

/** Loads the WebAssembly, from beside this file unless told otherwise. A browser must await it first; Node need not. */
export function init(source?: string | { href: string } | ArrayBuffer | Uint8Array): Promise<void>;
