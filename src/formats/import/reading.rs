//! What a file holds, as it is written. Every reader fills one of these.

use super::Coordinates;
use super::job::Purpose;
use super::names::{excerpt, folded};
use super::notes::Notes;
use super::units::{LengthUnit, TrafficUnit};
use crate::error::{Result, refuse};
use crate::formats::settings::Settings;
use crate::network::scenario::{Scenario, Transceivers};
use crate::network::{MAX_FIBERS, MAX_NODES};
use std::collections::BTreeMap;

/// Each fiber repeats its ends' names, so a small file with huge ones would make a huge scenario.
pub const MOST_NAME_BYTES: usize = 1000;
/// As many as the longest table has rows.
const MOST_DEMANDS: usize = 1_400_000;

#[derive(Debug, Clone, Default)]
pub struct Site {
    /// How the rest of the file refers to it.
    pub id: String,
    pub label: Option<String>,
    /// How other files may refer to it.
    pub aliases: Vec<String>,
    pub position: Option<[f64; 2]>,
    pub transceivers: Option<Transceivers>,
}

#[derive(Debug, Clone, Default)]
pub struct Link {
    pub a: usize,
    pub b: usize,
    pub km: Option<f64>,
    /// Whether the file gives the length no unit, so that km is only assumed.
    pub lacks_unit: bool,
    pub wavelengths: Option<usize>,
    pub taken: Vec<(usize, usize)>,
    /// How risk groups refer to it.
    pub id: Option<String>,
    /// In place of the file's.
    pub direction: Option<Direction>,
}

#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub enum Direction {
    /// Each link is a fiber.
    #[default]
    TwoWay,
    /// Opposite links make one fiber.
    OneWay,
    /// One-way if most links have an opposite.
    Unstated,
}

/// What tells a file's nodes apart, so that they can be found in another file.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub enum Keys {
    #[default]
    Names,
    /// All the nodes, in the topology's order.
    Order,
    /// Places in the topology's list, from 0. The last few may go unmentioned.
    Places,
    /// Only where they lie.
    Positions,
}

#[derive(Debug, Default)]
pub struct Reading {
    pub format: &'static str,
    pub name: Option<String>,
    pub sites: Vec<Site>,
    pub keys: Keys,
    /// Whether the file has no list of nodes, so that their order means nothing.
    pub are_sites_implied: bool,
    pub links: Vec<Link>,
    pub direction: Direction,
    /// `None` where the file does not say.
    pub coordinates: Option<Coordinates>,
    pub demands: Vec<(usize, usize, f64)>,
    /// Where the file says.
    pub traffic_unit: Option<TrafficUnit>,
    /// For all nodes, where the format's own model says.
    pub transceivers: Option<Transceivers>,
    /// Each name, with the ids of its links.
    pub groups: Vec<(String, Vec<String>)>,
    /// Whether Fibercut wrote the file, so that its names and its traffic are exactly as they should be.
    pub is_verbatim: bool,
    /// Only Fibercut's own files have these.
    pub settings: Option<Settings>,
    pub notes: Notes,
    /// Two readings that are left, and the flag that chooses. Nothing can be planned until it is answered.
    pub question: Option<String>,
    /// The traffic and the nodes on other sheets of the same workbook.
    pub companions: Vec<Reading>,
    ids: BTreeMap<String, usize>,
    /// `None` where two ids fold to the same.
    loose_ids: BTreeMap<String, Option<usize>>,
}

impl Site {
    pub fn new(id: &str) -> Self {
        Self { id: id.into(), ..Self::default() }
    }

    pub fn name(&self) -> &str {
        self.label.as_deref().filter(|label| !label.trim().is_empty()).unwrap_or(&self.id)
    }
}

impl Link {
    pub fn of_km(km: Option<f64>) -> Self {
        Self { km, ..Self::default() }
    }

    pub fn of_length(length: f64, unit: Option<LengthUnit>) -> Self {
        Self { lacks_unit: unit.is_none(), ..Self::of_km(Some(unit.map_or(length, |unit| unit.in_km(length)))) }
    }
}

impl Direction {
    pub fn stated(is_directed: bool) -> Self {
        if is_directed { Self::OneWay } else { Self::TwoWay }
    }
}

impl Reading {
    pub fn new(format: &'static str, direction: Direction) -> Self {
        Self { format, direction, ..Self::default() }
    }

    pub fn of_scenario(scenario: &Scenario) -> Result<Self> {
        let mut reading = Self::new("fibercut", Direction::TwoWay);
        reading.name = Some(scenario.name.clone());
        reading.adopt(Settings::of(scenario));
        for node in &scenario.nodes {
            let position = node.x.zip(node.y).map(Into::into);
            reading.add_site(Site { position, transceivers: node.transceivers, ..Site::new(&node.name) }, "nodes")?;
        }
        for (index, fiber) in scenario.fibers.iter().enumerate() {
            let link = Link { wavelengths: fiber.wavelengths, id: Some(index.to_string()), ..Link::of_km(fiber.km) };
            reading.add_link([&fiber.a, &fiber.b], link, "fibers")?;
        }
        for (from, row) in scenario.traffic()?.into_iter().enumerate() {
            reading.demands.extend(
                row.into_iter().enumerate().filter(|&(_, amount)| amount > 0.0).map(|(to, amount)| (from, to, amount)),
            );
        }
        Ok(reading)
    }

    /// Takes the settings of one of our own files, whose links have their numbers as ids.
    pub fn adopt(&mut self, settings: Settings) {
        let ids = |fibers: &[usize]| fibers.iter().map(usize::to_string).collect();
        self.groups = settings.risk_groups.iter().map(|(name, fibers)| (name.clone(), ids(fibers))).collect();
        // NetworkX writes edges in its own order, and people sort tables.
        let number = |link: &Link| link.id.as_ref().and_then(|id| id.parse().ok()).unwrap_or(usize::MAX);
        self.links.sort_by_cached_key(number);
        for (fiber, runs) in &settings.taken {
            if let Ok(place) = self.links.binary_search_by_key(fiber, number) {
                self.links[place].taken.clone_from(runs);
            }
        }
        (self.settings, self.is_verbatim) = (Some(settings), true);
    }

    pub fn add_site(&mut self, site: Site, place: &str) -> Result<()> {
        if self.sites.len() == MAX_NODES {
            refuse!("{place}: there are more than {MAX_NODES} nodes, which is the limit");
        }
        if !self.is_verbatim && site.id.len().max(site.name().len()) > MOST_NAME_BYTES {
            refuse!("{place}: the name {} is over the limit of {MOST_NAME_BYTES} bytes", excerpt(site.name()));
        }
        if self.ids.insert(site.id.clone(), self.sites.len()).is_some() {
            refuse!("{place}: two nodes have the id {:?}", site.id);
        }
        self.loose_ids.entry(folded(&site.id)).and_modify(|site| *site = None).or_insert(Some(self.sites.len()));
        self.sites.push(site);
        Ok(())
    }

    /// For formats in which naming a node is enough to make it.
    pub fn imply_site(&mut self, id: &str, place: &str) -> Result<()> {
        self.are_sites_implied |= self.sites.is_empty();
        if self.ids.contains_key(id) { Ok(()) } else { self.add_site(Site::new(id), place) }
    }

    /// For formats that count their nodes and do not list them.
    pub fn number_sites(&mut self, numbers: std::ops::Range<usize>, place: &str) -> Result<()> {
        numbers.into_iter().try_for_each(|number| self.add_site(Site::new(&number.to_string()), place))
    }

    /// For [`Keys::Places`]: makes the sites up to those that `ends` number.
    pub fn reach_places(&mut self, ends: [&str; 2], place: &str) -> Result<()> {
        let last = ends.iter().filter_map(|end| end.parse::<usize>().ok()).max();
        self.number_sites(self.sites.len()..last.map_or(0, |last| last.saturating_add(1)), place)
    }

    pub fn find(&self, id: &str) -> Option<usize> {
        self.ids.get(id).copied().or_else(|| *self.loose_ids.get(&folded(id))?)
    }

    fn ends(&self, ids: [&str; 2], place: &str) -> Result<(usize, usize)> {
        match ids.map(|id| self.find(id).ok_or(id)) {
            [Ok(a), Ok(b)] => Ok((a, b)),
            [Err(id), _] | [_, Err(id)] => refuse!("{place}: unknown node {}", excerpt(id)),
        }
    }

    pub fn add_link(&mut self, ids: [&str; 2], link: Link, place: &str) -> Result<()> {
        let (a, b) = self.ends(ids, place)?;
        if self.links.len() == 2 * MAX_FIBERS {
            refuse!("{place}: there are more than {MAX_FIBERS} fibers, which is the limit");
        }
        if let Some(km) = link.km.filter(|&km| km < 0.0) {
            refuse!("{place}: the length {km} is negative");
        }
        self.links.push(Link { a, b, ..link });
        Ok(())
    }

    pub fn add_demand(&mut self, ids: [&str; 2], amount: f64, place: &str) -> Result<()> {
        let (from, to) = self.ends(ids, place)?;
        if self.demands.len() == MOST_DEMANDS {
            refuse!("{place}: there are more demands than the limit of {MOST_DEMANDS}");
        }
        if amount < 0.0 {
            refuse!("{place}: the demand {amount} is negative");
        }
        self.demands.push((from, to, amount));
        Ok(())
    }

    pub fn holds(&self) -> Purpose {
        match (self.links.is_empty(), self.demands.is_empty() && !self.format.starts_with("traffic")) {
            (true, false) => Purpose::Traffic,
            (true, true) if !self.sites.is_empty() && self.format != "adjacency-matrix" => Purpose::Nodes,
            _ => Purpose::Network,
        }
    }

    /// `order` lists each site once.
    pub fn reorder(&mut self, order: &[usize]) {
        let mut places = vec![0; order.len()];
        order.iter().enumerate().for_each(|(place, &site)| places[site] = place);
        self.sites = order.iter().map(|&site| std::mem::take(&mut self.sites[site])).collect();
        let links = self.links.iter_mut().flat_map(|link| [&mut link.a, &mut link.b]);
        let demands = self.demands.iter_mut().flat_map(|demand| [&mut demand.0, &mut demand.1]);
        let indices = self.ids.values_mut().chain(self.loose_ids.values_mut().flatten());
        links.chain(demands).chain(indices).for_each(|site| *site = places[*site]);
    }

    pub fn link_name(&self, link: &Link) -> String {
        format!("{}–{}", self.sites[link.a].name(), self.sites[link.b].name())
    }

    pub fn site_names(&self, sites: impl IntoIterator<Item = usize>) -> Vec<String> {
        sites.into_iter().map(|site| self.sites[site].name().to_owned()).collect()
    }
}
