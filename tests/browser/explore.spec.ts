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
  small,
  stateOf,
  test,
  type,
  unfold,
  verdict,
} from "./support";

test("a cut plays out on one timeline, with editable constants", async ({ page, open }) => {
  await open(preset("two-demands"));
  await button(page, "Cut fiber 9–10").click();
  await expect(button(page, "Pause")).toBeVisible();
  await expect(figure(page, "Timeline")).toContainText("WDM protection, 5 → 9: 29.9 ms");
  await page.getByRole("slider", { name: "Time" }).fill("40");
  await expect(figure(page, "WDM protection")).toContainText("runs on its backup");
  await expect(figure(page, "IP restoration")).toContainText("recompute routes");
  await page.getByText("Time constants").click();
  await type(page, "Cross-connect, C (ms)", 1);
  await expect(figure(page, "Timeline")).toContainText("5 → 9: 9.90 ms");

  await page.getByLabel("And then").selectOption("fiber 7–8");
  await unfold(page, "What each plan still carries");
  await expect(figure(page, "After this failure").getByRole("row", { name: /cut off/ })).toContainText("50%");
  await expect(verdict(page)).toContainText("loses 50% of the traffic");
  expect((await stateOf(page)).view.cut).toEqual([13, 11]);
});

test("with reduced motion nothing plays by itself", async ({ page, open }) => {
  await page.emulateMedia({ reducedMotion: "reduce" });
  await open(preset("two-demands"), LIGHT, { tab: "cut", cut: [13] });
  await expect(button(page, "Play")).toBeVisible();
  await expect(figure(page, "WDM protection")).toContainText("runs on its backup");
});

test("a selection shows in every view, and the slider fills lightpaths", async ({ page, open }) => {
  await open(preset("two-demands"), LIGHT, { tab: "plan" });
  await button(page, "5 → 9").click();
  await expect(figure(page, "Selection, as a table")).toContainText("5–10–9");
  await expect(figure(page, "On the fibers").locator("path[stroke-dasharray]")).toHaveCount(1);
  expect((await page.locator(".grid .selection").getAttribute("d")).match(/M/g)).toHaveLength(6);

  await button(page, "IP restoration").click();
  await page.getByLabel("Trace a demand from").selectOption({ label: "4" });
  await page.getByLabel("to", { exact: true }).selectOption({ label: "6" });
  await expect(figure(page, "Selection, as a table").getByRole("row", { name: /4 → 6.*50%/ })).toHaveCount(2);
  await expect(figure(page, "Offered load")).toContainText("0 of 4 lightpaths full");
  await page.getByRole("slider").fill("2");
  await expect(figure(page, "Offered load")).toContainText(/1.00 non-premium.*4 of 4 lightpaths full/);
});

test("a plot point chooses its plan", async ({ page, open }) => {
  await open(preset("ring5"), { include: { heuristic: false, others: false } });
  await figure(page, "Guaranteed load").locator(".pickable").last().click();
  const { scenario, view } = await stateOf(page);
  expect([scenario.wavelengths > preset("ring5").wavelengths, view.scheme]).toEqual([true, "ip"]);
});

test("on the small preset all four methods run, and the single ILP is proved", async ({ page, open }) => {
  await open(preset("ring4"), { method: "ilp", include: { sweep: false } }, { tab: "methods" });
  const methods = figure(page, "The methods compared");
  await expect(methods.getByRole("row", { name: /Single ILP/ })).toContainText("Proved best");
  await expect(methods).not.toContainText(/Solving|Choose/);
  await button(figure(page, "What it takes to carry α"), "Table").click();
  await expect(figure(page, "What it takes to carry α, as a table")).toContainText("feasible");

  const story = page.locator(".commentary");
  await expect(story).toContainText("Start:");
  await button(page, "Next step").click();
  await expect(story).toContainText("Round 1");
  expect(String(await downloaded(page, () => button(page, "Download MPS").click()))).toContain("ENDATA");
});

test("the split ILP's curve can be switched on, and a large ILP is refused with its size", async ({ page, open }) => {
  await open(preset("ring5"));
  await unfold(page, "other methods");
  await page.getByLabel("Split ILP").check();
  await ready(page);
  await button(figure(page, "Guaranteed load"), "Table").click();
  await expect(figure(page, "Guaranteed load, as a table").getByRole("row", { name: /Split ILP/ })).toHaveCount(2);
  await open(preset("nobel-eu"), { ...LIGHT, method: "ilp" }, { tab: "edit" });
  await expect(page.locator(".answer")).toContainText(/about \d+ variables.*Export/);
});

test("planning gives availability, luck and an upgrade that one click applies", async ({ page, open }) => {
  await open(small(), { include: { ...LIGHT.include, others: true }, planning: { seeds: 3 } }, { tab: "planning" });
  await expect(figure(page, "Availability").getByRole("row", { name: /WDM protection/ })).toContainText(
    /99\.99\d+%.*\d%.*fiber/,
  );
  await expect(page.getByLabel("Cuts per 1,000 km a year")).toHaveValue("8.76");
  await expect(figure(page, "Upgrades, as a table").getByRole("cell", { name: "–", exact: true })).toHaveCount(0);
  await expect(figure(page, "Availability")).not.toContainText("overload");
  const counts = (await figure(page, "Is the verdict luck?").locator(".prompt").textContent()).match(/\d+/g);
  expect(counts.reduce((sum, count) => sum + Number(count), 0)).toBe(3);
  await type(page, "Fewest wavelengths for α", 0.15);
  await expect(button(page, "Use W = 8")).toBeVisible();
  const before = await verdict(page).textContent();
  await figure(page, "Upgrades, as a table").getByRole("button").first().click();
  await openTab(page, "Overview");
  await ready(page);
  await expect(verdict(page)).not.toHaveText(before);
});

test("all traffic is assigned wavelengths, as on the command line", async ({ page, open }) => {
  await open(preset("nsfnet"), LIGHT, { tab: "assign" });
  await page.getByLabel("Behind each lightpath").selectOption("WDM protection");
  await ready(page);
  const found = JSON.parse(cli(["assign", page.url(), "--scheme", "wdm", "--json"]));
  await expect(verdict(page)).toContainText(`fit in ${found.wavelengths} wavelengths`);
  expect(JSON.parse(await downloaded(page, () => button(page, "Save the plan").click()))).toEqual(found.plan);
  await expect(figure(page, "The assignment").getByRole("img")).toContainText("λ0");
});

test("the cut opens with a fiber cut, and the routers' map shows one router's links", async ({ page, open }) => {
  await open(small(), LIGHT, { tab: "cut" });
  await expect(verdict(page)).toContainText(/After the loss of fiber \d+–\d+, WDM protection recovers in \d\d ms/);
  await openTab(page, "Inside a plan");
  await page.getByLabel("The router whose links are shown").selectOption("Links from 4");
  const links = await figure(page, "As the routers see it").locator(".pickable title").allTextContents();
  expect(new Set(links.map((link) => link.split(" ")[0]))).toEqual(new Set(["4"]));
});
