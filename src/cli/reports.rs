//! Commands that describe a scenario or a plan.

use super::input::{Loaded, PlanArgs, ScenarioArgs};
use super::link::TimingArgs;
use super::output::{emit, figure, milliseconds, show, table, tag};
use super::routes::Listing;
use crate::error::{Error, Result};
use crate::plan::Outcome;
use crate::words::money;
use crate::{FastReroute, claims, formats};

pub fn bounds(scenario: &ScenarioArgs, json: bool) -> Result<()> {
    let bounds = crate::bounds(&scenario.load()?.scenario)?;
    let row = |name: &str| match bounds.limits.get(name) {
        Some(limit) => vec![name.into(), figure(limit.value), format!("{}: {}", limit.place, limit.reason)],
        None => vec![name.into(), "no limit".into(), String::new()],
    };
    let names = ["u1", "u2", "u3", "fiber_flow", "wdm_node", "wdm", "ip", "dedicated", "unprotected"];
    show(json, &bounds, || table(&["bound", "α at most", "set by"], names.map(row)))
}

#[derive(clap::Args)]
pub struct VerifyCommand {
    #[command(flatten)]
    files: PlanArgs,
    /// Time for repeating the proof of an `optimal-for-model` plan, in place of a fixed amount of work
    #[arg(long, value_name = "SECONDS")]
    time_limit: Option<f64>,
    #[command(flatten)]
    listing: Listing,
}

#[derive(serde::Serialize)]
struct Valid<'a> {
    valid: bool,
    #[serde(flatten)]
    report: &'a crate::Verification,
}

fn confirmed(outcome: &Outcome, report: &crate::Verification) -> String {
    let precision = if report.exact { "exactly" } else { "at least" };
    let carried = format!("carries {precision} {} under {} routing", figure(report.alpha), tag(&report.routing));
    let (claim, bound, status) = match outcome {
        Outcome::Plan(plan) => {
            (format!("claims α = {} and {carried}", figure(plan.alpha)), figure(plan.bound), plan.status)
        }
        Outcome::Build(build) => {
            let Some((cost, bound)) = build.cost.zip(build.cost_bound) else {
                return "it holds no build, and what it says of that is confirmed".into();
            };
            (
                format!("costs {} and {carried}, where α = 1 is all of the traffic", money(cost)),
                money(bound),
                build.status,
            )
        }
    };
    format!("it {claim}\nIts bound, {bound}, and its status, {}, are confirmed.", tag(&status))
}

impl VerifyCommand {
    pub fn run(self, json: bool) -> Result<()> {
        let (Loaded { scenario, .. }, plan) = self.files.load()?;
        let report = claims::verify_either(&scenario, &plan, self.time_limit).inspect_err(|error| {
            if json && !matches!(error, Error::Input(_)) {
                show(json, &serde_json::json!({"valid": false, "error": error.to_string()}), String::new)
                    .unwrap_or_default();
            }
        })?;
        show(json, &Valid { valid: true, report: &report }, || {
            let states = [("nothing".to_owned(), report.alpha_before)].into_iter().chain(report.after.iter().cloned());
            let by_failure = table(&["failed", "α"], states.map(|(name, alpha)| vec![name, figure(alpha)]));
            format!("valid: {}\n\n{by_failure}", confirmed(&plan, &report)) + &self.listing.text(&scenario, &plan, &[])
        })
    }
}

#[derive(clap::Args)]
pub struct RecoveryCommand {
    #[command(flatten)]
    files: PlanArgs,
    /// Print CSV
    #[arg(long, conflicts_with = "json")]
    csv: bool,
    #[command(flatten, next_help_heading = "Time constants")]
    timing: TimingArgs,
}

impl RecoveryCommand {
    pub fn run(self, json: bool) -> Result<()> {
        let (Loaded { scenario, link, .. }, plan) = self.files.load()?;
        let timing = self.timing.over(link.as_ref())?;
        let recovery = crate::analysis::recovery::by_fiber(&plan.deployed(&scenario)?, &timing)?;
        let mut header = vec!["a", "b", "lightpaths", "mean_ms", "max_ms"];
        if recovery.fibers.iter().any(|row| row.fast_reroute.is_some()) {
            header.extend(["demands_hit", "demands_covered", "peak_load"]);
        } else if timing.fast_reroute.is_some() && plan.scheme().rules().restores() {
            eprintln!("note: fast reroute needs a plan made with --routing igp, so these times are for convergence");
        }
        let rows = |number: fn(Option<f64>) -> String| {
            recovery.fibers.iter().map(move |row| {
                let mut cells = vec![row.a.clone(), row.b.clone(), row.lightpaths.to_string()];
                cells.extend([row.mean_ms, row.max_ms].map(number));
                if let Some(FastReroute { demands_hit, demands_covered, peak_load, .. }) = row.fast_reroute {
                    cells.extend([demands_hit.to_string(), demands_covered.to_string(), number(Some(peak_load))]);
                }
                cells
            })
        };
        if self.csv {
            let rows = rows(|time| time.map(|ms| ms.to_string()).unwrap_or_default());
            return emit(&formats::csv_out::write(
                &[header.into_iter().map(String::from).collect()].into_iter().chain(rows).collect::<Vec<_>>(),
            )?);
        }
        show(json, &recovery, || {
            format!(
                "{}\nmean {} ms, worst {} ms\n",
                table(&header, rows(milliseconds)),
                milliseconds(recovery.mean_ms),
                milliseconds(recovery.max_ms)
            )
        })
    }
}
