import { pathToFileURL } from "node:url";
import {
  button,
  cli,
  expect,
  figure,
  hashOf,
  LIGHT,
  path,
  preset,
  read,
  ready,
  save,
  saved,
  small,
  test,
  type,
  unfold,
  verdict,
} from "./support";

test("from file://, with no request, the default view gives the command line's numbers", async ({ page }) => {
  const requests = [];
  page.on("request", (request) => requests.push(request.url()));
  await page.goto(pathToFileURL(path("dist/fibercut.html")).href);
  await ready(page);
  expect(requests.filter((url) => !/^(blob:|data:|file:.*fibercut\.html)/.test(url))).toEqual([]);
  await expect(page.locator(".map .node")).toHaveCount(11);
  await expect(page.locator(".answer")).toContainText(
    /guarantees \d+% more traffic.*bounds? .*set by.*WDM recovers in \d+ ms/,
  );

  const rows = String(await save(page, figure(page, "Guaranteed load"), "CSV"))
    .trim()
    .split("\n")
    .slice(1);
  const { points } = JSON.parse(cli(["sweep", "ring11", "--method", "optimize,heuristic", "--json"]));
  const names = { wdm: "WDM protection", ip: "IP restoration", optimize: "Optimize", heuristic: "Paper’s heuristic" };
  const expected = points.map((p) =>
    [names[p.scheme], names[p.method], p.routing, p.wavelengths, p.alpha, p.bound].join(),
  );
  expect(rows.sort()).toEqual(expected.sort());
  expect(rows).toHaveLength(52);

  await button(page, "Share").click();
  await expect(page.getByRole("dialog")).toContainText("needs a hosted copy");
  await expect(button(page, "Save the scenario file")).toBeVisible();
});

test("the command line makes the page's own plans from its link", async ({ page, open }) => {
  for (const settings of [
    { seed: 3, longer: 1 },
    { method: "split-ilp", reroute: "spare" },
  ]) {
    await open({ ...preset("ring4"), wavelengths: 3 }, { ...settings, include: { heuristic: false, others: false } });
    for (const [scheme, item] of Object.entries({ wdm: "Plan: WDM", ip: "Plan: IP restoration" })) {
      expect(cli(["plan", page.url(), "--scheme", scheme, "--json"])).toBe(await saved(page, item));
    }
  }
});

test("a saved plan passes the command line's verifier", async ({ page, open }) => {
  await open();
  const plan = await saved(page, "Plan: IP restoration");
  expect(JSON.parse(cli(["verify", page.url(), "-", "--json"], plan)).valid).toBe(true);
});

test("cancel stops the work, and a change of settings drops what is stale", async ({ page, site }) => {
  await page.goto(site.app + hashOf(preset("germany50")));
  await expect(page.getByRole("progressbar")).toBeVisible();
  await button(page, "Cancel").click();
  await expect(page.getByText("Stopped early.")).toBeVisible();
  await ready(page);
  await button(page, "Resume").click();
  await expect(page.locator("html")).toHaveAttribute("data-state", "solving");
  await expect(verdict(page)).toContainText("Still searching");
  const busy = page.workers();
  await button(page, "Networks").click();
  await button(page, "Two demands (Figs. 2 and 3)").click();
  await expect(verdict(page)).toContainText("the same traffic here: α = 1.00");
  await expect.poll(() => busy.some((worker) => !page.workers().includes(worker))).toBe(true);
});

test("a worker that fails gives a message and is replaced", async ({ page, site }) => {
  await page.addInitScript(() => {
    const post = Worker.prototype.postMessage;
    Worker.prototype.postMessage = function (message) {
      const breaks = message.name === "planPass" && !window.broken;
      window.broken ||= breaks;
      post.call(this, breaks ? { ...message, name: "missing" } : message);
    };
  });
  await page.goto(site.app + hashOf(small()));
  await expect(page.getByRole("alert")).toContainText("A solver failed");
  await expect(page.locator("html")).toHaveAttribute("data-state", "error");
  await button(page, "Try again").click();
  await ready(page);
  await expect(verdict(page)).toContainText("α =");
});

test("a lead within the gaps is not called proved, and searching longer never loses", async ({ page, open }) => {
  await open(JSON.parse(read("tests/data/scenarios/ring11-s1-w4-t1.json")));
  await expect(verdict(page)).toContainText("though the bounds do not prove that it must");
  const before = JSON.parse(await saved(page, "Plan: WDM")).alpha;
  await unfold(page, "How sure");
  await button(page, "Search longer").click();
  await ready(page);
  expect(JSON.parse(await saved(page, "Plan: WDM")).alpha).toBeGreaterThanOrEqual(before);
});

test("a bad setting is refused in place and changes nothing", async ({ page, open }) => {
  await open(small(), LIGHT);
  const [answer, address] = [await verdict(page).textContent(), page.url()];
  await type(page, "Wavelengths, W", 0);
  await expect(page.getByRole("alert")).toContainText("from 1 to 512");
  expect([await verdict(page).textContent(), page.url()]).toEqual([answer, address]);
});
