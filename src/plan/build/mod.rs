//! Builds: two-way lightpaths on a flexible grid, and what they cost. `docs/builds.md` has the rules.

pub mod bill;
pub mod file;
pub mod kinds;
pub mod verify;

use super::deployment::{Deployment, Standby};
use super::policy::Reroute;
use super::{Leg, Lightpath, Rules};
use crate::error::Result;
use crate::network::ids::numbers;
use crate::network::routes::risks;
use crate::network::scenario::Scenario;
use crate::network::{FiberId, LinkId, Network, NodeId};
use file::Build;
use std::ops::Range;

/// The part of a leg between two transponders.
#[derive(Debug, Clone, PartialEq)]
pub struct Segment {
    /// In order from the circuit's source.
    pub fibers: Vec<FiberId>,
    pub slots: Range<usize>,
}

/// A build's two-way lightpath. Each leg has a regenerator between each two of its segments.
#[derive(Debug, Clone, PartialEq)]
pub struct Circuit {
    pub from: NodeId,
    pub to: NodeId,
    /// Its place in the catalogue.
    pub transponder: usize,
    pub gbps: f64,
    pub primary: Vec<Segment>,
    pub backup: Option<Vec<Segment>>,
    pub weight: Option<u16>,
}

pub fn fibers_of(leg: &[Segment]) -> Vec<FiberId> {
    leg.iter().flat_map(|segment| segment.fibers.iter().copied()).collect()
}

/// The nodes that regenerate a leg which starts at `from`.
pub fn regenerators(network: &Network, from: NodeId, leg: &[Segment]) -> Vec<NodeId> {
    let mut at = from;
    let end = |segment: &Segment| {
        at = network.ends_of(&network.links_along(at, &segment.fibers)).1;
        at
    };
    leg[..leg.len() - 1].iter().map(end).collect()
}

impl Circuit {
    pub fn legs(&self) -> impl Iterator<Item = &[Segment]> {
        [self.primary.as_slice()].into_iter().chain(self.backup.as_deref())
    }

    pub fn links(&self, network: &Network, leg: &[Segment]) -> Vec<LinkId> {
        network.links_along(self.from, &fibers_of(leg))
    }

    /// The failures that switch its backup on.
    pub fn risks(&self, network: &Network) -> Vec<usize> {
        risks(network, self.from, self.to, self.links(network, &self.primary).into_iter())
    }

    /// Its public form.
    pub fn written(&self, network: &Network) -> file::Circuit {
        let segment = |Segment { fibers, slots }: &Segment| file::Segment {
            fibers: numbers(fibers),
            slot: slots.start,
            slots: slots.len(),
        };
        file::Circuit {
            from: network.names[self.from].clone(),
            to: network.names[self.to].clone(),
            transponder: network.equipment.transponders[self.transponder].name.clone(),
            gbps: self.gbps,
            primary: self.primary.iter().map(segment).collect(),
            backup: self.backup.as_ref().map(|leg| leg.iter().map(segment).collect()),
            weight: self.weight.map(Into::into),
        }
    }
}

/// What the routers see: each circuit forwards and then backwards, with its size in the catalogue's grains.
pub fn lightpaths(network: &Network, circuits: &[Circuit]) -> Vec<Lightpath> {
    let leg = |leg: &[Segment]| Leg { fibers: fibers_of(leg), wavelength: leg[0].slots.start.into() };
    let both_ways = |circuit: &Circuit| {
        let Circuit { from, to, weight, .. } = *circuit;
        let (primary, backup) = (leg(&circuit.primary), circuit.backup.as_deref().map(leg));
        let forwards = Lightpath { from, to, primary, backup, weight, size: network.equipment.size_of(circuit.gbps) };
        let backwards = Lightpath { weight, ..forwards.reversed() };
        [forwards, backwards]
    };
    circuits.iter().flat_map(both_ways).collect()
}

/// The network as a build meets it: traffic counts the catalogue's grains, and transceivers have no limit.
/// Of the demands that one failure disconnects, it has those that are `wanted` all the same.
pub fn network_with(scenario: &Scenario, wanted: impl Fn(&Network, NodeId, NodeId) -> bool) -> Result<Network> {
    let (mut network, all) = (Network::new(scenario)?, scenario.traffic()?.concat());
    let (taken_in, left_out): (Vec<_>, Vec<_>) =
        network.unprotectable.iter().partition(|&&(from, to)| wanted(&network, from, to));
    for pair in taken_in.into_iter().map(|(from, to)| network.pair(from, to)).collect::<Vec<_>>() {
        network.traffic[pair] = all[pair];
    }
    let grains = scenario.channel_gbps() / network.equipment.grain();
    network.traffic.iter_mut().for_each(|amount| *amount *= grains);
    network.transceivers.iter_mut().for_each(|count| *count = None);
    Ok(Network { unprotectable: left_out, ..network })
}

/// With the demands that a new build must carry. They are the same for all schemes, so that costs compare,
/// unless none can be protected. Then only one scheme has a build, and it carries all that is connected.
pub fn network_for(scenario: &Scenario, rules: Rules) -> Result<Network> {
    let protectable = network_with(scenario, |_, _, _| false)?;
    if rules.survives() || protectable.has_traffic() {
        return Ok(protectable);
    }
    let parts = protectable.components(&[]);
    network_with(scenario, |_, from, to| parts[from] == parts[to])
}

/// What the backup of one direction of a circuit takes once it is switched on.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Supply {
    Slot(FiberId, usize),
    Regenerator(NodeId, usize),
}

impl Deployment {
    pub fn of_build(scenario: &Scenario, build: &Build) -> Result<Self> {
        let (network, circuits) = verify::circuits_of(scenario, build)?;
        let rules = build.scheme.rules();
        let spares = bill::spare_regenerators(&network, rules, &circuits);
        let supplies = |circuit: &Circuit| -> Vec<Supply> {
            let Some(leg) = circuit.backup.as_deref().filter(|_| rules.shares_backups()) else { return Vec::new() };
            let slots = |segment: &Segment| -> Vec<Supply> {
                let on = |&fiber: &FiberId| segment.slots.clone().map(move |slot| Supply::Slot(fiber, slot));
                segment.fibers.iter().flat_map(on).collect()
            };
            let sites = regenerators(&network, circuit.from, leg).into_iter();
            leg.iter().flat_map(slots).chain(sites.map(|node| Supply::Regenerator(node, circuit.transponder))).collect()
        };
        // Each direction has supplies of its own, so both meet the same fate.
        let needs = circuits.iter().map(supplies).flat_map(|supplies| {
            [true, false].map(|is_forwards| supplies.iter().map(|&supply| (supply, is_forwards)).collect())
        });
        let standby = Standby::new(needs, |(supply, _)| match supply {
            Supply::Slot(..) => 1,
            Supply::Regenerator(node, transponder) => spares[&(node, transponder)] as u32,
        });
        Ok(Self {
            routing: build.routing,
            reroute: Reroute::All,
            alpha: 1.0,
            design: lightpaths(&network, &circuits),
            ways: 2,
            channels_per_unit: network.equipment.grain() / scenario.channel_gbps(),
            network,
            rules,
            standby,
        })
    }
}
