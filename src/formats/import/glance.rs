//! What a file is for, so that the page can sort several that are dropped together.

use super::job::{Job, Purpose, Seen};
use super::{Choices, own, recognize};
use crate::formats::{link, text};
use serde::Serialize;

#[derive(Serialize, tsify::Tsify)]
pub struct Glance {
    /// Missing if the file needs a choice, cannot be read, or holds only a plan.
    #[serde(skip_serializing_if = "Option::is_none")]
    holds: Option<Purpose>,
    is_scenario: bool,
    has_plan: bool,
    is_lesson: bool,
    /// Whether it holds a link from the page, and nothing else.
    is_address: bool,
    links: usize,
    /// Whether a length has a stated unit, as no list of traffic has.
    has_lengths: bool,
}

pub fn at(bytes: &[u8]) -> Glance {
    let job = Job { choices: &Choices::default(), purpose: Purpose::Network };
    let reading = recognize::read(bytes, job, &mut Seen::default()).ok();
    let links = reading.as_ref().map_or(&[][..], |reading| &reading.links);
    let text = text::decode(bytes, None).map(|(text, _)| text).unwrap_or_default();
    Glance {
        is_lesson: reading.is_none() && text.trim_start().starts_with('{') && text.contains("\"steps\""),
        is_address: link::alone_in(&text).is_some(),
        holds: reading.as_ref().map(|reading| reading.holds()),
        is_scenario: reading.as_ref().is_some_and(|reading| reading.format == "fibercut"),
        has_plan: own::plan::is_in(bytes, reading.is_some()),
        links: links.len(),
        has_lengths: links.iter().any(|link| link.km.is_some() && !link.lacks_unit),
    }
}
