//! The tables that Fibercut exports. Nothing in them is tidied or guessed, so that they come back unchanged.

pub mod network;
pub mod plan;

use super::Decimal;
use super::names::excerpt;
use super::table::cells::{records, unguarded};
use super::table::numbers::{Numbers, shown};
use super::table::row::{MOST_COLUMNS, Row};
use super::values::is_unknown;
use super::workbook::sheet::Sheet;
use crate::error::{Result, refuse};
use crate::formats::tables_out::{MARK, TableName};
use crate::formats::{json, loose_json};
use std::str::FromStr;

/// The heading that tells each table from the others.
const KEYS: [(&str, TableName); 13] = [
    ("unit_cost", TableName::Materials),
    ("segment", TableName::Segments),
    ("first_slot", TableName::Spectrum),
    ("fiber_slots", TableName::Catalogue),
    ("item", TableName::Summary),
    ("transceiver", TableName::Transceivers),
    ("from_fiber", TableName::CrossConnects),
    ("link", TableName::Links),
    ("tunnel", TableName::Tunnels),
    ("lightpath", TableName::Lightpaths),
    ("fiber", TableName::Fibers),
    ("node", TableName::Nodes),
    ("channels", TableName::Traffic),
];

const MEASURES: [&str; 6] = ["km", "channels", "x", "y", "longitude", "latitude"];

pub struct OwnTable {
    pub name: TableName,
    headings: Vec<String>,
    rows: Vec<Row>,
    numbers: Numbers,
}

/// People put titles above a table.
const MOST_TITLES: usize = 10;

fn tidy(heading: &str) -> String {
    heading.trim_matches(['"', ' ']).to_ascii_lowercase()
}

fn name_of<'a>(headings: impl Iterator<Item = &'a str> + Clone) -> Option<TableName> {
    let has = |wanted: &str| headings.clone().take(MOST_COLUMNS).any(|heading| tidy(heading) == wanted);
    KEYS.into_iter().find(|(key, _)| has(MARK) && has(key)).map(|(_, name)| name)
}

impl OwnTable {
    fn of_rows(rows: impl Iterator<Item = Row>, delimiter: char) -> Option<Self> {
        let mut rows = rows.skip_while(|row| name_of(row.texts()).is_none());
        let (header, rows) = (rows.next()?, rows.collect::<Vec<Row>>());
        let headings: Vec<String> = header.cells.iter().map(|cell| tidy(cell)).collect();
        // A spreadsheet that saves CSV with another separator may use decimal commas.
        let is_measure =
            |(cell, heading): (&String, &String)| cell.contains(',') && MEASURES.contains(&heading.as_str());
        let has_commas = delimiter != ',' && rows.iter().any(|row| row.cells.iter().zip(&headings).any(is_measure));
        let numbers = Numbers(if has_commas { Decimal::Comma } else { Decimal::Point });
        Some(Self { name: name_of(header.texts())?, headings, rows, numbers })
    }

    pub fn of_text(text: &str) -> Result<Option<Self>> {
        let parts_header =
            |&mark: &char| text.lines().take(MOST_TITLES).any(|line| name_of(line.split(mark)).is_some());
        let Some(mark) = [',', ';', '\t'].into_iter().find(parts_header) else { return Ok(None) };
        let text = if text.starts_with("```") { loose_json::unfenced(text)? } else { text.into() };
        Ok(Self::of_rows(records(&text, mark, |cell| unguarded(cell).into())?.into_iter(), mark))
    }

    pub fn name_in(sheet: &Sheet) -> Option<TableName> {
        sheet.verbatim().take(MOST_TITLES).find_map(|row| name_of(row.texts()))
    }

    pub fn of_sheet(sheet: &Sheet) -> Option<Self> {
        Self::name_in(sheet).and_then(|_| Self::of_rows(sheet.verbatim(), ','))
    }

    fn column(&self, heading: &str) -> Option<usize> {
        self.headings.iter().position(|known| known == heading)
    }

    /// The rows that hold more than a piece of the JSON.
    fn body(&self) -> impl Iterator<Item = &Row> {
        let mark = self.column(MARK);
        self.rows
            .iter()
            .filter(move |row| row.filled() > mark.map_or(0, |mark| usize::from(!row.cell(mark).is_empty())))
    }

    fn text<'a>(&self, row: &'a Row, heading: &str) -> Result<&'a str> {
        match self.column(heading) {
            None => refuse!("there is no column {heading:?}"),
            Some(column) if row.cell(column).is_empty() => refuse!("{}: {heading:?} is empty", row.place(column)),
            Some(column) => Ok(row.cell(column)),
        }
    }

    /// `None` where the cell or its column is missing.
    fn optional<T: FromStr>(&self, row: &Row, heading: &str) -> Result<Option<T>> {
        let Some(column) = self.column(heading).filter(|&column| !is_unknown(row.cell(column))) else {
            return Ok(None);
        };
        let cell = row.required(column, heading)?.trim();
        let plain = self.numbers.get(cell).map_or_else(|| cell.into(), |number| number.to_string());
        match plain.parse() {
            Ok(value) if plain.parse().map_or(true, f64::is_finite) => Ok(Some(value)),
            _ => refuse!("{}: {} is no value for {heading:?}", row.place(column), excerpt(shown(cell))),
        }
    }

    fn required<T: FromStr>(&self, row: &Row, heading: &str) -> Result<T> {
        let cell = self.text(row, heading)?;
        match self.optional(row, heading)? {
            Some(value) => Ok(value),
            None => refuse!("line {}: {} is no value for {heading:?}", row.line, excerpt(cell)),
        }
    }

    /// The JSON under the mark, or nothing if its row has been deleted.
    fn rest(&self) -> String {
        self.column(MARK).map_or_else(String::new, |mark| self.rows.iter().map(|row| row.cell(mark)).collect())
    }

    fn parsed_rest<T: serde::de::DeserializeOwned>(&self) -> Result<T> {
        json::parse(&self.rest()).map_err(|error| error.within(&format!("the column {MARK:?}")))
    }
}
