//! The single ILPs with α as their objective, which is what proves a plan best for its model.

use super::models::{Alpha, Formulation};
use super::optical::Spectrum;
use super::trial::{Attempt, Solver};
use crate::error::Result;
use crate::lp::Sense;
use crate::lp::solve::{Outcome, branch};
use crate::methods::Run;
use crate::plan::file::{TOLERANCE, meets};

/// Branch-and-bound nodes for one solve, times the model's rows and columns.
const BRANCHING: f64 = 4e6;
/// Past this many rows and columns, branch and bound gets nowhere.
const LARGEST: usize = 4000;
/// A proof shows that no solution beats the plan by this share, which is above microlp's tolerances.
const MARGIN: f64 = 10.0 * TOLERANCE;

/// Asks for more than the best plan carries, pooled first and then in full, until there is no more.
pub fn maximize(solver: &mut Solver<'_>, run: &mut Run<'_>) -> Result<()> {
    let table = solver.table;
    let mut ceiling = run.limit.value;
    for spectrum in [Spectrum::Pooled, Spectrum::Each((0..table.network.spectrum()).collect())] {
        let mut budget = BRANCHING / 16.0;
        while !run.is_over() && !solver.deadline.passed() {
            let before = run.best.alpha();
            // With no plan yet, any α that a connected design carries will do.
            let floor =
                if before > 0.0 { before * (1.0 + MARGIN) } else { super::smallest_alpha(table.network).min(ceiling) };
            let mut ilp = Formulation::single(table, &spectrum, Alpha::UpTo(ceiling), solver.rule.into());
            solver.cuts.add_to(&mut ilp, floor, 0);
            let Some(alpha) = ilp.alpha.filter(|_| ilp.model.rows.len() + ilp.model.variables.len() <= LARGEST) else {
                return Ok(());
            };
            // Scaled, so that the solver's absolute tolerances mean the same for any unit of traffic.
            ilp.model.variables[alpha].cost = 100.0 / ceiling;
            ilp.model.require("better".into(), [(alpha, 100.0 / ceiling)], Sense::AtLeast, 100.0 * floor / ceiling);

            let outcome = branch(&ilp.model, None, solver.nodes_for(&ilp.model, budget), solver.deadline)?;
            if let Some(values) = outcome.values() {
                let legs = match spectrum {
                    Spectrum::Each(_) => ilp.optical.legs(values),
                    Spectrum::Pooled => match solver.assign_wavelengths(&ilp, values)? {
                        Attempt::Solved(legs) | Attempt::Undecided(_, legs) => legs,
                        Attempt::Infeasible(_) => Vec::new(),
                    },
                };
                super::offer(run, &table.design(&legs))?;
            }
            match &outcome {
                Outcome::Infeasible => run.proved = true,
                Outcome::Optimal(values) => {
                    ceiling = values[alpha].min(ceiling);
                    run.proved = meets(run.best.alpha(), ceiling);
                }
                Outcome::Feasible(_) | Outcome::Undecided => {}
            }
            if run.proved {
                return Ok(());
            }
            // A better plan tightens the cuts, so it is worth a fresh start. A stall gets more nodes.
            if run.best.alpha() < floor {
                let may_go_on = matches!(spectrum, Spectrum::Each(_)) && run.options.time_limit.is_some();
                if matches!(outcome, Outcome::Optimal(_)) || (budget >= BRANCHING && !may_go_on) {
                    break;
                }
                budget *= 4.0;
            }
            run.advance(if matches!(spectrum, Spectrum::Pooled) { 0.7 } else { 0.85 });
        }
    }
    Ok(())
}
