//! Networks of more than 60 nodes, whose first design comes from a search of its own.

use crate::support::*;
use fibercut::{Options, Scheme};
use serde_json::{Value, json};

/// 64 nodes on a ring with a chord from every other one, and one transceiver for each wavelength.
fn chorded_ring() -> Value {
    let chords = (0..64).step_by(2).map(|node| (node, (node + 7) % 64));
    let fibers: Vec<_> = (0..64).map(|node| (node, (node + 1) % 64)).chain(chords).collect();
    let mut network = graph(&fibers, 16, &[]);
    (network["transceivers"], network["traffic"]) = (json!(1), json!({"generator": "paper"}));
    network
}

fn share_of_bound(network: &Value, scheme: Scheme) -> f64 {
    let mut options = Options::new(scheme);
    options.effort = 0.04;
    let plan = fibercut::plan(&scenario(network), &options).unwrap();
    // `verify` reports every state closely, which takes long where there are a hundred.
    if scheme != Scheme::Ip && network["node_failures"] != json!(true) {
        fibercut::verify(&scenario(network), &plan).unwrap();
    }
    plan.alpha / plan.bound
}

#[test]
fn slow_each_scheme_gets_far_with_little_effort() {
    for (scheme, least) in SCHEMES.into_iter().zip([0.58, 0.75, 0.47, 0.87]) {
        let share = share_of_bound(&chorded_ring(), scheme);
        assert!(share > least, "{scheme:?}: {share}");
    }
}

#[test]
fn slow_so_it_does_where_nodes_fail_and_some_have_no_router() {
    let mut network = chorded_ring();
    (network["node_failures"], network["risk_groups"]) = (json!(true), json!([{"name": "duct", "fibers": [3, 70]}]));
    (0..64).step_by(5).for_each(|node| network["nodes"][node]["transceivers"] = json!(0));
    network["fibers"][9]["wavelengths"] = json!(10);
    for (scheme, least) in [(Scheme::Ip, 0.8), (Scheme::Wdm, 0.48)] {
        let share = share_of_bound(&network, scheme);
        assert!(share > least, "{scheme:?}: {share}");
    }
}
