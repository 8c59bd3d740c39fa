//! A second search, for even traffic. There everything binds at once, and α depends on how many pairs have a lightpath
//! of their own, which the pool's inequalities see poorly.

mod grower;
mod topology;
mod worth;

use super::Optimizer;
use crate::error::Result;
use crate::methods::Run;
use crate::routing::flow::Goal;
use crate::tuning::TUNING;
use grower::Grower;

/// It follows the flow of one state, and knows nothing of opposite pairs or of saving resources.
/// On a large network a few cuts decide the matter, which suits the first search.
fn is_promising(run: &Run<'_>) -> bool {
    let (rules, options) = (run.rules(), run.options);
    let is_plain =
        !rules.restores() && rules.states(run.network).len() == 1 && !options.two_way && options.alpha.is_none();
    is_plain && !run.network.is_large() && run.is_final && run.best.alpha() < (1.0 - TUNING.grow.least_gap) * run.goal()
}

impl<const WORDS: usize> Optimizer<'_, WORDS> {
    /// A tiny budget is better left to the first search, which gains fast at first.
    pub(super) fn is_time_to_grow(&self, run: &Run<'_>) -> bool {
        let [earliest, latest] = TUNING.grow.start;
        (earliest..latest).contains(&self.spent(run)) && self.work() as f64 >= TUNING.grow.least_effort * self.unit
    }

    /// Gives the grower its share of the budget, unless it falls behind. The first search goes on from a better design.
    pub(super) fn grow(&mut self, run: &mut Run<'_>) -> Result<()> {
        if !is_promising(run) {
            return Ok(());
        }
        let (start, before, mut own) = (self.spent(run), run.best.alpha(), 0.0_f64);
        let mut grower = Grower::new(run.network, run.options);
        loop {
            let progress = (self.spent(run) - start) / TUNING.grow.share;
            let is_behind = progress > TUNING.grow.trial && own < TUNING.grow.behind * before;
            if progress >= 1.0 || is_behind || run.is_over() || !self.has_time() {
                break;
            }
            if let Some((design, alpha)) = grower.step(progress) {
                own = own.max(alpha);
                if alpha * (1.0 + TUNING.grow.flow_gap) > run.best.alpha() {
                    let within = Goal::within(TUNING.grow.flow_gap / 4.0, 4 * TUNING.grow.flow_rounds);
                    let verdict = self.judge.assess(
                        &design,
                        Goal { reject: run.best.alpha(), deadline: self.deadline, ..within },
                        1,
                    )?;
                    self.search.board.work += verdict.work;
                    run.offer(verdict.verified)?;
                }
            }
            self.search.board.work += grower.take_work();
            run.advance(self.spent(run));
        }
        if run.best.alpha() > before {
            self.search.board.load(run.best.design());
        }
        Ok(())
    }
}
