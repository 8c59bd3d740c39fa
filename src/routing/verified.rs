//! The only thing that a plan is made from.

use super::Instance;
use crate::error::Result;
use crate::network::state::State;
use crate::network::{Network, NodeId};
use crate::plan::file::{Plan, Status};
use crate::plan::policy::{Policy, Reroute, Routing};
use crate::plan::verify::check_design;
use crate::plan::{Design, Lightpath, Rules, Scheme};

/// A design that passed the verifier, with a load factor that a routing proves.
/// Only `routing` can make one.
#[derive(Debug, Clone)]
pub struct Verified {
    design: Vec<Lightpath>,
    pub(super) alpha: f64,
    policy: Policy,
}

impl Verified {
    pub fn nothing(policy: Policy) -> Self {
        Self { design: Vec::new(), alpha: 0.0, policy }
    }

    pub(super) fn new(network: &Network, rules: Rules, design: &Design, alpha: f64, policy: Policy) -> Result<Self> {
        check_design(network, rules, design)?;
        Ok(if alpha > 0.0 && alpha.is_finite() {
            Self { design: design.to_vec(), alpha, policy }
        } else {
            Self::nothing(policy)
        })
    }

    /// The α that each demand's own lightpaths give it, where no failure that the routers feel takes just some of those.
    /// The design is kept even if there is no traffic to measure.
    pub fn direct(network: &Network, rules: Rules, design: &Design) -> Result<Self> {
        check_design(network, rules, design)?;
        let own = Instance::of(&State::intact(network), design).capacity;
        let demands = own.into_iter().zip(&network.traffic).filter(|(_, amount)| **amount > 0.0 && !rules.restores());
        let alpha = demands.map(|(count, amount)| f64::from(count) / amount).reduce(f64::min).unwrap_or(0.0);
        Ok(Self { design: design.to_vec(), alpha, policy: Policy::Flow })
    }

    /// The same α for a design in which every state leaves the routers the same lightpaths.
    pub fn with_other_routes(&self, network: &Network, rules: Rules, design: &Design) -> Result<Option<Self>> {
        let same =
            |state: &State<'_>| Instance::of(state, design).capacity == Instance::of(state, &self.design).capacity;
        rules
            .states(network)
            .iter()
            .all(same)
            .then(|| Self::new(network, rules, design, self.alpha, self.policy))
            .transpose()
    }

    /// With no record of a search. It still needs [`Plan::bounded_by`].
    pub fn plan(&self, network: &Network, scheme: Scheme, method: &str) -> Plan {
        let name = |node: NodeId| network.names[node].clone();
        let (mut design, (routing, reroute)) = (self.design.clone(), self.policy.labels());
        design.iter_mut().for_each(|path| path.weight = path.weight.filter(|_| routing == Routing::Igp));
        design.sort();
        Plan {
            version: Plan::VERSION,
            scheme,
            method: method.into(),
            release: Some(env!("CARGO_PKG_VERSION").into()),
            seed: None,
            starts: None,
            effort: None,
            time_limit: None,
            routing,
            reroute: Some(reroute).filter(|&rule| rule != Reroute::All),
            alpha: self.alpha,
            bound: f64::INFINITY,
            status: Status::Feasible,
            gap: None,
            alpha_shortest: None,
            limit: None,
            note: None,
            lightpaths: design.iter().map(|path| path.written(name)).collect(),
            unprotectable: network.unprotectable_names(),
        }
    }

    pub fn design(&self) -> &Design {
        &self.design
    }

    pub fn alpha(&self) -> f64 {
        self.alpha
    }

    pub fn policy(&self) -> Policy {
        self.policy
    }
}
