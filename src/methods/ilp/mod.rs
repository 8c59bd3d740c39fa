//! The paper's ILPs, solved with microlp. `models` states them; the rest is how to get a solution.

mod coloring;
mod cuts;
mod direct;
pub mod exchange;
mod models;
mod optical;
pub mod proof;
pub mod size;
mod table;
mod trial;

use super::trial::{Trial, TrialOutcome};
use super::{Method, Run};
use crate::error::{Error, Result};
use crate::network::Network;
use crate::plan::Design;
use crate::sorting::Sorting;
use crate::tolerance::meets;
use crate::tuning::TUNING;
use table::Table;
use trial::{Attempt, Solver};

pub fn solve(run: &mut Run<'_>) -> Result<()> {
    let table = Table::new(run.network, run.rules());
    let mut solver = Solver::new(&table, run);
    let result = sweep_alpha(&mut solver, run, false).and_then(|()| match run.options.method {
        Method::Ilp => direct::maximize(&mut solver, run),
        _ => Ok(()),
    });
    keep_result(run, result)
}

/// The α-sweep alone, from a low α so that its plot has some width.
pub fn trials(run: &mut Run<'_>) -> Result<()> {
    let table = Table::new(run.network, run.rules());
    sweep_alpha(&mut Solver::new(&table, run), run, true)
}

/// A solver's failure is noted beside the best plan so far, and does not replace it.
fn keep_result(run: &mut Run<'_>, result: Result<()>) -> Result<()> {
    match result {
        Err(error @ Error::Solver(_)) => {
            run.note = Some(format!("The search ended early, because {error}."));
            Ok(())
        }
        other => other,
    }
}

/// Any design that connects the demands carries at least this.
fn smallest_alpha(network: &Network) -> f64 {
    1.0 / (network.node_count() as f64 * network.traffic.iter().sum::<f64>())
}

/// Bisects on α. A trial left undecided steers the search like an infeasible one, but is not reported as one.
fn sweep_alpha(solver: &mut Solver<'_>, run: &mut Run<'_>, for_plot: bool) -> Result<()> {
    let (bound, count) = (run.limit.value, (TUNING.ilp.trials * run.options.effort.sqrt()).ceil().max(3.0) as usize);
    let (mut alpha, mut failed): (f64, Vec<f64>) = (bound * if for_plot { 0.25 } else { 0.6 }, Vec::new());
    for done in 0..count + usize::from(for_plot) {
        if run.is_over() || solver.deadline.passed() {
            break;
        }
        let trial = match try_alpha(solver, run, alpha) {
            Err(error @ Error::Solver(_)) => {
                run.note = Some(format!("A trial was left undecided, because {error}."));
                Trial::without_plan(alpha, TrialOutcome::Undecided, &error.to_string())
            }
            other => other?,
        };
        if trial.outcome != TrialOutcome::Feasible {
            failed.push(alpha);
        }
        run.record(trial);
        run.advance(
            (done + 1) as f64 / count as f64 * if run.options.method == Method::Ilp && !for_plot { 0.6 } else { 1.0 },
        );
        // The split is not monotone in α, so a closed interval gives way to the next one up.
        let low = run.best.alpha();
        let mut marks: Vec<f64> = failed.iter().copied().filter(|&failed| failed > low).chain([low, bound]).collect();
        marks.sort_rising(|&mark| mark);
        alpha = match marks.windows(2).find(|gap| gap[1] - gap[0] > TUNING.ilp.resolution * bound) {
            _ if low > 0.85 * bound && !failed.contains(&bound) => bound,
            Some(gap) => (gap[0] + gap[1]) / 2.0,
            None => break,
        };
    }
    Ok(())
}

fn try_alpha(solver: &mut Solver<'_>, run: &mut Run<'_>, alpha: f64) -> Result<Trial> {
    let attempt = match run.options.method {
        Method::SplitIlp => solver.first_part(alpha)?.map_or_else(Ok, |seed| solver.attempt(alpha, Some(&seed)))?,
        _ => solver.attempt(alpha, None)?,
    };
    let (mut legs, why) = match attempt {
        Attempt::Infeasible(why) => return Ok(Trial::without_plan(alpha, TrialOutcome::Infeasible, why)),
        Attempt::Undecided(why, legs) => (legs, why),
        Attempt::Solved(legs) => (legs, "the solution did not pass the flow check"),
    };
    let needed = solver.table.design(&legs);
    let mut carrying = meets(offer(run, &needed)?, alpha).then_some(needed);
    if run.rules().restores() && !legs.is_empty() && !run.is_over() {
        solver.shorten_paths(&mut legs, alpha)?;
        let filled = solver.table.design(&legs);
        carrying = carrying.or(meets(offer(run, &filled)?, alpha).then_some(filled));
    }
    match carrying {
        Some(design) => Trial::carried(run.network, run.rules(), alpha, &design),
        None => Ok(Trial::without_plan(alpha, TrialOutcome::Undecided, why)),
    }
}

/// Measures a design under the run's rule, offers it, and returns its α.
fn offer(run: &mut Run<'_>, design: &Design) -> Result<f64> {
    if design.is_empty() { Ok(0.0) } else { run.submit(design, run.options.policy(), run.overtime()) }
}
