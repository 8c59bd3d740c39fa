import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { fileURLToPath } from "node:url";
import { deflateSync, inflateSync } from "node:zlib";
import { test as base, expect } from "@playwright/test";

export { expect };

export const path = (name) => fileURLToPath(new URL(`../../${name}`, import.meta.url));
export const read = (name) => readFileSync(path(name), "utf8");
export const preset = (name) => JSON.parse(read(`src/presets/${name}.json`));

export function cli(args, input) {
  return execFileSync(path("target/debug/fibercut"), args, {
    input,
    encoding: "utf8",
    maxBuffer: 1 << 28,
    stdio: "pipe",
  });
}

/** Leaves out the sweeps, for tests that are about something else. */
export const LIGHT = { include: { sweep: false, heuristic: false, others: false } };
export const small = () => ({ ...preset("ring11"), wavelengths: 5 });

export function hashOf(scenario, settings = LIGHT, view = {}) {
  return `#v1.${deflateSync(JSON.stringify({ scenario, settings, view })).toString("base64url")}`;
}

export async function stateOf(page) {
  await ready(page);
  return JSON.parse(inflateSync(Buffer.from(page.url().split("#v1.")[1], "base64url")).toString());
}

export const ready = (page) => expect(page.locator("html")).toHaveAttribute("data-state", "ready");
export const button = (page, name) => page.getByRole("button", { name, exact: true });
export const figure = (page, name) => page.getByRole("region", { name, exact: typeof name === "string" });
export const verdict = (page) => page.locator(".answer .verdict");
export const unfold = (page, title) => page.locator("summary", { hasText: title }).click();

const QUESTIONS = {
  Overview: "carry",
  "Cut a fiber": "cut",
  Wavelengths: "wavelengths",
  "What to buy": "buy",
  Design: "Design",
};

/** By its name as a panel. */
export async function openTab(page, name) {
  if (name === "Edit") {
    if (!(await button(page, "Edit").isVisible())) await button(page, "Menu").click();
    return button(page, "Edit").click();
  }
  await page.getByRole("tab", { name: QUESTIONS[name] ?? "carry" }).click();
  if (!QUESTIONS[name]) await page.locator(".closer").getByRole("button", { name }).click();
}

export async function type(page, label, value) {
  await page.getByLabel(label, { exact: true }).fill(String(value));
  await page.keyboard.press("Tab");
}

export async function downloaded(page, action) {
  const [download] = await Promise.all([page.waitForEvent("download"), action()]);
  return readFileSync(await download.path());
}

export async function save(page, scope, item) {
  await button(scope, "Save").click();
  return downloaded(page, () => scope.locator(".menu > div").getByRole("button", { name: item }).click());
}

export const saved = (page, item) => save(page, page.getByRole("navigation"), item).then(String);

export function openFiles(page, files, label = "Open") {
  const list = Object.entries(files).map(([name, content]) => ({
    name,
    mimeType: "text/plain",
    buffer: Buffer.from(content),
  }));
  return page.locator(`input[data-for="${label}"]`).setInputFiles(list);
}

/** A static host with no special headers. */
async function host(pageFor) {
  const server = createServer((request, response) => {
    const body = pageFor(new URL(request.url, "http://localhost"));
    response.writeHead(body ? 200 : 404, { "content-type": "text/html" }).end(body);
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  return { server, origin: `http://127.0.0.1:${server.address().port}` };
}

export const test = base.extend({
  /** The app under a sub-path, and on another origin a course page whose body is its `html` parameter. */
  site: [
    // biome-ignore lint/correctness/noEmptyPattern: Playwright reads the pattern
    async ({}, use) => {
      const app = await host(({ pathname }) => (pathname === "/courses/optics/" ? read("dist/index.html") : undefined));
      const course = await host(
        ({ searchParams }) => `<!doctype html><meta charset="utf-8">${searchParams.get("html")}`,
      );
      await use({
        app: `${app.origin}/courses/optics/`,
        course: (html) => `${course.origin}/?html=${encodeURIComponent(html)}`,
      });
      for (const { server } of [app, course]) server.close().closeAllConnections();
    },
    { scope: "worker" },
  ],
  page: async ({ page }, use) => {
    const errors = [];
    page.on("pageerror", (error) => errors.push(error.message));
    await use(page);
    expect(errors).toEqual([]);
  },
  open: ({ page, site }, use) =>
    use(async (scenario = small(), settings = LIGHT, view = {}) => {
      // A change of the hash alone is heard later, and until then the old page would pass for ready.
      if (page.url().startsWith(site.app)) await page.goto("about:blank");
      await page.goto(site.app + hashOf(scenario, settings, view));
      await ready(page);
    }),
});
