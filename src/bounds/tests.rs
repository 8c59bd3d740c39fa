//! Holds every bound against the true optimum of tiny networks, found by trying every design.

use super::*;
use crate::network::routes::short_routes;
use crate::network::scenario::{RiskGroup, Transceivers};
use crate::network::traffic::Traffic;
use crate::network::{NodeId, Wavelength};
use crate::plan::verify::check_design;
use crate::plan::{Leg, Lightpath};
use crate::random::Random;
use crate::routing::{Instance, exact};
use crate::testing::{network, scenario_of};
use crate::{Options, Scenario};
use std::collections::BTreeMap;

struct Exhaustive<'a> {
    network: &'a Network,
    scheme: Scheme,
    known: BTreeMap<(Option<NodeId>, Vec<u32>), f64>,
}

impl Exhaustive<'_> {
    fn optimum(network: &Network, scheme: Scheme) -> f64 {
        let mut candidates = Vec::new();
        for (from, to) in network.equipped_pairs() {
            let routes = short_routes(network, from, to, 20);
            let legs: Vec<Leg> = routes
                .iter()
                .flat_map(|route| Wavelength::below(route.wavelengths(network)).map(|w| Leg::new(route, w)))
                .collect();
            let backups =
                if scheme.rules().has_backups() { legs.iter().cloned().map(Some).collect() } else { vec![None] };
            for primary in &legs {
                candidates
                    .extend(backups.iter().map(|backup| Lightpath::new(from, to, primary.clone(), backup.clone())));
            }
        }
        Exhaustive { network, scheme, known: BTreeMap::new() }.best(&mut Vec::new(), &candidates)
    }

    fn best(&mut self, design: &mut Vec<Lightpath>, candidates: &[Lightpath]) -> f64 {
        let fits = |path: &&Lightpath| {
            check_design(self.network, self.scheme.rules(), &[design.as_slice(), &[(*path).clone()]].concat()).is_ok()
        };
        let fitting: Vec<_> = candidates.iter().filter(fits).cloned().collect();
        let mut best = if fitting.is_empty() { self.alpha(design) } else { 0.0 };
        for (index, path) in fitting.iter().enumerate() {
            design.push(path.clone());
            best = best.max(self.best(design, &fitting[index + 1..]));
            design.pop();
        }
        best
    }

    fn alpha(&mut self, design: &[Lightpath]) -> f64 {
        let in_state = |state: crate::network::state::State<'_>| {
            let instance = Instance::of(&state, design);
            let key = (state.failed_nodes().next(), instance.capacity.clone());
            *self.known.entry(key).or_insert_with(|| exact::load_factor(&instance).unwrap())
        };
        self.scheme.rules().states(self.network).into_iter().map(in_state).fold(f64::INFINITY, f64::min)
    }
}

fn tiny(random: &mut Random) -> Scenario {
    let shapes: [(&[(usize, usize)], usize); 4] = [
        (&[(0, 1), (1, 2), (2, 0)], 2),
        (&[(0, 1), (1, 2), (2, 0), (0, 1)], 1),
        (&[(0, 1), (1, 2), (2, 3), (3, 0)], 1),
        (&[(0, 1), (0, 1), (0, 1)], 2),
    ];
    let (fibers, wavelengths) = shapes[random.below(shapes.len())];
    let mut scenario = scenario_of(fibers, wavelengths);
    let n = scenario.nodes.len();
    let mut amount = |from: usize, to: usize| {
        if from != to && (from + to == 1 || random.chance(0.5)) { 0.1 + random.unit() } else { 0.0 }
    };
    scenario.traffic = Traffic::Matrix((0..n).map(|from| (0..n).map(|to| amount(from, to)).collect()).collect());
    scenario.transceivers = Transceivers([Some(1), Some(2), None][random.below(3)]);
    match random.below(5) {
        0 => scenario.nodes[n - 1].transceivers = Some(Transceivers(Some(random.below(2) as u32))),
        1 => scenario.fibers[0].wavelengths = Some(random.below(2)),
        2 => scenario.risk_groups.push(RiskGroup { name: "duct".into(), fibers: vec![0, 1] }),
        3 => scenario.node_failures = true,
        _ => {}
    }
    scenario
}

#[test]
fn slow_no_design_beats_a_bound_and_optimize_finds_the_best() {
    let (mut random, mut positive) = (Random::new(5), 0);
    for _ in 0..40 {
        let scenario = tiny(&mut random);
        let network = network(&scenario);
        if !network.has_traffic() {
            continue;
        }
        let limits = all(&network).limits;
        let optima = Scheme::ALL.map(|scheme| Exhaustive::optimum(&network, scheme));
        let names: [&[&str]; 4] = [
            &["wdm", "u1", "u2", "fiber_flow", "wdm_node"],
            &["ip", "u1", "u3", "fiber_flow"],
            &["dedicated"],
            &["unprotected", "u2"],
        ];
        for ((scheme, optimum), names) in Scheme::ALL.into_iter().zip(optima).zip(names) {
            for limit in names.iter().filter_map(|name| limits.get(name)) {
                assert!(optimum <= limit.value + 1e-7, "{scheme:?} {optimum} {limit:?} {}", scenario.to_json());
            }
            let found = crate::plan(&scenario, &Options::new(scheme)).unwrap().alpha;
            assert!((found - optimum).abs() < 1e-5, "{scheme:?} {found} {optimum} {}", scenario.to_json());
            match zero::prospect(&network, scheme.rules()) {
                zero::Prospect::Connected(design) => {
                    assert!(check_design(&network, scheme.rules(), &design).is_ok() && optimum > 0.0)
                }
                zero::Prospect::Hopeless(limit) => assert!(optimum == 0.0, "{limit:?} {}", scenario.to_json()),
                zero::Prospect::Unknown => panic!("{}", scenario.to_json()),
            }
            positive += usize::from(optimum > 0.0);
        }
        let [shared, _, dedicated, unprotected] = optima;
        assert!(dedicated <= shared + 1e-9 && shared <= unprotected + 1e-9);
    }
    assert!(positive > 80, "{positive}");
}

#[test]
fn slow_no_design_beats_the_priced_bound_which_often_comes_close() {
    let (mut random, mut close) = (Random::new(8), 0);
    for _ in 0..60 {
        let scenario = tiny(&mut random);
        let network = network(&scenario);
        if let Some(limit) = priced::limit(&network, Scheme::Dedicated.rules(), Deadline::NEVER) {
            let optimum = Exhaustive::optimum(&network, Scheme::Dedicated);
            assert!(optimum <= limit.value, "{optimum} {limit:?} {}", scenario.to_json());
            close += usize::from(optimum > 0.98 * limit.value);
        }
    }
    assert!(close > 10, "{close}");
}

/// Each of five nodes can send two lightpaths, so two of its four demands take two: 10 lightpaths for 30 hops.
#[test]
fn the_priced_bound_sees_that_a_lightpath_serves_one_demand_directly() {
    let all_pairs: Vec<(usize, usize)> = (0..5).flat_map(|a| (0..a).map(move |b| (a, b))).collect();
    let limit =
        priced::limit(&network(&scenario_of(&all_pairs, 4)), Scheme::Dedicated.rules(), Deadline::NEVER).unwrap();
    assert!((1.0 / 3.0..0.335).contains(&limit.value), "{limit:?}");
}
