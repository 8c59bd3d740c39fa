//! Checks a build's routes, reach and slots by counting afresh. [`crate::claims`] checks its traffic and its costs.

use super::bill::Bill;
use super::file::{self, Build};
use super::{Circuit, Segment, fibers_of, network_with};
use crate::error::Result;
use crate::network::scenario::Scenario;
use crate::network::{FiberId, Network, NodeId};
use crate::plan::Rules;
use crate::plan::file::Status;
use crate::plan::policy::Routing;
use crate::plan::verify::{Usage, backup_breach, fibers_numbered, node_named, reject, route_fault, weight_of};
use std::collections::BTreeSet;
use typed_index_collections::{TiVec, ti_vec};

/// The network with the demands that a build does not leave out.
pub fn network_of(scenario: &Scenario, build: &Build) -> Result<Network> {
    let listed: BTreeSet<(&str, &str)> = build.unprotectable.iter().map(|(a, b)| (a.as_str(), b.as_str())).collect();
    let is_listed = |network: &Network, from: NodeId, to: NodeId| {
        listed.contains(&(network.names[from].as_str(), network.names[to].as_str()))
    };
    let network = network_with(scenario, |network, from, to| !is_listed(network, from, to))?;
    let left_out: BTreeSet<_> = network.unprotectable.iter().copied().collect();
    for (index, (from, to)) in build.unprotectable.iter().enumerate() {
        let place = format!("unprotectable[{index}]");
        if !left_out.contains(&(node_named(&network, &place, from)?, node_named(&network, &place, to)?)) {
            reject!("{place}: there is no traffic from {from} to {to} that one failure disconnects");
        }
    }
    Ok(network)
}

/// Numbers a build's nodes and types, and checks its optical layer.
pub fn circuits_of(scenario: &Scenario, build: &Build) -> Result<(Network, Vec<Circuit>)> {
    if build.status == Status::NoPlan {
        crate::error::refuse!("this result holds no build, since none was found");
    }
    if build.routing == Routing::Shortest {
        reject!("routing: a build is for `flow` or `igp`");
    }
    let network = network_of(scenario, build)?;
    let numbered = |(index, circuit)| numbered(&network, build.routing, &format!("lightpaths[{index}]"), circuit);
    let circuits = build.lightpaths.iter().enumerate().map(numbered).collect::<Result<Vec<_>>>()?;
    check_circuits(&network, build.scheme.rules(), &circuits)?;
    Ok((network, circuits))
}

fn numbered(network: &Network, routing: Routing, place: &str, circuit: &file::Circuit) -> Result<Circuit> {
    let leg = |field: &str, leg: &[file::Segment]| {
        let segment = |(index, file::Segment { fibers, slot, slots }): (usize, &file::Segment)| {
            let fibers = fibers_numbered(network, &format!("{place}.{field}[{index}]"), fibers)?;
            Ok(Segment { fibers, slots: *slot..slot.saturating_add(*slots) })
        };
        leg.iter().enumerate().map(segment).collect::<Result<Vec<_>>>()
    };
    let Some(transponder) = network.equipment.transponders.iter().position(|kind| kind.name == circuit.transponder)
    else {
        reject!("{place}.transponder: the catalogue has no {:?}", circuit.transponder)
    };
    Ok(Circuit {
        from: node_named(network, &format!("{place}.from"), &circuit.from)?,
        to: node_named(network, &format!("{place}.to"), &circuit.to)?,
        weight: weight_of(&format!("{place}.weight"), circuit.weight, routing)?,
        primary: leg("primary", &circuit.primary)?,
        backup: circuit.backup.as_deref().map(|backup| leg("backup", backup)).transpose()?,
        gbps: circuit.gbps,
        transponder,
    })
}

fn segment_fault(network: &Network, circuit: &Circuit, Segment { fibers, slots }: &Segment) -> Option<String> {
    let (kind, km) = (&network.equipment.transponders[circuit.transponder], network.reach_needed(fibers));
    let mut modes = kind.modes.iter().filter(|mode| (mode.gbps, mode.slots) == (circuit.gbps, slots.len()));
    let is_taken = |&fiber: &FiberId| {
        let span = &network.fibers[fiber];
        span.wavelengths == 0 || span.has_taken(slots)
    };
    if fibers.is_empty() {
        Some("it has no fibers".into())
    } else if slots.end > network.equipment.slots {
        Some(format!("there is no slot {}", slots.end - 1))
    } else if !modes.any(|mode| mode.reaches(km)) {
        Some(format!("no mode of {} carries {} Gbit/s in {} slots over {km} km", kind.name, circuit.gbps, slots.len()))
    } else {
        let fiber = fibers.iter().copied().find(is_taken)?;
        let (name, last) = (network.fiber_name(fiber), slots.end - 1);
        Some(format!("slots {} to {last} of fiber {fiber} ({name}) are not all free", slots.start))
    }
}

/// A segment on one fiber.
struct Claim<'a> {
    circuit: usize,
    segment: &'a Segment,
    /// The failures that switch it on, unless it is always lit.
    standby: Option<Vec<usize>>,
}

/// Returns the slots that each fiber gives to the circuits.
pub fn check_circuits(network: &Network, rules: Rules, circuits: &[Circuit]) -> Result<TiVec<FiberId, usize>> {
    let mut claims: TiVec<FiberId, Vec<Claim<'_>>> = network.fibers.iter().map(|_| Vec::new()).collect();
    for (index, circuit) in circuits.iter().enumerate() {
        for (field, leg) in ["primary", "backup"].into_iter().zip(circuit.legs()) {
            if let Some(fault) = route_fault(network, circuit.from, circuit.to, &fibers_of(leg)) {
                reject!("lightpaths[{index}].{field}: {fault}");
            }
            if let Some((place, fault)) =
                leg.iter().enumerate().find_map(|(place, part)| Some((place, segment_fault(network, circuit, part)?)))
            {
                reject!("lightpaths[{index}].{field}[{place}]: {fault}");
            }
        }
        let (risks, backup) = (circuit.risks(network), circuit.backup.as_deref().map(fibers_of));
        if let Some(breach) = backup_breach(network, rules, index, &risks, backup.as_deref()) {
            return Err(breach.error(network));
        }
        for (leg, standby) in circuit.legs().zip([None, rules.shares_backups().then_some(risks)]) {
            for (segment, &fiber) in leg.iter().flat_map(|part| part.fibers.iter().map(move |fiber| (part, fiber))) {
                claims[fiber].push(Claim { circuit: index, segment, standby: standby.clone() });
            }
        }
    }
    let mut used = ti_vec![0; claims.len()];
    for (fiber, claims) in claims.iter_mut_enumerated() {
        used[fiber] = check_fiber(network, fiber, claims)?;
    }
    Ok(used)
}

/// As for a plan, with slots for channels and transponders for transceivers.
pub fn usage_of(network: &Network, rules: Rules, circuits: &[Circuit]) -> Result<Usage> {
    let channels: usize = check_circuits(network, rules, circuits)?.iter().sum();
    let primaries = circuits.iter().flat_map(|circuit| &circuit.primary);
    let working: usize = primaries.map(|segment| segment.fibers.len() * segment.slots.len()).sum();
    let transceivers = Bill::new(network, rules, circuits).transponders();
    Ok(Usage { lightpaths: circuits.len(), channels, backup_channels: channels - working, transceivers })
}

fn check_fiber(network: &Network, fiber: FiberId, claims: &mut [Claim<'_>]) -> Result<usize> {
    claims.sort_by_cached_key(|claim| claim.segment.slots.start);
    let (mut used, mut top) = (0, 0);
    for (place, claim) in claims.iter().enumerate() {
        let slots = &claim.segment.slots;
        for other in claims[place + 1..].iter().take_while(|other| other.segment.slots.start < slots.end) {
            let when = match claim.standby.as_ref().zip(other.standby.as_ref()) {
                Some((own, others)) => match own.iter().find(|risk| others.contains(risk)) {
                    Some(&both) => format!(" after the loss of {}", network.failures[both].name),
                    None => continue,
                },
                None => String::new(),
            };
            let (slot, name) = (other.segment.slots.start, network.fiber_name(fiber));
            reject!("lightpaths {} and {} both need slot {slot} of fiber {name}{when}", claim.circuit, other.circuit);
        }
        used += slots.end.saturating_sub(slots.start.max(top));
        top = top.max(slots.end);
    }
    Ok(used)
}
