//! What a leg occupies on its wavelength. The verifier alone keeps a count of its own.

use crate::network::ids::id;
use crate::network::routes::Route;
use crate::network::{LinkId, Network, NodeId};

id! {
    /// A link's channels, or a node's transmitters or receivers.
    Resource
}

impl From<LinkId> for Resource {
    fn from(link: LinkId) -> Self {
        link.index().into()
    }
}

/// What a resource's number stands for.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Place {
    Link(LinkId),
    Transmitters(NodeId),
    Receivers(NodeId),
}

/// Numbers the resources of a network: its links, then its transmitters, then its receivers.
#[derive(Debug, Clone, Copy)]
pub struct Resources {
    links: usize,
    nodes: usize,
}

impl Resources {
    pub fn new(network: &Network) -> Self {
        Self { links: network.link_count(), nodes: network.node_count() }
    }

    pub fn places(self) -> impl Iterator<Item = Place> {
        Resource::below(self.links + 2 * self.nodes).map(move |resource| self.place(resource))
    }

    pub fn place(self, resource: Resource) -> Place {
        match resource.index().checked_sub(self.links) {
            None => Place::Link(resource.index().into()),
            Some(node) if node < self.nodes => Place::Transmitters(node.into()),
            Some(side) => Place::Receivers((side - self.nodes).into()),
        }
    }

    pub fn transmitters(self, node: NodeId) -> Resource {
        (self.links + node.index()).into()
    }

    pub fn ends(self, from: NodeId, to: NodeId) -> [Resource; 2] {
        [self.transmitters(from), (self.links + self.nodes + to.index()).into()]
    }

    /// A channel on each of a leg's links, a transmitter at its source and a receiver at its target.
    pub fn of_leg(
        self,
        from: NodeId,
        to: NodeId,
        links: impl Iterator<Item = LinkId>,
    ) -> impl Iterator<Item = Resource> {
        links.map(Resource::from).chain(self.ends(from, to))
    }

    pub fn along(self, route: &Route) -> impl Iterator<Item = Resource> {
        self.of_leg(route.from, route.to, route.links.iter().copied())
    }
}

impl Place {
    /// How many there are on each of its wavelengths. `None` is unlimited.
    pub fn supply(self, network: &Network) -> Option<u32> {
        match self {
            Self::Link(_) => Some(1),
            Self::Transmitters(node) | Self::Receivers(node) => network.transceivers[node],
        }
    }

    /// On how many wavelengths it exists, counted from the first.
    pub fn wavelengths(self, network: &Network) -> usize {
        match self {
            Self::Link(link) => network.fibers[link.fiber()].wavelengths,
            _ if self.supply(network) == Some(0) => 0,
            Self::Transmitters(_) | Self::Receivers(_) => network.spectrum(),
        }
    }
}
