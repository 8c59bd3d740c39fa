//! `dimension`, and all that takes a build.

mod commands;
mod forgeries;
mod obstacles;
mod search;

use crate::support::*;
use fibercut::{Build, Options, Routing, Scenario, Scheme};
use serde_json::{Value, json};

/// One type at a price of 1 with these (Gbit/s, slots, km) modes, and free ports.
pub fn catalogue(slots: usize, modes: &[(f64, usize, f64)]) -> Value {
    let modes: Vec<Value> =
        modes.iter().map(|(gbps, slots, km)| json!({"gbps": gbps, "slots": slots, "km": km})).collect();
    json!({"slots": slots, "transponders": [{"name": "T", "cost": 1, "modes": modes}]})
}

/// A ring of fibers that are each so long, with demands in units of 100 Gbit/s.
pub fn ring(nodes: usize, km: f64, demands: &[(usize, usize, f64)], equipment: Value) -> Value {
    let mut value = graph(&Vec::from_iter((0..nodes).map(|node| (node, (node + 1) % nodes))), 1, demands);
    value["fibers"].as_array_mut().unwrap().iter_mut().for_each(|fiber| fiber["km"] = json!(km));
    (value["version"], value["equipment"]) = (json!(2), equipment);
    value
}

/// Dimensions, and verifies what a file would hold.
pub fn built_under(scenario: &Scenario, scheme: Scheme, routing: Routing, effort: f64) -> Build {
    let mut options = Options::new(scheme);
    (options.routing, options.effort) = (Some(routing), effort);
    let build =
        fibercut::dimension(scenario, &options).unwrap_or_else(|error| panic!("{error}\n{}", scenario.to_json()));
    assert_eq!(Build::from_json(&build.to_json()).unwrap(), build);
    build.verify(scenario).unwrap_or_else(|error| panic!("{error}\n{}{}", scenario.to_json(), build.to_json()));
    build
}

pub fn built(value: &Value, scheme: Scheme) -> Build {
    built_under(&scenario(value), scheme, Routing::Flow, 0.1)
}

pub fn costs(value: &Value) -> [Option<f64>; 4] {
    SCHEMES.map(|scheme| built(value, scheme).cost)
}
