//! Which two columns hold the ends.

use super::super::{Context, column_name};
use super::evidence::{Column, is_connected, links};
use super::layout::Layout;
use crate::error::{Result, refuse};
use crate::formats::import::Notes;
use crate::formats::import::columns::ColumnRole;
use crate::formats::import::headings::Meaning;
use crate::formats::import::job::Purpose;
use crate::formats::import::names::excerpt;
use crate::formats::import::notes::NoteKind::Check;
use crate::words::listed;

type Pair<'a> = [&'a Column; 2];

/// Keeps the pairs that pass, unless none does.
fn prefer<'a>(pairs: &mut Vec<Pair<'a>>, passes: impl Fn(Pair<'a>) -> bool) {
    if pairs.iter().any(|&pair| passes(pair)) {
        pairs.retain(|&pair| passes(pair));
    }
}

fn by_headings<'a>(columns: &[&'a Column]) -> Vec<Pair<'a>> {
    let side = |meaning: Meaning| {
        columns.iter().copied().filter(move |column| column.meaning == meaning && !column.distinct.is_empty())
    };
    let mut pairs: Vec<Pair<'a>> =
        side(Meaning::From).flat_map(|from| side(Meaning::To).map(move |to| [from, to])).collect();
    // Names on one side and numbers on the other show that the header does not fit the rows.
    pairs.retain(|[a, b]| a.is_numeric == b.is_numeric || a.shares_names_with(b) || a.names.len() < 3);
    prefer(&mut pairs, |[a, b]| a.shares_names_with(b));
    let best = pairs.iter().map(|[a, b]| a.heading.kinship(&b.heading)).max();
    pairs.retain(|[a, b]| Some(a.heading.kinship(&b.heading)) == best);
    pairs
}

/// Small numbers overlap by chance, so among them the usual order counts: perhaps an id, and then the two ends.
fn by_place<'a>(mut pairs: Vec<Pair<'a>>, columns: &[&'a Column]) -> Vec<Pair<'a>> {
    let is_ring = |[a, b]: Pair<'_>| a.distinct == b.distinct;
    prefer(&mut pairs, |[a, b]| !a.counts_up() || is_ring([a, b]));
    prefer(&mut pairs, |[a, b]| b.index == a.index + 1);
    let first = pairs[0];
    match columns.iter().find(|column| column.index < first[0].index && column.is_numeric) {
        // A ring written in order counts up as ids do.
        None if first[0].counts_up() => {
            pairs.retain(|&pair| pair[0].index == first[0].index || (pair[0].index == first[1].index && is_ring(pair)))
        }
        None => pairs.truncate(1),
        Some(id) if id.is_unique() && id.index + 1 == first[0].index => pairs.truncate(1),
        // The hub of a star repeats in the first column, and shares no name with the second.
        Some(_) if is_connected([columns[0], columns[1]]) && !columns[0].is_unique() => {
            pairs.insert(0, [columns[0], columns[1]])
        }
        Some(_) => {}
    }
    pairs
}

fn by_values<'a>(columns: &[&'a Column]) -> Vec<Pair<'a>> {
    let later = |(at, &a): (usize, &&'a Column)| columns[at + 1..].iter().map(move |&b| [a, b]);
    let mut pairs: Vec<Pair<'a>> =
        columns.iter().enumerate().flat_map(later).filter(|[a, b]| a.shares_names_with(b)).collect();
    prefer(&mut pairs, |pair| pair.iter().any(|column| matches!(column.meaning, Meaning::From | Meaning::To)));
    prefer(&mut pairs, |[a, b]| !a.is_numeric || !b.is_numeric);
    if pairs.first().is_some_and(|[a, b]| a.is_numeric && b.is_numeric) { by_place(pairs, columns) } else { pairs }
}

/// Columns of ids and columns of names may tell the same, and then the names are the better.
fn distinct_readings(mut pairs: Vec<Pair<'_>>) -> Vec<Pair<'_>> {
    if pairs.iter().all(|&pair| links(pair) == links(pairs[0])) {
        pairs.sort_by_cached_key(|[a, _]| (a.is_numeric, !a.heading.has("name")));
        pairs.truncate(1);
    }
    pairs
}

/// A star, or one link, shares no names. Its first two columns will do, if they make one network.
fn by_default<'a>(columns: &[&'a Column], layout: &Layout, context: Context<'_>) -> Option<Pair<'a>> {
    let pair @ [a, b] = [*columns.first()?, *columns.get(1)?];
    let has_value = layout.body[0].cells.iter().skip(b.index + 1).any(|cell| context.numbers.quantity(cell).is_some());
    let is_table =
        layout.body.iter().all(|row| row.cells.len() == layout.width) && (layout.body.len() > 1 || has_value);
    let is_one = context.job.purpose == Purpose::Traffic || is_connected(pair);
    (a.is_numeric == b.is_numeric
        && is_table
        && is_one
        && (columns.len() == 2 || !a.is_unique() || layout.body.len() == 1 || has_value && columns[2].is_numeric))
        .then_some(pair)
}

pub fn find(columns: &[Column], layout: &Layout, context: Context<'_>, notes: &mut Notes) -> Result<[usize; 2]> {
    let (flag, chosen) = (context.job.columns().0, |role| context.chosen(role, &layout.headings));
    match (chosen(ColumnRole::From)?, chosen(ColumnRole::To)?) {
        (Some(Some(from)), Some(Some(to))) if from != to => return Ok([from, to]),
        (None, None) => {}
        _ => refuse!("{flag}: from and to each need a column of their own"),
    }
    let taken = [chosen(ColumnRole::Length)?, chosen(ColumnRole::Traffic)?, chosen(ColumnRole::Id)?];
    let mut free: Vec<&Column> = columns.iter().filter(|column| !taken.contains(&Some(Some(column.index)))).collect();
    let mut pairs = by_headings(&free);
    free.retain(|column| column.could_be_names());
    if pairs.is_empty() {
        pairs = by_values(&free);
    }
    let row = &layout.body[0];
    let reading = |[a, b]: &Pair<'_>| {
        format!(
            "{}–{} with {flag} from={},to={}",
            excerpt(row.cell(a.index)),
            excerpt(row.cell(b.index)),
            a.index + 1,
            b.index + 1
        )
    };
    match (&distinct_readings(pairs)[..], by_default(&free, layout, context)) {
        ([pair], _) => {
            if layout.header_line.is_some() && pair.iter().all(|end| end.is_numeric && end.meaning == Meaning::Unknown)
            {
                notes.add(Check, format!("No heading names an end. Line {} was read as {}.", row.line, reading(pair)));
            }
            Ok(pair.map(|column| column.index))
        }
        ([first, second, ..], _) => {
            refuse!(
                "the table can be read in two ways. Line {} is {}, or {}. Choose one",
                row.line,
                reading(first),
                reading(second)
            )
        }
        ([], Some(pair)) => {
            if context.job.purpose == Purpose::Network && layout.body.len() > 1 {
                notes.add(
                    Check,
                    format!("The two ends share no names. Line {} was read as {}.", row.line, reading(&pair)),
                );
            }
            Ok(pair.map(|column| column.index))
        }
        ([], None) if layout.header_line.is_some() => refuse!(
            "each row needs two ends, and no two of the columns {} name the same nodes. If two do, name them with {flag} from=N,to=N",
            listed((0..layout.headings.len()).map(|column| column_name(&layout.headings, column)).collect())
        ),
        ([], None) => refuse!(
            "this is in no format that Fibercut reads: from {} on, no two columns name the same nodes. \
             If it is a table, name its ends with {flag} from=N,to=N",
            row.quoted()
        ),
    }
}
