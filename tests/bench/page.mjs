// The default view in Chromium, and wasm against native.
import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { chromium } from "@playwright/test";
import { path, references } from "../support/reference.mjs";
import { inTurn, median, plan } from "./measure.mjs";

const RUNS = [1, 2, 3];

/** Runs in the page before its own script. */
function watch() {
  window.marks = { longest: 0 };
  new PerformanceObserver((list) => {
    for (const { startTime, duration } of list.getEntries()) {
      if (startTime > marks.network) marks.longest = Math.max(marks.longest, duration);
    }
  }).observe({ type: "longtask" });
  new MutationObserver(() => {
    const points = document.querySelectorAll("[aria-label='Guaranteed load'] .pickable").length;
    const seen = {
      network: document.querySelector(".map .node"),
      first: points > 0,
      curve: points >= 26,
      final: document.documentElement.dataset.state === "ready",
    };
    for (const name of Object.keys(seen)) if (seen[name]) marks[name] ??= performance.now();
  }).observe(document, { childList: true, subtree: true, attributeFilter: ["data-state"] });
}

async function inChromium(visit) {
  const browser = await chromium.launch({ executablePath: process.env.CHROMIUM });
  const tab = await browser.newPage({ viewport: { width: 1280, height: 900 } });
  // A browser that has just started is still busy with itself.
  await tab.waitForTimeout(1500);
  const result = await visit(tab);
  await browser.close();
  return result;
}

async function load(tab) {
  await tab.addInitScript(watch);
  await tab.goto(pathToFileURL(path("dist/fibercut.html")).href);
  await tab.waitForFunction(() => marks.final, null, { polling: 500 });
  return tab.evaluate(() => marks);
}

/** From the choice of OSPF / IS-IS until the answer names it, and the gaps 3 s after it. */
async function routers(tab) {
  await load(tab);
  const start = performance.now();
  await tab.getByLabel("Routing", { exact: true }).selectOption("igp");
  await tab.locator(".answer", { hasText: "Routing is by OSPF" }).waitFor();
  const first = performance.now() - start;
  await tab.waitForTimeout(3000 - first);
  const gaps = (await tab.locator(".answer").textContent()).match(/[\d.]+%(?= below)/g);
  return `${(first / 1000).toFixed(2)} s; after 3 s, ${gaps.join(" and ")} below the bounds`;
}

/** From the click on the tab, with polska open, until all four schemes have a cost, and until all is final. */
async function builds(tab) {
  await load(tab);
  await tab.getByRole("button", { name: "Networks" }).click();
  await tab.getByRole("button", { name: "Polska" }).click();
  const start = performance.now();
  const since = () => `${((performance.now() - start) / 1000).toFixed(1)} s`;
  await tab.getByRole("tab", { name: "What must I buy?" }).click();
  await tab.locator(".verdict", { hasText: "cheapest way" }).waitFor();
  const first = since();
  await tab.locator(".answer[aria-busy=false]").waitFor({ timeout: 120_000 });
  return `${first}; final after ${since()}`;
}

async function wasmRatio(tab) {
  await tab.route("**/npm/*", (route) =>
    route.fulfill({ path: path(`dist${new URL(route.request().url()).pathname}`) }),
  );
  await tab.route("http://localhost/", (route) => route.fulfill({ contentType: "text/html", body: "" }));
  await tab.goto("http://localhost/");
  let [native, wasm] = [0, 0];
  for (const { file, scheme } of references(/^ring11-s1-.*-t1/)) {
    native += (await plan(file, scheme)).seconds;
    wasm += await tab.evaluate(
      async ([scenario, scheme]) => {
        const core = await import("/npm/browser.js");
        await core.init();
        const start = performance.now();
        core.plan(JSON.parse(scenario), { scheme });
        return (performance.now() - start) / 1000;
      },
      [readFileSync(file, "utf8"), scheme],
    );
  }
  return wasm / native;
}

export async function page() {
  const loads = await inTurn(RUNS, () => inChromium(load));
  const seconds = (name) => `${(median(loads.map((marks) => marks[name])) / 1000).toFixed(2)} s`;
  const longest = Math.max(...loads.map((marks) => marks.longest));
  return Object.entries({
    "Network drawn": seconds("network"),
    "First points": seconds("first"),
    "A full first curve for both schemes": seconds("curve"),
    "Everything final": seconds("final"),
    "Longest main-thread task during the sweep": longest > 0 ? `${longest} ms` : "under 50 ms",
    "First plans for OSPF / IS-IS": await inChromium(routers),
    "First builds for polska": await inChromium(builds),
    "Size, gzipped": `${Math.round(gzipSync(readFileSync(path("dist/index.html"))).length / 1000)} kB`,
    "Wasm time / native time": median(await inTurn(RUNS, () => inChromium(wasmRatio))).toFixed(2),
  }).map(([Measure, Result]) => ({ Measure, Result }));
}
