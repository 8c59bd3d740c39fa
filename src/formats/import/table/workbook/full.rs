//! Cell values through calamine.

use super::{DATE, Sheet, number_text, unreadable, unzip};
use crate::error::Result;
use calamine::{Data, Reader, SheetType, Xlsx};

pub fn read(bytes: &[u8]) -> Result<Vec<Sheet>> {
    // Calamine has no limit of its own on what it inflates.
    unzip(bytes)?;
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
