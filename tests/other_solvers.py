"""Exports models, solves them with other people's solvers, and reads their solution files back.

usage: other_solvers.py FIBERCUT

HiGHS, SCIP and CPLEX come from pip. `cbc` and `glpsol` must be on the PATH.
"""

import json
import re
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

import cplex
import highspy
import pyscipopt

FIBERCUT = str(Path(sys.argv.pop(1)).resolve())
LARGE_TRAFFIC = Path(__file__).parent / "data/scenarios/large-traffic.json"


def output(*args):
    done = subprocess.run(list(map(str, args)), capture_output=True, text=True)
    assert done.returncode == 0, f"{args}: {done.stdout}{done.stderr}"
    return done.stdout


# Each solver returns its objective and the solution files that it wrote.


def highs(model):
    solver = highspy.Highs()
    solver.setOptionValue("output_flag", False)
    solver.readModel(str(model))
    solver.run()
    files = [model.with_name(f"highs{style}.sol") for style in range(5)]
    for style, file in enumerate(files):
        solver.writeSolution(str(file), style)
    return solver.getInfo().objective_function_value, files


def cbc(model):
    file = model.with_name("cbc.sol")
    output("cbc", model, "solve", "solution", file)
    return float(file.read_text().split("\n")[0].split()[-1]), [file]


def glpk(model):
    report, plain = model.with_name("glpk.txt"), model.with_name("glpk.sol")
    output("glpsol", "--lp" if model.suffix == ".lp" else "--freemps", model, "--output", report, "--write", plain)
    return float(re.search(r"objective = (\S+)", report.read_text())[1]), [report, plain]


def scip(model):
    solver, file = pyscipopt.Model(), model.with_name("scip.sol")
    solver.hideOutput()
    solver.readProblem(str(model))
    solver.optimize()
    if not solver.getNSols():
        return None, []
    solver.writeBestSol(str(file))
    return solver.getObjVal(), [file]


def ibm(model):
    solver, file = cplex.Cplex(), model.with_name("cplex.sol")
    solver.set_log_stream(None)
    solver.set_results_stream(None)
    solver.read(str(model))
    solver.solve()
    if not solver.solution.is_primal_feasible():
        return None, []
    solver.solution.write(str(file))
    return solver.solution.get_objective_value(), [file]


SOLVERS = [highs, cbc, glpk, scip, ibm]


class RoundTrip(unittest.TestCase):
    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))

    def export(self, name, *args):
        output(FIBERCUT, "export-model", *args, "--output", self.folder / name)
        return self.folder / name

    def alpha_in(self, file, scenario, *flags):
        return json.loads(output(FIBERCUT, "import-solution", scenario, file, *flags, "--json"))["alpha"]

    def check_optimum(self, optimum, scenario, *flags, solvers=SOLVERS, names=("model.lp", "model.mps")):
        for model in (self.export(name, scenario, *flags) for name in names):
            factor = float(re.search(r"alpha = (\S+) \* objective", model.read_text())[1])
            for solve in solvers:
                with self.subTest(model=model.name, solver=solve.__name__, flags=flags):
                    objective, files = solve(model)
                    for alpha in [factor * objective, *(self.alpha_in(file, scenario, *flags) for file in files)]:
                        self.assertAlmostEqual(alpha / optimum, 1, 5)

    def test_every_solver_finds_the_optimum_from_both_formats(self):
        self.check_optimum(0.18660198, "ring4", "--scheme", "wdm", "-w", 2)
        self.check_optimum(0.22036139, "ring4", "--scheme", "ip", "-w", 2)

    def test_ring4(self):
        self.check_optimum(0.44072279, "ring4", "--scheme", "wdm", solvers=[cbc, ibm], names=["model.mps"])

    def test_traffic_in_large_units(self):
        self.check_optimum(4.347826e-7, LARGE_TRAFFIC, "--scheme", "wdm", solvers=[highs, ibm], names=["model.lp"])
        self.check_optimum(2.777778e-7, LARGE_TRAFFIC, "--scheme", "ip", solvers=[highs, cbc, scip, ibm])

    def test_both_parts_of_a_split_model(self):
        flags = ["--scheme", "ip", "--method", "split-ilp"]
        for solve in SOLVERS:
            first = solve(self.export("first.mps", "ring4", *flags, "--alpha", 0.1))[1][-1]
            second = self.export("second.lp", "ring4", *flags, "--alpha", 0.1, "--first-solution", first)
            for file in solve(second)[1]:
                self.assertGreaterEqual(self.alpha_in(file, "ring4", *flags), 0.1, file)

    def test_a_model_with_no_solution_is_reported_as_such(self):
        model = self.export("model.lp", "ring4", "--scheme", "wdm", "--alpha", 5)
        for file in (file for solve in SOLVERS for file in solve(model)[1]):
            with self.assertRaisesRegex(AssertionError, "found no solution"):
                self.alpha_in(file, "ring4", "--scheme", "wdm")


if __name__ == "__main__":
    unittest.main()
