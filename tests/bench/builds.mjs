// `dimension`, against HiGHS, at scale, and where spectrum binds.
import { readFileSync } from "node:fs";
import { path, references } from "../support/reference.mjs";
import { check, inTurn, mean, scratch, timed } from "./measure.mjs";

const SCHEMES = ["unprotected", "wdm", "dedicated", "ip"];

async function build(file, scheme, seconds, flags = [], independent = true) {
  const run = await timed("dimension", file, "--scheme", scheme, "--time-limit", seconds, "--json", ...flags);
  const found = JSON.parse(run.output);
  check(file, found, independent && found.cost !== null);
  return { ...found, ...run, share: found.cost_bound / found.cost };
}

/** A built-in network whose busiest node sends so much, with the built-in catalogue written out for the checker. */
function loaded(name, gbps) {
  const scenario = JSON.parse(readFileSync(path(`src/presets/${name}.json`), "utf8"));
  const busiest = Math.max(...scenario.traffic.map((row) => row.reduce((sum, amount) => sum + amount)));
  const { equipment } = JSON.parse(readFileSync(path("tests/data/released/v2/built-in.json"), "utf8"));
  return scratch(`${name}.json`, JSON.stringify({ ...scenario, version: 2, equipment, channel_gbps: gbps / busiest }));
}

export async function costs() {
  const runs = await inTurn(references(/./, "costs"), async (reference) => ({
    ...reference,
    ...(await build(reference.file, reference.scheme, 10)),
    igp: await build(reference.file, reference.scheme, 10, ["--routing", "igp"]),
  }));
  const row = (Case, Scheme, own, figures = {}) => ({
    Case,
    Scheme,
    Cost: "",
    HiGHS: "",
    ...figures,
    "Cost / HiGHS": mean(own.flatMap(({ cost, highs_cost }) => (highs_cost ? cost / highs_cost : [])))
      .toFixed(3)
      .replace("NaN", "–"),
    "Bound / cost": mean(own.map(({ share }) => share)).toFixed(3),
    "`igp` / `flow`": mean(own.map(({ cost, igp }) => igp.cost / cost)).toFixed(2),
  });
  const isIp = ({ scheme }) => scheme === "ip";
  return [
    ...runs.map((run) => row(run.name, run.scheme, [run], { Cost: run.cost, HiGHS: run.highs_cost ?? "none" })),
    row(
      "Mean",
      "not ip",
      runs.filter((run) => !isIp(run)),
    ),
    row("Mean", "ip", runs.filter(isIp)),
  ];
}

export async function spectrum() {
  const cases = [
    ["germany50", 6400, 60],
    ["polska", 8000, 10],
    ["polska", 12_000, 10],
    ["polska", 16_000, 10],
    ["polska", 24_000, 10],
  ];
  const cell = ({ cost, cost_bound, share, seconds, megabytes }) =>
    cost === null
      ? `${cost_bound === null ? "ruled out" : "gave up"}`
      : `${cost}, ${share.toFixed(2)}, ${seconds.toFixed(0)} s, ${megabytes.toFixed(0)} MB`;
  return inTurn(cases, async ([name, gbps, limit]) => {
    const file = loaded(name, gbps);
    const isQuickToCheck = (scheme) => name === "polska" || scheme !== "ip" || "CHECK_ALL" in process.env;
    const cells = await inTurn(SCHEMES, async (scheme) => [
      scheme,
      cell(await build(file, scheme, limit, [], isQuickToCheck(scheme))),
    ]);
    return { Network: name, "Busiest node, Tbit/s": gbps / 1000, ...Object.fromEntries(cells) };
  });
}
