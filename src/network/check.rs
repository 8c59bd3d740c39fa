//! Turns a [`Scenario`] into a [`Network`], or names the field that is wrong.

use super::equipment::Equipment;
use super::scenario::{Fiber, Scenario, Transceivers};
use super::{FiberId, Network, NodeId, Span, failures};
use crate::error::{Result, refuse};
use typed_index_collections::{TiVec, ti_vec};

/// Pairs of nodes are indexed by 16 bits in the solvers.
pub const MAX_NODES: usize = 250;
pub const MAX_FIBERS: usize = 1000;
/// The widest wavelength mask in the ledger.
pub const MAX_WAVELENGTHS: usize = 512;
const MAX_RISK_GROUPS: usize = 1000;
const MAX_TRANSCEIVERS: u32 = 10_000;
const MAX_KM: f64 = 1e6;
/// From a bit a second to a petabit.
const CHANNEL_GBPS: std::ops::RangeInclusive<f64> = 1e-9..=1e6;

impl Network {
    pub fn new(scenario: &Scenario) -> Result<Self> {
        check_sizes(scenario)?;
        let names = check_nodes(scenario)?;
        let fibers = scenario.fibers.iter().enumerate();
        let fibers: TiVec<FiberId, Span> =
            fibers.map(|(index, fiber)| check_fiber(scenario, &names, index, fiber)).collect::<Result<_>>()?;
        check_risk_groups(scenario)?;
        let equipment = check_equipment(scenario)?;

        let mut exits = ti_vec![Vec::new(); names.len()];
        for (fiber, span) in fibers.iter_enumerated().filter(|(_, span)| span.wavelengths > 0) {
            let [from_a, from_b] = fiber.links();
            exits[span.a].push((from_a, span.b));
            exits[span.b].push((from_b, span.a));
        }
        let mut network = Self {
            traffic: scenario.traffic()?.concat(),
            transceivers: scenario
                .nodes
                .iter()
                .map(|node| node.transceivers.unwrap_or(scenario.transceivers).0)
                .collect(),
            wavelengths: scenario.wavelengths,
            failures_of_fiber: ti_vec![Vec::new(); fibers.len()],
            failures: Vec::new(),
            unprotectable: Vec::new(),
            names: names.into(),
            equipment,
            fibers,
            exits,
        };
        failures::attach(&mut network, scenario);
        Ok(network)
    }
}

pub(super) fn check_sizes(scenario: &Scenario) -> Result<()> {
    if !Scenario::VERSIONS.contains(&scenario.version) {
        refuse!("version: this Fibercut reads versions 1 to {}, not {}", Scenario::VERSIONS.end(), scenario.version);
    }
    for (field, count, limit) in [
        ("nodes", scenario.nodes.len(), MAX_NODES),
        ("fibers", scenario.fibers.len(), MAX_FIBERS),
        ("risk_groups", scenario.risk_groups.len(), MAX_RISK_GROUPS),
        ("wavelengths", scenario.wavelengths, MAX_WAVELENGTHS),
    ] {
        if count > limit {
            refuse!("{field}: {count} is over the limit of {limit}");
        }
    }
    if scenario.nodes.len() < 2 {
        refuse!("nodes: a network needs at least 2 nodes");
    }
    if scenario.wavelengths == 0 {
        refuse!("wavelengths: a network needs at least 1 wavelength");
    }
    check_transceivers("transceivers", Some(scenario.transceivers))
}

fn check_transceivers(field: &str, transceivers: Option<Transceivers>) -> Result<()> {
    if let Some(Transceivers(Some(count))) = transceivers
        && count > MAX_TRANSCEIVERS
    {
        refuse!("{field}: {count} is over the limit of {MAX_TRANSCEIVERS}; write \"unlimited\"");
    }
    Ok(())
}

fn check_nodes(scenario: &Scenario) -> Result<Vec<String>> {
    let mut names: Vec<String> = Vec::new();
    for (index, node) in scenario.nodes.iter().enumerate() {
        if node.name.trim().is_empty() {
            refuse!("nodes[{index}].name: a node needs a name");
        }
        if let Some(first) = names.iter().position(|name| *name == node.name) {
            refuse!("nodes[{index}].name: {:?} is already the name of nodes[{first}]", node.name);
        }
        match (node.x, node.y) {
            (Some(_), None) => refuse!("nodes[{index}].y: missing, though x is given"),
            (None, Some(_)) => refuse!("nodes[{index}].x: missing, though y is given"),
            (Some(x), Some(y)) if !(x.abs() <= 1e12 && y.abs() <= 1e12) => {
                refuse!("nodes[{index}]: x and y must lie within ±1e12")
            }
            (Some(x), Some(y)) if scenario.geographic && (x.abs() > 360.0 || y.abs() > 90.0) => {
                refuse!("nodes[{index}]: ({x}, {y}) is no longitude and latitude, though `geographic` is set")
            }
            _ => {}
        }
        check_transceivers(&format!("nodes[{index}].transceivers"), node.transceivers)?;
        names.push(node.name.clone());
    }
    Ok(names)
}

fn check_fiber(scenario: &Scenario, names: &[String], index: usize, fiber: &Fiber) -> Result<Span> {
    let end = |field: &str, name: &String| match names.iter().position(|known| known == name) {
        Some(node) => Ok(NodeId::from(node)),
        None => refuse!("fibers[{index}].{field}: unknown node {name:?}"),
    };
    let (a, b) = (end("a", &fiber.a)?, end("b", &fiber.b)?);
    if a == b {
        refuse!("fibers[{index}]: both ends are node {:?}", fiber.a);
    }
    if let Some(km) = fiber.km.filter(|km| !(0.0..=MAX_KM).contains(km)) {
        refuse!("fibers[{index}].km: {km} is not a length from 0 to {MAX_KM}");
    }
    let wavelengths = fiber.wavelengths.unwrap_or(scenario.wavelengths);
    if wavelengths > MAX_WAVELENGTHS {
        refuse!("fibers[{index}].wavelengths: {wavelengths} is over the limit of {MAX_WAVELENGTHS}");
    }
    Ok(Span { a, b, km: fiber.km, wavelengths, taken: fiber.taken.clone() })
}

fn check_equipment(scenario: &Scenario) -> Result<Equipment> {
    let (equipment, gbps) = (scenario.equipment(), scenario.channel_gbps());
    equipment.check()?;
    if !CHANNEL_GBPS.contains(&gbps) {
        refuse!("channel_gbps: {gbps} is not a rate from {:e} to {:e}", CHANNEL_GBPS.start(), CHANNEL_GBPS.end());
    }
    for (index, Fiber { taken, a, b, .. }) in scenario.fibers.iter().enumerate() {
        if taken.len() > equipment.slots {
            refuse!("fibers[{index}].taken: {} runs are more than the fiber has slots", taken.len());
        }
        if let Some((first, last)) = taken.iter().find(|&&(first, last)| first > last || last >= equipment.slots) {
            let top = equipment.slots - 1;
            refuse!("fibers[{index}].taken: {first} to {last} is no run among the slots 0 to {top} of {a}–{b}");
        }
    }
    Ok(equipment)
}

fn check_risk_groups(scenario: &Scenario) -> Result<()> {
    let count = scenario.fibers.len();
    for (index, group) in scenario.risk_groups.iter().enumerate() {
        if let Some(fiber) = group.fibers.iter().find(|&&fiber| fiber >= count) {
            refuse!("risk_groups[{index}].fibers: there is no fiber {fiber}; the {count} fibers are counted from 0");
        }
    }
    Ok(())
}
