//! One scenario and one set of settings give one plan, however it is asked for.

use crate::cli::Folder;
use crate::released::samples;
use crate::support::*;
use serde_json::{Value, json};

fn link(scenario: &Value, settings: &Value) -> String {
    link_to(&json!({"scenario": scenario, "settings": settings}))
}

#[test]
fn slow_a_sweep_gives_each_w_the_plan_that_it_gets_alone_or_says_where_it_went_on_from() {
    let (folder, flags) = (Folder::new(), "--traffic-seed 4 --effort 0.003");
    let mut ring = builtin_json("ring11");
    let (mut alone, mut continued) = (0, 0);
    for point in folder.json(&format!("sweep ring11 {flags}"))["points"].as_array().unwrap() {
        let (count, scheme) = (point["wavelengths"].as_u64().unwrap(), point["scheme"].as_str().unwrap());
        let own = folder.json(&format!("plan ring11 -w {count} --scheme {scheme} {flags}"));
        if point["note"].is_null() {
            assert_eq!(point["alpha"], own["alpha"]);
            alone += 1;
        } else {
            assert_eq!(point["note"], format!("The search went on from the plan for W = {}.", count - 1));
            assert!(point["alpha"].as_f64() > own["alpha"].as_f64());
            continued += 1;
        }
        ring["wavelengths"] = json!(count);
        let linked = folder.json(&format!("plan {} --scheme {scheme} {flags}", link(&ring, &Value::Null)));
        assert_eq!((&linked["alpha"], &linked["note"]), (&point["alpha"], &point["note"]));
    }
    assert!(alone > 0 && continued > 0, "{alone} {continued}");
}

#[test]
fn plan_does_not_lose_to_the_sweep_on_the_papers_network() {
    let folder = Folder::new();
    let swept = folder.json("sweep ring11 -w 5..6 --scheme wdm");
    let plan = folder.json("plan ring11 -w 6 --scheme wdm");
    assert_eq!((&plan["alpha"], &plan["status"]), (&swept["points"][1]["alpha"], &json!("optimal")));
}

#[test]
fn a_link_brings_its_search_and_flags_come_before_it() {
    let (folder, ring) = (Folder::new(), builtin_json("ring4"));
    let longer = link(&ring, &json!({"seed": 9, "longer": 1, "reroute": "spare"}));
    assert_eq!(
        folder.json(&format!("plan {longer} --scheme wdm")),
        folder.json("plan ring4 --scheme wdm --seed 9 --effort 3")
    );
    let overridden = folder.json(&format!("plan {longer} --scheme wdm --seed 2 --effort 0.5"));
    assert_eq!(json!([overridden["seed"], overridden["effort"]]), json!([2, 0.5]));

    let spare = link(&ring, &json!({"method": "split-ilp", "reroute": "spare"}));
    let made = |flags: &str| {
        let plan = folder.json(&format!("plan {spare} {flags}"));
        json!([plan["method"], plan["reroute"]])
    };
    assert_eq!(made("--scheme ip"), json!(["split-ilp", "spare"]));
    assert_eq!(made("--scheme wdm"), json!(["split-ilp", null]));
    assert_eq!(made("--scheme ip --method heuristic"), json!(["heuristic", null]));
    folder.refuses(&format!("plan {} --scheme ip", link(&ring, &json!({"seed": -1}))), "the link's settings: seed");
}

#[test]
fn a_link_brings_its_constants_rates_and_opened_plans() {
    let folder = samples();
    let opened: Value = serde_json::from_str(&folder.read("plan.json")).unwrap();
    assert_eq!(folder.json("plan link.txt --scheme wdm"), opened);
    let as_powershell_saves_it = format!("\u{feff}{}", folder.read("link.txt"));
    folder.write("wide.txt", as_powershell_saves_it.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>());
    assert_eq!(folder.json("plan wide.txt --scheme wdm"), opened);
    for flags in ["-w 5", "--transceivers 3", "--seed 2"] {
        assert_eq!(folder.json(&format!("plan link.txt --scheme wdm {flags}"))["method"], "heuristic");
    }
    folder.ok("plan link.txt --scheme ip -o ip.json");
    for (command, typed, brought) in [
        ("recovery", "--ip-detect 3", "--recompute 50"),
        ("recovery", "--recompute 200", "--ip-detect 10"),
        ("availability", "--node-fit 7", "--repair-hours 6 --alpha 0.5"),
    ] {
        let by_flags = folder.json(&format!("{command} scenario.json ip.json {typed} {brought}"));
        assert_eq!(folder.json(&format!("{command} link.txt ip.json {typed}")), by_flags, "{command} {typed}");
    }
    let by_flags = folder.json("sweep scenario.json -w 4 --method heuristic --scheme ip");
    let mean = |sweep: &Value| sweep["points"][0]["mean_ms"].as_f64().unwrap();
    assert_near(mean(&folder.json("sweep link.txt -w 4 --scheme ip")), mean(&by_flags) - 150.0, "R = 50");
}
