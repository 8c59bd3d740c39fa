//! The single ILPs with α as their objective, which is what proves a plan best for its model.

use super::models::{Alpha, Formulation};
use super::optical::Spectrum;
use super::trial::Solver;
use crate::error::Result;
use crate::lp::Sense;
use crate::lp::solve::{Outcome, branch};
use crate::methods::Run;
use crate::plan::file::check_within;
use crate::tolerance::{PROOF, meets};
use crate::tuning::TUNING;

/// Looks for a better plan before each round of the slow branching on the full model.
/// A short round gets a small `share` of the dives, so that an easy proof is not kept waiting.
fn gamble(solver: &mut Solver<'_>, run: &mut Run<'_>, ceiling: f64, share: f64) -> Result<()> {
    let (allowed, mut failed) =
        (TUNING.ilp.gambles * share.min(1.0) * solver.effort / solver.table.kinds.len() as f64, 0);
    while f64::from(failed) < allowed
        && !run.is_over()
        && !solver.deadline.passed()
        && !meets(run.best.alpha(), ceiling)
    {
        let before = run.best.alpha();
        let floor = floor(run, ceiling);
        let alpha = floor + (ceiling - floor).max(0.0) * [1.0, 0.0, 0.3, 0.0][failed as usize % 4];
        super::offer(run, &solver.table.design(&solver.gamble(alpha)?))?;
        failed = if run.best.alpha() > before * (1.0 + PROOF) { 0 } else { failed + 1 };
    }
    Ok(())
}

/// The least α that counts as better. With no plan yet, any that a connected design carries will do.
fn floor(run: &Run<'_>, ceiling: f64) -> f64 {
    match run.best.alpha() {
        0.0 => super::smallest_alpha(run.network).min(ceiling),
        best => best * (1.0 + PROOF),
    }
}

/// Asks for more than the best plan carries, pooled first and then in full, until there is no more.
pub fn maximize(solver: &mut Solver<'_>, run: &mut Run<'_>) -> Result<()> {
    let table = solver.table;
    let mut ceiling = run.limit.value;
    for spectrum in [Spectrum::Pooled, Spectrum::whole(table.network)] {
        let mut budget = TUNING.ilp.proof_branching / 16.0;
        while !run.is_over() && !solver.deadline.passed() {
            if matches!(spectrum, Spectrum::Each(_)) {
                gamble(solver, run, ceiling, budget / TUNING.ilp.proof_branching)?;
            }
            if run.is_over() {
                break;
            }
            let floor = floor(run, ceiling);
            let mut ilp = Formulation::single(table, &spectrum, Alpha::UpTo(ceiling), solver.rule.into());
            solver.cuts.add_to(&mut ilp, floor, 0);
            let Some(alpha) =
                ilp.alpha.filter(|_| ilp.model.rows.len() + ilp.model.variables.len() <= TUNING.ilp.largest_proof)
            else {
                return Ok(());
            };
            // In percent of the ceiling, so that the solver's absolute tolerances mean the same for any traffic.
            let percent = 100.0 * ilp.factor / ceiling;
            ilp.model.variables[alpha].cost = percent;
            ilp.model.require("better".into(), [(alpha, percent)], Sense::AtLeast, 100.0 * floor / ceiling);

            let outcome = branch(&ilp.model, None, solver.nodes_for(&ilp.model, budget), solver.deadline)?;
            if let Some(values) = outcome.values() {
                let legs = match spectrum {
                    Spectrum::Each(_) => ilp.optical.legs(values),
                    Spectrum::Pooled => solver.assign_wavelengths(&ilp, values)?.into_legs(),
                };
                super::offer(run, &table.design(&legs))?;
            }
            match &outcome {
                Outcome::Infeasible => run.proved = true,
                Outcome::Optimal(values) => {
                    ceiling = (ilp.factor * values[alpha]).min(ceiling);
                    check_within(run.best.alpha(), ceiling * (1.0 + PROOF), "the optimum of the ILP")?;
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
                if matches!(outcome, Outcome::Optimal(_)) || (budget >= TUNING.ilp.proof_branching && !may_go_on) {
                    break;
                }
                budget *= 4.0;
            }
            run.advance(if matches!(spectrum, Spectrum::Pooled) { 0.7 } else { 0.85 });
        }
    }
    Ok(())
}
