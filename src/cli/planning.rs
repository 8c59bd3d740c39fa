//! The `plan` command, and the options of every command that makes plans.

use super::input::{ScenarioArgs, read_plan};
use super::output::{Meter, figure, save, show, tag};
use crate::error::Result;
use crate::{Method, Options, Plan, Reroute, Scenario, Scheme};
use std::fmt::Write;
use std::ops::ControlFlow;
use std::path::PathBuf;

#[derive(clap::Args)]
pub struct SearchArgs {
    /// What may move after a failure under IP restoration; `spare` needs an ILP
    #[arg(long, value_enum, default_value_t)]
    reroute: Reroute,
    /// Seed of the search
    #[arg(long, value_name = "N", default_value_t = 1)]
    seed: u64,
    /// Use this much time for a plan. Without it, a run does a fixed amount of work and is reproducible
    #[arg(long, value_name = "SECONDS")]
    time_limit: Option<f64>,
    /// Scale the fixed amount of work
    #[arg(long, value_name = "FACTOR", default_value_t = 1.0, conflicts_with = "time_limit")]
    effort: f64,
}

impl SearchArgs {
    /// The checked options for each scheme by each method.
    pub fn for_each(&self, schemes: &[Scheme], methods: &[Method]) -> Result<Vec<Options>> {
        let mut runs: Vec<Options> = Vec::new();
        for (&scheme, &method) in schemes.iter().flat_map(|scheme| methods.iter().map(move |method| (scheme, method))) {
            let mut options = self.options(scheme, method);
            // Beside IP restoration, the rule for rerouting is for that scheme alone.
            if !scheme.rules().restores() && schemes.iter().any(|other| other.rules().restores()) {
                options.reroute = Reroute::All;
            }
            options.check()?;
            if !runs.iter().any(|run| (run.scheme, run.method) == (scheme, method)) {
                runs.push(options);
            }
        }
        Ok(runs)
    }

    pub fn options(&self, scheme: Scheme, method: Method) -> Options {
        Options {
            method,
            reroute: self.reroute,
            seed: self.seed,
            time_limit: self.time_limit,
            effort: self.effort,
            ..Options::new(scheme)
        }
    }
}

#[derive(clap::Args)]
pub struct PlanCommand {
    #[command(flatten)]
    scenario: ScenarioArgs,
    /// How the network survives a failure
    #[arg(long)]
    scheme: Scheme,
    /// How the plan is found
    #[arg(long, value_enum, default_value_t)]
    method: Method,
    #[command(flatten)]
    search: SearchArgs,
    /// Search longer: let `optimize` go on from this plan
    #[arg(long, value_name = "PLAN")]
    start: Vec<String>,
    /// Also save the plan as JSON
    #[arg(long, short, value_name = "FILE")]
    output: Option<PathBuf>,
}

impl PlanCommand {
    pub fn run(self, json: bool) -> Result<()> {
        let scenario = self.scenario.load()?;
        let start = self.start.iter().map(|path| read_plan(path)).collect::<Result<_>>()?;
        let plan = plan_with_meter(&scenario, &Options { start, ..self.search.options(self.scheme, self.method) })?;
        deliver(&plan, self.output.as_deref(), json)
    }
}

/// Prints first, so that a file that cannot be written does not lose the result.
pub fn deliver(plan: &Plan, output: Option<&std::path::Path>, json: bool) -> Result<()> {
    show(json, plan, || summary(plan))?;
    output.map_or(Ok(()), |path| save(path, &plan.to_json()))
}

pub fn plan_with_meter(scenario: &Scenario, options: &Options) -> Result<Plan> {
    let (mut meter, mut best) = (Meter::new(), "no plan yet".to_owned());
    crate::plan_with_progress(scenario, options, |progress| {
        if let Some(plan) = &progress.plan {
            best = format!("α = {}, bound {}", figure(plan.alpha), figure(plan.bound));
        }
        meter.show(|| format!("{:3.0}%  {best}", 100.0 * progress.fraction));
        ControlFlow::Continue(())
    })
}

fn summary(plan: &Plan) -> String {
    let mut text = format!("{} by {}: {}\n", plan.scheme.rules().title, plan.method, tag(&plan.status));
    let mut line = |label: &str, value: String| writeln!(text, "  {label:<14}{value}").unwrap_or_default();
    line("α", format!("{} under {} routing", figure(plan.alpha), tag(&plan.routing)));
    if let Some(alpha) = plan.alpha_shortest.filter(|_| plan.routing == crate::Routing::Flow) {
        line("", format!("{} under shortest routing", figure(alpha)));
    }
    if let Some(rule) = plan.reroute {
        line("reroute", tag(&rule));
    }
    line("bound", format!("{}, a gap of {:.2}%", figure(plan.bound), 100.0 * plan.gap.unwrap_or(0.0)));
    if let Some(limit) = &plan.limit {
        line("set by", format!("{}: {}", limit.place, limit.reason));
    }
    line("lightpaths", plan.lightpaths.len().to_string());
    if !plan.unprotectable.is_empty() {
        let demands: Vec<String> =
            plan.unprotectable.iter().take(12).map(|(from, to)| format!("{from} → {to}")).collect();
        let more = plan.unprotectable.len() - demands.len();
        line(
            "unprotectable",
            demands.join(", ") + &if more > 0 { format!(" and {more} more, listed by --json") } else { String::new() },
        );
    }
    let seed = plan.seed.map(|seed| format!("seed {seed}"));
    let budget =
        plan.effort.map(|effort| format!("effort {effort}")).or(plan.time_limit.map(|limit| format!("{limit} s")));
    let release = plan.release.as_ref().map(|release| format!("Fibercut {release}"));
    let record: Vec<String> = [release, seed, budget].into_iter().flatten().collect();
    if !record.is_empty() {
        line("made by", record.join(", "));
    }
    if let Some(note) = &plan.note {
        line("note", note.clone());
    }
    text
}
