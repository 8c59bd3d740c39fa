//! What a step forbids a student to change.

use crate::error::Result;
use crate::network::Network;
use crate::network::scenario::{Fiber, Scenario};
use serde::{Deserialize, Serialize};
use std::collections::BTreeSet;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
pub enum Lock {
    Wavelengths,
    Transceivers,
    Traffic,
    Method,
    Network,
    Equipment,
    Hints,
}

impl Lock {
    /// What it holds, if that differs between the scenario that was set and the student's. Nodes and fibers that
    /// were added are left to the lock on the network.
    pub fn changed(self, set: &Scenario, own: &Scenario) -> Result<Option<&'static str>> {
        let (is_kept, what) = match self {
            Self::Wavelengths => {
                let counts = |scenario: &Scenario| -> Vec<_> {
                    let fibers = scenario.fibers.iter();
                    fibers.filter_map(|fiber| Some((fiber.a.clone(), fiber.b.clone(), fiber.wavelengths?))).collect()
                };
                (set.wavelengths == own.wavelengths && counts(set) == counts(own), "the number of wavelengths")
            }
            Self::Transceivers => {
                let counts = |scenario: &Scenario| -> Vec<_> {
                    scenario.nodes.iter().filter_map(|node| Some((node.name.clone(), node.transceivers?))).collect()
                };
                (set.transceivers == own.transceivers && counts(set) == counts(own), "the number of transceivers")
            }
            Self::Traffic => {
                (demands(set)? == demands(own)? && set.channel_gbps() == own.channel_gbps(), "the traffic")
            }
            Self::Network => (layout(set) == layout(own) && set.risk_groups == own.risk_groups, "the network"),
            Self::Equipment => (set.equipment() == own.equipment(), "the catalogue"),
            Self::Method | Self::Hints => return Ok(None),
        };
        Ok((!is_kept).then_some(what))
    }
}

fn demands(scenario: &Scenario) -> Result<Vec<(&str, &str, f64)>> {
    let (rows, names) = (scenario.traffic()?, scenario.nodes.iter().map(|node| node.name.as_str()));
    let from_row = |(from, row): (_, Vec<f64>)| names.clone().zip(row).map(move |(to, amount)| (from, to, amount));
    Ok(names.clone().zip(rows).flat_map(from_row).filter(|&(.., amount)| amount > 0.0).collect())
}

/// Where a node is drawn plays no part.
fn layout(scenario: &Scenario) -> (Vec<&str>, &[Fiber], bool) {
    (scenario.nodes.iter().map(|node| node.name.as_str()).collect(), &scenario.fibers, scenario.node_failures)
}

/// α leaves out the demands that one failure disconnects, so a student must not add to those.
pub fn sheds_demands(set: &Network, own: &Network) -> bool {
    let named = |network: &Network| BTreeSet::from_iter(network.unprotectable_names());
    !named(own).is_subset(&named(set))
}
