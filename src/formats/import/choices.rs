//! What a file leaves open. The page offers the same choices as these flags.

use super::columns::Columns;
use super::units::LengthUnit;
use crate::network::scenario::Transceivers;
use crate::network::traffic::Pattern;
use serde::Deserialize;

#[derive(Debug, Clone, Default, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[cfg_attr(feature = "cli", derive(clap::Args))]
#[serde(deny_unknown_fields, default)]
pub struct Choices {
    /// Copy each demand that has no reverse to the other direction
    #[cfg_attr(feature = "cli", arg(long))]
    pub mirror: bool,
    /// The traffic is in Gbit/s, and a channel carries this many
    #[cfg_attr(feature = "cli", arg(long, value_name = "GBPS"))]
    pub channel_rate: Option<f64>,
    /// A channel carries this many Gbit/s, and the scenario records it for builds. Plain numbers count such channels
    #[cfg_attr(feature = "cli", arg(long, value_name = "GBPS", conflicts_with = "channel_rate"))]
    pub channel_gbps: Option<f64>,
    /// Generate the traffic, in place of the scenario's [default: paper, where there is none]
    #[cfg_attr(feature = "cli", arg(long, value_name = "KIND"))]
    pub generator: Option<Pattern>,
    /// Leave out traffic whose nodes are not in the topology
    #[cfg_attr(feature = "cli", arg(long))]
    pub skip_unmatched: bool,
    /// What a plain table holds
    #[cfg_attr(feature = "cli", arg(long = "as", value_name = "KIND"))]
    pub table: Option<TableKind>,
    /// The topology's columns, by heading or number, such as from=2,to=3,length=Distance or length=none
    #[cfg_attr(feature = "cli", arg(long, value_name = "ROLES"))]
    #[cfg_attr(target_arch = "wasm32", tsify(type = "string"))]
    pub columns: Option<Columns>,
    /// The traffic table's columns: from, to, traffic and id
    #[cfg_attr(feature = "cli", arg(long, value_name = "ROLES"))]
    #[cfg_attr(target_arch = "wasm32", tsify(type = "string"))]
    pub traffic_columns: Option<Columns>,
    /// The node table's columns: id, name, and longitude and latitude or x and y
    #[cfg_attr(feature = "cli", arg(long, value_name = "ROLES"))]
    #[cfg_attr(target_arch = "wasm32", tsify(type = "string"))]
    pub node_columns: Option<Columns>,
    /// The unit of lengths that state none [default: km]
    #[cfg_attr(feature = "cli", arg(long, value_name = "UNIT"))]
    pub length_unit: Option<LengthUnit>,
    /// The decimal mark in a table
    #[cfg_attr(feature = "cli", arg(long, value_name = "MARK"))]
    pub decimal: Option<Decimal>,
    /// What the coordinates are
    #[cfg_attr(feature = "cli", arg(long, value_name = "KIND"))]
    pub coordinates: Option<Coordinates>,
    /// The text encoding, such as windows-1250
    #[cfg_attr(feature = "cli", arg(long, value_name = "NAME"))]
    pub encoding: Option<String>,
    /// A sheet of a workbook to read, and no others; may be repeated
    #[cfg_attr(feature = "cli", arg(long, value_name = "NAME"))]
    pub sheet: Vec<String>,
    /// A sweep takes a range, so the commands have this flag themselves.
    #[cfg_attr(feature = "cli", arg(skip))]
    pub wavelengths: Option<usize>,
    /// Transceivers per wavelength at each node: a count or "unlimited" [default: the scenario's, or 1]
    #[cfg_attr(feature = "cli", arg(long, value_name = "N"))]
    #[cfg_attr(target_arch = "wasm32", tsify(type = "number | \"unlimited\""))]
    pub transceivers: Option<Transceivers>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[serde(rename_all = "kebab-case")]
pub enum TableKind {
    EdgeList,
    AdjacencyList,
    AdjacencyMatrix,
    TrafficList,
    TrafficMatrix,
}

impl TableKind {
    pub fn is_traffic(self) -> bool {
        matches!(self, Self::TrafficList | Self::TrafficMatrix)
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[serde(rename_all = "lowercase")]
pub enum Decimal {
    Point,
    Comma,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[serde(rename_all = "lowercase")]
pub enum Coordinates {
    Degrees,
    Plane,
}
