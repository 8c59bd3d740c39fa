//! Makes the best plan simpler at no loss of α: fewer lightpaths, and shorter routes and backups.

use super::Optimizer;
use super::board::{Board, Lit};
use crate::clock::Deadline;
use crate::error::Result;
use crate::methods::Run;
use crate::plan::Design;
use crate::tuning::TUNING;

impl<const WORDS: usize> Optimizer<'_, WORDS> {
    pub(super) fn tidy(&mut self, run: &mut Run<'_>) -> Result<()> {
        let alpha = run.best.alpha().min(run.goal());
        if alpha == 0.0 {
            return Ok(());
        }
        let share = match run.options.alpha {
            Some(_) => TUNING.tidy.share_at_given_alpha * run.options.effort,
            None if run.network.node_count() <= TUNING.small_nodes => {
                TUNING.tidy.small_share * run.options.effort.min(1.0)
            }
            None => TUNING.tidy.share * run.options.effort.min(1.0),
        };
        let (start, allowed) = (self.search.board.work, (share * self.unit) as u64);
        self.prune(run, alpha, start + allowed)?;
        while self.search.board.work < start + allowed && !run.is_stopped() {
            self.reload(run, alpha);
            if let Some(cheaper) = self.search.economize((allowed / 32).min(TUNING.aim.slice)) {
                self.propose(run, &cheaper, alpha)?;
            }
        }
        // Routes never change α where there are backups, so they need no flow and no budget.
        if run.rules().has_backups() && !run.overtime().passed() {
            self.reload(run, alpha);
            self.search.board.simplify(0, run.overtime());
            if let Some(shorter) = run.best.with_other_routes(run.network, run.rules(), &self.search.board.design())? {
                run.replace(shorter);
            }
        }
        Ok(())
    }

    /// Greedy changes go to the flow solver in batches, which shrink when it objects.
    fn prune(&mut self, run: &mut Run<'_>, alpha: f64, end: u64) -> Result<()> {
        let mut batch = run.best.design().len() / 8 + 1;
        while self.search.board.work < end && !run.is_stopped() {
            self.reload(run, alpha);
            if self.search.board.simplify(batch, run.deadline) == 0 {
                break;
            }
            batch = if self.propose(run, &self.search.board.design(), alpha)? { 2 * batch } else { batch.div_ceil(2) }
                .min(1 << 16);
        }
        Ok(())
    }

    fn reload(&mut self, run: &Run<'_>, alpha: f64) {
        let (board, mut design) = (&mut self.search.board, run.best.design().to_vec());
        board.random.shuffle(&mut design);
        board.load(&design);
        board.tally.set_target(alpha);
    }

    fn propose(&mut self, run: &mut Run<'_>, design: &Design, alpha: f64) -> Result<bool> {
        let verdict = self.judge.confirm(design, alpha, self.rounds(TUNING.tidy.rounds), run.deadline)?;
        self.learn(&verdict, alpha);
        Ok(verdict.verified.is_some_and(|found| run.replace(found)))
    }
}

impl<const WORDS: usize> Board<'_, WORDS> {
    /// Makes up to `risky` changes that the pool allows and the flow solver must confirm, and any
    /// number that cannot affect α. Returns how many it made in all.
    fn simplify(&mut self, mut risky: usize, deadline: Deadline) -> usize {
        let (mut changes, mut unmet) = (0, Vec::new());
        let mut waiting: Vec<Lit> = self.lit.clone();
        waiting.sort_by_cached_key(|lit| std::cmp::Reverse(self.hops(lit)));
        for old in waiting.into_iter().take_while(|_| !deadline.passed()) {
            // Each loaded lightpath has a catalog entry of its own.
            let Some(index) = self.lit.iter().position(|lit| lit.entry == old.entry) else { continue };
            self.remove(index);
            self.work += self.lit.len() as u64;
            self.work += self.tally.shortfalls(&mut unmet) as u64;
            if (risky > 0 && unmet.is_empty()) || self.shorten(&old, risky > 0) {
                risky = risky.saturating_sub(usize::from(unmet.is_empty() || !self.rules.has_backups()));
                changes += 1;
            } else {
                self.add(old);
            }
        }
        changes
    }

    fn hops(&self, lit: &Lit) -> usize {
        self.route(lit.entry).links.len() + lit.backup.as_ref().map_or(0, |backup| backup.links.len())
    }

    /// Sets a removed lightpath up again over fewer fibers, if there is room and the pool agrees.
    fn shorten(&mut self, old: &Lit, may_risk: bool) -> bool {
        if !may_risk && !self.rules.has_backups() {
            return false;
        }
        let (length, mut unmet) = (self.route(old.entry).links.len(), Vec::new());
        for entry in self.catalog.routes(self.catalog.entries[old.entry].pair, &mut self.work).chain([old.entry]) {
            let free = self.ledger.free_along(self.route(entry));
            let hops = self.route(entry).links.len();
            // Swapping in a longer primary pays only where it shortens the backup more.
            if let Some(wavelength) = free.first().filter(|_| hops <= length + 1)
                && self.light(entry, wavelength, true)
            {
                let last = self.lit.len() - 1;
                self.tally.shortfalls(&mut unmet);
                if (self.hops(&self.lit[last]), hops) < (self.hops(old), length) && unmet.is_empty() {
                    return true;
                }
                self.remove(last);
            }
        }
        false
    }
}
