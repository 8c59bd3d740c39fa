//! Near-optimal plans by cutting planes and local search. `docs/methods.md` tells the method.

mod backup;
mod board;
mod catalog;
mod pool;
mod ruin;
mod search;
mod tidy;

use super::Run;
use crate::clock::Deadline;
use crate::error::Result;
use crate::network::state::State;
use crate::tolerance::{HAIR, SAME_ALPHA, less_round_off, meets};
use crate::tuning::TUNING;

use crate::plan::Design;
use crate::plan::mask::WIDE;
use crate::plan::policy::Policy;
use crate::routing::Instance;
use crate::routing::flow::Goal;
use crate::routing::inequalities::{cuts_along, first_rows, rows_against};
use crate::routing::judge::{Judge, Verdict};
use board::Board;
use search::Search;

pub fn solve(run: &mut Run<'_>) -> Result<()> {
    if run.network.spectrum() <= 64 {
        Optimizer::<1>::new(run).solve(run)
    } else {
        Optimizer::<WIDE>::new(run).solve(run)
    }
}

/// What the last look at every state took.
#[derive(Default)]
struct Pass {
    work: u64,
    seconds: f64,
    /// The work done when it ended.
    ended: u64,
}

struct Optimizer<'a, const WORDS: usize> {
    search: Search<'a, WORDS>,
    judge: Judge<'a>,
    /// The work that one unit of effort stands for on this network.
    unit: f64,
    deadline: Deadline,
    last_pass: Pass,
}

impl<'a, const WORDS: usize> Optimizer<'a, WORDS> {
    fn new(run: &Run<'a>) -> Self {
        let (network, size) = (run.network, run.network.node_count() as f64);
        let mut board = Board::new(network, run.rules(), run.options.seed);
        let sides = (0..network.node_count()).map(|node| vec![node]).chain([run.limit.nodes.clone()]).collect();
        first_rows(network.node_count(), sides).for_each(|metric| board.add_row(metric));
        Self {
            search: Search::new(board),
            judge: Judge::new(network, run.rules()),
            unit: (TUNING.aim.work_per_pair * size * size).min(TUNING.aim.most_work),
            deadline: run.deadline.share(TUNING.aim.time_share),
            last_pass: Pass::default(),
        }
    }

    fn solve(mut self, run: &mut Run<'_>) -> Result<()> {
        self.start(run)?;
        self.improve(run)?;
        self.settle(run)?;
        if run.is_final { self.tidy(run) } else { Ok(()) }
    }

    /// From the best of the plans given, or else from the physical topology.
    fn start(&mut self, run: &mut Run<'_>) -> Result<()> {
        for (claim, design) in run.starts()? {
            if claim > run.best.alpha() {
                let found =
                    self.judge.confirm(&design, claim, self.rounds(TUNING.examine.start_rounds), run.deadline)?;
                run.offer(found.verified)?;
            }
        }
        let board = &mut self.search.board;
        board.load(run.best.design());
        // A few demands are better served by lightpaths of their own.
        let demands = run.network.traffic.iter().filter(|&&amount| amount > 0.0).count();
        if board.lit.is_empty() && demands >= run.network.node_count() {
            // A large network would wait long for a plan, so it starts with one that needs no search and no flow.
            let is_large = run.network.node_count() > TUNING.small_nodes;
            board.copy_fibers(
                if is_large { run.network.spectrum() } else { 1 },
                run.deadline.share(TUNING.aim.first_plan_share),
            );
            if is_large {
                run.submit(&board.design(), Policy::Shortest, Deadline::NEVER)?;
            }
        }
        Ok(())
    }

    /// Aims somewhere between the best α and the bound: farther after a gain, nearer after a stall.
    fn improve(&mut self, run: &mut Run<'_>) -> Result<()> {
        let budget = if run.options.time_limit.is_some() { f64::INFINITY } else { self.unit * run.options.effort };
        let (bound, mut reach, mut patience) =
            (run.goal(), TUNING.aim.first_reach, (TUNING.aim.patience * self.unit).min(TUNING.aim.most_patience));
        let mut last_change = 0;
        while !run.is_over() && self.has_time() && (self.search.board.work as f64) < budget {
            let best = run.best.alpha();
            let nearest = best * (1.0 + TUNING.aim.smallest_step);
            let target = (best + reach * (bound - best)).max(nearest).min(bound);
            self.search.board.pool.set_target(target);
            let met = self.search.run(TUNING.aim.slice);
            let stalled = (self.search.board.work - last_change) as f64
                > patience.max((TUNING.aim.look_spacing * self.last_pass.work) as f64);
            if met || (stalled && self.search.board.pool.alpha() > nearest) {
                // Looking at every state is dear, so between such looks a design must come near the target.
                let is_due = stalled
                    || self.search.board.work - self.last_pass.ended >= TUNING.aim.look_spacing * self.last_pass.work;
                let floor = if best == 0.0 {
                    0.0
                } else {
                    best + if is_due { TUNING.aim.any_gain } else { TUNING.aim.near_target } * (target - best)
                };
                self.examine(run, floor, target)?;
            }
            if run.best.alpha() >= best + TUNING.aim.any_gain * (target - best) {
                reach = (2.0 * reach).min(1.0);
                last_change = self.search.board.work;
            } else if stalled {
                (reach, patience) = if target <= nearest {
                    (1.0, TUNING.aim.patience_growth * patience)
                } else {
                    (reach / TUNING.aim.retreat, patience)
                };
                last_change = self.search.board.work;
            }
            run.advance(self.search.board.work as f64 / budget);
        }
        self.deadline = run.deadline;
        if !run.is_over() && self.search.board.pool.alpha() > run.best.alpha() * (1.0 + TUNING.aim.smallest_step) {
            self.examine(run, run.best.alpha(), self.search.board.pool.alpha().min(bound))?;
        }
        Ok(())
    }

    /// Whether there is time to search on, and still judge the last design and settle its α.
    fn has_time(&self) -> bool {
        self.deadline.remaining().is_none_or(|left| left > 2.0 * self.last_pass.seconds)
    }

    /// Asks the flow solver about the design. That raises α, or cuts the design off, or both.
    fn examine(&mut self, run: &mut Run<'_>, floor: f64, target: f64) -> Result<()> {
        for margin in TUNING.examine.top_ups.into_iter().take_while(|_| !run.is_stopped()) {
            self.search.top_up(margin * target);
        }
        let design = self.search.board.design();
        if self.fails_simple_cuts(&design, floor, target) {
            return Ok(());
        }
        let [narrowest, widest] = TUNING.examine.bracket_widths;
        let mut gap = (TUNING.examine.bracket_share * (1.0 - run.best.alpha() / target)).clamp(narrowest, widest);
        for rounds in TUNING.examine.rounds {
            let goal = Goal {
                accept: run.goal() * (1.0 - HAIR),
                reject: (floor * (1.0 + SAME_ALPHA)).max(f64::MIN_POSITIVE),
                gap,
                rounds,
                deadline: self.deadline,
            };
            let time_left = run.deadline.remaining();
            let verdict = self.judge.assess(&design, goal, TUNING.examine.rejections)?;
            self.learn(&verdict, target);
            if verdict.verified.is_some() {
                let seconds = run.deadline.spent_since(time_left);
                self.last_pass = Pass { work: verdict.work, ended: self.search.board.work, seconds };
            }
            run.offer(verdict.verified)?;
            if run.is_over()
                || self.search.board.pool.alpha() < less_round_off(target)
                || (target < run.goal() && run.best.alpha() > floor)
            {
                return Ok(());
            }
            gap = HAIR;
        }
        // The bracket was too wide to accept or reject the design, so move on from it.
        self.search.shake();
        Ok(())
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
        // A failure may take half of what crosses a cut. The pool works out how much it does take.
        let margin = if board.rules.restores() { TUNING.examine.failure_margin } else { 1.0 };
        board.work += (2 * n * n * n.min(64)) as u64;
        cuts_along(&Instance::of(&State::intact(network), design), &order, margin * target)
            .take(n / 6)
            .for_each(|metric| board.add_row(metric));
        board.pool.alpha() < floor
    }

    fn learn(&mut self, verdict: &Verdict, target: f64) {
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

    /// Narrows the bracket on the best design, so that its α is not understated.
    fn settle(&mut self, run: &mut Run<'_>) -> Result<()> {
        let is_small = run.network.node_count() <= TUNING.small_nodes;
        let is_settled = if is_small {
            run.best.alpha() >= less_round_off(run.limit.value)
        } else {
            meets(run.best.alpha(), run.limit.value)
        };
        if run.best.alpha() > 0.0 && !is_settled {
            let gap = if is_small { HAIR } else { TUNING.examine.large_bracket };
            let goal = Goal {
                accept: run.limit.value * (1.0 - HAIR),
                deadline: run.deadline,
                ..Goal::within(gap, self.rounds(TUNING.examine.settle_rounds))
            };
            run.offer(self.judge.assess(run.best.design(), goal, 1)?.verified)?;
        }
        Ok(())
    }

    /// Rounds of the flow solver cost more on large networks, so those get fewer.
    fn rounds(&self, when_small: usize) -> usize {
        when_small * TUNING.examine.dear_rounds_nodes
            / self.search.board.network.node_count().max(TUNING.examine.dear_rounds_nodes)
    }
}
