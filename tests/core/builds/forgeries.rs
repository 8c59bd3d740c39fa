//! Each rule and each claim of a build, broken in turn.

use super::*;
use fibercut::Error;

fn square() -> Value {
    let mut value = ring(4, 100.0, &[(0, 1, 1.0), (2, 3, 1.0)], catalogue(6, &[(100.0, 2, 200.0)]));
    value["fibers"][0]["taken"] = json!([[2, 3]]);
    value
}

/// Its backups share slots on fibers 1 and 3.
fn valid() -> Value {
    let segment = |fibers: &[usize], slot: usize| json!({"fibers": fibers, "slot": slot, "slots": 2});
    let path = |from: &str, to: &str, primary: usize, [first, second, third]: [usize; 3]| {
        let backup = [segment(&[first, second], 4), segment(&[third], 4)];
        json!({"from": from, "to": to, "transponder": "T", "gbps": 100, "primary": [segment(&[primary], 0)], "backup": backup})
    };
    let lightpaths = [path("0", "1", 0, [3, 2, 1]), path("2", "3", 2, [1, 0, 3])];
    json!({"version": 2, "scheme": "wdm", "routing": "flow", "cost": 8, "cost_bound": 4, "lightpaths": lightpaths})
}

fn verdict(network: &Value, build: &Value) -> Result<f64, Error> {
    Build::from_json(&build.to_string())?.verify(&scenario(network)).map(|report| report.alpha)
}

#[track_caller]
fn assert_invalid(network: &Value, build: &Value, fault: &str) {
    let outcome = verdict(network, build);
    assert!(matches!(&outcome, Err(Error::InvalidPlan(text)) if text.contains(fault)), "{fault}: {outcome:?}");
}

#[test]
fn each_forgery_is_named() {
    assert_eq!(verdict(&square(), &valid()), Ok(1.0));
    let parts = json!({"transponders": 4, "regenerators": 4, "backups": 0, "ports": 0});
    let limit = json!({"value": 4, "place": "the weather", "reason": "", "nodes": [], "fibers": []});
    for (place, field, forged, fault) in [
        ("", "cost", json!(7), "cost: it claims 7 but its equipment costs 8"),
        ("", "cost", json!(null), "needs `cost`"),
        ("", "cost_bound", json!(9), "cost_bound: 9 is not between"),
        ("", "cost_bound", json!(7.9), "cost_bound: 7.9 cannot be confirmed"),
        ("", "status", json!("optimal"), "status:"),
        ("", "status", json!("no-plan"), "goes with no cost"),
        ("", "parts", parts, "parts.regenerators"),
        ("", "limit", limit, "set by the weather"),
        ("", "scheme", json!("dedicated"), "both need slot 4"),
        ("", "scheme", json!("ip"), "it has a backup"),
        ("", "routing", json!("igp"), "weight"),
        ("", "unprotectable", json!([["0", "1"]]), "unprotectable[0]"),
        ("/lightpaths/0", "transponder", json!("X"), "the catalogue has no \"X\""),
        ("/lightpaths/0", "gbps", json!(200), "no mode of T carries 200"),
        ("/lightpaths/0", "to", json!("2"), "does not lead to node 2"),
        ("/lightpaths/0", "primary", json!([]), "does not lead"),
        ("/lightpaths/0", "backup", json!([{"fibers": [3, 2, 1], "slot": 4, "slots": 2}]), "over 300 km"),
        (
            "/lightpaths/0",
            "backup",
            json!([{"fibers": [0], "slot": 4, "slots": 2}]),
            "takes its primary and its backup together",
        ),
        ("/lightpaths/0/primary/0", "slot", json!(1), "slots 1 to 2 of fiber 0 (0–1) are not all free"),
        ("/lightpaths/0/primary/0", "slot", json!(5), "there is no slot 6"),
        ("/lightpaths/0/primary/0", "slot", json!(u64::MAX), "there is no slot"),
        ("/lightpaths/0/primary/0", "slot", json!(4), "both need slot 4 of fiber 0–1"),
        ("/lightpaths/0/primary/0", "slots", json!(1), "in 1 slots"),
        ("/lightpaths/0/primary/0", "fibers", json!([9]), "there is no fiber 9"),
    ] {
        let mut build = valid();
        build.pointer_mut(place).unwrap()[field] = forged;
        assert_invalid(&square(), &build, fault);
    }
}

#[test]
fn more_traffic_or_a_wider_failure_makes_it_invalid() {
    let (mut busier, mut fragile) = (square(), ring(4, 100.0, &[(0, 1, 1.0)], catalogue(6, &[(100.0, 2, 200.0)])));
    busier["channel_gbps"] = json!(125);
    assert_invalid(&busier, &valid(), "they carry only 0.8 of the traffic with nothing cut");
    fragile["fibers"].as_array_mut().unwrap().push(json!({"a": "0", "b": "1"}));
    fragile["risk_groups"] = json!([{"name": "river", "fibers": [0, 2]}]);
    assert_invalid(&fragile, &valid(), "the loss of risk group river");
}

#[test]
fn a_false_claim_that_there_is_no_build_is_invalid() {
    let mut crowded = square();
    crowded["channel_gbps"] = json!(1000);
    let none = json!(built(&crowded, Scheme::Wdm));
    assert_eq!(verdict(&crowded, &none), Ok(0.0));
    assert_invalid(&square(), &none, "cannot be confirmed that this rules out every build");
}
