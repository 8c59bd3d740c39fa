//! The sheets of an .xlsx workbook, as rows of cells.

use super::cells::{MOST_CELLS, MOST_COLUMNS, Row, cleaned};
use crate::error::{Error, Result, refuse};
use calamine::{Data, Reader, Xlsx};
use std::collections::BTreeMap;
use std::io::{Cursor, Read};

const MOST_INFLATED: u64 = 128 << 20;

fn unreadable(error: impl std::fmt::Display) -> Error {
    Error::Input(format!("this is not an .xlsx workbook that can be read: {error}"))
}

/// A zip file may understate its sizes, so they are found by inflating.
fn check_inflated_size(bytes: &[u8]) -> Result<()> {
    let (mut archive, mut room) = (zip::ZipArchive::new(Cursor::new(bytes)).map_err(unreadable)?, MOST_INFLATED);
    for index in 0..archive.len() {
        let part = archive.by_index(index).map_err(unreadable)?;
        let size = if part.size() >= room {
            room
        } else {
            std::io::copy(&mut part.take(room), &mut std::io::sink()).map_err(unreadable)?
        };
        room -= size;
        if room == 0 {
            refuse!("the workbook inflates past the limit of {} MB", MOST_INFLATED >> 20);
        }
    }
    Ok(())
}

/// A stored number is written so that no decimal mark can be misread.
fn text_of(cell: Data) -> String {
    match cell {
        Data::Float(value) if value.fract() != 0.0 => format!("{value}e0"),
        Data::DateTime(_) | Data::DateTimeIso(_) => "a date".into(),
        other => cleaned(&other.to_string()),
    }
}

/// The sheets that are not empty, or just the one asked for.
pub fn sheets(bytes: &[u8], wanted: Option<&str>) -> Result<Vec<(String, Vec<Row>)>> {
    check_inflated_size(bytes)?;
    let mut workbook = Xlsx::new(Cursor::new(bytes)).map_err(unreadable)?;
    let worksheets = workbook.sheets_metadata().iter().filter(|sheet| sheet.typ == calamine::SheetType::WorkSheet);
    let names: Vec<String> = worksheets.map(|sheet| sheet.name.clone()).collect();
    let is_wanted = |name: &&String| wanted.is_none_or(|wanted| wanted.trim().eq_ignore_ascii_case(name.trim()));
    if !names.iter().any(|name| is_wanted(&name)) {
        refuse!("--sheet: the workbook's sheets are {}", names.join(", "));
    }
    let (mut sheets, mut count) = (Vec::new(), 0);
    for name in names.iter().filter(is_wanted) {
        // Cell by cell, since one far cell would make a whole range huge.
        let (mut reader, mut rows) =
            (workbook.worksheet_cells_reader(name).map_err(unreadable)?, BTreeMap::<u32, Vec<String>>::new());
        while let Some(cell) = reader.next_cell().map_err(unreadable)? {
            let ((row, column), text) = (cell.get_position(), text_of(cell.get_value().clone().into()));
            if text.is_empty() {
                continue;
            }
            let (cells, column) = (rows.entry(row).or_default(), column as usize);
            count += (column + 1).saturating_sub(cells.len()).max(1) + text.len() / 32;
            if column >= MOST_COLUMNS || count > MOST_CELLS {
                refuse!("sheet {name:?}: the limit for a table is {MOST_COLUMNS} columns and {MOST_CELLS} cells");
            }
            cells.resize(cells.len().max(column + 1), String::new());
            cells[column] = text;
        }
        let rows: Vec<Row> = rows.into_iter().map(|(row, cells)| Row { line: row as usize + 1, cells }).collect();
        sheets.extend((!rows.is_empty()).then(|| (name.clone(), rows)));
    }
    Ok(sheets)
}
