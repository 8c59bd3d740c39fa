//! What every method shares: the bound, the best plan so far, progress, and when to stop.

use super::{Observer, Options};
use crate::bounds::{self, Limit};
use crate::clock::Deadline;
use crate::error::Result;
use crate::network::Network;
use crate::plan::file::{Plan, Routing, Status, meets};
use crate::plan::{Lightpath, Scheme};
use crate::routing::judge::{Verified, shortest_alpha};
use serde::Serialize;

/// The share of a time limit that the bound may take.
const BOUND_SHARE: f64 = 0.2;

/// How far a run has come.
#[derive(Debug, Clone, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Progress {
    /// The share of the budget that is spent, from 0 to 1.
    pub fraction: f64,
    /// The best verified plan, whenever it has just improved.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub plan: Option<Plan>,
}

pub struct Run<'a> {
    pub network: &'a Network,
    pub options: &'a Options,
    pub deadline: Deadline,
    pub limit: Limit,
    pub best: Verified,
    pub note: Option<String>,
    observer: Observer<'a>,
    fraction: f64,
    cancelled: bool,
}

impl<'a> Run<'a> {
    pub fn new<'o: 'a>(network: &'a Network, options: &'a Options, observer: Observer<'o>) -> Result<Self> {
        let deadline = options.deadline()?;
        let routing = if options.method == super::Method::Heuristic { Routing::Shortest } else { Routing::Flow };
        let limit = bounds::tightest(network, options.scheme, deadline.share(BOUND_SHARE));
        Ok(Self {
            best: Verified::nothing(routing),
            note: None,
            fraction: 0.0,
            cancelled: false,
            network,
            options,
            deadline,
            limit,
            observer,
        })
    }

    pub fn scheme(&self) -> Scheme {
        self.options.scheme
    }

    pub fn is_stopped(&self) -> bool {
        self.cancelled || self.deadline.passed()
    }

    pub fn is_over(&self) -> bool {
        self.is_stopped() || meets(self.best.alpha(), self.limit.value)
    }

    /// Reports progress in steps of at least 1%. Under a time limit, time is the measure.
    pub fn advance(&mut self, fraction: f64) {
        let by_time = self.deadline.remaining().zip(self.options.time_limit).map(|(left, limit)| 1.0 - left / limit);
        let fraction = by_time.unwrap_or(fraction).min(1.0);
        if fraction >= self.fraction + 0.01 {
            self.fraction = fraction;
            self.tell(None);
        }
    }

    /// Keeps and reports `found` if it is the best so far.
    pub fn offer(&mut self, found: Verified) -> bool {
        let better = found.alpha() > self.best.alpha();
        if better {
            self.best = found;
            self.tell(Some(self.draft()));
        }
        better
    }

    fn tell(&mut self, plan: Option<Plan>) {
        self.cancelled |= (self.observer)(&Progress { fraction: self.fraction, plan }).is_break();
    }

    pub fn plan(&self) -> Plan {
        let design = self.best.design();
        let alpha_shortest = match self.best.routing() {
            Routing::Flow if !design.is_empty() => shortest_alpha(self.network, self.scheme(), design),
            _ => self.best.alpha(),
        };
        Plan { alpha_shortest: Some(alpha_shortest), ..self.draft() }
    }

    fn draft(&self) -> Plan {
        let bound = self.limit.value;
        // Round-off may put α a hair above the bound. More than that must stay visible.
        let alpha = if meets(bound, self.best.alpha()) { self.best.alpha().min(bound) } else { self.best.alpha() };
        let status = match alpha {
            0.0 => Status::NoPlan,
            _ if meets(alpha, bound) => Status::Optimal,
            _ => Status::Feasible,
        };
        let name = |node: usize| self.network.names[node].clone();
        let mut design = self.best.design().to_vec();
        design.sort();
        Plan {
            version: Plan::VERSION,
            scheme: self.scheme(),
            method: self.options.method.name().into(),
            routing: self.best.routing(),
            reroute: None,
            gap: Some(if meets(alpha, bound) { 0.0 } else { 1.0 - alpha / bound }),
            alpha_shortest: None,
            limit: Some(self.limit.clone()),
            note: self.note.clone(),
            lightpaths: design
                .into_iter()
                .map(|path| Lightpath {
                    from: name(path.from),
                    to: name(path.to),
                    primary: path.primary,
                    backup: path.backup,
                })
                .collect(),
            unprotectable: self.network.unprotectable.iter().map(|&(from, to)| (name(from), name(to))).collect(),
            alpha,
            bound,
            status,
        }
    }
}
