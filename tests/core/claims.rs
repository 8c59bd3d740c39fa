//! Every figure and label in a plan is checked, and not only its lightpaths.

use crate::cli::Folder;
use crate::released::{samples, v1};
use serde_json::{Value, json};

#[track_caller]
fn assert_forgery(folder: &Folder, scenario: &str, plan: &Value, expected: &str) {
    folder.write("forged.json", plan.to_string());
    let outcome = folder.run(&format!("verify {scenario} forged.json --json"));
    let report: Value = serde_json::from_str(&outcome.out).unwrap();
    assert!(outcome.status == 1 && report["valid"] == false, "{expected}: {report}");
    assert!(report["error"].as_str().unwrap().contains(expected), "{expected}: {report}");
}

fn changed(plan: &Value, changes: &[(&str, Value)]) -> Value {
    let mut plan = plan.clone();
    changes.iter().for_each(|(pointer, value)| *plan.pointer_mut(pointer).unwrap() = value.clone());
    plan
}

#[test]
fn a_forged_figure_or_reason_is_refused() {
    let folder = Folder::new();
    let plan = folder.json("plan ring11 --scheme wdm --method heuristic");
    let (alpha, times) = (&plan["alpha"], |field: &str, factor: f64| json!(factor * plan[field].as_f64().unwrap()));
    // Well above what the lightpaths carry under any routing, so that only the bound's proof can tell.
    let lower = times("bound", 0.95);
    let gap = json!(1.0 - alpha.as_f64().unwrap() / lower.as_f64().unwrap());
    for (changes, expected) in [
        (vec![("/bound", lower.clone())], "cannot be confirmed; the tightest"),
        (vec![("/bound", lower.clone()), ("/limit/value", lower.clone()), ("/gap", gap)], "bound:"),
        (vec![("/bound", lower), ("/limit", Value::Null), ("/gap", Value::Null)], "bound:"),
        (vec![("/bound", times("bound", 2.0))], "limit:"),
        (vec![("/gap", json!(0.01))], "gap:"),
        (vec![("/alpha_shortest", times("alpha", 1.01))], "alpha_shortest:"),
        (vec![("/alpha_shortest", times("alpha", 0.5))], "alpha_shortest:"),
        (vec![("/limit/value", alpha.clone())], "limit:"),
        (vec![("/limit/place", json!("the transmitters at node 0"))], "limit:"),
        (vec![("/limit/reason", json!("it is so"))], "limit:"),
        (vec![("/limit/nodes", json!([0]))], "limit:"),
        (vec![("/limit/nodes", json!([99]))], "limit:"),
        (vec![("/limit/fibers", json!([99]))], "limit:"),
    ] {
        assert_forgery(&folder, "ring11", &changed(&plan, &changes), expected);
    }
}

#[test]
fn a_bound_lowered_to_alpha_does_not_make_a_plan_optimal() {
    let folder = Folder::new();
    let plan = folder.json("plan ring11 -w 4 --scheme dedicated --effort 0.05");
    let alpha = &plan["alpha"];
    let mut changes = vec![("/bound", alpha.clone()), ("/status", json!("optimal"))];
    assert_forgery(&folder, "ring11 -w 4", &changed(&plan, &changes), "cannot be confirmed");
    changes.extend([("/limit/value", alpha.clone()), ("/gap", json!(0))]);
    assert_forgery(&folder, "ring11 -w 4", &changed(&plan, &changes), "cannot be confirmed");
}

#[test]
fn an_ilps_proof_is_repeated() {
    let folder = Folder::new();
    let promoted =
        |line: &str| changed(&folder.json(line), &[("/status", json!("optimal-for-model")), ("/method", json!("ilp"))]);
    assert_forgery(
        &folder,
        "ring4",
        &promoted("plan ring4 --scheme wdm --method heuristic"),
        "another solution carries",
    );
    let large = promoted("plan nobel-eu -w 4 --scheme unprotected --effort 0.0001");
    assert_forgery(&folder, "nobel-eu -w 4", &large, "`optimal-for-model` cannot be confirmed");
    folder.write("best.json", promoted("plan ring4 --scheme wdm").to_string());
    assert!(folder.ok("verify ring4 best.json --time-limit 100").contains("optimal-for-model, are confirmed"));
}

#[test]
fn a_looser_bound_is_valid_if_its_own_reason_holds() {
    let folder = samples();
    let bounds = folder.json("bounds ring11");
    let mut plan = folder.json("plan ring11 --scheme ip --method heuristic");
    assert!(bounds["u1"].as_f64() > bounds["ip"].as_f64());
    (plan["bound"], plan["limit"], plan["gap"]) = (bounds["u1"].clone(), bounds["limits"]["u1"].clone(), Value::Null);
    folder.write("loose.json", plan.to_string());
    folder.ok("verify ring11 loose.json");

    // All the fibers of K2,3 fill up, whichever one is cut. A spur that carries nothing does not.
    let mut flow: Value = serde_json::from_str(&v1("plans/fiber-flow.json")).unwrap();
    flow["limit"]["fibers"] = json!([0]);
    flow["limit"]["place"] = json!("the fibers A–C");
    folder.write("flow.json", flow.to_string());
    folder.ok("verify k23.json flow.json");
    flow["limit"]["reason"] = json!("they fill up however the traffic is routed");
    assert_forgery(&folder, "k23.json", &flow, "limit:");

    let mut spur: Value = serde_json::from_str(&folder.read("k23.json")).unwrap();
    spur["nodes"].as_array_mut().unwrap().push(json!({"name": "F"}));
    spur["fibers"].as_array_mut().unwrap().push(json!({"a": "A", "b": "F"}));
    let rows = spur["traffic"].as_array_mut().unwrap();
    rows.push(json!(vec![0; 5]));
    rows.iter_mut().for_each(|row| row.as_array_mut().unwrap().push(json!(0)));
    folder.write("spur.json", spur.to_string());
    let idle = changed(
        &serde_json::from_str(&folder.read("flow.json")).unwrap(),
        &[("/limit/fibers", json!([12])), ("/limit/place", json!("the fibers A–F"))],
    );
    folder.ok("verify spur.json flow.json");
    assert_forgery(&folder, "spur.json", &idle, "limit:");
}

#[test]
fn only_real_demands_can_be_unprotectable() {
    let folder = Folder::new();
    let mut plan = folder.json("plan two-demands --scheme wdm");
    plan["unprotectable"] = json!([["0", "1"]]);
    assert_forgery(&folder, "two-demands", &plan, "unprotectable[0]");
}

#[test]
fn an_export_refuses_a_slight_overclaim_where_flows_are_not_exact() {
    let folder = Folder::new();
    folder.json("plan nobel-eu --scheme ip --effort 0.02 -o plan.json");
    let report = folder.json("verify nobel-eu plan.json");
    assert_eq!(report["exact"], false);
    let export = |plan: &str| folder.run(&format!("export nobel-eu --plan {plan} --table lightpaths"));
    assert_eq!(export("plan.json").status, 0);

    let plan: Value = serde_json::from_str(&folder.read("plan.json")).unwrap();
    let above = json!(1.005 * report["alpha"].as_f64().unwrap());
    let changes = [("/alpha", above.clone()), ("/bound", above), ("/status", json!("feasible"))];
    folder.write("forged.json", changed(&plan, &changes).to_string());
    let refused = export("forged.json");
    assert!(refused.status == 1 && refused.err.contains("alpha: it claims"), "{}", refused.err);
}
