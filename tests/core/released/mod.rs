//! What released versions offer, used as an outside program would. These tests and the samples in
//! `tests/data/released` are frozen: add to them, but never regenerate or loosen one.

mod commands;
mod files;
mod library;

use crate::cli::Folder;
use crate::importing::{fixture, fixture_names};
use crate::support::DATA;

pub fn v1(name: &str) -> String {
    std::fs::read_to_string(format!("{DATA}/released/v1/{name}")).unwrap()
}

pub fn v2(name: &str) -> String {
    std::fs::read_to_string(format!("{DATA}/released/v2/{name}")).unwrap()
}

/// A folder with every file that the frozen commands name.
pub fn samples() -> Folder {
    let folder = Folder::new();
    for name in fixture_names() {
        folder.write(&name, fixture(&name));
    }
    for name in ["scenario.json", "plan.json", "link.txt"] {
        folder.write(name, v1(name));
    }
    for file in std::fs::read_dir(format!("{DATA}/released/v1/inputs")).unwrap().map(Result::unwrap) {
        folder.write(file.file_name().to_str().unwrap(), std::fs::read(file.path()).unwrap());
    }
    folder
}
