//! The unit of lengths that state none.

use super::places;
use crate::formats::import::Coordinates;
use crate::formats::import::notes::NoteKind::{Assumed, Decide, Used};
use crate::formats::import::reading::{Link, Reading};
use crate::formats::import::units::LengthUnit;
use crate::sorting::median;

/// Half the way round the Earth. Typical lengths beyond it are not km.
const FARTHEST_KM: f64 = 20_000.0;

pub fn settle(reading: &mut Reading, fibers: &mut [Link], chosen: Option<LengthUnit>) {
    let bare: Vec<Link> = fibers.iter().filter(|fiber| fiber.lacks_unit).cloned().collect();
    let Some(typical) = median(bare.iter().filter_map(|fiber| fiber.km).collect()) else { return };
    let is_mapped = reading.coordinates == Some(Coordinates::Degrees);
    let fits_metres = is_mapped && places::detour(reading, &bare).is_some_and(|ratio| (700.0..4000.0).contains(&ratio));
    let unit = chosen.unwrap_or(if fits_metres { LengthUnit::M } else { LengthUnit::Km });
    let (kind, text) = match unit {
        _ if chosen.is_some() => (Used, format!("The lengths are in {}.", format!("{unit:?}").to_lowercase())),
        LengthUnit::M => (Assumed, "The lengths are in metres, as the coordinates show (--length-unit).".into()),
        _ if typical > FARTHEST_KM => {
            (Decide, format!("Lengths such as {typical} were taken as km. If they are metres, set --length-unit m."))
        }
        _ => (Assumed, "The lengths have no unit, and were taken as km (--length-unit).".into()),
    };
    reading.notes.add(kind, text);
    for fiber in fibers.iter_mut().filter(|fiber| fiber.lacks_unit) {
        fiber.km = fiber.km.map(|length| unit.in_km(length));
    }
}
