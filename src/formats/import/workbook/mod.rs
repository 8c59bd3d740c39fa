//! Workbooks: which of their sheets to read, and as what.

mod ods;
pub mod sheet;
mod xls;
mod xlsx;
mod zip;

use super::job::{Job, Purpose, Seen, SeenSheet};
use super::names::{folded, is_among, words};
use super::own::{self, OwnTable};
use super::reading::Reading;
use super::tools::gnpy;
use super::{Notes, table};
use crate::error::{Result, refuse};
use crate::formats::import::notes::NoteKind::{Check, Ignored, Used};
use crate::formats::tables_out::TableName;
use sheet::Sheet;

const ZIP: &[u8] = b"PK\x03\x04";
const COMPOUND_FILE: &[u8] = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1";
const SHEET_NAMES: [(&str, Purpose); 3] = [
    ("traf* demand* request* service*", Purpose::Traffic),
    ("link* fiber* fibre* edge* span* cable* topology", Purpose::Network),
    ("node* site* cities location*", Purpose::Nodes),
];

/// An OpenDocument spreadsheet as one XML file, .fods.
fn is_flat(bytes: &[u8]) -> bool {
    const ROOT: &[u8] = b"<office:document ";
    bytes.windows(ROOT.len()).take(200).any(|start| start == ROOT)
}

pub fn is_workbook(bytes: &[u8]) -> bool {
    bytes.starts_with(ZIP) || bytes.starts_with(COMPOUND_FILE) || is_flat(bytes)
}

pub fn sheets(bytes: &[u8]) -> Result<Vec<Sheet>> {
    if bytes.starts_with(COMPOUND_FILE) {
        return Ok(xls::read(bytes)?.all);
    } else if is_flat(bytes) {
        return Ok(ods::read(bytes)?.all);
    }
    let (mut open_document, mut is_excel) = (None, false);
    zip::for_each_part(bytes, |name, content| {
        is_excel |= name.to_ascii_lowercase().ends_with(b"workbook.xml");
        if name == b"content.xml" {
            open_document = Some(ods::read(&content)?);
        }
        Ok(())
    })?;
    match open_document {
        Some(sheets) => Ok(sheets.all),
        None if is_excel => Ok(xlsx::read(bytes)?.all),
        None => refuse!("this zip file is no .xlsx or .ods workbook; unpack it, or save it as one of those"),
    }
}

/// Those that the user named, or else the visible ones.
fn wanted(mut sheets: Vec<Sheet>, job: Job<'_>, seen: &mut Seen, notes: &mut Notes) -> Vec<Sheet> {
    let is_plan = |sheet: &Sheet| {
        matches!(OwnTable::name_in(sheet), Some(TableName::Lightpaths | TableName::Materials | TableName::Segments))
    };
    if sheets.len() > 1 {
        sheets.retain(|sheet| !sheet.is_empty() && !is_plan(sheet));
    }
    let is_named = |sheet: &Sheet| job.choices.sheet.iter().any(|name| folded(name) == folded(&sheet.name));
    let has_named = sheets.iter().any(is_named);
    let is_wanted = |sheet: &Sheet| if has_named { is_named(sheet) } else { !sheet.is_hidden };
    seen.sheets.extend(sheets.iter().map(|sheet| SeenSheet { name: sheet.name.clone(), is_read: is_wanted(sheet) }));
    let (wanted, others): (Vec<Sheet>, Vec<Sheet>) = sheets.into_iter().partition(is_wanted);
    let hidden = others.into_iter().filter(|_| !has_named).map(|sheet| sheet.name);
    notes.list(Ignored, "Left out", "hidden sheet", ", which --sheet can choose", hidden.collect());
    for sheet in wanted.iter().filter(|sheet| sheet.has_only_blank_formulas()) {
        let advice = "If a program wrote it, open it in a spreadsheet and save it, so that they are worked out";
        notes.add(Check, format!("Every formula on the sheet {:?} has 0 or nothing stored. {advice}.", sheet.name));
    }
    wanted
}

fn purpose_in_name(sheet: &Sheet) -> Option<Purpose> {
    let words = words(&sheet.name);
    SHEET_NAMES
        .into_iter()
        .find(|(names, _)| words.iter().any(|word| is_among(word, names)))
        .map(|(_, purpose)| purpose)
}

fn read_sheet(sheet: Sheet, job: Job<'_>, seen: &mut Seen) -> Result<Reading> {
    let (name, shown) = (sheet.name.clone(), seen.samples.len());
    let outcome = match OwnTable::of_sheet(&sheet) {
        Some(table) => own::network::read(&table),
        None => table::read(sheet.into_cells(), job, seen),
    };
    seen.samples[shown..].iter_mut().for_each(|sample| sample.sheet = Some(name.clone()));
    outcome.map_err(|error| error.within(&format!("sheet {name:?}")))
}

/// One table of each kind. The one that the job asks for leads, and a network takes the others with it.
fn read_tables(mut sheets: Vec<Sheet>, job: Job<'_>, seen: &mut Seen, notes: &mut Notes) -> Result<Reading> {
    let is_alone = sheets.len() == 1;
    let fits = |sheet: &Sheet| {
        job.purpose == Purpose::Network || purpose_in_name(sheet).is_none_or(|named| named == job.purpose)
    };
    if sheets.iter().any(fits) {
        sheets.retain(fits);
    }
    sheets.sort_by_cached_key(|sheet| std::cmp::Reverse(sheet.size()));
    let (mut tables, mut unread) = (Vec::<(String, Reading)>::new(), Vec::new());
    for (rank, sheet) in sheets.into_iter().enumerate() {
        let (name, named, size, shown) =
            (sheet.name.clone(), purpose_in_name(&sheet), sheet.size(), seen.samples.len());
        let is_own = OwnTable::name_in(&sheet).is_some();
        let is_open = job.purpose == Purpose::Network
            && !(is_alone && (job.choices.table.is_some() || named == Some(Purpose::Nodes)));
        let purpose = named.filter(|_| is_open).unwrap_or(job.purpose);
        match read_sheet(sheet, Job { purpose, ..job }, seen) {
            Ok(reading) => match tables.iter().find(|(_, other)| other.holds() == reading.holds()) {
                Some((other, _)) => {
                    refuse!("the sheets {other:?} and {name:?} hold the same kind of table; choose with --sheet")
                }
                None => tables.push((name, reading)),
            },
            // A fault in the main table must not let a small one on another sheet stand in for it.
            Err(error) if is_own || named == Some(job.purpose) || (rank == 0 && purpose == job.purpose) => {
                return Err(error);
            }
            Err(error) if named.is_some() && size > 0 => notes.add(Check, format!("Left out {error}.")),
            Err(_) => {
                seen.samples.truncate(shown);
                unread.push(name);
            }
        }
    }
    notes.list(Ignored, "Left out", "sheet", " with no table that could be read", unread);
    if tables.len() > 1 {
        notes.list(Used, "Read", "sheet", "", tables.iter().map(|(name, _)| name.clone()).collect());
    }
    tables.sort_by_cached_key(|(_, reading)| reading.holds() as u8);
    let mut readings = tables.into_iter().map(|(_, reading)| reading);
    let Some(mut leader) = readings.next() else {
        refuse!("the workbook shows no table; a hidden sheet can be chosen with --sheet")
    };
    leader.companions = readings.collect();
    Ok(leader)
}

pub fn read(bytes: &[u8], job: Job<'_>, seen: &mut Seen) -> Result<Reading> {
    let mut notes = Notes::default();
    let sheets = wanted(sheets(bytes)?, job, seen, &mut notes);
    let mut reading = match gnpy::workbook::is_gnpy(&sheets, job.purpose) {
        true => gnpy::workbook::read(sheets, job).map_err(|error| error.within("as GNPy"))?,
        false => read_tables(sheets, job, seen, &mut notes)?,
    };
    reading.notes.append(notes);
    Ok(reading)
}
