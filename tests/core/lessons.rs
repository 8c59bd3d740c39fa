//! Lessons, and `grade`.

use crate::cli::Folder;
use crate::support::*;
use serde_json::{Value, json};

fn built_in(id: &str) -> Value {
    let path = format!("{}/src/lessons/built_in/{id}.json", env!("CARGO_MANIFEST_DIR"));
    serde_json::from_str(&std::fs::read_to_string(path).unwrap()).unwrap()
}

/// A step's scenario, written out.
fn scenario_in(step: &Value) -> Value {
    let mut given = step["scenario"].as_object().unwrap().clone();
    let mut whole = builtin_json(given.remove("builtin").unwrap().as_str().unwrap());
    whole.as_object_mut().unwrap().extend(given);
    whole
}

fn handed_in(lesson: &Value, name: &str, answers: &Value) -> String {
    let work = json!({"name": name, "lesson": lesson["title"], "answers": answers});
    link_to(&json!({"scenario": builtin_json("ring4"), "work": work}))
}

fn marks(folder: &Folder, lesson: &Value, answers: &Value) -> Vec<(bool, String)> {
    folder.write("lesson.json", lesson.to_string());
    let rows = folder.json(&format!("grade lesson.json {}", handed_in(lesson, "", answers)));
    let mark = |goal: &Value| (goal["met"] == true, goal["remark"].as_str().unwrap().into());
    rows[0]["goals"].as_array().unwrap().iter().map(mark).collect()
}

fn one_step(scenario: &Value, lock: &[&str], goal: &Value) -> Value {
    json!({"version": 1, "title": "T", "steps": [{"text": "", "scenario": scenario, "lock": lock, "goal": goal}]})
}

fn square() -> Value {
    graph(&[(0, 1), (1, 2), (2, 3), (3, 0)], 2, &[(0, 2, 1.0)])
}

fn protected(wavelength: usize) -> Value {
    let leg = |fibers: [usize; 2]| json!({"fibers": fibers, "wavelength": wavelength});
    json!({"from": "0", "to": "2", "primary": leg([0, 1]), "backup": leg([3, 2])})
}

#[test]
fn each_exercise_can_be_solved_and_is_not_solved_as_it_is_set() {
    let folder = Folder::new();
    for (id, guess) in [("first-backup", 2.0), ("share-backups", 3.0), ("set-weights", f64::NAN)] {
        let lesson = built_in(id);
        let steps = lesson["steps"].as_array().unwrap();
        let solved = |step: &Value| {
            let (goal, mut network) = (&step["goal"], scenario_in(step));
            network["wavelengths"] = goal.get("at_most").unwrap_or(&network["wavelengths"]).clone();
            let mut options = fibercut::Options::new(serde_json::from_value(goal["scheme"].clone()).unwrap());
            options.routing = serde_json::from_value(step["settings"]["routing"].clone()).unwrap();
            let plan = checked(&scenario(&network), &options);
            json!({"guess": guess, "routing": plan.routing, "lightpaths": plan.lightpaths})
        };
        let found = marks(&folder, &lesson, &steps.iter().map(solved).collect());
        assert!(found.len() == steps.len() && found.iter().all(|(met, _)| *met), "{id}: {found:?}");
        let as_set = |step: &Value| json!({"guess": 1, "lightpaths": step["settings"]["designs"].get("ip").unwrap_or(&json!([]))});
        let found = marks(&folder, &lesson, &steps.iter().map(as_set).collect());
        assert!(found.iter().all(|(met, _)| !met), "{id}: {found:?}");
    }
}

#[test]
fn every_built_in_lesson_is_known_to_grade_and_is_valid() {
    let folder = Folder::new();
    folder.write("nothing.txt", "");
    for file in std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/src/lessons/built_in")).unwrap() {
        let id = file.unwrap().path().file_stem().unwrap().to_str().unwrap().to_owned();
        let outcome = folder.run(&format!("grade {id} nothing.txt"));
        let has_goal = built_in(&id)["steps"][0].get("goal").is_some();
        assert!(outcome.err.contains(if has_goal { "graded 1" } else { "has no goal" }), "{id}: {}", outcome.err);
    }
}

#[test]
fn an_attempt_counts_only_if_it_keeps_the_rules_and_the_locks() {
    let (folder, goal) = (Folder::new(), json!({"kind": "alpha", "scheme": "wdm", "at_least": 2}));
    let mark = |lock: &[&str], scenario: &Value, lightpaths: &[Value]| {
        let answers = json!([{"scenario": scenario, "lightpaths": lightpaths}]);
        marks(&folder, &one_step(&square(), lock, &goal), &answers).remove(0)
    };
    let changed = |pointer: &str, value: Value| {
        let mut scenario = square();
        *scenario.pointer_mut(pointer).unwrap() = value;
        scenario
    };
    let (all, both) =
        (["wavelengths", "transceivers", "traffic", "network", "equipment"], [protected(0), protected(1)]);
    let moved = changed("/nodes/0", json!({"name": "0", "x": 1, "y": 2}));
    assert_eq!(mark(&all, &moved, &both), (true, "α = 2.".into()));
    assert_eq!(mark(&all, &square(), &both[..1]), (false, "α = 1.".into()));
    let (met, remark) = mark(&all, &square(), &[protected(0), protected(1), protected(1)]);
    assert!(!met && remark.contains("need λ1"), "{remark}");
    for (lock, pointer, value) in [
        ("wavelengths", "/wavelengths", json!(3)),
        ("wavelengths", "/fibers/0", json!({"a": "0", "b": "1", "wavelengths": 3})),
        ("transceivers", "/transceivers", json!(4)),
        ("transceivers", "/nodes/1", json!({"name": "1", "transceivers": 1})),
        ("traffic", "/traffic/0/2", json!(0.5)),
        ("network", "/fibers/0", json!({"a": "0", "b": "1", "km": 1})),
    ] {
        assert!(mark(&[], &changed(pointer, value.clone()), &both).0, "{pointer}");
        let (met, remark) = mark(&[lock], &changed(pointer, value), &both);
        assert!(!met && remark.starts_with("This step locks"), "{pointer}: {remark}");
    }
}

#[test]
fn a_demand_cannot_be_shed_by_making_it_unprotectable() {
    let demands = [(0, 2, 1.0), (4, 0, 9.0)];
    let [set, own] =
        [7, 5].map(|fibers| graph(&[(0, 1), (1, 2), (2, 3), (3, 0), (4, 0), (4, 1), (4, 2)][..fibers], 2, &demands));
    let lesson = one_step(&set, &["traffic"], &json!({"kind": "alpha", "scheme": "wdm", "at_least": 1}));
    let (met, remark) =
        marks(&Folder::new(), &lesson, &json!([{"scenario": own, "lightpaths": [protected(0)]}])).remove(0);
    assert!(!met && remark.contains("disconnects"), "{remark}");
}

#[test]
fn costs_and_predictions_are_worked_out_again() {
    let folder = Folder::new();
    folder.write("square.json", square().to_string());
    let build = folder.json("dimension square.json --scheme dedicated");
    let cost = build["cost"].as_f64().unwrap();
    let mark =
        |goal: Value, attempt: Value| marks(&folder, &one_step(&square(), &[], &goal), &json!([attempt])).remove(0);
    let below = |below: f64| json!({"kind": "cost", "scheme": "dedicated", "below": below});
    assert!(mark(below(cost + 0.1), json!({"build": build})).0);
    assert!(!mark(below(cost), json!({"build": build})).0);
    let mut forged = build.clone();
    forged["cost"] = json!(0.1);
    assert!(mark(below(cost), json!({"build": forged})).1.contains("it claims 0.1"));

    folder.ok("plan square.json --scheme wdm -o plan.json");
    let recovery = folder.json("recovery square.json plan.json")["mean_ms"].as_f64().unwrap();
    for (of, scheme, truth) in
        [("alpha", "ip", 2.0), ("recovery", "wdm", recovery), ("wavelengths", "wdm", 1.0), ("cost", "dedicated", cost)]
    {
        let goal = json!({"kind": "predict", "of": of, "scheme": scheme, "within": 0.1});
        let met = [0.89, 0.91, 1.09, 1.11].map(|share| mark(goal.clone(), json!({"guess": share * truth})).0);
        assert_eq!(met, [false, true, true, false], "{of}");
    }
    assert_eq!(
        mark(json!({"kind": "number", "value": -3, "within": 0}), json!({"guess": -3})),
        (true, "The answer is -3.".into())
    );
}

#[test]
fn a_folder_of_links_lists_plans_and_rubbish_gives_a_row_for_each() {
    let (folder, goal) = (Folder::new(), json!({"kind": "wavelengths", "scheme": "wdm", "at_most": 1}));
    let lesson = one_step(&square(), &["traffic"], &goal);
    let link = |name: &str, lightpaths: &[Value]| handed_in(&lesson, name, &json!([{"lightpaths": lightpaths}]));
    let (good, wasteful) = (link("=1+1", &[protected(1)]), link("Bo", &[protected(0), protected(1)]));
    folder.write("lesson.json", lesson.to_string());
    folder.write("a.txt", format!("{}\r\n{}\r\n", &good[..70], &good[70..]));
    folder.write("b.csv", format!("name,link\n\"Åse Berg\",{good}\n{},Cy\n{wasteful}\n", &good[..good.len() - 9]));
    folder.write("c.html", format!("<p><a href=\"{wasteful}\">{wasteful}</a></p>"));
    folder.write("d.txt", link_to(&json!({"scenario": square(), "settings": {"designs": {"wdm": [protected(0)]}}})));
    folder.write(
        "e.json",
        solve(&scenario(&square()).with_wavelengths(1), fibercut::Scheme::Wdm, fibercut::Method::Optimize).to_json(),
    );
    folder.write("f.pdf", [0xff, 0, 1]);
    folder.write("g.txt", handed_in(&json!({"title": "Other"}), "Di", &json!([])));
    folder.write("marks.csv", "from an earlier run");
    assert!(folder.run("grade lesson.json . -o marks.csv").err.contains("graded 9 hand-ins; see the note on 3"));
    let text = folder.read("marks.csv");
    let starts = [
        "\u{feff}source,student,goals met,goals,step 1 met,step 1 value,step 1 remark,note",
        "./a.txt,'=1+1,1,1,yes,1,It uses 1 wavelength.,",
        "\"./b.csv, line 2\",Åse Berg,1,",
        "\"./b.csv, line 3\",Cy,0,1,no,,Not attempted.,It cannot be read: this link is cut short",
        "\"./b.csv, line 4\",Bo,0,1,no,2,",
        "\"./c.html, line 1\",Bo,0,",
        "./d.txt,,1,",
        "./e.json,,1,",
        "./f.pdf,,0,1,no,,Not attempted.,\"It cannot be read: it holds no Fibercut link",
        "./g.txt,Di,0,1,no,,Not attempted.,\"It was made for the lesson \"\"Other",
    ];
    assert_eq!(text.lines().count(), starts.len(), "{text}");
    for (line, start) in text.replace('\\', "/").lines().zip(starts) {
        assert!(line.starts_with(start), "{line}");
    }
    let as_link = link_to(&json!({"scenario": square(), "lesson": lesson}));
    assert!(folder.ok(&format!("grade {as_link} {good}")).contains("link 1,'=1+1,1,"));
}

#[test]
fn a_bad_lesson_is_refused_at_its_place() {
    let folder = Folder::new();
    let good = one_step(&json!({"builtin": "ring4"}), &[], &json!({"kind": "alpha", "scheme": "ip", "at_least": 1}));
    for (pointer, value, message) in [
        ("/version", json!(2), "version: 2 is newer"),
        ("/steps", json!([]), "steps: a lesson needs at least one"),
        ("/steps/0/scenario/builtin", json!("ring3"), "steps[0].scenario: \"ring3\" is not a built-in"),
        ("/steps/0/scenario", json!({"builtin": "ring4", "wavelengths": 0}), "steps[0].scenario: wavelengths"),
        ("/steps/0/scenario", json!({"builtin": "ring4", "colour": 0}), "unknown field `colour`"),
        ("/steps/0/lock", json!(["all"]), "steps[0].lock[0]: unknown variant `all`"),
        ("/steps/0/goal/at_least", json!(0), "steps[0].goal: at_least: 0 is not above 0"),
        ("/steps/0/goal/kind", json!("speed"), "steps[0].goal.kind: unknown variant `speed`"),
    ] {
        let mut lesson = good.clone();
        *lesson.pointer_mut(pointer).unwrap() = value;
        folder.write("lesson.json", lesson.to_string());
        folder.refuses("grade lesson.json .", message);
    }
    folder.refuses("grade first-backups .", "the built-in exercises are first-backup, share-backups, set-weights");
    folder.refuses("grade first-backup missing", "there is no file or folder \"missing\"");
}
