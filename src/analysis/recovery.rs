//! Recovery times, equations [50] and [51], term by term.

use super::fast_reroute::{self, FastReroute};
use super::timing::Timing;
use crate::error::Result;
use crate::network::state::State;
use crate::network::{FiberId, NodeId};
use crate::plan::{Backups, Deployment, Lightpath, Rules};
use crate::routing::repair::Repairs;
use petgraph::graph::{DiGraph, NodeIndex};
use serde::Serialize;
use typed_index_collections::TiVec;

/// Recovery times for the cut of each fiber.
#[derive(Debug, Clone, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Recovery {
    /// In scenario order.
    pub fibers: Vec<FiberRecovery>,
    /// The mean over all cuts and the lightpaths that they hit.
    pub mean_ms: Option<f64>,
    /// The slowest of them.
    pub max_ms: Option<f64>,
}

/// Recovery from the cut of one fiber. The times are `None` where nothing recovers.
#[derive(Debug, Clone, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct FiberRecovery {
    /// One end of the fiber.
    pub a: String,
    /// The other end.
    pub b: String,
    /// How many primaries the cut hits.
    pub lightpaths: usize,
    /// The mean over those lightpaths.
    pub mean_ms: Option<f64>,
    /// The slowest of them.
    pub max_ms: Option<f64>,
    /// Where the routers have fast reroute. A lightpath whose traffic it covers counts as recovered by it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub fast_reroute: Option<FastReroute>,
}

#[derive(Debug, Clone, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Phase {
    pub name: &'static str,
    /// Its terms of the formula.
    pub terms: &'static str,
    pub ms: f64,
    /// The nodes that the signal passes, in order, where it follows one route.
    #[cfg_attr(target_arch = "wasm32", tsify(type = "number[]"))]
    pub path: Vec<NodeId>,
}

/// The phases that pass before a router can start a repair.
const UNTIL_DETECTED: usize = 2;

pub fn total_ms(phases: &[Phase]) -> f64 {
    phases.iter().map(|phase| phase.ms).sum()
}

/// When a lightpath's traffic is on its repair paths, if routers have them and the `phases` take longer.
pub fn repaired_ms(phases: &[Phase], timing: &Timing) -> Option<f64> {
    Some(total_ms(&phases[..UNTIL_DETECTED]) + timing.fast_reroute?).filter(|&repaired| repaired < total_ms(phases))
}

pub fn by_fiber(deployed: &Deployment, timing: &Timing) -> Result<Recovery> {
    timing.check()?;
    let Deployment { network, design, .. } = deployed;
    let has_repairs = timing.fast_reroute.is_some() && fast_reroute::applies_to(deployed);
    let (mut all, mut repairs) = (Vec::new(), has_repairs.then(|| Repairs::new(network, design, true)));
    let row = |(fiber, state): (FiberId, State<'_>)| {
        let hit: Vec<usize> = (0..design.len()).filter(|&path| design[path].primary.fibers.contains(&fiber)).collect();
        let interim = repairs.as_mut().map(|repairs| repairs.after(&state));
        let time = |&path: &usize| {
            let phases = phases(&state, deployed.rules, &design[path], timing)?;
            let covering = interim.as_ref().filter(|interim| !interim.is_uncovered[path]);
            Some(covering.and_then(|_| repaired_ms(&phases, timing)).unwrap_or_else(|| total_ms(&phases)))
        };
        let times: Vec<f64> = hit.iter().filter_map(time).collect();
        let (span, (mean_ms, max_ms)) = (&network.fibers[fiber], mean_and_max(&times));
        all.extend(times);
        FiberRecovery {
            a: network.names[span.a].clone(),
            b: network.names[span.b].clone(),
            lightpaths: hit.len() / deployed.ways,
            fast_reroute: interim.map(|interim| FastReroute::new(network, deployed.alpha, &interim)),
            mean_ms,
            max_ms,
        }
    };
    let fibers = network.fibers.keys().zip(State::after_each(network)).map(row).collect();
    let (mean_ms, max_ms) = mean_and_max(&all);
    Ok(Recovery { fibers, mean_ms, max_ms })
}

fn mean_and_max(times: &[f64]) -> (Option<f64>, Option<f64>) {
    let max = times.iter().copied().reduce(f64::max);
    (max.map(|_| times.iter().sum::<f64>() / times.len() as f64), max)
}

/// What happens when a lightpath is hit. `None` if it is not, or if nothing is done.
pub fn phases(state: &State<'_>, rules: Rules, path: &Lightpath, timing: &Timing) -> Option<Vec<Phase>> {
    let (network, fibers) = (state.network, &path.primary.fibers);
    let is_cut = |&fiber: &FiberId| !state.is_usable(fiber);
    let (first, last) = (fibers.iter().position(is_cut)?, fibers.iter().rposition(is_cut)?);
    let nodes_along = |fibers: &[FiberId]| -> Vec<NodeId> {
        [path.from]
            .into_iter()
            .chain(network.links_along(path.from, fibers).into_iter().map(|link| network.link_ends(link).1))
            .collect()
    };
    let backwards = |nodes: &[NodeId]| nodes.iter().rev().copied().collect();
    let nodes = nodes_along(fibers);
    let phase = |name, terms, ms, path| Phase { name, terms, ms, path };
    let darkness = phase(
        "Loss of light reaches the target",
        "hd·P",
        timing.propagation(network, &fibers[last + 1..]),
        nodes[last + 1..].to_vec(),
    );
    Some(match rules.backups {
        Backups::Shared => {
            let backup = &path.backup.as_ref()?.fibers;
            let (route, stops) = (nodes_along(backup), backup.len() as f64 + 1.0);
            let one_way = timing.propagation(network, backup) + stops * timing.wdm_process;
            let alarm = timing.propagation(network, &fibers[..first]) + (first as f64 + 1.0) * timing.wdm_process;
            let mut phases = vec![
                phase("Detect", "F", timing.wdm_detect, Vec::new()),
                phase("Alarm to the source", "hs·P + (hs+1)·D", alarm, backwards(&nodes[..=first])),
                phase(
                    "Set up the backup",
                    "(hb+1)·C + hb·P + (hb+1)·D",
                    stops * timing.cross_connect + one_way,
                    route.clone(),
                ),
                phase("Confirm and switch over", "hb·P + (hb+1)·D", one_way, backwards(&route)),
            ];
            if timing.settle > 0.0 {
                phases.insert(3, phase("Lasers and amplifiers settle", "S", timing.settle, Vec::new()));
            }
            phases
        }
        Backups::None if rules.restores() => vec![
            darkness,
            phase("Detect", "F", timing.ip_detect, Vec::new()),
            phase(
                "Flood the link state",
                "n·P + (n+1)·D",
                flood(state, path.to, timing).into_iter().flatten().fold(0.0, f64::max),
                Vec::new(),
            ),
            phase("Recompute routes", "R", timing.recompute, Vec::new()),
        ],
        // The backup is lit already, so the target switches by itself.
        Backups::Dedicated => vec![
            darkness,
            phase("Detect", "F", timing.wdm_detect, Vec::new()),
            phase("Switch at the target", "D + C", timing.wdm_process + timing.cross_connect, Vec::new()),
        ],
        Backups::None => return None,
    })
}

/// When each node has processed an update flooded from `origin` over the fibers that still carry light.
pub fn flood(state: &State<'_>, origin: NodeId, timing: &Timing) -> Vec<Option<f64>> {
    let network = state.network;
    let mut graph = DiGraph::<(), f64>::new();
    let nodes: TiVec<NodeId, NodeIndex> = network.names.iter().map(|_| graph.add_node(())).collect();
    for link in network.links().filter(|link| state.is_usable(link.fiber())) {
        let (from, to) = network.link_ends(link);
        graph.add_edge(nodes[from], nodes[to], timing.propagation(network, &[link.fiber()]) + timing.ip_process);
    }
    let delays = petgraph::algo::bellman_ford(&graph, nodes[origin]).map(|tree| tree.distances).unwrap_or_default();
    delays.into_iter().map(|delay| delay.is_finite().then_some(delay + timing.ip_process)).collect()
}
