//! Text for terminals and files.

use crate::error::{Error, Result};
use std::io::{IsTerminal, Write};
use std::path::Path;
use std::time::{Duration, Instant};

/// Names from files must not steer the terminal.
pub fn printable(text: &str) -> String {
    text.chars().map(|letter| if letter.is_control() && letter != '\n' { '\u{fffd}' } else { letter }).collect()
}

pub fn emit(content: &(impl AsRef<[u8]> + ?Sized)) -> Result<()> {
    match std::io::stdout().write_all(content.as_ref()) {
        Err(error) if error.kind() != std::io::ErrorKind::BrokenPipe => {
            Err(Error::Input(format!("cannot write the output: {error}")))
        }
        _ => Ok(()),
    }
}

/// Prints `value` as JSON, or else the text that `for_people` makes.
pub fn show(json: bool, value: &impl serde::Serialize, for_people: impl FnOnce() -> String) -> Result<()> {
    emit(&if json { crate::formats::json::readable(value) } else { printable(&for_people()) })
}

pub fn cannot_write(path: &Path, error: &std::io::Error) -> Error {
    Error::Input(format!("cannot write {}: {error}", path.display()))
}

pub fn save(path: &Path, content: &(impl AsRef<[u8]> + ?Sized)) -> Result<()> {
    std::fs::write(path, content).map_err(|error| cannot_write(path, &error))
}

/// Five significant digits.
pub fn figure(value: f64) -> String {
    crate::words::rounded(value, 5)
}

pub fn milliseconds(time: Option<f64>) -> String {
    time.map_or("-".into(), |ms| format!("{ms:.2}"))
}

/// The name that a value has in JSON.
pub fn tag(value: &impl serde::Serialize) -> String {
    serde_json::to_string(value).unwrap_or_default().replace('"', "")
}

pub fn table(header: &[&str], rows: impl IntoIterator<Item = Vec<String>>) -> String {
    let rows: Vec<Vec<String>> = [header.iter().map(|&title| title.into()).collect()].into_iter().chain(rows).collect();
    let width = |column: usize| rows.iter().map(|row| row[column].chars().count()).max().unwrap_or(0);
    let widths: Vec<usize> = (0..header.len()).map(width).collect();
    let line = |row: &Vec<String>| {
        let cells: Vec<String> = row.iter().zip(&widths).map(|(cell, width)| format!("{cell:width$}")).collect();
        format!("{}\n", cells.join("  ").trim_end())
    };
    rows.iter().map(line).collect()
}

/// A headline, and labelled lines under it.
pub struct Sheet(String);

impl Sheet {
    pub fn new(headline: String) -> Self {
        Self(headline + "\n")
    }

    pub fn line(&mut self, label: &str, value: String) {
        self.0 += &format!("  {label:<14}{value}\n");
    }

    pub fn unprotectable(&mut self, demands: &[(String, String)]) {
        let named: Vec<String> = demands.iter().take(12).map(|(from, to)| format!("{from} → {to}")).collect();
        match demands.len() - named.len() {
            _ if named.is_empty() => {}
            0 => self.line("unprotectable", named.join(", ")),
            more => self.line("unprotectable", format!("{} and {more} more, listed by --json", named.join(", "))),
        }
    }

    pub fn made_by(
        &mut self,
        release: Option<&str>,
        seed: Option<u64>,
        starts: Option<usize>,
        effort: Option<f64>,
        seconds: Option<f64>,
    ) {
        let record = [
            release.map(|release| format!("Fibercut {release}")),
            seed.map(|seed| format!("seed {seed}")),
            starts.map(|starts| format!("{starts} starts")),
            effort.map(|effort| format!("effort {effort}")).or(seconds.map(|limit| format!("{limit} s"))),
        ];
        let record: Vec<String> = record.into_iter().flatten().collect();
        if !record.is_empty() {
            self.line("made by", record.join(", "));
        }
    }

    /// The text, which ends with the note if there is one.
    pub fn noted(mut self, note: Option<&str>) -> String {
        note.into_iter().for_each(|note| self.line("note", note.into()));
        self.0
    }
}

/// Progress on standard error, once a run has taken a second: one line that is rewritten on a
/// terminal, and a line every few seconds in a log.
pub struct Meter {
    due: Instant,
    drawn: bool,
}

impl Meter {
    pub fn new() -> Self {
        Self { due: Instant::now() + Duration::from_secs(1), drawn: false }
    }

    pub fn show(&mut self, text: impl FnOnce() -> String) {
        if Instant::now() >= self.due {
            self.drawn = std::io::stderr().is_terminal();
            self.due = Instant::now() + Duration::from_millis(if self.drawn { 100 } else { 3000 });
            let (start, end) = if self.drawn { ("\r\x1b[K", "") } else { ("", "\n") };
            eprint!("{start}{}{end}", text());
        }
    }
}

impl Drop for Meter {
    fn drop(&mut self) {
        if self.drawn {
            eprint!("\r\x1b[K");
        }
    }
}
