//! Lightpaths as the methods and analyses hold them. [`super::file`] has their public form.

use super::file;
use crate::network::ids::numbers;
use crate::network::routes::Route;
use crate::network::state::State;
use crate::network::{FiberId, Network, NodeId, Wavelength};
use std::collections::BTreeMap;

#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Leg {
    /// In order from the source.
    pub fibers: Vec<FiberId>,
    pub wavelength: Wavelength,
}

#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Lightpath {
    pub from: NodeId,
    pub to: NodeId,
    pub primary: Leg,
    pub backup: Option<Leg>,
    /// Under `igp` routing.
    pub weight: Option<u16>,
    /// The units of traffic that it holds: 1 in a plan.
    pub size: u32,
}

/// The lightpaths of a plan.
pub type Design = [Lightpath];

/// For each lightpath, the opposite one with which it makes a two-way link, if there is one.
pub fn partners(design: &Design) -> Vec<Option<usize>> {
    let places: BTreeMap<Lightpath, usize> = design.iter().map(Lightpath::reversed).zip(0..).collect();
    design.iter().map(|path| places.get(&Lightpath { weight: None, ..path.clone() }).copied()).collect()
}

pub fn one_way_count(design: &Design) -> usize {
    partners(design).iter().filter(|partner| partner.is_none()).count()
}

impl Leg {
    pub fn new(route: &Route, wavelength: Wavelength) -> Self {
        Self { fibers: route.fibers(), wavelength }
    }

    pub fn route(&self, network: &Network, from: NodeId) -> Route {
        Route::new(network, network.links_along(from, &self.fibers))
    }
}

impl Lightpath {
    /// One channel, with no weight.
    pub fn new(from: NodeId, to: NodeId, primary: Leg, backup: Option<Leg>) -> Self {
        Self { from, to, primary, backup, weight: None, size: 1 }
    }

    pub fn survives(&self, state: &State<'_>) -> bool {
        state.keeps(self.from, self.to, &self.primary.fibers, self.backup.is_some())
    }

    /// The opposite lightpath on the same fibers and wavelengths, with no weight.
    pub fn reversed(&self) -> Self {
        let leg = |leg: &Leg| Leg { fibers: leg.fibers.iter().rev().copied().collect(), ..*leg };
        Self {
            from: self.to,
            to: self.from,
            primary: leg(&self.primary),
            backup: self.backup.as_ref().map(leg),
            weight: None,
            size: self.size,
        }
    }

    /// Its public form, with each end as `end` writes it.
    pub fn written<End>(&self, end: impl Fn(NodeId) -> End) -> file::Lightpath<End> {
        let leg = |leg: &Leg| file::Leg { fibers: numbers(&leg.fibers), wavelength: leg.wavelength.index() };
        file::Lightpath {
            from: end(self.from),
            to: end(self.to),
            primary: leg(&self.primary),
            backup: self.backup.as_ref().map(leg),
            weight: self.weight.map(Into::into),
        }
    }
}
