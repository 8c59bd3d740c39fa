//! The results of a sweep, as rows and as a summary.

use crate::cli::output::{figure, table, tag};
use crate::sorting::Sorting;
use crate::tolerance::meets;
use crate::{Plan, Routing, Scheme, Status};
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

pub const COLUMNS: [&str; 13] = [
    "traffic_seed",
    "wavelengths",
    "scheme",
    "method",
    "routing",
    "alpha",
    "bound",
    "status",
    "alpha_shortest",
    "lightpaths",
    "mean_ms",
    "max_ms",
    "note",
];

#[derive(Clone, Serialize, Deserialize)]
pub struct Point {
    pub traffic_seed: Option<u32>,
    pub wavelengths: u32,
    pub scheme: Scheme,
    pub method: String,
    routing: Routing,
    alpha: f64,
    bound: f64,
    status: Status,
    alpha_shortest: Option<f64>,
    lightpaths: usize,
    mean_ms: Option<f64>,
    max_ms: Option<f64>,
    note: Option<String>,
}

impl Point {
    pub fn new(traffic_seed: Option<u32>, wavelengths: u32, plan: &Plan, recovery: &crate::Recovery) -> Self {
        let Plan { scheme, routing, alpha, bound, status, alpha_shortest, .. } = *plan;
        let (mean_ms, max_ms) = (recovery.mean_ms, recovery.max_ms);
        Self {
            method: plan.method.clone(),
            lightpaths: plan.lightpaths.len(),
            note: plan.note.clone(),
            traffic_seed,
            wavelengths,
            scheme,
            routing,
            alpha,
            bound,
            status,
            alpha_shortest,
            mean_ms,
            max_ms,
        }
    }

    pub fn key(&self) -> (Option<u32>, u32, Scheme, String) {
        (self.traffic_seed, self.wavelengths, self.scheme, self.method.clone())
    }

    pub fn cells(&self, number: fn(f64) -> String) -> Vec<String> {
        let optional = |value: Option<f64>| value.map(number).unwrap_or_default();
        vec![
            self.traffic_seed.map(|seed| seed.to_string()).unwrap_or_default(),
            self.wavelengths.to_string(),
            tag(&self.scheme),
            self.method.clone(),
            tag(&self.routing),
            number(self.alpha),
            number(self.bound),
            tag(&self.status),
            optional(self.alpha_shortest),
            self.lightpaths.to_string(),
            optional(self.mean_ms),
            optional(self.max_ms),
            self.note.clone().unwrap_or_default(),
        ]
    }
}

/// The spread of one scheme's α over the traffic seeds.
#[derive(Serialize)]
pub struct Spread {
    wavelengths: u32,
    method: String,
    scheme: Scheme,
    seeds: usize,
    min: f64,
    median: f64,
    max: f64,
    /// Seeds on which its α beats the bound of every other scheme in the sweep.
    wins: usize,
    /// Seeds on which its α is the greatest, proved or not.
    ahead: usize,
}

pub fn spreads(points: &[Point]) -> Vec<Spread> {
    let (mut groups, mut contests): (BTreeMap<_, Vec<&Point>>, BTreeMap<_, Vec<&Point>>) = Default::default();
    for point in points {
        groups.entry((point.wavelengths, &point.method, point.scheme)).or_default().push(point);
        contests.entry((point.traffic_seed, point.wavelengths, &point.method)).or_default().push(point);
    }
    let beats = |point: &Point, mark: fn(&Point) -> f64| {
        let contest = &contests[&(point.traffic_seed, point.wavelengths, &point.method)];
        contest.len() > 1
            && contest.iter().all(|rival| rival.scheme == point.scheme || !meets(mark(rival), point.alpha))
    };
    let spread = |((wavelengths, method, scheme), mut group): ((u32, &String, Scheme), Vec<&Point>)| {
        group.sort_rising(|point| point.alpha);
        let seeds = group.len();
        Spread {
            method: method.clone(),
            min: group[0].alpha,
            median: (group[(seeds - 1) / 2].alpha + group[seeds / 2].alpha) / 2.0,
            max: group[seeds - 1].alpha,
            wins: group.iter().filter(|point| beats(point, |rival| rival.bound)).count(),
            ahead: group.iter().filter(|point| beats(point, |rival| rival.alpha)).count(),
            wavelengths,
            scheme,
            seeds,
        }
    };
    groups.into_iter().map(spread).collect()
}

pub fn spread_table(spreads: &[Spread]) -> String {
    let row = |spread: &Spread| {
        let names = [spread.wavelengths.to_string(), tag(&spread.scheme), spread.method.clone()];
        let counts = [spread.ahead, spread.wins].map(|count| format!("{count} of {}", spread.seeds));
        [names.as_slice(), &[spread.min, spread.median, spread.max].map(figure), &counts].concat()
    };
    table(
        &["wavelengths", "scheme", "method", "min α", "median", "max", "ahead", "proved ahead"],
        spreads.iter().map(row),
    )
}
