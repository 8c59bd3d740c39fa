// Prints the tables of docs/benchmarks.md. Run it through `cargo xtask bench [SUITE...]`.
import { cpus } from "node:os";
import { assign } from "./assign.mjs";
import { costs, spectrum } from "./builds.mjs";
import { limits } from "./limits.mjs";
import { page } from "./page.mjs";
import { hard, heuristic, ilp, networks, optimize, rival, scale } from "./plans.mjs";
import { igp, tunnels } from "./routers.mjs";

const suites = {
  optimize,
  hard,
  assign,
  costs,
  spectrum,
  igp,
  tunnels,
  heuristic,
  ilp,
  rival,
  scale,
  networks,
  limits,
  page,
};
const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(suites);
const unknown = chosen.filter((name) => !Object.hasOwn(suites, name));
if (unknown.length > 0) throw new Error(`there is no suite ${unknown}; choose from ${Object.keys(suites).join(", ")}`);

console.log(`${cpus().length} × ${cpus()[0].model}`);
for (const name of chosen) {
  const rows = await suites[name]();
  const columns = Object.keys(rows[0] ?? {});
  const lines = [columns, columns.map(() => "---"), ...rows.map(Object.values)];
  console.log(`\n## ${name}\n\n${lines.map((cells) => `| ${cells.join(" | ")} |`).join("\n")}`);
}
