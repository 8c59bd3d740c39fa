//! Plans: their lightpaths, the ledger that books them, and the verifier that checks them.

pub mod file;
pub mod ledger;
pub mod mask;
pub mod verify;

use crate::network::Network;
use crate::network::failures::Failure;
use crate::network::routes::Route;
use serde::{Deserialize, Serialize};

/// How a network survives a failure.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[cfg_attr(not(target_arch = "wasm32"), derive(clap::ValueEnum))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Scheme {
    /// WDM shared-path protection
    Wdm,
    /// IP restoration
    Ip,
    /// Dedicated 1+1 protection
    Dedicated,
    /// No protection: what is carried while nothing fails
    Unprotected,
}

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

impl Scheme {
    pub(crate) const ALL: [Self; 4] = [Self::Wdm, Self::Ip, Self::Dedicated, Self::Unprotected];

    pub(crate) fn has_backups(self) -> bool {
        matches!(self, Self::Wdm | Self::Dedicated)
    }

    pub(crate) fn title(self) -> &'static str {
        match self {
            Self::Wdm => "WDM shared-path protection",
            Self::Ip => "IP restoration",
            Self::Dedicated => "Dedicated 1+1 protection",
            Self::Unprotected => "No protection",
        }
    }

    /// The situations in which the routers must carry the traffic; `None` is the intact network.
    /// Backups hide every failure from them but the loss of a router.
    pub(crate) fn states(self, network: &Network) -> Vec<Option<&Failure>> {
        let failures = network.failures.iter();
        match self {
            Self::Ip if !network.failures.is_empty() => failures.map(Some).collect(),
            Self::Wdm | Self::Dedicated => {
                [None].into_iter().chain(failures.filter(|failure| failure.node.is_some()).map(Some)).collect()
            }
            _ => vec![None],
        }
    }
}

impl Lightpath<usize> {
    pub(crate) fn survives(&self, state: Option<&Failure>) -> bool {
        state.is_none_or(|failure| {
            let protected = self.backup.as_ref().is_some_and(|backup| !failure.hits(&backup.fibers));
            protected || !failure.hits(&self.primary.fibers)
        })
    }
}

/// How many lightpaths join each pair of nodes in a state.
pub fn surviving(network: &Network, design: &Design, state: Option<&Failure>) -> Vec<u32> {
    let n = network.node_count();
    let mut counts = vec![0; n * n];
    for path in design.iter().filter(|path| path.survives(state)) {
        counts[path.from * n + path.to] += 1;
    }
    counts
}
