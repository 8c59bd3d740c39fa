//! Fills in what a scenario needs and a file seldom has: unique names, equipment and traffic.

use super::{Parts, traffic};
use crate::error::{Result, refuse};
use crate::formats::import::Choices;
use crate::formats::import::names::spaced;
use crate::formats::import::notes::NoteKind::{Assumed, Decide, Ignored};
use crate::formats::import::reading::{Link, Reading, Site};
use crate::formats::import::units::{GIGABIT, TrafficUnit};
use crate::network::scenario::{Fiber, Node, Scenario, Transceivers};
use crate::network::traffic::{Pattern, Traffic, TrafficGenerator};
use std::collections::BTreeSet;

pub fn make_names_unique(reading: &mut Reading) {
    let tidy = |site: &Site| if reading.is_verbatim { site.name().to_owned() } else { spaced(site.name()) };
    let given: Vec<String> = reading.sites.iter().map(tidy).collect();
    let (mut taken, mut seen, mut renamed) =
        (given.iter().cloned().collect::<BTreeSet<_>>(), BTreeSet::new(), Vec::new());
    for (site, name) in reading.sites.iter_mut().zip(given) {
        let mut numbered = (2..).map(|number| format!("{name} ({number})"));
        let unique = if seen.insert(name.clone()) { None } else { numbered.find(|other| taken.insert(other.clone())) };
        renamed.extend(unique.clone());
        site.label = Some(unique.unwrap_or(name));
    }
    reading.notes.list(Assumed, "Renamed", "node", " whose name was taken", renamed);
}

fn equipment(reading: &mut Reading, choices: &Choices) -> (usize, Transceivers) {
    let stated = reading.settings.as_ref().map(|settings| (settings.wavelengths, settings.transceivers));
    let (wavelengths, transceivers) = stated.unwrap_or((
        if reading.sites.len() <= 20 { 16 } else { 40 },
        reading.transceivers.unwrap_or(Transceivers(Some(1))),
    ));
    if stated.is_none() && choices.wavelengths.is_none() {
        reading.notes.add(Assumed, format!("Each fiber has {wavelengths} wavelengths (--wavelengths)."));
    }
    if stated.is_none() && choices.transceivers.or(reading.transceivers).is_none() {
        reading.notes.add(Assumed, "Each node has 1 transceiver per wavelength (--transceivers).");
    }
    (choices.wavelengths.unwrap_or(wavelengths), choices.transceivers.unwrap_or(transceivers))
}

/// The traffic that the files hold, if any.
fn written_traffic(parts: &mut Parts<'_>, choices: &Choices, stated: Option<f64>) -> Result<Option<traffic::Matrix>> {
    let (n, topology) = (parts.topology.sites.len(), &mut parts.topology);
    let has_own = topology.demands.iter().any(|&(from, to, amount)| from != to && amount > 0.0);
    if has_own && topology.settings.is_none() && (parts.traffic.is_some() || choices.generator.is_some()) {
        topology.notes.add(Ignored, "The topology file's own demands were replaced.");
    }
    match (&mut parts.traffic, choices.generator) {
        (Some(_), Some(_)) => refuse!("--generator and --traffic both give the traffic; choose one"),
        (Some((name, reading)), None) if reading.demands.is_empty() && !reading.is_verbatim => {
            refuse!("{name}: there are no demands in it")
        }
        (Some((name, reading)), None) => {
            let nodes = traffic::match_nodes(&topology.sites, reading, choices).map_err(|error| error.within(name))?;
            traffic::matrix(reading, &nodes, n, choices, stated).map(Some)
        }
        (None, None) if has_own => {
            traffic::matrix(topology, &(0..n).map(Some).collect::<Vec<_>>(), n, choices, stated).map(Some)
        }
        (None, _) => Ok(None),
    }
}

pub fn build(parts: &mut Parts<'_>, file_name: &str, choices: &Choices) -> Result<Scenario> {
    let own = parts.topology.settings.as_ref().and_then(|settings| settings.channel_gbps);
    let stated = choices.channel_gbps.or(own);
    let written = written_traffic(parts, choices, stated)?;
    let reading = &mut parts.topology;
    let (wavelengths, transceivers) = equipment(reading, choices);
    let settings = reading.settings.as_ref();
    let generator = choices.generator.map(TrafficGenerator::new).or(settings.and_then(|settings| settings.generator));
    if written.is_none() && generator.is_none() {
        let advice = "Give yours with --traffic, or choose another kind with --generator";
        reading.notes.add(Decide, format!("There is no traffic, so the paper's random traffic is used. {advice}."));
    }
    if written.is_none() && choices.channel_rate.is_some() {
        reading.notes.add(Ignored, "Generated traffic is in channels, so --channel-rate plays no part in α.");
    }
    let stem = || std::path::Path::new(file_name).file_stem().unwrap_or_default().to_string_lossy().into();
    let node = |site: &Site| Node {
        name: site.name().into(),
        x: site.position.map(|[x, _]| x),
        y: site.position.map(|[_, y]| y),
        transceivers: site.transceivers,
    };
    let fiber = |link: &Link| {
        let [a, b] = [link.a, link.b].map(|end| reading.sites[end].name().into());
        Fiber { a, b, km: link.km, wavelengths: link.wavelengths, taken: link.taken.clone() }
    };
    let mut scenario = Scenario {
        version: *Scenario::VERSIONS.start(),
        name: match &reading.name {
            name if settings.is_some() => name.clone().unwrap_or_default(),
            name => name.clone().filter(|name| !name.trim().is_empty()).unwrap_or_else(stem),
        },
        credit: settings.and_then(|settings| settings.credit.clone()),
        nodes: reading.sites.iter().map(node).collect(),
        fibers: parts.fibers.iter().map(fiber).collect(),
        traffic: Traffic::Generated(generator.unwrap_or(TrafficGenerator::new(Pattern::Paper))),
        risk_groups: std::mem::take(&mut parts.risk_groups),
        node_failures: settings.is_some_and(|settings| settings.node_failures),
        geographic: parts.is_geographic,
        channel_gbps: stated.map(|gbps| choices.channel_rate.unwrap_or(gbps)),
        equipment: settings.and_then(|settings| settings.equipment.clone()),
        wavelengths,
        transceivers,
    };
    // Our exports hold generated traffic written out too. Unless someone has changed it, the generator stays.
    if let Some(matrix) = written.filter(|matrix| generator.is_none() || scenario.traffic().as_ref() != Ok(matrix)) {
        scenario.traffic = Traffic::Matrix(matrix);
    }
    Ok(scenario.versioned())
}

pub fn implied_gbps(parts: &Parts<'_>, scenario: &Scenario, choices: &Choices) -> Option<f64> {
    let source = parts.traffic.as_ref().map_or(&parts.topology, |(_, reading)| reading);
    let of_unit = match (&scenario.traffic, source.traffic_unit) {
        (Traffic::Matrix(_), Some(TrafficUnit::Bits(bits))) => Some(bits / GIGABIT),
        _ => None,
    };
    choices.channel_rate.or(of_unit).filter(|&gbps| scenario.channel_gbps.is_none() && gbps != scenario.channel_gbps())
}
