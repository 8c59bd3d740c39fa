import { button, expect, figure, LIGHT, preset, ready, stateOf, test, type, verdict } from "./support";

const EDIT = { tab: "edit" };
const scenarioOf = async (page) => (await stateOf(page)).scenario;

async function paste(target, text) {
  await target.evaluate((element, text) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", text);
    element.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }));
  }, text);
}

test("pointer edits change the result, undo and redo, and survive a reload", async ({ page, open }) => {
  await open(preset("ring5"), LIGHT, EDIT);
  const [original, answer] = [await scenarioOf(page), await verdict(page).textContent()];
  await button(page, "Add nodes").click();
  await page.locator(".backdrop").click();
  await button(page, "Add fibers").click();
  for (const name of ["5", "A", "5", "C"]) await button(page, `Node ${name}`).click();
  const box = await button(page, "Node B").boundingBox();
  await page.mouse.move(box.x + 16, box.y + 16);
  await page.mouse.down();
  await page.mouse.move(box.x + 60, box.y + 16, { steps: 4 });
  await page.mouse.up();

  const edited = await scenarioOf(page);
  expect(edited.fibers.slice(5)).toEqual([
    { a: "5", b: "A" },
    { a: "5", b: "C" },
  ]);
  expect(edited.nodes[1].x).toBeGreaterThan(original.nodes[1].x + 20);
  await expect(verdict(page)).not.toHaveText(answer);
  for (let step = 0; step < 4; step++) await button(page, "Undo").click();
  expect(await scenarioOf(page)).toEqual(original);
  for (let step = 0; step < 4; step++) await page.keyboard.press("Control+Shift+Z");
  await ready(page);
  await page.reload();
  expect(await scenarioOf(page)).toEqual(edited);
});

test("the keyboard moves, joins, renames and deletes, and ducts follow their fibers", async ({ page, open }) => {
  await open({ ...preset("ring5"), risk_groups: [{ name: "Duct", fibers: [3] }] }, LIGHT, EDIT);
  await button(page, "Node A").press("ArrowRight");
  await button(page, "Add fibers").press("Enter");
  await button(page, "Node A").press("Enter");
  await button(page, "Node C").press("Enter");
  await type(page, "Length, km", 250);
  await button(page, "Node A").press("Space");
  await type(page, "Node name", "B");
  await expect(page.getByRole("alert")).toContainText("Another node");
  await type(page, "Node name", "Oslo");
  await page.getByLabel("Duct: fibers").selectOption("Duct");
  await button(page, "Fiber Oslo–C").press("Enter");
  await button(page, "Node B").press("Delete");
  await page.getByLabel("Also survive the loss").press("Space");

  const { nodes, fibers, risk_groups, traffic, node_failures } = await scenarioOf(page);
  expect(nodes.map(({ name }) => name)).toEqual(["Oslo", "C", "D", "E"]);
  expect(nodes[0].x).toBeGreaterThan(0);
  expect(fibers.at(-1)).toEqual({ a: "Oslo", b: "C", km: 250 });
  expect([risk_groups[0].fibers, traffic.length, node_failures]).toEqual([[1, 3], 4, true]);
});

test("a finger drags a node", async ({ page, open }) => {
  await open(preset("ring5"), LIGHT, EDIT);
  const { x, y } = await button(page, "Node C").boundingBox();
  const session = await page.context().newCDPSession(page);
  const touch = (type, touchPoints) => session.send("Input.dispatchTouchEvent", { type, touchPoints });
  await touch("touchStart", [{ x: x + 16, y: y + 16 }]);
  for (const rise of [20, 40, 60]) await touch("touchMove", [{ x: x + 16, y: y + 16 - rise }]);
  await touch("touchEnd", []);
  await expect.poll(async () => (await scenarioOf(page)).nodes[2].y).toBeGreaterThan(preset("ring5").nodes[2].y + 30);
});

test("traffic is typed, pasted or generated, and a bad paste loses nothing", async ({ page, open }) => {
  await open(preset("ring5"), LIGHT, EDIT);
  await page.getByLabel("Source").selectOption("Uniform");
  await expect(page.getByLabel("Traffic from B to A")).toHaveValue("1");
  await type(page, "Traffic from A to B", 7);
  await paste(page.getByLabel("Traffic from B to C"), "2\t3,5\n");
  await expect(page.getByLabel("Traffic from B to D")).toHaveValue("3.5");
  expect((await scenarioOf(page)).traffic.slice(0, 2)).toEqual([
    [0, 7, 1, 1, 1],
    [1, 0, 2, 3.5, 1],
  ]);
  await paste(page.getByLabel("From a spreadsheet"), "from\tto\ttraffic\nA\tZ\t4\n");
  await expect(page.locator(".banner")).toContainText("Z");
  await expect(page.getByLabel("Traffic from A to B")).toHaveValue("7");
});

test("an unfinished scenario says what is wrong and can be mended", async ({ page, open }) => {
  await open(preset("wdm-beats-ip"), LIGHT, EDIT);
  await type(page, "Traffic from 0 to 5", 0);
  await expect(page.getByRole("alert")).toContainText("there is no traffic");
  await expect(page.locator("html")).toHaveAttribute("data-state", "error");
  await type(page, "Traffic from 0 to 5", 1);
  await ready(page);
  await expect(figure(page, "Answer")).toContainText("α = 2.00");
});
