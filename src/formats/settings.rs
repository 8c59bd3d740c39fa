//! What Fibercut's exports add to a graph or a table, so that they read back whole.

use crate::network::equipment::Equipment;
use crate::network::scenario::{Scenario, Transceivers};
use crate::network::traffic::{Traffic, TrafficGenerator};
use serde::{Deserialize, Serialize};

#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Settings {
    pub wavelengths: usize,
    pub transceivers: Transceivers,
    pub node_failures: bool,
    pub geographic: bool,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub credit: Option<String>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub generator: Option<TrafficGenerator>,
    /// Each name, with the numbers of its fibers.
    pub risk_groups: Vec<(String, Vec<usize>)>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub channel_gbps: Option<f64>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub equipment: Option<Equipment>,
    /// The number of each fiber that has slots in use, with those.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub taken: Vec<(usize, Vec<(usize, usize)>)>,
}

impl Settings {
    pub fn of(scenario: &Scenario) -> Self {
        let taken = scenario.fibers.iter().map(|fiber| fiber.taken.clone()).enumerate();
        Self {
            channel_gbps: scenario.channel_gbps,
            equipment: scenario.equipment.clone(),
            taken: taken.filter(|(_, runs)| !runs.is_empty()).collect(),
            wavelengths: scenario.wavelengths,
            transceivers: scenario.transceivers,
            node_failures: scenario.node_failures,
            geographic: scenario.geographic,
            credit: scenario.credit.clone(),
            generator: if let Traffic::Generated(generator) = scenario.traffic { Some(generator) } else { None },
            risk_groups: scenario.risk_groups.iter().map(|group| (group.name.clone(), group.fibers.clone())).collect(),
        }
    }
}
