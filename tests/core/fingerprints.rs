//! Plans for fixed seeds, to the last bit. `tests/browser/package.spec.ts` holds the wasm to the same table.
//!
//! A refactoring leaves the table alone. A change to a method rewrites it, and says so in its commit:
//! `UPDATE_FINGERPRINTS=1 cargo test --test core fingerprints`.

use crate::support::*;
use serde_json::{Value, json};

/// FNV-1a in 32 bits.
fn digest(text: &str) -> String {
    let hash = text.bytes().fold(0x811c_9dc5_u32, |hash, byte| (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193));
    format!("{hash:08x}")
}

/// The row for a built-in scenario, changes to it, and options.
fn row(case: &[&str]) -> String {
    let mut network = builtin_json(case[0]);
    let Value::Object(changes) = serde_json::from_str(case[1]).unwrap() else { panic!("{case:?}") };
    network.as_object_mut().unwrap().extend(changes);
    let plan = fibercut::plan(&scenario(&network), &serde_json::from_str(case[2]).unwrap()).unwrap();
    let lightpaths = digest(&serde_json::to_string(&plan.lightpaths).unwrap());
    let result = json!([plan.alpha, plan.bound, plan.alpha_shortest, plan.status, plan.routing, lightpaths]);
    format!("{}\t{result}\n", case[..3].join("\t"))
}

#[test]
fn each_seed_gives_its_frozen_plan() {
    let file = format!("{DATA}/fingerprints.tsv");
    let frozen = std::fs::read_to_string(&file).unwrap();
    let (header, cases) = frozen.split_once('\n').unwrap();
    let rows: Vec<String> = cases.lines().map(|line| row(&line.split('\t').collect::<Vec<_>>())).collect();
    if std::env::var_os("UPDATE_FINGERPRINTS").is_some() {
        return std::fs::write(&file, format!("{header}\n{}", rows.concat())).unwrap();
    }
    let changed: String = rows.into_iter().filter(|row| !cases.contains(row)).collect();
    assert!(changed.is_empty(), "these plans have changed:\n{changed}");
}
