use crate::cli::Folder;
use crate::support::*;
use crate::verifier::figure_2;
use fibercut::{Method, Options, Plan, Reliability, Scenario, Scheme};
use serde_json::json;

const RING: [(usize, usize); 6] = [(0, 1), (1, 2), (2, 3), (3, 4), (4, 5), (5, 0)];
const MINUTES: f64 = 525_600.0;

#[test]
fn availability_on_a_ring_matches_the_closed_forms() {
    let ring = scenario(&graph(&RING, 1, &[(0, 2, 1.0)]));
    let odds: f64 = 1e-6 * 80.0 * 12.0;
    let down = |hops: i32| 1.0 - (1.0 + odds).powi(-hops);
    let both = down(2) * down(4);
    // Unprotected, α = 2 fills both ways round, and each is half of the traffic.
    let either = (0.5 * (down(2) + down(4)), down(6));
    for (scheme, (lost, outage)) in [
        (Scheme::Wdm, (both, both)),
        (Scheme::Dedicated, (both, both)),
        (Scheme::Ip, (both, both)),
        (Scheme::Unprotected, either),
    ] {
        let result =
            fibercut::availability(&ring, &solve(&ring, scheme, Method::Optimize), None, &Reliability::default())
                .unwrap();
        assert!(
            result.error < 0.01 * lost && (result.traffic_lost..=result.traffic_lost + result.error).contains(&lost),
            "{scheme:?} {result:?} {lost}"
        );
        assert!(
            (0.0..=result.error_minutes * 1.0001).contains(&(outage * MINUTES - result.outage_minutes)),
            "{scheme:?} {result:?}"
        );
    }
}

#[test]
fn two_cuts_contend_for_a_shared_backup_and_the_first_wins() {
    let folder = Folder::new();
    folder.write("plan.json", figure_2().to_string());
    assert_eq!(folder.json("cut two-demands plan.json 6-5")["switched"], 1);
    let after = folder.json("cut two-demands plan.json 5-6 9-10");
    assert_eq!(
        json!([after["switched"], after["blocked"], after["lost"], after["disconnected"], after["alpha"]]),
        json!([1, 1, 0, 0.5, 1.0])
    );
    assert_eq!(folder.json("cut two-demands plan.json 5-6 0-6")["lost"], 1);
    folder.refuses("cut two-demands plan.json 5-7", "no fiber");

    // Each primary has 2 fibers, and the backups have 3 and 4. Of the 4 pairs that hit both primaries,
    // those with 4-5 cut a backup anyway, and the other 2 lose a demand to contention.
    let (scenario, plan) =
        (Scenario::builtin("two-demands").unwrap(), Plan::from_json(&figure_2().to_string()).unwrap());
    let result = fibercut::availability(&scenario, &plan, None, &Reliability::default()).unwrap();
    let odds: f64 = 1e-6 * 80.0 * 12.0;
    let (own_backup_cut, contended) = (2.0 * 3.0 + 2.0 * 4.0, 2.0);
    assert_near(
        result.traffic_lost / (odds * odds * (1.0 + odds).powi(-14)),
        0.5 * (own_backup_cut + contended),
        "pairs",
    );
}

#[test]
fn a_lighter_load_loses_less() {
    let folder = Folder::new();
    folder.ok("plan ring11 -w 6 --scheme ip -o plan.json");
    let lost = |flags: &str| {
        folder.json(&format!("availability ring11 -w 6 plan.json{flags}"))["traffic_lost"].as_f64().unwrap()
    };
    assert!(lost(" --alpha 0.01") < lost("") && lost("") < lost(" --repair-hours 48") && lost(" --alpha 10") > 0.9);
    folder.refuses("availability ring11 -w 6 plan.json --alpha 0", "positive");
}

#[test]
fn the_fewest_wavelengths_are_found_and_proved() {
    let (ring, options) = (scenario(&graph(&RING, 1, &[(0, 3, 2.0)])), Options::new(Scheme::Wdm));
    let needed = fibercut::fewest_wavelengths(&ring, &options, 5.2).unwrap();
    assert_eq!((needed.at_least, needed.wavelengths), (Some(11), Some(11)));
    assert!(fibercut::verify(&ring.clone().with_wavelengths(11), &needed.plan.unwrap()).unwrap().alpha >= 5.2);
    assert_eq!(fibercut::fewest_wavelengths(&ring, &options, 1000.0).unwrap().at_least, None);
}

#[test]
fn the_best_upgrade_relieves_the_bottleneck() {
    let ring = scenario(&graph(&RING, 4, &[(0, 3, 1.0)]));
    let ranking = fibercut::upgrades(&ring, &Options::new(Scheme::Ip)).unwrap();
    let best = &ranking.candidates[0];
    assert_eq!((best.description.as_str(), ranking.possible), ("a new fiber 0–3", 15));
    assert_near(best.alpha.unwrap(), 2.0 * ranking.alpha, "confirmed");
    assert_near(solve(&best.apply(ring), Scheme::Ip, Method::Optimize).alpha, 8.0, "applied");

    let mut scarce = graph(&RING, 4, &[(0, 3, 1.0)]);
    scarce["nodes"][3]["transceivers"] = json!(1);
    let ranking = fibercut::upgrades(&scenario(&scarce), &Options::new(Scheme::Ip)).unwrap();
    assert!(ranking.candidates[0].description.contains("transceiver per wavelength at 3"));
}

#[test]
fn one_table_compares_all_four_schemes() {
    let table = Folder::new().json("compare ring11 -w 8");
    let field = |name: &str| [0, 1, 2, 3].map(|row| table["schemes"][row][name].as_f64());
    let [wdm, _, dedicated, unprotected] = field("alpha");
    assert!(dedicated <= wdm && wdm < unprotected);
    assert_near(field("price")[0].unwrap(), 1.0 - wdm.unwrap() / unprotected.unwrap(), "price");
    let [wdm, ip, dedicated, unprotected] = field("mean_ms");
    assert!(dedicated < wdm && wdm < ip && unprotected.is_none());
}
