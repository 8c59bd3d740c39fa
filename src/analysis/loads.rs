//! What a design carries in one situation, and where the traffic goes.

use super::outage::Fate;
use crate::plan::Design;
use crate::plan::file::Routing;
use crate::routing::Instance;
use crate::routing::flow::{Flow, Goal};
use crate::routing::shortest::Routed;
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

pub fn measure(
    mut instance: Instance,
    design: &Design,
    fates: &[Fate],
    routing: Routing,
    demand: Option<(usize, usize)>,
) -> Loads {
    let n = instance.nodes;
    let disconnected = instance.drop_disconnected();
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
            let goal = Goal::within(1e-8, (EFFORT / n.pow(3)).clamp(60, 3000));
            flow.straighten(&instance, goal.rounds / 10);
            flow.solve(&instance, goal);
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
            .zip(fates)
            .map(|(pair, fate)| fate.is_alive().then(|| by_pair[pair] / f64::from(instance.capacity[pair])))
            .collect()
    };
    Loads {
        alpha: if alpha.is_finite() { alpha } else { 0.0 },
        lightpaths: each(&load),
        demand: each(&share).into_iter().map(Option::unwrap_or_default).collect(),
        disconnected,
    }
}
