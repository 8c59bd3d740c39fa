//! Tunnels for `flow` routing: first over arcs, and then packed onto their lightpaths.

use super::packing::Packing;
use super::peeling::{Links, make_whole, totals};
use super::program::Program;
use super::{Paths, deliverable};
use crate::error::Result;
use crate::plan::Design;
use crate::routing::Instance;
use crate::routing::flow::{Flow, Goal};
use crate::tolerance::{HAIR, ROUND_OFF, SAME_ALPHA, less_round_off, meets};
use crate::tuning::TUNING;
use std::collections::BTreeMap;

/// The α delivered, at most `wanted`, and tunnels that keep as much as they can of those `before`.
pub fn tunnels(
    flow: &mut Flow,
    instance: &Instance,
    design: &Design,
    lightpaths: &Links,
    wanted: f64,
    before: &Paths,
) -> Result<(f64, Paths)> {
    let arc_of: BTreeMap<usize, usize> = lightpaths.all.iter().map(|link| link.0).zip(lightpaths.arcs()).collect();
    let (mut standing, mut held) = (Vec::new(), Paths::new());
    for (path @ (pair, steps), &amount) in before.iter().filter(|((pair, _), _)| instance.traffic[*pair] > 0.0) {
        if let Some(arcs) = steps.iter().map(|number| arc_of.get(number).copied()).collect::<Option<Vec<_>>>() {
            *held.entry((*pair, arcs.clone())).or_default() += amount;
            standing.push((path, arcs, amount));
        }
    }
    let covers = |(total, traffic): (f64, &f64)| total >= less_round_off(wanted * traffic);
    if totals(&held, instance.traffic.len()).into_iter().zip(&instance.traffic).all(covers) {
        return Ok((wanted, standing.into_iter().map(|(path, _, amount)| (path.clone(), amount)).collect()));
    }

    let carried = find_flow(flow, instance, wanted);
    let alpha = deliverable(wanted, carried);
    if alpha == 0.0 {
        return Ok((0.0, Paths::new()));
    }
    // A plan's α may be a hair above what the solver proves, and then lightpaths must hold that much more.
    let rooms = [1.0 + HAIR, (alpha / carried).max(1.0) + ROUND_OFF];
    let (room, over_arcs) = over_arcs(flow, instance, alpha, &held, rooms)?;
    let mut packing = Packing::new(design, lightpaths, room, over_arcs);
    standing.into_iter().for_each(|(path, arcs, amount)| packing.keep(path, arcs, amount));
    Ok((alpha, make_whole(packing.finish(), &instance.traffic, alpha)))
}

/// The α that `flow` then proves: `wanted` or more if it can.
fn find_flow(flow: &mut Flow, instance: &Instance, wanted: f64) -> f64 {
    let rounds = TUNING.flow.most_rounds;
    let found = flow.solve(instance, Goal { accept: wanted, ..Goal::within(HAIR, rounds) }).alpha;
    if !meets(found.lower, wanted) && meets(found.upper, wanted) {
        let edge = wanted * (1.0 - SAME_ALPHA / 2.0);
        flow.solve(instance, Goal { accept: edge, reject: edge, ..Goal::within(0.0, TUNING.flow.last_resort_rounds) });
    }
    flow.audit(instance)
}

/// Paths over arcs, and which of the `rooms` each lightpath needs for them.
fn over_arcs(flow: &Flow, instance: &Instance, alpha: f64, held: &Paths, rooms: [f64; 2]) -> Result<(f64, Paths)> {
    let mut solvers = Paths::new();
    for (pair, arcs, amount) in flow.paths() {
        *solvers.entry((pair, arcs.iter().map(|&arc| arc.into()).collect())).or_default() += amount;
    }
    if let Some(program) = Program::within_reach(instance, alpha, held, &solvers) {
        for room in rooms {
            if let Some(paths) = program.solve(room)? {
                return Ok((room, paths));
            }
        }
    }
    Ok((rooms[1], make_whole(solvers, &instance.traffic, alpha)))
}
