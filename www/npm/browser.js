import load from "./fibercut.js";

export {
  assign,
  availability,
  bounds,
  builtin,
  dimension,
  fewestWavelengths,
  importCatalogue,
  importNetwork,
  plan,
  recovery,
  routes,
  timings,
  upgrades,
  verify,
} from "./fibercut.js";

export async function init(source = new URL("./fibercut_bg.wasm", import.meta.url)) {
  await load({ module_or_path: source });
}
