import { expect, path, read, test } from "./support";

const core = await import("../../dist/npm/node.js");

/** FNV-1a in 32 bits, as in tests/core/fingerprints.rs. */
function digest(text) {
  const hash = Buffer.from(text).reduce((hash, byte) => Math.imul(hash ^ byte, 0x01000193), 0x811c9dc5);
  return (hash >>> 0).toString(16).padStart(8, "0");
}

function holdTo(table, solve) {
  const rows = read(`tests/data/${table}.tsv`).trim().split("\n").slice(1);
  for (const [name, ...cells] of rows.map((row) => row.split("\t"))) {
    const [changes, options, frozen] = cells.map((cell) => JSON.parse(cell));
    expect(solve({ ...core.builtin(name), ...changes }, options), [name, ...cells].join(" ")).toEqual(frozen);
  }
}

test("each seed gives the same frozen plan in wasm as natively", () => {
  holdTo("fingerprints", (scenario, options) => {
    const { alpha, bound, alpha_shortest, status, routing, lightpaths } = core.plan(scenario, options);
    return [alpha, bound, alpha_shortest, status, routing, digest(JSON.stringify(lightpaths))];
  });
});

test("each seed gives the same frozen build in wasm as natively, which the analyses take", () => {
  holdTo("build_fingerprints", (scenario, options) => {
    const build = core.dimension(scenario, options);
    expect(core.verify(scenario, build).alpha).toBeGreaterThan(0.999999);
    expect(core.recovery(scenario, build).max_ms).toBeGreaterThan(0);
    const places = build.lightpaths.map(({ from, to, primary, backup, weight }) => [from, to, primary, backup, weight]);
    return [build.cost, build.cost_bound, digest(JSON.stringify(places))];
  });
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
