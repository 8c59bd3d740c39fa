//! A planner's next questions: all schemes side by side, two cuts, availability and upgrades.

use super::input::{Loaded, PlanArgs, ScenarioArgs, fibers_named};
use super::link::{TimingArgs, Typed};
use super::output::{Meter, figure, milliseconds, save, show, table, tag};
use super::routes::Listing;
use super::search::SearchArgs;
use crate::analysis::fast_reroute::Coverage;
use crate::analysis::outage::Fate;
use crate::analysis::situation::{Question, situation};
use crate::analysis::upgrades;
use crate::error::Result;
use crate::network::Network;
use crate::plan::Outcome;
use crate::plan::verify::{check_design, design_of};
use crate::recipe::settings::Task;
use crate::words::listed;
use crate::{Method, Reliability, Routing, Scheme};
use serde_json::json;
use std::ops::ControlFlow;
use std::path::PathBuf;

#[derive(clap::Args)]
pub struct CompareCommand {
    #[command(flatten)]
    scenario: ScenarioArgs,
    /// How the plans are found [default: optimize]
    #[arg(long, value_enum)]
    method: Option<Method>,
    #[command(flatten)]
    search: SearchArgs,
    #[command(flatten, next_help_heading = "Time constants")]
    timing: TimingArgs,
}

impl CompareCommand {
    pub fn run(self, as_json: bool) -> Result<()> {
        let loaded = self.scenario.load()?;
        let (network, timing) = (Network::new(&loaded.scenario)?, self.timing.over(loaded.link.as_ref())?);
        let runs = self.search.for_each(&loaded, Task::Plan, &Scheme::ALL, self.method.as_slice())?;
        let plans = runs
            .iter()
            .map(|options| self.search.plan(&loaded, options, self.method.is_some()))
            .collect::<Result<Vec<_>>>()?;
        let baseline = plans.iter().find(|plan| !plan.scheme.rules().survives()).map_or(0.0, |plan| plan.alpha);
        let (mut records, mut rows) = (Vec::new(), Vec::new());
        for plan in &plans {
            let usage = check_design(&network, plan.scheme.rules(), &design_of(&network, plan)?)?;
            let recovery = crate::recovery(&loaded.scenario, plan, &timing)?;
            let price = (baseline > 0.0).then(|| (1.0 - plan.alpha / baseline).max(0.0));
            records.push(json!({
                "scheme": plan.scheme, "method": plan.method, "routing": plan.routing, "alpha": plan.alpha, "bound": plan.bound, "status": plan.status,
                "price": price, "channels": usage.channels, "transceivers": usage.transceivers, "mean_ms": recovery.mean_ms, "max_ms": recovery.max_ms,
            }));
            let price = price.map_or("-".into(), |share| format!("{:.0}%", 100.0 * share));
            let used = [usage.channels, usage.transceivers].map(|count| count.to_string());
            rows.push(
                [
                    &[tag(&plan.scheme), figure(plan.alpha), figure(plan.bound), tag(&plan.status), price][..],
                    &used,
                    &[recovery.mean_ms, recovery.max_ms].map(milliseconds),
                ]
                .concat(),
            );
        }
        let header = ["scheme", "α", "bound", "status", "price", "channels", "transceivers", "mean_ms", "max_ms"];
        let origins: Vec<String> =
            plans.iter().map(|plan| format!("by {}, under {} routing", plan.method, tag(&plan.routing))).collect();
        let origins: String = match origins.iter().all(|origin| *origin == origins[0]) {
            true => format!("Each is {}.\n", origins[0]),
            false => plans
                .iter()
                .zip(&origins)
                .map(|(plan, origin)| format!("{} is {origin}.\n", tag(&plan.scheme)))
                .collect(),
        };
        let legend = format!("\n{origins}The price of survivability is the share of the unprotected α given up.\n");
        show(as_json, &json!({ "schemes": records }), || table(&header, rows) + &legend)
    }
}

#[derive(clap::Args)]
pub struct CutCommand {
    #[command(flatten)]
    files: PlanArgs,
    /// The fibers to cut, in order: each as its index from 0, or as A-B
    #[arg(required = true, value_name = "FIBER")]
    fibers: Vec<String>,
    #[command(flatten)]
    listing: Listing,
}

impl CutCommand {
    pub fn run(self, as_json: bool) -> Result<()> {
        let (Loaded { scenario, .. }, plan) = self.files.load()?;
        let deployed = plan.deployed(&scenario)?;
        let failures = fibers_named(&scenario, &self.fibers)?;
        let after = situation(&deployed, &Question { failures: failures.clone(), ..Question::default() })?;
        let fates: Vec<Fate> = after.fates.iter().copied().step_by(deployed.ways).collect();
        let [switched, blocked, lost] = [Fate::Switched, Fate::Blocked, Fate::Lost]
            .map(|fate| fates.iter().filter(|&&other| other == fate).count());
        let (alpha, cut_off) = (after.loads.alpha, after.loads.disconnected);
        let mut record = json!({"fibers": failures, "routing": deployed.routing, "alpha": alpha, "disconnected": cut_off, "switched": switched, "blocked": blocked, "lost": lost});
        if !after.fast_reroute.is_empty() {
            record["fast_reroute"] = json!(after.fast_reroute);
        }
        let how = if deployed.routing == Routing::Igp {
            "once the routers have converged"
        } else {
            "with all of it free to move"
        };
        show(as_json, &record, || {
            format!(
                "{:.1}% of the traffic is cut off. The rest is carried at α = {}, {how}; the {} claims {}.\n\
                 Lightpaths: {switched} switched to a backup, {blocked} found theirs taken, {lost} lost.\n",
                100.0 * cut_off,
                figure(alpha),
                plan.noun(),
                figure(deployed.alpha)
            ) + &interim(&after.fast_reroute)
                + &self.listing.text(&scenario, &plan, &fates)
        })
    }
}

/// What fast reroute does, where it applies.
fn interim(cases: &[Coverage]) -> String {
    let Some(informed) = cases.first() else { return String::new() };
    let row = |Coverage { figures, knows_risks, .. }: &Coverage| {
        vec![
            if *knows_risks { "shared risks" } else { "only the lost link" }.into(),
            format!("{} of {}", figures.demands_covered, figures.demands_hit),
            format!("{:.1}%", 100.0 * figures.dropped),
            format!("{:.0}%", 100.0 * figures.peak_load),
        ]
    };
    let uncovered = informed.demands.iter().filter(|demand| demand.arrives < 1.0);
    let uncovered = listed(uncovered.map(|demand| format!("{} → {}", demand.from, demand.to)).collect());
    format!(
        "\nUntil then, with fast reroute (TI-LFA) and at the plan's α:\n{}{}",
        table(&["repairs avoid", "demands covered", "traffic dropped", "busiest lightpath"], cases.iter().map(row)),
        if uncovered.is_empty() {
            uncovered
        } else {
            format!("Not covered even so: {uncovered}. --json lists every demand.\n")
        }
    )
}

#[derive(clap::Args)]
pub struct AvailabilityCommand {
    #[command(flatten)]
    files: PlanArgs,
    /// The load factor offered [default: the plan's]
    #[arg(long)]
    alpha: Option<f64>,
    #[command(flatten, next_help_heading = "Failure rates")]
    reliability: Typed<Reliability>,
}

impl AvailabilityCommand {
    pub fn run(self, as_json: bool) -> Result<()> {
        let (Loaded { scenario, link, .. }, plan) = self.files.load()?;
        let alpha = self
            .alpha
            .or(link.as_ref().and_then(|link| link.planning.alpha).filter(|_| matches!(plan, Outcome::Plan(_))));
        let reliability = self.reliability.over(link.map(|link| link.reliability))?;
        let result = crate::analysis::availability::availability(&plan.deployed(&scenario)?, alpha, &reliability)?;
        show(as_json, &result, || {
            format!(
                "At α = {}:\n  traffic lost  {:.3e}, and at most {:.1e} more\n  outage        {} minutes a year, and at most {} more\n\n{}",
                figure(result.alpha),
                result.traffic_lost,
                result.error,
                figure(result.outage_minutes),
                figure(result.error_minutes),
                table(
                    &["worst failures", "traffic lost"],
                    result.worst.iter().map(|(name, part)| vec![name.clone(), format!("{part:.2e}")])
                )
            )
        })
    }
}

#[derive(clap::Args)]
pub struct UpgradeCommand {
    #[command(flatten)]
    scenario: ScenarioArgs,
    /// How the network survives a failure
    #[arg(long)]
    scheme: Scheme,
    /// Find the fewest wavelengths that guarantee this α. Without it, rank new fibers and transceivers
    #[arg(long, value_name = "ALPHA")]
    target: Option<f64>,
    #[command(flatten)]
    search: SearchArgs,
    /// Save the scenario with the best upgrade made
    #[arg(long, short, value_name = "FILE")]
    output: Option<PathBuf>,
}

impl UpgradeCommand {
    pub fn run(self, as_json: bool) -> Result<()> {
        let loaded = self.scenario.load()?;
        let (options, scenario) = (self.search.options(&loaded, Task::Upgrades, self.scheme, None), loaded.scenario);
        let upgraded = if let Some(target) = self.target {
            let needed = crate::fewest_wavelengths(&scenario, &options, target)?;
            show(as_json, &needed, || match (needed.wavelengths, needed.at_least) {
                (Some(found), Some(least)) if found == least => {
                    format!("W = {found} guarantees α = {target}, and the bound rules out any fewer.\n")
                }
                (Some(found), Some(least)) => {
                    format!("W = {found} guarantees α = {target}. The bound rules out fewer than {least}.\n")
                }
                (None, Some(least)) => {
                    format!("No plan was found for α = {target}, though the bound allows it from W = {least}.\n")
                }
                (_, None) => format!(
                    "No number of wavelengths up to {} can guarantee α = {target}.\n",
                    crate::network::MAX_WAVELENGTHS
                ),
            })?;
            needed.wavelengths.map(|count| scenario.with_wavelengths(count))
        } else {
            let mut meter = Meter::new();
            let ranking = upgrades::rank(&scenario, &options, &mut |progress| {
                meter.show(|| format!("{:3.0}%", 100.0 * progress.fraction));
                ControlFlow::Continue(())
            })?;
            drop(meter);
            let row = |upgrade: &crate::Upgrade| {
                vec![
                    upgrade.description.clone(),
                    upgrade.alpha.map_or("-".into(), figure),
                    figure(upgrade.bound),
                    upgrade.newly_protected.to_string(),
                ]
            };
            let now = vec!["none".into(), figure(ranking.alpha), figure(ranking.bound), "0".into()];
            let rows = [now].into_iter().chain(ranking.candidates.iter().take(10).map(row));
            let scope = format!(
                "\nRanked {} of {} possible upgrades by bound. --json lists them all.\n",
                ranking.candidates.len(),
                ranking.possible
            );
            show(as_json, &ranking, || {
                table(&["upgrade", "α of a plan", "bound", "demands newly protected"], rows) + &scope
            })?;
            ranking.candidates.first().map(|best| best.apply(scenario))
        };
        self.output.zip(upgraded).map_or(Ok(()), |(path, scenario)| save(&path, &scenario.to_json()))
    }
}
