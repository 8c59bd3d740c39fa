//! Near-optimal plans by cutting planes and local search. `docs/methods.md` tells the method.

mod aim;
mod backup;
mod board;
mod catalog;
mod examine;
mod grow;
mod igp;
mod pool;
mod ruin;
mod search;
mod sketch;
mod tidy;

use super::Run;
use crate::clock::Deadline;
use crate::error::Result;
use crate::plan::mask::WIDE;
use crate::plan::policy::Policy;
use crate::routing::flow::Goal;
use crate::routing::inequalities::first_rows;
use crate::routing::judge::Judge;
use crate::tolerance::{HAIR, less_round_off, meets};
use crate::tuning::TUNING;
use aim::{Aim, Target};
use board::Board;
use examine::Look;
use search::Search;

pub fn solve(run: &mut Run<'_>) -> Result<()> {
    match (run.options.policy() == Policy::Igp, run.network.spectrum() <= 64) {
        (true, true) => igp::solve::<1>(run),
        (true, false) => igp::solve::<WIDE>(run),
        (false, true) => Optimizer::<1>::new(run).solve(run),
        (false, false) => Optimizer::<WIDE>::new(run).solve(run),
    }
}

struct Optimizer<'a, const WORDS: usize> {
    search: Search<'a, WORDS>,
    judge: Judge<'a>,
    /// The work that one unit of effort stands for on this network.
    unit: f64,
    deadline: Deadline,
    last_look: Look,
}

impl<'a, const WORDS: usize> Optimizer<'a, WORDS> {
    fn new(run: &Run<'a>) -> Self {
        let (network, size) = (run.network, run.network.node_count() as f64);
        let mut board = Board::new(network, run.options);
        let sides = (0..network.node_count()).map(|node| vec![node]).chain([run.limit.nodes.clone()]).collect();
        first_rows(network.node_count(), sides).for_each(|metric| board.add_row(metric));
        Self {
            search: Search::new(board),
            judge: Judge::new(network, run.rules()),
            unit: (TUNING.aim.work_per_pair * size * size).min(TUNING.aim.most_work),
            deadline: run.deadline.share(TUNING.aim.time_share),
            last_look: Look::default(),
        }
    }

    fn solve(mut self, run: &mut Run<'_>) -> Result<()> {
        self.start(run)?;
        self.improve(run)?;
        self.examine_last(run)?;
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
            if sketch::is_promising(run) && !run.is_over() {
                self.sketch(run)?;
            }
        }
        Ok(())
    }

    /// Aims, searches, examines what the search found, and adjusts the aim, until the budget is spent.
    fn improve(&mut self, run: &mut Run<'_>) -> Result<()> {
        let first_reach = TUNING.aim.first_reach[usize::from(run.network.is_large())];
        let (mut aim, mut has_rescued, mut has_grown) = (Aim::new(run.goal(), self.unit, first_reach), false, false);
        while !run.is_over() && self.has_time() && self.spent(run) < 1.0 {
            let target = aim.target(run.best.alpha());
            let is_met = self.search.pursue(target.alpha, TUNING.aim.slice);
            let has_stalled = aim.has_stalled(self.work(), self.last_look.spacing());
            if is_met || (has_stalled && self.search.board.tally.alpha() > target.nearest()) {
                self.examine(run, self.floor(target, has_stalled), target.alpha)?;
            }
            aim.adjust(target, run.best.alpha(), has_stalled, self.work());
            run.advance(self.spent(run));
            if self.spent(run) >= TUNING.aim.rescue && !std::mem::replace(&mut has_rescued, true) {
                run.rescue()?;
            }
            if self.is_time_to_grow(run) && !std::mem::replace(&mut has_grown, true) {
                self.grow(run)?;
            }
        }
        Ok(())
    }

    /// The share of the time limit, or else of the work allowed.
    fn spent(&self, run: &Run<'_>) -> f64 {
        match run.options.time_limit {
            Some(limit) => run.deadline.spent_since(Some(limit)) / limit,
            None => self.work() as f64 / (self.unit * run.options.effort),
        }
    }

    fn work(&self) -> u64 {
        self.search.board.work
    }

    /// Whether there is time to search on, and still judge the last design and settle its α.
    fn has_time(&self) -> bool {
        self.deadline.remaining().is_none_or(|left| left > 2.0 * self.last_look.seconds)
    }

    /// What a design must carry to be kept. Looking at every state is dear, so between such looks it
    /// must come near the target.
    fn floor(&self, target: Target, has_stalled: bool) -> f64 {
        let is_large = self.search.board.network.is_large();
        match has_stalled || (!is_large && self.last_look.is_due(self.work())) {
            _ if target.best == 0.0 => 0.0,
            true => target.part_way(TUNING.aim.any_gain),
            false => target.part_way(TUNING.aim.near_target),
        }
    }

    /// The design that the search stopped at may beat the best, though it misses its target.
    fn examine_last(&mut self, run: &mut Run<'_>) -> Result<()> {
        self.deadline = run.deadline;
        let (best, promised) = (run.best.alpha(), self.search.board.tally.alpha());
        if !run.is_over() && promised > (Target { alpha: promised, best }).nearest() {
            self.examine(run, best, promised.min(run.goal()))?;
        }
        Ok(())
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
        when_small * TUNING.large_nodes / self.search.board.network.node_count().max(TUNING.large_nodes)
    }
}
