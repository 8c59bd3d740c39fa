//! The rules that lightpaths can break, as the verifier finds them.

use crate::error::Error;
use crate::network::{FiberId, Network, NodeId, Wavelength};

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Resource {
    Channel { fiber: FiberId, leaving: NodeId },
    Transmitter(NodeId),
    Receiver(NodeId),
}

/// One leg of one lightpath.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct LegId {
    pub lightpath: usize,
    pub is_backup: bool,
}

/// More legs need a resource at once than there is of it.
#[derive(Debug)]
pub struct Crowd {
    pub resource: Resource,
    pub wavelength: Wavelength,
    pub supply: u32,
    /// Every leg that has a claim on it.
    pub claimants: Vec<LegId>,
    /// Those that are lit together, in order.
    pub at_once: Vec<LegId>,
    /// The failure that switches on the shared backups among those.
    pub failure: Option<usize>,
}

#[derive(Debug)]
pub enum Breach {
    /// It is no route, or its wavelength does not exist there.
    Leg(LegId, String),
    NoBackup(usize),
    NeedlessBackup(usize),
    SharedRisk {
        lightpath: usize,
        failure: usize,
    },
    Crowd(Crowd),
}

impl Breach {
    /// With its place in a file.
    pub fn error(&self, network: &Network) -> Error {
        Error::InvalidPlan(match self {
            Self::Leg(LegId { lightpath, is_backup }, fault) => {
                format!("lightpaths[{lightpath}].{}: {fault}", if *is_backup { "backup" } else { "primary" })
            }
            Self::NoBackup(index) => format!("lightpaths[{index}]: it has no backup, which this scheme needs"),
            Self::NeedlessBackup(index) => format!("lightpaths[{index}]: it has a backup, and this scheme has none"),
            Self::SharedRisk { lightpath, failure } => format!(
                "lightpaths[{lightpath}]: the loss of {} takes its primary and its backup together",
                network.failures[*failure].name
            ),
            Self::Crowd(Crowd { resource, wavelength, supply, claimants, at_once, .. }) => {
                let what = match *resource {
                    Resource::Channel { fiber, leaving } => {
                        format!("channels on fiber {} leaving {}", network.fiber_name(fiber), network.names[leaving])
                    }
                    Resource::Transmitter(node) => format!("transmitters at node {}", network.names[node]),
                    Resource::Receiver(node) => format!("receivers at node {}", network.names[node]),
                };
                let (lightpaths, need) = (claimants.iter().map(|leg| leg.lightpath).collect::<Vec<_>>(), at_once.len());
                format!(
                    "lightpaths {lightpaths:?} need {need} {what} on wavelength {wavelength} at once, and the supply is {supply}"
                )
            }
        })
    }
}
