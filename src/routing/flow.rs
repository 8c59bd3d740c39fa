//! Maximum concurrent flow by the method of multipliers, over paths.
//!
//! Each arc has the length `max(0, price + stiffness · (utilisation - level))`, where the level makes
//! the lengths, weighted by capacity, sum to 1. Flow shifts from longer paths to shorter ones,
//! and then the lengths become the prices. At every step the flow proves a lower limit on α and the
//! lengths an upper one. A `Flow` keeps its paths and prices, so it restarts warm after a change.

use super::{Instance, metric};
use crate::clock::Deadline;

/// Passes over the split demands between two searches for new paths.
const SWEEPS: usize = 2;
/// Stiffness relative to the mean price.
const MOST_STIFFNESS: f64 = 100.0;
/// Every arc is at least this long, relative to the mean price, so that paths stay short.
const HOP: f64 = 1e-10;

#[derive(Debug, Clone, Copy)]
pub struct Bracket {
    pub lower: f64,
    pub upper: f64,
}

/// The solver stops at the first of these.
#[derive(Debug, Clone, Copy)]
pub struct Goal {
    /// α is shown to be at least this.
    pub accept: f64,
    /// α is shown to be below this.
    pub reject: f64,
    /// The relative width of the bracket.
    pub gap: f64,
    pub rounds: usize,
    pub deadline: Deadline,
}

impl Goal {
    pub fn within(gap: f64, rounds: usize) -> Self {
        Self { accept: f64::INFINITY, reject: 0.0, gap, rounds, deadline: Deadline::NEVER }
    }
}

#[derive(Clone, Copy)]
struct Path {
    start: u32,
    hops: u16,
    /// The demand that it serves.
    pair: u16,
    amount: f64,
}

/// Paths sorted by demand, with their arcs in one array.
#[derive(Clone, Default)]
struct Paths {
    list: Vec<Path>,
    arcs: Vec<u16>,
}

impl Paths {
    fn arcs_of(&self, path: &Path) -> &[u16] {
        &self.arcs[path.start as usize..][..usize::from(path.hops)]
    }

    fn push(&mut self, pair: usize, amount: f64, arcs: impl Iterator<Item = u16>) {
        let start = self.arcs.len();
        self.arcs.extend(arcs);
        self.list.push(Path { start: start as u32, hops: (self.arcs.len() - start) as u16, pair: pair as u16, amount });
    }
}

#[derive(Clone, Default)]
pub struct Flow {
    paths: Paths,
    /// Only the arcs with a price, since a search keeps one `Flow` for each failure.
    prices: Vec<(u16, f64)>,
}

pub struct Solved {
    pub alpha: Bracket,
    /// Distances under the lengths that prove `alpha.upper`. Infinite where there is no path.
    pub distance: Vec<f64>,
    /// Roughly the nanoseconds spent, counted so that budgets are reproducible.
    pub work: u64,
}

impl Flow {
    pub fn solve(&mut self, instance: &Instance, goal: Goal) -> Solved {
        Solver::new(self, instance).run(goal)
    }

    /// Each path as its demand, its arcs and its amount at α = 1.
    pub fn paths(&self) -> impl Iterator<Item = (usize, &[u16], f64)> {
        self.paths
            .list
            .iter()
            .filter(|path| path.amount > 0.0)
            .map(|path| (usize::from(path.pair), self.paths.arcs_of(path), path.amount))
    }

    /// The α that these paths prove, from a fresh walk that trusts none of the solver's sums.
    pub fn audit(&self, instance: &Instance) -> f64 {
        let n = instance.nodes;
        let (mut load, mut delivered) = (vec![0.0; n * n], vec![0.0; n * n]);
        for (pair, arcs, amount) in self.paths() {
            let mut at = Some(pair / n);
            for &arc in arcs {
                let arc = usize::from(arc);
                load[arc] += amount;
                at = at.filter(|&at| at == arc / n).map(|_| arc % n);
            }
            if at == Some(pair % n) {
                delivered[pair] += amount;
            }
        }
        let least_ratio = |have: &dyn Fn(usize) -> f64, need: &[f64]| {
            (0..n * n)
                .filter(|&pair| need[pair] > 0.0)
                .map(|pair| have(pair) / need[pair])
                .fold(f64::INFINITY, f64::min)
        };
        match least_ratio(&|pair| delivered[pair], &instance.traffic) {
            share if share == 0.0 || share.is_infinite() => share,
            share => share * least_ratio(&|arc| f64::from(instance.capacity[arc]), &load),
        }
    }
}

struct Solver<'a> {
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
    /// The range of paths of each demand that has more than one.
    split: Vec<(usize, usize)>,
    spare: Paths,
    mean_price: f64,
    /// What `distance` adds to the length of each arc.
    hop: f64,
    work: u64,
}

impl<'a> Solver<'a> {
    fn new(flow: &'a mut Flow, instance: &'a Instance) -> Self {
        let (n, arcs) = (instance.nodes, instance.arcs());
        Self {
            first_arc: (0..=n).map(|node| arcs.partition_point(|&arc| arc < node * n)).collect(),
            demands: (0..n * n).filter(|&pair| instance.traffic[pair] > 0.0).collect(),
            load: vec![0.0; n * n],
            pressure: vec![0.0; n * n],
            slope: vec![0.0; n * n],
            length: vec![0.0; n * n],
            distance: vec![0.0; n * n],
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

    fn run(mut self, goal: Goal) -> Solved {
        self.restore_prices();
        // Lost flow goes back on short paths, and a wide spread of lengths helps the first bound.
        let mut alpha = Bracket { lower: 0.0, upper: self.measure_distances(0.05) };
        let mut proof = self.distance.clone();
        if alpha.upper == 0.0 || self.demands.is_empty() {
            *self.flow = Flow::default();
            return Solved { alpha: Bracket { lower: alpha.upper, ..alpha }, distance: proof, work: self.work };
        }
        self.renew_paths();
        for round in 0.. {
            alpha.lower = 1.0 / self.congestion();
            let settled = alpha.lower >= goal.accept
                || alpha.upper < goal.reject
                || alpha.lower >= alpha.upper * (1.0 - goal.gap);
            if settled || round >= goal.rounds || (round % 4 == 3 && goal.deadline.passed()) {
                break;
            }
            // Near the end, loads differ little and prices must answer more sharply.
            let gap = (1.0 - alpha.lower / alpha.upper).max(1e-9);
            let stiffness = (1.0 + 0.5 / gap.sqrt() + 0.03 * round as f64).min(MOST_STIFFNESS);
            self.update_prices(stiffness * self.mean_price * alpha.upper.min(2.0 * alpha.lower));
            let upper = self.measure_distances(HOP);
            if upper < alpha.upper {
                alpha.upper = upper;
                proof.copy_from_slice(&self.distance);
            }
            self.renew_paths();
            for _ in 0..SWEEPS {
                self.shift_flow();
            }
        }
        let priced = self.arcs.iter().filter(|&&arc| self.length[arc] > 0.0);
        self.flow.prices = priced.map(|&arc| (arc as u16, self.length[arc])).collect();
        Solved { alpha: Bracket { upper: alpha.upper.max(alpha.lower), ..alpha }, distance: proof, work: self.work }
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

    /// Drops empty and broken paths, gives each demand a shortest one, and recounts the loads.
    fn renew_paths(&mut self) {
        let mut new = std::mem::take(&mut self.spare);
        new.list.clear();
        new.arcs.clear();
        self.split.clear();
        let old = &self.flow.paths;
        let mut next = 0;
        for &pair in &self.demands {
            let (first, mut shortest, mut missing) = (new.list.len(), f64::INFINITY, self.instance.traffic[pair]);
            while let Some(path) = old.list.get(next).filter(|path| usize::from(path.pair) <= pair) {
                next += 1;
                let arcs = old.arcs_of(path);
                if usize::from(path.pair) == pair
                    && path.amount > 0.0
                    && arcs.iter().all(|&arc| self.instance.capacity[usize::from(arc)] > 0)
                {
                    shortest = shortest.min(arcs.iter().map(|&arc| self.length[usize::from(arc)] + self.hop).sum());
                    missing -= path.amount;
                    new.push(pair, path.amount, arcs.iter().copied());
                }
            }
            let lost = missing > 1e-9 * self.instance.traffic[pair];
            if lost || shortest > self.distance[pair] * (1.0 + 1e-9) + 4.0 * self.hop {
                new.push(pair, if lost { missing } else { 0.0 }, self.shortest_path(pair));
                self.work += 150;
            }
            if new.list.len() > first + 1 {
                self.split.push((first, new.list.len()));
            }
        }
        self.arcs.iter().for_each(|&arc| self.load[arc] = 0.0);
        for path in &new.list {
            new.arcs_of(path).iter().for_each(|&arc| self.load[usize::from(arc)] += path.amount);
        }
        self.work += 25 * new.list.len() as u64 + 6 * new.arcs.len() as u64;
        self.spare = std::mem::replace(&mut self.flow.paths, new);
    }

    fn shortest_path(&self, pair: usize) -> impl Iterator<Item = u16> {
        let n = self.instance.nodes;
        let (mut at, target) = (pair / n, pair % n);
        let step = move || {
            if at == target {
                return None;
            }
            let (mut best, mut least) = (0, f64::INFINITY);
            for &arc in &self.arcs[self.first_arc[at]..self.first_arc[at + 1]] {
                let rest = self.length[arc] + self.distance[(arc - at * n) * n + target];
                if rest < least {
                    (best, least) = (arc, rest);
                }
            }
            at = best - at * n;
            Some(best as u16)
        };
        std::iter::from_fn(step).take(n)
    }

    /// One Newton step for each demand, from each of its paths to its shortest.
    fn shift_flow(&mut self) {
        let paths = &mut self.flow.paths;
        for &(first, end) in &self.split {
            let length = |pressure: &[f64], arcs: &[u16]| {
                arcs.iter().map(|&arc| pressure[usize::from(arc)].max(0.0)).sum::<f64>()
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::random::Random;
    use crate::routing::exact;

    fn random_instance(random: &mut Random) -> Instance {
        let nodes = 3 + random.below(10);
        let (density, busy) = (0.15 + 0.5 * random.unit(), 0.2 + random.unit());
        let off_diagonal = |pair: usize| pair / nodes != pair % nodes;
        let capacity = (0..nodes * nodes)
            .map(|pair| if off_diagonal(pair) && random.chance(density) { 1 + random.below(4) as u32 } else { 0 })
            .collect();
        let traffic = (0..nodes * nodes)
            .map(|pair| if off_diagonal(pair) && random.chance(busy) { random.exponential().powi(2) } else { 0.0 })
            .collect();
        Instance { nodes, capacity, traffic }
    }

    #[test]
    fn brackets_the_exact_value_tightly_cold_and_warm() {
        let mut random = Random::new(7);
        let mut connected = 0;
        for _ in 0..200 {
            let (mut instance, mut flow) = (random_instance(&mut random), Flow::default());
            for _ in 0..2 {
                let truth = exact::load_factor(&instance, Deadline::NEVER).unwrap();
                let Bracket { lower, upper } = flow.solve(&instance, Goal::within(1e-7, 3000)).alpha;
                assert!(
                    lower <= truth * (1.0 + 1e-7) + 1e-9 && truth <= upper * (1.0 + 1e-7) + 1e-9,
                    "{lower} {truth} {upper}"
                );
                assert!(lower >= upper * (1.0 - 1e-4), "{lower} {upper}");
                if truth > 1e-9 && truth.is_finite() {
                    connected += 1;
                    assert!((flow.audit(&instance) / lower - 1.0).abs() < 1e-8);
                }
                let arc = random.below(instance.capacity.len());
                instance.capacity[arc] /= 2;
            }
        }
        assert!(connected > 150);
    }

    #[test]
    fn the_audit_gives_nothing_for_paths_over_a_lost_arc() {
        let mut instance = Instance { nodes: 2, capacity: vec![0, 3, 0, 0], traffic: vec![0.0, 2.0, 0.0, 0.0] };
        let mut flow = Flow::default();
        flow.solve(&instance, Goal::within(1e-9, 10));
        assert_eq!(flow.audit(&instance), 1.5);
        instance.capacity[1] = 0;
        assert_eq!(flow.audit(&instance), 0.0);
    }
}
