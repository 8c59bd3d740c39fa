//! Maximum concurrent flow by the method of multipliers, over paths.
//!
//! Each arc has the length `max(0, price + stiffness · (utilisation - level))`, where the level makes
//! the lengths, weighted by capacity, sum to 1. Flow shifts from longer paths to shorter ones,
//! and then the lengths become the prices. At every step the flow proves a lower limit on α and the
//! lengths an upper one. A `Flow` keeps its paths and prices, so it restarts warm after a change.

mod paths;
mod solver;

use super::Instance;
use crate::clock::Deadline;
use paths::Paths;
use solver::Solver;
pub use solver::easing::Easing;

#[derive(Debug, Clone, Copy)]
pub struct Bracket {
    pub lower: f64,
    pub upper: f64,
}

impl Bracket {
    pub fn exactly(alpha: f64) -> Self {
        Self { lower: alpha, upper: alpha }
    }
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

    /// Makes the arcs overflow as little as it can at α = 1, and returns their loads in the order of their pairs.
    pub fn ease(&mut self, instance: &Instance, easing: &Easing, work: &mut u64) -> Option<Vec<f64>> {
        Solver::new(self, instance).ease(easing, work)
    }

    /// Takes traffic off detours that gain nothing, so that the loads are worth showing.
    pub fn straighten(&mut self, instance: &Instance, rounds: usize) {
        Solver::new(self, instance).straighten(rounds);
    }

    /// Each path as its demand, its arcs and its amount at α = 1.
    pub fn paths(&self) -> impl Iterator<Item = (usize, &[u16], f64)> {
        self.paths
            .list
            .iter()
            .filter(|path| path.amount > 0.0)
            .map(|path| (usize::from(path.pair), self.paths.arcs_of(path), path.amount))
    }

    /// The loads by pair, and the least share of a demand that arrives, from a walk that trusts none of the solver's sums.
    pub(super) fn walk(&self, instance: &Instance) -> (Vec<f64>, f64) {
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
        (load, least_ratio(|pair| delivered[pair], &instance.traffic))
    }

    /// The α that these paths prove.
    pub fn audit(&self, instance: &Instance) -> f64 {
        match self.walk(instance) {
            (_, share) if share == 0.0 || share.is_infinite() => share,
            (load, share) => share * least_ratio(|arc| f64::from(instance.capacity[arc]), &load),
        }
    }

    /// By pair, when all of the traffic arrives. `None` if some has no path.
    pub fn loads(&self, instance: &Instance) -> Option<Vec<f64>> {
        let (load, share) = self.walk(instance);
        (share > 0.0).then(|| load.into_iter().map(|load| load / share).collect())
    }
}

pub(super) fn least_ratio(have: impl Fn(usize) -> f64, need: &[f64]) -> f64 {
    let needed = need.iter().enumerate().filter(|(_, need)| **need > 0.0);
    needed.map(|(pair, need)| have(pair) / need).fold(f64::INFINITY, f64::min)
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
                let truth = exact::load_factor(&instance).unwrap();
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
    fn a_modest_goal_on_a_large_network_is_met_soon_and_truly() {
        let mut random = Random::new(11);
        for _ in 0..10 {
            let nodes = 30;
            let is_arc = |pair: usize| pair % nodes == (pair / nodes + 1) % nodes;
            let off_diagonal = |pair: usize| pair / nodes != pair % nodes;
            let pairs = || 0..nodes * nodes;
            let capacity =
                pairs().map(|pair| u32::from(is_arc(pair) || (off_diagonal(pair) && random.chance(0.15)))).collect();
            let traffic = pairs().map(|pair| if off_diagonal(pair) { random.unit() } else { 0.0 }).collect();
            let instance = Instance { nodes, capacity, traffic };
            let truth = Flow::default().solve(&instance, Goal::within(1e-6, 3000)).alpha;
            let (accept, mut flow) = (0.7 * truth.lower, Flow::default());
            let found = flow.solve(&instance, Goal { accept, ..Goal::within(0.0, 0) }).alpha;
            assert!(
                accept <= found.lower && found.lower <= truth.upper && truth.lower <= found.upper,
                "{found:?} {truth:?}"
            );
            assert!((flow.audit(&instance) / found.lower - 1.0).abs() < 1e-8);
        }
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
