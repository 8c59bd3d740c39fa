//! Our own tables of nodes, fibers and traffic.

use super::OwnTable;
use crate::error::{Result, refuse};
use crate::formats::import::Coordinates;
use crate::formats::import::notes::NoteKind::{Check, Ignored};
use crate::formats::import::reading::{Direction, Link, Reading, Site};
use crate::formats::import::table::row::Row;
use crate::formats::import::units::TrafficUnit;
use crate::formats::tables_out::{MARK, Rest, TableName};

fn verbatim(format: &'static str) -> Reading {
    let mut reading = Reading::new(format, Direction::TwoWay);
    reading.is_verbatim = true;
    reading
}

fn place(row: &Row) -> String {
    format!("line {}", row.line)
}

fn ends<'a>(table: &OwnTable, row: &'a Row, reading: &mut Reading) -> Result<[&'a str; 2]> {
    let ends = [table.text(row, "from")?, table.text(row, "to")?];
    ends.iter().try_for_each(|end| reading.imply_site(end, &place(row))).map(|()| ends)
}

fn nodes(table: &OwnTable) -> Result<Reading> {
    let mut reading = verbatim("node-table");
    let (kind, [x, y]) = match table.column("longitude") {
        Some(_) => (Coordinates::Degrees, ["longitude", "latitude"]),
        None => (Coordinates::Plane, ["x", "y"]),
    };
    reading.coordinates = Some(kind);
    for row in table.body() {
        let position = table.optional(row, x)?.zip(table.optional(row, y)?).map(Into::into);
        let transceivers = table.optional(row, "transceivers")?;
        reading.add_site(Site { position, transceivers, ..Site::new(table.text(row, "node")?) }, &place(row))?;
    }
    Ok(reading)
}

fn fibers(table: &OwnTable) -> Result<Reading> {
    let mut reading = verbatim("fibercut-tables");
    for row in table.body() {
        let id = table.optional::<usize>(row, "fiber")?.map(|number| number.to_string());
        let link =
            Link { id, wavelengths: table.optional(row, "wavelengths")?, ..Link::of_km(table.optional(row, "km")?) };
        let ends = ends(table, row, &mut reading)?;
        reading.add_link(ends, link, &place(row))?;
    }
    reading.are_sites_implied = true;
    if table.rest().is_empty() {
        reading.notes.add(Check, format!("The column {MARK:?} is empty, so the settings and risk groups are lost."));
    } else {
        let Rest { name, settings } = table.parsed_rest()?;
        reading.name = Some(name);
        reading.adopt(settings);
    }
    Ok(reading)
}

fn traffic(table: &OwnTable) -> Result<Reading> {
    let mut reading = verbatim("traffic-list");
    reading.traffic_unit = Some(TrafficUnit::Channels);
    for row in table.body() {
        let ends = ends(table, row, &mut reading)?;
        reading.add_demand(ends, table.required(row, "channels")?, &place(row))?;
    }
    Ok(reading)
}

pub fn read(table: &OwnTable) -> Result<Reading> {
    let (mut reading, known): (_, &[&str]) = match table.name {
        TableName::Nodes => (nodes(table)?, &["node", "longitude", "latitude", "x", "y", "transceivers"]),
        TableName::Fibers => (fibers(table)?, &["fiber", "from", "to", "km", "wavelengths"]),
        TableName::Traffic => (traffic(table)?, &["from", "to", "channels"]),
        TableName::Lightpaths => refuse!("this is a plan, not a scenario"),
        TableName::Catalogue => refuse!("this is a catalogue, not a scenario; give it with --equipment"),
        TableName::Summary
        | TableName::Materials
        | TableName::Segments
        | TableName::Spectrum
        | TableName::Transceivers
        | TableName::CrossConnects
        | TableName::Links
        | TableName::Tunnels => {
            refuse!("this is a work order, not a scenario")
        }
    };
    let spare = table.headings.iter().filter(|heading| !["", MARK].iter().chain(known).any(|known| known == heading));
    reading.notes.list(Ignored, "Left out", "column", "", spare.cloned().collect());
    Ok(reading)
}
