//! A catalogue from a table with one row for each mode, or from JSON.

use super::names::{excerpt, is_among, words};
use super::table::cells::{self, Cells};
use super::table::numbers::{Numbers, shown};
use super::table::row::Row;
use super::units::{GIGABIT, LengthUnit, TrafficUnit};
use super::workbook;
use crate::error::{Result, refuse};
use crate::formats::{json, loose_json, text};
use crate::network::equipment::{Equipment, MAX_MODES, MAX_SLOTS, Mode, Transponder, figure_fault, slots_fault};
use crate::words::listed;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Role {
    PortCost,
    NodeKm,
    FiberSlots,
    Cost,
    Rate,
    Slots,
    Reach,
    Name,
}

/// A heading takes the first role for which it has a word from each group.
const ROLES: [(Role, &str, &[&str]); 8] = [
    (Role::PortCost, "port_cost", &["port*", "cost* price*"]),
    (Role::NodeKm, "node_km", &["node*", "km penalty"]),
    (Role::FiberSlots, "fiber_slots", &["fiber* fibre*", "slot*"]),
    (Role::Cost, "cost", &["cost* price*"]),
    (Role::Rate, "gbps", &["gbps gbit* gb tbps tbit* rate* bitrate* capacity"]),
    (Role::Slots, "slots", &["slot*"]),
    (Role::Reach, "km", &["km reach* distance* length*"]),
    (Role::Name, "transponder", &["transponder* transceiver* name* type* model*"]),
];
const OPTIONAL: [Role; 3] = [Role::PortCost, Role::NodeKm, Role::FiberSlots];
/// People put titles above a table.
const MOST_TITLES: usize = 10;

fn role_of(heading: &str) -> Option<Role> {
    let words = words(heading);
    let has = |group: &&str| words.iter().any(|word| is_among(word, group));
    ROLES.iter().find(|(_, _, groups)| groups.iter().all(has)).map(|&(role, ..)| role)
}

fn name_of(role: Role) -> &'static str {
    ROLES.iter().find(|(known, ..)| *known == role).map_or("", |(_, name, _)| name)
}

fn columns_of(header: &Row, role: Role) -> impl Iterator<Item = usize> {
    (0..header.cells.len()).filter(move |&column| role_of(header.cell(column)) == Some(role))
}

fn missing_from(header: &Row) -> Vec<String> {
    let needed = ROLES.iter().rev().filter(|(role, ..)| !OPTIONAL.contains(role));
    needed.filter(|(role, ..)| columns_of(header, *role).next().is_none()).map(|(_, name, _)| (*name).into()).collect()
}

/// The place of the row that is most like a header, and the columns that it lacks.
fn header_in(cells: &Cells) -> Option<(usize, Vec<String>)> {
    cells.rows.iter().take(MOST_TITLES).map(missing_from).enumerate().min_by_key(|(_, missing)| missing.len())
}

struct Table<'a> {
    header: &'a Row,
    rows: &'a [Row],
    numbers: Numbers,
}

impl Table<'_> {
    fn column(&self, role: Role) -> usize {
        columns_of(self.header, role).next().unwrap_or(usize::MAX)
    }

    /// In Gbit/s or km, where the cell or its heading states another unit.
    fn number(&self, row: &Row, role: Role) -> Result<f64> {
        let column = self.column(role);
        row.required(column, name_of(role))?;
        let (quantity, heading) = (self.numbers.require(row, column)?, self.header.cell(column));
        let (length, rate) = (quantity.of_length, quantity.of_traffic);
        Ok(match (role, length.or(LengthUnit::within(heading)), rate.or(TrafficUnit::within(heading))) {
            (Role::Reach | Role::NodeKm, Some(unit), _) if rate.is_none() => unit.in_km(quantity.value),
            (Role::Rate, _, Some(TrafficUnit::Bits(bits))) if length.is_none() => quantity.value * bits / GIGABIT,
            _ if length.is_none() && rate.is_none() => quantity.value,
            _ => refuse!("{}: {} has the wrong unit", row.place(column), excerpt(row.cell(column))),
        })
    }

    fn checked(&self, row: &Row, role: Role, fault: impl Fn(f64) -> Option<String>) -> Result<f64> {
        let value = self.number(row, role)?;
        match fault(value) {
            Some(fault) => refuse!("{} ({}): {fault}", row.place(self.column(role)), name_of(role)),
            None => Ok(value),
        }
    }

    /// A figure for the whole catalogue, which any rows may state.
    fn setting(&self, role: Role, fault: impl Fn(f64) -> Option<String>) -> Result<Option<f64>> {
        let mut first: Option<(usize, f64)> = None;
        for row in self.rows.iter().filter(|row| !row.cell(self.column(role)).is_empty()) {
            let value = self.checked(row, role, &fault)?;
            let (line, known) = *first.get_or_insert((row.line, value));
            if value != known {
                refuse!("line {}: {} is {value}, but {known} on line {line}", row.line, name_of(role));
            }
        }
        Ok(first.map(|(_, value)| value))
    }

    fn mode(&self, row: &Row, slots: usize) -> Result<Mode> {
        let width = self.checked(row, Role::Slots, |width| whole_slots_fault(width, slots))?;
        let mode = Mode::new(self.number(row, Role::Rate)?, width as usize, self.number(row, Role::Reach)?);
        match mode.fault(slots) {
            Some((field, fault)) => refuse!("line {} ({field}): {fault}", row.line),
            None => Ok(mode),
        }
    }

    /// A row with no name belongs to the transponder above it, and only a transponder's first row needs its cost.
    fn transponders(&self, slots: usize) -> Result<Vec<Transponder>> {
        let (mut all, mut name) = (Vec::<Transponder>::new(), "");
        for row in self.rows {
            if row.is_total() {
                refuse!("line {}: this looks like a total, not a mode; delete it, or give it another name", row.line);
            }
            if name.is_empty() || !row.cell(self.column(Role::Name)).is_empty() {
                name = shown(row.required(self.column(Role::Name), "transponder's name")?);
            }
            let (known, mode) = (all.iter().position(|known| known.name == name), self.mode(row, slots)?);
            let cost = match known {
                Some(known) if row.cell(self.column(Role::Cost)).is_empty() => all[known].cost,
                _ => self.checked(row, Role::Cost, figure_fault)?,
            };
            match known.map(|known| &mut all[known]) {
                Some(known) if known.cost == cost => known.modes.push(mode),
                Some(known) => refuse!(
                    "line {}: {} costs {cost} here and {} above; a type has one price, so give it another name",
                    row.line,
                    excerpt(name),
                    known.cost
                ),
                None => all.push(Transponder::new(name, cost, [mode])),
            }
        }
        Ok(all)
    }
}

fn whole_slots_fault(count: f64, most: usize) -> Option<String> {
    match count.fract() == 0.0 && count >= 0.0 {
        true => slots_fault(count as usize, most),
        false => Some(format!("{count} is not a whole number of slots")),
    }
}

fn of_cells(cells: &Cells, base: &Equipment) -> Result<Equipment> {
    let Some((place, missing)) = header_in(cells) else { refuse!("the file is empty") };
    let (header, rows) = (&cells.rows[place], &cells.rows[place + 1..]);
    if !missing.is_empty() {
        refuse!(
            "line {}: found no column for {}. A catalogue has the headings transponder, cost, gbps, slots and km",
            header.line,
            listed(missing)
        );
    }
    for (role, name, _) in ROLES {
        if let [first, second, ..] = columns_of(header, role).collect::<Vec<_>>()[..] {
            refuse!("line {}: columns {} and {} may both be {name}; rename one", header.line, first + 1, second + 1);
        }
    }
    if !(1..=MAX_MODES).contains(&rows.len()) {
        refuse!("a catalogue has 1 to {MAX_MODES} modes, one in each row, and this has {}", rows.len());
    }
    let table = Table { numbers: Numbers::detect(rows, cells.delimiter, None)?.0, header, rows };
    let slots = table.setting(Role::FiberSlots, |count| whole_slots_fault(count, MAX_SLOTS))?;
    let slots = slots.map_or(base.slots, |count| count as usize);
    Ok(Equipment {
        port_cost: table.setting(Role::PortCost, figure_fault)?.unwrap_or(base.port_cost),
        node_km: table.setting(Role::NodeKm, figure_fault)?.unwrap_or(base.node_km),
        transponders: table.transponders(slots)?,
        slots,
    })
}

fn of_json(text: &str) -> Result<Equipment> {
    #[derive(serde::Deserialize)]
    struct Holder {
        equipment: Equipment,
    }
    match json::parse::<serde_json::Value>(text)?.get("equipment") {
        Some(_) => json::parse::<Holder>(text).map(|holder| holder.equipment),
        None => json::parse(text),
    }
}

/// What a table does not state of slots, ports and nodes stays as it is in `base`.
pub fn read(bytes: &[u8], base: &Equipment) -> Result<Equipment> {
    text::check_size(bytes)?;
    let equipment = if workbook::is_workbook(bytes) {
        let sheets = workbook::sheets(bytes)?.into_iter().map(|sheet| sheet.into_cells());
        let best = sheets.min_by_key(|cells| header_in(cells).map_or(usize::MAX, |(_, missing)| missing.len()));
        of_cells(&best.unwrap_or_default(), base)?
    } else {
        let text = text::decode(bytes, None)?.0;
        match loose_json::unfenced(&text)? {
            text if loose_json::after_comments(&text).starts_with('{') => of_json(&loose_json::strict(&text)?)?,
            text => of_cells(&cells::split(&text)?, base)?,
        }
    };
    equipment.check().map(|()| equipment)
}
