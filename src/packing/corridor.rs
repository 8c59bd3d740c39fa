//! The part of the network in which one pair's routes are sought: the links that lie on a route not much dearer than
//! the cheapest.

use super::tolls::Tolls;
use super::units::{Unit, Units};
use crate::network::routes::shortest_route;
use crate::network::{LinkId, Network, NodeId};
use crate::routing::metric;
use crate::sorting::Sorting;
use crate::tuning::TUNING;
use std::ops::Range;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Width {
    /// Only links that lead towards the target, so that one pass finds the cheapest route.
    Direct,
    Detours,
    Whole,
}

/// A unit, and the stop that it leads from.
#[derive(Clone, Copy)]
pub struct Step {
    pub unit: Unit,
    pub from: u16,
}

/// Stops in the order of travel. The first is the start and the last the end, with the transceivers just inside them.
#[derive(Clone, Default)]
pub struct Corridor {
    /// For each stop, the steps that lead to it.
    pub stops: Vec<Range<u16>>,
    pub steps: Vec<Step>,
    pub has_turns: bool,
}

impl Corridor {
    pub fn along(from: NodeId, to: NodeId, links: &[LinkId], units: &Units) -> Self {
        let mut corridor = Self { stops: vec![Range::default()], ..Self::default() };
        corridor.add_choice(units.transmitters[from].clone());
        links.iter().for_each(|link| corridor.add_choice(link.index()..link.index() + 1));
        corridor.add_choice(units.receivers[to].clone());
        corridor
    }

    fn add_stop(&mut self, steps: impl Iterator<Item = Step>) {
        let first = self.steps.len() as u16;
        self.steps.extend(steps);
        self.stops.push(first..self.steps.len() as u16);
    }

    /// A stop that follows the last by any of `units`, if there are some.
    fn add_choice(&mut self, units: Range<usize>) {
        if !units.is_empty() {
            let from = self.stops.len() as u16 - 1;
            self.add_stop(units.map(|unit| Step { unit: unit.into(), from }));
        }
    }
}

pub struct Corridors<'a> {
    network: &'a Network,
    has_backups: bool,
    /// The next two are by pair.
    distance: Vec<f64>,
    made: Vec<[Option<Corridor>; 3]>,
    /// Those that the distances were measured under.
    tolls: Vec<i16>,
    mean_toll: f64,
}

impl<'a> Corridors<'a> {
    pub fn new(network: &'a Network, has_backups: bool) -> Self {
        Self { distance: Vec::new(), made: Vec::new(), tolls: Vec::new(), mean_toll: 0.0, network, has_backups }
    }

    /// Drops all corridors, so that they are made afresh under these tolls.
    pub fn renew(&mut self, Tolls { whole: tolls, mean, .. }: &Tolls) {
        let (network, pairs) = (self.network, self.network.traffic.len());
        let mut distance = vec![f64::INFINITY; pairs];
        for (from, exits) in network.exits.iter_enumerated() {
            distance[network.pair(from, from)] = 0.0;
            for &(link, to) in exits {
                distance[network.pair(from, to)] = distance[network.pair(from, to)].min(tolls[link.index()].into());
            }
        }
        metric::close(&mut distance, network.node_count());
        (self.distance, self.tolls, self.mean_toll) = (distance, tolls.clone(), *mean);
        self.made = (0..pairs).map(|_| Default::default()).collect();
    }

    pub fn of(&mut self, pair: usize, width: Width, units: &Units, work: &mut u64) -> &Corridor {
        if self.made[pair][width as usize].is_none() {
            self.made[pair][width as usize] = Some(self.make(pair, width, units));
            *work += 30 * self.network.link_count() as u64;
        }
        self.made[pair][width as usize].get_or_insert_default()
    }

    /// The most that a route in the corridor may cost.
    fn reach(&self, pair: usize, width: Width) -> f64 {
        let (from, to) = self.network.pair_ends(pair);
        let detour = || {
            let links = shortest_route(self.network, from, to, &[])?.detour(self.network)?.links;
            Some(links.iter().map(|link| f64::from(self.tolls[link.index()])).sum::<f64>().max(self.distance[pair]))
        };
        match width {
            Width::Direct => self.distance[pair] + TUNING.packing.direct_slack * self.mean_toll,
            Width::Detours if self.has_backups => detour().map_or(f64::MAX, |toll| {
                toll + TUNING.packing.backup_slack[usize::from(self.network.is_large())] * self.mean_toll
            }),
            Width::Detours => self.distance[pair] + TUNING.packing.stubborn_slack * self.mean_toll,
            Width::Whole => f64::MAX,
        }
    }

    fn make(&self, pair: usize, width: Width, units: &Units) -> Corridor {
        let (network, reach, (from, to)) = (self.network, self.reach(pair, width), self.network.pair_ends(pair));
        let (gone, left) =
            (|node| self.distance[network.pair(from, node)], |node| self.distance[network.pair(node, to)]);
        let mut order: Vec<NodeId> =
            network.nodes().filter(|&node| node != from && node != to && gone(node) + left(node) <= reach).collect();
        order.sort_rising(|&node| gone(node) - left(node));
        order.push(to);

        let mut corridor = Corridor { stops: vec![Range::default()], ..Corridor::default() };
        corridor.add_choice(units.transmitters[from].clone());
        let mut stops = vec![None; network.node_count()];
        let passed = [from].into_iter().chain(order.iter().copied().filter(|&node| node != to));
        passed.zip(corridor.stops.len() as u16 - 1..).for_each(|(node, stop)| stops[node.index()] = Some(stop));
        for node in order {
            let (here, is_direct) = (corridor.stops.len() as u16, width == Width::Direct);
            let step = |&(link, before): &(LinkId, NodeId)| {
                let unit = Unit::from(link.opposite().index());
                let is_near = gone(before) + f64::from(self.tolls[unit.index()]) + left(node) <= reach;
                stops[before.index()]
                    .filter(|&stop| is_near && (stop < here || !is_direct))
                    .map(|from| Step { unit, from })
            };
            corridor.has_turns |= network.exits[node].iter().filter_map(step).any(|step| step.from > here);
            corridor.add_stop(network.exits[node].iter().filter_map(step));
        }
        corridor.add_choice(units.receivers[to].clone());
        corridor
    }
}
