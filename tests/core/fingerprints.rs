//! Plans and builds for fixed seeds, to the last bit. `tests/browser/package.spec.ts` holds the wasm to the same table.
//!
//! A refactoring leaves the table alone. A change to a method rewrites it, and says so in its commit:
//! `UPDATE_FINGERPRINTS=1 cargo test --test core fingerprints`.

use crate::support::*;
use fibercut::{Options, Scenario};
use serde_json::{Value, json};

/// FNV-1a in 32 bits.
fn digest(text: &str) -> String {
    let hash = text.bytes().fold(0x811c_9dc5_u32, |hash, byte| (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193));
    format!("{hash:08x}")
}

fn digest_of(lightpaths: &impl serde::Serialize) -> String {
    digest(&serde_json::to_string(lightpaths).unwrap())
}

/// Each row has a built-in scenario, changes to it, options, and what `solve` gives for those.
fn hold_to(table: &str, solve: impl Fn(&Scenario, &Options) -> Value) {
    let row = |case: &[&str]| {
        let mut network = builtin_json(case[0]);
        let Value::Object(changes) = serde_json::from_str(case[1]).unwrap() else { panic!("{case:?}") };
        network.as_object_mut().unwrap().extend(changes);
        format!("{}\t{}\n", case[..3].join("\t"), solve(&scenario(&network), &serde_json::from_str(case[2]).unwrap()))
    };
    let file = format!("{DATA}/{table}.tsv");
    let frozen = std::fs::read_to_string(&file).unwrap();
    let (header, cases) = frozen.split_once('\n').unwrap();
    let rows: Vec<String> = cases.lines().map(|line| row(&line.split('\t').collect::<Vec<_>>())).collect();
    if std::env::var_os("UPDATE_FINGERPRINTS").is_some() {
        return std::fs::write(&file, format!("{header}\n{}", rows.concat())).unwrap();
    }
    let changed: String = rows.into_iter().filter(|row| !cases.contains(row)).collect();
    assert!(changed.is_empty(), "these results have changed:\n{changed}");
}

#[test]
fn each_seed_gives_its_frozen_plan() {
    hold_to("fingerprints", |scenario, options| {
        let plan = fibercut::plan(scenario, options).unwrap();
        json!([plan.alpha, plan.bound, plan.alpha_shortest, plan.status, plan.routing, digest_of(&plan.lightpaths)])
    });
}

#[test]
fn each_seed_gives_its_frozen_build() {
    hold_to("build_fingerprints", |scenario, options| {
        let build = fibercut::dimension(scenario, options).unwrap();
        let places =
            build.lightpaths.iter().map(|path| json!([path.from, path.to, path.primary, path.backup, path.weight]));
        json!([build.cost, build.cost_bound, digest_of(&places.collect::<Vec<_>>())])
    });
}
