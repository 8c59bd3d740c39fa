//! Solves a [`Model`] with microlp, which has no primal heuristics: a dive finds the first solution.

use super::{Model, Sense};
use crate::clock::Deadline;
use crate::error::Result;
use crate::tolerance::{FEASIBLE, WHOLE};
use microlp::{ComparisonOp, OptimizationDirection, Problem, Solution, SolveOptions, SolveOutcome, Variable};

/// Running out of budget gives `Undecided`, never `Infeasible`.
#[derive(Debug, Clone)]
pub enum Outcome {
    Optimal(Vec<f64>),
    Feasible(Vec<f64>),
    Infeasible,
    Undecided,
}

impl Outcome {
    pub fn values(&self) -> Option<&[f64]> {
        match self {
            Self::Optimal(values) | Self::Feasible(values) => Some(values),
            Self::Infeasible | Self::Undecided => None,
        }
    }
}

/// The model in microlp's terms, less the variables that are held at 0.
struct Loaded<'a> {
    model: &'a Model,
    problem: Problem,
    variables: Vec<Option<Variable>>,
}

impl<'a> Loaded<'a> {
    fn new(model: &'a Model, relaxed: bool, keep: impl Fn(usize) -> bool) -> Self {
        let mut problem = Problem::new(if model.maximize {
            OptimizationDirection::Maximize
        } else {
            OptimizationDirection::Minimize
        });
        let add = |(index, variable): (usize, &super::Variable)| {
            keep(index).then(|| match variable.integer && !relaxed {
                true => problem.add_integer_var(variable.cost, (0, variable.upper as i32)),
                false => problem.add_var(variable.cost, (0.0, variable.upper)),
            })
        };
        let variables: Vec<Option<Variable>> = model.variables.iter().enumerate().map(add).collect();
        for row in &model.rows {
            let sense = match row.sense {
                Sense::AtMost => ComparisonOp::Le,
                Sense::Equal => ComparisonOp::Eq,
                Sense::AtLeast => ComparisonOp::Ge,
            };
            problem.add_constraint(
                row.terms.iter().filter_map(|&(index, value)| Some((variables[index]?, value))),
                sense,
                row.bound,
            );
        }
        Self { model, problem, variables }
    }

    fn values(&self, solution: &Solution) -> Vec<f64> {
        self.variables.iter().map(|variable| variable.map_or(0.0, |variable| solution.var_value(variable))).collect()
    }

    fn whole_values(&self, solution: &Solution) -> Vec<f64> {
        let pairs = self.values(solution).into_iter().zip(&self.model.variables);
        pairs.map(|(value, variable)| if variable.integer { value.round() } else { value }).collect()
    }
}

fn until(deadline: Deadline) -> SolveOptions {
    let mut options = SolveOptions::default();
    options.time_limit = deadline.duration();
    // microlp uses all the slack that it is given, which would show in α.
    options.tolerances.feasibility = FEASIBLE;
    options
}

/// `None` where microlp proves that there is no solution.
fn unless_infeasible(result: std::result::Result<SolveOutcome, microlp::Error>) -> Result<Option<SolveOutcome>> {
    match result {
        Err(microlp::Error::Infeasible) => Ok(None),
        other => Ok(Some(other?)),
    }
}

/// Branch and bound over at most `nodes` nodes. It also solves plain LPs.
pub fn branch(model: &Model, start: Option<&[f64]>, nodes: u64, deadline: Deadline) -> Result<Outcome> {
    Ok(search(&Loaded::new(model, false, |_| true), start, nodes, deadline)?.0)
}

/// The best objective that branch and bound leaves possible after `nodes` nodes.
pub fn best_possible(model: &Model, nodes: u64, deadline: Deadline) -> Result<Option<f64>> {
    Ok(match search(&Loaded::new(model, false, |_| true), None, nodes, deadline)? {
        (Outcome::Optimal(values), _) => Some(model.objective(&values)),
        (_, bound) => bound,
    })
}

/// Improves a solution by branching only on the integers that `free` allows. The others stay 0.
pub fn polish(
    model: &Model,
    values: Vec<f64>,
    free: impl Fn(usize) -> bool,
    nodes: u64,
    deadline: Deadline,
) -> Result<Vec<f64>> {
    let loaded =
        Loaded::new(model, false, |index| !model.variables[index].integer || values[index] > 0.0 || free(index));
    Ok(search(&loaded, Some(&values), nodes, deadline)?.0.values().map_or(values, <[f64]>::to_vec))
}

fn search(
    loaded: &Loaded<'_>,
    start: Option<&[f64]>,
    nodes: u64,
    deadline: Deadline,
) -> Result<(Outcome, Option<f64>)> {
    let mut options = until(deadline);
    options.node_limit = Some(nodes);
    options.warm_start = start.map(|values| {
        let integers = (0..values.len()).filter(|&index| loaded.model.variables[index].integer);
        integers.filter_map(|index| Some((loaded.variables[index]?, values[index]))).collect()
    });
    let Some(result) = unless_infeasible(loaded.problem.solve_with(options))? else {
        return Ok((Outcome::Infeasible, None));
    };
    let outcome = match result.solution() {
        Some(solution) if result.is_optimal() => Outcome::Optimal(loaded.whole_values(solution)),
        Some(solution) => Outcome::Feasible(loaded.whole_values(solution)),
        None => start.map_or(Outcome::Undecided, |values| Outcome::Feasible(values.to_vec())),
    };
    Ok((outcome, result.stats().best_bound))
}

/// Rounds up the integer that is nearest to its ceiling, or else down, and solves again, until all are whole.
pub fn dive(model: &Model, deadline: Deadline) -> Result<Outcome> {
    let loaded = Loaded::new(model, true, |_| true);
    let Some(mut result) = unless_infeasible(loaded.problem.solve_with(until(deadline)))? else {
        return Ok(Outcome::Infeasible);
    };
    let mut rounded = false;
    while result.is_optimal() && !deadline.passed() {
        let Ok(solution) = result.into_solution() else { break };
        let values = loaded.values(&solution);
        let fractional = (0..values.len())
            .filter(|&index| model.variables[index].integer && (values[index] - values[index].round()).abs() > WHOLE);
        let nearest = fractional.max_by(|&a, &b| values[a].fract().total_cmp(&values[b].fract()));
        let Some((variable, value)) = nearest.and_then(|index| Some((loaded.variables[index]?, values[index]))) else {
            let values = loaded.whole_values(&solution);
            return Ok(if rounded { Outcome::Feasible(values) } else { Outcome::Optimal(values) });
        };
        rounded = true;
        let up = unless_infeasible(solution.clone().add_constraint([(variable, 1.0)], ComparisonOp::Ge, value.ceil()))?;
        result = match up {
            Some(next) => next,
            None => {
                match unless_infeasible(solution.add_constraint([(variable, 1.0)], ComparisonOp::Le, value.floor()))? {
                    Some(next) => next,
                    None => break,
                }
            }
        };
    }
    Ok(Outcome::Undecided)
}
