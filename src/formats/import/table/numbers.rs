//! Numbers as people write them. One decimal mark holds for a whole table.

use super::row::Row;
use crate::error::{Result, refuse};
use crate::formats::import::Decimal;

#[derive(Clone, Copy)]
pub struct Numbers(Decimal);

pub fn looks_numeric(cell: &str) -> bool {
    [Decimal::Point, Decimal::Comma].into_iter().any(|mark| Numbers(mark).get(cell).is_some())
}

impl Numbers {
    /// "1,234" may be either, so the table's other numbers decide, and then its separator.
    pub fn detect(rows: &[Row], delimiter: char, chosen: Option<Decimal>) -> Result<Self> {
        if let Some(mark) = chosen {
            return Ok(Self(mark));
        }
        let (mut points, mut commas, mut open) = (0, 0, None);
        for (row, cell) in rows
            .iter()
            .flat_map(|row| row.cells.iter().map(move |cell| (row, cell)))
            .filter(|(_, cell)| cell.contains(['.', ',']))
        {
            match [Decimal::Point, Decimal::Comma].map(|mark| Self(mark).get(cell)) {
                [Some(_), None] => points += 1,
                [None, Some(_)] => commas += 1,
                [Some(a), Some(b)] if a != b => open = open.or(Some((row.line, cell))),
                _ => {}
            }
        }
        match open.filter(|_| points + commas == 0) {
            // Semicolons go with decimal commas, and other separators with decimal points.
            Some((line, cell)) if cell.contains(',') != (delimiter == ';') => {
                refuse!(
                    "line {line}: {cell} may have a decimal mark or a thousands separator; say which with --decimal point or --decimal comma"
                )
            }
            Some((_, cell)) if cell.contains(',') => Ok(Self(Decimal::Comma)),
            _ => Ok(Self(if commas > points { Decimal::Comma } else { Decimal::Point })),
        }
    }

    /// Separators must part the digits in threes.
    pub fn get(self, cell: &str) -> Option<f64> {
        let (mark, separator) = if self.0 == Decimal::Point { ('.', ',') } else { (',', '.') };
        if !cell.starts_with(|first: char| first.is_ascii_digit() || "+-−.,".contains(first)) {
            return None;
        }
        let cell = cell.replace('−', "-");
        let (whole, fraction) = cell.split_once(mark).unwrap_or((&cell, ""));
        let groups: Vec<&str> = whole.split([separator, ' ', '\'', '’']).collect();
        let leading = groups[0].trim_start_matches(['+', '-']);
        let in_threes = (1..=3).contains(&leading.len())
            && !leading.starts_with('0')
            && groups[1..].iter().all(|group| group.len() == 3);
        let plain = groups.concat() + if cell.contains(mark) { "." } else { "" } + fraction;
        plain.parse().ok().filter(|value: &f64| value.is_finite() && (groups.len() == 1 || in_threes))
    }

    pub fn require(self, row: &Row, column: usize) -> Result<f64> {
        match (self.get(row.cell(column)), row.cell(column)) {
            (Some(value), _) => Ok(value),
            (None, "") => refuse!("line {}, column {}: the value is missing", row.line, column + 1),
            (None, cell) => refuse!(
                "line {}, column {}: {:?} is not a number",
                row.line,
                column + 1,
                cell.chars().take(40).collect::<String>()
            ),
        }
    }
}
