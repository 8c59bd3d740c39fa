//! What a design carries in one situation, and where the traffic goes.

use super::outage::Fate;
use crate::network::{Network, NodeId};
use crate::plan::Design;
use crate::plan::policy::Routing;
use crate::routing::{Instance, Router};
use serde::Serialize;

#[derive(Debug, Clone, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Loads {
    /// The load factor of the demands that are still connected.
    pub alpha: f64,
    /// The share of the traffic that has no path at all.
    pub disconnected: f64,
    /// For each lightpath, its load at α = 1; `None` if it is down.
    pub lightpaths: Vec<Option<f64>>,
    /// For each lightpath, the share of the chosen demand that it carries.
    pub demand: Vec<f64>,
}

pub fn measure(
    network: &Network,
    mut instance: Instance,
    design: &Design,
    fates: &[Fate],
    routing: Routing,
    demand: Option<(NodeId, NodeId)>,
) -> Loads {
    let disconnected = instance.drop_disconnected();
    let spread = Router::new(routing).spread(&instance, demand.map(|(from, to)| network.pair(from, to)));
    let each = |by_pair: &[f64]| -> Vec<Option<f64>> {
        let pairs = design.iter().map(|path| network.pair(path.from, path.to));
        pairs
            .zip(fates)
            .map(|(pair, fate)| fate.is_alive().then(|| by_pair[pair] / f64::from(instance.capacity[pair])))
            .collect()
    };
    Loads {
        alpha: if spread.alpha.is_finite() { spread.alpha } else { 0.0 },
        lightpaths: each(&spread.load),
        demand: each(&spread.share).into_iter().map(Option::unwrap_or_default).collect(),
        disconnected,
    }
}
