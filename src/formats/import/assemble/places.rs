//! Whether coordinates are degrees, and the lengths that follow if they are.

use crate::error::{Result, refuse};
use crate::formats::import::Coordinates;
use crate::formats::import::notes::NoteKind::{Assumed, Ignored, Used};
use crate::formats::import::reading::{Link, Reading};
use crate::network::scenario::great_circle_km;
use crate::sorting::median;
use crate::words::counted;

fn straight_km(reading: &Reading, fiber: &Link) -> Option<f64> {
    Some(great_circle_km(reading.sites[fiber.a].position?, reading.sites[fiber.b].position?))
}

/// The typical ratio of a fiber's length to the great circle between its ends.
pub fn detour(reading: &Reading, fibers: &[Link]) -> Option<f64> {
    let ratio = |fiber: &Link| Some(fiber.km.filter(|&km| km > 0.0)? / straight_km(reading, fiber)?);
    median(fibers.iter().filter_map(ratio).collect())
}

/// Why the coordinates cannot be taken as degrees, if there is a reason.
fn doubt(reading: &Reading, fibers: &[Link]) -> Option<&'static str> {
    let values = || reading.sites.iter().filter_map(|site| site.position).flatten();
    match detour(reading, fibers) {
        Some(ratio) => (!(2.0 / 3.0..=4.0).contains(&ratio)).then_some("they do not agree with the lengths"),
        None if reading.coordinates == Some(Coordinates::Degrees) => None,
        None if values().all(|value| value.fract() == 0.0) => Some("they are all whole numbers"),
        None => values().all(|value| value.abs() <= 1.5).then_some("they all lie near 0"),
    }
}

/// Returns whether the coordinates are degrees. If so, fibers with no length get one.
pub fn settle(reading: &mut Reading, fibers: &mut [Link], chosen: Option<Coordinates>) -> Result<bool> {
    let points: Vec<[f64; 2]> = reading.sites.iter().filter_map(|site| site.position).collect();
    if points.len() > 1 && points.iter().all(|point| *point == points[0]) {
        reading.sites.iter_mut().for_each(|site| site.position = None);
        reading.notes.add(Ignored, "All nodes have the same coordinates, so they are laid out afresh.");
        return settle(reading, fibers, None);
    }
    let in_range = points.iter().all(|[x, y]| x.abs() <= 360.0 && y.abs() <= 90.0);
    let (is_geographic, note) = match (chosen, reading.coordinates, doubt(reading, fibers)) {
        _ if points.is_empty() => (false, None),
        (Some(Coordinates::Degrees), ..) if !in_range => {
            refuse!("--coordinates: some are beyond 360° of longitude or 90° of latitude, so they are not degrees")
        }
        (Some(kind), ..) => (kind == Coordinates::Degrees, None),
        (_, Some(Coordinates::Plane), _) => (false, Some((Used, "are a drawing's, and give no lengths".into()))),
        _ if !in_range => (false, Some((Assumed, "are beyond the range of degrees, so they give no lengths".into()))),
        (.., Some(why)) => {
            let text = format!("were not taken as degrees, since {why}. If they are, set --coordinates degrees");
            (false, Some((Assumed, text)))
        }
        (_, Some(Coordinates::Degrees), None) => (true, None),
        (_, None, None) => (
            true,
            Some((Assumed, "were taken as longitude and latitude. If they are not, set --coordinates plane".into())),
        ),
    };
    if let Some((kind, text)) = note {
        reading.notes.add(kind, format!("The coordinates {text}."));
    }
    let unplaced = reading.sites.iter().filter(|site| site.position.is_none() && !points.is_empty());
    reading.notes.list(
        Assumed,
        "Laid out",
        "node",
        " with no coordinates",
        unplaced.map(|site| site.name().to_owned()).collect(),
    );

    let unknown = |fibers: &[Link]| fibers.iter().filter(|fiber| fiber.km.is_none()).count();
    let before = unknown(fibers);
    for fiber in fibers.iter_mut().filter(|fiber| is_geographic && fiber.km.is_none()) {
        fiber.km = straight_km(reading, fiber).map(|km| (km * 10.0).round() / 10.0);
    }
    let after = unknown(fibers);
    if after < before {
        let text = format!("Great-circle distances give the length of {}.", counted(before - after, "fiber"));
        reading.notes.add(Assumed, text);
    }
    if after > 0 {
        let text = format!("No length is known for {}, so recovery times assume 80 km.", counted(after, "fiber"));
        reading.notes.add(Assumed, text);
    }
    Ok(is_geographic)
}
