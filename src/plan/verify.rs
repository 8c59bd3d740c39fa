//! Checks routes, wavelengths and supplies by counting afresh. It shares nothing with the ledger,
//! so a slip in one shows up in the other. [`crate::claims`] checks the load factor.

use super::breach::{Breach, Crowd, LegId, Resource};
use super::file::{self, Plan};
use super::policy::Routing;
use super::{Design, Leg, Lightpath, Rules};
use crate::error::{Error, Result};
use crate::network::{FiberId, LinkId, MAX_WAVELENGTHS, Network, NodeId, Wavelength};
use std::collections::BTreeMap;

macro_rules! reject {
    ($($text:tt)*) => { return Err($crate::error::Error::InvalidPlan(format!($($text)*))) };
}
pub(crate) use reject;

#[derive(Default)]
struct Claims {
    working: Vec<LegId>,
    /// Each failure that switches a shared backup on, with that backup.
    standby: Vec<(usize, LegId)>,
    all: Vec<LegId>,
}

/// What a design takes, with shared backups counted once.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, serde::Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Usage {
    pub lightpaths: usize,
    /// Wavelength-links, for primaries and backups.
    pub channels: usize,
    /// The part of `channels` that is held for backups.
    pub backup_channels: usize,
    /// At each node and wavelength, the greater of transmitters and receivers.
    pub transceivers: usize,
}

pub fn node_named(network: &Network, place: &str, name: &str) -> Result<NodeId> {
    network.node_named(name).ok_or_else(|| Error::InvalidPlan(format!("{place}: unknown node {name:?}")))
}

pub fn fibers_numbered(network: &Network, place: &str, fibers: &[usize]) -> Result<Vec<FiberId>> {
    match fibers.iter().find(|&&fiber| fiber >= network.fibers.len()) {
        Some(fiber) => reject!("{place}: there is no fiber {fiber}"),
        None => Ok(fibers.iter().map(|&fiber| fiber.into()).collect()),
    }
}

pub fn weight_of(place: &str, weight: Option<u32>, routing: Routing) -> Result<Option<u16>> {
    match (weight, routing == Routing::Igp) {
        (None, false) => Ok(None),
        (None, true) => reject!("{place}: `igp` routing needs one on each lightpath"),
        (Some(_), false) => reject!("{place}: only `igp` routing has weights"),
        (Some(weight @ 1..=65535), true) => Ok(Some(weight as u16)),
        (Some(weight), true) => reject!("{place}: {weight} is not from 1 to 65535"),
    }
}

/// Why `fibers` are not a path from one node to the other, if they are not.
pub fn route_fault(network: &Network, from: NodeId, to: NodeId, fibers: &[FiberId]) -> Option<String> {
    let (mut at, mut visited) = (from, vec![from]);
    for &fiber in fibers {
        let span = &network.fibers[fiber];
        if !span.touches(at) {
            let (name, node) = (network.fiber_name(fiber), &network.names[at]);
            return Some(format!("fiber {fiber} ({name}) does not touch node {node}"));
        }
        at = if at == span.a { span.b } else { span.a };
        if visited.contains(&at) {
            return Some(format!("the route visits node {} twice", network.names[at]));
        }
        visited.push(at);
    }
    (at != to || fibers.is_empty()).then(|| format!("the route does not lead to node {}", network.names[to]))
}

/// A lightpath has a backup just if its scheme does, and none of the failures that hit its primary takes that too.
pub fn backup_breach(
    network: &Network,
    rules: Rules,
    lightpath: usize,
    hits: &[usize],
    backup: Option<&[FiberId]>,
) -> Option<Breach> {
    match (backup, rules.has_backups()) {
        (None, false) => None,
        (None, true) => Some(Breach::NoBackup(lightpath)),
        (Some(_), false) => Some(Breach::NeedlessBackup(lightpath)),
        (Some(backup), true) => {
            let both = hits.iter().find(|&&failure| network.failures[failure].hits(backup));
            both.map(|&failure| Breach::SharedRisk { lightpath, failure })
        }
    }
}

/// The most backups that one failure switches on, from each failure of each of them.
pub fn most_at_once(mut failures: Vec<usize>) -> usize {
    failures.sort_unstable();
    failures.chunk_by(|a, b| a == b).map(<[usize]>::len).max().unwrap_or(0)
}

/// Numbers the nodes of a plan's lightpaths and checks everything but its load factor.
pub fn design_of(network: &Network, plan: &Plan) -> Result<Vec<Lightpath>> {
    let node = |place: String, name: &str| node_named(network, &place, name);
    for (index, (from, to)) in plan.unprotectable.iter().enumerate() {
        let place = || format!("unprotectable[{index}]");
        let (source, target) = (node(place(), from)?, node(place(), to)?);
        if network.traffic[network.pair(source, target)] > 0.0 {
            reject!("{}: no one failure disconnects {from} from {to}", place());
        }
    }
    let listed: std::collections::BTreeSet<(&str, &str)> =
        plan.unprotectable.iter().map(|(from, to)| (from.as_str(), to.as_str())).collect();
    for &(from, to) in network.unprotectable.iter().filter(|_| plan.alpha > 0.0) {
        let (from, to) = (network.names[from].as_str(), network.names[to].as_str());
        if !listed.contains(&(from, to)) {
            reject!("unprotectable: one failure disconnects {from} from {to}, but that demand is not listed");
        }
    }
    let design = numbered(network, &plan.lightpaths, plan.routing)?;
    check_design(network, plan.scheme.rules(), &design)?;
    Ok(design)
}

/// Lightpaths from a file, whose nodes and fibers must exist. No rule is checked yet.
pub fn numbered(network: &Network, lightpaths: &[file::Lightpath<String>], routing: Routing) -> Result<Vec<Lightpath>> {
    let node = |place: String, name: &str| node_named(network, &place, name);
    let leg = |place: String, leg: &file::Leg| {
        let fibers = fibers_numbered(network, &place, &leg.fibers)?;
        if leg.wavelength >= MAX_WAVELENGTHS {
            reject!("{place}: there is no wavelength {}", leg.wavelength);
        }
        Ok(Leg { fibers, wavelength: leg.wavelength.into() })
    };
    let lightpath = |(index, path): (usize, &file::Lightpath<String>)| {
        let place = |field: &str| format!("lightpaths[{index}].{field}");
        Ok(Lightpath {
            weight: weight_of(&place("weight"), path.weight, routing)?,
            size: 1,
            from: node(place("from"), &path.from)?,
            to: node(place("to"), &path.to)?,
            primary: leg(place("primary"), &path.primary)?,
            backup: path.backup.as_ref().map(|backup| leg(place("backup"), backup)).transpose()?,
        })
    };
    lightpaths.iter().enumerate().map(lightpath).collect()
}

pub fn check_design(network: &Network, rules: Rules, design: &Design) -> Result<Usage> {
    let (mut usage, breaches) = audit(network, rules, design);
    if let Some(first) = breaches.first() {
        return Err(first.error(network));
    }
    usage.lightpaths = design.len();
    usage.backup_channels = usage.channels - design.iter().map(|path| path.primary.fibers.len()).sum::<usize>();
    Ok(usage)
}

/// The channels and transceivers that a design takes, and every rule that it breaks.
pub fn audit(network: &Network, rules: Rules, design: &Design) -> (Usage, Vec<Breach>) {
    let (mut claims, mut breaches) = (BTreeMap::<(Resource, Wavelength), Claims>::new(), Vec::new());
    for (lightpath, path) in design.iter().enumerate() {
        let mut hits: Vec<usize> =
            path.primary.fibers.iter().flat_map(|&fiber| &network.failures_of_fiber[fiber]).copied().collect();
        hits.sort_unstable();
        hits.dedup();
        hits.retain(|&failure| !network.failures[failure].excuses(path.from, path.to));
        let backup = path.backup.as_ref().filter(|_| rules.has_backups());
        for (leg, is_backup) in [(&path.primary, false)].into_iter().chain(backup.map(|leg| (leg, true))) {
            let id = LegId { lightpath, is_backup };
            let resources = resources_of(network, path, leg).unwrap_or_else(|fault| {
                breaches.push(Breach::Leg(id, fault));
                Vec::new()
            });
            for resource in resources {
                let entry = claims.entry((resource, leg.wavelength)).or_default();
                entry.all.push(id);
                if is_backup && rules.shares_backups() {
                    entry.standby.extend(hits.iter().map(|&failure| (failure, id)));
                } else {
                    entry.working.push(id);
                }
            }
        }
        let backup = path.backup.as_ref().map(|backup| backup.fibers.as_slice());
        breaches.extend(backup_breach(network, rules, lightpath, &hits, backup));
    }
    (check_supplies(network, claims, &mut breaches), breaches)
}

fn resources_of(network: &Network, path: &Lightpath, leg: &Leg) -> std::result::Result<Vec<Resource>, String> {
    if let Some(fault) = route_fault(network, path.from, path.to, &leg.fibers) {
        return Err(fault);
    }
    if let Some(&fiber) = leg.fibers.iter().find(|&&fiber| leg.wavelength.index() >= network.fibers[fiber].wavelengths)
    {
        return Err(format!("fiber {fiber} ({}) has no wavelength {}", network.fiber_name(fiber), leg.wavelength));
    }
    let channel = |link: LinkId| Resource::Channel { fiber: link.fiber(), leaving: network.link_ends(link).0 };
    let channels = network.links_along(path.from, &leg.fibers).into_iter().map(channel);
    Ok([Resource::Transmitter(path.from), Resource::Receiver(path.to)].into_iter().chain(channels).collect())
}

fn check_supplies(
    network: &Network,
    claims: BTreeMap<(Resource, Wavelength), Claims>,
    breaches: &mut Vec<Breach>,
) -> Usage {
    let mut usage = Usage::default();
    let mut transceivers: BTreeMap<(NodeId, Wavelength), usize> = BTreeMap::new();
    for ((resource, wavelength), Claims { working, mut standby, all }) in claims {
        standby.sort_unstable();
        let peak = standby.chunk_by(|a, b| a.0 == b.0).rev().max_by_key(|backups| backups.len()).unwrap_or_default();
        let need = working.len() + peak.len();
        let supply = match resource {
            Resource::Channel { .. } => {
                usage.channels += need;
                Some(1)
            }
            Resource::Transmitter(node) | Resource::Receiver(node) => {
                let most = transceivers.entry((node, wavelength)).or_default();
                *most = need.max(*most);
                network.transceivers[node]
            }
        };
        if let Some(supply) = supply.filter(|&supply| need > supply as usize) {
            let mut at_once: Vec<LegId> = working.into_iter().chain(peak.iter().map(|&(_, leg)| leg)).collect();
            at_once.sort_unstable();
            let failure = peak.first().map(|&(failure, _)| failure);
            breaches.push(Breach::Crowd(Crowd { resource, wavelength, supply, claimants: all, at_once, failure }));
        }
    }
    usage.transceivers = transceivers.values().sum();
    usage
}
