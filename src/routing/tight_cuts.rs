//! Cuts that leave little room for their traffic, by local search.

use super::Instance;
use super::inequalities::{Cut, sweep_cuts};

/// Tight cuts, found without a flow: sets are grown along `distance`, and then single nodes change sides.
pub fn cuts_along(instance: &Instance, distance: &[f64]) -> Vec<Vec<bool>> {
    let mut finder = CutFinder::new(instance);
    let mut cuts: Vec<_> =
        sweep_cuts(instance, distance).into_iter().map(|(_, inside)| finder.tighten(inside).1).collect();
    cuts.sort();
    cuts.dedup();
    cuts
}

/// Amounts between pairs of nodes, held so that a node changes sides in one pass over a row.
struct Amounts {
    /// By pair: in both directions together.
    between: Vec<f32>,
    /// By node: all that it sends, and all that it receives.
    totals: [Vec<f32>; 2],
    /// What crosses the cut at hand.
    crossing: f32,
    /// By node: what it sends to those outside, less what it gets from those inside.
    balance: Vec<f32>,
}

impl Amounts {
    fn new(n: usize, amount: impl Fn(usize) -> f32) -> Self {
        let mut amounts = Self {
            between: vec![0.0; n * n],
            totals: [vec![0.0; n], vec![0.0; n]],
            crossing: 0.0,
            balance: vec![0.0; n],
        };
        (0..n).for_each(|from| (0..n).for_each(|to| amounts.add(from, to, amount(from * n + to))));
        amounts
    }

    fn add(&mut self, from: usize, to: usize, amount: f32) {
        let n = self.balance.len();
        self.between[from * n + to] += amount;
        self.between[to * n + from] += amount;
        self.totals[0][from] += amount;
        self.totals[1][to] += amount;
    }

    /// Puts all nodes on one side.
    fn reset(&mut self, is_inside: bool) {
        self.crossing = 0.0;
        let sign = if is_inside { -1.0 } else { 1.0 };
        self.balance
            .iter_mut()
            .zip(&self.totals[usize::from(is_inside)])
            .for_each(|(balance, total)| *balance = sign * total);
    }

    /// `sign` is 1 for a node that joins, and -1 for one that leaves.
    fn shift(&mut self, node: usize, sign: f32) {
        self.crossing += sign * self.balance[node];
        let row = &self.between[node * self.balance.len()..];
        self.balance.iter_mut().zip(row).for_each(|(balance, amount)| *balance -= sign * amount);
    }
}

/// Its sums are rough, since a cut is only a suggestion.
pub struct CutFinder {
    capacity: Amounts,
    traffic: Amounts,
    demands: Vec<f32>,
    /// By node: 1 if it is outside, and -1 if it is inside.
    signs: Vec<f32>,
    /// Less traffic than this is round-off.
    noise: f32,
    pub work: u64,
}

impl CutFinder {
    pub fn new(instance: &Instance) -> Self {
        let n = instance.nodes;
        let demands: Vec<f32> = instance.traffic.iter().map(|&amount| amount as f32).collect();
        Self {
            capacity: Amounts::new(n, |pair| instance.capacity[pair] as f32),
            traffic: Amounts::new(n, |pair| demands[pair]),
            signs: vec![1.0; n],
            noise: 1e-4 * demands.iter().sum::<f32>(),
            work: 12 * (n * n) as u64,
            demands,
        }
    }

    /// Searches without one lightpath of each of the `lost` pairs, and without the traffic of the `failed` nodes.
    pub fn without<T>(&mut self, lost: &[usize], failed: &[usize], search: impl FnOnce(&mut Self) -> T) -> T {
        let n = self.signs.len();
        let count = |finder: &mut Self, sign: f32| {
            lost.iter().for_each(|pair| finder.capacity.add(pair / n, pair % n, sign));
            for (from, to) in
                failed.iter().flat_map(|&node| (0..n).flat_map(move |other| [(node, other), (other, node)]))
            {
                finder.traffic.add(from, to, sign * finder.demands[from * n + to]);
            }
            finder.work += 10 * (lost.len() + n * failed.len()) as u64;
        };
        count(self, -1.0);
        let found = search(self);
        count(self, 1.0);
        found
    }

    fn reset(&mut self, is_inside: bool) {
        self.signs.fill(if is_inside { -1.0 } else { 1.0 });
        self.capacity.reset(is_inside);
        self.traffic.reset(is_inside);
    }

    fn shift(&mut self, node: usize) {
        self.capacity.shift(node, self.signs[node]);
        self.traffic.shift(node, self.signs[node]);
        self.signs[node] = -self.signs[node];
        self.work += 10 + self.signs.len() as u64 / 2;
    }

    fn alpha(&self) -> f32 {
        if self.traffic.crossing > self.noise { self.capacity.crossing / self.traffic.crossing } else { f32::INFINITY }
    }

    /// Single nodes change sides while that tightens the cut. Returns about the α that it then allows.
    pub fn tighten(&mut self, inside: Vec<bool>) -> Cut {
        let n = inside.len();
        let most_are_inside = 2 * inside.iter().filter(|&&is_inside| is_inside).count() > n;
        self.reset(most_are_inside);
        (0..n).filter(|&node| inside[node] != most_are_inside).for_each(|node| self.shift(node));
        let mut alphas = vec![0.0; n];
        for _ in 0..n {
            let (capacity, traffic) = (&self.capacity, &self.traffic);
            for (((alpha, sign), more), wanted) in
                alphas.iter_mut().zip(&self.signs).zip(&capacity.balance).zip(&traffic.balance)
            {
                let wanted = traffic.crossing + sign * wanted;
                *alpha = if wanted > self.noise { (capacity.crossing + sign * more) / wanted } else { f32::INFINITY };
            }
            self.work += n as u64;
            // The bits of numbers that are not negative sort as the numbers do, and their least vectorises.
            let least = alphas.iter().map(|alpha| alpha.to_bits() as i32).min().unwrap_or(0);
            match alphas
                .iter()
                .position(|&alpha| alpha.to_bits() as i32 == least)
                .filter(|&node| alphas[node] < 0.9999 * self.alpha())
            {
                Some(node) => self.shift(node),
                None => break,
            }
        }
        (self.alpha().into(), self.signs.iter().map(|&sign| sign < 0.0).collect())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_cut_moves_to_the_one_arc_between_two_clusters() {
        let is_joined = |from: usize, to: usize| from != to && (from / 4 == to / 4 || (from, to) == (3, 4));
        let capacity = (0..64).map(|pair| u32::from(is_joined(pair / 8, pair % 8))).collect();
        let traffic = (0..64).map(|pair| f64::from(u8::from(pair / 8 != pair % 8))).collect();
        let start = (0..8).map(|node| [0, 1, 2, 7].contains(&node)).collect();
        let found = CutFinder::new(&Instance { nodes: 8, capacity, traffic }).tighten(start);
        assert_eq!(found, (1.0 / 16.0, (0..8).map(|node| node < 4).collect()));
    }
}
