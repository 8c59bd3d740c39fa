//! What it takes to carry each of several values of α.

use super::trial::{Trial, TrialOutcome};
use super::{Method, Observer, Options, Run, ilp, unobserved};
use crate::error::{Result, refuse};
use crate::network::Network;
use crate::plan::file::Plan;
use crate::plan::verify::design_of;
use crate::tolerance::meets;
use serde::Serialize;

/// `optimize` tries this many even steps up to the bound.
const STEPS: usize = 10;

#[derive(Debug, Clone, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct AlphaSweep {
    /// In the order tried.
    pub trials: Vec<Trial>,
    /// The best plan of any trial.
    pub plan: Plan,
}

pub fn sweep(network: &Network, options: &Options, observer: Observer<'_>) -> Result<AlphaSweep> {
    let mut run = super::start(network, options, None, observer)?;
    let best = match options.method {
        Method::Heuristic => {
            refuse!("method: the heuristic cannot be held to a given α; use `optimize`, `ilp` or `split-ilp`")
        }
        Method::Optimize => even_steps(&mut run)?,
        Method::Ilp | Method::SplitIlp => ilp::trials(&mut run).map(|()| None)?,
    };
    Ok(AlphaSweep { plan: best.map_or_else(|| run.plan(), Ok)?, trials: run.trials })
}

/// From the top down, so that each step can prune the plan of the one before.
fn even_steps(run: &mut Run<'_>) -> Result<Option<Plan>> {
    let (mut best, mut start) = (None, Vec::new());
    for step in (1..=STEPS).rev().filter(|_| run.limit.value > 0.0).collect::<Vec<_>>() {
        if run.is_stopped() {
            break;
        }
        let alpha = run.limit.value * step as f64 / STEPS as f64;
        let time_limit = run.deadline.remaining().map(|left| (left / step as f64).max(1e-3));
        let options =
            Options { alpha: Some(alpha), effort: run.options.effort / 2.0, start, time_limit, ..run.options.clone() };
        let plan = super::finish(super::start(run.network, &options, Some(run.limit.clone()), &mut unobserved)?)?;
        run.record(match meets(plan.alpha, alpha) {
            true => Trial::carried(run.network, run.rules(), alpha, &design_of(run.network, &plan)?)?,
            false => Trial::without_plan(alpha, TrialOutcome::Undecided, "the search ran out of budget"),
        });
        run.advance((STEPS + 1 - step) as f64 / STEPS as f64);
        if best.as_ref().is_none_or(|best: &Plan| plan.alpha > best.alpha) {
            best = Some(plan.clone());
        }
        start = vec![plan];
    }
    Ok(best)
}
