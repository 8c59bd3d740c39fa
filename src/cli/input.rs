//! Scenarios and plans as the command line names them.

use crate::error::{Error, Result, refuse};
use crate::network::Network;
use crate::network::scenario::{Scenario, Transceivers};
use crate::network::traffic::{Pattern, Traffic, TrafficGenerator};
use crate::plan::file::Plan;
use std::io::Read;

const MOST_BYTES: usize = 64 << 20;

#[derive(clap::Args)]
pub struct Source {
    /// A scenario file, a built-in name such as ring11, or - for standard input
    scenario: String,
    /// Transceivers per wavelength at each node: a count or "unlimited"
    #[arg(long, value_name = "N")]
    transceivers: Option<Transceivers>,
    /// Also survive the loss of any one node
    #[arg(long)]
    node_failures: bool,
    /// Generate the traffic, in place of the scenario's
    #[arg(long, value_name = "KIND")]
    generator: Option<Pattern>,
    /// Draw generated traffic with this seed
    #[arg(long, value_name = "N")]
    traffic_seed: Option<u32>,
}

#[derive(clap::Args)]
pub struct ScenarioArgs {
    #[command(flatten)]
    source: Source,
    /// Wavelengths on each fiber, in place of the scenario's
    #[arg(long, short, value_name = "W")]
    wavelengths: Option<usize>,
}

#[derive(clap::Args)]
pub struct PlanArgs {
    #[command(flatten)]
    scenario: ScenarioArgs,
    /// A plan file, or - for standard input
    plan: String,
}

impl Source {
    pub fn load(&self) -> Result<Scenario> {
        let mut scenario = self.open()?;
        scenario.transceivers = self.transceivers.unwrap_or(scenario.transceivers);
        scenario.node_failures |= self.node_failures;
        if let Some(pattern) = self.generator {
            scenario.traffic = Traffic::Generated(TrafficGenerator::new(pattern));
        }
        seeded(scenario, self.traffic_seed)
    }

    fn open(&self) -> Result<Scenario> {
        let name = self.scenario.as_str();
        if name != "-" && !std::path::Path::new(name).exists() {
            return Scenario::builtin(name)
                .map_err(|error| Error::Input(format!("there is no file {name:?}, and {error}")));
        }
        read_with(name, |bytes| Scenario::from_json(&String::from_utf8_lossy(bytes)))
    }
}

impl ScenarioArgs {
    pub fn load(&self) -> Result<Scenario> {
        let mut scenario = self.source.load()?;
        scenario.wavelengths = self.wavelengths.unwrap_or(scenario.wavelengths);
        let left_out = Network::new(&scenario)?.unprotectable.len();
        if left_out > 0 {
            eprintln!("warning: one failure can disconnect {left_out} of the demands; α and its bounds cover the rest");
        }
        Ok(scenario)
    }
}

impl PlanArgs {
    pub fn load(&self) -> Result<(Scenario, Plan)> {
        Ok((self.scenario.load()?, read_plan(&self.plan)?))
    }
}

pub fn seeded(mut scenario: Scenario, seed: Option<u32>) -> Result<Scenario> {
    match (&mut scenario.traffic, seed) {
        (Traffic::Generated(generator), Some(seed)) => generator.seed = seed,
        (Traffic::Matrix(_), Some(_)) => {
            refuse!("this scenario has a traffic matrix, which has no seed; add --generator to draw the traffic")
        }
        _ => {}
    }
    Ok(scenario)
}

pub fn read_plan(path: &str) -> Result<Plan> {
    read_with(path, |bytes| Plan::from_json(&String::from_utf8_lossy(bytes)))
}

/// Reads a file, and puts its name before any complaint about it.
pub fn read_with<T>(path: &str, parse: impl FnOnce(&[u8]) -> Result<T>) -> Result<T> {
    let mut bytes = Vec::new();
    let source: std::io::Result<Box<dyn Read>> = if path == "-" {
        Ok(Box::new(std::io::stdin()))
    } else {
        std::fs::File::open(path).map(|file| Box::new(file) as _)
    };
    if let Err(error) = source.and_then(|source| source.take(MOST_BYTES as u64 + 1).read_to_end(&mut bytes)) {
        refuse!("cannot read {path}: {error}");
    }
    parse(&bytes).map_err(|error| match error {
        Error::Input(text) => Error::Input(format!("{path}: {text}")),
        other => other,
    })
}
