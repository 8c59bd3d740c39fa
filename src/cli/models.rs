//! The commands that exchange ILPs with other solvers.

use super::input::{Input, Loaded, ScenarioArgs};
use super::output::{emit, save};
use crate::error::{Result, refuse};
use crate::methods::ilp::exchange::{self, Export};
use crate::network::Network;
use crate::recipe::settings::{Search, Task};
use crate::{Method, Options, Reroute, Scheme};
use std::path::PathBuf;

#[derive(clap::Args)]
struct ModelArgs {
    #[command(flatten)]
    scenario: ScenarioArgs,
    /// How the network survives a failure
    #[arg(long)]
    scheme: Scheme,
    /// ilp or split-ilp
    #[arg(long, default_value = "ilp", hide_possible_values = true)]
    method: Method,
    /// What may move after a failure under IP restoration [default: all]
    #[arg(long, value_enum)]
    reroute: Option<Reroute>,
}

impl ModelArgs {
    fn load(&self) -> Result<(Network, Options)> {
        let Loaded { scenario, link, .. } = self.scenario.load()?;
        let search = Search { method: self.method, ..link.unwrap_or_default().search };
        let options = search.options(self.scheme, Task::Plan);
        Ok((Network::new(&scenario)?, Options { reroute: self.reroute.unwrap_or(options.reroute), ..options }))
    }
}

#[derive(clap::Args)]
pub struct ExportCommand {
    #[command(flatten)]
    model: ModelArgs,
    /// Fix α and use the paper's objective. Without it, the model maximises α
    #[arg(long)]
    alpha: Option<f64>,
    /// Which part of a split ILP to write
    #[arg(long, default_value_t = 1, value_parser = clap::value_parser!(u8).range(1..=2))]
    part: u8,
    /// Write part 2 for this solution of part 1. Without it, part 1 is solved here
    #[arg(long, value_name = "FILE")]
    first_solution: Option<String>,
    /// A .lp or .mps file. Without it, LP goes to standard output
    #[arg(long, short, value_name = "FILE")]
    output: Option<PathBuf>,
}

fn read_text(path: &str) -> Result<String> {
    Input::read(path)?.text()
}

impl ExportCommand {
    pub fn run(self) -> Result<()> {
        let extension = self.output.as_ref().map(|path| path.extension().unwrap_or_default().to_ascii_lowercase());
        if extension.as_ref().is_some_and(|extension| extension != "lp" && extension != "mps") {
            refuse!("--output: the name must end in .lp or .mps");
        }
        let request = Export {
            mps: extension.is_some_and(|extension| extension == "mps"),
            alpha: self.alpha,
            second_part: self.part == 2 || self.first_solution.is_some(),
            first_solution: self.first_solution.as_deref().map(read_text).transpose()?,
        };
        let (network, options) = self.model.load()?;
        let text = exchange::export(&network, &options, &request)?;
        self.output.map_or_else(|| emit(&text), |path| save(&path, &text))
    }
}

#[derive(clap::Args)]
pub struct SolutionCommand {
    #[command(flatten)]
    model: ModelArgs,
    /// A solution file from HiGHS, CBC, GLPK, SCIP, CPLEX or Gurobi
    solution: String,
    /// Also save the plan as JSON
    #[arg(long, short, value_name = "FILE")]
    output: Option<PathBuf>,
}

impl SolutionCommand {
    pub fn run(self, json: bool) -> Result<()> {
        let (network, options) = self.model.load()?;
        let plan = exchange::import(&network, &options, &read_text(&self.solution)?)?;
        super::planning::deliver(&plan, "", self.output.as_deref(), json)
    }
}
