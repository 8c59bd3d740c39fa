//! Every public item of the crate. The types are written out, so that a change to one fails to compile.

use super::v1;
use crate::support::assert_near;
use fibercut::{
    Availability, Bounds, Error, FiberRecovery, Leg, Lightpath, Limit, Method, Needed, Options, Plan, Progress,
    Recovery, Reliability, Reroute, Routing, Scenario, Scheme, Status, Timing, Upgrade, Upgrades, Verification,
};
use serde::{Serialize, de::DeserializeOwned};
use std::collections::BTreeMap;
use std::fmt::Debug;
use std::ops::ControlFlow;

fn frozen() -> (Scenario, Plan) {
    (Scenario::from_json(&v1("scenario.json")).unwrap(), Plan::from_json(&v1("plan.json")).unwrap())
}

#[test]
fn the_types_keep_their_traits() {
    fn result<T: Debug + Clone + Serialize + Send + Sync + 'static>() {}
    fn file<T: Debug + Clone + PartialEq + Serialize + DeserializeOwned + Send + Sync + 'static>() {}
    fn ordered<T: Ord>() {}
    fn setting<T: Copy + Default>() {}
    fn error<T: std::error::Error + Clone + Eq + Send + Sync + 'static>() {}
    fn name<T: Copy + Eq + Serialize + DeserializeOwned>(value: T) -> String {
        serde_json::to_value(value).unwrap().as_str().unwrap().into()
    }
    let _ = [result::<Availability>, result::<Bounds>, result::<FiberRecovery>, result::<Needed>, result::<Progress>];
    let _ = [result::<Recovery>, result::<Upgrade>, result::<Upgrades>, result::<Verification>, error::<Error>];
    let _ = [file::<Scenario>, file::<Plan>, file::<Limit>, file::<Leg>, file::<Lightpath<String>>];
    let _ = [file::<Timing>, file::<Reliability>, ordered::<Scheme>, ordered::<Leg>, ordered::<Lightpath<String>>];
    let _ = [setting::<Timing>, setting::<Reliability>, setting::<Method>, setting::<Reroute>, setting::<Routing>];
    let schemes = [Scheme::Wdm, Scheme::Ip, Scheme::Dedicated, Scheme::Unprotected];
    assert_eq!(schemes.map(name), ["wdm", "ip", "dedicated", "unprotected"]);
    let methods = [Method::Heuristic, Method::Optimize, Method::Ilp, Method::SplitIlp];
    assert_eq!(methods.map(name), ["heuristic", "optimize", "ilp", "split-ilp"]);
    let statuses = [Status::Optimal, Status::OptimalForModel, Status::Feasible, Status::NoPlan];
    assert_eq!(statuses.map(name), ["optimal", "optimal-for-model", "feasible", "no-plan"]);
    assert_eq!([Routing::Shortest, Routing::Flow].map(name), ["shortest", "flow"]);
    assert_eq!([Reroute::All, Reroute::Spare].map(name), ["all", "spare"]);
    assert_eq!(Error::Solver("why".into()).to_string(), "the LP solver failed: why");
}

#[test]
fn scenarios_are_read_changed_and_written() {
    let (scenario, _) = frozen();
    assert_eq!(Scenario::from_link(&v1("link.txt")).unwrap(), scenario);
    let (imported, notes): (Scenario, Vec<String>) = fibercut::import(scenario.to_json().as_bytes()).unwrap();
    assert_eq!((imported, notes), (scenario, Vec::new()));
    let changed =
        Scenario::builtin("ring4").unwrap().with_wavelengths(7).with_transceivers(None).with_node_failures(true);
    let json = serde_json::to_value(changed).unwrap();
    assert!(json["wavelengths"] == 7 && json["transceivers"] == "unlimited" && json["node_failures"] == true);
    assert!(matches!(Scenario::builtin("nowhere"), Err(Error::Input(_))));
}

#[test]
fn a_plan_is_made_and_read() {
    let (scenario, earlier) = frozen();
    let mut options: Options = serde_json::from_str(r#"{"scheme": "ip"}"#).unwrap();
    (options.scheme, options.method, options.reroute) = (Scheme::Wdm, Method::Optimize, Reroute::All);
    (options.seed, options.effort, options.time_limit, options.alpha) = (2_u64, 0.05_f64, None::<f64>, Some(0.5_f64));
    options.start = vec![earlier];
    let mut seen: Vec<(f64, Option<Plan>)> = Vec::new();
    let plan: Plan = fibercut::plan_with_progress(&scenario, &options.clone(), |progress: &Progress| {
        seen.push((progress.fraction, progress.plan.clone()));
        ControlFlow::Continue(())
    })
    .unwrap();
    assert!(seen.iter().any(|(_, plan)| plan.is_some()));
    assert_eq!(fibercut::plan(&scenario, &options).unwrap(), plan);

    let header: (u32, Scheme, &String, Routing, Option<Reroute>, Status) =
        (plan.version, plan.scheme, &plan.method, plan.routing, plan.reroute, plan.status);
    assert_eq!(header, (1, Scheme::Wdm, &"optimize".into(), Routing::Flow, None, Status::Feasible));
    let figures: (f64, f64, Option<f64>, Option<f64>) = (plan.alpha, plan.bound, plan.gap, plan.alpha_shortest);
    assert!(0.5 <= figures.0 && figures.0 <= figures.1 && figures.2 > Some(0.0) && figures.3 > Some(0.0));
    let limit: Limit = plan.limit.clone().unwrap();
    let _: (f64, String, String, Vec<usize>, Vec<usize>) =
        (limit.value, limit.place, limit.reason, limit.nodes, limit.fibers);
    let _: (&Option<String>, &Vec<(String, String)>, String) = (&plan.note, &plan.unprotectable, plan.to_json());
    let path: Lightpath<String> = plan.lightpaths[0].clone();
    let (_, _, primary, backup): (String, String, Leg, Option<Leg>) = (path.from, path.to, path.primary, path.backup);
    let (fibers, wavelength): (Vec<usize>, usize) = (primary.fibers, primary.wavelength);
    assert!(!fibers.is_empty() && wavelength < 4 && backup.is_some());
}

#[test]
fn bounds_and_verification_are_read() {
    let (scenario, mut plan) = frozen();
    let bounds: Bounds = fibercut::bounds(&scenario).unwrap();
    let _: ([Option<f64>; 3], [f64; 3]) =
        ([bounds.u1, bounds.u2, bounds.u3], [bounds.ip, bounds.dedicated, bounds.unprotected]);
    let limits: BTreeMap<&'static str, Limit> = bounds.limits;
    assert!(limits["wdm"].value == bounds.wdm && bounds.wdm <= plan.bound);

    let report: Verification = fibercut::verify(&scenario, &plan).unwrap();
    let (before, after, exact): (f64, Vec<(String, f64)>, bool) = (report.alpha_before, report.after, report.exact);
    assert_near(report.alpha, plan.alpha, "alpha");
    assert!(before >= report.alpha && after[0].0 == "node Aarhus" && exact);
    plan.lightpaths[0].primary.wavelength = 99;
    assert!(matches!(fibercut::verify(&scenario, &plan), Err(Error::InvalidPlan(_))));
}

#[test]
fn recovery_and_availability_are_read() {
    let ((scenario, plan), mut timing, mut rates) = (frozen(), Timing::default(), Reliability::default());
    (timing.wdm_detect, timing.wdm_process, timing.cross_connect, timing.ip_detect) = (1.0_f64, 0.0, 0.0, 4.0);
    (timing.ip_process, timing.recompute, timing.hop, timing.us_per_km) = (5.0_f64, 6.0, 0.0, 0.0);
    let recovery: Recovery = fibercut::recovery(&scenario, &plan, &timing).unwrap();
    let fiber: FiberRecovery = recovery.fibers[1].clone();
    let found: (String, String, usize, [Option<f64>; 4]) =
        (fiber.a, fiber.b, fiber.lightpaths, [fiber.mean_ms, fiber.max_ms, recovery.mean_ms, recovery.max_ms]);
    assert_eq!(found, ("Köln".into(), "Lyon".into(), 2, [Some(1.0); 4]));

    (rates.fit_per_km, rates.duct_fit, rates.node_fit, rates.repair_hours) = (500.0_f64, 2000.0, 30_000.0, 6.0);
    let result: Availability = fibercut::availability(&scenario, &plan, Some(0.5), &rates).unwrap();
    let figures: [f64; 4] = [result.traffic_lost, result.error, result.outage_minutes, result.error_minutes];
    let worst: Vec<(String, f64)> = result.worst;
    assert!(result.alpha == 0.5 && figures.iter().all(|&figure| figure > 0.0) && worst[0].1 <= figures[0]);
}

#[test]
fn upgrades_are_read_and_applied() {
    let (scenario, mut options) = (Scenario::builtin("ring4").unwrap(), Options::new(Scheme::Ip));
    options.effort = 0.05;
    let needed: Needed = fibercut::fewest_wavelengths(&scenario, &options, 0.5).unwrap();
    let (least, found, plan): (Option<usize>, Option<usize>, Option<Plan>) =
        (needed.at_least, needed.wavelengths, needed.plan);
    assert!(least.is_some() && least <= found && plan.unwrap().alpha >= 0.5);

    let ranking: Upgrades = fibercut::upgrades(&scenario, &options).unwrap();
    let (alpha, bound, possible): (f64, f64, usize) = (ranking.alpha, ranking.bound, ranking.possible);
    let best: &Upgrade = &ranking.candidates[0];
    let _: (&String, f64, usize) = (&best.description, best.bound, best.newly_protected);
    assert!(alpha <= bound && possible == 10 && best.alpha >= Some(alpha));
    assert_ne!(best.apply(scenario.clone()), scenario);
}
