import {
  button,
  cli,
  downloaded,
  expect,
  figure,
  LIGHT,
  openTab,
  preset,
  ready,
  saved,
  small,
  stateOf,
  test,
  unfold,
} from "./support";

const IGP = { ...LIGHT, routing: "igp" };

test("routing is one choice, which the answer names and the command line follows", async ({ page, open }) => {
  await open();
  await expect(page.locator(".answer")).toContainText("Routing is by ideal traffic engineering.");
  await unfold(page, "More settings");
  await page.getByLabel("Method", { exact: true }).selectOption("heuristic");
  await expect(page.locator(".answer")).toContainText("Routing is by equal shares on shortest paths.");
  await page.getByLabel("Routing", { exact: true }).selectOption("OSPF / IS-IS");
  expect((await stateOf(page)).settings).toMatchObject({ routing: "igp", method: "optimize" });
  await expect(page.locator(".answer")).toContainText("Routing is by OSPF / IS-IS.");
  const plan = JSON.parse(await saved(page, "Plan: IP restoration"));
  expect(plan.routing).toBe("igp");
  expect(JSON.parse(cli(["plan", page.url(), "--scheme", "ip", "--json"]))).toEqual(plan);

  await unfold(page, "other methods");
  await page.getByLabel("Both routings").check();
  await ready(page);
  await button(figure(page, "Guaranteed load"), "Table").click();
  for (const name of [/igp/, /flow/]) {
    await expect(figure(page, "Guaranteed load, as a table").getByRole("row", { name })).toHaveCount(2);
  }
});

test("a plan shows its weights and a demand's split, and can be handed over", async ({ page, open }) => {
  await open(preset("ring4"), IGP, { tab: "plan", scheme: "ip", demand: [0, 2] });
  await expect(figure(page, "Lightpaths, as a table").getByRole("columnheader", { name: "Weight" })).toBeVisible();
  for (const title of ["The demand, hop by hop", "After the cut"]) {
    const rows = await figure(page, `${title}, as a table`).getByRole("row", { name: /^A →/ }).allInnerTexts();
    expect(rows.reduce((sum, row) => sum + Number.parseFloat(row.split("\t")[3]), 0)).toBeCloseTo(100, -0.5);
  }
  await page.getByLabel("The fiber that is cut").selectOption("fiber C–D");
  expect((await stateOf(page)).view.cut).toEqual([2]);

  expect(String(await downloaded(page, () => button(page, "pyNTM model").click()))).toMatch(/^INTERFACES_TABLE/);
  const order = await downloaded(page, () => button(page, "Work order").click());
  expect(cli(["verify", "ring4", "-"], order)).toContain("under igp routing");
  await expect(figure(page, "Hand it over")).toContainText("have no opposite one");
  await page.getByLabel("Plan lightpaths in two-way pairs").check();
  await ready(page);
  await expect(figure(page, "Hand it over")).not.toContainText("have no opposite one");
});

test("today's timings turn the verdict on speed round", async ({ page, open }) => {
  await open(small(), LIGHT, { tab: "cut", cut: [7] });
  await page.getByLabel("Timings").selectOption("today");
  await expect(page.locator(".answer")).toContainText(/WDM recovers in 8.0 s on average and IP in 2\d\d ms/);
  await expect(page.getByText("Choose OSPF / IS-IS routing to see it.")).toBeVisible();
  await page.getByLabel("Routing", { exact: true }).selectOption("igp");
  await ready(page);
  await expect(figure(page, "Timeline")).toContainText(/repaired in 5\d\.\d ms, converged in 2\d\d ms/);
  await expect(figure(page, "Fast reroute, as a table").getByRole("row", { name: /shared risks/ })).toContainText(
    /\d+ of \d+/,
  );
  await page.getByLabel("Timings").selectOption("2002 (the paper)");
  await openTab(page, "Overview");
  await expect(page.locator(".answer")).toContainText(/WDM recovers in \d\d ms on average and IP in 2\d\d ms/);
});
