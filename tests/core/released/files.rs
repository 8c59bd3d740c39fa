//! Scenarios, plans and links.

use super::{samples, v1, v2};
use crate::cli::Folder;
use fibercut::{Build, Plan, Scenario};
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

#[test]
fn version_2_scenarios_builds_and_links_open_whole() {
    let (scenario, parsed) = (Scenario::from_json(&v2("scenario.json")).unwrap(), |text: String| {
        serde_json::from_str::<Value>(&text).unwrap()
    });
    assert_eq!(parsed(scenario.to_json()), parsed(v2("scenario.json")));
    assert_eq!(Scenario::from_link(&v2("link.txt")).unwrap(), scenario);
    for name in ["wdm.json", "ip.json", "dedicated.json", "unprotected.json"] {
        let build = Build::from_json(&v2(name)).unwrap();
        assert_eq!(parsed(build.to_json()), parsed(v2(name)));
        assert!(build.verify(&scenario).unwrap().alpha > 0.999_999, "{name}");
    }
    let crowded = scenario.with_channel_gbps(1e4);
    assert_eq!(Build::from_json(&v2("none.json")).unwrap().verify(&crowded).unwrap().alpha, 0.0);
}

/// A scenario without a catalogue means this one, so its builds stay valid only if it never changes.
#[test]
fn the_built_in_catalogue_is_part_of_the_format() {
    assert_eq!(Scenario::from_json(&v2("built-in.json")).unwrap().equipment(), fibercut::Equipment::default());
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

#[test]
fn a_version_1_lesson_grades_a_hand_in_with_every_kind_of_goal() {
    let folder = crate::cli::Folder::new();
    ["lesson.json", "hand-in.txt"].into_iter().for_each(|name| folder.write(name, super::v2(name)));
    for lesson in ["lesson.json", "hand-in.txt"] {
        let rows = folder.json(&format!("grade {lesson} hand-in.txt"));
        assert_eq!((&rows[0]["student"], &rows[0]["met"]), (&"Student 1".into(), &5.into()), "{rows}");
    }
}
