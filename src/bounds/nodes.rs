//! Bounds from transceivers.

use super::Limit;
use crate::network::ids::numbers;
use crate::network::{Network, NodeId};
use crate::plan::{Backups, Rules};
use crate::words::{listed, room_for};

/// How many working lightpaths `transceivers` guarantee, when each lightpath runs through one of
/// `failures` failures. One of those takes at least its even share.
pub fn room(rules: Rules, transceivers: usize, failures: usize) -> usize {
    match rules.backups {
        Backups::Shared => transceivers * failures / (failures + 1),
        Backups::Dedicated => transceivers / 2,
        Backups::None if rules.restores() => transceivers * failures.saturating_sub(1) / failures.max(1),
        Backups::None => transceivers,
    }
}

pub fn limit(network: &Network, rules: Rules, nodes: &[NodeId], sending: bool, room: usize, traffic: f64) -> Limit {
    let names = listed(nodes.iter().map(|&node| network.names[node].clone()).collect());
    let reason = match rules.backups {
        Backups::Shared | Backups::Dedicated => "once the backups have theirs they leave",
        Backups::None if rules.restores() => "after the worst cut they leave",
        Backups::None => "they allow",
    };
    Limit {
        value: room as f64 / traffic,
        place: format!(
            "the {} at {}{names}",
            if sending { "transmitters" } else { "receivers" },
            if nodes.len() == 1 { "node " } else { "" }
        ),
        reason: format!("{reason} {}", room_for(room, "lightpath", traffic)),
        nodes: numbers(nodes),
        fibers: Vec::new(),
    }
}

/// U2 [3] for no protection, U3 [4] for IP, and their like for WDM: each node alone, by its degree.
pub fn paper_limit(network: &Network, rules: Rules) -> Option<Limit> {
    let sides = network.nodes().flat_map(|node| [(node, true), (node, false)]);
    let limits = sides.filter_map(|(node, sending)| {
        let pair = |other| if sending { network.pair(node, other) } else { network.pair(other, node) };
        let traffic: f64 = network.nodes().map(|other| network.traffic[pair(other)]).sum();
        let transceivers = network.transceivers[node]? as usize * network.wavelengths.max(widest_fiber(network, node));
        (traffic > 0.0).then(|| {
            limit(network, rules, &[node], sending, room(rules, transceivers, network.exits[node].len()), traffic)
        })
    });
    limits.min_by(|a, b| a.value.total_cmp(&b.value))
}

pub fn widest_fiber(network: &Network, node: NodeId) -> usize {
    network.exits[node].iter().map(|&(link, _)| network.fibers[link.fiber()].wavelengths).max().unwrap_or(0)
}
