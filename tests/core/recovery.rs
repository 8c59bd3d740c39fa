use crate::support::*;
use crate::verifier::{figure_2, figure_3};
use fibercut::{Method, Plan, Recovery, Scenario, Scheme, Timing};
use serde_json::{Value, json};

fn times(network: &Value, plan: &Value, timing: &Timing) -> Recovery {
    fibercut::recovery(&scenario(network), &Plan::from_json(&plan.to_string()).unwrap(), timing).unwrap()
}

#[test]
fn the_formulas_match_sums_done_by_hand() {
    let network = builtin_json("two-demands");
    let wdm = times(&network, &figure_2(), &Timing::default());
    assert_near(wdm.fibers[13].mean_ms.unwrap(), 29.9, "hs = 1, hb = 4");
    assert_eq!((wdm.fibers[0].lightpaths, wdm.fibers[0].mean_ms), (0, None));
    // Without 5-10, hd = 1 and node 1 is 5 hops from node 9.
    let ip = times(&network, &figure_3(), &Timing::default());
    assert_near(ip.fibers[10].max_ms.unwrap(), 10.0 + 0.4 + 5.0 * 0.4 + 6.0 + 200.0, "hd = 1, n = 5");
}

#[test]
fn lengths_and_constants_count() {
    let mut network = builtin_json("two-demands");
    network["fibers"][11]["km"] = json!(1080);
    let mut timing = Timing::default();
    timing.cross_connect = 1.0;
    assert_near(
        times(&network, &figure_2(), &timing).fibers[13].mean_ms.unwrap(),
        29.9 + 2.0 * 5.0 - 5.0 * 4.0,
        "time",
    );
}

#[test]
fn each_fibers_mean_is_near_table_1() {
    for scenario in [
        Scenario::builtin("ring11").unwrap().with_transceivers(None),
        reference_scenario("ring11-s1-w16-tu"),
        reference_scenario("ring11-s2-w16-tu"),
    ] {
        for (scheme, range) in [(Scheme::Wdm, 15.0..=42.0), (Scheme::Ip, 214.0..=223.0)] {
            for method in [Method::Heuristic, Method::Optimize] {
                let recovery =
                    fibercut::recovery(&scenario, &solve(&scenario, scheme, method), &Timing::default()).unwrap();
                let means: Vec<f64> = recovery.fibers.iter().filter_map(|fiber| fiber.mean_ms).collect();
                assert!(means.len() >= 12 && means.iter().all(|mean| range.contains(mean)), "{means:?}");
            }
        }
    }
}

#[test]
fn the_flood_does_not_cross_a_fiber_that_has_no_wavelengths() {
    let mut ring = graph(&[(0, 1), (1, 2), (2, 3), (3, 4), (4, 0), (1, 4)], 1, &[(0, 1, 1.0)]);
    let direct = json!({"from": "0", "to": "1", "primary": {"fibers": [0], "wavelength": 0}});
    let plan = json!({"version": 1, "scheme": "ip", "method": "", "alpha": 0, "bound": 9, "status": "no-plan", "lightpaths": [direct]});
    let after_hops = |hops: f64| 10.0 + hops * 0.4 + (hops + 1.0) + 200.0;
    assert_near(times(&ring, &plan, &Timing::default()).max_ms.unwrap(), after_hops(2.0), "over the chord");
    ring["fibers"][5]["wavelengths"] = json!(0);
    assert_near(times(&ring, &plan, &Timing::default()).max_ms.unwrap(), after_hops(4.0), "round the ring");
}
