//! Equal shares over all fewest-hop paths, with parallel lightpaths counted as different paths.

use super::Instance;

const UNREACHED: u16 = u16::MAX / 4;

/// The routed traffic, kept in a form that prices one more lightpath without routing again.
#[derive(Clone, Default)]
pub struct Routed {
    nodes: usize,
    /// The next two are by pair.
    hops: Vec<u16>,
    path_counts: Vec<f64>,
    /// The arcs that exist, with the number of lightpaths on each.
    pub arcs: Vec<(u16, f64)>,
    /// The load on each single lightpath of each of `arcs`.
    pub loads: Vec<f64>,
    /// For each source in turn, the arcs on its shortest paths, nearest first.
    steps: Vec<Step>,
    first_step: Vec<usize>,
    pub unreachable: f64,
}

#[derive(Clone, Copy)]
struct Step {
    tail: u8,
    head: u8,
    arc: u16,
}

/// Buffers for [`Routed::with_lightpath`].
#[derive(Default)]
pub struct Trial {
    /// As [`Routed::loads`], with the new lightpath last.
    pub loads: Vec<f64>,
    pub unreachable: f64,
    change: Vec<f64>,
    onward: Vec<f64>,
    targets: Vec<usize>,
}

impl Routed {
    pub fn new(instance: &Instance) -> Self {
        let mut routed = Self::default();
        routed.route(instance.nodes, &instance.capacity, &instance.traffic);
        routed
    }

    pub fn route(&mut self, n: usize, capacity: &[u32], traffic: &[f64]) {
        self.nodes = n;
        self.arcs.clear();
        self.arcs
            .extend((0..n * n).filter(|&pair| capacity[pair] > 0).map(|pair| (pair as u16, f64::from(capacity[pair]))));
        let first_arc: Vec<usize> =
            (0..=n).map(|node| self.arcs.partition_point(|&(pair, _)| usize::from(pair) < node * n)).collect();
        refill(&mut self.hops, n * n, UNREACHED);
        refill(&mut self.path_counts, n * n, 0.0);
        refill(&mut self.first_step, 1, 0);
        self.steps.clear();
        let mut queue = Vec::with_capacity(n);
        for source in 0..n {
            let (hops, counts) = (&mut self.hops[source * n..][..n], &mut self.path_counts[source * n..][..n]);
            (hops[source], counts[source]) = (0, 1.0);
            refill(&mut queue, 1, source);
            let mut done = 0;
            while let Some(&tail) = queue.get(done) {
                done += 1;
                // Once all nodes are found, the farthest lead nowhere new.
                if queue.len() == n && hops[tail] == hops[queue[n - 1]] {
                    break;
                }
                for arc in first_arc[tail]..first_arc[tail + 1] {
                    let (pair, lightpaths) = self.arcs[arc];
                    let head = usize::from(pair) - tail * n;
                    if hops[head] == UNREACHED {
                        hops[head] = hops[tail] + 1;
                        queue.push(head);
                    }
                    if hops[head] == hops[tail] + 1 {
                        counts[head] += counts[tail] * lightpaths;
                        self.steps.push(Step { tail: tail as u8, head: head as u8, arc: arc as u16 });
                    }
                }
            }
            self.first_step.push(self.steps.len());
        }

        let mut loads = std::mem::take(&mut self.loads);
        refill(&mut loads, self.arcs.len(), 0.0);
        self.unreachable = 0.0;
        let mut per_path = vec![0.0; n];
        for source in 0..n {
            for (target, share) in per_path.iter_mut().enumerate() {
                let (amount, count) = (traffic[source * n + target], self.path_counts[source * n + target]);
                *share = if count > 0.0 { amount / count } else { 0.0 };
                self.unreachable += if count > 0.0 { 0.0 } else { amount };
            }
            self.spread(source, &mut per_path, &mut loads);
        }
        self.loads = loads;
    }

    /// Adds the loads of `per_path[t]` on every shortest path from `source` to each t.
    fn spread(&self, source: usize, per_path: &mut [f64], loads: &mut [f64]) {
        let counts = &self.path_counts[source * self.nodes..];
        for step in self.steps[self.first_step[source]..self.first_step[source + 1]].iter().rev() {
            let (tail, arc, beyond) = (usize::from(step.tail), usize::from(step.arc), per_path[usize::from(step.head)]);
            loads[arc] += counts[tail] * beyond;
            per_path[tail] += self.arcs[arc].1 * beyond;
        }
    }

    /// The loads if one more lightpath ran from `from` to `to`.
    ///
    /// Traffic that moves onto it reaches `from`, and leaves `to`, over shortest paths that exist
    /// already, so the change is spread over the known steps of the few sources that gain.
    pub fn with_lightpath(&self, from: usize, to: usize, traffic: &[f64], trial: &mut Trial) {
        let n = self.nodes;
        let (hops, counts) = (&self.hops, &self.path_counts);
        trial.loads.clone_from(&self.loads);
        trial.unreachable = self.unreachable;
        trial.targets.clear();
        trial.targets.extend((0..n).filter(|&target| hops[to * n + target] < hops[from * n + target]));
        refill(&mut trial.onward, n, 0.0);
        let mut carried = 0.0;
        for source in (0..n).filter(|&source| hops[source * n + from] < hops[source * n + to]) {
            refill(&mut trial.change, n, 0.0);
            let mut moved = 0.0;
            for &target in &trial.targets {
                let pair = source * n + target;
                let through = hops[source * n + from] + 1 + hops[to * n + target];
                if through > hops[pair] || traffic[pair] == 0.0 {
                    continue;
                }
                let new_paths = counts[source * n + from] * counts[to * n + target];
                let amount = if through < hops[pair] {
                    traffic[pair]
                } else {
                    traffic[pair] * new_paths / (new_paths + counts[pair])
                };
                if hops[pair] == UNREACHED {
                    trial.unreachable -= amount;
                } else {
                    trial.change[target] -= amount / counts[pair];
                }
                trial.onward[target] += amount / counts[to * n + target];
                moved += amount;
            }
            if moved > 0.0 {
                trial.change[from] += moved / counts[source * n + from];
                self.spread(source, &mut trial.change, &mut trial.loads);
                carried += moved;
            }
        }
        self.spread(to, &mut trial.onward, &mut trial.loads);
        trial.loads.push(carried);
    }

    /// The load on one lightpath of a pair, or 0 if there is none.
    pub fn load_on(&self, pair: usize) -> f64 {
        self.arcs.binary_search_by_key(&pair, |&(arc, _)| usize::from(arc)).map_or(0.0, |arc| self.loads[arc])
    }

    /// The share of the demand from `source` to `target` on each arc that it uses.
    pub fn shares(&self, source: usize, target: usize) -> Vec<(usize, f64)> {
        let (mut per_path, mut loads) = (vec![0.0; self.nodes], vec![0.0; self.arcs.len()]);
        per_path[target] = 1.0 / self.path_counts[source * self.nodes + target].max(1.0);
        self.spread(source, &mut per_path, &mut loads);
        self.arcs
            .iter()
            .zip(loads)
            .filter(|(_, load)| *load > 0.0)
            .map(|(&(pair, count), load)| (usize::from(pair), count * load))
            .collect()
    }

    pub fn load_factor(&self) -> f64 {
        if self.unreachable > 0.0 { 0.0 } else { 1.0 / self.loads.iter().copied().fold(0.0, f64::max) }
    }
}

fn refill<T: Clone>(items: &mut Vec<T>, length: usize, value: T) {
    items.clear();
    items.resize(length, value);
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::random::Random;

    #[test]
    fn shares_are_equal_over_whole_paths_and_not_at_each_hop() {
        // From 0 to 3: one path through 1, and two through 2 on parallel lightpaths.
        let mut instance = Instance { nodes: 4, capacity: vec![0; 16], traffic: vec![0.0; 16] };
        (instance.capacity[1], instance.capacity[2], instance.capacity[7], instance.capacity[11]) = (1, 1, 1, 2);
        instance.traffic[3] = 3.0;
        let routed = Routed::new(&instance);
        assert_eq!([1, 2, 7, 11].map(|pair| routed.load_on(pair)), [1.0, 2.0, 1.0, 1.0]);
        assert_eq!(routed.load_factor(), 0.5);
    }

    #[test]
    fn pricing_one_more_lightpath_agrees_with_routing_afresh() {
        let (mut random, mut trial) = (Random::new(3), Trial::default());
        for _ in 0..300 {
            let n = 3 + random.below(7);
            let pairs = || (0..n * n).map(|pair| pair / n != pair % n);
            let capacity =
                pairs().map(|real| if real && random.chance(0.3) { 1 + random.below(2) as u32 } else { 0 }).collect();
            let traffic = pairs().map(|real| if real { random.unit() } else { 0.0 }).collect();
            let mut instance = Instance { nodes: n, capacity, traffic };
            let from = random.below(n);
            let to = (from + 1 + random.below(n - 1)) % n;
            let before = Routed::new(&instance);
            before.with_lightpath(from, to, &instance.traffic, &mut trial);
            instance.capacity[from * n + to] += 1;
            let after = Routed::new(&instance);
            let arcs = before.arcs.iter().map(|&(pair, _)| usize::from(pair)).chain([from * n + to]);
            for (pair, load) in arcs.zip(&trial.loads) {
                assert!((after.load_on(pair) - load).abs() < 1e-9);
            }
            assert!((after.unreachable - trial.unreachable).abs() < 1e-9);
        }
    }
}
