//! Holds the `spare` rule against a model that lists every path, and shares no rows or states with it.

use super::*;
use crate::lp::{Sense, Terms};
use crate::network::failures::Failure;
use crate::network::routes::short_routes;
use crate::network::scenario::RiskGroup;
use crate::network::traffic::Traffic;
use crate::plan::{Leg, Lightpath};
use crate::random::Random;
use crate::testing::{network, scenario_of};

/// Every path from `at` to `target` that passes no node twice, as places in `design`.
fn paths(design: &Design, visited: &[NodeId], at: NodeId, target: NodeId) -> Vec<Vec<usize>> {
    if at == target {
        return vec![Vec::new()];
    }
    let visited = [visited, &[at]].concat();
    let onward = design.iter().enumerate().filter(|(_, path)| path.from == at && !visited.contains(&path.to));
    let rests = onward
        .flat_map(|(first, path)| paths(design, &visited, path.to, target).into_iter().map(move |rest| (first, rest)));
    rests.map(|(first, rest)| [vec![first], rest].concat()).collect()
}

fn by_listing_paths(network: &Network, design: &Design) -> f64 {
    let mut model = Model { maximize: true, ..Model::default() };
    let alpha = model.real(String::new(), 1000.0);
    model.charge([(alpha, 1.0)]);
    let is_down = |failure: &Failure, place: usize| {
        design[place].primary.fibers.iter().any(|fiber| failure.fibers.contains(fiber))
    };
    // For each failure and lightpath: all that it carried before, and what is sent again.
    let mut loads = vec![vec![Terms::new(); design.len()]; network.failures.len()];
    for (pair, &amount) in network.traffic.iter().enumerate().filter(|(_, amount)| **amount > 0.0) {
        let (from, to) = network.pair_ends(pair);
        let ways = paths(design, &[], from, to);
        let before: Vec<_> = ways.iter().map(|way| (model.real(String::new(), f64::INFINITY), way)).collect();
        let sent = before.iter().map(|&(flow, _)| (flow, 1.0));
        model.require(String::new(), sent.chain([(alpha, -amount)]), Sense::Equal, 0.0);
        for (failure, loads) in network.failures.iter().zip(&mut loads) {
            let mut balance = Terms::new();
            for &(flow, way) in &before {
                way.iter().for_each(|&place| loads[place].push((flow, 1.0)));
                let crossings = way.iter().filter(|&&place| is_down(failure, place)).count();
                balance.push((flow, -(crossings as f64)));
                if crossings == 0 {
                    let again = model.real(String::new(), f64::INFINITY);
                    way.iter().for_each(|&place| loads[place].push((again, 1.0)));
                    balance.push((again, 1.0));
                }
            }
            if failure.node != Some(from) && failure.node != Some(to) {
                model.require(String::new(), balance, Sense::Equal, 0.0);
            }
        }
    }
    loads.into_iter().flatten().for_each(|load| model.require(String::new(), load, Sense::AtMost, 1.0));
    branch(&model, None, 0, Deadline::NEVER).unwrap().values().unwrap()[alpha]
}

/// Four nodes, a few demands, and lightpaths on any routes. Wavelengths play no part in the rule.
fn random_case(random: &mut Random) -> (Network, Vec<Lightpath>) {
    let fibers = [(0, 1), (1, 2), (2, 3), (3, 0), (0, 2), (1, 3)];
    let mut scenario = scenario_of(&fibers[..4 + random.below(3)], 1).with_node_failures(random.chance(0.8));
    let mut amount = |from: usize, to: usize| f64::from((from, to) == (0, 2) || (from != to && random.chance(0.2)));
    scenario.traffic = Traffic::Matrix((0..4).map(|from| (0..4).map(|to| amount(from, to)).collect()).collect());
    if random.chance(0.3) {
        scenario.risk_groups.push(RiskGroup { name: "duct".into(), fibers: vec![0, 1] });
    }
    let (network, mut design) = (network(&scenario), Vec::new());
    for (from, to) in network.equipped_pairs() {
        for route in short_routes(&network, from, to, 3).iter().filter(|_| random.chance(0.65)) {
            design.push(Lightpath::new(from, to, Leg::new(route, 0.into()), None));
        }
    }
    (network, design)
}

#[test]
fn the_spare_rule_agrees_with_a_model_that_lists_every_path() {
    let (mut random, mut carrying) = (Random::new(8), 0);
    for case in 0..150 {
        let (network, design) = random_case(&mut random);
        let (ours, listed) = (
            spare_load_factor(&network, &design, Deadline::NEVER).unwrap().unwrap(),
            by_listing_paths(&network, &design),
        );
        assert!((ours - listed).abs() < 1e-6, "case {case}: {ours} is not {listed}");
        carrying += usize::from(listed > 1e-6);
    }
    assert!(carrying > 75, "{carrying}");
}
