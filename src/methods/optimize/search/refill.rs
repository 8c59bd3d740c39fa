//! The greedy half of a move: which pair gets the next lightpath, and on which route.

use super::Search;
use crate::methods::optimize::pool::Shortfall;
use crate::sorting::Sorting;
use crate::tuning::TUNING;

impl<const WORDS: usize> Search<'_, WORDS> {
    /// Adds lightpaths greedily, by shortfall removed for each resource used, until `attempts` have failed.
    pub(super) fn refill(&mut self, mut attempts: usize) {
        self.refills += 1;
        let end = self.board.work + TUNING.moves.most_refill_work;
        while !self.trial.is_empty() && self.board.work < end {
            let start = self.board.work;
            self.rank_pairs();
            let ranking = self.board.work - start;
            let serves_until = if ranking > TUNING.moves.dear_ranking { start + 2 * ranking } else { 0 };
            if !self.place_ranked(&mut attempts, serves_until) {
                break;
            }
        }
    }

    /// Places the ranked pairs, best first, and tells whether to rank again. Once one is placed the
    /// ranking is out of date, and serves only until the work reaches `serves_until`.
    fn place_ranked(&mut self, attempts: &mut usize, serves_until: u64) -> bool {
        let mut has_placed = false;
        while *attempts > 0 {
            if has_placed && (self.board.work > serves_until || self.trial.is_empty()) {
                return true;
            }
            let Some(pair) = self.take_best() else { return has_placed };
            if has_placed && !self.is_still_wanted(pair) {
                continue;
            }
            if self.place(pair) {
                has_placed = true;
            } else {
                self.full_in[pair] = self.refills;
                *attempts -= 1;
            }
        }
        false
    }

    fn take_best(&mut self) -> Option<usize> {
        let (mut most, mut best) = (0.0, None);
        for (place, &(worth, _)) in self.candidates.iter().enumerate() {
            if worth > most {
                (most, best) = (worth, Some(place));
            }
        }
        self.board.work += 30 + 2 * self.candidates.len() as u64;
        best.map(|place| self.candidates.swap_remove(place).1)
    }

    fn is_still_wanted(&mut self, pair: usize) -> bool {
        let (pool, (from, to)) = (&self.board.tally, self.board.network.pair_ends(pair));
        let gain = rows_of(&self.trial).map(|(row, amount, weight)| weight * amount.min(pool.metric(row)[pair]));
        let is_wanted = !self.board.ledger.free_at_ends(from, to).is_empty()
            && gain.sum::<f32>() >= TUNING.moves.gain_kept * self.gain[pair];
        self.board.work += 4 * self.trial.len() as u64;
        is_wanted
    }

    fn rank_pairs(&mut self) {
        let (network, n) = (self.board.network, self.board.network.node_count());
        self.gain.fill(0.0);
        for (row, amount, weight) in rows_of(&self.trial) {
            for (gain, &value) in self.gain.iter_mut().zip(self.board.tally.metric(row)) {
                *gain += weight * if value < amount { value } else { amount };
            }
            self.board.work += 10 + (n * n / 6) as u64;
        }
        self.candidates.clear();
        let noise = &self.noise[self.board.random.below(1024)..];
        for from in network
            .nodes()
            .filter(|&from| !self.board.ledger.free(self.board.ledger.resources.transmitters(from)).is_empty())
        {
            for (to, pair) in network.nodes().zip(network.pair(from, 0.into())..) {
                if self.gain[pair] > 0.0
                    && self.full_in[pair] != self.refills
                    && !self.board.ledger.free_at_ends(from, to).is_empty()
                {
                    self.candidates.push((self.gain[pair] * self.thrift[pair] * noise[pair], pair));
                }
            }
        }
        if self.candidates.len() > TUNING.moves.most_candidates {
            self.keep_best_candidates();
        }
        self.board.work += 100 + 4 * (n * n) as u64;
    }

    /// Finds the cut-off in a sample, which saves sorting them all.
    fn keep_best_candidates(&mut self) {
        let mut sample: Vec<f32> =
            self.candidates.iter().step_by(self.candidates.len() / 128).map(|&(worth, _)| worth).collect();
        sample.sort_falling(|&value| value.into());
        let least = sample[sample.len() * TUNING.moves.most_candidates / self.candidates.len() / 4];
        self.candidates.retain(|&(worth, _)| worth >= least);
    }

    /// Sets up a lightpath for `pair`, and takes what it supplies off the trial's shortfalls.
    fn place(&mut self, pair: usize) -> bool {
        let Some(entry) = self.best_free_route(pair) else { return false };
        let board = &mut self.board;
        let free = board.ledger.free_along(board.route(entry));
        let wavelength =
            if board.random.chance(TUNING.moves.first_fit) { free.first() } else { free.any(&mut board.random) };
        if !wavelength.is_some_and(|wavelength| board.light(entry, wavelength, false)) {
            return false;
        }
        let entry = &board.catalog.entries[entry];
        self.trial.retain_mut(|shortfall| {
            if !entry.lost_in.contains(&shortfall.state) {
                entry.pairs().for_each(|pair| shortfall.amount -= board.tally.metric(shortfall.row)[pair]);
            }
            shortfall.amount > 0.0
        });
        true
    }

    /// The route that eases most for each hop, in the states that leave it up.
    fn best_free_route(&mut self, pair: usize) -> Option<usize> {
        let board = &mut self.board;
        let (mut most, mut best) = (0.0, None);
        for index in board.catalog.routes(pair, &mut board.work) {
            let entry = &board.catalog.entries[index];
            board.work += 25;
            if board.ledger.free_along(&entry.route).is_empty() {
                continue;
            }
            let eased = self.trial.iter().filter(|shortfall| !entry.lost_in.contains(&shortfall.state));
            let gains =
                eased.map(|shortfall| shortfall.weight * shortfall.amount.min(board.tally.metric(shortfall.row)[pair]));
            let gain = if entry.lost_in.is_empty() { 1.0 } else { gains.sum() };
            board.work += (entry.lost_in.len() * self.trial.len()) as u64;
            let worth = gain * self.noise[board.random.below(1024)] / (1.0 + entry.route.links.len() as f32);
            if worth > most {
                (most, best) = (worth, Some(index));
            }
        }
        best
    }
}

/// Each unmet row with an amount and a weight. Its states are weighed together, at the greatest of their amounts.
fn rows_of(unmet: &[Shortfall]) -> impl Iterator<Item = (usize, f32, f32)> {
    unmet.chunk_by(|a, b| a.row == b.row).map(|states| {
        let amount = states.iter().map(|shortfall| shortfall.amount).fold(0.0, f32::max);
        (
            states[0].row,
            amount,
            states.iter().map(|shortfall| shortfall.weight * shortfall.amount).sum::<f32>() / amount,
        )
    })
}
