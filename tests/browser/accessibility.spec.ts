import { button, expect, figure, hashOf, LIGHT, openFiles, openTab, preset, read, ready, small, test } from "./support";

const TABS = [
  "Overview",
  "Cut a fiber",
  "Inside a plan",
  "Methods",
  "Planning",
  "Wavelengths",
  "What to buy",
  "Design",
  "Edit",
];
const SETTINGS = { include: { sweep: false }, planning: { seeds: 2 } };
const FOLDS =
  "schemes spare carried recovery constants target spectrum speed materials catalogue traffic lightpaths channels demands keep";
const VIEW = { cut: [2], lightpath: 1, unfolded: FOLDS.split(" "), lesson: { id: "recovery", page: 0 } };

async function eachView(page, open, check) {
  await open(small(), { ...LIGHT, routing: "igp" }, { cut: [7], scheme: "ip", demand: [2, 10] });
  for (const tab of ["Cut a fiber", "Inside a plan"]) {
    await openTab(page, tab);
    await ready(page);
    await check(`${tab}, with weights`);
  }
  await open(preset("ring4"), SETTINGS, VIEW);
  for (const tab of TABS) {
    await openTab(page, tab);
    await ready(page);
    await check(tab);
  }
  if (await button(page, "Menu").isVisible()) await button(page, "Menu").click();
  for (const show of [
    () => button(page, "Share").click(),
    () => button(page, "Embed").click(),
    () =>
      openFiles(page, {
        a: read("tests/data/formats/edges.txt"),
        b: read("tests/data/seeds/triangle.tsv"),
        c: read("tests/data/formats/nodes.csv"),
      }),
  ]) {
    await show();
    await expect(page.getByRole("dialog")).toContainText(/Copy|5 nodes/);
    await check("dialog");
    await page.keyboard.press("Escape");
    await expect(page.getByRole("dialog")).toBeHidden();
  }
}

test("axe finds nothing serious, light or dark", async ({ page, open }) => {
  await page.emulateMedia({ reducedMotion: "reduce" });
  await page.addInitScript(read("node_modules/axe-core/axe.min.js"));
  await eachView(page, open, async (view) => {
    for (const colorScheme of ["dark", "light"]) {
      await page.emulateMedia({ colorScheme });
      const { violations } = await page.evaluate(() => axe.run({ iframes: false, resultTypes: ["violations"] }));
      const serious = violations.filter(({ impact }) => impact === "serious" || impact === "critical");
      expect
        .soft(
          serious.map(({ id, nodes }) => `${id}: ${nodes[0].html}`),
          `${view}, ${colorScheme}`,
        )
        .toEqual([]);
    }
  });
});

test("nothing scrolls sideways on a phone", async ({ page, open }) => {
  await page.setViewportSize({ width: 390, height: 800 });
  await eachView(page, open, async (view) => {
    const excess = await page.evaluate(() =>
      [...document.querySelectorAll("html, dialog, .scroller.rows")].map((box) => box.scrollWidth - box.clientWidth),
    );
    expect.soft(Math.max(...excess), view).toBe(0);
  });
});

test("the answer, the map and a plot fit a frame of 700 by 500", async ({ page, site }) => {
  await page.setViewportSize({ width: 700, height: 500 });
  await page.goto(`${site.app}?embed=1&panels=answer,overview,cut${hashOf(small(), LIGHT)}`);
  await ready(page);
  for (const name of ["Network", "Guaranteed load"])
    await expect(figure(page, name).locator(".picture")).toBeInViewport({ ratio: 1 });
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(700);
  await page.goto(`${site.app}?embed=1${hashOf(preset("polska"), LIGHT)}`);
  await ready(page);
  for (const part of [".verdict", ".map"]) await expect(page.locator(part)).toBeInViewport({ ratio: 1 });
});

test("Tab reaches a fiber, Enter cuts it, and arrows move between views", async ({ page, open }) => {
  await open();
  const focused = () => page.evaluate(() => document.activeElement.getAttribute("aria-label"));
  for (let presses = 0; presses < 40 && (await focused()) !== "Cut fiber 0–6"; presses++)
    await page.keyboard.press("Tab");
  await page.keyboard.press("Enter");
  await expect(page.getByLabel("What fails")).toHaveValue("1");
  await page.getByRole("tab", { selected: true }).press("ArrowRight");
  await expect(page.getByRole("tab", { name: "How many wavelengths?", selected: true })).toBeFocused();
});
