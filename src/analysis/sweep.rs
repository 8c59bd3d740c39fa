//! One point of a sweep over wavelengths. The page makes the same two passes, so both agree.

use crate::error::Result;
use crate::{Method, Options, Plan, Scenario};

/// The shares of effort for a quick look at the point alone, and for the search that follows.
const PASSES: [f64; 2] = [0.1, 0.5];

/// `below` is the plan for the next smaller W. It is valid here too, so `optimize` goes on from
/// it where it is the better start, and the curve never falls.
pub fn point(scenario: &Scenario, options: &Options, below: Option<&Plan>) -> Result<Plan> {
    if options.method != Method::Optimize {
        return crate::plan(scenario, options);
    }
    let pass = |share: f64, start: Vec<Plan>| {
        let time_limit = options.time_limit.map(|limit| limit * share / PASSES.iter().sum::<f64>());
        crate::plan(scenario, &Options { effort: options.effort * share, time_limit, start, ..options.clone() })
    };
    let quick = pass(PASSES[0], Vec::new())?;
    pass(PASSES[1], [quick].into_iter().chain(below.cloned()).collect())
}
