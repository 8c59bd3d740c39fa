// Someone who uses the page with a mouse, or with a finger on a phone. Playwright drives only its own
// builds of Firefox, so this is Puppeteer, which drives the one that people have.
import puppeteer from "puppeteer-core";
import { expect, read } from "./support";

export const BROWSERS = {
  Chromium: () =>
    puppeteer.launch({
      executablePath: process.env.CHROMIUM,
      args: [...(process.getuid?.() === 0 ? ["--no-sandbox"] : []), "--force-prefers-reduced-motion"],
    }),
  Firefox: () =>
    puppeteer.launch({
      browser: "firefox",
      executablePath: process.env.FIREFOX,
      extraPrefsFirefox: { "ui.prefersReducedMotion": 1 },
    }),
};

const PATIENCE_MS = 60_000;

/** Runs in the page: the control that can be used now and has this name. */
function control(name) {
  const nameOf = (element) => element.getAttribute("aria-label") ?? (element.labels?.[0] ?? element).textContent.trim();
  const scope = document.querySelector("dialog[open]") ?? document;
  const controls = scope.querySelectorAll("button, summary, input, select, textarea, [role=button]");
  return [...controls].find((element) => nameOf(element) === name && element.checkVisibility() && !element.disabled);
}

export class Visitor {
  errors = [];

  static async arrive(browser, width, height) {
    const visitor = new Visitor();
    visitor.context = await browser.createBrowserContext();
    visitor.page = await visitor.context.newPage();
    visitor.isOnPhone = width < 660;
    visitor.page.on("pageerror", (error) => visitor.errors.push(error.message));
    visitor.page.setDefaultTimeout(PATIENCE_MS);
    await visitor.page.setViewport({ width, height, hasTouch: visitor.isOnPhone });
    return visitor;
  }

  async visit(address) {
    await this.page.goto("about:blank");
    await this.page.goto(address);
  }

  /** The page's security policy forbids the code that Puppeteer's own waiting makes. */
  until = (what, look) => expect.poll(look, { message: what, timeout: PATIENCE_MS, intervals: [30, 100] });
  ready = () =>
    this.until("ready", () => this.page.evaluate(() => document.documentElement.dataset.state)).toBe("ready");
  address = () => this.ready().then(() => this.page.evaluate(() => location.href));
  text = (selector) => this.page.evaluate((selector) => document.querySelector(selector)?.textContent, selector);
  sees = (selector, words) => this.until(selector, async () => (await this.text(selector)) ?? "").toMatch(words);
  value = async (name) => (await this.find(name)).evaluate(({ value }) => value);
  choose = async (name, value) => (await this.find(name)).select(value);

  async find(name) {
    let element = null;
    await this.until(`a control named "${name}"`, async () => {
      element = (await this.page.evaluateHandle(control, name)).asElement();
      return element !== null;
    }).toBe(true);
    return element;
  }

  async press(...names) {
    for (const name of names) {
      const element = await this.find(name);
      await element.evaluate((element) => element.scrollIntoView({ block: "center" }));
      await (this.isOnPhone ? element.tap() : element.click());
      await this.page.evaluate(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))));
    }
  }

  /** A phone keeps the toolbar behind a button. */
  toolbar = (...names) => this.press(...(this.isOnPhone ? ["Menu"] : []), ...names);

  async type(name, text) {
    await (await this.find(name)).evaluate((element) => {
      element.focus();
      element.select();
    });
    await this.page.keyboard.type(text);
    await this.page.keyboard.press("Tab");
  }

  /** Such as "A B C", and a wavelength. */
  async draw(nodes, wavelength) {
    for (const name of [...nodes.split(" ").map((node) => `Node ${node}`), wavelength]) {
      await this.ready();
      await this.press(name);
    }
    await this.ready();
  }

  /** No serious finding from axe, nothing that scrolls sideways, and no table that hides a column. */
  async inspect(place) {
    await this.ready();
    if (!(await this.page.evaluate(() => "axe" in window)))
      await this.page.evaluate(read("node_modules/axe-core/axe.min.js"));
    const faults = await this.page.evaluate(async () => {
      const { violations } = await axe.run({ iframes: false, resultTypes: ["violations"] });
      const serious = violations.filter(({ impact }) => impact === "serious" || impact === "critical");
      const boxes = [...document.querySelectorAll("html, dialog, .scroller.rows")];
      return [
        ...serious.map(({ id, nodes }) => `${id}: ${nodes[0].html}`),
        ...boxes.filter((box) => box.scrollWidth > box.clientWidth + 1).map((box) => `too wide: ${box.tagName}`),
      ];
    });
    expect.soft(faults, place).toEqual([]);
  }

  async seesAnswerAndPictureAtOnce(place) {
    await this.ready();
    const [room, ...bottoms] = await this.page.evaluate(() => [
      innerHeight,
      ...[".verdict", "#view .picture"].map(
        (part) => document.querySelector(part).getBoundingClientRect().bottom + scrollY,
      ),
    ]);
    expect.soft(Math.max(...bottoms), place).toBeLessThanOrEqual(room);
  }

  async leave() {
    await this.context.close();
    expect(this.errors).toEqual([]);
  }
}
