//! A plan or a build from its JSON, or a plan from our own table of lightpaths.

use super::OwnTable;
use crate::error::{Result, refuse};
use crate::formats::import::table::row::Row;
use crate::formats::import::workbook;
use crate::formats::tables_out::{LEG_PREFIXES, MARK, TableName};
use crate::formats::{loose_json, text};
use crate::plan::Outcome;
use crate::plan::file::{Leg, Lightpath, Plan};

/// The route and the length are there for people, and are not read.
fn leg(table: &OwnTable, row: &Row, prefix: &str) -> Result<Leg> {
    let heading = format!("{prefix}fibers");
    let Ok(fibers) = table.text(row, &heading)?.split_whitespace().map(str::parse).collect() else {
        refuse!("line {}: {heading:?} must hold the fibers' numbers, with spaces between them", row.line)
    };
    Ok(Leg { fibers, wavelength: table.required(row, &format!("{prefix}wavelength"))? })
}

fn of_table(table: &OwnTable) -> Result<Plan> {
    let mut plan = Plan::from_json(&table.rest()).map_err(|error| error.within(&format!("the column {MARK:?}")))?;
    let [primary, backup] = LEG_PREFIXES;
    let mut rows = Vec::new();
    for row in table.body() {
        let has_backup = table.text(row, &format!("{backup}fibers")).is_ok();
        let lightpath = Lightpath {
            from: table.text(row, "from")?.into(),
            to: table.text(row, "to")?.into(),
            primary: leg(table, row, primary)?,
            backup: has_backup.then(|| leg(table, row, backup)).transpose()?,
            weight: table.optional(row, "weight")?,
        };
        rows.push((table.optional(row, "lightpath")?.unwrap_or(usize::MAX), lightpath));
    }
    rows.sort_by_cached_key(|(number, _)| *number);
    plan.lightpaths = rows.into_iter().map(|(_, lightpath)| lightpath).collect();
    Ok(plan)
}

fn table_in(bytes: &[u8]) -> Result<Option<OwnTable>> {
    let is_plan = |table: &OwnTable| table.name == TableName::Lightpaths;
    text::check_size(bytes)?;
    Ok(match workbook::is_workbook(bytes) {
        true => workbook::sheets(bytes)?.iter().filter_map(OwnTable::of_sheet).find(is_plan),
        false => OwnTable::of_text(&text::decode(bytes, None)?.0)?.filter(is_plan),
    })
}

/// Whether the file is meant to hold a plan, which may be broken. Only a workbook holds a network too.
#[cfg(target_arch = "wasm32")]
pub fn is_in(bytes: &[u8], has_network: bool) -> bool {
    let is_json = || text::decode(bytes, None).is_ok_and(|(text, _)| text.contains("\"lightpaths\""));
    table_in(bytes).is_ok_and(|table| table.is_some()) || (!has_network && is_json())
}

pub fn read(bytes: &[u8]) -> Result<Outcome> {
    match table_in(bytes)? {
        Some(table) => of_table(&table).map(Outcome::Plan),
        None if workbook::is_workbook(bytes) => {
            refuse!("the workbook has no sheet of lightpaths that Fibercut exported; a build opens from its JSON")
        }
        None => Outcome::from_json(&loose_json::strict(&loose_json::unfenced(&text::decode(bytes, None)?.0)?)?),
    }
}
