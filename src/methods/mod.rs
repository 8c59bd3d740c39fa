//! The ways to make a plan. None looks inside another.

pub mod alpha_sweep;
pub mod assign;
pub mod branch_exchange;
pub mod dimension;
pub mod ilp;
mod optimize;
mod options;
mod run;
mod trial;

use crate::error::Result;
use crate::network::Network;
use crate::plan::Limit;
use crate::plan::file::Plan;
pub use options::{Method, Options};
pub use run::{Observer, Progress, Run, unobserved};

/// A run with its bound, which may be `known` already. A model that is too large is refused first.
pub fn start<'a>(
    network: &'a Network,
    options: &'a Options,
    known: Option<Limit>,
    observer: Observer<'a>,
) -> Result<Run<'a>> {
    if options.method.is_ilp() {
        ilp::size::check_solvable(network, options)?;
    }
    Run::new(network, options, known, observer)
}

/// The steps of the heuristic, for replay.
#[cfg(any(test, target_arch = "wasm32"))]
pub fn replay(network: &Network, scheme: crate::plan::Scheme) -> Result<Vec<branch_exchange::Step>> {
    let options = Options { method: Method::Heuristic, ..Options::new(scheme) };
    branch_exchange::solve(&mut Run::new(network, &options, None, &mut unobserved)?)
}

/// Applies the run's method once. `recipe` decides how many such runs make a plan.
pub fn finish(mut run: Run<'_>) -> Result<Plan> {
    if !run.is_over() {
        match run.options.method {
            Method::Heuristic => branch_exchange::solve(&mut run).map(drop)?,
            Method::Optimize => optimize::solve(&mut run)?,
            Method::Ilp | Method::SplitIlp => ilp::solve(&mut run)?,
        }
    }
    run.plan()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::network::scenario::Scenario;
    use crate::plan::Scheme;

    #[test]
    fn a_plan_above_its_bound_is_a_fault_and_is_never_reported() {
        let network = crate::testing::network(&Scenario::builtin("ring4").unwrap());
        for method in [Method::Optimize, Method::Heuristic, Method::Ilp, Method::SplitIlp] {
            let options = Options { method, ..Options::new(Scheme::Unprotected) };
            let wrong = Limit { value: 0.001, ..crate::bounds::all(&network).limits["unprotected"].clone() };
            let mut observer = |progress: &Progress| {
                assert_eq!(progress.plan, None);
                unobserved(progress)
            };
            let outcome = finish(start(&network, &options, Some(wrong), &mut observer).unwrap());
            assert!(matches!(outcome, Err(crate::Error::Internal(_))), "{method:?}: {outcome:?}");
        }
    }
}
