//! Small networks for unit tests.

use crate::network::Network;
use crate::network::scenario::{Fiber, Scenario};
use crate::network::traffic::Pattern;

/// Uniform traffic and one transceiver per wavelength.
pub fn scenario_of(fibers: &[(usize, usize)], wavelengths: usize) -> Scenario {
    let nodes = 1 + fibers.iter().map(|&(a, b)| a.max(b)).max().unwrap();
    Scenario::builder(wavelengths)
        .nodes((0..nodes).map(|node| node.to_string()))
        .fibers(fibers.iter().map(|(a, b)| Fiber::new(a.to_string(), b.to_string())))
        .generated_traffic(Pattern::Uniform, 1)
        .build()
        .unwrap()
}

pub fn network(scenario: &Scenario) -> Network {
    Network::new(scenario).unwrap()
}
