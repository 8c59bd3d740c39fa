//! Repeats the proof behind `optimal-for-model`. Branch and bound leaves no short certificate.

use super::table::Table;
use super::trial::Solver;
use super::{direct, size};
use crate::clock::Deadline;
use crate::error::Result;
use crate::methods::{Method, Options, Progress, Run};
use crate::network::Network;
use crate::plan::Design;
use crate::plan::file::Plan;
use crate::tolerance::{PROOF, meets};
use crate::tuning::TUNING;
use std::ops::ControlFlow;

/// Each try has this many times the effort of the last.
const GROWTH: f64 = 4.0;

pub enum Proof {
    Holds,
    /// The model has a solution that carries this α.
    Beaten(f64),
    Undecided,
}

/// Whether the single ILP allows nothing better than `plan`, whose design and bound are checked already.
pub fn repeat(network: &Network, plan: &Plan, design: &Design, time_limit: Option<f64>) -> Result<Proof> {
    let usual = Options { method: Method::Ilp, reroute: plan.reroute.unwrap_or_default(), ..Options::new(plan.scheme) };
    if size::check_solvable(network, &usual).is_err() {
        return Ok(Proof::Undecided);
    }
    let is_better = |alpha: f64| alpha > plan.alpha * (1.0 + PROOF);
    let mut stop_if_beaten = |progress: &Progress| match &progress.plan {
        Some(found) if is_better(found.alpha) => ControlFlow::Break(()),
        _ => ControlFlow::Continue(()),
    };
    let options = Options { time_limit, ..usual };
    let mut run = Run::new(network, &options, plan.limit.clone(), &mut stop_if_beaten)?;
    run.submit(design, options.policy(), Deadline::NEVER)?;
    let table = Table::new(network, run.rules());
    let mut solver = Solver::new(&table, &run);
    let tries = match time_limit {
        Some(_) => 12,
        None if table.kinds.len() * network.spectrum() <= TUNING.ilp.few_binaries => 3,
        // On a larger model, more effort takes minutes and hardly ever ends a proof.
        None => 2,
    };
    for _ in 0..tries {
        if !(run.proved || run.is_over()) {
            direct::maximize(&mut solver, &mut run)?;
            solver.effort *= GROWTH;
        }
    }
    Ok(match run.best.alpha() {
        alpha if is_better(alpha) => Proof::Beaten(alpha),
        alpha if run.proved || meets(alpha, run.goal()) => Proof::Holds,
        _ => Proof::Undecided,
    })
}
