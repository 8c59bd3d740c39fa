import { deflateSync } from "node:zlib";
import {
  button,
  downloaded,
  expect,
  figure,
  hashOf,
  LIGHT,
  openFiles,
  openTab,
  preset,
  read,
  ready,
  save,
  saved,
  small,
  stateOf,
  test,
  type,
  unfold,
  verdict,
} from "./support";

test("the address gives a clean browser the same view and numbers", async ({ page, open, browser }) => {
  await open();
  await unfold(page, "More settings");
  await type(page, "Traffic seed", 9);
  await button(page, "Cut fiber 4–5").click();
  await unfold(page, "What each plan still carries");
  await ready(page);
  expect(page.url().length).toBeLessThan(2000);
  const other = await (await browser.newContext()).newPage();
  await other.goto(page.url());
  await ready(other);
  for (const name of ["Answer", "After this failure"])
    await expect(figure(other, name)).toHaveText(await figure(page, name).textContent());
  await expect(other.getByLabel("What fails")).toHaveValue("7");
  await other.close();
});

test("a frozen version 1 link opens whole", async ({ page, site }) => {
  const link = read("tests/data/released/v1/link.txt").trim();
  await page.goto(site.app + link.slice(link.indexOf("#")));
  await expect(page.getByLabel("And then")).toHaveValue("2");
  expect(await stateOf(page)).toMatchObject(JSON.parse(read("tests/data/released/v1/link.json")));
});

test("a broken link says why, and stays in the address", async ({ page, site }) => {
  for (const [hash, reason] of [
    [hashOf(small()).slice(0, -12), "cut short"],
    [hashOf(small()).replace("v1", "v2"), "newer"],
    [`#v1.${deflateSync(Buffer.alloc(100 << 20)).toString("base64url")}`, "limit of 4 MB"],
    [hashOf(small(), { method: "magic" }), "settings.method"],
  ]) {
    await page.goto(site.app + hash);
    await expect(page.getByRole("alert")).toContainText(reason);
    await expect(page.locator("html")).toHaveAttribute("data-state", "error");
    expect(page.url()).toBe(site.app + hash);
  }
});

for (const moment of ["before the page hears of it", "while it is read"]) {
  test(`a new link survives a redraw ${moment}`, async ({ page, open }) => {
    await open(preset("ring4"));
    await type(page, "Wavelengths, W", 4);
    await ready(page);
    await page.evaluate(
      async ([hash, waits]) => {
        const heard = new Promise((resolve) => addEventListener("hashchange", resolve));
        location.hash = hash;
        if (waits) await heard;
        document.body.dispatchEvent(new KeyboardEvent("keydown", { key: "z", ctrlKey: true, bubbles: true }));
      },
      [hashOf(preset("ring5")), moment === "while it is read"],
    );
    await expect(page.locator(".scenario-name")).toHaveText(preset("ring5").name);
  });
}

test("a link that is taken out of the address no longer blocks the page", async ({ page, open, site }) => {
  await open(preset("ring4"));
  await page.goto(site.app + hashOf(small()).slice(0, -12));
  await expect(page.getByRole("alert")).toContainText("cut short");
  await page.goto(`${site.app}#`);
  await expect(page.locator(".scenario-name")).toHaveText(preset("ring4").name);
  expect((await stateOf(page)).scenario.name).toBe(preset("ring4").name);
});

test("a saved scenario and plan open again, and a false plan does not", async ({ page, open }) => {
  await open(small(), { ...LIGHT, method: "heuristic" });
  const [scenario, plan] = [await saved(page, "Scenario"), JSON.parse(await saved(page, "Plan: WDM"))];
  await open(preset("ring5"));
  await openFiles(page, { "a.json": scenario, "b.json": JSON.stringify(plan) });
  await expect(page.locator(".answer")).toContainText("From a file, and verified: WDM protection (Paper’s heuristic");
  await expect(verdict(page)).toContainText(plan.alpha.toPrecision(3));
  await openFiles(page, { "b.json": JSON.stringify({ ...plan, alpha: 1.01 * plan.alpha }) });
  await expect(page.locator(".banner")).toContainText("invalid plan");
  await openFiles(page, { "b.json": JSON.stringify({ ...plan, bound: 0.99 * plan.bound }) });
  await expect(page.locator(".banner")).toContainText("cannot be confirmed");
});

test("names stay text in the page and in every export", async ({ page, open }) => {
  const image = "<img src=x onerror=window.ran=1>";
  const text = JSON.stringify({ ...preset("ring5"), name: `"><script>window.ran=1</script>` });
  await open(JSON.parse(text.replaceAll('"A"', JSON.stringify(image)).replaceAll('"B"', '"=1+1"')));
  const parse = (xml) =>
    page.evaluate((xml) => {
      const parsed = new DOMParser().parseFromString(xml, "application/xml");
      return {
        foreign: parsed.querySelectorAll("img, script, parsererror").length,
        text: parsed.documentElement.textContent,
      };
    }, String(xml));
  const map = figure(page, "Network");
  expect(await parse(await save(page, map, "SVG"))).toEqual({ foreign: 0, text: expect.stringContaining(image) });
  expect(await parse(await saved(page, "GraphML"))).toMatchObject({ foreign: 0 });
  expect(String(await save(page, map, "CSV"))).toContain("\n'=1+1–C,");
  expect((await save(page, map, "PNG")).subarray(1, 4).toString()).toBe("PNG");
  for (const tab of ["Cut a fiber", "Inside a plan", "Edit", "Methods"]) {
    await openTab(page, tab);
    await expect(page.locator("#view")).toContainText("=1+1");
  }
  const model = String(await downloaded(page, () => button(page, "Download LP").click()));
  expect(
    model
      .split("\n")
      .filter((line) => /img|=1\+1/.test(line))
      .map((line) => line[0]),
  ).toEqual(["\\", "\\"]);
  await button(page, "Embed").click();
  expect(await page.getByLabel("Embed code").inputValue()).toMatch(/^<iframe [^<>]*><\/iframe>$/);
  expect(await page.evaluate(() => [window.ran, document.querySelectorAll("img").length])).toEqual([undefined, 0]);
});

test("the embed code works on another origin, with its panels and locks", async ({ page, open, site }) => {
  await open();
  await button(page, "Embed").click();
  await page.getByRole("group", { name: "Show" }).getByLabel("Settings").check();
  await page.getByRole("group", { name: "Lock" }).getByLabel("Wavelengths").check();
  await ready(page.frameLocator(".preview"));
  await page.goto(site.course(await page.getByLabel("Embed code").inputValue()));
  const frame = page.frameLocator("iframe");
  await ready(frame);
  await expect(frame.getByRole("tab")).toHaveText(["Overview", "Cut a fiber"]);
  await expect(frame.getByLabel("Wavelengths, W")).toBeDisabled();
  await expect(frame.getByLabel("Traffic seed")).toBeEnabled();
});

test("a frame with only allow-scripts talks to its parent and to nobody else", async ({ page, site }) => {
  const listen = "<script>heard=[];onmessage=(event)=>heard.push(event.data)</script>";
  await page.goto(
    site.course(
      `${listen}<iframe sandbox="allow-scripts" width="700" height="500" src="${site.app}?embed=1${hashOf(small())}"></iframe><iframe srcdoc="x"></iframe>`,
    ),
  );
  await ready(page.frameLocator("iframe").first());
  const heard = (type) => page.evaluate((type) => heard.filter((message) => message.type === `fibercut:${type}`), type);
  const set = (frame, scenario) =>
    frame.evaluate((scenario) => top.frames[0].postMessage({ type: "fibercut:set", scenario }, "*"), scenario);
  await set(
    page.frames().find((frame) => frame.url() === "about:srcdoc"),
    preset("ring5"),
  );
  await set(page, { ...preset("ring5"), wavelengths: 0 });
  await set(page, preset("wdm-beats-ip"));
  await expect
    .poll(async () => (await heard("results")).at(-1))
    .toMatchObject({ wdm: { alpha: 1 }, ip: { alpha: 0.5, status: "optimal" } });
  expect((await heard("results")).map(({ name }) => name)).toEqual([small().name, preset("wdm-beats-ip").name]);
  expect((await heard("error"))[0].message).toContain("wavelengths");
  expect((await heard("height")).at(-1).height).toBeGreaterThan(300);
  expect(await heard("ready")).toHaveLength(1);
});

test("markup that got into the page could run no script", async ({ page, open }) => {
  await open(preset("ring4"));
  const blocked = await page.evaluate(
    () =>
      new Promise((resolve) => {
        const directives = [];
        addEventListener("securitypolicyviolation", ({ effectiveDirective }) => {
          if (directives.push(effectiveDirective) === 2) resolve(directives.sort());
        });
        const markup = '<script>window.ran=1</script><img src="data:," onerror="window.ran=1">';
        document.body.append(document.createRange().createContextualFragment(markup));
      }),
  );
  expect([blocked, await page.evaluate(() => window.ran)]).toEqual([["script-src-attr", "script-src-elem"], undefined]);
});
