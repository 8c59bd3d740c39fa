import {
  button,
  cli,
  downloaded,
  expect,
  figure,
  hashOf,
  openFiles,
  preset,
  read,
  ready,
  saved,
  stateOf,
  test,
  type,
  verdict,
} from "./support";

const BUY = { tab: "buy" };
const square = (km = 100) => ({
  version: 2,
  name: "Square",
  nodes: ["A", "B", "C", "D"].map((name) => ({ name })),
  fibers: ["AB", "BC", "CD", "DA"].map(([a, b]) => ({ a, b, km })),
  wavelengths: 1,
  transceivers: 1,
  traffic: [3, 0, 0, 0].map((amount) => [0, amount, 0, 0]),
  equipment: { slots: 8, transponders: [{ name: "<b>T</b>", cost: 1, modes: [{ gbps: 400, slots: 2, km: 200 }] }] },
});
const row = (page, name) => figure(page, "What each scheme costs").getByRole("row", { name });
const cost = (page, scheme) =>
  row(page, /^Cost/).getByRole("cell").nth(["wdm", "ip", "dedicated", "unprotected"].indexOf(scheme));

test("the page says what is cheapest, shows it, and hands it over", async ({ page, open }) => {
  await open(square(), {}, { ...BUY, unfolded: ["growth", "materials"] });
  await expect(verdict(page)).toContainText("WDM shared-path protection is the cheapest way");
  await expect(page.locator(".answer")).toContainText("proved cheaper than 1+1 protection (6)");
  await expect(cost(page, "wdm")).toHaveText("4");
  await expect(row(page, /Availability/)).toContainText(/99\.99\d+%/);
  await expect(page.locator(".regenerator")).toHaveCount(1);
  await expect(figure(page, "Cost as the traffic grows")).toContainText("At 8× the traffic, no build was found");
  await expect(figure(page, /^Bill of materials: WDM protection$/)).toContainText(
    "1 × <b>T</b> regenerator for backups",
  );

  await button(page, "Cut A–B").press("Enter");
  await expect(figure(page, "Where it goes")).toContainText("switches 1 lightpath to backups. All of the traffic");
  await button(page, "None").click();
  await expect(figure(page, "Where it goes")).toContainText("takes down 1 lightpath. 0% of the traffic");

  const bill = String(await downloaded(page, () => button(page, "Materials, as CSV").click()));
  expect(bill).toContain("A,<b>T</b> transponder,working,1,1,1");
  const order = await downloaded(page, () => button(page, "Work order").click());
  expect(order.subarray(0, 2).toString()).toBe("PK");
});

test("a link gives the command line the page's build", async ({ page, open }) => {
  await open(
    { ...preset("ring5"), fibers: preset("ring5").fibers.map(({ a, b }) => ({ a, b })) },
    { seed: 3, routing: "igp" },
    BUY,
  );
  await expect(page.locator(".answer")).toContainText("80 km is assumed for 5 fibers of 5");
  const build = JSON.parse(await saved(page, "Build: IP restoration"));
  expect(build).toMatchObject({ seed: 3, routing: "igp" });
  expect(JSON.parse(cli(["dimension", page.url(), "--scheme", "ip", "--json"])).cost).toBe(build.cost);
});

test("the catalogue is edited or loaded, and a bad one changes nothing", async ({ page, open }) => {
  await open(square(), {}, BUY);
  await page.getByText("Catalogue: transponders").click();
  await type(page, "<b>T</b>, mode 1: km", 300);
  await expect(cost(page, "wdm")).toHaveText("2");
  await type(page, "<b>T</b>, mode 1: km", 99);
  await expect(verdict(page)).toHaveText("No build can survive every failure.");
  await expect(page.locator(".answer")).toContainText("no mode crosses the 100 km of A–B");

  await openFiles(
    page,
    { "bad.csv": "transponder,cost,gbps,slots,km\nX,5,400,2,900\nX,5,100,0,900\n" },
    "Load a table",
  );
  await expect(page.locator(".banner")).toContainText("line 3");
  await openFiles(page, { "good.csv": "transponder,cost,gbps,slots,km\nX,5,400,2,900\n" }, "Load a table");
  await expect(cost(page, "wdm")).toHaveText("10");
  await button(page, "Use the built-in one").click();
  expect((await stateOf(page)).scenario.equipment).toBeUndefined();
});

test("traffic is typed in Gbit/s", async ({ page, open }) => {
  await open(square(), {}, BUY);
  await page.getByText("Traffic, in Gbit/s").click();
  await expect(page.getByLabel("Traffic from A to B")).toHaveValue("300");
  await type(page, "Traffic from A to B", 500);
  await expect(cost(page, "unprotected")).toHaveText("4");
  await type(page, "All traffic, Gbit/s", 1000);
  await expect(cost(page, "unprotected")).toHaveText("6");
  expect((await stateOf(page)).scenario).toMatchObject({ channel_gbps: 200, traffic: { 0: [0, 5, 0, 0] } });
});

test("every scheme starts on a first build before any is improved", async ({ page, open }) => {
  await page.addInitScript(() => {
    const post = Worker.prototype.postMessage;
    window.calls = [];
    Worker.prototype.postMessage = function (message) {
      if (["firstBuild", "buildPass"].includes(message.name)) window.calls.push(message.name);
      post.call(this, message);
    };
  });
  await open(preset("ring5"), {}, BUY);
  expect((await page.evaluate(() => window.calls)).indexOf("buildPass")).toBe(4);
});

test("version 2 files and links open whole, and a forged build is refused", async ({ page, open, site }) => {
  const [scenario, build] = ["scenario.json", "wdm.json"].map((name) => read(`tests/data/released/v2/${name}`));
  await open();
  await openFiles(page, { "s.json": scenario, "b.json": build.replace(/"cost": [\d.]+/, '"cost": 1') });
  await expect(page.locator(".banner")).toContainText("cost: it claims 1");
  await openFiles(page, { "s.json": scenario, "b.json": build });
  await expect(page.locator(".answer")).toContainText("From a file, and verified: WDM protection");
  await page.goto("about:blank");
  await page.goto(site.app + read("tests/data/released/v2/link.txt").trim());
  await ready(page);
  expect(JSON.parse(await saved(page, "Build: WDM protection"))).toEqual(JSON.parse(build));
});

test("an embed shows builds, locks the catalogue, and tells its parent", async ({ page, site }) => {
  const frame = `${site.app}?embed=1&panels=answer,buy&lock=equipment${hashOf(square(), {})}`;
  const listen = `<script>addEventListener("message", ({data}) => { window[data.type] = data })</script>`;
  await page.goto(site.course(`${listen}<iframe src="${frame}" sandbox="allow-scripts" width="900"></iframe>`));
  const heard = await (await page.waitForFunction(() => window["fibercut:builds"])).jsonValue();
  expect(heard).toMatchObject({ name: "Square", wdm: { cost: 4 }, unprotected: { cost: 2, status: "optimal" } });
  await expect(page.frameLocator("iframe").getByText("Traffic, in Gbit/s")).toBeVisible();
  await expect(page.frameLocator("iframe").getByText("Catalogue: transponders")).toHaveCount(0);
});
