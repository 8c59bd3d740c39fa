//! Other people's files: recognised by content, read as written, then assembled into a scenario.

mod assemble;
pub mod catalogue;
mod choices;
mod columns;
#[cfg(target_arch = "wasm32")]
pub mod glance;
mod graphs;
mod headings;
pub mod job;
mod maps;
mod names;
pub mod notes;
mod own;
#[cfg(any(test, fuzzing, target_arch = "wasm32"))]
pub mod paste;
mod reading;
mod recognize;
mod table;
mod tools;
mod units;
mod values;
mod workbook;
pub mod xml;

use crate::error::Result;
#[cfg_attr(not(feature = "cli"), allow(unused_imports))]
pub use assemble::{Counts, Import, import, inspect};
pub use choices::*;
use job::{Job, Seen};
pub use notes::Notes;
pub use own::plan::read as read_outcome;
use reading::Reading;

/// A file's name and content.
#[derive(Clone, Copy)]
pub struct File<'a> {
    pub name: &'a str,
    pub bytes: &'a [u8],
}

/// A network, and the files that add to it.
#[derive(Clone, Copy)]
pub struct Files<'a> {
    pub topology: File<'a>,
    pub traffic: Option<File<'a>>,
    pub nodes: Option<File<'a>>,
}

impl<'a> From<File<'a>> for Files<'a> {
    fn from(topology: File<'a>) -> Self {
        Self { topology, traffic: None, nodes: None }
    }
}

fn read(file: File<'_>, job: Job<'_>, seen: &mut Seen) -> Result<Reading> {
    recognize::read(file.bytes, job, seen).map_err(|error| error.within(file.name))
}
