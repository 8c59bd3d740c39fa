//! What is probably not meant: names that nearly match, isolated nodes, and a network in several parts.

use crate::formats::import::names::words;
use crate::formats::import::notes::NoteKind::Check;
use crate::formats::import::reading::{Link, Reading};
use crate::words::{counted, listed};
use petgraph::unionfind::UnionFind;
use std::collections::BTreeMap;

/// In a shorter word, one other letter makes another name: "Site A" and "Site B", "Bern" and "Bonn".
const SHORTEST_WORD: usize = 5;
const LONGEST_WORD: usize = 40;

/// The same but for accents, marks, spaces and leading zeros.
fn are_alike(a: &[String], b: &[String]) -> bool {
    let is_number = |word: &&String| word.starts_with(char::is_numeric);
    let numbers = |words: &[String]| -> Vec<String> {
        words.iter().filter(is_number).map(|word| word.trim_start_matches('0').into()).collect()
    };
    let letters =
        |words: &[String]| -> String { words.iter().filter(|word| !is_number(word)).map(String::as_str).collect() };
    let starts_alike = a.first().map(|word| is_number(&word)) == b.first().map(|word| is_number(&word));
    !a.is_empty() && starts_alike && letters(a) == letters(b) && numbers(a) == numbers(b)
}

/// One letter of one long word is added, lost, changed or swapped with the next.
fn is_typo(a: &[String], b: &[String]) -> bool {
    let mut differing = a.iter().zip(b).filter(|(a, b)| a != b);
    let is_long = |word: &str| {
        (SHORTEST_WORD..LONGEST_WORD).contains(&word.chars().count()) && word.starts_with(char::is_alphabetic)
    };
    match (differing.next(), differing.next()) {
        (Some((x, y)), None) => a.len() == b.len() && is_long(x) && is_long(y) && strsim::osa_distance(x, y) == 1,
        _ => false,
    }
}

fn note_near_names(reading: &mut Reading, fibers: &[Link]) {
    let spelt: Vec<Vec<String>> = reading.sites.iter().map(|site| words(site.name())).collect();
    // Two names at the ends of one fiber are meant to differ.
    let are_linked = |a: usize, b: usize| fibers.iter().any(|fiber| [(a, b), (b, a)].contains(&(fiber.a, fiber.b)));
    let pairs = (0..spelt.len()).flat_map(|b| (0..b).map(move |a| (a, b)));
    let near =
        pairs.filter(|&(a, b)| are_alike(&spelt[a], &spelt[b]) || (is_typo(&spelt[a], &spelt[b]) && !are_linked(a, b)));
    let near =
        near.map(|(a, b)| format!("{:?} beside {:?}", reading.sites[a].name(), reading.sites[b].name())).collect();
    reading.notes.list(Check, "Kept apart", "pair", " of names that nearly match", near);
}

fn note_parts(reading: &mut Reading, fibers: &[Link]) {
    let mut sets = UnionFind::new(reading.sites.len());
    for fiber in fibers {
        sets.union(fiber.a, fiber.b);
    }
    let mut parts: BTreeMap<usize, Vec<usize>> = BTreeMap::new();
    sets.into_labeling().into_iter().enumerate().for_each(|(site, part)| parts.entry(part).or_default().push(site));
    let (isolated, mut parts): (Vec<Vec<usize>>, Vec<Vec<usize>>) =
        parts.into_values().partition(|part| part.len() == 1);
    let isolated = reading.site_names(isolated.concat());
    reading.notes.list(Check, "Found", "isolated node", ", to which no fiber connects", isolated);
    if parts.len() > 1 {
        parts.sort_by_cached_key(|part| std::cmp::Reverse(part.len()));
        let part =
            |part: &Vec<usize>| format!("{} with {}", counted(part.len(), "node"), reading.sites[part[0]].name());
        let text = format!(
            "The network is in {} parts that are not connected: {}.",
            parts.len(),
            listed(parts.iter().map(part).collect())
        );
        reading.notes.add(Check, text);
    }
}

pub fn point_out(reading: &mut Reading, fibers: &[Link]) {
    note_near_names(reading, fibers);
    let lit: Vec<Link> = fibers.iter().filter(|fiber| fiber.wavelengths != Some(0)).cloned().collect();
    if !fibers.is_empty() {
        note_parts(reading, &lit);
    }
    let names =
        super::fibers::bridges(reading, &lit).into_iter().map(|bridge| reading.link_name(&lit[bridge])).collect();
    reading.notes.list(Check, "Found", "bridge", ", across which no traffic can be protected", names);
}
