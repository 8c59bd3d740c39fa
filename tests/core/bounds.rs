use crate::support::*;
use fibercut::Scheme;
use serde_json::json;

#[test]
fn the_papers_bounds_match_the_reference_and_ours_are_valid_and_no_looser() {
    for case in references(&["ring", "example"]) {
        let bounds = fibercut::bounds(&case.scenario).unwrap();
        for (name, ours) in [("u1", bounds.u1), ("u2", bounds.u2), ("u3", bounds.u3)] {
            match case.values.get(name) {
                Some(value) if value.is_infinite() => assert_eq!(ours, None),
                Some(&value) => assert_near(ours.unwrap(), value, &case.name),
                None => {}
            }
        }
        let ours = if case.scheme == Scheme::Wdm { bounds.wdm } else { bounds.ip };
        assert!(case.values.get("bound").is_none_or(|bound| ours <= bound + 1e-7), "{}", case.name);
        for reached in ["optimum", "best_known"].iter().filter_map(|name| case.values.get(*name)) {
            assert!(ours >= reached - 1e-7, "{}", case.name);
        }
    }
}

#[test]
fn a_bound_names_its_cut_or_node() {
    let bounds = fibercut::bounds(&reference_scenario("ring11-s1-w16-t1")).unwrap();
    assert!(bounds.limits["u1"].place.ends_with("7, 9 and 10"));
    assert_eq!(bounds.limits["u1"].fibers, [10, 11]);
    assert_eq!(bounds.limits["u3"].place, "the transmitters at node 2");
}

#[test]
fn the_flow_bound_beats_every_cut_on_k23() {
    // Okamura and Seymour's example, with each fiber doubled so that one cut leaves it whole.
    let once = [(0, 2), (0, 3), (0, 4), (1, 2), (1, 3), (1, 4)];
    let demands: Vec<_> =
        [(0, 1), (2, 3), (3, 4), (4, 2)].into_iter().flat_map(|(a, b)| [(a, b, 1.0), (b, a, 1.0)]).collect();
    let bounds = fibercut::bounds(&scenario(&graph(&[once, once].concat(), 1, &demands))).unwrap();
    assert_near(bounds.u1.unwrap(), 1.5, "u1");
    assert_near(bounds.limits["fiber_flow"].value, 22.0 / 16.0, "flow");
    assert_near(bounds.unprotected, 24.0 / 16.0, "no failure");
}

#[test]
fn overrides_and_risk_groups_move_the_bound() {
    let mut three = graph(&[(0, 1); 3], 4, &[(0, 1, 1.0)]);
    let bound = |value: &serde_json::Value| fibercut::bounds(&scenario(value)).unwrap().ip;
    assert_near(bound(&three), 8.0, "plain");
    three["fibers"][2]["wavelengths"] = json!(1);
    assert_near(bound(&three), 5.0, "thin fiber");
    three["risk_groups"] = json!([{"name": "duct", "fibers": [0, 1]}]);
    assert_near(bound(&three), 1.0, "duct");
}
