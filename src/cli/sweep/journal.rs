//! Keeps each finished point on disk, so that an interrupted sweep can go on.
//!
//! The CSV gets each row at once. Beside it, `FILE.resume` holds the plans, which later points
//! start from. Its first line identifies the sweep.

use super::points::{COLUMNS, Point};
use crate::Plan;
use crate::cli::output::{cannot_write, save};
use crate::error::{Result, refuse};
use crate::formats::csv_out;
use std::io::Write;
use std::path::{Path, PathBuf};

pub type Entry = (Point, Plan);

pub struct Journal {
    csv: PathBuf,
    resume: PathBuf,
}

pub fn csv(points: &[Point]) -> Result<String> {
    let rows = points.iter().map(|point| point.cells(|value| value.to_string()));
    csv_out::write(&[COLUMNS.map(String::from).to_vec()].into_iter().chain(rows).collect::<Vec<_>>())
}

fn append(path: &Path, text: &str) -> Result<()> {
    let file = std::fs::OpenOptions::new().append(true).open(path);
    file.and_then(|mut file| file.write_all(text.as_bytes())).map_err(|error| cannot_write(path, &error))
}

impl Journal {
    /// Returns the points that an earlier run of the same sweep finished.
    pub fn open(csv_path: &Path, identity: &str) -> Result<(Self, Vec<Entry>)> {
        let mut resume = csv_path.as_os_str().to_owned();
        resume.push(".resume");
        let journal = Self { csv: csv_path.into(), resume: resume.into() };
        let earlier = String::from_utf8_lossy(&std::fs::read(&journal.resume).unwrap_or_default()).into_owned();
        let entries = match earlier.split_once('\n') {
            Some((first, _)) if first != identity => {
                refuse!(
                    "{} belongs to a sweep with other settings; finish that one, delete it, or choose another --output",
                    journal.resume.display()
                )
            }
            // A line that the interruption cut short does not parse, and is computed again.
            Some((_, lines)) => append(&journal.resume, "\n")
                .map(|()| lines.lines().filter_map(|line| serde_json::from_str(line).ok()).collect())?,
            None => save(&journal.resume, &format!("{identity}\n")).map(|()| Vec::<Entry>::new())?,
        };
        save(&journal.csv, &csv(&entries.iter().map(|(point, _)| point.clone()).collect::<Vec<_>>())?)?;
        Ok((journal, entries))
    }

    pub fn record(&self, entry: &Entry) -> Result<()> {
        append(&self.resume, &(serde_json::to_string(entry).unwrap_or_default() + "\n"))?;
        append(&self.csv, &csv_out::write(&[entry.0.cells(|value| value.to_string())])?)
    }

    /// Puts the rows in order.
    pub fn finish(self, points: &[Point]) -> Result<()> {
        save(&self.csv, &csv(points)?)?;
        std::fs::remove_file(&self.resume).map_err(|error| cannot_write(&self.resume, &error))
    }
}
