//! One plan after chosen failures: who is hit, how they recover, and what is still carried.

use super::fast_reroute::{self, Coverage};
use super::loads::{self, Loads};
use super::outage::Fate;
use super::recovery::{self, Phase};
use super::timing::Timing;
use crate::error::{Result, refuse};
use crate::network::state::State;
use crate::plan::Deployment;
use crate::routing::repair::Repairs;
use serde::{Deserialize, Serialize};

#[derive(Debug, Clone, Default, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(deny_unknown_fields, default)]
pub struct Question {
    /// Indices into the network's failures, which start with the fibers. In order of occurrence.
    pub failures: Vec<usize>,
    /// A demand to trace.
    pub demand: Option<(usize, usize)>,
    pub timing: Timing,
}

#[derive(Debug, Clone, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Situation {
    pub fates: Vec<Fate>,
    pub loads: Loads,
    /// For each lightpath whose traffic is recovered.
    pub timelines: Vec<Timeline>,
    /// Where it applies: with routers that know the shared risks, and with those that do not.
    pub fast_reroute: Vec<Coverage>,
}

#[derive(Debug, Clone, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Timeline {
    pub lightpath: usize,
    pub total_ms: f64,
    /// When fast reroute has brought its traffic back, if it does.
    pub repaired_ms: Option<f64>,
    pub phases: Vec<Phase>,
    /// Under IP restoration: when each node has the update, from the start of flooding.
    pub flood: Vec<Option<f64>>,
}

pub fn situation(deployed: &Deployment, question: &Question) -> Result<Situation> {
    question.timing.check()?;
    let Deployment { network, design, rules, .. } = deployed;
    let Some(failures) = question.failures.iter().map(|&index| network.failures.get(index)).collect::<Option<Vec<_>>>()
    else {
        refuse!("failures: this network has {} of them, counted from 0", network.failures.len());
    };
    if question.demand.is_some_and(|(from, to)| from.max(to) >= network.node_count()) {
        refuse!("demand: this network has {} nodes, counted from 0", network.node_count());
    }
    let demand = question.demand.map(|(from, to)| network.pair(from.into(), to.into()));
    let state = State::after(network, failures);
    let fates = deployed.fates(&state);
    let has_repairs = fast_reroute::applies_to(deployed) && state.name().is_some();
    let interim = |knows_risks| (knows_risks, Repairs::new(network, design, knows_risks).after(&state));
    let interims = if has_repairs { [true, false].map(interim).into() } else { Vec::new() };
    let timeline = |lightpath: usize| {
        let path = &design[lightpath];
        let end_is_down = state.excuses(path.from, path.to);
        let is_recovered = fates[lightpath] == Fate::Switched || (rules.restores() && !end_is_down);
        let phases = recovery::phases(&state, *rules, path, &question.timing).filter(|_| is_recovered)?;
        let flood = if rules.restores() { recovery::flood(&state, path.to, &question.timing) } else { Vec::new() };
        let covering = interims.first().filter(|(_, interim)| !interim.is_uncovered[lightpath]);
        let repaired_ms = covering.and_then(|_| recovery::repaired_ms(&phases, &question.timing));
        Some(Timeline { total_ms: recovery::total_ms(&phases), repaired_ms, lightpath, phases, flood })
    };
    Ok(Situation {
        loads: loads::measure(&deployed.aftermath(&state, &fates), design.len(), deployed.routing, demand),
        timelines: (0..design.len()).filter_map(timeline).collect(),
        fast_reroute: interims
            .iter()
            .map(|(knows, interim)| Coverage::new(network, deployed.alpha, *knows, interim))
            .collect(),
        fates,
    })
}
