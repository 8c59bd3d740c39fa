//! Lightpaths come whole. On tiny networks, a MIP over their counts shows what that costs.

use super::Limit;
use super::cuts::{CutSearch, Side};
use crate::clock::Deadline;
use crate::lp::solve::best_possible;
use crate::lp::{Model, Sense};
use crate::network::{Network, NodeId};
use crate::plan::Rules;
use crate::routing::equations::{Bundle, Offered, route_traffic};
use crate::tolerance::{FEASIBLE, SOLVER_SLACK};
use crate::tuning::TUNING;

/// The best virtual topology whose lightpaths respect the room of every cut.
pub fn limit(network: &Network, rules: Rules, known: f64, cuts: &CutSearch<'_>, deadline: Deadline) -> Option<Limit> {
    let n = network.node_count();
    // Under IP restoration each cut has its room in a different state, so they do not combine.
    if rules.restores()
        || n > TUNING.bounds.counted_nodes
        || network.spectrum() > TUNING.bounds.counted_wavelengths
        || known == 0.0
    {
        return None;
    }
    let mut model = Model { maximize: true, ..Model::default() };
    let share = model.real("share".into(), 1.0);
    model.charge([(share, 1.0)]);
    let bundle = |(from, to): (NodeId, NodeId)| {
        let count = vec![(model.integer(String::new(), network.link_count() * network.spectrum()), 1.0)];
        Bundle { from, to, count, name: String::new(), fixed: 0.0, lost_in: Vec::new() }
    };
    let bundles: Vec<Bundle> = network.equipped_pairs().map(bundle).collect();
    route_traffic(
        &mut model,
        Offered { nodes: n, traffic: &network.traffic, factor: known, alpha: Some(share) },
        &bundles,
        [26, 28],
        "",
    );
    for set in 1..(1 << n) - 1 {
        let inside: Side = (0..n).map(|node| set >> node & 1 == 1).collect();
        let crossing = bundles.iter().filter(|bundle| inside[bundle.from] && !inside[bundle.to]);
        model.require(
            String::new(),
            crossing.flat_map(|bundle| bundle.count.clone()),
            Sense::AtMost,
            cuts.room(&inside) as f64,
        );
    }
    let share = best_possible(&model, TUNING.bounds.counted_branches, deadline).ok()??;
    (share < 1.0 - TUNING.bounds.least_counted_gain).then(|| Limit {
        value: known * if share < FEASIBLE { 0.0 } else { share * (1.0 + SOLVER_SLACK) },
        place: "the number of lightpaths".into(),
        reason: "so few fit that some traffic must cross several of them".into(),
        nodes: Vec::new(),
        fibers: Vec::new(),
    })
}
