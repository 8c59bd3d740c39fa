//! What fast reroute does for a plan until the routers converge.

use crate::network::Network;
use crate::plan::Deployment;
use crate::plan::policy::Routing;
use crate::routing::repair::Interim;
use serde::Serialize;

/// The traffic at the plan's α between a failure and convergence.
#[derive(Debug, Clone, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct FastReroute {
    /// How many demands crossed a lost lightpath.
    pub demands_hit: usize,
    /// How many of those arrive whole.
    pub demands_covered: usize,
    /// The share of all traffic that is dropped for want of a repair path.
    pub dropped: f64,
    /// The load on the busiest lightpath. Above 1, it drops the excess too.
    pub peak_load: f64,
}

/// A demand that crossed a lost lightpath.
#[derive(Debug, Clone, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct HitDemand {
    pub from: String,
    pub to: String,
    /// The share of it that finds a path.
    pub arrives: f64,
}

/// The figures, and the demands behind them.
#[derive(Debug, Clone, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Coverage {
    #[serde(flatten)]
    pub figures: FastReroute,
    /// Whether the routers are told which lightpaths fail together.
    pub knows_risks: bool,
    pub demands: Vec<HitDemand>,
    /// For each lightpath.
    pub loads: Vec<f64>,
}

/// Repair paths follow from weights, and stand in for the routers' own recovery.
pub fn applies_to(deployed: &Deployment) -> bool {
    deployed.routing == Routing::Igp && deployed.rules.restores()
}

impl FastReroute {
    pub(crate) fn new(network: &Network, alpha: f64, interim: &Interim) -> Self {
        let dropped =
            interim.demands.iter().fold(0.0, |sum, &(pair, arrives)| sum + (1.0 - arrives) * network.traffic[pair]);
        Self {
            demands_hit: interim.demands.len(),
            demands_covered: interim.demands.iter().filter(|&&(_, arrives)| arrives == 1.0).count(),
            dropped: if dropped > 0.0 { dropped / network.traffic.iter().sum::<f64>() } else { 0.0 },
            peak_load: alpha * interim.loads.iter().copied().fold(0.0, f64::max),
        }
    }
}

impl Coverage {
    pub fn new(network: &Network, alpha: f64, knows_risks: bool, interim: &Interim) -> Self {
        let demand = |&(pair, arrives): &(usize, f64)| {
            let (from, to) = network.pair_ends(pair);
            HitDemand { from: network.names[from].clone(), to: network.names[to].clone(), arrives }
        };
        Self {
            figures: FastReroute::new(network, alpha, interim),
            demands: interim.demands.iter().map(demand).collect(),
            loads: interim.loads.iter().map(|load| alpha * load).collect(),
            knows_risks,
        }
    }
}
