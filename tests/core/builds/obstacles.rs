//! Where there is no build, the result says why.

use super::*;
use fibercut::Status;

fn why_none(value: &Value, scheme: Scheme) -> String {
    let build = built(value, scheme);
    assert_eq!((build.status, build.cost, build.cost_bound), (Status::NoPlan, None, None));
    build.limit.map(|limit| format!("{}: {}", limit.place, limit.reason)).unwrap()
}

#[test]
fn a_span_that_no_mode_crosses_is_named() {
    let mut value = ring(3, 100.0, &[(0, 1, 1.0)], catalogue(8, &[(100.0, 1, 500.0)]));
    value["fibers"][1]["km"] = json!(501);
    assert_eq!(built(&value, Scheme::Unprotected).cost, Some(2.0));
    assert_eq!(
        why_none(&value, Scheme::Ip),
        "the span 1–2: no mode crosses the 501 km of 1–2, and after the loss of fiber 0–1 the traffic from 0 to 1 has no other way"
    );
}

#[test]
fn free_slots_that_are_not_adjacent_are_no_use() {
    let mut value = ring(3, 100.0, &[(0, 1, 1.0)], catalogue(5, &[(100.0, 3, 500.0)]));
    value["fibers"][2]["taken"] = json!([[2, 2]]);
    assert!(why_none(&value, Scheme::Wdm).contains("2–0 has no run of free slots for a mode"));
}

#[test]
fn a_cut_whose_spectrum_runs_out_is_named() {
    let value = ring(4, 100.0, &[(0, 2, 5.0)], catalogue(9, &[(100.0, 2, 500.0)]));
    assert_eq!(built(&value, Scheme::Unprotected).cost, Some(10.0));
    for scheme in [Scheme::Wdm, Scheme::Ip, Scheme::Dedicated] {
        let why = why_none(&value, scheme);
        assert!(
            why.starts_with("the 2 fibers ") && why.ends_with("at most 80% of the traffic through the worst failure"),
            "{why}"
        );
    }
}

#[test]
fn a_chain_has_a_build_only_without_protection() {
    let mut value = graph(&[(0, 1), (1, 2)], 1, &[(0, 2, 1.0)]);
    (value["version"], value["equipment"]) = (json!(2), catalogue(4, &[(100.0, 1, 500.0)]));
    assert_eq!(costs(&value), [None, None, None, Some(2.0)]);
    assert!(why_none(&value, Scheme::Ip).contains("one failure can disconnect every demand"));
}
