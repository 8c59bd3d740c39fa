//! The `assign` command.

use super::input::ScenarioArgs;
use super::output::{Meter, save, show};
use super::routes::Listing;
use super::search::BudgetArgs;
use crate::error::Result;
use crate::words::counted;
use crate::{Assignment, Options, Scheme};
use std::ops::ControlFlow;
use std::path::PathBuf;

#[derive(clap::Args)]
pub struct AssignCommand {
    #[command(flatten)]
    scenario: ScenarioArgs,
    /// What stands behind each lightpath: unprotected, wdm or dedicated
    #[arg(long, hide_possible_values = true)]
    scheme: Scheme,
    #[command(flatten)]
    budget: BudgetArgs,
    #[command(flatten)]
    listing: Listing,
    /// Also save the plan as JSON
    #[arg(long, short, value_name = "FILE")]
    output: Option<PathBuf>,
}

impl AssignCommand {
    pub fn run(self, json: bool) -> Result<()> {
        let (loaded, mut meter) = (self.scenario.load()?, Meter::new());
        let linked = loaded.link.as_ref().map(|link| link.search.for_assignment(self.scheme));
        let options = self.budget.over(linked.unwrap_or_else(|| Options::new(self.scheme)));
        let found = crate::methods::assign::assign(&loaded.scenario, &options, &mut |progress| {
            meter.show(|| format!("{:3.0}%", 100.0 * progress.fraction));
            ControlFlow::Continue(())
        })?;
        drop(meter);
        show(json, &found, || summary(&found) + &self.listing.of_plan(&loaded.scenario, &found.plan))?;
        self.output.map_or(Ok(()), |path| save(&path, &found.plan.to_json()))
    }
}

fn summary(Assignment { wavelengths, at_least, limit, plan }: &Assignment) -> String {
    let proof =
        if wavelengths == at_least { "No fewer can do".into() } else { format!("At least {at_least} are needed") };
    let mut text = format!(
        "{}: {} fit in {}. {proof}.\n",
        plan.scheme.rules().title,
        counted(plan.lightpaths.len(), "lightpath"),
        counted(*wavelengths, "wavelength")
    );
    if let Some(limit) = limit {
        text += &format!("W = {} is ruled out by {}: {}.\n", at_least - 1, limit.place, limit.reason);
    }
    if plan.scheme.rules().survives() && !plan.unprotectable.is_empty() {
        text += &format!(
            "One failure can disconnect {}, which are left out.\n",
            counted(plan.unprotectable.len(), "demand")
        );
    }
    text + &format!("Other commands take this plan with -w {wavelengths}.\n")
}
