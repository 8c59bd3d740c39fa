//! One trial of the α-sweep: fix α, and solve with the paper's objective.
//!
//! Each model is first solved with its wavelengths pooled. That relaxation is small, and if it has
//! no solution then neither has the model. Its legs are then given wavelengths.

use super::coloring::color;
use super::cuts::Cuts;
use super::models::{Alpha, Formulation, Restoration};
use super::optical::Spectrum;
use super::table::{Kind, Table};
use crate::clock::Deadline;
use crate::error::Result;
use crate::lp::solve::{Outcome, branch, dive, polish};
use crate::lp::{Model, Sense, Terms};
use crate::network::Wavelength;
use crate::network::state::State;
use crate::plan::policy::Reroute;
use crate::random::Random;
use crate::tuning::TUNING;

pub enum Attempt {
    /// Every leg has a wavelength, and the design carries α.
    Solved(Vec<(Kind, Wavelength)>),
    /// Why there is no solution.
    Infeasible(&'static str),
    /// Why the trial was left open, and any legs that did get a wavelength.
    Undecided(&'static str, Vec<(Kind, Wavelength)>),
}

impl Attempt {
    pub fn into_legs(self) -> Vec<(Kind, Wavelength)> {
        match self {
            Self::Solved(legs) | Self::Undecided(_, legs) => legs,
            Self::Infeasible(_) => Vec::new(),
        }
    }
}

pub struct Solver<'a> {
    pub table: &'a Table<'a>,
    pub rule: Reroute,
    pub effort: f64,
    pub deadline: Deadline,
    pub cuts: Cuts<'a>,
    random: Random,
    /// The cuts for part I, which knows no failures.
    intact_cuts: Cuts<'a>,
}

impl<'a> Solver<'a> {
    pub fn new(table: &'a Table<'a>, run: &crate::methods::Run<'_>) -> Self {
        Self {
            rule: run.options.reroute,
            effort: run.options.effort,
            deadline: run.deadline.share(TUNING.ilp.time_share),
            cuts: Cuts::new(table, &run.limit.nodes, true),
            intact_cuts: Cuts::new(table, &run.limit.nodes, false),
            random: Random::new(run.options.seed),
            table,
        }
    }

    fn is_lazy(&self) -> bool {
        self.table.rules.restores() && self.rule == Reroute::All
    }

    /// Part I, as the number of lightpaths for each pair.
    pub fn first_part(&mut self, alpha: f64) -> Result<std::result::Result<Vec<u32>, Attempt>> {
        let mut first = Formulation::first_part(self.table, &Spectrum::Pooled, alpha);
        self.intact_cuts.add_to(&mut first, alpha, 0);
        Ok(match self.solve(&first.model)? {
            Outcome::Optimal(values) | Outcome::Feasible(values) => {
                Ok(first.instance(&values, &State::intact(self.table.network)).capacity)
            }
            Outcome::Infeasible => Err(Attempt::Infeasible("part I has no solution")),
            Outcome::Undecided => Err(Attempt::Undecided("part I ran out of budget", Vec::new())),
        })
    }

    /// The single ILP, or with a `seed` from part I, part II.
    pub fn attempt(&mut self, alpha: f64, seed: Option<&[u32]>) -> Result<Attempt> {
        let (table, lazy) = (self.table, self.is_lazy());
        let restoration = if lazy { Restoration::Lazy } else { self.rule.into() };
        let mut pooled = self.formulate(&Spectrum::Pooled, alpha, restoration, seed);
        if table.rules.restores() {
            // [32] alone would fill every channel and leave no freedom for wavelengths, so it is applied afterwards.
            pooled.model.variables.iter_mut().for_each(|variable| variable.cost = 0.0);
            pooled.model.charge(pooled.optical.channels.clone());
            pooled.model.charge(pooled.optical.sum(|_| true));
        }
        let outcome = if lazy { self.solve_lazily(&mut pooled, alpha)? } else { self.solve(&pooled.model)? };
        let no_solution = if seed.is_some() {
            "part II has no solution for these lightpaths of part I"
        } else {
            "the model has no solution"
        };
        let attempt = match outcome {
            Outcome::Optimal(values) | Outcome::Feasible(values) => self.assign_wavelengths(&pooled, &values)?,
            Outcome::Infeasible => Attempt::Infeasible(no_solution),
            Outcome::Undecided => Attempt::Undecided("the search for routes ran out of budget", Vec::new()),
        };
        if !matches!(attempt, Attempt::Undecided(..))
            || table.kinds.len() * table.network.spectrum() > TUNING.ilp.few_binaries
        {
            return Ok(attempt);
        }
        // The full model is small enough to settle it.
        let full = self.formulate(&Spectrum::whole(table.network), alpha, self.rule.into(), seed);
        Ok(match branch(&full.model, None, self.nodes_for(&full.model, TUNING.ilp.trial_branching), self.deadline)? {
            Outcome::Optimal(values) | Outcome::Feasible(values) => Attempt::Solved(full.optical.legs(&values)),
            Outcome::Infeasible => Attempt::Infeasible(no_solution),
            Outcome::Undecided => attempt,
        })
    }

    /// A quick dive on the single ILP under random costs. Pooled solutions that look alike differ
    /// in whether wavelengths can be found for them, so many tries do better than a long one.
    pub fn gamble(&mut self, alpha: f64) -> Result<Vec<(Kind, Wavelength)>> {
        let mut pooled = self.formulate(&Spectrum::Pooled, alpha, self.rule.into(), None);
        let spread = 6.0 * self.random.unit();
        for (variable, _) in pooled.optical.sum(|_| true) {
            pooled.model.variables[variable].cost += spread * self.random.unit();
        }
        let Some(values) = dive(&pooled.model, self.deadline)?.values().map(<[f64]>::to_vec) else {
            return Ok(Vec::new());
        };
        Ok(self.assign_wavelengths(&pooled, &values)?.into_legs())
    }

    fn formulate(
        &self,
        spectrum: &Spectrum,
        alpha: f64,
        restoration: Restoration,
        seed: Option<&[u32]>,
    ) -> Formulation<'a> {
        let mut formulation = match seed {
            Some(seed) => Formulation::second_part(self.table, spectrum, alpha, restoration, seed),
            None => Formulation::single(self.table, spectrum, Alpha::Fixed(alpha), restoration),
        };
        if seed.is_none() || self.table.rules.restores() {
            self.cuts.add_to(&mut formulation, alpha, 0);
        }
        formulation
    }

    pub fn assign_wavelengths(&mut self, pooled: &Formulation<'_>, values: &[f64]) -> Result<Attempt> {
        let legs = pooled.optical.chosen(values).map(|choice| choice.kind).collect();
        let rounds = TUNING.ilp.coloring_rounds.min(3.0 * self.table.network.spectrum().pow(2) as f64) * self.effort;
        let coloring = color(self.table, legs, rounds as usize, &mut self.random, self.deadline)?;
        Ok(match coloring.waiting.is_empty() {
            true => Attempt::Solved(coloring.placed),
            false => Attempt::Undecided("the search for wavelengths ran out of budget", coloring.placed),
        })
    }

    pub fn nodes_for(&self, model: &Model, budget: f64) -> u64 {
        let size = (model.rows.len() + model.variables.len()) as f64;
        // The time for a node grows faster than the model does.
        (budget * self.effort / (size * (size / 300.0).max(1.0))) as u64
    }

    fn solve(&mut self, model: &Model) -> Result<Outcome> {
        let nodes = self.nodes_for(model, TUNING.ilp.trial_branching);
        let is_small = model.variables.iter().filter(|variable| variable.integer).count() <= TUNING.ilp.few_integers;
        Ok(match dive(model, self.deadline)? {
            outcome @ (Outcome::Optimal(_) | Outcome::Infeasible) => outcome,
            Outcome::Feasible(values) if !is_small => {
                Outcome::Feasible(polish(model, values, |_| false, nodes, self.deadline)?)
            }
            outcome => branch(model, outcome.values(), nodes, self.deadline)?,
        })
    }

    /// Solves, adds the failures that are violated, and repairs the solution by adding lightpaths.
    /// When additions no longer fit, it starts afresh with all that it has learnt.
    fn solve_lazily(&mut self, pooled: &mut Formulation<'_>, alpha: f64) -> Result<Outcome> {
        let (mut kept, mut fresh_starts): (Option<Terms>, usize) = (None, 0);
        for _ in 0..(TUNING.ilp.cut_rounds as f64 * self.effort.max(0.1)) as usize {
            let outcome = match kept.take() {
                Some(kept) => {
                    let mut model = pooled.model.clone();
                    kept.into_iter().for_each(|(variable, value)| {
                        model.require(String::new(), [(variable, 1.0)], Sense::AtLeast, value)
                    });
                    match dive(&model, self.deadline)? {
                        Outcome::Optimal(values) | Outcome::Feasible(values) => Outcome::Feasible(values),
                        _ => continue,
                    }
                }
                None if fresh_starts as f64 >= 4.0 * self.effort => break,
                None => {
                    fresh_starts += 1;
                    self.solve(&pooled.model)?
                }
            };
            let Some(values) = outcome.values() else { return Ok(outcome) };
            if !self.cuts.separate(pooled, values, alpha) {
                return Ok(outcome);
            }
            kept = Some(values.iter().copied().enumerate().filter(|&(_, value)| value > 0.0).collect());
        }
        Ok(Outcome::Undecided)
    }

    /// Lowers [32] by adding lightpaths, one wavelength at a time.
    pub fn shorten_paths(&self, legs: &mut Vec<(Kind, Wavelength)>, alpha: f64) -> Result<()> {
        let table = self.table;
        for wavelength in Wavelength::below(table.network.spectrum()).take_while(|_| !self.deadline.passed()) {
            let mut part = Formulation::additions(table, legs, wavelength, alpha);
            part.model.charge(part.optical.channels.iter().map(|&(variable, _)| (variable, TUNING.ilp.channel_charge)));
            if let Some(values) = dive(&part.model, self.deadline)?.values() {
                legs.retain(|&(_, other)| other != wavelength);
                legs.extend(part.optical.legs(values));
            }
        }
        Ok(())
    }
}
