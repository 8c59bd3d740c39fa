//! What students hand in: links, alone or in lists, and plans or builds.

use super::goal::{Attempt, Goal, Work};
use crate::error::{Result, refuse};
use crate::formats::{import, json, link, text};
use crate::linked::Settings;
use crate::network::scenario::Scenario;
use crate::plan::file::Plan;
use crate::plan::{Outcome, Scheme};

pub enum HandIn {
    /// Made in the lesson.
    Work(Work),
    /// A link from outside the lesson. What it holds is tried against every goal.
    Link(Box<(Scenario, Settings)>),
    /// The same for a plan or a build, on each step's own scenario.
    File(Box<Outcome>),
}

/// One hand-in of a file, or why it cannot be read.
pub struct Entry {
    /// In a list: the line, and the words beside the link.
    pub label: Option<(usize, String)>,
    pub content: Result<HandIn>,
}

impl HandIn {
    pub fn from_link(address: &str) -> Result<Self> {
        let link::Shared { scenario, settings, work, .. } = link::decode(address)?;
        if work.is_null() {
            let settings = Settings::read(&settings).map_err(|error| error.within("settings"))?;
            return Ok(Self::Link(Box::new((scenario, settings))));
        }
        json::parse_part(&work).map(Self::Work).map_err(|error| error.within("work"))
    }

    fn from_file(bytes: &[u8]) -> Result<Self> {
        match import::read_outcome(bytes) {
            Ok(outcome) => Ok(Self::File(Box::new(outcome))),
            Err(error) => refuse!("it holds no Fibercut link, and is not a plan or a build: {error}"),
        }
    }

    pub fn attempt(&self, step: usize, goal: Goal) -> Option<Attempt> {
        let of_plan = |plan: &Plan| (plan.routing, plan.lightpaths.clone());
        let (scenario, lightpaths, build) = match self {
            Self::Work(work) => return work.answers.get(step)?.clone(),
            Self::Link(link) => {
                let ((scenario, Settings { search, designs, opened, builds, .. }), scheme) = (&**link, designed(goal)?);
                let drawn = designs.get(&scheme).map(|design| (search.routing, design.clone()));
                (Some(scenario.clone()), drawn.or(opened.get(&scheme).map(of_plan)), builds.get(&scheme).cloned())
            }
            Self::File(outcome) => match (&**outcome, designed(goal)?) {
                (Outcome::Plan(plan), scheme) => (None, Some(of_plan(plan)).filter(|_| plan.scheme == scheme), None),
                (Outcome::Build(build), _) => (None, None, Some(build.clone())),
            },
        };
        let (routing, lightpaths) = lightpaths.unwrap_or_default();
        Some(Attempt { scenario, routing, lightpaths, build, guess: None })
    }
}

/// The scheme of a goal that a plan or a build can meet.
fn designed(goal: Goal) -> Option<Scheme> {
    match goal {
        Goal::Alpha { scheme, .. } | Goal::Wavelengths { scheme, .. } | Goal::Cost { scheme, .. } => Some(scheme),
        Goal::Predict { .. } | Goal::Number { .. } => None,
    }
}

/// The words beside the links on a line, such as a student's name in a table. A line of markup has none.
fn words_in(line: &str) -> String {
    let words = line.split(|letter: char| letter.is_whitespace() || ",;\"".contains(letter));
    let plain = words.filter(|word| !word.is_empty() && link::codes_in(word).next().is_none() && !line.contains("</"));
    plain.collect::<Vec<_>>().join(" ").trim_end_matches(':').into()
}

pub fn entries(bytes: &[u8]) -> Vec<Entry> {
    let text = text::decode(bytes, None).map(|(text, _)| text).unwrap_or_default();
    if let Some(address) = link::alone_in(&text) {
        return vec![Entry { label: None, content: HandIn::from_link(address) }];
    }
    let mut entries = Vec::new();
    for (number, line) in (1..).zip(text.lines()) {
        let mut codes: Vec<&str> = link::codes_in(line).collect();
        // A web page has each link twice: as its target and as its text.
        codes.dedup();
        let label = || Some((number, words_in(line)));
        entries.extend(codes.iter().map(|code| Entry { label: label(), content: HandIn::from_link(code) }));
    }
    if entries.is_empty() {
        entries.push(Entry { label: None, content: HandIn::from_file(bytes) });
    }
    entries
}
