//! The files that a scenario, a plan or a build can be written as, for other programs.

use super::build_order::{self, BuildOrder};
use super::simulators_out::IpLayer;
use super::tables_out::{self, Table, TableName};
use super::work_order::WorkOrder;
use super::{csv_out, graph_out, xlsx_out};
use crate::error::{Error, Result, refuse};
use crate::network::Network;
use crate::network::scenario::Scenario;
use crate::plan::Outcome;
use crate::plan::build::file::Build;
use crate::plan::file::Plan;
use crate::plan::policy::Routing;
use serde::Deserialize;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[serde(rename_all = "kebab-case")]
pub enum FileFormat {
    NodeLink,
    Graphml,
    Geojson,
    Csv,
    Xlsx,
    /// A workbook of what to install and configure for a plan or a build
    WorkOrder,
    /// A plan's routers, links and traffic at its α
    Pyntm,
    /// A plan's routers and links, as a .graph file
    Repetita,
    /// The traffic at its α, as a .demands file
    RepetitaDemands,
}

fn missing(what: &str) -> Error {
    Error::Input(format!("{what} to a plan; name its file with --plan"))
}

fn of_plan(scenario: &Scenario, plan: &Plan, name: TableName) -> Result<Table> {
    let network = Network::new(scenario)?;
    let order = WorkOrder::new(&network, plan)?;
    match name {
        TableName::Lightpaths => Ok(tables_out::lightpaths(scenario, plan)),
        TableName::Summary => order.summary(),
        TableName::Transceivers => Ok(order.transceivers()),
        TableName::CrossConnects => Ok(order.cross_connects()),
        TableName::Links => Ok(order.links()),
        TableName::Tunnels => order.tunnels(),
        _ => refuse!("this table belongs to a build, which `fibercut dimension` makes, and not to a plan"),
    }
}

/// A build lists its lightpaths by segment, and its transceivers among its materials.
fn of_build(scenario: &Scenario, build: &Build, name: TableName) -> Result<Table> {
    let order = BuildOrder::new(scenario, build)?;
    Ok(match name {
        TableName::Summary => order.summary(),
        TableName::Materials | TableName::Transceivers => order.materials(),
        TableName::Spectrum => order.spectrum(),
        TableName::CrossConnects => order.cross_connects(),
        TableName::Links => order.links(),
        TableName::Tunnels => order.tunnels()?,
        _ => order.segments(),
    })
}

fn table(scenario: &Scenario, plan: Option<&Outcome>, name: TableName) -> Result<Table> {
    match (name, plan) {
        (TableName::Nodes, _) => Ok(tables_out::nodes(scenario)),
        (TableName::Fibers, _) => Ok(tables_out::fibers(scenario)),
        (TableName::Traffic, _) => tables_out::traffic(scenario),
        (TableName::Catalogue, _) => Ok(build_order::catalogue(&scenario.equipment())),
        (_, Some(Outcome::Plan(plan))) => of_plan(scenario, plan, name),
        (_, Some(Outcome::Build(build))) => of_build(scenario, build, name),
        (TableName::Materials | TableName::Segments | TableName::Spectrum, None) => {
            refuse!("this table belongs to a build; name its file with --plan")
        }
        (TableName::Lightpaths, None) => Err(missing("lightpaths belong")),
        (_, None) => Err(missing("a work order belongs")),
    }
}

/// The tables that stand for a plan or a build, the main one first.
fn own_tables(plan: &Outcome) -> &'static [TableName] {
    match plan {
        Outcome::Plan(_) => &[TableName::Lightpaths],
        Outcome::Build(_) => &[TableName::Materials, TableName::Segments],
    }
}

/// Routers that follow weights need no tunnels.
fn work_order(plan: &Outcome) -> Vec<TableName> {
    let all: &[TableName] = if matches!(plan, Outcome::Plan(_)) { &WorkOrder::TABLES } else { &BuildOrder::TABLES };
    all.iter().copied().filter(|&name| name != TableName::Tunnels || plan.routing() != Routing::Igp).collect()
}

pub fn csv(table: &Table) -> Result<String> {
    let text = csv_out::write(&table.texts())?;
    // Line ends are made alike when a text is read.
    match text.chars().find(|letter| ['\r', '\0'].contains(letter)) {
        Some(letter) => {
            refuse!("a name holds the character {letter:?}, which CSV loses; rename it or export a workbook")
        }
        None => Ok(text),
    }
}

/// `plan` has been verified. A workbook has every table unless `only` names one.
pub fn write(
    scenario: &Scenario,
    plan: Option<&Outcome>,
    format: FileFormat,
    only: Option<TableName>,
) -> Result<Vec<u8>> {
    let workbook = |all: Vec<TableName>| {
        let tables = only.map_or(all, |name| vec![name]).into_iter().map(|name| table(scenario, plan, name));
        xlsx_out::write(&tables.collect::<Result<Vec<_>>>()?)
    };
    let simulated = |write: fn(&IpLayer<'_>) -> String| {
        let deployed = plan.ok_or_else(|| missing("a simulator's links belong"))?.deployed(scenario)?;
        Ok(write(&IpLayer::new(scenario, &deployed)?))
    };
    let text = match format {
        FileFormat::Xlsx => {
            let all = [TableName::Nodes, TableName::Fibers, TableName::Traffic];
            return workbook(all.into_iter().chain(plan.into_iter().flat_map(own_tables).copied()).collect());
        }
        FileFormat::WorkOrder => return workbook(work_order(plan.ok_or_else(|| missing("a work order belongs"))?)),
        FileFormat::Csv => match only.or(plan.map(|plan| own_tables(plan)[0])) {
            Some(name) => csv(&table(scenario, plan, name)?),
            None => refuse!("a CSV file holds one table; choose --table nodes, fibers or traffic"),
        },
        _ if only.is_some() => refuse!("--table is for csv, xlsx and work-order; the other formats have no tables"),
        FileFormat::Pyntm => simulated(|layer| layer.pyntm()),
        FileFormat::Repetita => simulated(|layer| layer.repetita_graph()),
        FileFormat::RepetitaDemands => simulated(|layer| layer.repetita_demands()),
        _ if plan.is_some() => refuse!("--plan is not for this format, which holds the network alone"),
        FileFormat::NodeLink => graph_out::node_link(scenario),
        FileFormat::Graphml => graph_out::graphml(scenario),
        FileFormat::Geojson => graph_out::geojson(scenario),
    };
    text.map(String::into_bytes)
}

/// What the reader of such a file should know about a checked plan.
pub fn caution(
    scenario: &Scenario,
    plan: &Outcome,
    format: FileFormat,
    only: Option<TableName>,
) -> Result<Option<String>> {
    let is_ordered = only.is_some_and(|name| name != TableName::Lightpaths && WorkOrder::TABLES.contains(&name));
    Ok(match (format, plan) {
        (FileFormat::Pyntm | FileFormat::Repetita, _) if plan.routing() != Routing::Igp => Some(format!(
            "This {} has no weights, so each link gets 1, and routers will then carry less than its α. \
             Plan with --routing igp to get weights.",
            plan.noun()
        )),
        (_, Outcome::Plan(plan)) if is_ordered || format == FileFormat::WorkOrder => {
            WorkOrder::new(&Network::new(scenario)?, plan)?.warning()
        }
        _ => None,
    })
}
