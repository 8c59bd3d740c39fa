//! What every method shares: the bound, the best plan so far, progress, and when to stop.

use super::options::{Method, Options};
use super::trial::Trial;
use crate::bounds;
use crate::bounds::zero::{self, Prospect};
use crate::clock::Deadline;
use crate::error::{Result, refuse};
use crate::network::Network;
use crate::plan::file::{Plan, Status};
use crate::plan::policy::Policy;
use crate::plan::verify::design_of;
use crate::plan::{Design, Lightpath, Limit, Rules, one_way_count};
use crate::routing::{Verified, evaluate};
use crate::sorting::Sorting;
use crate::tolerance::meets;
use crate::tuning::TUNING;
use serde::Serialize;
use std::ops::ControlFlow;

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
    /// The trials of an α-sweep so far, whenever one has just ended.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) trials: Option<Vec<Trial>>,
}

impl Progress {
    pub(crate) fn at(fraction: f64) -> Self {
        Self { fraction, plan: None, trials: None }
    }
}

pub type Observer<'a> = &'a mut dyn FnMut(&Progress) -> ControlFlow<()>;

pub fn unobserved(_: &Progress) -> ControlFlow<()> {
    ControlFlow::Continue(())
}

pub struct Run<'a> {
    pub network: &'a Network,
    pub options: &'a Options,
    pub deadline: Deadline,
    pub limit: Limit,
    pub best: Verified,
    pub note: Option<String>,
    /// Under `igp` routing: the α of a verified plan for `flow`.
    pub ideal: Option<f64>,
    /// Whether a single ILP has shown that its model allows nothing better.
    pub proved: bool,
    /// False where another run goes on from this one, so that tidying would be wasted.
    pub is_final: bool,
    pub trials: Vec<Trial>,
    observer: Observer<'a>,
    fraction: f64,
    cancelled: bool,
}

impl<'a> Run<'a> {
    pub fn new<'o: 'a>(
        network: &'a Network,
        options: &'a Options,
        known: Option<Limit>,
        observer: Observer<'o>,
    ) -> Result<Self> {
        options.check()?;
        let deadline = Deadline::after(options.time_limit);
        let limit = known.unwrap_or_else(|| {
            bounds::tightest(
                network,
                options.scheme.rules(),
                deadline.share(TUNING.bounds.time_share[usize::from(network.is_large())]),
            )
        });
        Ok(Self {
            best: Verified::nothing(options.policy()),
            note: None,
            ideal: None,
            proved: false,
            is_final: true,
            trials: Vec::new(),
            fraction: 0.0,
            cancelled: false,
            network,
            options,
            deadline,
            limit,
            observer,
        })
    }

    pub fn rules(&self) -> Rules {
        self.options.scheme.rules()
    }

    /// The α at which there is nothing left to look for.
    pub fn goal(&self) -> f64 {
        self.options.alpha.map_or(self.limit.value, |alpha| alpha.min(self.limit.value))
    }

    /// The claim and the checked design of each plan to go on from, the best first.
    pub fn starts(&self) -> Result<Vec<(f64, Vec<Lightpath>)>> {
        let mut starts = Vec::new();
        for plan in &self.options.start {
            if plan.scheme != self.options.scheme {
                refuse!("start: that plan is for {}, not {}", plan.scheme.rules().title, self.rules().title);
            }
            let design = design_of(self.network, plan)?;
            if self.options.two_way && one_way_count(&design) > 0 {
                refuse!("start: that plan's lightpaths do not come in opposite pairs");
            }
            starts.push((plan.alpha, design));
        }
        starts.sort_falling(|start| start.0);
        Ok(starts)
    }

    /// When the last design must be finished.
    pub fn overtime(&self) -> Deadline {
        self.deadline.later(TUNING.grace)
    }

    /// Measures a design under `policy`, offers it, and returns its α.
    pub fn submit(&mut self, design: &Design, policy: Policy, deadline: Deadline) -> Result<f64> {
        let found = Verified::measure(self.network, self.rules(), design, policy, deadline)?;
        let alpha = found.alpha();
        self.offer(Some(found))?;
        Ok(alpha)
    }

    pub fn is_stopped(&self) -> bool {
        self.cancelled || self.deadline.passed()
    }

    pub fn is_over(&self) -> bool {
        self.is_stopped() || meets(self.best.alpha(), self.goal())
    }

    /// Reports progress in steps of at least 1%. Under a time limit, time is the measure.
    pub fn advance(&mut self, fraction: f64) {
        let by_time = self.deadline.remaining().zip(self.options.time_limit).map(|(left, limit)| 1.0 - left / limit);
        let fraction = by_time.unwrap_or(fraction).min(1.0);
        if fraction >= self.fraction + 0.01 {
            self.fraction = fraction;
            self.tell(None, None);
        }
    }

    /// Keeps and reports `found` if it is the best so far.
    pub fn offer(&mut self, found: Option<Verified>) -> Result<()> {
        if let Some(found) = found.filter(|found| found.alpha() > self.best.alpha()) {
            self.best = found;
            self.tell(Some(self.draft(None)?), None);
        }
        Ok(())
    }

    /// Where nothing has been found, looks for any lightpaths that connect the demands, or for a proof that none do.
    pub fn rescue(&mut self) -> Result<()> {
        if self.best.alpha() > 0.0 || self.is_over() {
            return Ok(());
        }
        match zero::prospect(self.network, self.rules()) {
            Prospect::Hopeless(limit) => self.limit = limit,
            Prospect::Connected(design) if !self.options.two_way && !self.options.keep_lightpaths => {
                let weighed: Vec<_> = design.into_iter().map(|path| Lightpath { weight: Some(1), ..path }).collect();
                self.submit(&weighed, self.options.policy(), Deadline::NEVER)?;
            }
            Prospect::Connected(_) | Prospect::Unknown => {}
        }
        Ok(())
    }

    /// Takes a simpler design in place of the best, unless it carries less than is wanted of it.
    pub fn replace(&mut self, found: Verified) -> bool {
        let as_good = found.alpha() >= self.best.alpha().min(self.goal());
        if as_good {
            self.best = found;
        }
        as_good
    }

    pub fn record(&mut self, trial: Trial) {
        self.trials.push(trial);
        self.tell(None, Some(self.trials.clone()));
    }

    fn tell(&mut self, plan: Option<Plan>, trials: Option<Vec<Trial>>) {
        self.cancelled |= (self.observer)(&Progress { fraction: self.fraction, plan, trials }).is_break();
    }

    pub fn plan(&self) -> Result<Plan> {
        let deadline = self.overtime().later(TUNING.grace + self.options.time_limit.unwrap_or(0.0) / 20.0);
        let alpha_shortest = match self.best.policy() == Policy::Shortest || self.best.alpha() == 0.0 {
            true => Some(self.best.alpha()),
            false => evaluate(self.network, self.rules(), self.best.design(), Policy::Shortest, deadline)?,
        };
        self.draft(alpha_shortest)
    }

    fn surrender(&self) -> Option<String> {
        let advice = if self.options.method == Method::Optimize { "a longer search" } else { "`optimize`" };
        (self.best.alpha() == 0.0 && self.limit.value > 0.0 && !self.proved)
            .then(|| format!("The search gave up. No plan was found, and none is ruled out, so {advice} may find one."))
    }

    fn price_of_routing(&self) -> Option<String> {
        let (alpha, bound) = (self.best.alpha(), self.limit.value);
        let ideal = self.ideal.filter(|&ideal| alpha > 0.0 && !meets(alpha, ideal))?;
        if meets(ideal, bound) {
            return Some("Ideal traffic engineering meets the bound, so as far as the search can tell, the whole gap is the price of plain routing.".into());
        }
        let [gap, price] = [bound, ideal].map(|higher| 100.0 * (higher - alpha) / bound);
        Some(format!(
            "Ideal traffic engineering reaches {:.1}% of the bound, so as far as the search can tell, \
             {price:.1} points of the gap of {gap:.1}% are the price of plain routing.",
            100.0 * ideal / bound
        ))
    }

    fn draft(&self, alpha_shortest: Option<f64>) -> Result<Plan> {
        Plan {
            seed: Some(self.options.seed),
            effort: self.options.time_limit.is_none().then_some(self.options.effort),
            time_limit: self.options.time_limit,
            alpha_shortest,
            note: self.note.clone().or_else(|| self.surrender()).or_else(|| self.price_of_routing()),
            status: if self.proved { Status::OptimalForModel } else { Status::Feasible },
            ..self.best.plan(self.network, self.options.scheme, self.options.method.name())
        }
        .bounded_by(self.limit.clone())
    }
}
