"""Holds the command line against other people's tools and files.

usage: outside_checks.py FIBERCUT

NetworkX and openpyxl always run. The plan checker and the real networks run where ../shared is present.
"""

import csv
import json
import subprocess
import sys
import tempfile
import unittest
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import networkx
import openpyxl

FIBERCUT = str(Path(sys.argv.pop(1)).resolve())
SHARED = Path(__file__).resolve().parents[2] / "shared"


def run(*args, stdin=None):
    done = subprocess.run([FIBERCUT, *map(str, args)], input=stdin, capture_output=True, text=True)
    assert done.returncode == 0, f"{args}: {done.stderr}"
    return done.stdout


def table(path):
    with open(path, encoding="utf-8") as file:
        return list(csv.DictReader(file, delimiter="\t"))


def in_parallel(check, cases):
    with ThreadPoolExecutor(2) as pool:
        list(pool.map(check, cases))


class NetworkX(unittest.TestCase):
    def test_it_reads_our_exports_and_we_read_its_copies(self):
        original = json.loads(run("import", Path(__file__).parent / "data/released/v1/scenario.json"))
        export = lambda kind: run("export", "-", "--format", kind, stdin=json.dumps(original))
        from_json = networkx.node_link_graph(json.loads(export("node-link")))
        from_xml = networkx.parse_graphml(export("graphml"))
        copies = [json.dumps(networkx.node_link_data(from_json)), "\n".join(networkx.generate_graphml(from_xml))]
        unordered = lambda fibers: [{**fiber, "a": min(fiber["a"], fiber["b"]), "b": max(fiber["a"], fiber["b"])} for fiber in fibers]
        for graph, copy in zip([from_json, from_xml], copies):
            self.assertEqual(list(graph), [node["name"] for node in original["nodes"]])
            self.assertEqual(graph.size(weight="km"), sum(fiber.get("km", 1) for fiber in original["fibers"]))
            back = json.loads(run("import", "-", stdin=copy))
            self.assertEqual({**back, "fibers": unordered(back["fibers"])}, {**original, "fibers": unordered(original["fibers"])})

    def test_we_read_each_format_that_it_writes(self):
        graph = networkx.relabel_nodes(networkx.petersen_graph(), lambda node: node + 1)
        networkx.set_edge_attributes(graph, {(a, b): {"capacity": 40, "km": 10.5 * a + b} for a, b in graph.edges})
        writers = {networkx.generate_adjlist: False, networkx.generate_multiline_adjlist: True, networkx.generate_edgelist: True,
                   networkx.generate_gexf: True, networkx.generate_gml: True, networkx.generate_graphml: True}
        for write, has_lengths in writers.items():
            fibers = json.loads(run("import", "-", stdin="\n".join(write(graph))))["fibers"]
            found = sorted((*sorted([int(fiber["a"]), int(fiber["b"])]), fiber.get("km")) for fiber in fibers)
            expected = sorted((min(a, b), max(a, b), km if has_lengths else None) for a, b, km in graph.edges(data="km"))
            self.assertEqual(found, expected, write.__name__)


class Openpyxl(unittest.TestCase):
    def test_it_reads_our_workbook_and_we_read_its_copy(self):
        original = run("import", Path(__file__).parent / "data/released/v1/scenario.json").replace('"Lyon"', '"+1+1"')
        with tempfile.TemporaryDirectory() as folder:
            file = Path(folder) / "all.xlsx"
            run("export", "-", "-o", file, stdin=original)
            book = openpyxl.load_workbook(file)
            self.assertEqual(book.sheetnames, ["Nodes", "Fibers", "Traffic"])
            self.assertEqual([cell.value for cell in book["Fibers"][3]][:4], [1, "Köln", "+1+1", 600])
            book.save(file)
            back, original = json.loads(run("import", file)), json.loads(original)
        # openpyxl keeps 16 digits.
        rounded = lambda scenario: {**scenario, "traffic": [[round(amount, 9) for amount in row] for row in scenario["traffic"]]}
        self.assertEqual(rounded(back), rounded(original))


@unittest.skipUnless((SHARED / "reference").is_dir(), "../shared is not here")
class Shared(unittest.TestCase):
    def test_bounds_match_and_the_independent_checker_accepts_plans(self):
        sys.path.insert(0, str(SHARED / "reference"))
        from check_plan import check

        def examine(row):
            file = SHARED / f"reference/scenarios/{row['scenario']}.json"
            scenario, bounds = json.loads(file.read_text()), json.loads(run("bounds", file, "--json"))
            for name in (name for name in ["u1", "u2", "u3"] if row[name]):
                self.assertAlmostEqual(bounds[name] or float("inf"), float(row[name]), 6, row)
            self.assertLessEqual(bounds[row["scheme"]], float(row["bound"] or "inf") + 1e-7, row)
            # The checker takes minutes on the larger ones, which the benchmark covers.
            size = len(scenario["nodes"])
            for method in ["optimize", "heuristic"] * (size <= 14) + ["ilp", "split-ilp"] * (size <= 5):
                check(scenario, json.loads(run("plan", file, "--scheme", row["scheme"], "--method", method, "--effort", 0.2, "--json")))

        in_parallel(examine, table(SHARED / "reference/values.tsv"))

    def test_the_independent_checker_accepts_plans_for_routers(self):
        sys.path.insert(0, str(SHARED / "reference"))
        from check_plan import check

        def examine(case):
            name, scheme, changes, flags = case
            scenario = {**json.loads((SHARED / f"reference/scenarios/{name}.json").read_text()), **changes}
            plan = json.loads(run("plan", "-", "--scheme", scheme, "--effort", 0.03, "--json", *flags, stdin=json.dumps(scenario)))
            self.assertGreater(plan["alpha"], 0, case)
            check(scenario, plan)

        igp, risky = ["--routing", "igp"], {"node_failures": True, "risk_groups": [{"name": "duct", "fibers": [0, 4]}]}
        cases = [(row["scenario"], row["scheme"], {}, igp) for row in table(SHARED / "reference/igp.tsv")]
        for scheme in ["wdm", "ip", "dedicated", "unprotected"]:
            cases += [("ring11-s2-w16-tu", scheme, risky, flags) for flags in [igp, [*igp, "--two-way"], ["--two-way"]]]
        in_parallel(examine, cases)

    def test_the_independent_checker_accepts_assignments(self):
        sys.path.insert(0, str(SHARED / "reference"))
        from check_plan import check

        scenario = {**json.loads((SHARED / "reference/scenarios/ring11-s1-w8-t1.json").read_text()), "transceivers": 2, "node_failures": True}
        for scheme in ["unprotected", "wdm", "dedicated"]:
            found = json.loads(run("assign", "-", "--scheme", scheme, "--effort", 0.05, "--json", stdin=json.dumps(scenario)))
            self.assertGreaterEqual(found["plan"]["alpha"], 1)
            check({**scenario, "wavelengths": found["wavelengths"]}, found["plan"])

    def test_the_independent_checker_accepts_builds(self):
        sys.path.insert(0, str(SHARED / "reference"))
        from check_build import check

        def examine(case):
            name, scheme, changes, routing, known = case
            scenario = {**json.loads((SHARED / f"reference/scenarios/{name}.json").read_text()), **changes}
            build = json.loads(run("dimension", "-", "--scheme", scheme, "--routing", routing, "--effort", 0.03, "--json", stdin=json.dumps(scenario)))
            check(scenario, build)
            self.assertLessEqual(build["cost_bound"], float(known or "inf"), case)

        risky = {"node_failures": True, "risk_groups": [{"name": "duct", "fibers": [0, 4]}], "channel_gbps": 300}
        cases = [(row["scenario"], row["scheme"], {}, "flow", row["highs_cost"]) for row in table(SHARED / "reference/costs.tsv")]
        cases += [("polska-100g", scheme, risky, routing, None) for scheme in ["wdm", "ip", "dedicated", "unprotected"] for routing in ["flow", "igp"]]
        in_parallel(examine, cases)

    def test_no_file_is_misread(self):
        done = subprocess.run([sys.executable, "-B", SHARED / "files/check_import.py", FIBERCUT], capture_output=True, text=True)
        self.assertEqual(done.returncode, 0, done.stdout + done.stderr)

    def test_real_networks_are_counted_and_planned(self):
        def examine(row):
            file = SHARED / "networks" / row["file"]
            counts = json.loads(run("inspect", file, "--json"))
            self.assertEqual(counts["format"], row["format"])
            for name in ["nodes", "fibers", "demands", "demand_sum", "bridges"]:
                self.assertEqual(counts[name], float(row[name]), (row["file"], name))
            for scheme in ["wdm", "ip"] * (counts["fibers"] > 0):
                plan = json.loads(run("plan", "-", "--scheme", scheme, "--effort", 0.02, "--json", stdin=run("import", file)))
                self.assertGreater(plan["alpha"], 0, (row["file"], scheme))

        in_parallel(examine, table(SHARED / "networks/expected.tsv"))


if __name__ == "__main__":
    unittest.main()
