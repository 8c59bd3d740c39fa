use crate::cli::Folder;
use crate::support::*;
use fibercut::{Error, Method, Reroute, Scenario, Scheme, Status};

#[test]
fn slow_the_single_ilps_prove_the_known_optima_under_both_rules() {
    for case in references(&["ring4", "ring5"]) {
        for rule in [Reroute::All, Reroute::Spare].into_iter().take(if case.scheme == Scheme::Ip { 2 } else { 1 }) {
            let mut options = options(case.scheme, Method::Ilp);
            options.reroute = rule;
            let plan = checked(&case.scenario, &options);
            assert_near(plan.alpha, case.values["optimum"], &case.name);
            assert!(matches!(plan.status, Status::Optimal | Status::OptimalForModel), "{}", case.name);
            assert_eq!(plan.reroute.unwrap_or_default(), rule);
        }
    }
}

#[test]
fn slow_a_proof_is_claimed_only_where_there_is_one() {
    let mut starved = options(Scheme::Wdm, Method::Ilp);
    starved.effort = 1e-4;
    let plan = checked(&reference_scenario("ring11-s1-w4-t1"), &starved);
    assert!(matches!(plan.status, Status::Feasible | Status::NoPlan));

    // On a ring the table holds every route, so no other method may beat a proved plan.
    let mut dice = Dice::new(3);
    for _ in 0..6 {
        let demands: Vec<_> =
            (0..16).filter(|pair| pair % 5 != 0).map(|pair| (pair / 4, pair % 4, 1.0 + dice.below(9) as f64)).collect();
        let ring = scenario(&graph(&[(0, 1), (1, 2), (2, 3), (3, 0)], 2, &demands))
            .with_transceivers(Some(1 + dice.below(2) as u32));
        let proved = SCHEMES.map(|scheme| {
            let plan = solve(&ring, scheme, Method::Ilp);
            assert_ne!(plan.status, Status::Feasible);
            assert!(solve(&ring, scheme, Method::Optimize).alpha <= plan.alpha * (1.0 + 2e-5));
            plan.alpha
        });
        let [shared, _, dedicated, unprotected] = proved;
        assert!(dedicated <= shared + 1e-7 && shared <= unprotected + 1e-7, "{proved:?}");
    }
}

#[test]
fn slow_the_split_ilps_beat_the_heuristics_on_ring11() {
    for case in references(&["ring11-s1-w8-t1"]) {
        let plan = solve(&case.scenario, case.scheme, Method::SplitIlp);
        assert!(
            plan.alpha > solve(&case.scenario, case.scheme, Method::Heuristic).alpha && plan.alpha > 0.8 * plan.bound
        );
        assert_eq!(plan.method, "split-ilp");
    }
}

#[test]
fn the_ilps_give_valid_plans_on_random_networks() {
    let (mut dice, mut carrying) = (Dice::new(9), 0);
    for _ in 0..12 {
        let network = scenario(&dice.network(4, 3)).with_node_failures(false);
        for (scheme, rule) in [(Scheme::Wdm, Reroute::All), (Scheme::Ip, Reroute::All), (Scheme::Ip, Reroute::Spare)] {
            for method in [Method::Ilp, Method::SplitIlp] {
                let mut options = options(scheme, method);
                (options.reroute, options.effort) = (rule, 0.1);
                carrying += usize::from(checked(&network, &options).alpha > 0.0);
            }
        }
    }
    assert!(carrying > 36, "{carrying}");
}

#[test]
fn the_spare_rule_is_checked_and_can_carry_less() {
    let mut dice = Dice::new(2);
    let stricter = (0..30).any(|_| {
        let network = scenario(&dice.network(5, 3)).with_node_failures(false);
        let mut plan = solve(&network, Scheme::Ip, Method::Optimize);
        plan.reroute = Some(Reroute::Spare);
        matches!(fibercut::verify(&network, &plan), Err(Error::InvalidPlan(message)) if message.contains("`spare` rule"))
    });
    assert!(stricter);
}

#[test]
fn a_choice_that_a_method_cannot_honour_is_refused() {
    let folder = Folder::new();
    folder.refuses("plan ring5 --scheme ip --reroute spare", "only `ilp` and `split-ilp`");
    folder.refuses("plan ring5 --scheme wdm --method ilp --reroute spare", "belongs to IP");
    folder.refuses("plan ring5 --scheme wdm --method split-ilp --node-failures", "node_failures");
    folder.refuses("export-model ring5 --scheme wdm --node-failures", "node_failures");
    folder.refuses("export-model ring5 --scheme wdm --method split-ilp", "alpha");
    folder.refuses("sweep ring5 --over alpha --method heuristic", "heuristic");
}

#[test]
fn a_large_model_gets_its_size_and_a_pointer_to_export() {
    let ring: Vec<_> = (0..40).map(|node| (node, (node + 1) % 40)).collect();
    let mut network = graph(&ring, 8, &[]);
    network["traffic"] = serde_json::json!({"generator": "uniform"});
    let message = fibercut::plan(&scenario(&network), &options(Scheme::Wdm, Method::Ilp)).unwrap_err().to_string();
    assert!(message.contains("112320 variables") && message.contains("export-model"), "{message}");
}

#[test]
fn the_alpha_sweep_never_calls_a_feasible_alpha_infeasible() {
    let folder = Folder::new();
    folder.write("ring.json", reference_scenario("ring4-s1-w2-t1").to_json());
    for (method, effort) in [("ilp", 1.0), ("ilp", 1e-4), ("optimize", 1.0)] {
        let sweep =
            folder.json(&format!("sweep ring.json --over alpha --scheme ip --method {method} --effort {effort}"));
        let trials = sweep["sweeps"][0]["trials"].as_array().unwrap();
        for trial in trials {
            let is_possible = trial["alpha"].as_f64().unwrap() <= 0.2203615;
            assert_ne!(trial["outcome"], if is_possible { "infeasible" } else { "feasible" });
            assert_eq!(trial["outcome"] == "feasible", trial["usage"]["channels"].as_u64().is_some());
        }
        let has = |outcome: &str| trials.iter().any(|trial| trial["outcome"] == outcome);
        assert!(has("feasible") && (effort < 1.0 || has(if method == "ilp" { "infeasible" } else { "undecided" })));
    }
}

#[test]
fn names_cannot_change_an_exported_model() {
    let (folder, mut network) = (Folder::new(), builtin_json("ring5").to_string());
    network = network.replace("\"A\"", "\"x\\nEnd\\n* \\\\\"");
    folder.write("odd.json", Scenario::from_json(&network).unwrap().to_json());
    let body = |name: &str| {
        folder
            .ok(&format!("export-model {name} --scheme wdm"))
            .lines()
            .filter(|line| !line.starts_with('\\'))
            .collect::<String>()
    };
    assert_eq!(body("odd.json"), body("ring5"));
}

#[test]
fn a_bad_solution_file_is_refused_by_line() {
    let folder = Folder::new();
    for (text, expected) in [
        ("Model status\nInfeasible\n", "no solution"),
        ("alpha 1\nprimary_0_1_r0_w0 0.5\n", "line 2"),
        ("primary_0_9_r0_w0 1\n", "not in the model"),
        ("primary_0_1_r0_w0 1\n", "do not pair up"),
    ] {
        folder.write("a.sol", text);
        folder.refuses("import-solution ring5 a.sol --scheme wdm", expected);
    }
    folder.write("a.sol", "primary_0_1_r0_w0 1\nprimary_0_2_r0_w0 1\n");
    assert_eq!(folder.run("import-solution ring5 a.sol --scheme ip").status, 1);
}

#[test]
fn slow_the_single_ilps_prove_their_optima_for_traffic_in_large_units() {
    for (scheme, optimum) in [(Scheme::Wdm, 4.347826), (Scheme::Ip, 2.777778)] {
        let plan = solve(&reference_scenario("large-traffic"), scheme, Method::Ilp);
        assert_near(1e7 * plan.alpha, optimum, "alpha");
        assert_ne!(plan.status, Status::Feasible);
    }
}
