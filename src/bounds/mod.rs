//! Upper bounds on α that hold for every plan, each with the cut or node that sets it.

pub mod cost;
mod counts;
mod cuts;
mod fiber_flow;
mod nodes;
mod priced;
pub mod wavelengths;
pub mod zero;

use crate::clock::Deadline;
use crate::network::Network;
use crate::network::ids::numbers;
use crate::plan::{Limit, Rules, Scheme};
use crate::tolerance::{HAIR, meets};
use cuts::CutSearch;
use serde::Serialize;

/// The paper's bounds and the tightest known for each scheme. `None` means no limit.
#[derive(Debug, Clone, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Bounds {
    /// The cut bound, U1.
    pub u1: Option<f64>,
    /// The transceiver bound, U2.
    pub u2: Option<f64>,
    /// The transceiver bound for IP restoration, U3.
    pub u3: Option<f64>,
    /// The tightest bound for WDM shared-path protection.
    pub wdm: f64,
    /// The tightest bound for IP restoration.
    pub ip: f64,
    /// The tightest bound for dedicated protection.
    pub dedicated: f64,
    /// The tightest bound with no protection.
    pub unprotected: f64,
    /// Every bound that applies, by name, with its reason.
    #[cfg_attr(target_arch = "wasm32", tsify(type = "Record<string, Limit>"))]
    pub limits: std::collections::BTreeMap<&'static str, Limit>,
}

pub fn all(network: &Network) -> Bounds {
    let mut search = CutSearch::new(network, Scheme::Ip.rules(), Deadline::NEVER);
    let fiber_flow = fiber_flow::limit(network, Scheme::Ip.rules(), f64::INFINITY, &mut search, Deadline::NEVER);
    let [wdm, ip, dedicated, unprotected] =
        Scheme::ALL.map(|scheme| tightest(network, scheme.rules(), Deadline::NEVER));
    let named = [
        ("u1", search.by_fibers()),
        ("u2", nodes::paper_limit(network, Scheme::Unprotected.rules())),
        ("u3", nodes::paper_limit(network, Scheme::Ip.rules())),
        ("fiber_flow", least([search.by_fibers(), fiber_flow])),
        ("wdm_node", nodes::paper_limit(network, Scheme::Wdm.rules())),
        ("wdm", Some(wdm)),
        ("ip", Some(ip)),
        ("dedicated", Some(dedicated)),
        ("unprotected", Some(unprotected)),
    ];
    let limits: std::collections::BTreeMap<_, _> =
        named.into_iter().filter_map(|(name, limit)| Some((name, limit?))).collect();
    let value = |name: &str| limits.get(name).map(|limit: &Limit| limit.value);
    let [wdm, ip, dedicated, unprotected] =
        ["wdm", "ip", "dedicated", "unprotected"].map(|name| value(name).unwrap_or(0.0));
    Bounds { u1: value("u1"), u2: value("u2"), u3: value("u3"), wdm, ip, dedicated, unprotected, limits }
}

/// Stopping at the deadline leaves the bound valid, though perhaps looser.
pub fn tightest(network: &Network, rules: Rules, deadline: Deadline) -> Limit {
    least(best_of_each_kind(network, rules, deadline)).unwrap_or_else(|| no_demands(network))
}

fn best_of_each_kind(network: &Network, rules: Rules, deadline: Deadline) -> [Option<Limit>; 5] {
    let mut search = CutSearch::new(network, rules, deadline);
    let known = least([search.by_fibers(), search.by_transceivers()]).map_or(0.0, |limit| limit.value);
    let flow = fiber_flow::limit(network, rules, known, &mut search, deadline);
    let simple = least([search.by_fibers(), search.by_transceivers(), flow.clone()]);
    let whole = simple.and_then(|simple| counts::limit(network, rules, simple.value, &search, deadline));
    [search.by_fibers(), search.by_transceivers(), flow, whole, priced::limit(network, rules, deadline)]
}

/// By node: the most lightpaths that a plan can count on to leave it, or to enter it.
pub fn node_rooms(network: &Network, rules: Rules) -> Vec<usize> {
    let search = CutSearch::empty(network, rules);
    network.nodes().map(|node| search.room(&network.nodes().map(|other| other == node).collect())).collect()
}

fn no_demands(network: &Network) -> Limit {
    Limit {
        value: 0.0,
        place: "the topology".into(),
        reason: "one failure can disconnect every demand".into(),
        nodes: Vec::new(),
        fibers: numbers(&network.bridges()),
    }
}

/// Whether `claim` is a true bound for the reason that it gives. It need not be the tightest, since
/// a run may have had no time for that. A cut is its own certificate, and the rest is computed again.
pub fn is_proved(network: &Network, rules: Rules, claim: &Limit) -> bool {
    // Release 0.1.0 left the nodes that have no transceivers out of `nodes`.
    let equipped = |limit: &Limit| -> Vec<usize> {
        limit.nodes.iter().copied().filter(|&node| network.transceivers.raw.get(node) != Some(&Some(0))).collect()
    };
    let proves = |found: Limit| {
        meets(claim.value, found.value)
            && (&claim.place, &claim.reason, &claim.fibers) == (&found.place, &found.reason, &found.fibers)
            && equipped(claim) == equipped(&found)
    };
    match network.has_traffic() {
        false => proves(no_demands(network)),
        true => {
            cuts::limits_around(network, rules, &claim.nodes).any(proves)
                || best_of_each_kind(network, rules, Deadline::NEVER).into_iter().flatten().any(proves)
                || fiber_flow::is_proved(network, rules, claim)
                || matches!(zero::prospect(network, rules), zero::Prospect::Hopeless(limit) if proves(limit.clone()))
        }
    }
}

/// The first of the least, so that a simple reason wins a tie.
fn least<const N: usize>(limits: [Option<Limit>; N]) -> Option<Limit> {
    limits.into_iter().flatten().reduce(|best, next| if next.value < best.value * (1.0 - HAIR) { next } else { best })
}

#[cfg(test)]
mod tests;
