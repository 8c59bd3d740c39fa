//! Joins lines to points: by name where a line names its ends, and else where they coincide.

use super::geometry::{self, Point};
use crate::error::{Result, refuse};
use crate::formats::import::Choices;
use crate::formats::import::graphs::attributes::Attributes;
use crate::formats::import::graphs::graph::Graph;
use crate::formats::import::headings::{Heading, Meaning};
use crate::formats::import::names::folded;
use crate::formats::import::notes::NoteKind::{Assumed, Check, Used};
use crate::formats::import::reading::{Direction, Keys, Reading};
use crate::words::counted;
use serde_json::Value;
use std::collections::BTreeMap;

/// How far apart two ends may lie and be one node, and how far from a point a line may end.
const ENDS_KM: f64 = 0.1;
const POINT_KM: f64 = 2.0;
/// Neither gap may be more than this share of the line, so that a campus keeps its nodes.
const SHARE_OF_LINE: f64 = 0.1;

/// What a line says of one of its ends.
#[derive(Default)]
pub struct End {
    pub key: Option<String>,
    pub label: Option<String>,
    pub position: Option<Point>,
}

/// All points come first, and then the lines.
pub struct Atlas {
    graph: Graph,
    /// By site.
    positions: Vec<Option<Point>>,
    /// The sites that each name, id or code may mean.
    keys: BTreeMap<String, Vec<usize>>,
    points: usize,
    /// Our own exports have lengths where the scenario has them, and nowhere else.
    measures_routes: bool,
    /// The corners of the lines with no named ends.
    corners: Vec<Point>,
    joined: usize,
    measured: usize,
    unlisted: Vec<String>,
}

/// To about a metre.
fn rounded(point: Point) -> [i64; 2] {
    point.map(|value| (value * if geometry::is_degrees(point) { 1e5 } else { 1.0 }).round() as i64)
}

impl Atlas {
    pub fn new(format: &'static str, choices: &Choices, measures_routes: bool) -> Self {
        Self {
            graph: Graph::new(format, Direction::TwoWay, choices),
            positions: Vec::new(),
            keys: BTreeMap::new(),
            points: 0,
            measures_routes,
            corners: Vec::new(),
            joined: 0,
            measured: 0,
            unlisted: Vec::new(),
        }
    }

    pub fn has(&self, id: &str) -> bool {
        self.graph.reading.sites.iter().any(|site| site.id == id)
    }

    pub fn leave_out(&mut self, noun: &str, why: &str, places: Vec<String>) {
        self.graph.reading.notes.list(Check, "Left out", noun, why, places);
    }

    pub fn add_point(&mut self, id: &str, position: Option<Point>, attributes: Attributes, place: &str) -> Result<()> {
        self.points += 1;
        self.add_site(id, position, attributes, place).map(drop)
    }

    fn add_site(
        &mut self,
        id: &str,
        position: Option<Point>,
        mut attributes: Attributes,
        place: &str,
    ) -> Result<usize> {
        if let Some(point) = position {
            let axes = if geometry::is_degrees(point) { ["longitude", "latitude"] } else { ["x", "y"] };
            axes.into_iter().zip(point).for_each(|(axis, value)| attributes.push(axis, value.to_string()));
        }
        let site = self.positions.len();
        self.graph.add_node(id, &attributes, place)?;
        self.positions.push(position);
        let codes = attributes.known().filter(|(name, _)| Heading::new(name).meaning == Meaning::Id);
        for key in codes.map(|(_, code)| code).chain([id, self.graph.reading.sites[site].name()]) {
            self.keys.entry(folded(key)).or_default().push(site);
        }
        Ok(site)
    }

    /// Of some sites, the nearest to any of `places`, and how far it is. Among equals, the first.
    fn nearest(&self, sites: impl Iterator<Item = usize>, places: &[Point]) -> Option<(f64, usize)> {
        let gap = |site: usize| {
            let gaps = places.iter().filter_map(|&place| Some(geometry::km_between(self.positions[site]?, place)));
            gaps.fold(f64::INFINITY, f64::min)
        };
        sites.map(|site| (gap(site), site)).min_by(|a, b| a.0.total_cmp(&b.0))
    }

    fn named(&self, key: &str, tips: &[Point]) -> Option<usize> {
        let sites = &self.graph.reading.sites;
        let mut candidates = self.keys.get(&folded(key))?.clone();
        candidates.sort_by_cached_key(|&site| sites[site].id != key);
        // A number may be one point's id and another's code. Our own files use ids alone.
        self.nearest(candidates.into_iter(), if self.measures_routes { tips } else { &[] }).map(|(_, site)| site)
    }

    fn site_at(&mut self, end: End, tips: &[Point], km: f64, place: &str) -> Result<usize> {
        if let Some(site) = end.key.as_ref().and_then(|key| self.named(key, tips)) {
            return Ok(site);
        }
        // Two ends with different names are two nodes, however near.
        let sites = 0..if end.key.is_some() { self.points } else { self.positions.len() };
        if let Some((gap, site)) = self.nearest(sites, end.position.as_slice())
            && gap <= (SHARE_OF_LINE * km).min(if site < self.points { POINT_KM } else { ENDS_KM })
        {
            self.joined += 1;
            return Ok(site);
        }
        let id = match (end.key, end.position) {
            (Some(key), None) if self.points > 0 => refuse!("{place}: unknown node {key:?}"),
            (Some(key), _) => key,
            (None, Some(_)) => format!("Point {}", self.positions.len() + 1),
            (None, None) => refuse!("{place}: the line has neither a named end nor a position"),
        };
        self.unlisted.extend((self.points > 0).then(|| end.label.clone().unwrap_or_else(|| id.clone())));
        let mut attributes = Attributes::default();
        end.label.into_iter().for_each(|label| attributes.push("name", label));
        self.add_site(&id, end.position, attributes, place)
    }

    /// One fiber, which may run along several `routes`.
    pub fn add_line(
        &mut self,
        ends: [End; 2],
        routes: &[Vec<Point>],
        attributes: &Attributes,
        place: &str,
    ) -> Result<()> {
        let corners = || routes.iter().flatten().copied();
        let tips: Vec<Point> = corners().next().into_iter().chain(corners().next_back()).collect();
        let km: f64 = routes.iter().map(|route| geometry::km_along(route)).sum();
        if ends.iter().all(|end| end.key.is_none()) {
            self.corners.extend(routes.iter().flat_map(|route| &route[1..route.len() - 1]));
        }
        let mut ids = Vec::new();
        for (side, end) in ends.into_iter().enumerate() {
            let site =
                self.site_at(End { position: end.position.or(tips.get(side).copied()), ..end }, &tips, km, place)?;
            ids.push(self.graph.reading.sites[site].id.clone());
        }
        let mut link = self.graph.link(attributes, place)?;
        if self.measures_routes && link.km.is_none() && tips.first().is_some_and(|&tip| geometry::is_degrees(tip)) {
            link.km = Some((km * 1000.0).round() / 1000.0);
            self.measured += 1;
        }
        self.graph.reading.add_link([&ids[0], &ids[1]], link, place)
    }

    pub fn finish(mut self, details: &Value) -> Result<Reading> {
        let reading = &mut self.graph.reading;
        if self.joined > 0 {
            let ends = counted(self.joined, "line end");
            reading
                .notes
                .add(Assumed, format!("Joined {ends} to the point or the other end with which each coincides."));
        }
        if self.measured > 0 {
            reading
                .notes
                .add(Used, format!("The lines on the map give the length of {}.", counted(self.measured, "fiber")));
        }
        reading.notes.list(Check, "Added", "node", " where a line ends at no point", self.unlisted);
        let placed = self.positions.iter().enumerate().filter_map(|(site, point)| Some((rounded((*point)?), site)));
        let mut sites: BTreeMap<[i64; 2], usize> = placed.collect();
        let passed = reading.site_names(self.corners.iter().filter_map(|&corner| sites.remove(&rounded(corner))));
        reading.notes.list(Check, "Lines pass through", "node", " without ending, and were not split there", passed);
        if self.points == 0 && reading.sites.iter().all(|site| site.id.starts_with("Point ")) {
            reading.keys = Keys::Positions;
        }
        self.graph.finish(details)
    }
}
