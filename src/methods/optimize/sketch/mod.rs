//! The first design of a large network. Lightpaths are drawn without wavelengths, under smooth costs for thousands of
//! cuts, and the packer then places them. `docs/methods.md` tells the method.

mod change;
mod drawing;
mod moves;
mod needs;
mod placer;
mod probe;
mod soft;
mod stroke;
mod supplies;
#[cfg(test)]
mod tests;

use super::Optimizer;
use crate::error::Result;
use crate::methods::Run;
use crate::plan::Lightpath;
use crate::routing::flow::Goal;
use crate::tolerance::HAIR;
use crate::tuning::TUNING;
use drawing::Drawing;
use placer::Placer;

/// It knows nothing of opposite pairs, or of saving resources at a given α. With few wavelengths, pooling them says
/// little. And without backups, a copy of the fibers is best where transceivers allow it.
pub fn is_promising(run: &Run<'_>) -> bool {
    let (network, options) = (run.network, run.options);
    let is_plain = !options.two_way && options.alpha.is_none() && options.start.is_empty();
    let is_scarce = || network.nodes().any(|node| network.scarce_transceivers(node).is_some());
    is_plain
        && network.is_large()
        && network.spectrum() >= TUNING.sketch.least_wavelengths
        && (run.rules().has_backups() || is_scarce())
}

/// A share of the budget. A large budget is not all used, so that the first good plan comes soon.
struct Phase {
    share: f64,
    /// The share of the budget that was spent when it began, and the work done.
    start: (f64, u64),
}

/// A design, with the α that the known rows allow it.
#[derive(Default)]
struct Candidate {
    promise: f64,
    design: Vec<Lightpath>,
}

impl<const WORDS: usize> Optimizer<'_, WORDS> {
    pub(super) fn sketch(&mut self, run: &mut Run<'_>) -> Result<()> {
        let phase = self.phase(run, TUNING.sketch.drawing_share);
        let mut drawing = Drawing::new(run.network, run.options, run.goal());
        while let Some(progress) = self.progress(run, &phase) {
            self.search.board.work += drawing.round(progress);
        }
        let mut placer = Placer::new(run.network, run.rules(), run.options.seed);
        let mut share = match (self.judge.has_many_states(), run.rules().has_backups()) {
            (false, _) => TUNING.sketch.placing_share,
            (true, true) => TUNING.sketch.hurried_placing_share,
            (true, false) => TUNING.sketch.coloring_share,
        };
        // A design that falls far short of its promise has a hole, which the drawing now knows of.
        for _ in 0..TUNING.sketch.attempts {
            let last = self.place(run, &mut drawing, &mut placer, share)?;
            self.measure(run, &mut drawing, &last)?;
            if run.is_over() || !self.has_time() || run.best.alpha() >= TUNING.sketch.kept_promise * last.promise {
                break;
            }
            share = TUNING.sketch.coloring_share;
        }
        self.search.board.load(run.best.design());
        Ok(())
    }

    /// The drawing may fill more of each resource while all of it finds wavelengths, and less while too much waits.
    /// Where one flow judges a design, the best are measured on the way. Returns the best that is not.
    fn place(
        &mut self,
        run: &mut Run<'_>,
        drawing: &mut Drawing<'_>,
        placer: &mut Placer<'_>,
        share: f64,
    ) -> Result<Candidate> {
        let (phase, mut best) = (self.phase(run, share), Candidate::default());
        loop {
            self.search.board.work += placer.pack(&drawing.strokes);
            let promise = drawing.alpha_without(&placer.unplaced()).min(run.goal());
            // Later promises know more cuts, so they are the more likely to hold.
            best.promise *= TUNING.sketch.promise_kept;
            if promise >= best.promise {
                best = Candidate { promise, design: placer.design() };
            }
            let Some(progress) = self.progress(run, &phase) else { return Ok(best) };
            if !self.judge.has_many_states() && self.last_look.is_due(self.work()) && best.promise > run.best.alpha() {
                self.measure(run, drawing, &std::mem::take(&mut best))?;
            }
            if let Some(rise) = placer.advice(progress) {
                self.search.board.work += drawing.refill(rise);
            }
        }
    }

    /// Offers a design, and teaches the drawing what limits it.
    fn measure(&mut self, run: &mut Run<'_>, drawing: &mut Drawing<'_>, candidate: &Candidate) -> Result<()> {
        if run.is_over() {
            return Ok(());
        }
        let accept = if self.judge.has_many_states() { TUNING.sketch.claim * candidate.promise } else { run.goal() };
        let within = Goal::within(TUNING.sketch.bracket, TUNING.sketch.rounds);
        let goal = Goal { accept: accept * (1.0 - HAIR), reject: run.best.alpha(), deadline: run.deadline, ..within };
        for obstacle in self.look(run, &candidate.design, goal, run.goal())? {
            drawing.learn(&obstacle.instance, &obstacle.distance, candidate.promise);
        }
        Ok(())
    }

    fn phase(&self, run: &Run<'_>, share: f64) -> Phase {
        Phase { share, start: (self.spent(run), self.work()) }
    }

    /// From 0 to 1, or `None` once the phase is over. The observer hears of it.
    fn progress(&self, run: &mut Run<'_>, phase: &Phase) -> Option<f64> {
        let most_work = TUNING.sketch.work_per_pair * run.network.traffic.len() as f64;
        let spent = (self.spent(run) - phase.start.0).max((self.work() - phase.start.1) as f64 / most_work);
        run.advance(self.spent(run));
        Some(spent / phase.share).filter(|&progress| progress < 1.0 && !run.is_over())
    }
}
