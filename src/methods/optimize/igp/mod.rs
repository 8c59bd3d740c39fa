//! Lightpaths and link weights together, by simulated annealing. `docs/methods.md` tells the method.

mod annealer;
mod bundles;
mod exchange;
mod gauge;
mod packing;
mod weights;

use crate::clock::Deadline;
use crate::error::Result;
use crate::methods::{Options, Run, unobserved};
use crate::plan::policy::Policy;
use crate::plan::{Design, Lightpath};
use crate::routing::Verified;
use crate::tuning::TUNING;
use annealer::Annealer;

/// A design to go on from, and how hot it was made.
struct Entrant {
    design: Vec<Lightpath>,
    heat: f64,
}

/// The time or else the work that a run may spend.
#[derive(Clone, Copy)]
enum Budget {
    Seconds(f64),
    Work(f64),
}

struct Race<'r, 'a, const WORDS: usize> {
    run: &'r mut Run<'a>,
    annealer: Annealer<'a, WORDS>,
    budget: Budget,
}

pub fn solve<const WORDS: usize>(run: &mut Run<'_>) -> Result<()> {
    let mut annealer = Annealer::<WORDS>::new(run);
    let entrants = entrants(run, &mut annealer)?;
    let pairs = run.network.traffic.len() as f64;
    let work = (TUNING.race.work_per_pair * pairs).min(TUNING.race.most_work) * run.options.effort;
    let budget = run.deadline.remaining().map_or(Budget::Work(work), Budget::Seconds);
    Race { run, annealer, budget }.hold(entrants)
}

/// The best of the plans given, the design for `flow` routing, and a copy of the fibers. Which does best depends on
/// the traffic: even traffic wants many thin bundles, and skewed traffic a few fat ones.
fn entrants<const WORDS: usize>(run: &mut Run<'_>, annealer: &mut Annealer<'_, WORDS>) -> Result<Vec<Entrant>> {
    let mut given = None;
    for (_, design) in run.starts()? {
        let weighed = |path: Lightpath| Lightpath { weight: path.weight.or(Some(TUNING.weights.usual)), ..path };
        let (design, before): (Vec<Lightpath>, _) = (design.into_iter().map(weighed).collect(), run.best.alpha());
        if run.submit(&design, Policy::Igp, Deadline::NEVER)? > before || given.is_none() {
            given = Some(design);
        }
    }
    let mut entrants: Vec<Entrant> =
        given.into_iter().map(|design| Entrant { design, heat: TUNING.race.heats[0] }).collect();
    if !run.options.keep_lightpaths && !run.is_over() {
        let fibers = annealer.copy_of_fibers(run.deadline.share(TUNING.aim.first_plan_share));
        annealer.load(&fibers);
        run.submit(&annealer.best, Policy::Igp, Deadline::NEVER)?;
        let ideal = ideal(run)?;
        let heats = &TUNING.race.heats[..if run.network.node_count() <= TUNING.small_nodes { 2 } else { 1 }];
        for design in [ideal.design(), &fibers] {
            entrants.extend(heats.iter().map(|&heat| Entrant { design: design.to_vec(), heat }));
        }
    }
    Ok(entrants)
}

/// A quick plan for ideal traffic engineering. It also shows the price of plain routing.
fn ideal(run: &mut Run<'_>) -> Result<Verified> {
    let options = Options {
        routing: None,
        start: Vec::new(),
        alpha: None,
        effort: TUNING.race.flow_effort * run.options.effort,
        time_limit: run.options.time_limit.map(|limit| TUNING.race.flow_time_share * limit),
        ..run.options.clone()
    };
    let mut observer = unobserved;
    let mut ideal = Run::new(run.network, &options, Some(run.limit.clone()), &mut observer)?;
    ideal.is_final = false;
    super::solve(&mut ideal)?;
    (run.ideal, run.limit) = (Some(ideal.best.alpha()), ideal.limit);
    Ok(ideal.best)
}

impl<const WORDS: usize> Race<'_, '_, WORDS> {
    /// Each entrant gets a short run, and the best gets the rest.
    fn hold(mut self, entrants: Vec<Entrant>) -> Result<()> {
        let share = TUNING.race.race_share / entrants.len().max(1) as f64;
        let mut winner: Option<(f32, Entrant)> = None;
        for (place, Entrant { design, heat }) in (1..).zip(entrants) {
            self.anneal(&design, heat, share * f64::from(place))?;
            if winner.as_ref().is_none_or(|(peak, _)| self.annealer.least_peak < *peak) {
                winner = Some((self.annealer.least_peak, Entrant { design: self.annealer.best.clone(), heat }));
            }
        }
        if let Some((_, Entrant { design, heat })) = winner {
            self.anneal(&design, TUNING.race.winner_heat * heat, 1.0)?;
        }
        if self.run.is_final && !self.run.options.keep_lightpaths && self.run.best.alpha() > 0.0 {
            self.tidy()
        } else {
            Ok(())
        }
    }

    fn spent(&self) -> f64 {
        match self.budget {
            Budget::Seconds(all) => self.run.deadline.spent_since(Some(all)) / (TUNING.race.time_share * all),
            Budget::Work(all) => self.annealer.work() as f64 / all,
        }
    }

    /// The peak load at which the run's goal is met.
    fn enough(&self) -> f32 {
        (self.run.limit.value / self.run.goal()) as f32
    }

    /// Cools from `heat`, and judges ever more by the peak alone, until the share `until` of the budget is spent.
    fn anneal(&mut self, design: &Design, heat: f64, until: f64) -> Result<()> {
        self.annealer.load(design);
        let (start, mut offered) = (self.spent(), (f32::INFINITY, 0.0));
        while self.spent() < until && !self.run.is_over() && self.annealer.least_peak > self.enough() {
            let progress = (self.spent() - start) / (until - start);
            let [first, last] = TUNING.race.squarings;
            let squarings = first + (f64::from(last + 1 - first) * progress) as u32;
            if squarings != self.annealer.gauge.squarings {
                self.annealer.sharpen(squarings);
            }
            let (heat, end) =
                (heat * libm::pow(TUNING.race.cooling, progress), self.annealer.work() + TUNING.race.slice);
            while self.annealer.work() < end {
                self.annealer.step(heat);
            }
            if self.annealer.least_peak < offered.0 && self.spent() > offered.1 + TUNING.race.offer_spacing {
                offered = (self.annealer.least_peak, self.spent());
                self.offer()?;
            }
            self.run.advance(self.spent());
        }
        self.offer()
    }

    fn offer(&mut self) -> Result<()> {
        if self.run.limit.value / f64::from(self.annealer.least_peak) > self.run.best.alpha() {
            self.run.submit(&self.annealer.best, Policy::Igp, Deadline::NEVER)?;
        }
        Ok(())
    }

    fn tidy(&mut self) -> Result<()> {
        self.annealer.load(self.run.best.design());
        let pruned = self.annealer.pruned(self.enough(), self.run.overtime());
        self.run.replace(Verified::measure(self.run.network, self.run.rules(), &pruned, Policy::Igp, Deadline::NEVER)?);
        Ok(())
    }
}
