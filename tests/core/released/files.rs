//! Scenarios, plans and links.

use super::{samples, v1};
use crate::cli::Folder;
use fibercut::{Plan, Scenario};
use serde_json::Value;

#[test]
fn version_1_files_open_whole() {
    let (scenario, plan) =
        (Scenario::from_json(&v1("scenario.json")).unwrap(), Plan::from_json(&v1("plan.json")).unwrap());
    let parsed = |text: String| serde_json::from_str::<Value>(&text).unwrap();
    assert_eq!(parsed(scenario.to_json()), parsed(v1("scenario.json")));
    assert_eq!(parsed(plan.to_json()), parsed(v1("plan.json")));
    assert!(fibercut::verify(&scenario, &plan).unwrap().alpha > 0.0);
}

#[test]
fn version_1_plans_of_every_method_status_and_bound_stay_valid() {
    let (folder, listing) = (samples(), v1("plans.tsv"));
    for row in listing.lines().skip(1).map(|line| line.split('\t').collect::<Vec<_>>()) {
        folder.write("frozen.json", v1(&format!("plans/{}.json", row[0])));
        assert_eq!(folder.json(&format!("verify {} frozen.json", row[1]))["valid"], true, "{}", row[0]);
    }
}

#[test]
fn a_version_1_link_opens_wherever_a_scenario_does() {
    let (folder, link) = (Folder::new(), v1("link.txt"));
    assert_eq!(Scenario::from_link(&link).unwrap(), Scenario::from_json(&v1("scenario.json")).unwrap());
    folder.write("plan.json", v1("plan.json"));
    folder.write("link.txt", &link);
    folder.ok(&format!("verify {} plan.json", link.trim()));
    folder.ok("verify link.txt plan.json");
    folder.refuses(&format!("bounds {}", &link[..link.len() - 9]), "cut short");
}

/// Links hold a seed and not the matrix, so the generators are part of the format.
#[test]
fn version_1_seeds_give_the_same_traffic() {
    let frozen: Value = serde_json::from_str(&v1("generated.json")).unwrap();
    for generator in ["paper", "uniform", "gravity"] {
        assert_eq!(
            Folder::new().json(&format!("import ring5 --generator {generator} --traffic-seed 7"))["traffic"],
            frozen[generator]
        );
    }
}
