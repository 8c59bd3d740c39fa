//! The sheets of an .xlsx workbook, as rows of cells.

use super::cells::{MOST_CELLS, MOST_COLUMNS, cleaned};
use super::row::Row;
use crate::error::{Error, Result, refuse};
use calamine::{Data, Reader, SheetType, Xlsx};
use miniz_oxide::inflate::{TINFLStatus, decompress_to_vec_with_limit};
use std::collections::BTreeMap;

const MOST_INFLATED: usize = 128 << 20;
const DATE: &str = "a date";

#[derive(Default)]
struct Sheet {
    name: String,
    rows: BTreeMap<usize, Vec<String>>,
    size: usize,
}

impl Sheet {
    /// Cell by cell, since one far cell would make a whole range huge.
    fn put(&mut self, row: usize, column: usize, text: &str) -> Result<()> {
        let text = cleaned(text);
        if text.is_empty() {
            return Ok(());
        }
        let cells = self.rows.entry(row).or_default();
        self.size += (column.min(MOST_COLUMNS) + 1).saturating_sub(cells.len()).max(1) + text.len() / 32;
        if column >= MOST_COLUMNS || self.size > MOST_CELLS {
            refuse!("sheet {:?}: the limit for a table is {MOST_COLUMNS} columns and {MOST_CELLS} cells", self.name);
        }
        cells.resize(cells.len().max(column + 1), String::new());
        cells[column] = text;
        Ok(())
    }
}

/// A stored number is written so that no decimal mark can be misread.
fn number_text(value: f64) -> String {
    if value.fract() == 0.0 { value.to_string() } else { format!("{value}e0") }
}

fn unreadable(error: impl std::fmt::Display) -> Error {
    Error::Input(format!("this is not an .xlsx workbook that can be read: {error}"))
}

/// Calamine has no limit of its own, and a zip file may understate its sizes, so this inflates each part.
fn check_inflation(bytes: &[u8]) -> Result<()> {
    let archive = rawzip::ZipArchive::from_slice(bytes).map_err(unreadable)?;
    let (mut entries, mut room) = (archive.entries(), MOST_INFLATED);
    while let Some(entry) = entries.next_entry().map_err(unreadable)? {
        let data = archive.get_entry(entry.wayfinder()).map_err(unreadable)?.data();
        let size = if entry.compression_method() == rawzip::CompressionMethod::STORE {
            Ok(data.len())
        } else {
            decompress_to_vec_with_limit(data, room).map(|content| content.len())
        };
        match size {
            Ok(size) if size < room => room -= size,
            Err(error) if error.status != TINFLStatus::HasMoreOutput => {
                return Err(unreadable("a part of it is damaged"));
            }
            _ => refuse!("the workbook inflates past the limit of {} MB", MOST_INFLATED >> 20),
        }
    }
    Ok(())
}

fn read(bytes: &[u8]) -> Result<Vec<Sheet>> {
    check_inflation(bytes)?;
    let mut workbook = Xlsx::new(std::io::Cursor::new(bytes)).map_err(unreadable)?;
    let worksheets = workbook.sheets_metadata().iter().filter(|sheet| sheet.typ == SheetType::WorkSheet);
    let mut sheets: Vec<Sheet> =
        worksheets.map(|sheet| Sheet { name: sheet.name.clone(), ..Sheet::default() }).collect();
    for sheet in &mut sheets {
        let mut reader = workbook.worksheet_cells_reader(&sheet.name).map_err(unreadable)?;
        while let Some(cell) = reader.next_cell().map_err(unreadable)? {
            let text = match cell.get_value().clone().into() {
                Data::Float(value) => number_text(value),
                Data::DateTime(_) | Data::DateTimeIso(_) => DATE.into(),
                other => other.to_string(),
            };
            let (row, column) = cell.get_position();
            sheet.put(row as usize, column as usize, &text)?;
        }
    }
    Ok(sheets)
}

/// The sheets that are not empty, or just the one asked for.
pub fn sheets(bytes: &[u8], wanted: Option<&str>) -> Result<Vec<(String, Vec<Row>)>> {
    let all = read(bytes)?;
    let is_wanted = |sheet: &Sheet| wanted.is_none_or(|wanted| wanted.trim().eq_ignore_ascii_case(sheet.name.trim()));
    if wanted.is_some() && !all.iter().any(is_wanted) {
        refuse!(
            "--sheet: the workbook's sheets are {}",
            all.into_iter().map(|sheet| sheet.name).collect::<Vec<_>>().join(", ")
        );
    }
    let rows = |rows: BTreeMap<usize, Vec<String>>| {
        rows.into_iter().map(|(row, cells)| Row { line: row.saturating_add(1), cells }).collect()
    };
    Ok(all
        .into_iter()
        .filter(|sheet| is_wanted(sheet) && !sheet.rows.is_empty())
        .map(|sheet| (sheet.name, rows(sheet.rows)))
        .collect())
}

#[cfg(test)]
mod tests {
    #[test]
    fn each_kind_of_cell_becomes_its_text() {
        let sheets = super::sheets(include_bytes!("../../../../tests/data/cell-kinds.xlsx"), None).unwrap();
        let rows: Vec<String> =
            sheets[0].1.iter().map(|row| format!("{}: {}", row.line, row.cells.join("|"))).collect();
        assert_eq!(rows[0], "1: 1|2.5e0|0.0000001e0|true|Köln & <Bonn>|spaced|#DIV/0!");
        assert_eq!(rows[1..], ["2: a date|a date|Lyon|1234.5e0|7".to_owned(), format!("12: {}3", "|".repeat(27))]);
    }
}
