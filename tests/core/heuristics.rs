use crate::support::*;
use fibercut::{Method, Routing, Scheme, Status};

#[test]
fn they_average_55_percent_of_the_bound_and_none_is_under_30() {
    for scheme in [Scheme::Wdm, Scheme::Ip] {
        let cases = references(&["ring11"]).into_iter().filter(|case| case.scheme == scheme);
        let shares: Vec<f64> = cases
            .map(|case| {
                let plan = solve(&case.scenario, scheme, Method::Heuristic);
                assert_eq!((plan.routing, plan.method.as_str()), (Routing::Shortest, "heuristic"));
                plan.alpha / case.values["bound"]
            })
            .collect();
        assert!(shares.iter().sum::<f64>() / shares.len() as f64 >= 0.55, "{shares:?}");
        assert!(shares.iter().all(|&share| share >= 0.3), "{shares:?}");
    }
}

#[test]
fn demands_behind_a_bridge_are_listed_and_the_rest_is_planned() {
    let spur = scenario(&graph(&[(0, 1), (1, 2), (2, 0), (2, 3)], 4, &[(0, 1, 1.0), (0, 3, 1.0)]));
    for scheme in SCHEMES {
        let plan = solve(&spur, scheme, Method::Heuristic);
        assert_eq!(plan.unprotectable, [("0".into(), "3".into())]);
        assert!(plan.alpha > 0.0);
    }
}

#[test]
fn a_tree_has_no_plan_and_that_is_no_error() {
    let plan = solve(&scenario(&graph(&[(0, 1), (1, 2)], 4, &[(0, 2, 1.0)])), Scheme::Wdm, Method::Heuristic);
    assert_eq!((plan.status, plan.alpha, plan.bound), (Status::NoPlan, 0.0, 0.0));
}

#[test]
fn more_than_64_wavelengths_are_used() {
    let plan = solve(&scenario(&graph(&[(0, 1), (0, 1)], 150, &[(0, 1, 1.0)])), Scheme::Wdm, Method::Heuristic);
    assert_near(plan.alpha, 150.0, "alpha");
}
