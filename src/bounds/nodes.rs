//! Bounds from transceivers.

use super::Limit;
use crate::network::Network;
use crate::plan::Scheme;
use crate::words::{listed, room_for};

/// How many working lightpaths `transceivers` guarantee, when each lightpath runs through one of
/// `failures` failures. One of those takes at least its even share.
pub fn room(scheme: Scheme, transceivers: usize, failures: usize) -> usize {
    match scheme {
        Scheme::Ip => transceivers * failures.saturating_sub(1) / failures.max(1),
        Scheme::Wdm => transceivers * failures / (failures + 1),
        Scheme::Dedicated => transceivers / 2,
        Scheme::Unprotected => transceivers,
    }
}

pub fn limit(network: &Network, scheme: Scheme, nodes: Vec<usize>, sending: bool, room: usize, traffic: f64) -> Limit {
    let names = listed(nodes.iter().map(|&node| network.names[node].clone()).collect());
    let reason = match scheme {
        Scheme::Ip => "after the worst cut they leave",
        Scheme::Wdm | Scheme::Dedicated => "once the backups have theirs they leave",
        Scheme::Unprotected => "they allow",
    };
    Limit {
        value: room as f64 / traffic,
        place: format!(
            "the {} at {}{names}",
            if sending { "transmitters" } else { "receivers" },
            if nodes.len() == 1 { "node " } else { "" }
        ),
        reason: format!("{reason} {}", room_for(room, "lightpath", traffic)),
        nodes,
        fibers: Vec::new(),
    }
}

/// U2 [3] for no protection, U3 [4] for IP, and their like for WDM: each node alone, by its degree.
pub fn paper_limit(network: &Network, scheme: Scheme) -> Option<Limit> {
    let n = network.node_count();
    let sides = (0..n).flat_map(|node| [(node, true), (node, false)]);
    let limits = sides.filter_map(|(node, sending)| {
        let traffic: f64 =
            (0..n).map(|other| network.traffic[if sending { node * n + other } else { other * n + node }]).sum();
        let transceivers = network.transceivers[node]? as usize * network.wavelengths.max(widest_fiber(network, node));
        (traffic > 0.0).then(|| {
            limit(network, scheme, vec![node], sending, room(scheme, transceivers, network.exits[node].len()), traffic)
        })
    });
    limits.min_by(|a, b| a.value.total_cmp(&b.value))
}

pub fn widest_fiber(network: &Network, node: usize) -> usize {
    network.exits[node].iter().map(|&(link, _)| network.fibers[link / 2].wavelengths).max().unwrap_or(0)
}
