use crate::support::*;
use fibercut::{Error, Plan};
use serde_json::{Value, json};

/// A leg of the 11-node network, by the nodes that it passes.
fn leg(nodes: &[usize], wavelength: usize) -> Value {
    let network = builtin_json("ring11");
    let joins = |fiber: &Value, pair: &[usize]| {
        pair.iter().map(usize::to_string).all(|name| fiber["a"] == name || fiber["b"] == name)
    };
    let fibers: Vec<_> = nodes
        .windows(2)
        .map(|pair| network["fibers"].as_array().unwrap().iter().position(|fiber| joins(fiber, pair)).unwrap())
        .collect();
    json!({"fibers": fibers, "wavelength": wavelength})
}

pub fn path(nodes: &[usize], wavelength: usize, backup: Option<(&[usize], usize)>) -> Value {
    let backup = backup.map(|(nodes, wavelength)| leg(nodes, wavelength));
    json!({"from": nodes[0].to_string(), "to": nodes.last().unwrap().to_string(), "primary": leg(nodes, wavelength), "backup": backup})
}

fn plan(scheme: &str, lightpaths: &[Value]) -> Value {
    json!({"version": 1, "scheme": scheme, "method": "paper", "alpha": 1, "bound": 1, "status": "optimal", "lightpaths": lightpaths})
}

pub fn figure_2() -> Value {
    plan("wdm", &[path(&[4, 5, 6], 0, Some((&[4, 8, 0, 6], 1))), path(&[5, 10, 9], 0, Some((&[5, 4, 8, 7, 9], 1)))])
}

pub fn figure_3() -> Value {
    plan(
        "ip",
        &[
            path(&[4, 5, 6], 0, None),
            path(&[4, 8, 0, 6], 1, None),
            path(&[5, 10, 9], 1, None),
            path(&[5, 4, 8, 7, 9], 0, None),
        ],
    )
}

fn figure_12() -> Value {
    plan(
        "wdm",
        &[path(&[0, 6, 5], 0, Some((&[0, 6, 1, 5], 2))), path(&[0, 8, 4, 5], 1, Some((&[0, 2, 3, 8, 4, 5], 2)))],
    )
}

fn verify(network: &Value, plan: &Value) -> Result<fibercut::Verification, Error> {
    fibercut::verify(&scenario(network), &Plan::from_json(&plan.to_string()).unwrap())
}

#[track_caller]
fn assert_refused(network: &Value, plan: &Value, expected: &str) {
    match verify(network, plan) {
        Err(Error::InvalidPlan(message)) => assert!(message.contains(expected), "{message}"),
        other => panic!("expected {expected}, got {other:?}"),
    }
}

#[test]
fn the_plans_of_figures_2_and_3_verify() {
    let network = builtin_json("two-demands");
    assert_near(verify(&network, &figure_2()).unwrap().alpha, 1.0, "Fig. 2");
    let report = verify(&network, &figure_3()).unwrap();
    assert!(report.exact);
    assert_near(report.alpha, 1.0, "Fig. 3");
    assert_near(report.alpha_before, 2.0, "Fig. 3, intact");
    assert_near(report.after[0].1, 2.0, "a cut that hits nothing");
}

/// The paper's text lists the two backups in the opposite order to their primaries.
#[test]
fn the_plan_of_figure_12_verifies_once_each_backup_has_its_disjoint_primary() {
    let (network, mut plan) = (builtin_json("wdm-beats-ip"), figure_12());
    assert_refused(&network, &plan, "primary and its backup together");
    let first = plan["lightpaths"][0]["backup"].take();
    plan["lightpaths"][0]["backup"] = std::mem::replace(&mut plan["lightpaths"][1]["backup"], first);
    assert_near(verify(&network, &plan).unwrap().alpha, 1.0, "Fig. 12");
}

#[test]
fn a_broken_field_is_refused() {
    for (pointer, value, expected) in [
        ("/lightpaths/0/from", json!("x"), "unknown node"),
        ("/lightpaths/0/to", json!("1"), "does not lead to node 1"),
        ("/lightpaths/0/primary/fibers", json!([]), "does not lead"),
        ("/lightpaths/0/primary/fibers", json!([99]), "no fiber 99"),
        ("/lightpaths/0/primary/fibers", json!([7, 0]), "does not touch"),
        ("/lightpaths/0/primary/fibers", json!([7, 7, 7, 9]), "twice"),
        ("/lightpaths/0/primary/wavelength", json!(2), "no wavelength 2"),
        ("/lightpaths/0/backup", json!(null), "no backup"),
        ("/lightpaths/0/backup", leg(&[4, 5, 1, 6], 1), "together"),
        ("/lightpaths/0/backup/wavelength", json!(0), "transmitters at node 4"),
        ("/scheme", json!("ip"), "has a backup"),
        ("/scheme", json!("dedicated"), "channels on fiber 4–8"),
        ("/alpha", json!(1.1), "own bound"),
        ("/alpha", json!(0.5), "`optimal` needs"),
        ("/status", json!("no-plan"), "no-plan"),
    ] {
        let mut plan = figure_2();
        *plan.pointer_mut(pointer).unwrap() = value;
        assert_refused(&builtin_json("two-demands"), &plan, expected);
    }
}

#[test]
fn overbooking_is_refused() {
    let mut network = builtin_json("two-demands");
    network["wavelengths"] = json!(4);
    for (scheme, paths, expected) in [
        ("ip", [path(&[4, 5, 6], 0, None), path(&[5, 6, 1], 0, None)], "channels on fiber 5–6"),
        ("ip", [path(&[4, 5], 0, None), path(&[4, 8], 0, None)], "transmitters at node 4"),
        ("ip", [path(&[5, 4], 0, None), path(&[8, 4], 0, None)], "receivers at node 4"),
        (
            "wdm",
            [path(&[4, 5], 0, Some((&[4, 8, 0, 6, 5], 2))), path(&[8, 4, 5, 6], 1, Some((&[8, 0, 6], 2)))],
            "channels on fiber 0–6",
        ),
        (
            "wdm",
            [path(&[4, 5], 0, Some((&[4, 8, 0, 6, 5], 2))), path(&[8, 0], 2, Some((&[8, 3, 2, 0], 1)))],
            "channels on fiber 0–8",
        ),
    ] {
        assert_refused(&network, &plan(scheme, &paths), expected);
    }
}

#[test]
fn backups_are_counted_against_several_transceivers() {
    let mut network = graph(&[(0, 1); 6], 2, &[(0, 1, 3.0)]);
    network["risk_groups"] = json!([{"name": "duct", "fibers": [0, 1, 2]}]);
    let lightpath = |fiber: usize| json!({"from": "0", "to": "1", "primary": {"fibers": [fiber], "wavelength": 0}, "backup": {"fibers": [fiber + 3], "wavelength": fiber % 2}});
    let mut plan = plan("wdm", &[0, 1, 2].map(lightpath));
    (plan["bound"], plan["status"]) = (json!(2), json!("feasible"));
    network["transceivers"] = json!(5);
    verify(&network, &plan).unwrap();
    network["transceivers"] = json!(4);
    assert_refused(&network, &plan, "need 5 transmitters");
}

#[test]
fn false_claims_are_refused() {
    let network = builtin_json("two-demands");
    let claiming = |mut plan: Value, alpha: f64| {
        (plan["alpha"], plan["bound"]) = (json!(alpha), json!(alpha));
        plan
    };
    assert_refused(&network, &claiming(figure_2(), 1.001), "claims 1.001 but carries 1");
    assert_refused(&network, &claiming(figure_3(), 1.5), "after the loss of fiber");
    assert_refused(&network, &claiming(figure_2(), 0.9), "above the bound");
    let mut excused = figure_2();
    excused["unprotectable"] = json!([["4", "6"]]);
    assert_refused(&network, &excused, "no one failure disconnects");

    let mut detour = plan(
        "unprotected",
        &[
            path(&[4, 5, 6], 0, None),
            path(&[4, 8], 1, None),
            path(&[8, 0, 6], 1, None),
            path(&[5, 10, 9], 0, None),
            path(&[5, 10, 9], 1, None),
        ],
    );
    detour = claiming(detour, 2.0);
    verify(&network, &detour).unwrap();
    detour["routing"] = json!("shortest");
    assert_refused(&network, &detour, "under `shortest` routing");
}

#[test]
fn the_failures_that_the_scenario_asks_for_are_checked() {
    let mut ducted = builtin_json("two-demands");
    ducted["risk_groups"] = json!([{"name": "duct", "fibers": [9, 1]}]);
    assert_refused(&ducted, &figure_2(), "risk group duct");
    assert_refused(&ducted, &figure_3(), "risk group duct");

    let network = graph(&[(0, 1), (0, 1), (1, 2), (1, 2), (0, 2)], 2, &[(0, 2, 1.0)]);
    let mut through = plan(
        "wdm",
        &[
            json!({"from": "0", "to": "2", "primary": {"fibers": [0, 2], "wavelength": 0}, "backup": {"fibers": [1, 3], "wavelength": 0}}),
        ],
    );
    through["bound"] = json!(9);
    through["status"] = json!("feasible");
    verify(&network, &through).unwrap();
    assert_refused(&serde_json::to_value(scenario(&network).with_node_failures(true)).unwrap(), &through, "node 1");
}

#[test]
fn under_the_spare_rule_a_failed_node_passes_nothing_on() {
    let mut ring = graph(&[(0, 1), (1, 2), (2, 3), (3, 0)], 4, &[(0, 2, 1.0)]);
    let hop = |(from, to, fiber): (u8, u8, u8)| {
        (0..4).map(move |wavelength| json!({"from": from.to_string(), "to": to.to_string(), "primary": {"fibers": [fiber], "wavelength": wavelength}}))
    };
    let mut both_ways =
        plan("ip", &[(0, 1, 0), (1, 2, 1), (0, 3, 3), (3, 2, 2)].into_iter().flat_map(hop).collect::<Vec<_>>());
    (both_ways["reroute"], both_ways["status"]) = (json!("spare"), json!("feasible"));
    (both_ways["alpha"], both_ways["bound"]) = (json!(3), json!(4));
    verify(&ring, &both_ways).unwrap();
    ring["node_failures"] = json!(true);
    assert_refused(&ring, &both_ways, "claims 3 but carries 2.66666");
    both_ways["alpha"] = json!(8.0 / 3.0);
    verify(&ring, &both_ways).unwrap();
}
