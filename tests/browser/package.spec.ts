import { cli, expect, path, read, test } from "./support";

const core = await import("../../dist/npm/node.js");

test("the same seed and effort give the same plan in wasm and natively", () => {
  const scenario = read("tests/data/scenarios/ring11-s1-w4-t1.json");
  for (const [scheme, method] of [
    ["wdm", "optimize"],
    ["ip", "optimize"],
    ["ip", "heuristic"],
    ["wdm", "split-ilp"],
  ]) {
    const native = cli(
      ["plan", "-", "--scheme", scheme, "--method", method, "--seed", "5", "--effort", "0.2", "--json"],
      scenario,
    );
    expect(core.plan(JSON.parse(scenario), { scheme, method, seed: 5, effort: 0.2 }), method).toEqual(
      JSON.parse(native),
    );
  }
});

test("the package's errors name the field, and progress can stop a run", () => {
  const scenario = core.builtin("ring11");
  expect(() => core.plan({ ...scenario, wavelenghts: 4 }, { scheme: "ip" })).toThrow(/wavelenghts/);
  expect(() => core.plan(scenario, { scheme: "ip", sead: 1 })).toThrow(/sead/);
  expect(core.plan(scenario, { scheme: "ip" }, ({ plan }) => !plan).status).toBe("feasible");
});

test("the package runs in a browser", async ({ page, site }) => {
  await page.route("**/npm/*", (route) =>
    route.fulfill({ path: path(`dist${new URL(route.request().url()).pathname}`) }),
  );
  await page.goto(site.course(""));
  const alpha = await page.evaluate(async () => {
    const { init, builtin, plan } = await import("/npm/browser.js");
    await init();
    return plan(builtin("wdm-beats-ip"), { scheme: "ip" }).alpha;
  });
  expect(alpha).toBe(0.5);
});
