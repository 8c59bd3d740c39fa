//! From demands as written to a matrix over the topology's nodes.

use super::matching::{self, Matches};
use crate::error::{Result, refuse};
use crate::formats::import::Choices;
use crate::formats::import::notes::NoteKind::{Assumed, Check, Decide, Ignored, Used};
use crate::formats::import::reading::{Reading, Site};

use crate::formats::import::units::{GIGABIT, TrafficUnit};
use crate::words::{counted, listed};

pub type Matrix = Vec<Vec<f64>>;

/// For each node of a traffic file, the topology's node.
pub fn match_nodes(ours: &[Site], traffic: &mut Reading, choices: &Choices) -> Result<Vec<Option<usize>>> {
    let Matches { nodes: matches, how } = matching::of_traffic(ours, traffic)?;
    if let Some(how) = how {
        traffic.notes.add(Assumed, format!("The traffic was matched to the nodes {how}."));
    }
    let unknown: Vec<String> = traffic
        .sites
        .iter()
        .zip(&matches)
        .filter(|(_, node)| node.is_none())
        .map(|(site, _)| site.name().to_owned())
        .collect();
    let silent: Vec<String> =
        (0..ours.len()).filter(|&node| !matches.contains(&Some(node))).map(|node| ours[node].name().into()).collect();
    if !unknown.is_empty() && !choices.skip_unmatched {
        let hint = if silent.is_empty() {
            String::new()
        } else {
            format!(" The topology's nodes with no traffic are {}.", listed(silent))
        };
        refuse!(
            "the topology lacks {} of the traffic: {}.{hint} Correct the names, or leave that traffic out with --skip-unmatched",
            counted(unknown.len(), "node"),
            unknown.join(", ")
        );
    }
    traffic.notes.list(Ignored, "Left out the traffic of", "node", " that the topology lacks", unknown);
    if !traffic.is_verbatim {
        traffic.notes.list(Check, "Found no traffic for", "node", "", silent);
    }
    Ok(matches)
}

/// The channels in one unit of the file's traffic. The scenario may have `stated` what a channel carries.
fn scale(reading: &mut Reading, flag: Option<f64>, stated: Option<f64>) -> Result<f64> {
    let own = reading.settings.as_ref().and_then(|settings| settings.channel_gbps).filter(|_| flag.is_some());
    let unit = own.map(|gbps| TrafficUnit::Bits(gbps * GIGABIT)).or(reading.traffic_unit);
    let is_in_bits = matches!(unit, Some(TrafficUnit::Bits(_)));
    let (kind, text, scale) = match (unit, flag.or(stated.filter(|_| is_in_bits))) {
        (_, Some(rate)) if !(rate > 0.0 && rate.is_finite()) => {
            refuse!("--channel-rate: {rate} is not a positive number of Gbit/s")
        }
        (Some(TrafficUnit::Channels), None) => return Ok(1.0),
        (Some(TrafficUnit::Channels), Some(_)) => {
            (Check, "counts channels, so --channel-rate plays no part in α".into(), 1.0)
        }
        (Some(unit @ TrafficUnit::Bits(bits)), Some(rate)) => {
            (Used, format!("is in {}, on channels of {rate} Gbit/s", unit.name()), bits / GIGABIT / rate)
        }
        (None, Some(rate)) => (Assumed, format!("was taken as Gbit/s, on channels of {rate} Gbit/s"), 1.0 / rate),
        (None, None) if reading.is_verbatim => return Ok(1.0),
        (None, None) => (Decide, "was taken to be in channels. If it is in Gbit/s, set --channel-rate".into(), 1.0),
        (Some(unit), None) => (
            Decide,
            format!("is in {}, but each counts as a whole channel until you set --channel-rate", unit.name()),
            1.0,
        ),
    };
    reading.notes.add(kind, format!("The traffic {text}."));
    Ok(scale)
}

pub fn matrix(
    reading: &mut Reading,
    nodes: &[Option<usize>],
    n: usize,
    choices: &Choices,
    stated: Option<f64>,
) -> Result<Matrix> {
    let scale = scale(reading, choices.channel_rate, stated)?;
    let (mut matrix, mut repeats, mut own) = (vec![vec![0.0; n]; n], 0, 0);
    for &(from, to, amount) in &reading.demands {
        match nodes[from].zip(nodes[to]).filter(|_| amount > 0.0) {
            Some((from, to)) if from == to => own += 1,
            Some((from, to)) => {
                repeats += usize::from(matrix[from][to] > 0.0);
                matrix[from][to] += amount * scale;
            }
            None => {}
        }
    }
    let pairs: Vec<(usize, usize)> =
        (0..n * n).map(|pair| (pair / n, pair % n)).filter(|&(from, to)| matrix[from][to] > 0.0).collect();
    let one_way: Vec<(usize, usize)> = pairs.iter().copied().filter(|&(from, to)| matrix[to][from] == 0.0).collect();
    for &(from, to) in one_way.iter().filter(|_| choices.mirror) {
        matrix[to][from] = matrix[from][to];
    }
    let is_foreign = !reading.is_verbatim && !pairs.is_empty();
    let notes = &mut reading.notes;
    if repeats > 0 {
        notes.add(Used, format!("Added up {} for a pair that had one already.", counted(repeats, "demand")));
    }
    if own > 0 {
        notes.add(Ignored, format!("Dropped {} from a node to itself.", counted(own, "demand")));
    }
    if choices.mirror {
        notes.add(Used, format!("Mirrored {}.", counted(one_way.len(), "one-way demand")));
    } else if is_foreign && one_way.len() == pairs.len() {
        notes.add(Decide, "Every demand runs one way only. If each stands for both directions, set --mirror.");
    }
    Ok(matrix)
}
