import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { text } from "node:stream/consumers";
import { path } from "../support/reference.mjs";

const FIBERCUT = path("target/release/fibercut");
const SCRATCH = path(`target/bench/${process.pid}`);

export const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;
export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
export const most = (runs, field, digits) => Math.max(...runs.map((run) => run[field])).toFixed(digits);
export const meanAndLeast = (values) =>
  values.length > 0 ? `${mean(values).toFixed(3)}, ${Math.min(...values).toFixed(3)}` : "–";
export const cli = (...args) =>
  execFileSync(FIBERCUT, args.map(String), { encoding: "utf8", maxBuffer: 1 << 28, stdio: "pipe" });

export function scratch(name, content = "") {
  mkdirSync(SCRATCH, { recursive: true });
  writeFileSync(`${SCRATCH}/${name}`, content);
  return `${SCRATCH}/${name}`;
}

/** Throws unless the plan or build is valid: by the independent checker where it is present and `independent`, else by `verify`. */
export function check(file, plan, independent = true) {
  const saved = scratch("plan.json", JSON.stringify(plan));
  const checker = path(`../shared/reference/check_${"cost" in plan ? "build" : "plan"}.py`);
  if (independent && existsSync(checker)) execFileSync("bash", [path("tests/support/python.sh"), checker, file, saved]);
  else cli("verify", file, saved);
}

/** Runs the command, and adds its seconds and, on Linux, its peak memory. */
export async function timed(...args) {
  const start = performance.now();
  const child = spawn(FIBERCUT, args.map(String), { stdio: ["ignore", "pipe", "pipe"] });
  let megabytes = 0;
  const watch = setInterval(() => {
    const status = `/proc/${child.pid}/status`;
    megabytes = Math.max(
      megabytes,
      Number(existsSync(status) && /VmHWM:\s*(\d+)/.exec(readFileSync(status, "utf8"))?.[1]) / 1024 || 0,
    );
  }, 25);
  const [output, errors, [status]] = await Promise.all([text(child.stdout), text(child.stderr), once(child, "close")]);
  clearInterval(watch);
  return { output, errors, status, seconds: (performance.now() - start) / 1000, megabytes };
}

export async function plan(file, scheme, ...flags) {
  const { output, seconds, megabytes } = await timed("plan", file, "--scheme", scheme, "--json", ...flags);
  const found = JSON.parse(output);
  return { found, alpha: found.alpha, share: found.alpha / found.bound, seconds, megabytes };
}

export async function inTurn(items, run) {
  const results = [];
  for (const item of items) results.push(await run(item));
  return results;
}
