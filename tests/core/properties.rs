//! Seeded random networks with every feature of the scenario format.

use crate::support::*;
use fibercut::{Method, Scenario};

#[test]
fn every_plan_verifies_and_stays_under_its_bound() {
    let (mut dice, mut carrying) = (Dice::new(1), 0);
    for _ in 0..80 {
        let scenario = scenario(&dice.network(7, 5));
        assert_eq!(Scenario::from_json(&scenario.to_json()).unwrap(), scenario);
        for scheme in SCHEMES {
            carrying += usize::from(solve(&scenario, scheme, Method::Heuristic).alpha > 0.0);
            let mut quick = options(scheme, Method::Optimize);
            quick.effort = 0.05;
            carrying += usize::from(checked(&scenario, &quick).alpha > 0.0);
        }
    }
    assert!(carrying > 350, "{carrying}");
}
