//! Small networks for unit tests.

use crate::network::Network;
use crate::network::scenario::{Fiber, Scenario};
use crate::network::traffic::Pattern;
use crate::plan::{Leg, Lightpath};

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

/// Lightpaths as the routers see them, from their ends and weights. They lie on no fibers.
pub fn weighted(links: &[(usize, usize, u16)]) -> Vec<Lightpath> {
    let lightpath = |&(from, to, weight): &(usize, usize, u16)| Lightpath {
        from: from.into(),
        to: to.into(),
        primary: Leg { fibers: Vec::new(), wavelength: 0.into() },
        backup: None,
        weight: Some(weight),
        size: 1,
    };
    links.iter().map(lightpath).collect()
}
