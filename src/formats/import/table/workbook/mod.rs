//! The sheets of an .xlsx workbook, as rows of cells.
//!
//! Natively calamine reads them. It brings tables for every East Asian encoding, which would make
//! the page a third larger, so the browser has a reader for cell values only. A test holds the
//! two to the same result.

#[cfg(not(target_arch = "wasm32"))]
mod full;
#[cfg(any(test, target_arch = "wasm32"))]
mod slim;

use super::cells::{MOST_CELLS, MOST_COLUMNS, cleaned};
use super::row::Row;
use crate::error::{Error, Result, refuse};
#[cfg(not(target_arch = "wasm32"))]
use full::read;
use miniz_oxide::inflate::{TINFLStatus, decompress_to_vec_with_limit};
#[cfg(target_arch = "wasm32")]
use slim::read;
use std::collections::BTreeMap;

const MOST_INFLATED: usize = 128 << 20;
const DATE: &str = "a date";

type Parts = Vec<(String, Vec<u8>)>;

#[derive(Debug, Default, PartialEq)]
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

/// A zip file may understate its sizes, so the limit is kept while inflating.
fn unzip(bytes: &[u8]) -> Result<Parts> {
    let archive = rawzip::ZipArchive::from_slice(bytes).map_err(unreadable)?;
    let (mut entries, mut parts, mut room) = (archive.entries(), Vec::new(), MOST_INFLATED);
    while let Some(entry) = entries.next_entry().map_err(unreadable)? {
        let data = archive.get_entry(entry.wayfinder()).map_err(unreadable)?.data();
        let content = if entry.compression_method() == rawzip::CompressionMethod::STORE {
            Ok(data.to_vec())
        } else {
            decompress_to_vec_with_limit(data, room)
        };
        match content {
            Ok(content) if content.len() < room => {
                room -= content.len();
                parts.push((String::from_utf8_lossy(entry.file_path().as_bytes()).into_owned(), content));
            }
            Err(error) if error.status != TINFLStatus::HasMoreOutput => {
                return Err(unreadable("a part of it is damaged"));
            }
            _ => refuse!("the workbook inflates past the limit of {} MB", MOST_INFLATED >> 20),
        }
    }
    Ok(parts)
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
    use super::*;

    #[test]
    fn both_readers_see_the_same_cells_and_survive_damage() {
        let mut random = crate::random::Random::new(1);
        for name in ["formats/traffic.xlsx", "cell-kinds.xlsx"] {
            let bytes = std::fs::read(format!("{}/tests/data/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap();
            let sheets = full::read(&bytes).unwrap();
            assert!(sheets.iter().any(|sheet| sheet.size > 8));
            assert_eq!(slim::read(&bytes).unwrap(), sheets);
            let refused = (0..500).filter(|_| {
                let mut parts = unzip(&bytes).unwrap();
                for (_, content) in &mut parts {
                    let place = random.below(8 * content.len());
                    content.get_mut(place).into_iter().for_each(|byte| *byte = b"9Z\"<s"[place % 5]);
                }
                slim::interpret(&parts).is_err()
            });
            assert!(refused.count() > 10);
        }
    }
}
