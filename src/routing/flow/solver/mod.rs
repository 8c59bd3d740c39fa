//! One run of the method that the parent module describes.

pub mod easing;

use super::paths::Paths;
use super::{Bracket, Flow, Goal, Solved};
use crate::routing::{Instance, metric};
use crate::tolerance::HAIR;
use crate::tuning::TUNING;

pub struct Solver<'a> {
    flow: &'a mut Flow,
    instance: &'a Instance,
    arcs: Vec<usize>,
    /// Where each node's arcs start in `arcs`.
    first_arc: Vec<usize>,
    demands: Vec<usize>,
    /// The next four are by pair.
    load: Vec<f64>,
    /// The length before it is cut off at 0.
    pressure: Vec<f64>,
    /// The rise in pressure for one unit of flow.
    slope: Vec<f64>,
    length: Vec<f64>,
    distance: Vec<f64>,
    /// By pair: the first arc of a shortest path, once it has been looked for under these distances.
    first_hops: Vec<Option<u16>>,
    /// The range of paths of each demand that has more than one.
    split: Vec<(usize, usize)>,
    spare: Paths,
    mean_price: f64,
    /// What `distance` adds to the length of each arc.
    hop: f64,
    work: u64,
}

impl<'a> Solver<'a> {
    pub fn new(flow: &'a mut Flow, instance: &'a Instance) -> Self {
        let (n, arcs) = (instance.nodes, instance.arcs());
        flow.paths.keep_over(|arc| instance.capacity[arc] > 0);
        Self {
            first_arc: (0..=n).map(|node| arcs.partition_point(|&arc| arc < node * n)).collect(),
            demands: (0..n * n).filter(|&pair| instance.traffic[pair] > 0.0).collect(),
            load: vec![0.0; n * n],
            pressure: vec![0.0; n * n],
            slope: vec![0.0; n * n],
            length: vec![0.0; n * n],
            distance: vec![0.0; n * n],
            first_hops: vec![None; n * n],
            split: Vec::new(),
            spare: Paths::default(),
            mean_price: 1.0,
            hop: 0.0,
            work: 1000 + 10 * (n * n) as u64,
            flow,
            instance,
            arcs,
        }
    }

    fn capacity(&self, arc: usize) -> f64 {
        f64::from(self.instance.capacity[arc])
    }

    pub fn run(mut self, goal: Goal) -> Solved {
        self.restore_prices();
        // Lost flow goes back on short paths, and a wide spread of lengths helps the first bound.
        let mut alpha = Bracket { lower: 0.0, upper: self.measure_distances(TUNING.flow.detour) };
        let mut proof = self.distance.clone();
        if alpha.upper == 0.0 || self.demands.is_empty() {
            *self.flow = Flow::default();
            return Solved { alpha: Bracket { lower: alpha.upper, ..alpha }, distance: proof, work: self.work };
        }
        self.renew_paths();
        if self.instance.nodes > TUNING.small_nodes && alpha.upper > TUNING.flow.ample * goal.accept {
            self.relieve(goal);
        }
        for round in 0.. {
            alpha.lower = 1.0 / self.congestion();
            let settled = alpha.lower >= goal.accept
                || alpha.upper < goal.reject
                || alpha.lower >= alpha.upper * (1.0 - goal.gap);
            if settled || round >= goal.rounds || (round % 4 == 3 && goal.deadline.passed()) {
                break;
            }
            // Near the end, loads differ little and prices must answer more sharply.
            let gap = (1.0 - alpha.lower / alpha.upper).max(HAIR);
            let least = if self.instance.nodes > TUNING.large_nodes { TUNING.flow.large_stiffness } else { 1.0 };
            let stiffness = (least + 0.5 / gap.sqrt() + 0.03 * round as f64).min(TUNING.flow.most_stiffness);
            self.update_prices(stiffness * self.mean_price * alpha.upper.min(2.0 * alpha.lower));
            let upper = self.measure_distances(TUNING.flow.hop);
            if upper < alpha.upper {
                alpha.upper = upper;
                proof.copy_from_slice(&self.distance);
            }
            self.renew_paths();
            for _ in 0..TUNING.flow.sweeps {
                self.shift_flow();
            }
        }
        self.keep_prices();
        Solved { alpha: Bracket { upper: alpha.upper.max(alpha.lower), ..alpha }, distance: proof, work: self.work }
    }

    /// The usual prices ease only the fullest arcs. Where there is room to spare, as after most
    /// failures, easing all that are nearly full at `alpha` finds a routing in a third of the time.
    fn relieve(&mut self, goal: Goal) {
        let (prices, alpha, mut surcharges) = (self.length.clone(), goal.accept, vec![0.0; self.arcs.len()]);
        for _ in 0..(TUNING.flow.relief_rounds[0] + goal.rounds / 2).min(TUNING.flow.relief_rounds[1]) {
            if self.congestion() * alpha <= 1.0 || goal.deadline.passed() {
                break;
            }
            for (&arc, surcharge) in self.arcs.iter().zip(&mut surcharges) {
                self.slope[arc] = alpha / self.capacity(arc);
                let utilisation = self.slope[arc] * self.load[arc];
                // An arc that stays too full gets dearer, until even a long detour is worth taking.
                *surcharge += if utilisation > 1.0 { TUNING.flow.surcharge } else { 0.0 };
                self.pressure[arc] = utilisation + *surcharge - TUNING.flow.relief_level;
                self.length[arc] = self.pressure[arc].max(0.0);
            }
            // Where it is shown to be in vain, the usual rounds take over, if there are any.
            if self.measure_distances(TUNING.flow.relief_hop / self.mean_price) < alpha && goal.rounds > 0 {
                break;
            }
            self.renew_paths();
            for _ in 0..TUNING.flow.sweeps {
                self.shift_flow();
            }
        }
        self.length = prices;
    }

    /// The same rounds with a price on every hop, and gentle enough for flow to answer to it.
    pub fn straighten(mut self, rounds: usize) {
        self.restore_prices();
        if self.measure_distances(TUNING.flow.detour) == 0.0 || self.demands.is_empty() {
            return;
        }
        self.renew_paths();
        for _ in 0..rounds {
            self.update_prices(2.0 * self.mean_price / self.congestion());
            self.measure_distances(TUNING.flow.detour);
            self.renew_paths();
            self.shift_flow();
        }
        self.keep_prices();
    }

    fn keep_prices(&mut self) {
        let priced = self.arcs.iter().filter(|&&arc| self.length[arc] > 0.0);
        self.flow.prices = priced.map(|&arc| (arc as u16, self.length[arc])).collect();
    }

    fn restore_prices(&mut self) {
        for &(arc, price) in &self.flow.prices {
            self.length[usize::from(arc)] = price;
        }
        let total: f64 = self.arcs.iter().map(|&arc| self.capacity(arc) * self.length[arc]).sum();
        let all: f64 = self.arcs.iter().map(|&arc| self.capacity(arc)).sum();
        for &arc in &self.arcs {
            self.length[arc] = if total > 0.0 { self.length[arc] / total } else { 1.0 / all };
        }
        self.mean_price = self.arcs.iter().map(|&arc| self.capacity(arc) * self.length[arc] * self.length[arc]).sum();
    }

    fn congestion(&self) -> f64 {
        self.arcs.iter().map(|&arc| self.load[arc] / self.capacity(arc)).fold(0.0, f64::max)
    }

    /// Moves the prices by the loads, and sets the pressures that flow then answers to.
    fn update_prices(&mut self, stiffness: f64) {
        self.press(stiffness);
        for &arc in &self.arcs {
            self.length[arc] = self.pressure[arc].max(0.0);
            self.slope[arc] = stiffness / self.capacity(arc);
        }
        let mean: f64 = self.arcs.iter().map(|&arc| self.capacity(arc) * self.length[arc] * self.length[arc]).sum();
        self.mean_price = self.mean_price + 0.3 * (mean - self.mean_price);
        self.press(stiffness);
    }

    /// Sets each pressure from price and load, at the level where the lengths sum to 1.
    fn press(&mut self, stiffness: f64) {
        for &arc in &self.arcs {
            self.pressure[arc] = self.length[arc] + stiffness * self.load[arc] / self.capacity(arc);
        }
        // Michelot's projection: the level only rises, and is exact once no arc drops out.
        let mut level = f64::NEG_INFINITY;
        loop {
            let (mut sum, mut weight) = (0.0, 0.0);
            for &arc in self.arcs.iter().filter(|&&arc| self.pressure[arc] > level) {
                sum += self.capacity(arc) * self.pressure[arc];
                weight += self.capacity(arc);
            }
            self.work += 2 * self.arcs.len() as u64;
            let next = (sum - 1.0) / weight;
            if next <= level || !next.is_finite() {
                break;
            }
            level = next;
        }
        for &arc in &self.arcs {
            self.pressure[arc] -= level;
        }
    }

    /// Finds all distances with `hop` added to each arc, and returns the upper limit that they prove.
    fn measure_distances(&mut self, hop: f64) -> f64 {
        let n = self.instance.nodes;
        self.distance.fill(f64::INFINITY);
        let mut supply = 0.0;
        for &arc in &self.arcs {
            self.distance[arc] = self.length[arc] + hop * self.mean_price;
            supply += self.capacity(arc) * self.distance[arc];
        }
        (0..n).for_each(|node| self.distance[node * n + node] = 0.0);
        metric::close(&mut self.distance, n);
        self.work += (n * n * (n + 12) / 3) as u64;
        self.hop = hop * self.mean_price;
        match self.demands.iter().map(|&pair| self.instance.traffic[pair] * self.distance[pair]).sum::<f64>() {
            0.0 => f64::INFINITY,
            need => supply / need,
        }
    }

    /// Drops empty paths, gives each demand a shortest one, and recounts the loads.
    fn renew_paths(&mut self) {
        let mut new = std::mem::take(&mut self.spare);
        new.list.clear();
        new.arcs.clear();
        self.split.clear();
        let mut first_hops = std::mem::take(&mut self.first_hops);
        first_hops.fill(None);
        self.arcs.iter().for_each(|&arc| self.load[arc] = 0.0);
        let old = &self.flow.paths;
        let mut next = 0;
        for &pair in &self.demands {
            let (first, mut shortest, mut missing) = (new.list.len(), f64::INFINITY, self.instance.traffic[pair]);
            while let Some(path) = old.list.get(next).filter(|path| usize::from(path.pair) <= pair) {
                next += 1;
                if usize::from(path.pair) < pair || path.amount <= 0.0 {
                    continue;
                }
                let (arcs, mut length) = (old.arcs_of(path), 0.0);
                for &arc in arcs {
                    length += self.length[usize::from(arc)] + self.hop;
                    self.load[usize::from(arc)] += path.amount;
                    new.arcs.push(arc);
                }
                (shortest, missing) = (shortest.min(length), missing - path.amount);
                new.close(pair, path.amount, arcs.len());
            }
            let lost = missing > HAIR * self.instance.traffic[pair];
            if lost || shortest > self.distance[pair] * (1.0 + HAIR) + 4.0 * TUNING.flow.hop * self.mean_price {
                new.push(pair, if lost { missing } else { 0.0 }, self.shortest_path(pair, &mut first_hops));
                if lost {
                    let arcs = new.arcs_of(&new.list[new.list.len() - 1]);
                    arcs.iter().for_each(|&arc| self.load[usize::from(arc)] += missing);
                }
                self.work += 150;
            }
            if new.list.len() > first + 1 {
                self.split.push((first, new.list.len()));
            }
        }
        self.work += 25 * new.list.len() as u64 + 6 * new.arcs.len() as u64;
        self.spare = std::mem::replace(&mut self.flow.paths, new);
        self.first_hops = first_hops;
    }

    fn first_hop(&self, at: usize, target: usize) -> u16 {
        let n = self.instance.nodes;
        let (mut best, mut least) = (0, f64::INFINITY);
        for &arc in &self.arcs[self.first_arc[at]..self.first_arc[at + 1]] {
            let rest = self.length[arc] + self.distance[(arc - at * n) * n + target];
            if rest < least {
                (best, least) = (arc, rest);
            }
        }
        best as u16
    }

    fn shortest_path(&self, pair: usize, first_hops: &mut [Option<u16>]) -> impl Iterator<Item = u16> {
        let n = self.instance.nodes;
        let (mut at, target) = (pair / n, pair % n);
        let step = move || {
            if at == target {
                return None;
            }
            let arc = *first_hops[at * n + target].get_or_insert_with(|| self.first_hop(at, target));
            at = usize::from(arc) - at * n;
            Some(arc)
        };
        std::iter::from_fn(step).take(n)
    }

    /// One Newton step for each demand, from each of its paths to its shortest.
    fn shift_flow(&mut self) {
        let (paths, hop) =
            (&mut self.flow.paths, if self.hop > 2.0 * TUNING.flow.hop * self.mean_price { self.hop } else { 0.0 });
        for &(first, end) in &self.split {
            let length = |pressure: &[f64], arcs: &[u16]| {
                arcs.iter().map(|&arc| pressure[usize::from(arc)].max(0.0) + hop).sum::<f64>()
            };
            let (mut best, mut least) = (first, f64::INFINITY);
            for index in first..end {
                let candidate = length(&self.pressure, paths.arcs_of(&paths.list[index]));
                if candidate < least {
                    (best, least) = (index, candidate);
                }
            }
            for index in (first..end).filter(|&index| index != best) {
                let (from, to) = (paths.arcs_of(&paths.list[index]), paths.arcs_of(&paths.list[best]));
                let excess = length(&self.pressure, from) - length(&self.pressure, to);
                if excess <= 0.0 || paths.list[index].amount == 0.0 {
                    continue;
                }
                let easing = from.iter().filter(|&&arc| self.pressure[usize::from(arc)] > 0.0 && !to.contains(&arc));
                let filling = to.iter().filter(|arc| !from.contains(arc));
                let curvature: f64 = easing.chain(filling).map(|&arc| self.slope[usize::from(arc)]).sum();
                let amount = paths.list[index].amount.min(excess / curvature);
                for (arcs, change) in [(from, -amount), (to, amount)] {
                    for &arc in arcs {
                        let arc = usize::from(arc);
                        self.load[arc] += change;
                        self.pressure[arc] += change * self.slope[arc];
                    }
                }
                paths.list[index].amount -= amount;
                paths.list[best].amount += amount;
            }
            self.work += 45 * (end - first) as u64;
        }
    }
}
