//! Makes a scenario from what was read, and lists everything that it assumed or dropped.

mod fibers;
mod lengths;
mod matching;
mod node_table;
mod places;
mod scenario;
mod slips;
pub(super) mod traffic;

use super::job::{Job, Purpose, Seen};
use super::names::folded;
use super::reading::{Link, Reading};
use super::{Choices, File, Files, Notes, read};
use crate::error::{Result, refuse};
use crate::formats::import::notes::NoteKind::Decide;
use crate::network::Network;
use crate::network::scenario::{RiskGroup, Scenario};
use crate::words::listed;
use serde::Serialize;

/// A file's content, counted as it is written.
#[derive(Debug, Clone, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Counts {
    pub format: &'static str,
    pub nodes: usize,
    pub fibers: usize,
    pub demands: usize,
    pub demand_sum: f64,
    pub bridges: usize,
    #[cfg_attr(target_arch = "wasm32", tsify(type = "string[]"))]
    pub notes: Notes,
}

#[derive(Debug, Clone, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Import {
    pub scenario: Scenario,
    /// The topology's nodes and fibers, the traffic's demands, and the notes on both.
    pub counts: Counts,
    /// The Gbit/s of a channel, where the traffic's unit or `--channel-rate` implies what the scenario does not record.
    /// To record it unasked would turn the files of programs that expect version 1 into version 2.
    #[serde(skip)]
    pub implied_gbps: Option<f64>,
}

/// A topology with its names, fibers and places settled, and the traffic that came with it.
struct Parts<'a> {
    topology: Reading,
    fibers: Vec<Link>,
    risk_groups: Vec<RiskGroup>,
    is_geographic: bool,
    /// From another file or sheet, with that file's name.
    traffic: Option<(&'a str, Reading)>,
}

/// A sheet's name need only be in one of the workbooks.
fn check_sheets(choices: &Choices, seen: &Seen) -> Result<()> {
    let is_seen = |name: &&String| seen.sheets.iter().any(|sheet| folded(&sheet.name) == folded(name));
    match choices.sheet.iter().find(|name| !is_seen(name)).filter(|_| !seen.sheets.is_empty()) {
        Some(name) => refuse!(
            "--sheet: there is no {name:?}; the sheets are {}",
            listed(seen.sheets.iter().map(|sheet| sheet.name.clone()).collect())
        ),
        None => Ok(()),
    }
}

impl<'a> Parts<'a> {
    fn read(files: Files<'a>, choices: &Choices, seen: &mut Seen) -> Result<Self> {
        let mut open = |file: Option<File<'a>>, purpose| {
            file.map(|file| read(file, Job { choices, purpose }, seen).map(|reading| (file.name, reading))).transpose()
        };
        // All are read before any fails, so that the page can show them all.
        let [topology, traffic, nodes] = [
            (Some(files.topology), Purpose::Network),
            (files.traffic, Purpose::Traffic),
            (files.nodes, Purpose::Nodes),
        ]
        .map(|(file, purpose)| open(file, purpose));
        check_sheets(choices, seen)?;
        let mut topology = topology?.unwrap_or_default().1;
        let mut companion = |purpose: Purpose| {
            let at = topology.companions.iter().position(|reading| reading.holds() == purpose)?;
            Some((files.topology.name, topology.companions.remove(at)))
        };
        let (traffic, nodes) = (
            traffic?.or_else(|| companion(Purpose::Traffic).filter(|_| choices.generator.is_none())),
            nodes?.or_else(|| companion(Purpose::Nodes)),
        );
        if topology.is_verbatim && topology.are_sites_implied && (nodes.is_none() || traffic.is_none()) {
            let text = "The scenario is whole only with its other tables. Give them with --nodes and --traffic.";
            topology.notes.add(Decide, text);
        }
        if let Some((name, table)) = nodes {
            node_table::apply(&mut topology, table).map_err(|error| error.within(name))?;
        }
        let (mut fibers, fiber_of) = fibers::pair_up(&mut topology);
        let risk_groups = fibers::risk_groups(&mut topology, &fiber_of);
        scenario::make_names_unique(&mut topology);
        lengths::settle(&mut topology, &mut fibers, choices.length_unit);
        let is_geographic = match &topology.settings {
            Some(settings) => settings.geographic,
            None => !fibers.is_empty() && places::settle(&mut topology, &mut fibers, choices.coordinates)?,
        };
        slips::point_out(&mut topology, &fibers);
        Ok(Self { topology, fibers, risk_groups, is_geographic, traffic })
    }

    /// The choices that no evidence could make, each with its file's name.
    fn questions(&self, topology_name: &str) -> Vec<String> {
        let traffic = self.traffic.as_ref().map(|(name, reading)| (*name, reading));
        let readings = [(topology_name, &self.topology)].into_iter().chain(traffic);
        readings.filter_map(|(name, reading)| Some(format!("{name}: {}", reading.question.as_ref()?))).collect()
    }

    fn into_counts(self) -> Counts {
        let demands = &self.traffic.as_ref().map_or(&self.topology, |(_, reading)| reading).demands;
        let (demands, sum) = (demands.len(), demands.iter().map(|demand| demand.2).sum::<f64>());
        let (bridges, mut notes) = (fibers::bridges(&self.topology, &self.fibers).len(), self.topology.notes);
        self.traffic.into_iter().for_each(|(_, reading)| notes.append(reading.notes));
        Counts {
            format: self.topology.format,
            nodes: self.topology.sites.len(),
            fibers: self.fibers.len(),
            demands,
            demand_sum: (sum * 1e6).round() / 1e6 + 0.0,
            bridges,
            notes,
        }
    }
}

/// Counts what the files hold. A choice that changes no count may stay open, and becomes a note.
pub fn inspect(files: Files<'_>, choices: &Choices) -> Result<Counts> {
    let mut parts = Parts::read(files, choices, &mut Seen::default())?;
    for question in parts.questions(files.topology.name) {
        parts.topology.notes.add(Decide, format!("{question}."));
    }
    Ok(parts.into_counts())
}

pub fn import(files: Files<'_>, choices: &Choices, seen: &mut Seen) -> Result<Import> {
    let (mut parts, name) = (Parts::read(files, choices, seen)?, files.topology.name);
    if let Some(question) = parts.questions(name).first() {
        refuse!("{question}");
    }
    match parts.topology.holds() {
        _ if !parts.fibers.is_empty() || parts.topology.settings.is_some() => {}
        Purpose::Traffic => refuse!(
            "{name}: this reads as traffic, with no fibers. Give a topology too, with this file as --traffic, or say what it is with --as"
        ),
        Purpose::Nodes => {
            refuse!("{name}: there are nodes in it, and no fibers. Give a topology too, with this file as --nodes")
        }
        Purpose::Network => refuse!("{name}: there are no fibers in it"),
    }
    let scenario = scenario::build(&mut parts, name, choices)?;
    Network::new(&scenario).map_err(|error| error.within(name))?;
    let implied_gbps = scenario::implied_gbps(&parts, &scenario, choices);
    Ok(Import { scenario, implied_gbps, counts: parts.into_counts() })
}
