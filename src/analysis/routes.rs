//! How a plan's traffic travels, intact or after cuts.

use crate::error::{Result, refuse};
use crate::network::state::State;
use crate::plan::Deployment;
use crate::plan::policy::Routing;
use crate::routing::tunnels::{Tunnel, Tunnels};
use serde::Serialize;

/// The paths that deliver a load factor.
#[derive(Debug, Clone, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Routes {
    /// The plan's load factor, or less after cuts that the plan does not cover.
    pub alpha: f64,
    /// Under `flow` the tunnels must be configured. Under the others they only describe what the routers do.
    pub routing: Routing,
    /// The share of the traffic that has no path.
    pub disconnected: f64,
    /// The channels that were on lightpaths which the cuts take down.
    pub hit: f64,
    /// Under `flow`: the channels that change their tunnel.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub moved: Option<f64>,
    /// By source and target.
    pub tunnels: Vec<Tunnel>,
}

/// `cuts` are fibers, in the order in which they fail.
pub fn routes(deployed: &Deployment, cuts: &[usize]) -> Result<Routes> {
    let network = &deployed.network;
    if let Some(fiber) = cuts.iter().find(|&&fiber| fiber >= network.fibers.len()) {
        refuse!("cuts: there is no fiber {fiber}; this network has {}, counted from 0", network.fibers.len());
    }
    let state = State::after(network, cuts.iter().map(|&fiber| &network.failures[fiber]));
    let fates = deployed.fates(&state);
    let aftermath = deployed.aftermath(&state, &fates);
    let before = Tunnels::intact(deployed)?;
    let after = before.after(&aftermath.instance, &aftermath.numbers)?;
    let is_hit = |tunnel: &Tunnel| tunnel.lightpaths.iter().any(|&number| !fates[number * deployed.ways].is_alive());
    Ok(Routes {
        alpha: after.alpha,
        routing: deployed.routing,
        disconnected: aftermath.disconnected,
        hit: before.named().into_iter().filter(is_hit).fold(0.0, |sum, tunnel| sum + tunnel.channels),
        moved: (deployed.routing == Routing::Flow).then(|| after.moved_since(&before)),
        tunnels: after.named(),
    })
}
