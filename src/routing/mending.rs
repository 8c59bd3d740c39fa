//! Lower limits on α after a failure, from one flow of the intact network. Only the paths that no longer fit are
//! routed again, over the room that the others leave.

use super::Instance;
use super::detours::Detours;
use super::flow::{Flow, Goal, least_ratio};
use crate::clock::Deadline;
use crate::tuning::TUNING;

/// Capacities are whole, so the room that is left is counted in this many parts of a lightpath.
const PARTS: f64 = 1024.0;

pub struct Mender<'f> {
    /// Each as its demand, its arcs and its amount.
    paths: Vec<(usize, &'f [u16], f64)>,
    /// These two are by pair. The loads deliver all of the traffic.
    paths_over: Vec<Vec<u32>>,
    loads: Vec<f64>,
    detours: Detours,
    work: u64,
}

impl<'f> Mender<'f> {
    /// Spreads `flow` over the intact network, so that it leaves room at `alpha`. `None` if some demand has no path.
    pub fn new(flow: &'f mut Flow, intact: &Instance, alpha: f64, deadline: Deadline) -> Option<Self> {
        let ease = |(fullness, rounds): (f64, usize)| {
            flow.solve(intact, Goal { accept: alpha / fullness, deadline, ..Goal::within(0.0, rounds) }).work
        };
        let work: u64 = TUNING.flow.easing.map(ease).iter().sum();
        let (loads, share) = Some(flow.walk(intact)).filter(|&(_, share)| share > 0.0 && share.is_finite())?;
        let loads: Vec<f64> = loads.into_iter().map(|load| load / share).collect();
        let paths: Vec<_> = flow.paths().map(|(pair, arcs, amount)| (pair, arcs, amount / share)).collect();
        let mut paths_over = vec![Vec::new(); loads.len()];
        for (number, (_, arcs, _)) in (0..).zip(&paths) {
            arcs.iter().for_each(|&arc| paths_over[usize::from(arc)].push(number));
        }
        Some(Self {
            detours: Detours::new(intact, &loads),
            work: work + 100 * paths.len() as u64,
            paths,
            paths_over,
            loads,
        })
    }

    /// Roughly the nanoseconds spent, counted so that budgets are reproducible.
    pub fn work(&self) -> u64 {
        self.work + self.detours.work
    }

    /// Whether a quick look shows that what is left of the arcs in `instance` carries `alpha`.
    pub fn surely_carries(&mut self, instance: &Instance, alpha: f64) -> bool {
        self.detours.carry(instance, alpha)
    }

    /// The load at `alpha` that no longer fits where it is.
    pub fn excess(&self, instance: &Instance, alpha: f64) -> f64 {
        self.loads.iter().zip(&instance.capacity).map(|(load, &count)| (alpha * load - f64::from(count)).max(0.0)).sum()
    }

    /// An α that what is left of the arcs in `instance` is shown to carry. It tries for `alpha`, and gives no more.
    pub fn prove(&mut self, instance: &Instance, alpha: f64, deadline: Deadline) -> f64 {
        if self.surely_carries(instance, alpha) {
            return alpha;
        }
        let capacity = |arc: usize| f64::from(instance.capacity[arc]);
        let strained: Vec<usize> =
            (0..self.loads.len()).filter(|&arc| alpha * self.loads[arc] > capacity(arc)).collect();
        let (mut loads, mut traffic) = (self.loads.clone(), vec![0.0; self.loads.len()]);
        let mut is_moved = vec![false; self.paths.len()];
        for number in strained.iter().flat_map(|&arc| &self.paths_over[arc]).map(|&number| number as usize) {
            if !std::mem::replace(&mut is_moved[number], true) {
                let (pair, arcs, amount) = self.paths[number];
                arcs.iter().for_each(|&arc| loads[usize::from(arc)] -= amount);
                traffic[pair] += if instance.traffic[pair] > 0.0 { amount } else { 0.0 };
                self.work += 40;
            }
        }
        // Round-off must not be left on an arc that is gone.
        strained.iter().for_each(|&arc| loads[arc] = 0.0);
        let rooms = loads.iter().enumerate().map(|(arc, load)| (PARTS * (capacity(arc) - alpha * load)) as u32);
        let (rest, mut flow) =
            (Instance { nodes: instance.nodes, capacity: rooms.collect(), traffic }, Flow::default());
        self.work += flow.solve(&rest, Goal { accept: PARTS * alpha, deadline, ..Goal::within(0.0, 0) }).work;
        self.work += 10 * loads.len() as u64;
        let Some(moved) = flow.loads(&rest) else { return 0.0 };
        loads.iter_mut().zip(moved).for_each(|(load, moved)| *load += moved);
        least_ratio(capacity, &loads).min(alpha)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::random::Random;
    use crate::routing::exact;

    #[test]
    fn it_never_proves_more_than_is_carried_and_mostly_proves_half() {
        let (mut random, mut halves, mut tried) = (Random::new(4), 0, 0);
        for _ in 0..100 {
            let (nodes, mut flow) = (4 + random.below(6), Flow::default());
            let pairs = || (0..nodes * nodes).map(|pair| pair / nodes != pair % nodes);
            let capacity = pairs().map(|is_real| if is_real { random.below(4) as u32 } else { 0 }).collect();
            let traffic = pairs().map(|is_real| if is_real { random.unit() } else { 0.0 }).collect();
            let mut instance = Instance { nodes, capacity, traffic };
            let before = exact::load_factor(&instance).unwrap();
            let Some(mut mender) = Mender::new(&mut flow, &instance, before, Deadline::NEVER) else { continue };
            (0..3).for_each(|_| instance.capacity[random.below(nodes * nodes)] /= 3);
            if random.chance(0.5) {
                for pair in (0..nodes).flat_map(|other| [other, other * nodes]) {
                    (instance.capacity[pair], instance.traffic[pair]) = (0, 0.0);
                }
            }
            let truth = exact::load_factor(&instance).unwrap();
            let [high, half] = [before, 0.5 * truth].map(|alpha| mender.prove(&instance, alpha, Deadline::NEVER));
            assert!(high <= truth * (1.0 + 1e-7) + 1e-9, "{high} {truth}");
            (halves, tried) = (halves + usize::from(half == 0.5 * truth), tried + 1);
        }
        assert!(tried > 80 && halves > 70, "{halves} {tried}");
    }
}
