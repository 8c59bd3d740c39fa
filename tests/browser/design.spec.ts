import {
  button,
  cli,
  downloaded,
  expect,
  figure,
  LIGHT,
  openFiles,
  openTab,
  preset,
  ready,
  saved,
  stateOf,
  test,
  type,
  unfold,
  verdict,
} from "./support";

const DESIGN = { tab: "design" };
const leg = (fibers, wavelength = 0) => ({ fibers, wavelength });
const square = () => ({
  ...preset("ring4"),
  transceivers: 2,
  traffic: [1, 0, 0, 0].map((amount) => [0, 0, amount, 0]),
});
const BOTH_WAYS = [leg([0, 1]), leg([3, 2])].map((primary) => ({ from: "A", to: "C", primary }));
const tool = (page, name) => button(figure(page, "Tools"), name);

test("the keyboard alone draws a protected lightpath", async ({ page, open }) => {
  await open(square(), LIGHT, DESIGN);
  const focused = () => page.evaluate(() => document.activeElement.ariaLabel ?? document.activeElement.textContent);
  const reach = async (name, key = "Tab") => {
    for (let presses = 0; presses < 40 && (await focused()) !== name; presses++) await page.keyboard.press(key);
    expect(await focused()).toBe(name);
    await page.keyboard.press("Enter");
  };
  for (const name of ["Node A", "Node B"]) await reach(name);
  await page.keyboard.press("Escape");
  await expect(page.locator(".next-step")).toContainText("Click a node to start");
  await reach("Node A", "Shift+Tab");
  await reach("Follow D–A", "Shift+Tab");
  await reach("Node C", "Shift+Tab");
  for (const name of ["λ2", "Node B", "Node C", "λ0"]) await reach(name);
  await expect(verdict(page)).toContainText("guarantees α = 1.00");
  expect((await stateOf(page)).settings.designs.wdm).toEqual([
    { from: "A", to: "C", primary: leg([3, 2], 2), backup: leg([0, 1]) },
  ]);
});

test("a plan is edited from the page or from a file, and the verifier accepts what is saved", async ({
  page,
  open,
}) => {
  await open(preset("ring4"));
  const plan = JSON.parse(await saved(page, "Plan: IP restoration"));
  await openTab(page, "Inside a plan");
  await button(page, "Edit this plan").click();
  await expect(verdict(page)).toContainText(/Your WDM protection design.*So does the best known plan/);

  const clashing = { ...plan, lightpaths: [...plan.lightpaths, plan.lightpaths[0]] };
  await openFiles(page, { "plan.json": JSON.stringify(clashing) }, "Open a plan");
  await expect(page.locator(".broken-rule")).toContainText("need λ");
  await unfold(page, "Save it as a plan");
  await expect(page.getByText("It is not a plan yet")).toBeVisible();
  await page.getByLabel("Lightpath to edit").selectOption(String(plan.lightpaths.length));
  await tool(page, "Remove it").click();
  const file = String(await downloaded(page, () => button(page, "Save the plan").click()));
  expect(JSON.parse(file)).toMatchObject({ method: "by hand", alpha: expect.closeTo(plan.alpha, 6) });
  expect(JSON.parse(cli(["verify", "ring4", "-", "--json"], file)).valid).toBe(true);
  await button(page, "Cut a fiber under it").click();
  await expect(page.locator(".answer")).toContainText("verified: IP restoration (by hand");

  await openTab(page, "Design");
  await openFiles(page, { "plan.json": file.replace('"from": "A"', '"from": "Z"') }, "Open a plan");
  await expect(page.locator(".banner")).toContainText('unknown node "Z"');
});

test("a weight steers the traffic", async ({ page, open }) => {
  await open(
    square(),
    { ...LIGHT, routing: "igp", designs: { unprotected: BOTH_WAYS } },
    { ...DESIGN, scheme: "unprotected" },
  );
  await expect(verdict(page)).toContainText("α = 2.00");
  await page.locator(".map .tag").first().click();
  await type(page, "Weight", 5);
  await expect(verdict(page)).toContainText("α = 1.00");
  await tool(page, "Hint").click();
  await expect(page.locator(".advice")).toContainText("That raises α to 2.");
});

test("a design follows edits of its network", async ({ page, open }) => {
  await open(square(), { ...LIGHT, designs: { ip: BOTH_WAYS } }, { tab: "edit" });
  await button(page, "Node A").press("Space");
  await type(page, "Node name", "Oslo");
  await button(page, "Fiber Oslo–B").press("Delete");
  expect((await stateOf(page)).settings.designs.ip).toEqual([{ from: "Oslo", to: "C", primary: leg([2, 1]) }]);
});

test("a hint can be stopped and resumed", async ({ page, open }) => {
  await open(preset("polska"), LIGHT, { ...DESIGN, scheme: "ip" });
  await tool(page, "Start from").click();
  await tool(page, "The best known plan").click();
  await expect(verdict(page)).toContainText("So does the best known plan");
  await ready(page);
  // From inside the page, so that the hint cannot end first.
  await page.evaluate(async () => {
    const named = (name) => [...document.querySelectorAll("button")].find((button) => button.textContent === name);
    named("Hint").click();
    while (!named("Cancel")) await new Promise((done) => setTimeout(done));
    named("Cancel").click();
  });
  await expect(page.getByText("Stopped early.")).toBeVisible();
  await button(page, "Resume").click();
  await expect(page.locator(".advice")).not.toContainText("Trying moves");
});
