//! What a leg occupies on its wavelength. The verifier alone keeps a count of its own.

use crate::network::Network;
use crate::network::routes::Route;

/// What a resource's number stands for.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Place {
    Link(usize),
    Transmitters(usize),
    Receivers(usize),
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

    pub fn count(self) -> usize {
        self.links + 2 * self.nodes
    }

    pub fn places(self) -> impl Iterator<Item = Place> {
        (0..self.count()).map(move |resource| self.place(resource))
    }

    pub fn place(self, resource: usize) -> Place {
        match resource.checked_sub(self.links) {
            None => Place::Link(resource),
            Some(node) if node < self.nodes => Place::Transmitters(node),
            Some(side) => Place::Receivers(side - self.nodes),
        }
    }

    pub fn transmitters(self, node: usize) -> usize {
        self.links + node
    }

    pub fn ends(self, from: usize, to: usize) -> [usize; 2] {
        [self.transmitters(from), self.links + self.nodes + to]
    }

    /// A channel on each of a leg's links, a transmitter at its source and a receiver at its target.
    pub fn of_leg(self, from: usize, to: usize, links: impl Iterator<Item = usize>) -> impl Iterator<Item = usize> {
        links.chain(self.ends(from, to))
    }

    pub fn along(self, route: &Route) -> impl Iterator<Item = usize> {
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
            Self::Link(link) => network.fibers[link / 2].wavelengths,
            _ if self.supply(network) == Some(0) => 0,
            Self::Transmitters(_) | Self::Receivers(_) => network.spectrum(),
        }
    }
}
