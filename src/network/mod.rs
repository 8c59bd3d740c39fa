//! The checked network: topology, equipment, traffic and failures. It knows nothing of plans.

pub mod builder;
mod check;
pub mod equipment;
pub mod failures;
pub mod ids;
pub mod route_pairs;
pub mod routes;
pub mod scenario;
pub mod state;
pub mod traffic;

pub use check::{MAX_FIBERS, MAX_NODES, MAX_WAVELENGTHS};
use equipment::Equipment;
use failures::Failure;
pub use ids::{FiberId, LinkId, NodeId, Wavelength};
use petgraph::unionfind::UnionFind;
use typed_index_collections::TiVec;

/// The length of a fiber whose scenario gives none: the paper's.
pub const DEFAULT_KM: f64 = 80.0;

#[derive(Debug, Clone)]
pub struct Span {
    pub a: NodeId,
    pub b: NodeId,
    pub km: Option<f64>,
    pub wavelengths: usize,
    /// The first and the last of each run of slots that is in use already.
    pub taken: Vec<(usize, usize)>,
}

#[derive(Debug, Clone)]
pub struct Network {
    pub names: TiVec<NodeId, String>,
    pub fibers: TiVec<FiberId, Span>,
    /// W, which single fibers may override in either direction.
    pub wavelengths: usize,
    /// Per wavelength; `None` is unlimited.
    pub transceivers: TiVec<NodeId, Option<u32>>,
    pub equipment: Equipment,
    /// By pair, without the unprotectable demands.
    pub traffic: Vec<f64>,
    pub unprotectable: Vec<(NodeId, NodeId)>,
    /// Each fiber in order, then the risk groups, then the nodes if they may fail.
    pub failures: Vec<Failure>,
    pub failures_of_fiber: TiVec<FiberId, Vec<usize>>,
    /// The links with a wavelength that leave each node, and where they lead.
    pub exits: TiVec<NodeId, Vec<(LinkId, NodeId)>>,
}

impl Span {
    pub fn length(&self) -> f64 {
        self.km.unwrap_or(DEFAULT_KM)
    }

    pub fn has_taken(&self, slots: &std::ops::Range<usize>) -> bool {
        self.taken.iter().any(|&(first, last)| first < slots.end && slots.start <= last)
    }

    pub fn touches(&self, node: NodeId) -> bool {
        self.a == node || self.b == node
    }
}

impl Network {
    pub fn node_count(&self) -> usize {
        self.names.len()
    }

    /// Whether one look at every state takes seconds.
    pub fn is_large(&self) -> bool {
        self.node_count() > crate::tuning::TUNING.large_nodes
    }

    pub fn link_count(&self) -> usize {
        2 * self.fibers.len()
    }

    pub fn nodes(&self) -> impl Iterator<Item = NodeId> + Clone + use<> {
        NodeId::below(self.node_count())
    }

    pub fn links(&self) -> impl Iterator<Item = LinkId> + use<> {
        LinkId::below(self.link_count())
    }

    /// The place of an ordered pair of nodes in a matrix.
    pub fn pair(&self, from: NodeId, to: NodeId) -> usize {
        from.index() * self.node_count() + to.index()
    }

    pub fn pair_ends(&self, pair: usize) -> (NodeId, NodeId) {
        ((pair / self.node_count()).into(), (pair % self.node_count()).into())
    }

    /// The number of distinct wavelengths in use anywhere.
    pub fn spectrum(&self) -> usize {
        self.fibers.iter().map(|fiber| fiber.wavelengths).max().unwrap_or(0)
    }

    /// With no fiber wider than `count` wavelengths.
    pub fn narrowed(&self, count: usize) -> Self {
        let mut network = Self { wavelengths: count, ..self.clone() };
        network.fibers.iter_mut().for_each(|fiber| fiber.wavelengths = fiber.wavelengths.min(count));
        network
    }

    /// A node's transceivers per wavelength, if they can run out. With one for each fiber, the channels run out first.
    pub fn scarce_transceivers(&self, node: NodeId) -> Option<u32> {
        self.transceivers[node].filter(|&count| (count as usize) < self.exits[node].len())
    }

    pub fn link_ends(&self, link: LinkId) -> (NodeId, NodeId) {
        let Span { a, b, .. } = self.fibers[link.fiber()];
        if link == link.fiber().links()[0] { (a, b) } else { (b, a) }
    }

    /// Where a walk starts and ends.
    pub fn ends_of(&self, links: &[LinkId]) -> (NodeId, NodeId) {
        (self.link_ends(links[0]).0, self.link_ends(links[links.len() - 1]).1)
    }

    /// The links of a walk over `fibers` that starts at `from`.
    pub fn links_along(&self, from: NodeId, fibers: &[FiberId]) -> Vec<LinkId> {
        let mut at = from;
        let step = |&fiber: &FiberId| {
            let link = fiber.links()[usize::from(self.fibers[fiber].a != at)];
            at = self.link_ends(link).1;
            link
        };
        fibers.iter().map(step).collect()
    }

    pub fn fiber_name(&self, fiber: FiberId) -> String {
        let Span { a, b, .. } = self.fibers[fiber];
        format!("{}–{}", self.names[a], self.names[b])
    }

    pub fn node_named(&self, name: &str) -> Option<NodeId> {
        self.names.position(|known| known == name)
    }

    /// As plans and builds list them.
    pub fn unprotectable_names(&self) -> Vec<(String, String)> {
        self.unprotectable.iter().map(|&(from, to)| (self.names[from].clone(), self.names[to].clone())).collect()
    }

    pub fn has_traffic(&self) -> bool {
        self.traffic.iter().any(|&amount| amount > 0.0)
    }

    /// Ordered pairs of distinct nodes that both have transceivers.
    pub fn equipped_pairs(&self) -> impl Iterator<Item = (NodeId, NodeId)> + '_ {
        let equipped = move || self.nodes().filter(|&node| self.transceivers[node] != Some(0));
        equipped().flat_map(move |from| equipped().filter(move |&to| to != from).map(move |to| (from, to)))
    }

    /// A label for each node, equal where lit fibers outside `cut` connect them.
    pub fn components(&self, cut: &[FiberId]) -> TiVec<NodeId, usize> {
        let mut sets = UnionFind::new(self.node_count());
        for (fiber, span) in self.fibers.iter_enumerated() {
            if span.wavelengths > 0 && !cut.contains(&fiber) {
                sets.union(span.a.index(), span.b.index());
            }
        }
        sets.into_labeling().into()
    }

    /// By pair: the fewest lit fibers between the two; infinite where there is no route.
    pub fn hop_distances(&self) -> Vec<f64> {
        let mut hops = vec![f64::INFINITY; self.traffic.len()];
        for source in self.nodes() {
            hops[self.pair(source, source)] = 0.0;
            let mut queue = std::collections::VecDeque::from([source]);
            while let Some(node) = queue.pop_front() {
                for &(_, next) in &self.exits[node] {
                    if hops[self.pair(source, next)].is_infinite() {
                        hops[self.pair(source, next)] = hops[self.pair(source, node)] + 1.0;
                        queue.push_back(next);
                    }
                }
            }
        }
        hops
    }

    #[cfg(target_arch = "wasm32")]
    pub fn isolated_nodes(&self) -> Vec<NodeId> {
        self.nodes().filter(|&node| self.exits[node].is_empty()).collect()
    }

    /// The failures that separate two living nodes which are otherwise connected.
    #[cfg(any(test, target_arch = "wasm32"))]
    pub fn splitting_failures(&self) -> impl Iterator<Item = &Failure> {
        let parts = |cut: &[FiberId], without: Option<NodeId>| {
            let labels = self.components(cut).into_iter_enumerated().filter(|&(node, _)| Some(node) != without);
            labels.map(|(_, label)| label).collect::<std::collections::BTreeSet<_>>().len()
        };
        self.failures.iter().filter(move |failure| parts(&failure.fibers, failure.node) > parts(&[], failure.node))
    }

    /// Lit fibers whose loss splits their component.
    pub fn bridges(&self) -> Vec<FiberId> {
        let lit: Vec<FiberId> = self.fibers.keys().filter(|&fiber| self.fibers[fiber].wavelengths > 0).collect();
        let ends: Vec<_> =
            lit.iter().map(|&fiber| (self.fibers[fiber].a.index(), self.fibers[fiber].b.index())).collect();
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
