//! The `plan` command, and a plan in words.

use super::input::{ScenarioArgs, read_plan};
use super::output::{Sheet, figure, save, show, tag};
use super::routes::Listing;
use super::search::SearchArgs;
use crate::error::Result;
use crate::recipe::settings::Task;
use crate::{Method, Options, Plan, Scheme};
use std::path::PathBuf;

#[derive(clap::Args)]
pub struct PlanCommand {
    #[command(flatten)]
    scenario: ScenarioArgs,
    /// How the network survives a failure
    #[arg(long)]
    scheme: Scheme,
    /// How the plan is found [default: optimize]
    #[arg(long, value_enum)]
    method: Option<Method>,
    #[command(flatten)]
    search: SearchArgs,
    /// Search longer: let `optimize` go on from this plan
    #[arg(long, value_name = "PLAN")]
    start: Vec<String>,
    /// With --routing igp, keep the lightpaths of the plan to start from, and tune only their weights
    #[arg(long, requires = "start")]
    keep_lightpaths: bool,
    #[command(flatten)]
    listing: Listing,
    /// Also save the plan as JSON
    #[arg(long, short, value_name = "FILE")]
    output: Option<PathBuf>,
}

impl PlanCommand {
    pub fn run(self, json: bool) -> Result<()> {
        let loaded = self.scenario.load()?;
        let start = self.start.iter().map(|path| read_plan(path)).collect::<Result<_>>()?;
        let options = self.search.options(&loaded, Task::Plan, self.scheme, self.method);
        let options = Options { start, keep_lightpaths: self.keep_lightpaths, ..options };
        let plan = self.search.plan(&loaded, &options, self.method.is_some())?;
        deliver(&plan, &self.listing.of_plan(&loaded.scenario, &plan), self.output.as_deref(), json)
    }
}

/// Prints first, so that a file that cannot be written does not lose the result.
pub fn deliver(plan: &Plan, listing: &str, output: Option<&std::path::Path>, json: bool) -> Result<()> {
    show(json, plan, || summary(plan) + listing)?;
    output.map_or(Ok(()), |path| save(path, &plan.to_json()))
}

fn summary(plan: &Plan) -> String {
    let mut sheet = Sheet::new(format!("{} by {}: {}", plan.scheme.rules().title, plan.method, tag(&plan.status)));
    sheet.line("α", format!("{} under {} routing", figure(plan.alpha), tag(&plan.routing)));
    if let Some(alpha) = plan.alpha_shortest.filter(|_| plan.routing == crate::Routing::Flow) {
        sheet.line("", format!("{} under shortest routing", figure(alpha)));
    }
    if let Some(rule) = plan.reroute {
        sheet.line("reroute", tag(&rule));
    }
    sheet.line("bound", format!("{}, a gap of {:.2}%", figure(plan.bound), 100.0 * plan.gap.unwrap_or(0.0)));
    if let Some(limit) = &plan.limit {
        sheet.line("set by", format!("{}: {}", limit.place, limit.reason));
    }
    sheet.line("lightpaths", plan.lightpaths.len().to_string());
    sheet.unprotectable(&plan.unprotectable);
    sheet.made_by(plan.release.as_deref(), plan.seed, plan.starts, plan.effort, plan.time_limit);
    sheet.noted(plan.note.as_deref())
}
