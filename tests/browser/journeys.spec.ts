// What students and lecturers do from start to end, in both browsers, on a laptop and on a phone.
import { cli, expect, hashOf, LIGHT, preset, test } from "./support";
import { BROWSERS, Visitor } from "./visitor";

const SCREENS = [
  [1280, 720],
  [390, 700],
];

const JOURNEYS = {
  async "a first visitor takes a lesson and asks each question"(visitor, site) {
    await visitor.visit(site.app);
    await visitor.sees(".answer", /α = \d.*α is the multiple of the traffic/);
    await visitor.press("Cancel");
    await visitor.seesAnswerAndPictureAtOnce("the first screen");
    await visitor.inspect("the first screen");
    await visitor.press("Take the first lesson");
    await visitor.sees(".lesson", /Two demands.*1 of 3/);
    await visitor.visit(site.app);
    await visitor.sees(".answer", "α");
    expect(await visitor.text(".welcome")).toBeUndefined();

    await visitor.visit(site.app + hashOf(preset("ring4"), LIGHT));
    for (const [question, answer] of [
      ["What happens at a cut?", /After the loss of fiber .*recovers in \d+ ms/],
      ["How many wavelengths?", /fit in \d+ wavelengths/],
      ["What must I buy?", /cheapest/],
      ["Design it yourself", /guarantees α = 0\. The best known plan has 0\.\d+\./],
      ["How much can it carry?", /α = 0\.\d+/],
    ]) {
      await visitor.press(question);
      await visitor.sees(".verdict", answer);
      await visitor.seesAnswerAndPictureAtOnce(question);
      await visitor.inspect(question);
    }
  },

  async "a student designs, breaks a rule, undoes it and takes a hint"(visitor, site) {
    await visitor.visit(site.app + hashOf(preset("two-demands"), LIGHT, { tab: "design" }));
    await visitor.draw("4 5 6", "λ0");
    await visitor.sees(".answer", "The loss of fiber 4–5 hurts most: it strands 4 → 6.");
    await visitor.draw("8 6", "λ1");
    await visitor.draw("10 5 6", "λ1, taken");
    await visitor.draw("9 8 6", "λ1, taken");
    await visitor.sees(".broken-rule", "need λ1 on 0–6, and a cut of 5–6 would switch both on.");
    await visitor.sees(".map .clash", "2 × λ1");
    await visitor.inspect("a broken rule");
    await visitor.press("Undo", "Undo");
    await visitor.draw("5 10 9", "λ0");
    await visitor.press("Hint");
    await visitor.sees(".advice", "Give 5 → 9 a backup over 5–4–8–7–9 on λ1.");
    await visitor.inspect("a hint");
    await visitor.press("Make this move");
    await visitor.visit(await visitor.address());
    await visitor.sees(".verdict", "guarantees α = 1.00. So does the best known plan");
  },

  async "a lecturer sets an exercise, a student hands it in, and it is graded"(visitor, site) {
    const scenario = { ...preset("ring4"), traffic: [1, 0, 0, 0].map((amount) => [0, 0, amount, 0]) };
    await visitor.visit(site.app + hashOf(scenario, LIGHT, { scheme: "ip" }));
    await visitor.ready();
    await visitor.toolbar("Lessons", "Write your own lesson…");
    await visitor.press("Add this view as a step");
    await visitor.type("Text of step 1", "Guess <b>first</b>.");
    await visitor.choose("Goal", "predict");
    await visitor.press("Design it yourself", "Add this view as a step");
    await visitor.choose("Goal", "alpha");
    await visitor.inspect("writing");
    await visitor.press("Link to it");
    await visitor.until("the link", () => visitor.value("Link")).toContain("#v1.");
    const lesson = await visitor.value("Link");

    await visitor.visit(lesson);
    await visitor.sees(".lesson", "Guess <b>first</b>.");
    expect(await visitor.text(".answer")).toBeUndefined();
    await visitor.inspect("a prediction");
    await visitor.type("Your prediction", "3");
    await visitor.press("Reveal");
    await visitor.sees(".goal", "Not quite. You said 3. The answer is 1.");
    await visitor.press("Next");
    await visitor.draw("A B C", "λ0");
    await visitor.sees(".goal", "Not yet. α = 0.");
    await visitor.draw("A D C", "λ1");
    await visitor.sees(".goal", "Goal met. α = 1.");
    await visitor.press("Hand in");
    await visitor.type("Your name", "Ada");
    await visitor.inspect("handing in");
    const marks = cli(["grade", lesson, await visitor.value("Link")]);
    expect(marks).toContain("Ada,1,2,no,3,The answer is 1.,yes,1,α = 1.");
  },
};

for (const [name, launch] of Object.entries(BROWSERS)) {
  test.describe(name, () => {
    let browser = null;
    test.beforeAll(async () => {
      browser = await launch();
    });
    test.afterAll(() => browser?.close());
    for (const [width, height] of SCREENS) {
      for (const [title, journey] of Object.entries(JOURNEYS)) {
        test(`${width} px: ${title}`, async ({ site }) => {
          const visitor = await Visitor.arrive(browser, width, height);
          await journey(visitor, site);
          await visitor.leave();
        });
      }
    }
  });
}
