import { readFileSync } from "node:fs";
import { button, expect, figure, openFiles, path, preset, stateOf, test, verdict } from "./support";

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
  await expect(page.getByRole("dialog")).toContainText(/5 nodes, 6 fibers, 1 bridge.*Lyon–Porto/);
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

test("a large map zooms, keeps its labels apart, and solves one point", async ({ page, open }) => {
  await open({ ...preset("germany50"), wavelengths: 8 }, {});
  await expect(figure(page, "Guaranteed load").locator(".pickable")).toHaveCount(2);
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
});
