//! Damaged input gives an error or a result, and never a panic.
//! `FUZZ_ROUNDS=100000 cargo test --test core mutations` runs for longer.

use crate::importing::{fixture, fixture_names};
use crate::support::*;
use fibercut::{Plan, Scenario};

const SPLINTERS: [&str; 22] = [
    "\"",
    ",",
    ";",
    "\n",
    "\t",
    " ",
    "[",
    "]",
    "(",
    ")",
    "<",
    ">",
    "&",
    "-1",
    "1e999",
    "0",
    "é",
    "\u{feff}",
    "#",
    "null",
    "18446744073709551615",
    "Total",
];

fn rounds() -> usize {
    std::env::var("FUZZ_ROUNDS").map_or(400, |rounds| rounds.parse().unwrap())
}

fn mutated(mut bytes: Vec<u8>, dice: &mut Dice) -> Vec<u8> {
    for _ in 0..=dice.below(4) {
        let start = dice.below(bytes.len() + 1);
        let span = start..(start + dice.below(12)).min(bytes.len());
        match dice.below(5) {
            0 => bytes.truncate(start),
            1 => drop(bytes.drain(span)),
            2 => drop(bytes.splice(span, [dice.below(256) as u8])),
            3 => drop(bytes.splice(start..start, bytes[span].to_vec())),
            _ => drop(bytes.splice(span, SPLINTERS[dice.below(SPLINTERS.len())].bytes())),
        }
    }
    bytes
}

/// Counts the inputs that `read` accepts, and shows the one on which it panics.
fn accepted(original: &[u8], read: impl Fn(&[u8]) -> bool + std::panic::RefUnwindSafe) -> usize {
    let mut dice = Dice::new(original.len() as u64);
    let inputs = (0..rounds()).map(|_| mutated(original.to_vec(), &mut dice));
    inputs
        .filter(|bytes| {
            std::panic::catch_unwind(|| read(bytes)).unwrap_or_else(|_| panic!("{:?}", String::from_utf8_lossy(bytes)))
        })
        .count()
}

fn assert_round_trip(scenario: &Scenario) {
    assert_eq!(&Scenario::from_json(&scenario.to_json()).unwrap(), scenario);
}

#[test]
fn network_files() {
    let valid = |bytes: &[u8]| fibercut::import(bytes).inspect(|(scenario, _)| assert_round_trip(scenario)).is_ok();
    let total: usize = fixture_names().iter().map(|name| accepted(&fixture(name), valid)).sum();
    assert!(total > rounds());
}

#[test]
fn scenarios_plans_and_links() {
    let released = |name: &str| std::fs::read(format!("{DATA}/released/v1/{name}")).unwrap();
    let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
    let scenario = Scenario::from_json(&text(&released("scenario.json"))).unwrap();
    let counts = [
        accepted(&released("scenario.json"), |bytes| {
            Scenario::from_json(&text(bytes))
                .inspect(assert_round_trip)
                .is_ok_and(|scenario| fibercut::bounds(&scenario).is_ok())
        }),
        accepted(&released("plan.json"), |bytes| {
            Plan::from_json(&text(bytes))
                .inspect(|plan| assert_eq!(&Plan::from_json(&plan.to_json()).unwrap(), plan))
                .is_ok_and(|plan| fibercut::verify(&scenario, &plan).is_ok())
        }),
        accepted(&released("link.txt"), |bytes| Scenario::from_link(&text(bytes)).inspect(assert_round_trip).is_ok()),
    ];
    assert!(counts.iter().all(|&count| count < rounds() / 2), "{counts:?}");
}
