//! The checked network: topology, equipment, traffic and failures. It knows nothing of plans.

mod check;
pub mod failures;
pub mod routes;
pub mod scenario;
pub mod state;
pub mod traffic;

pub use check::{MAX_FIBERS, MAX_NODES, MAX_WAVELENGTHS};
use failures::Failure;
use petgraph::unionfind::UnionFind;

/// The length of a fiber whose scenario gives none: the paper's.
pub const DEFAULT_KM: f64 = 80.0;

#[derive(Debug, Clone)]
pub struct Span {
    pub a: usize,
    pub b: usize,
    pub km: Option<f64>,
    pub wavelengths: usize,
}

/// Fiber `f` is the two links `2f` (from `a`) and `2f + 1` (from `b`).
/// An ordered pair of nodes is the index `from * n + to`.
#[derive(Debug, Clone)]
pub struct Network {
    pub names: Vec<String>,
    pub fibers: Vec<Span>,
    /// W, which single fibers may override in either direction.
    pub wavelengths: usize,
    /// Per wavelength; `None` is unlimited.
    pub transceivers: Vec<Option<u32>>,
    /// By pair, without the unprotectable demands.
    pub traffic: Vec<f64>,
    pub unprotectable: Vec<(usize, usize)>,
    /// Each fiber in order, then the risk groups, then the nodes if they may fail.
    pub failures: Vec<Failure>,
    pub failures_of_fiber: Vec<Vec<usize>>,
    /// For each node, the links with a wavelength that leave it, and where they lead.
    pub exits: Vec<Vec<(usize, usize)>>,
}

impl Span {
    pub fn length(&self) -> f64 {
        self.km.unwrap_or(DEFAULT_KM)
    }
}

impl Network {
    pub fn node_count(&self) -> usize {
        self.names.len()
    }

    pub fn link_count(&self) -> usize {
        2 * self.fibers.len()
    }

    /// The number of distinct wavelengths in use anywhere.
    pub fn spectrum(&self) -> usize {
        self.fibers.iter().map(|fiber| fiber.wavelengths).max().unwrap_or(0)
    }

    pub fn link_ends(&self, link: usize) -> (usize, usize) {
        let Span { a, b, .. } = self.fibers[link / 2];
        if link.is_multiple_of(2) { (a, b) } else { (b, a) }
    }

    /// The links of a walk over `fibers` that starts at `from`.
    pub fn links_along(&self, from: usize, fibers: &[usize]) -> Vec<usize> {
        let mut at = from;
        let step = |&fiber: &usize| {
            let link = 2 * fiber + usize::from(self.fibers[fiber].a != at);
            at = self.link_ends(link).1;
            link
        };
        fibers.iter().map(step).collect()
    }

    pub fn fiber_name(&self, fiber: usize) -> String {
        let Span { a, b, .. } = self.fibers[fiber];
        format!("{}–{}", self.names[a], self.names[b])
    }

    pub fn node_named(&self, name: &str) -> Option<usize> {
        self.names.iter().position(|known| known == name)
    }

    pub fn has_traffic(&self) -> bool {
        self.traffic.iter().any(|&amount| amount > 0.0)
    }

    /// Ordered pairs of distinct nodes that both have transceivers.
    pub fn equipped_pairs(&self) -> impl Iterator<Item = (usize, usize)> + '_ {
        let equipped = move || (0..self.node_count()).filter(|&node| self.transceivers[node] != Some(0));
        equipped().flat_map(move |from| equipped().filter(move |&to| to != from).map(move |to| (from, to)))
    }

    /// A label for each node, equal where lit fibers outside `cut` connect them.
    pub fn components(&self, cut: &[usize]) -> Vec<usize> {
        let mut sets = UnionFind::new(self.node_count());
        for (index, fiber) in self.fibers.iter().enumerate() {
            if fiber.wavelengths > 0 && !cut.contains(&index) {
                sets.union(fiber.a, fiber.b);
            }
        }
        sets.into_labeling()
    }

    /// Fewest lit fibers between each pair; infinite where there is no route.
    pub fn hop_distances(&self) -> Vec<f64> {
        let n = self.node_count();
        let mut hops = vec![f64::INFINITY; n * n];
        for (source, row) in hops.chunks_mut(n).enumerate() {
            row[source] = 0.0;
            let mut queue = std::collections::VecDeque::from([source]);
            while let Some(node) = queue.pop_front() {
                for &(_, next) in &self.exits[node] {
                    if row[next].is_infinite() {
                        row[next] = row[node] + 1.0;
                        queue.push_back(next);
                    }
                }
            }
        }
        hops
    }

    pub fn isolated_nodes(&self) -> Vec<usize> {
        (0..self.node_count()).filter(|&node| self.exits[node].is_empty()).collect()
    }

    /// The failures that separate two living nodes which are otherwise connected.
    #[cfg(any(test, target_arch = "wasm32"))]
    pub fn splitting_failures(&self) -> impl Iterator<Item = &Failure> {
        let parts = |cut: &[usize], without: Option<usize>| {
            let labels = self.components(cut).into_iter().enumerate().filter(|&(node, _)| Some(node) != without);
            labels.map(|(_, label)| label).collect::<std::collections::BTreeSet<_>>().len()
        };
        self.failures.iter().filter(move |failure| parts(&failure.fibers, failure.node) > parts(&[], failure.node))
    }

    /// Lit fibers whose loss splits their component.
    pub fn bridges(&self) -> Vec<usize> {
        let lit: Vec<usize> = (0..self.fibers.len()).filter(|&fiber| self.fibers[fiber].wavelengths > 0).collect();
        let ends: Vec<(usize, usize)> = lit.iter().map(|&fiber| (self.fibers[fiber].a, self.fibers[fiber].b)).collect();
        bridges(self.node_count(), &ends).into_iter().map(|index| lit[index]).collect()
    }
}

/// The edges whose loss splits their component. One of a parallel group never does.
pub fn bridges(nodes: usize, edges: &[(usize, usize)]) -> Vec<usize> {
    let splits = |&cut: &usize| {
        let mut sets = UnionFind::new(nodes);
        for &(a, b) in edges[..cut].iter().chain(&edges[cut + 1..]) {
            sets.union(a, b);
        }
        !sets.equiv(edges[cut].0, edges[cut].1)
    };
    (0..edges.len()).filter(splits).collect()
}
