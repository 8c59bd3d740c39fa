//! Other people's files: recognised by content, read as written, then assembled into a scenario.

mod assemble;
mod attributes;
mod fibers;
mod gml;
mod gnpy;
mod graphml;
mod net2plan;
mod node_link;
#[cfg(any(test, target_arch = "wasm32"))]
pub mod paste;
mod places;
mod reading;
mod sndlib;
mod table;
mod traffic;
pub mod xml;

use super::{json, text};
use crate::error::{Result, refuse};
use crate::network::scenario::{Scenario, Transceivers};
use crate::network::traffic::Pattern;
pub use assemble::*;
use reading::Reading;
pub use reading::Settings;
use serde::Deserialize;

/// What a file leaves open. The page offers the same choices as these flags.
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
    /// Generate the traffic [default: paper, where there is none]
    #[cfg_attr(feature = "cli", arg(long, value_name = "KIND"))]
    pub generator: Option<Pattern>,
    /// Leave out traffic whose nodes are not in the topology
    #[cfg_attr(feature = "cli", arg(long))]
    pub skip_unmatched: bool,
    /// What a plain table holds
    #[cfg_attr(feature = "cli", arg(long = "as", value_name = "KIND"))]
    pub table: Option<TableKind>,
    /// The decimal mark in a table
    #[cfg_attr(feature = "cli", arg(long, value_name = "MARK"))]
    pub decimal: Option<Decimal>,
    /// What the coordinates are
    #[cfg_attr(feature = "cli", arg(long, value_name = "KIND"))]
    pub coordinates: Option<Coordinates>,
    /// The text encoding, such as windows-1250
    #[cfg_attr(feature = "cli", arg(long, value_name = "NAME"))]
    pub encoding: Option<String>,
    /// The sheet of a workbook
    #[cfg_attr(feature = "cli", arg(long, value_name = "NAME"))]
    pub sheet: Option<String>,
    /// Wavelengths on each fiber [default: 16, or 40 past 20 nodes]
    #[cfg_attr(feature = "cli", arg(long, short, value_name = "W"))]
    pub wavelengths: Option<usize>,
    /// Transceivers per wavelength at each node: a count or "unlimited" [default: 1]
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
    AdjacencyMatrix,
    TrafficList,
    TrafficMatrix,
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

/// A file's name and content.
#[derive(Clone, Copy)]
pub struct File<'a> {
    pub name: &'a str,
    pub bytes: &'a [u8],
}

/// `is_traffic` says that the user gave the file as traffic, which settles what a table is.
fn read(file: File<'_>, choices: &Choices, is_traffic: bool) -> Result<Reading> {
    recognize(file.bytes, choices, is_traffic).map_err(|error| error.within(file.name))
}

fn recognize(bytes: &[u8], choices: &Choices, is_traffic: bool) -> Result<Reading> {
    text::check_size(bytes)?;
    if bytes.starts_with(b"PK\x03\x04") {
        return table::read_workbook(bytes, choices, is_traffic);
    }
    let (text, note) = text::decode(bytes, choices.encoding.as_deref())?;
    let start = text.trim_start();
    let mut reading = match start.chars().next() {
        None => refuse!("the file is empty"),
        Some('{') => read_json(&text)?,
        Some('[') if start[1..].trim_start().starts_with(['[', '{']) => {
            refuse!("this JSON is a list; expected an object with a scenario, a node-link graph or a GNPy topology")
        }
        Some('<') => read_xml(&text)?,
        _ if sndlib::is_native(&text) => sndlib::read_native(&text)?,
        _ if gml::is_gml(&text) => gml::read(&text)?,
        _ => table::read_text(&text, choices, is_traffic)?,
    };
    reading.notes.splice(0..0, note);
    Ok(reading)
}

fn read_json(text: &str) -> Result<Reading> {
    let value = match json::parse::<serde_json::Value>(text) {
        Ok(value) => value,
        // A scenario's own reader names the field more exactly.
        Err(error) if !text.contains("\"fibers\"") => return Err(error),
        Err(_) => serde_json::Value::Null,
    };
    let has = |key: &str| value.get(key).is_some();
    if gnpy::is_gnpy(&value) {
        gnpy::read(&value)
    } else if has("nodes") && !has("fibers") && !has("transceivers") && (has("links") || has("edges")) {
        node_link::read(&value)
    } else if has("lightpaths") {
        refuse!("this is a plan, not a scenario")
    } else if value.is_null() || has("fibers") || has("version") {
        Reading::of_scenario(Scenario::from_json(text)?)
    } else {
        refuse!(
            "this JSON is no scenario (`fibers`), node-link graph (`nodes` with `links` or `edges`) or GNPy topology (`elements`)"
        )
    }
}

fn read_xml(text: &str) -> Result<Reading> {
    let root = xml::parse(text)?;
    match root.name.as_str() {
        "graphml" => graphml::read(&root),
        "network" if root.child("networkstructure").is_some() => sndlib::read_xml(&root),
        "network" => net2plan::read(&root),
        other => refuse!("this XML starts with <{other}>; expected GraphML, SNDlib or Net2Plan"),
    }
}
