//! The flags of every command that makes plans, and how they and a link's settings become one.

use super::input::Loaded;
use super::output::{Meter, figure};
use crate::error::Result;
use crate::network::Network;
use crate::recipe::settings::{Search, Task};
use crate::recipe::sweep;
use crate::{Method, Options, Plan, Reroute, Routing, Scheme, claims};
use std::ops::ControlFlow;

#[derive(Default, PartialEq, clap::Args)]
pub struct SearchArgs {
    /// What may move after a failure under IP restoration; `spare` needs an ILP [default: all]
    #[arg(long, value_enum)]
    reroute: Option<Reroute>,
    /// How routers spread the traffic [default: the method's own]
    #[arg(long, value_enum)]
    routing: Option<Routing>,
    /// Give lightpaths in opposite pairs on the same fibers, as routers need them to peer
    #[arg(long)]
    two_way: bool,
    /// Search from this many seeds at once, on all cores, and keep the best. The cores do not change the result [default: 1]
    #[arg(long, value_name = "N")]
    starts: Option<usize>,
    #[command(flatten)]
    budget: BudgetArgs,
}

#[derive(Default, PartialEq, clap::Args)]
pub struct BudgetArgs {
    /// Seed of the search [default: 1]
    #[arg(long, value_name = "N")]
    seed: Option<u64>,
    /// Use this much time for a plan. Without it, a run does a fixed amount of work and is reproducible
    #[arg(long, value_name = "SECONDS")]
    time_limit: Option<f64>,
    /// Scale the fixed amount of work [default: 1]
    #[arg(long, value_name = "FACTOR", conflicts_with = "time_limit")]
    effort: Option<f64>,
}

impl BudgetArgs {
    pub fn over(&self, base: Options) -> Options {
        let (seed, effort) = (self.seed.unwrap_or(base.seed), self.effort.unwrap_or(base.effort));
        Options { time_limit: self.time_limit, seed, effort, ..base }
    }
}

impl SearchArgs {
    /// Flags come first, then a link's settings, then the defaults.
    pub fn options(&self, loaded: &Loaded, task: Task, scheme: Scheme, method: Option<Method>) -> Options {
        let base = match &loaded.link {
            Some(link) => Search { method: method.unwrap_or(link.search.method), ..link.search }.options(scheme, task),
            None => Options::new(scheme),
        };
        Options {
            method: method.unwrap_or(base.method),
            reroute: self.reroute.unwrap_or(base.reroute),
            routing: self.routing.or(base.routing),
            two_way: self.two_way || base.two_way,
            starts: self.starts.unwrap_or(base.starts),
            threads: std::thread::available_parallelism().map_or(1, usize::from),
            ..self.budget.over(base.clone())
        }
    }

    /// The checked options for each scheme by each method, or by the default one if `methods` is empty.
    pub fn for_each(
        &self,
        loaded: &Loaded,
        task: Task,
        schemes: &[Scheme],
        methods: &[Method],
    ) -> Result<Vec<Options>> {
        let methods: Vec<_> = if methods.is_empty() { vec![None] } else { methods.iter().copied().map(Some).collect() };
        let mut runs: Vec<Options> = Vec::new();
        for (&scheme, &method) in schemes.iter().flat_map(|scheme| methods.iter().map(move |method| (scheme, method))) {
            let mut options = self.options(loaded, task, scheme, method);
            // Beside IP restoration, the rule for rerouting is for that scheme alone.
            if !scheme.rules().restores() && schemes.iter().any(|other| other.rules().restores()) {
                options.reroute = Reroute::All;
            }
            options.check()?;
            if !runs.iter().any(|run| (run.scheme, run.method) == (scheme, options.method)) {
                runs.push(options);
            }
        }
        Ok(runs)
    }

    /// The plan that the page would show: for a link, one that was opened there, or its sweep's.
    pub fn plan(&self, loaded: &Loaded, options: &Options, is_method_typed: bool) -> Result<Plan> {
        let Loaded { scenario, link, .. } = loaded;
        let link = link.as_ref().filter(|_| options.start.is_empty() && options.time_limit.is_none());
        let opened = link.and_then(|link| link.opened.get(&options.scheme));
        if let Some(plan) = opened.filter(|_| *self == Self::default() && !is_method_typed) {
            eprintln!(
                "note: the link holds a plan for {}; give --method to search afresh",
                options.scheme.rules().title
            );
            return claims::adopt(&Network::new(scenario)?, plan.clone());
        }
        let smaller = link.map_or_else(Vec::new, |link| link.smaller(scenario, options.scheme));
        let (mut meter, mut best) = (Meter::new(), "no plan yet".to_owned());
        sweep::point(scenario, options, &smaller, &mut |progress| {
            if let Some(plan) = &progress.plan {
                best = format!("α = {}, bound {}", figure(plan.alpha), figure(plan.bound));
            }
            meter.show(|| format!("{:3.0}%  {best}", 100.0 * progress.fraction));
            ControlFlow::Continue(())
        })
    }
}
