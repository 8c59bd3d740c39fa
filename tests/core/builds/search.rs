//! Builds whose least cost is known, and random ones. The order of the schemes is wdm, ip, dedicated, unprotected.

use super::*;
use fibercut::Status;

#[test]
fn one_demand_on_a_ring_costs_what_the_rules_say() {
    let mut value = ring(4, 100.0, &[(0, 1, 1.0)], catalogue(8, &[(100.0, 1, 1000.0)]));
    assert_eq!(costs(&value), [2.0, 4.0, 4.0, 2.0].map(Some));
    assert!(SCHEMES.iter().all(|&scheme| built(&value, scheme).status == Status::Optimal));
    value["equipment"]["port_cost"] = json!(0.5);
    assert_eq!(costs(&value), [3.0, 6.0, 5.0, 3.0].map(Some));
}

#[test]
fn the_way_round_needs_regenerators_where_reach_is_short() {
    let mut value = ring(4, 100.0, &[(0, 1, 1.0)], catalogue(8, &[(100.0, 1, 200.0)]));
    assert_eq!(costs(&value), [4.0, 6.0, 6.0, 2.0].map(Some));
    value["equipment"]["node_km"] = json!(1);
    assert_eq!(costs(&value), [6.0, 8.0, 8.0, 2.0].map(Some));
    let parts = built(&value, Scheme::Wdm).parts.unwrap();
    assert_eq!([parts.transponders, parts.regenerators, parts.backups, parts.ports], [2.0, 0.0, 4.0, 0.0]);
}

#[test]
fn backups_that_fail_apart_share_slots_and_a_regenerator() {
    // Both ways round pass node 3, and can be regenerated there.
    let value = ring(6, 100.0, &[(0, 1, 1.0), (1, 2, 1.0)], catalogue(2, &[(100.0, 1, 300.0)]));
    let build = built(&value, Scheme::Wdm);
    assert_eq!((build.cost, build.parts.unwrap().backups), (Some(6.0), 2.0));
    assert_eq!(built(&value, Scheme::Dedicated).cost, Some(12.0));
}

#[test]
fn routers_groom_small_demands_onto_a_tree() {
    let demands: Vec<_> = (0..5).flat_map(|from| (0..from).map(move |to| (from, to, 0.1))).collect();
    let build = built(&ring(5, 100.0, &demands, catalogue(8, &[(100.0, 1, 1000.0)])), Scheme::Unprotected);
    assert_eq!((build.lightpaths.len(), build.status), (4, Status::Optimal));
}

#[test]
fn a_lightpath_may_be_exactly_full() {
    let value = ring(4, 100.0, &[(0, 2, 8.0), (2, 0, 8.0)], catalogue(8, &[(400.0, 1, 1000.0)]));
    for routing in [Routing::Flow, Routing::Igp] {
        assert_eq!(built_under(&scenario(&value), Scheme::Wdm, routing, 0.1).cost, Some(4.0));
    }
    let more = ring(4, 100.0, &[(0, 2, 8.0001)], catalogue(8, &[(400.0, 1, 1000.0)]));
    assert_eq!(built(&more, Scheme::Wdm).cost, Some(6.0));
}

#[test]
fn scarce_spectrum_calls_for_the_dearer_and_denser_type() {
    let equipment = |slots: usize| {
        let kind = |name: &str, cost: f64, slots: usize| json!({"name": name, "cost": cost, "modes": [{"gbps": 100, "slots": slots, "km": 1000}]});
        json!({"slots": slots, "transponders": [kind("Wide", 1.0, 4), kind("Dense", 3.0, 1)]})
    };
    let cost = |slots: usize| built(&ring(3, 100.0, &[(0, 1, 4.0)], equipment(slots)), Scheme::Dedicated).cost;
    assert_eq!([16, 7, 4].map(cost), [16.0, 40.0, 48.0].map(Some));
}

#[test]
fn a_regenerator_changes_slots_to_pass_those_that_are_taken() {
    let mut value = ring(4, 100.0, &[(0, 2, 1.0)], catalogue(4, &[(100.0, 2, 1000.0)]));
    for (fiber, taken) in [[0, 1], [2, 3], [0, 3], [0, 3]].into_iter().enumerate() {
        value["fibers"][fiber]["taken"] = json!([taken]);
    }
    let build = built(&value, Scheme::Unprotected);
    let slots: Vec<usize> =
        build.lightpaths.iter().flat_map(|path| &path.primary).map(|segment| segment.slot).collect();
    assert_eq!((build.cost, slots), (Some(4.0), vec![2, 0]));
}

#[test]
fn it_says_which_lengths_were_assumed() {
    let mut value = ring(3, 100.0, &[(0, 1, 1.0)], catalogue(8, &[(100.0, 1, 1000.0)]));
    assert_eq!(built(&value, Scheme::Ip).note, None);
    value["fibers"][1].as_object_mut().unwrap().remove("km");
    assert!(built(&value, Scheme::Ip).note.unwrap().contains("80 km is assumed for 1 fiber of 3"));
}

/// A search below its bound is an error, and on networks this small it nearly always finds the least cost.
#[test]
fn random_builds_are_valid_and_never_below_a_bound() {
    let (mut dice, mut counts) = (Dice::new(14), std::collections::BTreeMap::<String, usize>::new());
    for round in 0..120 {
        let mut value = dice.network(6, 2);
        let mode = |dice: &mut Dice| json!({"gbps": 50 * (1 + dice.below(8)), "slots": 1 + dice.below(3), "km": 150 * (1 + dice.below(6))});
        let kind = |name: &str| json!({"name": name, "cost": dice.below(8) as f64 / 2.0, "modes": [mode(&mut dice), mode(&mut dice)]});
        let kinds = ["A", "B"].map(kind);
        value["version"] = json!(2);
        value["equipment"] = json!({"slots": 8 + dice.below(60), "port_cost": dice.below(3), "node_km": 20 * dice.below(2), "transponders": kinds});
        for fiber in value["fibers"].as_array_mut().unwrap() {
            fiber["km"] = json!(20 + dice.below(300));
            fiber["taken"] = json!(Vec::from_iter(dice.one_in(4).then(|| [dice.below(3), 3 + dice.below(5)])));
        }
        let (scenario, routing) = (scenario(&value), [Routing::Flow, Routing::Igp][usize::from(round % 3 == 0)]);
        let builds = SCHEMES.map(|scheme| built_under(&scenario, scheme, routing, 0.05));
        let [wdm, _, dedicated, unprotected] = &builds;
        // A build for one scheme holds one for a weaker scheme, which costs no more.
        let weaker = builds.iter().map(|build| (unprotected, build)).chain([(wdm, dedicated)]);
        for (weak, strong) in weaker.filter(|(weak, strong)| weak.unprotectable == strong.unprotectable) {
            let is_above = |cost: f64| weak.cost_bound.is_some_and(|bound| bound <= cost * (1.0 + 1e-6));
            assert!(strong.cost.is_none_or(is_above), "{value}");
        }
        for build in &builds {
            let outcome = if build.cost_bound.is_some() { format!("{:?}", build.status) } else { "RuledOut".into() };
            *counts.entry(outcome).or_default() += 1;
        }
    }
    let count = |outcome: &str| counts.get(outcome).copied().unwrap_or(0);
    assert!(
        count("Optimal") > 80 && count("Feasible") > 150 && count("RuledOut") > 10 && count("NoPlan") < 10,
        "{counts:?}"
    );
}

#[test]
fn slow_polska_comes_near_its_bounds() {
    let polska = Scenario::builtin("polska").unwrap();
    for (scheme, share) in SCHEMES.into_iter().zip([0.88, 0.72, 0.92, 0.93]) {
        let build = built_under(&polska, scheme, Routing::Flow, 0.2);
        assert!(
            build.cost_bound.unwrap() > share * build.cost.unwrap(),
            "{scheme:?}: {:?}",
            (build.cost_bound, build.cost)
        );
    }
}

#[test]
fn slow_polska_is_built_where_its_spectrum_binds() {
    let mut value = builtin_json("polska");
    (value["version"], value["channel_gbps"]) = (json!(2), json!(100));
    value["equipment"] = json!(fibercut::Equipment::default());
    let roomy = built(&value, Scheme::Wdm);
    value["equipment"]["slots"] = json!(64);
    let tight = built(&value, Scheme::Wdm);
    let top =
        |build: &Build| build.lightpaths.iter().flat_map(|path| &path.primary).map(|part| part.slot + part.slots).max();
    assert!(tight.cost > roomy.cost && top(&roomy) > Some(40), "{:?}", (tight.cost, roomy.cost, top(&roomy)));
}
