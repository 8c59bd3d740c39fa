import {
  button,
  cli,
  downloaded,
  expect,
  figure,
  LIGHT,
  openFiles,
  preset,
  read,
  ready,
  stateOf,
  test,
  type,
  verdict,
} from "./support";

const MARKUP = "<img src=x onerror=window.ran=1>";
const lessonOf = (...steps) =>
  JSON.stringify({
    version: 1,
    title: MARKUP,
    steps: steps.map((step) => ({ text: MARKUP, scenario: { builtin: "ring4" }, settings: LIGHT, ...step })),
  });
const goal = (page) => page.locator(".lesson .goal").first();

async function start(page, title) {
  await button(page, "Lessons").click();
  await page.locator(".menu > div").getByRole("button", { name: title }).click();
}

test("every built-in lesson runs to its end", async ({ page, open }) => {
  await open();
  await button(page, "Lessons").click();
  const titles = (await page.locator(".menu > div button").allTextContents()).slice(0, -1);
  expect(titles).toHaveLength(10);
  await page.keyboard.press("Escape");
  for (const title of titles) {
    await start(page, title);
    await expect(figure(page, "Lesson").getByRole("heading").first()).toHaveText(title);
    const count = Number((await figure(page, "Lesson").textContent()).match(/Next1 of (\d)/)[1]);
    for (let step = 1; step <= count; step++) {
      if (await page.getByLabel("Your prediction").isVisible()) {
        await page.getByLabel("Your prediction").fill("1/2");
        await page.keyboard.press("Enter");
        await expect(goal(page)).toContainText("Not quite. You said 0.5.");
      }
      await expect(page.locator(".verdict:not(.waiting)")).toContainText(/\d/);
      if (step < count) await button(page, "Next").click();
    }
    await button(page, title.startsWith("Exercise") ? "Leave the lesson" : "Finish").click();
    await expect(figure(page, "Lesson")).toBeHidden();
  }
});

test("a link names a built-in lesson, as it always has", async ({ page, open }) => {
  await open(preset("two-demands"), LIGHT, { lesson: { id: "two-demands", page: 1 } });
  await expect(figure(page, "Lesson")).toContainText("IP restoration has no backups");
  await button(page, "Next").click();
  await expect(page.getByLabel("What fails")).toHaveValue("7");
  expect(Object.keys(await stateOf(page))).toEqual(["scenario", "settings", "view"]);
});

test("a lesson's file opens with its text as text and its locks on, and a bad one changes nothing", async ({
  page,
  open,
}) => {
  await open(preset("ring4"));
  for (const [step, place] of [
    [{ goal: { kind: "cost", scheme: "ip", below: 0 } }, "steps[1].goal: below"],
    [{ view: { tab: "nowhere" } }, "steps[1].view.tab"],
  ]) {
    await openFiles(page, { "lesson.json": lessonOf({}, step) });
    await expect(page.locator(".banner")).toContainText(place);
    await expect(figure(page, "Lesson")).toBeHidden();
  }
  await openFiles(page, {
    "lesson.json": lessonOf({ lock: ["wavelengths", "network", "hints"], view: { tab: "design" } }, {}),
  });
  await expect(figure(page, "Lesson")).toContainText(MARKUP + MARKUP);
  for (const control of [page.getByLabel("Wavelengths, W"), button(page, "Edit")]) await expect(control).toBeDisabled();
  await expect(button(page, "Hint")).toHaveCount(0);
  await button(page, "Next").click();
  await expect(page.getByLabel("Wavelengths, W")).toBeEnabled();
  expect(await page.evaluate(() => [window.ran, document.querySelectorAll("img").length])).toEqual([undefined, 0]);
});

test("goals on computed plans, assignments and builds are kept, handed in as a file, and opened again", async ({
  page,
  open,
}) => {
  const lesson = lessonOf(
    { goal: { kind: "alpha", scheme: "ip", at_least: 0.5 }, lock: ["traffic"] },
    {
      goal: { kind: "wavelengths", scheme: "unprotected", at_most: 4 },
      lock: ["wavelengths"],
      view: { tab: "assign" },
    },
    { goal: { kind: "cost", scheme: "wdm", below: 3.5 }, view: { tab: "buy" } },
  );
  await open(preset("ring4"));
  await openFiles(page, { "lesson.json": lesson });
  for (const mend of [
    () => type(page, "Wavelengths, W", 6),
    () => page.getByLabel("Transceivers per wavelength").selectOption("unlimited"),
    () => type(page, "All traffic, Gbit/s", 10),
  ]) {
    await expect(goal(page)).toContainText("Not yet.");
    await mend();
    await expect(goal(page)).toContainText("Goal met.");
    if (await button(page, "Next").isEnabled()) await button(page, "Next").click();
  }
  await button(page, "Hand in").click();
  const work = await downloaded(page, () => button(page, "Save as a file").click());
  expect(JSON.parse(cli(["grade", page.url(), "-", "--json"], work))).toMatchObject([{ met: 3, note: "" }]);

  await open(preset("ring4"));
  await openFiles(page, { "work.txt": work });
  for (let step = 0; step < 2; step++) await button(page, "Previous").click();
  await expect(page.getByLabel("Wavelengths, W")).toHaveValue("6");
  await button(page, "Start again").click();
  await expect(goal(page)).toContainText("Not yet.");
});

test("a lesson being written survives other networks and a reload, and its steps are moved, retaken and deleted", async ({
  page,
  open,
}) => {
  await open(preset("ring4"));
  await start(page, "Write your own lesson");
  await button(page, "Add this view as a step").click();
  await type(page, "Text of step 1", "first");
  await button(page, "Networks").click();
  await button(page, "Two demands (Figs. 2 and 3)").click();
  await expect(verdict(page)).toContainText("α = 1.00");
  for (let step = 0; step < 2; step++) await button(page, "Add this view as a step").click();
  await button(page, "Delete the step").click();
  await button(page, "Move earlier").click();
  await expect(button(page, "Use this view for step 1")).toBeDisabled();
  await type(page, "Wavelengths, W", 3);
  await button(page, "Use this view for step 1").click();
  await ready(page);
  await page.reload();
  await expect(button(page, "Use this view for step 1")).toBeDisabled();
  const { steps } = JSON.parse(await downloaded(page, () => button(page, "Save the lesson").click()));
  expect(steps).toMatchObject([
    { text: "", scenario: { ...preset("two-demands"), wavelengths: 3 } },
    { text: "first", scenario: preset("ring4"), settings: LIGHT },
  ]);
  await button(page, "Try it").click();
  await button(page, "Back to writing").click();
  await button(page, "Stop writing").click();
  await button(page, "Undo").click();
  await expect(button(page, "Step 2")).toBeVisible();
});

test("an embedded exercise tells its parent when a goal is met, with a link that grades", async ({
  page,
  open,
  site,
}) => {
  await open(preset("ring4"));
  await start(page, "Exercise 1");
  await expect(figure(page, "Lesson")).toBeVisible();
  await ready(page);
  await button(page, "Embed").click();
  const code = (await page.getByLabel("Embed code").inputValue()).replace(/sandbox="[^"]*"/, 'sandbox="allow-scripts"');
  const listen = "<script>goals=[];onmessage=({data})=>data.type=='fibercut:goal'&&goals.push(data)</script>";
  await page.goto(site.course(listen + code));
  const frame = page.frameLocator("iframe");
  await frame.getByLabel("Your prediction").fill("2");
  await button(frame, "Reveal").click();
  await expect(goal(frame)).toContainText("Right.");
  await ready(frame);
  await button(frame, "Next").click();
  for (const name of ["Hint", "Make this move"]) await button(frame, name).click();
  await expect.poll(() => page.evaluate(() => window.goals.length)).toBe(2);
  const goals = await page.evaluate(() => window.goals);
  const lesson = "Exercise 1, easy: your first backup";
  expect(goals).toMatchObject([
    { lesson, step: 1, value: 2 },
    { lesson, step: 2, value: expect.closeTo(1, 6) },
  ]);
  expect(JSON.parse(cli(["grade", "first-backup", goals[1].link, "--json"]))[0].met).toBe(2);
});

test("a frozen lesson and a frozen hand-in open whole", async ({ page, open, site }) => {
  await open(preset("ring4"));
  await openFiles(page, { "lesson.json": read("tests/data/released/v2/lesson.json") });
  await expect(figure(page, "Lesson")).toContainText("1 of 5");
  await page.goto(site.app + read("tests/data/released/v2/hand-in.txt").trim());
  // Once the page is idle, only the dialog itself can start the checks.
  await expect(goal(page)).toContainText("Right.");
  await ready(page);
  await button(page, "Hand in").click();
  await expect(page.getByRole("dialog").locator(".goal.met")).toHaveCount(5);
});
