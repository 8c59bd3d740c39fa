//! The page's settings for a search, and the options that they stand for. Links hold them.

use crate::methods::{Method, Options};
use crate::plan::Scheme;
use crate::plan::policy::{Reroute, Routing};
use serde::Deserialize;

#[derive(Debug, Clone, Copy, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(default)]
pub struct Search {
    pub method: Method,
    pub seed: u64,
    /// How often "Search longer" was pressed.
    pub longer: u8,
    /// It applies only where the scheme and the method can honour it.
    pub reroute: Reroute,
    /// These three apply only to `optimize`.
    pub starts: usize,
    pub routing: Routing,
    pub two_way: bool,
}

/// What a search is for. Those that make many plans give each less effort.
#[derive(Debug, Clone, Copy)]
pub enum Task {
    Plan,
    Upgrades,
    AlphaSweep,
    /// One of many plans for different traffic seeds.
    Sample,
}

impl Default for Search {
    fn default() -> Self {
        Self {
            method: Method::default(),
            seed: Options::first_seed(),
            longer: 0,
            reroute: Reroute::default(),
            routing: Routing::default(),
            two_way: false,
            starts: 1,
        }
    }
}

impl Search {
    /// An assignment has one method, and no routing to choose.
    pub fn for_assignment(self, scheme: Scheme) -> Options {
        Self { seed: self.seed, longer: self.longer, ..Self::default() }.options(scheme, Task::Plan)
    }

    /// A build has one method, and its lightpaths are always two-way.
    pub fn for_build(self, scheme: Scheme) -> Options {
        Options { routing: Some(self.routing), ..self.for_assignment(scheme) }
    }

    pub fn options(self, scheme: Scheme, task: Task) -> Options {
        let method = match (task, self.method) {
            (Task::Upgrades | Task::Sample, _) | (Task::AlphaSweep, Method::Heuristic) => Method::Optimize,
            (Task::Plan | Task::AlphaSweep, chosen) => chosen,
        };
        let effort = match (task, method) {
            (Task::Plan, Method::Heuristic) => 1.0,
            (Task::Plan, _) => (0..self.longer).fold(1.0, |effort, _| super::GROWTH * effort),
            (Task::Upgrades, _) => 0.5,
            (Task::AlphaSweep, Method::Optimize) => 0.4,
            (Task::AlphaSweep, _) => 1.0,
            (Task::Sample, _) => 0.3,
        };
        let reroute = if scheme.rules().restores() && method.is_ilp() { self.reroute } else { Reroute::All };
        let routing = Some(self.routing).filter(|_| method == Method::Optimize);
        let two_way = self.two_way && method == Method::Optimize;
        let starts = if matches!((task, method), (Task::Plan, Method::Optimize)) { self.starts } else { 1 };
        Options { method, effort, reroute, routing, two_way, starts, seed: self.seed, ..Options::new(scheme) }
    }
}
