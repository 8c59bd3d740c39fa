//! What OSPF and IS-IS do: each router splits the traffic for a target equally over its lightpaths that lie on a
//! least-weight path there.

use super::metric;
use crate::plan::Lightpath;
use crate::sorting::Sorting;

/// The routers' tables over some lightpaths. Results are by a lightpath's place among those.
pub struct Tables {
    nodes: usize,
    /// Each lightpath's far end and weight.
    links: Vec<(usize, f64)>,
    sizes: Vec<u32>,
    leaving: Vec<Vec<usize>>,
    /// By pair. Sums of weights are whole, so they compare exactly.
    distance: Vec<f64>,
}

impl Tables {
    /// A lightpath with no weight has 1.
    pub fn new(nodes: usize, lightpaths: &[&Lightpath]) -> Self {
        let (mut leaving, mut distance) = (vec![Vec::new(); nodes], vec![f64::INFINITY; nodes * nodes]);
        let links: Vec<_> =
            lightpaths.iter().map(|path| (path.to.index(), path.weight.map_or(1.0, f64::from))).collect();
        for (index, (path, &(to, weight))) in lightpaths.iter().zip(&links).enumerate() {
            let from = path.from.index();
            leaving[from].push(index);
            distance[from * nodes + to] = weight.min(distance[from * nodes + to]);
        }
        distance.iter_mut().step_by(nodes + 1).for_each(|own| *own = 0.0);
        metric::close(&mut distance, nodes);
        Self { sizes: lightpaths.iter().map(|path| path.size).collect(), nodes, links, leaving, distance }
    }

    pub fn distance(&self, from: usize, to: usize) -> f64 {
        self.distance[from * self.nodes + to]
    }

    pub fn next_hops(&self, node: usize, target: usize) -> impl Iterator<Item = usize> {
        let left = self.distance(node, target);
        self.leaving[node].iter().copied().filter(move |&link| {
            let (next, weight) = self.links[link];
            left.is_finite() && weight + self.distance(next, target) == left
        })
    }

    /// The other nodes that reach `target`, in an order in which traffic only moves forwards.
    pub fn towards(&self, target: usize) -> Vec<usize> {
        let mut nodes: Vec<usize> =
            (0..self.nodes).filter(|&node| node != target && self.distance(node, target).is_finite()).collect();
        nodes.sort_falling(|&node| self.distance(node, target));
        nodes
    }

    /// Takes the traffic that each node `held` to `target`. `carry` hears of each lightpath's share, and tells whether it arrives.
    pub fn forward(&self, target: usize, mut held: Vec<f64>, mut carry: impl FnMut(usize, f64) -> bool) {
        let mut hops = Vec::new();
        for node in self.towards(target) {
            if held[node] > 0.0 {
                hops.clear();
                hops.extend(self.next_hops(node, target));
                let share = held[node] / hops.len() as f64;
                for &link in &hops {
                    if carry(link, share) {
                        held[self.links[link].0] += share;
                    }
                }
            }
        }
    }

    fn add_loads(&self, target: usize, held: Vec<f64>, loads: &mut [f64]) {
        self.forward(target, held, |link, share| {
            loads[link] += share;
            true
        });
    }

    /// The share of each lightpath that is filled by the traffic that has a path.
    pub fn loads(&self, traffic: &[f64]) -> Vec<f64> {
        let mut loads = vec![0.0; self.links.len()];
        for target in 0..self.nodes {
            self.add_loads(target, traffic.iter().skip(target).step_by(self.nodes).copied().collect(), &mut loads);
        }
        loads.into_iter().zip(&self.sizes).map(|(load, &size)| load / f64::from(size)).collect()
    }

    /// The share of one demand on each lightpath.
    pub fn shares(&self, source: usize, target: usize) -> Vec<f64> {
        let (mut held, mut shares) = (vec![0.0; self.nodes], vec![0.0; self.links.len()]);
        held[source] = 1.0;
        self.add_loads(target, held, &mut shares);
        shares
    }

    /// Infinite where there is no traffic.
    pub fn load_factor(&self, traffic: &[f64]) -> f64 {
        let is_cut_off =
            traffic.iter().zip(&self.distance).any(|(&amount, distance)| amount > 0.0 && distance.is_infinite());
        if is_cut_off { 0.0 } else { 1.0 / self.loads(traffic).into_iter().fold(0.0, f64::max) }
    }
}

#[cfg(test)]
mod tests {
    use super::Tables;
    use crate::testing::weighted;

    #[test]
    fn shares_are_equal_at_each_hop_and_not_over_whole_paths() {
        // From 0 to 3 through 1, or through 2 on two parallel lightpaths. Its third, and the direct one, weigh too much.
        let design = weighted(&[(0, 1, 1), (0, 2, 2), (1, 3, 2), (2, 3, 1), (2, 3, 1), (2, 3, 2), (0, 3, 4)]);
        let (tables, mut traffic) = (Tables::new(4, &design.iter().collect::<Vec<_>>()), vec![0.0; 16]);
        traffic[3] = 4.0;
        assert_eq!(tables.loads(&traffic), [2.0, 2.0, 2.0, 1.0, 1.0, 0.0, 0.0]);
        assert_eq!(tables.shares(2, 3), [0.0, 0.0, 0.0, 0.5, 0.5, 0.0, 0.0]);
        assert_eq!(tables.load_factor(&traffic), 0.5);
        traffic[12] = 0.1;
        assert_eq!(tables.load_factor(&traffic), 0.0);
    }
}
