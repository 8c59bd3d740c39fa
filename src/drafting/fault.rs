//! The verifier's breaches in a student's words, with what to mark on the map.

use crate::network::{Network, NodeId};
use crate::plan::breach::{Breach, Crowd, LegId, Resource};
use crate::plan::{Design, Lightpath};
use crate::words::{counted, listed};

#[derive(Debug, Default, serde::Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Fault {
    pub text: String,
    /// A few words for the map.
    pub label: String,
    pub lightpaths: Vec<usize>,
    /// Where they clash.
    pub fibers: Vec<usize>,
    pub node: Option<usize>,
    /// The failure that would bring it about.
    pub failure: Option<usize>,
    /// It only lacks a backup.
    pub is_unfinished: bool,
}

/// Broken rules come before missing backups. Legs that clash in several places make one fault.
pub fn explain(network: &Network, design: &Design, breaches: &[Breach]) -> Vec<Fault> {
    let (mut faults, mut crowds) = (Vec::<Fault>::new(), std::collections::BTreeMap::new());
    for breach in breaches {
        let fault = Teller { network, design }.tell(breach);
        let place = match breach {
            Breach::Crowd(crowd) => *crowds.entry(&crowd.at_once).or_insert(faults.len()),
            _ => faults.len(),
        };
        match faults.get_mut(place) {
            Some(known) => known.fibers.extend(fault.fibers),
            None => faults.push(fault),
        }
    }
    faults.sort_by_cached_key(|fault| fault.is_unfinished);
    faults
}

pub fn ends(network: &Network, path: &Lightpath) -> String {
    format!("{} → {}", network.names[path.from], network.names[path.to])
}

struct Teller<'a> {
    network: &'a Network,
    design: &'a Design,
}

impl Teller<'_> {
    fn leg(&self, LegId { lightpath, is_backup }: LegId) -> String {
        ends(self.network, &self.design[lightpath]) + if is_backup { " (backup)" } else { "" }
    }

    fn loss(&self, failure: usize) -> String {
        match failure < self.network.fibers.len() {
            true => format!("a cut of {}", self.network.fiber_name(failure.into())),
            false => format!("the loss of {}", self.network.failures[failure].name),
        }
    }

    fn tell(&self, breach: &Breach) -> Fault {
        let about = |lightpath: usize, text: &str| Fault {
            text: format!("{} {text}.", ends(self.network, &self.design[lightpath])),
            lightpaths: vec![lightpath],
            ..Fault::default()
        };
        match *breach {
            Breach::Leg(leg, ref fault) => {
                Fault { text: format!("{} cannot be lit: {fault}.", self.leg(leg)), ..about(leg.lightpath, "") }
            }
            Breach::NoBackup(lightpath) => Fault { is_unfinished: true, ..about(lightpath, "has no backup yet") },
            Breach::NeedlessBackup(lightpath) => about(lightpath, "has a backup, and this scheme has none"),
            Breach::SharedRisk { lightpath, failure } => Fault {
                failure: Some(failure),
                ..about(lightpath, &format!("is not protected: {} would take its backup too", self.loss(failure)))
            },
            Breach::Crowd(ref crowd) => self.crowd(crowd),
        }
    }

    fn crowd(&self, &Crowd { resource, wavelength, supply, ref at_once, failure, .. }: &Crowd) -> Fault {
        let (names, need) = (&self.network.names, at_once.len());
        let at_node = |node: NodeId, noun: &str| {
            let wanted = counted(need, noun);
            let text = format!("{wanted} for λ{wavelength} at {}, which has {supply}", names[node]);
            (text, format!("{wanted} for λ{wavelength}"), Vec::new(), Some(node.index()))
        };
        let (what, label, fibers, node) = match resource {
            Resource::Channel { fiber, .. } => {
                let text = format!("λ{wavelength} on {}", self.network.fiber_name(fiber));
                (text, format!("{need} × λ{wavelength}"), vec![fiber.index()], None)
            }
            Resource::Transmitter(node) => at_node(node, "transmitter"),
            Resource::Receiver(node) => at_node(node, "receiver"),
        };
        let switched = match (at_once.iter().filter(|leg| leg.is_backup).count(), need) {
            (1, _) => "the backup",
            (2, 2) => "both",
            _ => "the backups",
        };
        let when = failure.map(|failure| format!(", and {} would switch {switched} on", self.loss(failure)));
        let (who, verb) =
            (listed(at_once.iter().map(|&leg| self.leg(leg)).collect()), if need > 1 { "need" } else { "needs" });
        let mut lightpaths: Vec<usize> = at_once.iter().map(|leg| leg.lightpath).collect();
        lightpaths.dedup();
        let text = format!("{who} {verb} {what}{}.", when.unwrap_or_default());
        Fault { text, label, lightpaths, fibers, node, failure, is_unfinished: false }
    }
}
