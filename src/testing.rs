//! Small networks for unit tests.

use crate::network::Network;
use crate::network::scenario::Scenario;
use serde_json::json;

/// Uniform traffic and one transceiver per wavelength.
pub fn scenario_of(fibers: &[(usize, usize)], wavelengths: usize) -> Scenario {
    let nodes = 1 + fibers.iter().map(|&(a, b)| a.max(b)).max().unwrap();
    let scenario = json!({
        "version": 1,
        "nodes": (0..nodes).map(|node| json!({"name": node.to_string()})).collect::<Vec<_>>(),
        "fibers": fibers.iter().map(|(a, b)| json!({"a": a.to_string(), "b": b.to_string()})).collect::<Vec<_>>(),
        "wavelengths": wavelengths,
        "transceivers": 1,
        "traffic": {"generator": "uniform"},
    });
    Scenario::from_json(&scenario.to_string()).unwrap()
}

pub fn network(scenario: &Scenario) -> Network {
    Network::new(scenario).unwrap()
}
