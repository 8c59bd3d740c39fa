//! The `routes` command, and lightpaths by the names of their nodes.

use super::input::{Loaded, PlanArgs, fibers_named};
use super::output::{emit, figure, show, table, tag};
use crate::analysis::outage::Fate;
use crate::error::Result;
use crate::formats::build_order::BuildOrder;
use crate::formats::tables_out::{self, MARK};
use crate::formats::{export, work_order};
use crate::plan::Outcome;
use crate::words::counted;
use crate::{Plan, Routes, Routing, Scenario, Tunnel};

#[derive(clap::Args)]
pub struct RoutesCommand {
    #[command(flatten)]
    files: PlanArgs,
    /// A fiber to cut, as its index from 0 or as A-B. Repeat it for more
    #[arg(long, value_name = "FIBER")]
    cut: Vec<String>,
    /// Print CSV
    #[arg(long, conflicts_with = "json")]
    csv: bool,
}

impl RoutesCommand {
    pub fn run(self, json: bool) -> Result<()> {
        let (Loaded { scenario, .. }, plan) = self.files.load()?;
        let (cuts, deployed) = (fibers_named(&scenario, &self.cut)?, plan.deployed(&scenario)?);
        let routes = crate::analysis::routes::routes(&deployed, &cuts)?;
        if self.csv {
            return emit(&export::csv(&work_order::tunnels(&routes.tunnels))?);
        }
        let row = |tunnel: &Tunnel| {
            let [route, lightpaths] = work_order::path_of(tunnel);
            vec![route, lightpaths, figure(tunnel.channels)]
        };
        show(json, &routes, || {
            table(&["route", "lightpaths", "channels"], routes.tunnels.iter().map(row))
                + &summary(&routes, plan.noun(), deployed.alpha, !self.cut.is_empty())
        })
    }
}

fn summary(routes: &Routes, owner: &str, claim: f64, is_cut: bool) -> String {
    let demands = routes.tunnels.chunk_by(|a, b| (&a.from, &a.to) == (&b.from, &b.to)).count();
    let (noun, advice) = match routes.routing {
        Routing::Flow => ("tunnel", ""),
        Routing::Igp => ("path", " The routers find them from the weights."),
        Routing::Shortest => ("path", ""),
    };
    let mut text = format!(
        "\nα = {} under {} routing, on {} for {}.{advice}\n",
        figure(routes.alpha),
        tag(&routes.routing),
        counted(routes.tunnels.len(), noun),
        counted(demands, "demand")
    );
    if is_cut {
        let moved = routes.moved.map(|moved| format!(", and {} move to other tunnels", figure(moved)));
        text += &format!("{} channels lose a lightpath{}.\n", figure(routes.hit), moved.unwrap_or_default());
    }
    if routes.alpha < claim || routes.disconnected > 0.0 {
        let (share, claim) = (100.0 * routes.disconnected, figure(claim));
        text += &format!("The {owner}'s α, {claim}, does not cover this. {share:.1}% of the traffic is cut off.\n");
    }
    text
}

#[derive(clap::Args)]
pub struct Listing {
    /// Also list each lightpath by the names of its nodes, with its km and its wavelength or slots
    #[arg(long, conflicts_with = "json")]
    lightpaths: bool,
}

impl Listing {
    pub fn of_plan(&self, scenario: &Scenario, plan: &Plan) -> String {
        self.text(scenario, &Outcome::Plan(plan.clone()), &[])
    }

    /// For a checked plan or build. `fates` are by lightpath, and empty where nothing is cut.
    pub fn text(&self, scenario: &Scenario, outcome: &Outcome, fates: &[Fate]) -> String {
        let listed = match outcome {
            _ if !self.lightpaths => None,
            Outcome::Plan(plan) => Some(tables_out::lightpaths(scenario, plan)),
            Outcome::Build(build) => BuildOrder::new(scenario, build).ok().map(|order| order.segments()),
        };
        let Some(mut rows) = listed.map(|table| table.texts()) else { return String::new() };
        rows.retain(|row| !row[0].is_empty());
        for row in rows.iter_mut().filter(|_| !fates.is_empty()) {
            row.push(row[0].parse().map_or("fate".into(), |number: usize| tag(&fates[number])));
        }
        let is_for_people = |heading: &str| !["from", "to", MARK].contains(&heading) && !heading.ends_with("fibers");
        let columns: Vec<usize> = (0..rows[0].len()).filter(|&column| is_for_people(&rows[0][column])).collect();
        let header: Vec<&str> = columns.iter().map(|&column| rows[0][column].as_str()).collect();
        let body = rows[1..].iter().map(|row| columns.iter().map(|&column| row[column].clone()).collect());
        format!("\n{}", table(&header, body))
    }
}
