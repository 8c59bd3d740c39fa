//! Maximum concurrent flow as a linear program, with flows grouped by source.

use super::Instance;
use crate::clock::Deadline;
use crate::error::{Error, Result};
use microlp::{ComparisonOp, LinearExpr, OptimizationDirection, Problem, SolveOptions};

/// The number of flow variables, which decides whether the LP is quick.
pub fn size(instance: &Instance) -> usize {
    instance.nodes * instance.arcs().len()
}

/// Infinite where there is no traffic.
pub fn load_factor(instance: &Instance, deadline: Deadline) -> Result<f64> {
    let (n, arcs) = (instance.nodes, instance.arcs());
    let scale = instance.traffic.iter().copied().fold(0.0, f64::max);
    if scale == 0.0 {
        return Ok(f64::INFINITY);
    }
    let mut problem = Problem::new(OptimizationDirection::Maximize);
    let alpha = problem.add_var(1.0, (0.0, f64::INFINITY));
    let mut loads = vec![LinearExpr::empty(); arcs.len()];
    for (source, demands) in instance.traffic.chunks(n).enumerate() {
        if demands.iter().all(|&amount| amount == 0.0) {
            continue;
        }
        let mut arrivals = vec![LinearExpr::empty(); n];
        for (load, &arc) in loads.iter_mut().zip(&arcs).filter(|(_, arc)| **arc % n != source) {
            let flow = problem.add_var(0.0, (0.0, f64::INFINITY));
            load.add(flow, 1.0);
            arrivals[arc % n].add(flow, 1.0);
            arrivals[arc / n].add(flow, -1.0);
        }
        for (node, mut arrival) in arrivals.into_iter().enumerate().filter(|&(node, _)| node != source) {
            arrival.add(alpha, -demands[node] / scale);
            problem.add_constraint(arrival, ComparisonOp::Ge, 0.0);
        }
    }
    for (load, &arc) in loads.into_iter().zip(&arcs) {
        problem.add_constraint(load, ComparisonOp::Le, f64::from(instance.capacity[arc]));
    }
    let mut options = SolveOptions::default();
    options.time_limit = deadline.remaining().map(std::time::Duration::from_secs_f64);
    let outcome = problem.solve_with(options)?;
    let solution =
        outcome.solution().filter(|_| outcome.is_optimal()).ok_or_else(|| Error::Solver("out of time".into()))?;
    Ok(solution.objective().max(0.0) / scale)
}
