// The package's calls and types, and the embed's parameters and messages, as released. They are used
// as an outside program would use them, and are frozen: add to these tests, but never loosen one.
import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { expect, hashOf, path, preset, read, ready, small, test } from "./support";

const core = await import("../../dist/npm/node.js");
const frozen = (name) => JSON.parse(read(`tests/data/released/v1/${name}`));
const [number, string] = [expect.any(Number), expect.any(String)];
const numbers = (...names) => Object.fromEntries(names.map((name) => [name, number]));

test("the package plans, bounds and verifies", async () => {
  await core.init();
  const [scenario, earlier, seen] = [frozen("scenario.json"), frozen("plan.json"), []];
  const options = { scheme: "wdm", method: "optimize", reroute: "all", seed: 2, effort: 0.05, alpha: 0.5 };
  const plan = core.plan(scenario, { ...options, start: [earlier] }, (progress) => seen.push(progress));
  const limit = { value: number, place: string, reason: string, nodes: [3], fibers: [] };
  expect(plan).toMatchObject({
    ...numbers("alpha", "bound", "gap", "alpha_shortest"),
    ...{ version: 1, scheme: "wdm", method: "optimize", routing: "flow", status: "feasible", limit },
    unprotectable: earlier.unprotectable,
  });
  const leg = { fibers: expect.any(Array), wavelength: number };
  expect(plan.lightpaths[0]).toMatchObject({ from: string, to: string, primary: leg, backup: leg });
  expect(seen[0]).toMatchObject({ fraction: number, plan: { alpha: number } });
  expect(core.plan(core.builtin("ring4"), { scheme: "ip", time_limit: 0.2, seed: 2 ** 60 }).alpha).toBeGreaterThan(0);

  expect(core.bounds(scenario)).toMatchObject({
    ...numbers("u1", "u2", "u3", "wdm", "ip", "dedicated", "unprotected"),
    limits: { u3: limit },
  });
  expect(core.verify(scenario, earlier)).toMatchObject({
    alpha: expect.closeTo(earlier.alpha, 6),
    alpha_before: number,
    after: expect.arrayContaining([["node Aarhus", number]]),
    exact: true,
    usage: { lightpaths: 10, ...numbers("channels", "backup_channels", "transceivers") },
  });
  expect(() => core.verify({ ...scenario, wavelengths: 1 }, earlier)).toThrow(/invalid plan/);
});

test("the package's analyses give what the command line gave", () => {
  const [scenario, plan] = [frozen("scenario.json"), frozen("plan.json")];
  const output = (command) => frozen("commands.json").find(({ run }) => run.startsWith(command)).json;
  const timing = { wdm_detect: 1, wdm_process: 2, cross_connect: 3, ip_detect: 4, ip_process: 5, recompute: 6 };
  expect(core.recovery(scenario, plan, { ...timing, hop: 7, us_per_km: 8 })).toMatchObject(output("recovery"));
  expect(core.recovery(scenario, plan).mean_ms).toBeGreaterThan(0);
  const rates = { fit_per_km: 500, duct_fit: 2000, node_fit: 30000, repair_hours: 6 };
  expect(core.availability(scenario, plan, 0.5, rates)).toMatchObject({
    ...numbers("error", "outage_minutes", "error_minutes"),
    alpha: 0.5,
    traffic_lost: expect.closeTo(output("availability").traffic_lost, 9),
    worst: expect.arrayContaining([[string, number]]),
  });
  expect(core.availability(scenario, plan).alpha).toBe(plan.alpha);
});

test("the package upgrades and imports", () => {
  const [ring, options] = [core.builtin("ring4"), { scheme: "ip", effort: 0.05 }];
  const { candidates, ...ranking } = core.upgrades(ring, options);
  expect(ranking).toMatchObject({ alpha: number, bound: number, possible: 10 });
  expect(candidates[0]).toMatchObject({ description: string, ...numbers("alpha", "bound", "newly_protected") });
  const needed = core.fewestWavelengths(ring, options, 0.5);
  expect(needed).toMatchObject({ at_least: number, wavelengths: number, plan: { scheme: "ip" } });
  const [scenario, notes] = core.importNetwork(Buffer.from(read("tests/data/formats/zoo.gml")));
  expect([scenario.nodes.length, scenario.fibers.length, notes[0]]).toEqual([5, 6, string]);
});

test("a typed program against the package compiles", () => {
  const program = test.info().outputPath("program.mts");
  const source = read("tests/data/released/v1/program.mts");
  writeFileSync(program, source.replaceAll('"fibercut"', JSON.stringify(path("dist/npm/index.js"))));
  const flags = ["--ignoreConfig", "--strict", "--noEmit", "--module", "nodenext"];
  const compile = () => execFileSync("node", [path("node_modules/typescript/bin/tsc"), ...flags, program]);
  expect(compile).not.toThrow();
});

const TABS = {
  overview: "Overview",
  cut: "Cut a fiber",
  plan: "Inside a plan",
  methods: "Methods",
  planning: "Planning",
  edit: "Edit",
};

test("`embed` hides the toolbar, and `panels` shows what it names", async ({ page, site }) => {
  const visit = (query) => page.goto(`${site.app}?${query}${hashOf(preset("ring4"))}`);
  const [answer, settings] = [page.getByRole("region", { name: "Answer" }), page.getByLabel("Wavelengths, W")];
  await visit("embed=1");
  await expect(page.getByRole("tab")).toHaveText(Object.values(TABS));
  await expect(page.getByRole("button", { name: "Share", exact: true })).toHaveCount(0);
  for (const [panel, title] of Object.entries(TABS)) {
    await visit(`embed=1&panels=${panel}`);
    await expect(page.getByRole("tabpanel", { name: title })).toBeVisible();
    await expect(answer.or(settings)).toHaveCount(0);
  }
  await visit("embed=1&panels=answer,settings");
  await expect(answer.or(settings)).toHaveCount(2);
  await expect(page.getByRole("tabpanel")).toHaveCount(0);
});

test("`lock` stops what it names and nothing else", async ({ page, site }) => {
  const controls = {
    wavelengths: page.getByLabel("Wavelengths, W"),
    transceivers: page.getByLabel(/^Transceivers/),
    traffic: page.getByLabel("Traffic seed"),
    method: page.getByLabel("Method", { exact: true }),
  };
  for (const lock of ["wavelengths,traffic", "transceivers", "method", "network", "all"]) {
    await page.goto(`${site.app}?embed=1&lock=${lock}${hashOf(small())}`);
    const isLocked = (name) => lock === "all" || lock.split(",").includes(name);
    for (const [name, control] of Object.entries(controls)) {
      await expect(control, `${lock}: ${name}`).toBeEnabled({ enabled: !isLocked(name) });
    }
    await expect(page.getByRole("tab", { name: "Edit" })).toHaveCount(isLocked("network") ? 0 : 1);
  }
});

test("each message keeps its fields, and a parent can set a link", async ({ page, site }) => {
  const listen = "<script>heard={};onmessage=({data})=>heard[data.type]=data</script>";
  const source = `${site.app}?embed=1${hashOf(preset("two-demands"))}`;
  await page.goto(site.course(`${listen}<iframe sandbox="allow-scripts" src="${source}"></iframe>`));
  await ready(page.frameLocator("iframe"));
  const set = (fields) =>
    page.evaluate((data) => frames[0].postMessage(data, "*"), { type: "fibercut:set", ...fields });
  await set({ scenario: {} });
  await set({ link: read("tests/data/released/v1/link.txt") });
  const result = { status: string, ...numbers("alpha", "bound", "mean_ms", "max_ms") };
  await expect
    .poll(() => page.evaluate(() => heard))
    .toMatchObject({
      "fibercut:ready": {},
      "fibercut:height": { height: number },
      "fibercut:error": { message: string },
      "fibercut:results": {
        name: frozen("scenario.json").name,
        wavelengths: 4,
        wdm: { ...result, alpha: frozen("plan.json").alpha, method: "optimize", routing: "flow" },
        ip: { ...result, method: "heuristic", routing: "shortest" },
      },
    });
});
