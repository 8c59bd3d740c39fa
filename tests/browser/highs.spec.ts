// HiGHS reads what we export. These tests need no browser.
import { writeFileSync } from "node:fs";
import loadHighs from "highs";
import { references, solveWithHighs } from "../support/reference.mjs";
import { cli, expect, path, test } from "./support";

// HiGHS needs minutes for the other small cases. ALL_CASES=1 adds them.
const CASES = process.env.ALL_CASES ? /^ring[45]/ : /^ring4-s1-w2|^ring4-s2|^ring5-s4/;

const highs = await loadHighs();
const run = (args, input) => JSON.parse(cli([...args, "--json"], input));

function exported(args, format) {
  const file = test.info().outputPath(`model.${format}`);
  cli(["export-model", ...args, "--output", file]);
  return solveWithHighs(highs, file);
}

for (const [index, { file, name, scheme, optimum }] of references(CASES).entries()) {
  test(`HiGHS finds the optimum of ${name}, ${scheme}`, () => {
    for (const rule of scheme === "ip" ? ["all", "spare"] : ["all"]) {
      const args = [file, "--scheme", scheme, "--reroute", rule];
      const [format, sign] = index % 4 < 2 ? ["lp", 1] : ["mps", -1];
      const { objective, solution } = exported(args, format);
      expect(sign * objective).toBeCloseTo(optimum, 5);
      expect(run(["import-solution", ...args, "-"], solution(index % 3 === 0)).alpha).toBeCloseTo(optimum, 5);
    }
  });
}

for (const scheme of ["wdm", "ip"]) {
  test(`at a fixed α, HiGHS solves the single and both split models, ${scheme}`, () => {
    const scenario = [path("tests/data/scenarios/ring5-s4-w3-tu.json"), "--scheme", scheme];
    const split = [...scenario, "--method", "split-ilp"];
    const first = test.info().outputPath("first.sol");
    writeFileSync(first, exported([...split, "--alpha", "0.08"], "mps").solution(false));
    const second = exported([...split, "--alpha", "0.08", "--first-solution", first], "lp");
    const plan = run(["import-solution", ...split, "-"], second.solution(false));
    expect([plan.method, plan.alpha >= 0.08]).toEqual(["split-ilp", true]);
    expect(exported([...scenario, "--alpha", "0.08"], "lp").objective).toBeLessThanOrEqual(second.objective + 1e-6);
    expect(exported([...scenario, "--alpha", "0.15"], "lp").objective).toBeUndefined();
  });
}
