//! What a design carries in one situation, and where the traffic goes.

use crate::network::Network;
use crate::network::failures::Failure;
use crate::plan::Design;
use crate::plan::file::Routing;
use crate::routing::flow::{Flow, Goal};
use crate::routing::shortest::Routed;
use crate::routing::{Instance, metric};
use serde::Serialize;

/// Rounds of the flow solver, times the cube of the node count.
const EFFORT: usize = 300_000_000;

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

/// `alive` says which lightpaths work. `failure` only excuses traffic.
pub fn measure(
    network: &Network,
    design: &Design,
    alive: &[bool],
    failure: Option<&Failure>,
    routing: Routing,
    demand: Option<(usize, usize)>,
) -> Loads {
    let n = network.node_count();
    let mut instance =
        Instance { nodes: n, capacity: vec![0; n * n], traffic: crate::routing::traffic_in(network, failure) };
    for (path, _) in design.iter().zip(alive).filter(|(_, alive)| **alive) {
        instance.capacity[path.from * n + path.to] += 1;
    }
    let disconnected = drop_disconnected(&mut instance);
    let (mut load, mut share) = (vec![0.0; n * n], vec![0.0; n * n]);
    let alpha = match routing {
        Routing::Shortest => {
            let routed = Routed::new(&instance);
            for (&(pair, count), each) in routed.arcs.iter().zip(&routed.loads) {
                load[usize::from(pair)] = count * each;
            }
            for (pair, part) in demand.map(|(from, to)| routed.shares(from, to)).unwrap_or_default() {
                share[pair] = part;
            }
            routed.load_factor()
        }
        Routing::Flow => {
            let mut flow = Flow::default();
            flow.solve(&instance, Goal::within(1e-7, (EFFORT / n.pow(3)).clamp(60, 3000)));
            for (pair, arcs, amount) in flow.paths() {
                for &arc in arcs {
                    load[usize::from(arc)] += amount;
                    share[usize::from(arc)] +=
                        if demand == Some((pair / n, pair % n)) { amount / instance.traffic[pair] } else { 0.0 };
                }
            }
            flow.audit(&instance)
        }
    };
    let each = |by_pair: &[f64]| -> Vec<Option<f64>> {
        let pairs = design.iter().map(|path| path.from * n + path.to);
        pairs
            .zip(alive)
            .map(|(pair, alive)| alive.then(|| by_pair[pair] / f64::from(instance.capacity[pair])))
            .collect()
    };
    Loads {
        alpha: if alpha.is_finite() { alpha } else { 0.0 },
        lightpaths: each(&load),
        demand: each(&share).into_iter().map(Option::unwrap_or_default).collect(),
        disconnected,
    }
}

pub fn intact(network: &Network, design: &Design, routing: Routing) -> Loads {
    measure(network, design, &vec![true; design.len()], None, routing, None)
}

/// Removes the demands that have no path, and returns their share of the traffic.
pub fn drop_disconnected(instance: &mut Instance) -> f64 {
    let mut distance: Vec<f64> =
        instance.capacity.iter().map(|&count| if count > 0 { 0.0 } else { f64::INFINITY }).collect();
    metric::close(&mut distance, instance.nodes);
    let (total, mut lost) = (instance.traffic.iter().sum::<f64>(), 0.0);
    for (amount, _) in instance.traffic.iter_mut().zip(distance).filter(|(_, distance)| distance.is_infinite()) {
        lost += std::mem::take(amount);
    }
    if lost > 0.0 { lost / total } else { 0.0 }
}
