//! The `grade` command.

use super::input::Input;
use super::output::{Meter, emit, printable, save};
use crate::error::{Error, Result, refuse};
use crate::formats::{csv_out, json, link};
use crate::lessons::hand_in::{Entry, HandIn, entries};
use crate::lessons::marking::{Mark, Marker};
use crate::lessons::{BUILT_IN, Lesson};
use crate::methods::unobserved;
use crate::words::{counted, significant};
use serde::Serialize;
use std::path::{Path, PathBuf};

#[derive(clap::Args)]
pub struct GradeCommand {
    /// A lesson's file or link, or a built-in exercise such as first-backup
    lesson: String,
    /// Links, files or folders. A file holds a link, a list with a link on each line, or a plan or a build
    #[arg(required = true, value_name = "HAND-IN")]
    hand_ins: Vec<String>,
    /// Write the CSV here, and not to standard output
    #[arg(long, short, value_name = "FILE")]
    output: Option<PathBuf>,
}

#[derive(Serialize)]
struct Row {
    source: String,
    student: String,
    met: usize,
    goals: Vec<Graded>,
    /// Why it could not be read, or that it was made for another lesson.
    note: String,
}

#[derive(Serialize)]
struct Graded {
    /// Counted from 1, as in the page.
    step: usize,
    #[serde(flatten)]
    mark: Mark,
}

impl GradeCommand {
    pub fn run(self, as_json: bool) -> Result<()> {
        let lesson = read_lesson(&self.lesson)?;
        let mut markers = Vec::new();
        for (index, step) in lesson.steps.iter().enumerate() {
            let marker =
                Marker::of(step, &mut unobserved).map_err(|error| error.within(&format!("step {}", index + 1)))?;
            markers.extend(marker.map(|marker| (index, marker)));
        }
        if markers.is_empty() {
            refuse!("the lesson {:?} has no goal, so there is nothing to grade", lesson.title);
        }
        let (sources, mut rows, mut meter) = (self.sources()?, Vec::new(), Meter::new());
        for (place, source) in sources.iter().enumerate() {
            meter.show(|| format!("{place} of {}", sources.len()));
            let (name, entries) = read_source(source, place);
            rows.extend(entries.into_iter().map(|entry| row(&lesson, &markers, &name, entry)));
        }
        drop(meter);
        let noted = rows.iter().filter(|row| !row.note.is_empty()).count();
        let remark = if noted > 0 { format!("; see the note on {noted}") } else { String::new() };
        eprintln!("graded {}{remark}", counted(rows.len(), "hand-in"));
        let text = if as_json { json::readable(&rows) } else { printable(&csv_out::write(&table(&markers, &rows))?) };
        // The mark tells a spreadsheet that the file is UTF-8.
        let mark = if as_json { "" } else { "\u{feff}" };
        self.output.map_or_else(|| emit(&text), |path| save(&path, &format!("{mark}{text}")))
    }

    /// Folders stand for their files, without the lesson itself and earlier marks.
    fn sources(&self) -> Result<Vec<String>> {
        let own = [Some(Path::new(&self.lesson)), self.output.as_deref()].map(|path| path?.canonicalize().ok());
        let mut sources = Vec::new();
        for given in &self.hand_ins {
            let path = Path::new(given);
            if path.is_dir() {
                let files = files_in(path)?.into_iter().filter(|file| !own.contains(&file.canonicalize().ok()));
                sources.extend(files.map(|file| file.display().to_string()));
            } else if given == "-" || path.exists() || link::looks_like_link(given) {
                sources.push(given.clone());
            } else {
                refuse!("there is no file or folder {given:?}");
            }
        }
        if sources.is_empty() {
            refuse!("there is nothing to grade in {}", self.hand_ins.join(", "));
        }
        Ok(sources)
    }
}

/// In order, with those in its folders. Hidden files and symbolic links are passed over.
fn files_in(folder: &Path) -> Result<Vec<PathBuf>> {
    let unreadable = |error: std::io::Error| Error::Input(format!("cannot read {}: {error}", folder.display()));
    let mut files = Vec::new();
    for entry in std::fs::read_dir(folder).map_err(unreadable)? {
        let entry = entry.map_err(unreadable)?;
        match entry.file_type().map_err(unreadable)? {
            _ if entry.file_name().to_string_lossy().starts_with('.') => {}
            kind if kind.is_dir() => files.extend(files_in(&entry.path())?),
            kind if kind.is_file() => files.push(entry.path()),
            _ => {}
        }
    }
    files.sort();
    Ok(files)
}

fn read_lesson(given: &str) -> Result<Lesson> {
    let built_in = |id: &str| BUILT_IN.iter().find(|(known, _)| *known == id).map(|(_, text)| Lesson::from_json(text));
    let linked = |address: &str| {
        let link::Shared { lesson, view, .. } = link::decode(address)?;
        match view["lesson"]["id"].as_str().and_then(built_in) {
            Some(lesson) => lesson,
            None if lesson.is_null() => refuse!("this link holds no lesson"),
            None => Lesson::from_json(&lesson.to_string()),
        }
    };
    if Path::new(given).exists() {
        let text = Input::read(given)?.text()?;
        return link::alone_in(&text)
            .map_or_else(|| Lesson::from_json(&text), linked)
            .map_err(|error| error.within(given));
    }
    match built_in(given) {
        Some(lesson) => lesson,
        None if link::looks_like_link(given) => linked(given),
        None => {
            let names: Vec<&str> =
                BUILT_IN.iter().filter(|(_, text)| text.contains("\"goal\"")).map(|(id, _)| *id).collect();
            refuse!("there is no file {given:?}, and the built-in exercises are {}", names.join(", "))
        }
    }
}

fn read_source(source: &str, place: usize) -> (String, Vec<Entry>) {
    if source != "-" && !Path::new(source).exists() {
        return (format!("link {}", place + 1), vec![Entry { label: None, content: HandIn::from_link(source) }]);
    }
    let read = Input::read(source).map(|input| entries(&input.bytes));
    (source.into(), read.unwrap_or_else(|error| vec![Entry { label: None, content: Err(error) }]))
}

/// One bad hand-in must not cost the others their marks, so every fault ends up in its row.
fn row(lesson: &Lesson, markers: &[(usize, Marker<'_>)], source: &str, Entry { label, content }: Entry) -> Row {
    let grade = |(index, marker): &(usize, Marker<'_>)| {
        let mark = match content.as_ref().ok().and_then(|hand_in| hand_in.attempt(*index, marker.goal)) {
            Some(attempt) => marker.mark(&attempt).unwrap_or_else(|error| Mark::void(&error.to_string())),
            None => Mark::void("Not attempted."),
        };
        Graded { step: index + 1, mark }
    };
    let goals: Vec<Graded> = markers.iter().map(grade).collect();
    let (name, note) = match &content {
        Ok(HandIn::Work(work)) if work.lesson != lesson.title => {
            (work.name.as_str(), format!("It was made for the lesson {:?}.", work.lesson))
        }
        Ok(HandIn::Work(work)) => (work.name.as_str(), String::new()),
        Ok(_) => ("", String::new()),
        Err(error) => ("", format!("It cannot be read: {error}.")),
    };
    let (source, listed) =
        label.map_or((source.into(), String::new()), |(line, words)| (format!("{source}, line {line}"), words));
    let student = if listed.is_empty() { name.into() } else { listed };
    Row { source, student, met: goals.iter().filter(|goal| goal.mark.met).count(), goals, note }
}

fn table(markers: &[(usize, Marker<'_>)], rows: &[Row]) -> Vec<Vec<String>> {
    let titles = markers
        .iter()
        .flat_map(|(index, _)| ["met", "value", "remark"].map(|what| format!("step {} {what}", index + 1)));
    let header =
        ["source", "student", "goals met", "goals"].map(String::from).into_iter().chain(titles).chain(["note".into()]);
    let cells = |Row { source, student, met, goals, note }: &Row| {
        let marks = goals.iter().flat_map(|Graded { mark, .. }| {
            let value = mark.value.map(|value| significant(value, 6)).unwrap_or_default();
            [if mark.met { "yes" } else { "no" }.into(), value, mark.remark.clone()]
        });
        let totals = [source.clone(), student.clone(), met.to_string(), goals.len().to_string()];
        totals.into_iter().chain(marks).chain([note.clone()]).collect()
    };
    [header.collect()].into_iter().chain(rows.iter().map(cells)).collect()
}
