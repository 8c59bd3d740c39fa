//! Designs that people make by hand, which may be unfinished or break rules. The verifier judges them.

mod fault;
#[cfg(any(test, target_arch = "wasm32"))]
pub mod hint;
#[cfg(any(test, target_arch = "wasm32"))]
pub mod review;
#[cfg(any(test, target_arch = "wasm32"))]
pub mod room;
#[cfg(any(test, target_arch = "wasm32"))]
mod standing;
#[cfg(test)]
mod tests;

use crate::clock::Deadline;
use crate::error::Result;
use crate::network::Network;
use crate::plan::breach::{Breach, LegId};
use crate::plan::file;
use crate::plan::policy::{Policy, Reroute, Routing};
use crate::plan::verify::{audit, numbered};
use crate::plan::{Design, Lightpath, Rules, Scheme};
use crate::routing::Verified;
pub use fault::Fault;
use std::collections::{BTreeMap, BTreeSet};

/// Weights are kept under any routing, so that a change of routing loses nothing. One that is missing is 1.
#[derive(Debug, Clone, serde::Serialize, serde::Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Draft {
    pub scheme: Scheme,
    pub routing: Routing,
    pub lightpaths: Vec<file::Lightpath<String>>,
}

/// A draft on its network.
pub struct Drafted<'a> {
    network: &'a Network,
    rules: Rules,
    routing: Routing,
    design: Vec<Lightpath>,
}

impl<'a> Drafted<'a> {
    pub fn new(network: &'a Network, draft: &Draft) -> Result<Self> {
        let weighed = |path: &file::Lightpath<String>| file::Lightpath {
            weight: (draft.routing == Routing::Igp).then(|| path.weight.unwrap_or(1)),
            ..path.clone()
        };
        let design = numbered(network, &draft.lightpaths.iter().map(weighed).collect::<Vec<_>>(), draft.routing)?;
        Ok(Self { network, rules: draft.scheme.rules(), routing: draft.routing, design })
    }

    pub fn faults(&self) -> Vec<Fault> {
        fault::explain(self.network, &self.design, &audit(self.network, self.rules, &self.design).1)
    }

    /// How many different ones its legs use.
    pub fn wavelengths(&self) -> usize {
        let legs = self.design.iter().flat_map(|path| std::iter::once(&path.primary).chain(&path.backup));
        legs.map(|leg| leg.wavelength).collect::<BTreeSet<_>>().len()
    }

    /// What is guaranteed by the lightpaths that are finished and break no rule.
    pub fn verified(&self) -> Result<Verified> {
        self.measure(&self.lit().into_values().filter(|path| self.is_finished(path)).collect::<Vec<_>>())
    }

    fn is_finished(&self, path: &Lightpath) -> bool {
        path.backup.is_some() == self.rules.has_backups()
    }

    fn measure(&self, design: &Design) -> Result<Verified> {
        let policy = Policy::new(self.routing, Reroute::All).unwrap_or(Policy::Flow);
        Verified::measure(self.network, self.rules, design, policy, Deadline::NEVER)
    }

    /// The lightpaths that can be lit, by their places in the draft. Where legs clash the later gives way,
    /// and a lightpath that loses only its backup stays.
    fn lit(&self) -> BTreeMap<usize, Lightpath> {
        let mut lit: BTreeMap<usize, Lightpath> = self.design.iter().cloned().enumerate().collect();
        loop {
            let (places, design): (Vec<usize>, Vec<Lightpath>) = lit.clone().into_iter().unzip();
            let dropped: Vec<LegId> = audit(self.network, self.rules, &design).1.iter().flat_map(culprits).collect();
            if dropped.is_empty() {
                return lit;
            }
            for LegId { lightpath, is_backup } in dropped {
                if is_backup {
                    lit.entry(places[lightpath]).and_modify(|path| path.backup = None);
                } else {
                    lit.remove(&places[lightpath]);
                }
            }
        }
    }
}

fn culprits(breach: &Breach) -> Vec<LegId> {
    match *breach {
        Breach::Leg(leg, _) => vec![leg],
        Breach::NoBackup(_) => Vec::new(),
        Breach::NeedlessBackup(lightpath) | Breach::SharedRisk { lightpath, .. } => {
            vec![LegId { lightpath, is_backup: true }]
        }
        Breach::Crowd(ref crowd) => crowd.at_once[crowd.supply as usize..].to_vec(),
    }
}

/// A finished draft as a plan, with its bound.
#[cfg(any(test, target_arch = "wasm32"))]
pub fn plan(network: &Network, draft: &Draft) -> Result<file::Plan> {
    use crate::error::refuse;
    let drafted = Drafted::new(network, draft)?;
    if let Some(fault) = drafted.faults().first() {
        refuse!("{}", fault.text);
    }
    let found = drafted.verified()?;
    if found.alpha() == 0.0 {
        refuse!("it guarantees nothing yet, since some demand has no way through");
    }
    found.plan(network, draft.scheme, "by hand").bounded_by(crate::bounds::tightest(
        network,
        drafted.rules,
        Deadline::NEVER,
    ))
}
