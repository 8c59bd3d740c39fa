import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import {
  button,
  expect,
  figure,
  hashOf,
  openFiles,
  openTab,
  path,
  preset,
  read,
  ready,
  save,
  saved,
  stateOf,
  test,
  type,
  unfold,
  verdict,
} from "./support";

const fixture = (name) => readFileSync(path(`tests/data/formats/${name}`));

test("a dropped file is previewed, then planned, with its bridge marked", async ({ page, open }) => {
  await open();
  const before = page.url();
  await page.evaluate(
    (text) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([text], "anything.dat"));
      dispatchEvent(new DragEvent("drop", { dataTransfer }));
    },
    String(fixture("zoo.gml")),
  );
  await expect(page.getByRole("dialog")).toContainText(/5 nodes, 6 fibers and 1 bridge.*Lyon–Porto/);
  expect(page.url()).toBe(before);
  await openFiles(page, { "traffic.xlsx": fixture("traffic.xlsx") }, "Add a traffic file");
  await page.getByLabel("Mirror one-way demands").check();
  await expect(page.getByRole("dialog")).toContainText("Mirrored 3 one-way demands");
  await button(page, "Plan this network").click();
  await expect(page.locator(".answer")).toContainText("2 demands can be disconnected");
  await expect(page.locator(".map .weak path")).toHaveCount(1);
  await expect(verdict(page)).toContainText("α =");
});

test("two files are told apart, and a failed import leaves the scenario untouched", async ({ page, open }) => {
  await open();
  const before = await stateOf(page);
  await openFiles(page, { "bad.gml": fixture("zoo.gml").subarray(0, 200) });
  await expect(page.getByRole("dialog")).toContainText("bad.gml:");
  await expect(button(page, "Plan this network")).toBeDisabled();
  await button(page, "Close").click();
  expect(await stateOf(page)).toEqual(before);
  await openFiles(page, { "a.csv": fixture("traffic-named.csv"), "b.csv": fixture("edges.csv") });
  await expect(page.getByRole("dialog")).toContainText("6 fibers, 1 bridge and 5 demands");
});

test("a large map has land, zooms, keeps its labels apart, and has pictures of its own", async ({ page, open }) => {
  await open({ ...preset("germany50"), wavelengths: 8 }, {});
  await expect(figure(page, "Guaranteed load").getByRole("img")).toContainText(
    /WDM protection: 0\.\d+IP restoration: 0\.\d+/,
  );
  expect((await page.locator(".land").getAttribute("d")).length).toBeGreaterThan(2000);
  await expect(page.getByLabel("Sweep W")).not.toBeChecked();
  const boxes = () =>
    page.locator(".map .name").evaluateAll((labels) => labels.map((label) => label.getBoundingClientRect().toJSON()));
  const labels = await boxes();
  const overlap = (a, b) =>
    Math.min(a.right, b.right) - Math.max(a.left, b.left) > 5 &&
    Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > 5;
  expect(labels.length).toBeGreaterThan(30);
  expect(labels.filter((a) => labels.some((b) => a !== b && overlap(a, b)))).toEqual([]);
  const place = () => page.locator(".map .node").first().getAttribute("cx");
  const fitted = await place();
  await button(page, "Zoom in").click();
  await expect.poll(place).not.toBe(fitted);
  await button(page, "Fit").click();
  await expect.poll(place).toBe(fitted);
  await openTab(page, "Cut a fiber");
  await unfold(page, "Recovery time");
  await expect(figure(page, "Recovery time").getByRole("img")).toContainText("Cuts recovered by then");
});

const dialog = (page) => page.getByRole("dialog");
const settled = (page) => expect(page.locator(".import")).toHaveAttribute("aria-busy", "false");

async function accepted(page, label = "Plan this network") {
  await settled(page);
  await button(page, label).click();
  return JSON.parse(await saved(page, "Scenario"));
}

test("two readings are offered as buttons, and the menus change a column's role", async ({ page, open }) => {
  await open();
  await openFiles(page, { "links.txt": "A B 110 40\nB C 120 10\nC A 130 25\n" });
  await expect(dialog(page)).toContainText("columns 3 and 4 may each be the length");
  await expect(dialog(page)).not.toContainText("--");
  await expect(button(page, "Plan this network")).toBeDisabled();
  await button(page, "column 4 as the length").click();
  await expect(dialog(page).locator(".map .fiber")).toHaveCount(3);
  await expect(page.getByLabel("Column 4")).toHaveValue("length");
  await page.getByLabel("Column 3").selectOption("length");
  await page.getByLabel("Column 1").selectOption("to");
  await expect(page.getByLabel("Column 2")).toHaveValue("from");
  await expect(page.getByLabel("Column 4")).toHaveValue("");
  expect((await accepted(page)).fibers[0]).toEqual({ a: "B", b: "A", km: 110 });
});

test("only the options that apply are shown, and decisions come first", async ({ page, open }) => {
  await open();
  const labels = () => dialog(page).locator("label, legend").allInnerTexts();
  await openFiles(page, { "zoo.gml": fixture("zoo.gml") });
  await settled(page);
  expect(await labels()).toEqual(["Wavelengths", "Transceivers", "Traffic generator", "Lengths in"]);
  expect(await dialog(page).locator("dt").allInnerTexts()).toEqual(["Decide", "Check", "Used", "Assumed"]);
  await button(page, "Close").click();
  await openFiles(page, { "tables.xls": fixture("tables.xls") });
  await expect(dialog(page)).toContainText("6 fibers, 1 bridge and 5 demands");
  await expect(dialog(page).getByLabel("Old")).not.toBeChecked();
  await dialog(page).getByLabel("Demands", { exact: true }).uncheck();
  await expect(dialog(page)).toContainText("6 fibers and 1 bridge");
});

test("three files find their parts, and a file's text stays text", async ({ page, open }) => {
  await open();
  const hostile = (name) => String(fixture(name)).replaceAll("Porto", "<img src=x onerror=alert(1)>");
  await openFiles(page, { a: hostile("traffic-list.csv"), b: hostile("nodes.csv"), c: fixture("edges.txt") });
  await expect(page.getByLabel("b holds")).toHaveValue("nodes");
  await type(page, "Channel rate, Gbit/s", 10);
  await expect(dialog(page)).toContainText("<img src=x");
  await expect(dialog(page).locator("img")).toHaveCount(0);
  const { nodes, traffic } = await accepted(page);
  expect([nodes[1], traffic[1][0]]).toEqual([{ name: "Köln", x: 6.96, y: 50.94 }, 0.2]);
  await openFiles(page, { "requests.csv": "Lyon,Wien\nLyon,Wien\nWien,Köln\n" });
  await page.getByLabel("requests.csv holds").selectOption("traffic");
  expect((await accepted(page, "Use this traffic")).traffic[2]).toEqual([0, 0, 0, 2, 0]);
});

test("a saved workbook, saved tables and a saved map open again", async ({ page, open }) => {
  await open(preset("ring4"));
  const exported = (item) => save(page, page.getByRole("navigation"), item);
  const [scenario, plan] = [JSON.parse(await saved(page, "Scenario")), JSON.parse(await saved(page, "Plan: WDM"))];
  const tables = {
    n: await exported("CSV: nodes"),
    t: await exported("CSV: traffic"),
    f: await exported("CSV: fibers"),
  };
  const [lightpaths, map, workbook] = [
    await exported("CSV: lightpaths"),
    await exported("GeoJSON"),
    await exported("Workbook"),
  ];
  for (const files of [{ map }, { ...tables, lightpaths }, { workbook }]) {
    await open();
    await openFiles(page, files);
    expect(await accepted(page)).toEqual(scenario);
    if (!files.map)
      await expect.poll(async () => (await stateOf(page)).settings.opened?.wdm?.lightpaths).toEqual(plan.lightpaths);
  }
});

const SHARED = path("../shared/files");

/** The files that each public case gives `fibercut import`, and its other flags. */
function sharedCases() {
  return ["cases", "spec", "real"].flatMap((folder) =>
    read(`../shared/files/${folder}/expected.tsv`)
      .trim()
      .split("\n")
      .slice(1)
      .map((line) => line.split("\t")[folder === "real" ? 0 : 1].split(" "))
      .map((words) =>
        words.map((word) => (existsSync(`${SHARED}/${folder}/${word}`) ? `${SHARED}/${folder}/${word}` : word)),
      ),
  );
}

test("the page reads each shared case as the command line does", async ({ page, site }) => {
  test.skip(!existsSync(SHARED), "../shared is not here");
  // No result is shown, so no time goes on plans for these networks.
  await page.goto(`${site.app}?panels=settings${hashOf(preset("ring4"), {}, { tab: "design" })}`);
  await ready(page);
  const cases = sharedCases();
  expect(cases.length).toBeGreaterThan(70);
  for (const words of cases) {
    const { status, stdout } = spawnSync(path("target/debug/fibercut"), ["import", ...words], { encoding: "utf8" });
    await page.locator('input[data-for="Open"]').setInputFiles(words.filter((word) => word.startsWith(SHARED)));
    await settled(page);
    const rate = words[words.indexOf("--channel-rate") + 1];
    if (words.includes("--channel-rate")) await type(page, "Channel rate, Gbit/s", rate);
    await settled(page);
    if (status === 0) {
      const [{ nodes, fibers, risk_groups, traffic }, mine] = [JSON.parse(stdout), await accepted(page)];
      const written = Array.isArray(mine.traffic) ? traffic : mine.traffic;
      expect(mine, words.join(" ")).toEqual({ ...mine, nodes, fibers, risk_groups, traffic: written });
    } else {
      const canPlan = page.getByRole("button", { name: "Plan this network", disabled: false });
      expect(await canPlan.count(), words.join(" ")).toBe(0);
      await button(page, "Close").click();
    }
  }
});
