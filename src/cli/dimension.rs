//! The `dimension` command: one build, or all four side by side.

use super::input::{Loaded, ScenarioArgs};
use super::link::TimingArgs;
use super::output::{Meter, Sheet, milliseconds, save, show, table, tag};
use super::routes::Listing;
use super::search::BudgetArgs;
use crate::analysis::costing::{Quote, Stage, footprint, trend, verdict};
use crate::error::{Result, refuse};
use crate::plan::Outcome;
use crate::words::{counted, money};
use crate::{Build, Options, Routing, Scenario, Scheme};
use serde_json::json;
use std::ops::ControlFlow;
use std::path::PathBuf;

#[derive(clap::Args)]
pub struct DimensionCommand {
    #[command(flatten)]
    scenario: ScenarioArgs,
    /// How the network survives a failure [default: compare all four]
    #[arg(long)]
    scheme: Option<Scheme>,
    /// How routers spread the traffic: flow or igp [default: flow]
    #[arg(long, hide_possible_values = true)]
    routing: Option<Routing>,
    /// Show the cost at each of these multiples of the traffic, such as 1,2,4
    #[arg(long, value_name = "FACTORS", value_delimiter = ',', conflicts_with_all = ["scheme", "output", "lightpaths"])]
    growth: Vec<f64>,
    #[command(flatten)]
    budget: BudgetArgs,
    #[command(flatten)]
    listing: Listing,
    /// Also save the build as JSON
    #[arg(long, short, value_name = "FILE", requires = "scheme")]
    output: Option<PathBuf>,
    #[command(flatten, next_help_heading = "Time constants, for the comparison")]
    timing: TimingArgs,
}

impl DimensionCommand {
    pub fn run(self, json: bool) -> Result<()> {
        let loaded = self.scenario.load()?;
        let scenario = loaded.for_builds();
        match self.scheme {
            Some(scheme) => {
                let build = self.build(&loaded, &scenario, scheme)?;
                let listing = self.listing.text(&scenario, &Outcome::Build(build.clone()), &[]);
                let summary = summary(&scenario, &build)?;
                show(json, &build, || summary + &listing)?;
                self.output.map_or(Ok(()), |path| save(&path, &build.to_json()))
            }
            None if self.growth.is_empty() => self.compare(&loaded, &scenario, json),
            None => self.grow(&loaded, &scenario, json),
        }
    }

    fn build(&self, loaded: &Loaded, scenario: &Scenario, scheme: Scheme) -> Result<Build> {
        let is_plain = self.routing.is_none() && self.budget == BudgetArgs::default() && self.growth.is_empty();
        if let Some(build) = loaded.link.as_ref().and_then(|link| link.builds.get(&scheme)).filter(|_| is_plain) {
            eprintln!("note: the link holds a build for {}; give --seed to search afresh", scheme.rules().name);
            return build.verify(scenario).map(|_| build.clone());
        }
        let linked = loaded.link.as_ref().map_or_else(|| Options::new(scheme), |link| link.search.for_build(scheme));
        let options = Options { routing: self.routing.or(linked.routing), ..self.budget.over(linked) };
        let (mut meter, mut best) = (Meter::new(), "no build yet".to_owned());
        crate::methods::dimension::dimension(scenario, &options, &mut |spent, build| {
            best = build
                .and_then(|build| build.cost)
                .map_or(std::mem::take(&mut best), |cost| format!("cost {}", money(cost)));
            meter.show(|| format!("{:3.0}%  {}: {best}", 100.0 * spent, tag(&scheme)));
            ControlFlow::Continue(())
        })
    }

    fn all(&self, loaded: &Loaded, scenario: &Scenario) -> Result<Vec<Build>> {
        Scheme::ALL.into_iter().map(|scheme| self.build(loaded, scenario, scheme)).collect()
    }

    fn compare(&self, loaded: &Loaded, scenario: &Scenario, as_json: bool) -> Result<()> {
        let timing = self.timing.over(loaded.link.as_ref())?;
        let reliability = loaded.link.as_ref().map(|link| link.reliability).unwrap_or_default();
        let (builds, mut records, mut rows, mut notes) =
            (self.all(loaded, scenario)?, Vec::new(), Vec::new(), Vec::new());
        for build in &builds {
            let mut record = json!({ "build": build });
            let mut row = vec![tag(&build.scheme), amount(build.cost), amount(build.cost_bound)];
            if let Some(parts) = build.parts {
                let (used, recovery) = (footprint(scenario, build)?, build.recovery(scenario, &timing)?);
                let outage = build.availability(scenario, None, &reliability)?.outage_minutes;
                row.extend([parts.transponders, parts.regenerators, parts.backups, parts.ports].map(money));
                row.extend([
                    format!("{:.0}%", 100.0 * used.fullest),
                    milliseconds(recovery.max_ms),
                    format!("{outage:.1}"),
                ]);
                record = json!({
                    "build": build, "slots": used.slots.iter().sum::<usize>(), "fullest": used.fullest,
                    "mean_ms": recovery.mean_ms, "max_ms": recovery.max_ms, "outage_minutes": outage,
                });
            }
            row.resize(COLUMNS.len(), "-".into());
            notes.extend(why_none(build).map(|why| format!("{}: {why}.\n", tag(&build.scheme))));
            notes.extend(
                build
                    .note
                    .iter()
                    .map(|note| format!("{note}\n"))
                    .filter(|note| !notes.contains(note))
                    .collect::<Vec<_>>(),
            );
            records.push(record);
            rows.push(row);
        }
        let said = verdict(&builds.iter().map(Quote::from).collect::<Vec<_>>());
        show(as_json, &json!({ "verdict": said, "schemes": records }), || {
            format!("{}\n{}\n\n{}\n{}{LEGEND}", said.headline, said.detail, table(&COLUMNS, rows), notes.concat())
        })
    }

    fn grow(&self, loaded: &Loaded, scenario: &Scenario, as_json: bool) -> Result<()> {
        if !self.growth.is_sorted_by(|a, b| a < b)
            || !self.growth.iter().all(|factor| *factor > 0.0 && factor.is_finite())
        {
            refuse!("--growth: give positive multiples of the traffic in rising order, such as 1,2,4");
        }
        let stage = |&factor: &f64| {
            let builds = self.all(loaded, &scenario.clone().with_channel_gbps(factor * scenario.channel_gbps()))?;
            Ok(Stage { factor, quotes: builds.iter().map(Quote::from).collect() })
        };
        let stages = self.growth.iter().map(stage).collect::<Result<Vec<_>>>()?;
        let row = |stage: &Stage| {
            let cells =
                stage.quotes.iter().map(|quote| format!("{} ({})", amount(quote.cost), amount(quote.cost_bound)));
            [format!("{}×", stage.factor)].into_iter().chain(cells).collect()
        };
        let names = Scheme::ALL.map(|scheme| tag(&scheme));
        let header: Vec<&str> = ["traffic"].into_iter().chain(names.iter().map(String::as_str)).collect();
        show(as_json, &json!({ "trend": trend(&stages), "stages": stages }), || {
            format!(
                "{}\n\n{}\nEach cell is a cost, with its lower bound.\n",
                trend(&stages),
                table(&header, stages.iter().map(row))
            )
        })
    }
}

const COLUMNS: [&str; 10] =
    ["scheme", "cost", "bound", "transponders", "regenerators", "backups", "ports", "spectrum", "max_ms", "outage"];
const LEGEND: &str = "Spectrum is the share of the fullest fiber that is in use, max_ms the slowest recovery from a cut,\n\
    and outage the minutes a year in which some traffic is lost.\n";

fn amount(cost: Option<f64>) -> String {
    cost.map_or("-".into(), money)
}

fn why_none(build: &Build) -> Option<String> {
    let limit = build.limit.as_ref().filter(|_| build.cost_bound.is_none())?;
    Some(format!("no build is possible, because of {}: {}", limit.place, limit.reason))
}

fn summary(scenario: &Scenario, build: &Build) -> Result<String> {
    let title = build.scheme.rules().title;
    let mut sheet = Sheet::new(match (build.cost, why_none(build)) {
        (Some(cost), _) => format!("{title} costs {}: {}", money(cost), tag(&build.status)),
        (None, Some(why)) => format!("{title}: {why}."),
        (None, None) => format!("{title}: no build was found."),
    });
    if let Some(parts) = build.parts {
        let [transponders, regenerators, backups, ports] =
            [parts.transponders, parts.regenerators, parts.backups, parts.ports].map(money);
        sheet.line(
            "parts",
            format!("transponders {transponders}, regenerators {regenerators}, backups {backups}, ports {ports}"),
        );
        sheet.line("lightpaths", format!("{}, two-way, under {} routing", build.lightpaths.len(), tag(&build.routing)));
        let used = footprint(scenario, build)?;
        let slots = counted(used.slots.iter().sum(), "slot");
        sheet.line("spectrum", format!("{slots} in all; the fullest fiber is {:.0}% full", 100.0 * used.fullest));
    }
    if let Some((bound, limit)) = build.cost_bound.zip(build.limit.as_ref()) {
        let gap = build
            .cost
            .filter(|&cost| cost > 0.0)
            .map(|cost| format!(", a gap of {:.2}%", 100.0 * (1.0 - bound / cost).max(0.0)));
        sheet.line("bound", money(bound) + &gap.unwrap_or_default());
        sheet.line("set by", format!("{}: {}", limit.place, limit.reason));
    }
    sheet.unprotectable(&build.unprotectable);
    sheet.made_by(build.release.as_deref(), build.seed, None, build.effort, build.time_limit);
    Ok(sheet.noted(build.note.as_deref()))
}
