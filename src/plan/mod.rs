//! Plans: their lightpaths, the ledger that books them, and the verifier that checks them.

pub mod file;
pub mod ledger;
mod limit;
pub mod mask;
pub mod policy;
pub mod resources;
pub mod scheme;
pub mod verify;

use crate::network::Network;
use crate::network::routes::Route;
use crate::network::state::State;
pub use limit::Limit;
pub use scheme::{Backups, Rules, Scheme};
use serde::{Deserialize, Serialize};

/// One route on one wavelength.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Leg {
    /// Indices into the scenario's fibers, in order from the source.
    pub fibers: Vec<usize>,
    /// Counted from 0.
    pub wavelength: usize,
}

/// A one-way channel between two routers. Plans name its ends; the solvers number them.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Lightpath<End> {
    /// The source node.
    pub from: End,
    /// The target node.
    pub to: End,
    /// The leg that carries the traffic.
    pub primary: Leg,
    /// The leg that takes over, in the schemes that have one.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub backup: Option<Leg>,
}

/// The lightpaths of a plan, between numbered nodes.
pub type Design = [Lightpath<usize>];

impl Leg {
    pub(crate) fn new(route: &Route, wavelength: usize) -> Self {
        Self { fibers: route.fibers(), wavelength }
    }

    pub(crate) fn route(&self, network: &Network, from: usize) -> Route {
        Route::new(network, network.links_along(from, &self.fibers))
    }
}

impl Lightpath<usize> {
    pub(crate) fn survives(&self, state: &State<'_>) -> bool {
        state.keeps(self.from, self.to, &self.primary.fibers, self.backup.is_some())
    }
}
