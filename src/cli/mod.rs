//! The command line: a thin shell over the library. It is not part of the library's API.

mod assign;
mod dimension;
mod files;
mod grade;
mod input;
mod link;
mod models;
mod output;
mod planning;
mod reports;
mod routes;
mod search;
mod sweep;
mod what_if;

use crate::Error;
use clap::{Parser, Subcommand};
use std::process::ExitCode;

/// Plans IP-over-WDM networks that must survive a fiber cut.
///
/// The load factor α is the greatest multiple of the traffic matrix that is still carried after any one failure.
#[derive(Parser)]
#[command(name = "fibercut", version, after_help = examples())]
struct Cli {
    #[command(subcommand)]
    command: Command,
    /// Print JSON for programs, and not text for people
    #[arg(long, global = true)]
    json: bool,
}

#[derive(Subcommand)]
enum Command {
    /// Find lightpaths that guarantee as much traffic as possible
    Plan(planning::PlanCommand),
    /// Give all traffic direct lightpaths, in the fewest wavelengths
    Assign(assign::AssignCommand),
    /// Find what to buy so that all traffic survives, at the least cost
    Dimension(dimension::DimensionCommand),
    /// Plan all four schemes, and show them in one table
    Compare(what_if::CompareCommand),
    /// Show upper bounds on α, and the cut or node that sets each
    Bounds(input::ScenarioArgs),
    /// Check all that a plan or a build claims, and show what it carries before and after each failure
    Verify(reports::VerifyCommand),
    /// Show the paths that deliver a plan's α, intact or after cuts
    Routes(routes::RoutesCommand),
    /// Show how fast a plan recovers from the cut of each fiber
    Recovery(reports::RecoveryCommand),
    /// Cut fibers, and show what a plan still carries
    Cut(what_if::CutCommand),
    /// Show a plan's expected losses over single and double failures
    Availability(what_if::AvailabilityCommand),
    /// Find the best new fiber or transceiver, or the fewest wavelengths for a given α
    Upgrade(what_if::UpgradeCommand),
    /// Plan over a range of wavelengths, traffic seeds or α
    Sweep(sweep::SweepCommand),
    /// Check students' work against a lesson's goals, and write a CSV
    Grade(grade::GradeCommand),
    /// Count what a file of fibers, traffic or nodes holds, and point out likely slips
    Inspect(files::InspectCommand),
    /// Make a scenario from tables, workbooks, graphs, maps or other planning tools' files
    Import(files::ImportCommand),
    /// Write a scenario as a graph, a map, tables or a workbook, or a plan as a work order or for a simulator
    Export(files::ExportCommand),
    /// Write one of the paper's ILPs for HiGHS, CBC, GLPK, SCIP, CPLEX or Gurobi
    ExportModel(models::ExportCommand),
    /// Read another solver's solution of an exported model as a verified plan
    ImportSolution(models::SolutionCommand),
}

fn examples() -> String {
    format!(
        "Examples:\n  fibercut plan ring11 --scheme wdm --output plan.json\n  fibercut recovery ring11 plan.json\n  fibercut import network.gml --traffic demands.csv --output mine.json\n  \
         fibercut sweep ring11 --wavelengths 4..16 --csv\n  fibercut dimension polska\n\nBuilt-in scenarios: {}\n\
         Exit status: 0 for a result, 1 for a plan that is invalid or cannot be confirmed, 2 for bad input",
        crate::presets::names().join(", ")
    )
}

pub fn main() -> ExitCode {
    let Cli { command, json } = Cli::parse();
    let outcome = match command {
        Command::Plan(command) => command.run(json),
        Command::Assign(command) => command.run(json),
        Command::Dimension(command) => command.run(json),
        Command::Bounds(scenario) => reports::bounds(&scenario, json),
        Command::Verify(command) => command.run(json),
        Command::Routes(command) => command.run(json),
        Command::Recovery(command) => command.run(json),
        Command::Sweep(command) => command.run(json),
        Command::Compare(command) => command.run(json),
        Command::Cut(command) => command.run(json),
        Command::Availability(command) => command.run(json),
        Command::Upgrade(command) => command.run(json),
        Command::Grade(command) => command.run(json),
        Command::Inspect(command) => command.run(json),
        Command::Import(command) => command.run(json),
        Command::Export(command) => command.run(),
        Command::ExportModel(command) => command.run(),
        Command::ImportSolution(command) => command.run(json),
    };
    let Err(error) = outcome else { return ExitCode::SUCCESS };
    eprintln!("error: {}", output::printable(&error.to_string()));
    ExitCode::from(if matches!(error, Error::Input(_)) { 2 } else { 1 })
}
