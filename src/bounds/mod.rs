//! Upper bounds on α that hold for every plan, each with the cut or node that sets it.

mod counts;
mod cuts;
mod fiber_flow;
mod nodes;

use crate::clock::Deadline;
use crate::network::Network;
use crate::plan::{Limit, Rules, Scheme};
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
    let mut search = CutSearch::new(network, rules, deadline);
    let known = least([search.by_fibers(), search.by_transceivers()]).map_or(0.0, |limit| limit.value);
    let flow = fiber_flow::limit(network, rules, known, &mut search, deadline);
    let simple = least([search.by_fibers(), search.by_transceivers(), flow]);
    let whole = simple.as_ref().and_then(|simple| counts::limit(network, rules, simple.value, &search, deadline));
    least([simple, whole]).unwrap_or_else(|| Limit {
        value: 0.0,
        place: "the topology".into(),
        reason: "one failure can disconnect every demand".into(),
        nodes: Vec::new(),
        fibers: network.bridges(),
    })
}

/// The first of the least, so that a simple reason wins a tie.
fn least<const N: usize>(limits: [Option<Limit>; N]) -> Option<Limit> {
    limits.into_iter().flatten().reduce(|best, next| if next.value < best.value * (1.0 - 1e-9) { next } else { best })
}

#[cfg(test)]
mod tests;
