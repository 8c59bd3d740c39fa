//! A scenario and a plan as tables.

use super::settings::Settings;
use crate::error::Result;
use crate::network::scenario::Scenario;
use crate::plan::file::{Leg, Plan};
use crate::plan::policy::Routing;
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

/// The last heading of each table. It marks the table as ours, and under it stands, as JSON, what has no column.
pub const MARK: &str = "fibercut";
/// A spreadsheet's cell holds 32,767 UTF-16 units, so longer JSON goes on in the rows below.
const MOST_CELL_LETTERS: usize = 16_000;
pub const LEG_PREFIXES: [&str; 2] = ["", "backup_"];

#[derive(Debug, Clone, Copy, PartialEq, Eq, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[serde(rename_all = "kebab-case")]
pub enum TableName {
    Nodes,
    Fibers,
    Traffic,
    Lightpaths,
    // The rest of a work order.
    Summary,
    Transceivers,
    CrossConnects,
    Links,
    Tunnels,
    // Of a build.
    Materials,
    Segments,
    Spectrum,
    Catalogue,
}

/// What stands under the mark in the table of fibers.
#[derive(Serialize, Deserialize)]
pub struct Rest {
    pub name: String,
    #[serde(flatten)]
    pub settings: Settings,
}

pub struct Table {
    pub name: TableName,
    /// The first is the header. A cell is a string, a number or null.
    pub rows: Vec<Vec<Value>>,
}

impl Table {
    pub fn new(name: TableName, headings: &[&str], body: impl IntoIterator<Item = Vec<Value>>, rest: &str) -> Self {
        let letters: Vec<char> = rest.chars().collect();
        let pieces = letters.chunks(MOST_CELL_LETTERS).map(String::from_iter);
        let marks: Vec<String> = [MARK.to_owned()].into_iter().chain(pieces).collect();
        let mut rows: Vec<Vec<Value>> = vec![headings.iter().map(|&heading| heading.into()).collect()];
        rows.extend(body);
        rows.resize(rows.len().max(marks.len()), vec![Value::Null; headings.len()]);
        let mut marks = marks.into_iter();
        rows.iter_mut().for_each(|row| row.push(marks.next().into()));
        Self { name, rows }
    }

    pub fn texts(&self) -> Vec<Vec<String>> {
        let text = |cell: &Value| match cell {
            Value::String(text) => text.clone(),
            _ => cell.as_f64().map_or_else(String::new, |number| number.to_string()),
        };
        self.rows.iter().map(|row| row.iter().map(text).collect()).collect()
    }
}

pub fn nodes(scenario: &Scenario) -> Table {
    let [x, y] = scenario.axes();
    let rows = scenario
        .nodes
        .iter()
        .map(|node| vec![json!(node.name), json!(node.x), json!(node.y), json!(node.transceivers)]);
    Table::new(TableName::Nodes, &["node", x, y, "transceivers"], rows, "")
}

pub fn fibers(scenario: &Scenario) -> Table {
    let rows = scenario.fibers.iter().enumerate().map(|(index, fiber)| {
        vec![json!(index), json!(fiber.a), json!(fiber.b), json!(fiber.km), json!(fiber.wavelengths)]
    });
    let rest = json!(Rest { name: scenario.name.clone(), settings: Settings::of(scenario) });
    Table::new(TableName::Fibers, &["fiber", "from", "to", "km", "wavelengths"], rows, &rest.to_string())
}

pub fn traffic(scenario: &Scenario) -> Result<Table> {
    let rows = scenario.nodes.iter().zip(scenario.traffic()?).flat_map(|(from, amounts)| {
        let demands = scenario.nodes.iter().zip(amounts).filter(|&(_, amount)| amount > 0.0);
        demands.map(|(to, amount)| vec![json!(from.name), json!(to.name), json!(amount)])
    });
    Ok(Table::new(TableName::Traffic, &["from", "to", "channels"], rows, ""))
}

/// Its route and its length for people, and then what a plan file has. A length is given only where it is known.
fn leg_cells(scenario: &Scenario, from: &str, leg: &Leg) -> [Value; 4] {
    let fibers = || leg.fibers.iter().map(|&fiber| &scenario.fibers[fiber]);
    let mut route = vec![from];
    for fiber in fibers() {
        route.push(if route.last() == Some(&fiber.a.as_str()) { &fiber.b } else { &fiber.a });
    }
    let km = fibers().map(|fiber| fiber.km).sum::<Option<f64>>().map(|km| (km * 1000.0).round() / 1000.0);
    let numbers: Vec<String> = leg.fibers.iter().map(usize::to_string).collect();
    [json!(route.join(" > ")), json!(km), json!(leg.wavelength), json!(numbers.join(" "))]
}

/// For a plan that has been checked against the scenario.
pub fn lightpaths(scenario: &Scenario, plan: &Plan) -> Table {
    let has_backups = plan.lightpaths.iter().any(|lightpath| lightpath.backup.is_some());
    let prefixes = &LEG_PREFIXES[..1 + usize::from(has_backups)];
    let of_legs: Vec<String> = prefixes
        .iter()
        .flat_map(|prefix| ["route", "km", "wavelength", "fibers"].map(|heading| format!("{prefix}{heading}")))
        .collect();
    let weight = (plan.routing == Routing::Igp).then_some("weight");
    let headings: Vec<&str> =
        ["lightpath", "from", "to"].into_iter().chain(weight).chain(of_legs.iter().map(String::as_str)).collect();
    let rows = plan.lightpaths.iter().enumerate().map(|(index, lightpath)| {
        let legs = [&lightpath.primary].into_iter().chain(&lightpath.backup);
        let mut row = vec![json!(index), json!(lightpath.from), json!(lightpath.to)];
        row.extend(lightpath.weight.map(Value::from));
        row.extend(legs.flat_map(|leg| leg_cells(scenario, &lightpath.from, leg)));
        row.resize(headings.len(), Value::Null);
        row
    });
    let rest = json!(Plan { lightpaths: Vec::new(), ..plan.clone() });
    Table::new(TableName::Lightpaths, &headings, rows, &rest.to_string())
}
