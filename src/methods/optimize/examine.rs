//! Puts the design to the flow solver. That raises α, or yields rows that cut the design off, or both.

use super::Optimizer;
use crate::error::Result;
use crate::methods::Run;
use crate::network::state::State;
use crate::plan::Design;
use crate::routing::Instance;
use crate::routing::flow::Goal;
use crate::routing::inequalities::{Cut, cut, rows_against};
use crate::routing::judge::{Obstacle, Verdict};
use crate::routing::tight_cuts::cuts_along;
use crate::sorting::Sorting;
use crate::tolerance::{HAIR, SAME_ALPHA, less_round_off};
use crate::tuning::TUNING;

/// What the last look at every state took.
#[derive(Default)]
pub struct Look {
    work: u64,
    pub seconds: f64,
    /// The work done when it ended.
    ended: u64,
}

impl Look {
    /// The work of searching that pays for another look.
    pub fn spacing(&self) -> u64 {
        TUNING.aim.look_spacing * self.work
    }

    pub fn is_due(&self, work: u64) -> bool {
        work - self.ended >= self.spacing()
    }
}

impl<const WORDS: usize> Optimizer<'_, WORDS> {
    /// A design that cannot carry `floor` is rejected as soon as that shows.
    pub(super) fn examine(&mut self, run: &mut Run<'_>, floor: f64, target: f64) -> Result<()> {
        for margin in TUNING.examine.top_ups.into_iter().take_while(|_| !run.is_stopped()) {
            self.search.top_up(margin * target);
        }
        let design = self.search.board.design();
        if self.fails_simple_cuts(&design, floor, target) {
            return Ok(());
        }
        let [narrowest, widest] = TUNING.examine.bracket_widths;
        let first_gap = (TUNING.examine.bracket_share * (1.0 - run.best.alpha() / target)).clamp(narrowest, widest);
        let (accept, reject) = (run.goal() * (1.0 - HAIR), (floor * (1.0 + SAME_ALPHA)).max(f64::MIN_POSITIVE));
        // Where flows are dear, a second look would take most of the budget.
        let looks = if run.network.is_large() { 1 } else { 2 };
        for (gap, rounds) in
            [first_gap, HAIR].into_iter().zip(TUNING.examine.rounds.map(|rounds| self.rounds(rounds))).take(looks)
        {
            self.look(run, &design, Goal { accept, reject, gap, rounds, deadline: self.deadline }, target)?;
            let is_cut_off = self.search.board.tally.alpha() < less_round_off(target);
            if run.is_over() || is_cut_off || (target < run.goal() && run.best.alpha() > floor) {
                return Ok(());
            }
        }
        // The bracket was too wide to accept or reject the design, so move on from it.
        self.search.shake();
        Ok(())
    }

    pub(super) fn look(
        &mut self,
        run: &mut Run<'_>,
        design: &Design,
        goal: Goal,
        target: f64,
    ) -> Result<Vec<Obstacle>> {
        let time_left = run.deadline.remaining();
        let verdict = self.judge.assess(design, goal, TUNING.examine.rejections)?;
        self.learn(&verdict, target);
        if verdict.verified.is_some() {
            self.last_look =
                Look { work: verdict.work, ended: self.work(), seconds: run.deadline.spent_since(time_left) };
        }
        run.offer(verdict.verified)?;
        Ok(verdict.obstacles)
    }

    /// On a large network, looks for violated cuts along the fibers before paying for any flow.
    fn fails_simple_cuts(&mut self, design: &Design, floor: f64, target: f64) -> bool {
        let board = &mut self.search.board;
        let (network, n) = (board.network, board.network.node_count());
        if n <= TUNING.small_nodes {
            return false;
        }
        let order: Vec<f64> =
            network.hop_distances().into_iter().map(|hops| hops + 1.5 * board.random.unit()).collect();
        board.work += (3 * n * n * n.min(64)) as u64;
        let intact = Instance::of(&State::intact(network), design);
        let rate = |inside: Vec<bool>| (board.crossing(&inside) as f64 / intact.traffic_leaving(&inside), inside);
        let mut cuts: Vec<Cut> = cuts_along(&intact, &order).into_iter().map(rate).collect();
        cuts.retain(|(alpha, _)| *alpha < less_round_off(target));
        cuts.sort_rising(|cut| cut.0);
        cuts.into_iter().take(n / 6).for_each(|(_, inside)| board.add_row(cut(&inside)));
        board.tally.alpha() < floor
    }

    pub(super) fn learn(&mut self, verdict: &Verdict, target: f64) {
        let board = &mut self.search.board;
        let n = board.network.node_count() as u64;
        // Sums over all lightpaths must fit in 31 bits.
        let finest = (1e9 / (board.network.link_count() * board.network.spectrum()) as f64)
            .min(TUNING.examine.finest_levels)
            .floor();
        board.work += verdict.work;
        for obstacle in &verdict.obstacles {
            board.work += 3 * n * n * n.min(64);
            rows_against(obstacle, target, finest).into_iter().for_each(|metric| board.add_row(metric));
        }
    }
}
