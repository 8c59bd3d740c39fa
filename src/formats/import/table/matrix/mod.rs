//! Square tables, with or without labels: adjacency matrices and traffic matrices.

mod content;
mod grid;
mod spare;

use super::cells::Cells;
use super::numbers::Numbers;
use super::row::{MOST_COLUMNS, Row};
use super::{Context, note_skipped};
use crate::error::{Result, refuse};
use crate::formats::import::job::Seen;
use crate::formats::import::names::{excerpt, folded};
use crate::formats::import::notes::NoteKind::Ignored;
use crate::formats::import::reading::{Direction, Keys, Reading, Site};
use crate::network::MAX_NODES;
use content::Matrix;
use grid::{Grid, value_of};
use std::collections::BTreeSet;

/// Far more than the largest network needs, so that a matrix past that limit is told so.
const MOST_ROWS: usize = MOST_COLUMNS + 100;

/// The top row's names may run down a later column. The first column's values would then be taken for labels.
fn check_label_column(rows: &[Row], numbers: Numbers) -> Result<()> {
    let wide: Vec<&Row> = rows.iter().filter(|row| row.filled() > 1).collect();
    let Some((header, body)) = wide.split_first().filter(|(_, body)| body.len() > 2) else { return Ok(()) };
    let is_name = |cell: &&str| value_of(numbers, cell).is_none();
    let holds_labels = |column: usize| {
        let labels: BTreeSet<String> = body.iter().map(|row| row.cell(column)).filter(is_name).map(folded).collect();
        let heads = (0..=body.len()).filter(|&other| other != column).map(|other| folded(header.cell(other)));
        labels.len() == body.len() && labels == heads.collect()
    };
    let column = body.first().and_then(|row| row.cells.iter().position(|cell| is_name(&cell.as_str())));
    match column.filter(|&column| column > 0 && header.cells.len() <= body.len() + 1 && holds_labels(column)) {
        Some(column) => refuse!("{}: this column names the matrix's rows; make it the first", body[0].place(column)),
        None => Ok(()),
    }
}

/// A list has few columns, and a small square is a matrix if it has a matrix's diagonal or labels.
pub fn is_matrix(rows: &[Row], context: Context<'_>) -> Result<bool> {
    let mut wide = rows.iter().filter(|row| row.filled() > 1);
    if let (Some(only), None) = (wide.next(), wide.next())
        && only.cell(0).is_empty()
        && only.filled() > 2
    {
        refuse!("line {}: this is the top row of a matrix, and there is nothing under it", only.line);
    }
    if rows.len() > MOST_ROWS {
        return Ok(false);
    }
    check_label_column(rows, context.numbers)?;
    let trimmed = spare::trim(rows, context.numbers);
    let grid = Grid::locate(&trimmed.rows, context.numbers);
    let (n, width) = (grid.body.len(), grid.width());
    let diagonal =
        || grid.body.iter().enumerate().map(|(index, row)| context.numbers.get(row.cell(grid.first_column + index)));
    let labels: BTreeSet<String> = grid.column_labels().into_iter().flatten().map(|label| folded(label)).collect();
    // A wide list has names in its second column too.
    let has_names = || 2 * grid.body.iter().filter(|row| value_of(context.numbers, row.cell(1)).is_none()).count() > n;
    Ok(match n {
        0 | 1 => false,
        _ if grid.first_column == 1 && grid.body.iter().all(|row| labels.contains(&folded(row.cell(0)))) => true,
        _ if has_names() => false,
        _ if width > 6 && n <= 2 * width => true,
        _ if width > 3 && n <= width + 1 && diagonal().filter(|&value| value == Some(0.0)).count() + 1 >= width => true,
        _ => width == n && (n > 4 || diagonal().all(|value| value.is_none_or(|value| value == 0.0))),
    })
}

/// Adds a site for each row, and returns the site of each column.
fn add_sites(grid: &Grid<'_>, context: Context<'_>, reading: &mut Reading) -> Result<Vec<usize>> {
    let (n, columns) = (grid.body.len(), grid.column_labels());
    if n < 2 || columns.map_or(grid.width(), <[String]>::len) != n || grid.width() > n {
        let odd = grid.body.iter().find(|row| row.cells.len() != grid.body[0].cells.len());
        let odd = odd.map_or(String::new(), |row| format!("; see line {}", row.line));
        let width = grid.width().max(columns.map_or(0, <[String]>::len));
        refuse!("a matrix must be square, and this has {n} rows and {width} columns{odd}");
    }
    if columns.is_none() && grid.first_column == 0 {
        reading.keys = Keys::Order;
    }
    for (index, row) in grid.body.iter().enumerate() {
        let name = match (grid.first_column, grid.header) {
            (1, _) => context.numbers.name(row.required(0, "node")?),
            (_, Some(header)) => context.numbers.name(header.required(index, "node")?),
            (_, None) => index.to_string().into(),
        };
        reading.add_site(Site::new(&name), &format!("line {}", row.line))?;
    }
    let node_of = |column: usize| match columns
        .map(|labels| (reading.find(&context.numbers.name(&labels[column])), &labels[column]))
    {
        Some((None, label)) => refuse!("the column {} has no row of the same name", excerpt(label)),
        found => Ok(found.and_then(|(node, _)| node).unwrap_or(column)),
    };
    let order = (0..n).map(node_of).collect::<Result<Vec<usize>>>()?;
    if order.iter().collect::<BTreeSet<_>>().len() < n {
        refuse!("two columns have the same name");
    }
    Ok(order)
}

/// In a table with no other blank, a short row is a slip, and its values may have shifted.
fn check_widths(grid: &Grid<'_>) -> Result<()> {
    let n = grid.body.len();
    let found = |row: &Row| row.cells.len() - grid.first_column;
    let has_blanks = grid.body.iter().any(|row| row.filled() < row.cells.len());
    let is_triangle = grid.body.iter().enumerate().all(|(index, row)| found(row) <= index + 1);
    let is_short = |&(index, row): &(usize, &Row)| found(row) < n && !(index + 1 == n && found(row) == index);
    match grid.body.iter().enumerate().find(is_short).filter(|_| !has_blanks && !is_triangle) {
        Some((_, row)) => refuse!("line {}: {} values, where the matrix needs {n}", row.line, found(row)),
        None => Ok(()),
    }
}

pub fn read(cells: &Cells, context: Context<'_>, seen: &mut Seen) -> Result<Reading> {
    seen.add(context.sample(&[], &cells.rows, &[]));
    if cells.rows.len() > MOST_ROWS {
        refuse!("a matrix of {} rows is over the limit of {MAX_NODES} nodes", cells.rows.len());
    }
    check_label_column(&cells.rows, context.numbers)?;
    let trimmed = spare::trim(&cells.rows, context.numbers);
    let grid = Grid::locate(&trimmed.rows, context.numbers);
    let mut reading = Reading::new("traffic-matrix", Direction::OneWay);
    let order = add_sites(&grid, context, &mut reading)?;
    check_widths(&grid)?;

    // Errors name a cell by its place in the file.
    let sources: Vec<&Row> =
        grid.body.iter().filter_map(|row| cells.rows.iter().find(|source| source.line == row.line)).collect();
    let mut columns = vec![0; order.len()];
    for (column, &node) in order.iter().enumerate() {
        columns[node] = trimmed.origins.get(column + grid.first_column).copied().unwrap_or(MOST_COLUMNS);
    }
    let corner = grid.header.filter(|header| header.cells.len() > order.len()).map(|header| header.cell(0).to_owned());
    let titles = trimmed
        .dropped
        .iter()
        .filter(|row| row.line < sources[0].line)
        .chain(grid.above.iter().rev())
        .chain(&cells.comments);
    let captions = corner
        .into_iter()
        .chain(titles.take(5).map(|row| row.texts().take(30).collect::<Vec<_>>().join(" ")))
        .collect();
    Matrix { rows: sources, columns, captions, context }.add_to(&mut reading)?;

    let mut skipped = [grid.above, &trimmed.dropped, grid.below].concat();
    skipped.sort_by_cached_key(|row| row.line);
    note_skipped(&mut reading.notes, &skipped);
    let spare = trimmed.spare.iter().map(|column| (column + 1).to_string());
    reading.notes.list(Ignored, "Left out", "column", " of totals or remarks", spare.collect());
    Ok(reading)
}
