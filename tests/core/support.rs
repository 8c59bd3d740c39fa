use fibercut::{Method, Options, Plan, Scenario, Scheme};
use rand_core::{RngCore, SeedableRng};
use serde_json::{Value, json};
use std::collections::BTreeMap;

pub const DATA: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/data");
pub const SCHEMES: [Scheme; 4] = [Scheme::Wdm, Scheme::Ip, Scheme::Dedicated, Scheme::Unprotected];

pub struct Reference {
    pub name: String,
    pub scenario: Scenario,
    pub scheme: Scheme,
    pub values: BTreeMap<String, f64>,
}

/// The rows of values.tsv whose scenario starts with one of `prefixes`.
pub fn references(prefixes: &[&str]) -> Vec<Reference> {
    let text = std::fs::read_to_string(format!("{DATA}/values.tsv")).unwrap();
    let rows: Vec<Vec<&str>> = text.lines().map(|line| line.split('\t').collect()).collect();
    let chosen = rows[1..].iter().filter(|row| prefixes.iter().any(|prefix| row[0].starts_with(prefix)));
    let references: Vec<_> = chosen
        .map(|row| Reference {
            name: format!("{} {}", row[0], row[1]),
            scenario: reference_scenario(row[0]),
            scheme: serde_json::from_value(json!(row[1])).unwrap(),
            values: rows[0]
                .iter()
                .zip(row)
                .filter_map(|(name, cell)| Some((name.to_string(), cell.parse().ok()?)))
                .collect(),
        })
        .collect();
    assert!(!references.is_empty());
    references
}

pub fn reference_scenario(name: &str) -> Scenario {
    Scenario::from_json(&std::fs::read_to_string(format!("{DATA}/scenarios/{name}.json")).unwrap()).unwrap()
}

pub fn scenario(value: &Value) -> Scenario {
    Scenario::from_json(&value.to_string()).unwrap()
}

pub fn builtin_json(name: &str) -> Value {
    serde_json::to_value(Scenario::builtin(name).unwrap()).unwrap()
}

/// Nodes named 0, 1, ..., with unlimited transceivers and these (from, to, amount) demands.
pub fn graph(fibers: &[(usize, usize)], wavelengths: usize, demands: &[(usize, usize, f64)]) -> Value {
    let nodes = 1 + fibers.iter().map(|&(a, b)| a.max(b)).max().unwrap();
    let mut traffic = vec![vec![0.0; nodes]; nodes];
    for &(from, to, amount) in demands {
        traffic[from][to] = amount;
    }
    json!({
        "version": 1,
        "nodes": (0..nodes).map(|node| json!({"name": node.to_string()})).collect::<Vec<_>>(),
        "fibers": fibers.iter().map(|(a, b)| json!({"a": a.to_string(), "b": b.to_string()})).collect::<Vec<_>>(),
        "wavelengths": wavelengths,
        "transceivers": "unlimited",
        "traffic": traffic,
    })
}

pub fn options(scheme: Scheme, method: Method) -> Options {
    let mut options = Options::new(scheme);
    options.method = method;
    options
}

/// Plans, and verifies what a file would hold.
pub fn checked(scenario: &Scenario, options: &Options) -> Plan {
    let plan = fibercut::plan(scenario, options).unwrap_or_else(|error| panic!("{error}\n{}", scenario.to_json()));
    let reread = Plan::from_json(&plan.to_json()).unwrap();
    assert_eq!(reread, plan);
    fibercut::verify(scenario, &reread)
        .unwrap_or_else(|error| panic!("{error}\n{}{}", scenario.to_json(), plan.to_json()));
    plan
}

pub fn solve(scenario: &Scenario, scheme: Scheme, method: Method) -> Plan {
    checked(scenario, &options(scheme, method))
}

#[track_caller]
pub fn assert_near(actual: f64, expected: f64, what: &str) {
    assert!((actual - expected).abs() <= 2e-6 * expected.abs().max(0.1), "{what}: {actual} is not {expected}");
}

pub struct Dice(rand_pcg::Pcg32);

impl Dice {
    pub fn new(seed: u64) -> Self {
        Self(rand_pcg::Pcg32::seed_from_u64(seed))
    }

    pub fn below(&mut self, limit: usize) -> usize {
        self.0.next_u32() as usize % limit
    }

    pub fn one_in(&mut self, odds: usize) -> bool {
        self.below(odds) == 0
    }

    /// A small network that may have any feature: bridges, parallel and dark fibers, overrides, ducts.
    pub fn network(&mut self, most_nodes: usize, most_wavelengths: usize) -> Value {
        let n = 3 + self.below(most_nodes - 2);
        let mut fibers: Vec<_> = (0..n - usize::from(self.one_in(6))).map(|node| (node, (node + 1) % n)).collect();
        for _ in 0..self.below(n) {
            let a = self.below(n);
            fibers.push((a, (a + 1 + self.below(n - 1)) % n));
        }
        let mut demands = vec![(0, 1, 1.0)];
        for pair in (0..n * n).filter(|pair| pair / n != pair % n) {
            if self.one_in(2) {
                demands.push((pair / n, pair % n, (1 + self.below(40)) as f64 / 10.0));
            }
        }
        let mut value = graph(&fibers, 1 + self.below(most_wavelengths), &demands);
        value["transceivers"] = [json!(1), json!(2), json!("unlimited")][self.below(3)].clone();
        if self.one_in(3) {
            value["nodes"][self.below(n)]["transceivers"] = json!(self.below(4));
        }
        if self.one_in(3) {
            value["fibers"][self.below(fibers.len())]["wavelengths"] = json!(self.below(most_wavelengths + 2));
        }
        if self.one_in(3) {
            value["risk_groups"] =
                json!([{"name": "duct", "fibers": [self.below(fibers.len()), self.below(fibers.len())]}]);
        }
        value["node_failures"] = json!(self.one_in(4));
        value
    }
}

/// For `igp` routing, with little effort.
pub fn for_routers(scheme: Scheme, effort: f64) -> Options {
    let mut options = Options::new(scheme);
    (options.routing, options.effort) = (Some(fibercut::Routing::Igp), effort);
    options
}

/// An `ip` plan under `igp` routing, from each lightpath's ends, fibers and weight. Each has its own wavelength.
pub fn weighted_plan(alpha: f64, lightpaths: &[(usize, usize, &[usize], u32)]) -> Plan {
    let lightpath = |(wavelength, &(from, to, fibers, weight)): (usize, &(usize, usize, &[usize], u32))| json!({"from": from.to_string(), "to": to.to_string(), "primary": {"fibers": fibers, "wavelength": wavelength}, "weight": weight});
    let lightpaths: Vec<Value> = lightpaths.iter().enumerate().map(lightpath).collect();
    let plan = json!({"version": 1, "scheme": "ip", "method": "", "routing": "igp", "alpha": alpha, "bound": 1e3, "status": "feasible", "lightpaths": lightpaths});
    Plan::from_json(&plan.to_string()).unwrap()
}

/// An address that holds `shared`, as the page would write it.
pub fn link_to(shared: &Value) -> String {
    use base64::Engine;
    let packed = miniz_oxide::deflate::compress_to_vec_zlib(shared.to_string().as_bytes(), 6);
    format!("https://example.org/#v1.{}", base64::engine::general_purpose::URL_SAFE_NO_PAD.encode(packed))
}
