//! The build as it is shown, saved and read back.

use crate::plan::file::Status;
use crate::plan::policy::Routing;
use crate::plan::{Limit, Scheme};
use crate::tolerance::meets;
use serde::{Deserialize, Serialize};

/// What to buy so that all traffic survives any one failure, its cost, and how near that is to the least.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Build {
    /// The format version.
    pub version: u32,
    /// How the build survives a failure.
    pub scheme: Scheme,
    /// The routing under which all traffic fits: `flow` or `igp`.
    #[serde(default)]
    pub routing: Routing,
    /// The release of Fibercut that made it. This and the next three are a record, and claim nothing.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub release: Option<String>,
    /// The seed of the search.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub seed: Option<u64>,
    /// The effort of the search, unless it had a time limit.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub effort: Option<f64>,
    /// The time limit of the search, in seconds.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub time_limit: Option<f64>,
    /// `optimal`, `feasible`, or `no-plan` where nothing was found.
    #[serde(default = "feasible")]
    pub status: Status,
    /// In the catalogue's prices. `None` where nothing was found.
    #[cfg_attr(target_arch = "wasm32", tsify(type = "number | null"))]
    pub cost: Option<f64>,
    /// No build for the same demands costs less. `None` where it is proved that there is none.
    #[cfg_attr(target_arch = "wasm32", tsify(type = "number | null"))]
    pub cost_bound: Option<f64>,
    /// What the cost is made of.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub parts: Option<CostParts>,
    /// What sets `cost_bound`. Where that is `None`, it rules a build out, and its value is a bound on α.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub limit: Option<Limit>,
    /// Anything else that a reader should know, such as that lengths were assumed.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub note: Option<String>,
    /// The lightpaths, between named nodes.
    pub lightpaths: Vec<Circuit>,
    /// Demands that one failure disconnects. The build is for the rest.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub unprotectable: Vec<(String, String)>,
}

fn feasible() -> Status {
    Status::Feasible
}

/// A build's cost, by what it buys.
#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct CostParts {
    /// At the ends of the primaries.
    pub transponders: f64,
    /// Along the primaries.
    pub regenerators: f64,
    /// The transponders and regenerators that only backups use.
    pub backups: f64,
    /// On the routers.
    pub ports: f64,
}

/// A build's lightpath. It carries its rate in each direction, on the same fibers and slots.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Circuit {
    /// The node from which its legs are written.
    pub from: String,
    /// The other end.
    pub to: String,
    /// The name of the type that all its segments use.
    pub transponder: String,
    /// Its rate.
    pub gbps: f64,
    /// The leg that carries the traffic, with a regenerator between each two segments.
    pub primary: Vec<Segment>,
    /// The leg that takes over, in the schemes that have one.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub backup: Option<Vec<Segment>>,
    /// Its link weight in both directions under `igp` routing, from 1 to 65535.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub weight: Option<u32>,
}

/// The part of a leg between two transponders, on one run of slots.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Segment {
    /// Indices into the scenario's fibers, in order.
    pub fibers: Vec<usize>,
    /// The first slot, counted from 0.
    pub slot: usize,
    /// How many it takes.
    pub slots: usize,
}

impl Build {
    pub(crate) const VERSION: u32 = 2;
}

pub fn status_of(cost: f64, bound: f64) -> Status {
    if meets(bound, cost) { Status::Optimal } else { Status::Feasible }
}
