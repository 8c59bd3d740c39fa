use crate::support::*;
use fibercut::{Error, Scenario};
use serde_json::{Value, json};

fn refusal(text: &str) -> String {
    match Scenario::from_json(text) {
        Err(Error::Input(message)) => message,
        other => panic!("{text} gave {other:?}"),
    }
}

fn triangle() -> Value {
    graph(&[(0, 1), (1, 2), (2, 0)], 2, &[(0, 1, 7.5)])
}

#[test]
fn each_bad_value_is_named() {
    for (pointer, value, expected) in [
        ("/fibers/1/b", json!("Z"), "fibers[1].b: unknown node \"Z\""),
        ("/fibers/1/b", json!("1"), "fibers[1]: both ends"),
        ("/fibers/0", json!({"a": "0", "b": "1", "km": -1}), "fibers[0].km"),
        ("/fibers/0", json!({"a": "0", "b": "1", "kms": 1}), "fibers[0].kms: unknown field"),
        ("/nodes/2/name", json!("0"), "nodes[2].name"),
        ("/nodes/2", json!({"name": "2", "x": 1}), "nodes[2].y"),
        ("/traffic/0/2", json!(-1), "traffic[0][2]: -1 is negative"),
        ("/traffic/0/2", json!(null), "traffic[0][2]"),
        ("/traffic/1/1", json!(1), "traffic[1][1]"),
        ("/traffic/0/1", json!(0), "traffic: there is no traffic"),
        ("/traffic/2", json!([0, 0]), "traffic[2]: 2 values for 3 nodes"),
        ("/traffic", json!([[0, 1, 1]]), "traffic: 1 rows"),
        ("/traffic", json!({"generator": "paper", "f": 2}), "traffic.f"),
        ("/traffic", json!({"generator": "paper", "sead": 2}), "traffic.sead"),
        ("/transceivers", json!("many"), "transceivers: expected a whole number or \"unlimited\""),
        ("/transceivers", json!(-1), "transceivers"),
        ("/wavelengths", json!(0), "wavelengths"),
        ("/wavelengths", json!(100_000), "wavelengths: 100000 is over the limit"),
    ] {
        let mut broken = triangle();
        *broken.pointer_mut(pointer).unwrap() = value;
        let message = refusal(&broken.to_string());
        assert!(message.contains(expected), "{pointer}: {message}");
    }
}

#[test]
fn non_finite_traffic_is_named() {
    for spelling in ["NaN", "Infinity", "1e999", "1e300"] {
        assert!(refusal(&triangle().to_string().replace("7.5", spelling)).starts_with("traffic[0][1]"), "{spelling}");
    }
}

#[test]
fn a_newer_version_is_reported_before_its_new_fields() {
    let mut newer = triangle();
    (newer["version"], newer["amplifiers"]) = (json!(3), json!([]));
    assert!(refusal(&newer.to_string()).starts_with("version: 3 is newer"));
}

#[test]
fn a_risk_group_must_name_real_fibers() {
    let mut broken = triangle();
    broken["risk_groups"] = json!([{"name": "duct", "fibers": [0, 3]}]);
    assert!(refusal(&broken.to_string()).starts_with("risk_groups[0].fibers: there is no fiber 3"));
}
