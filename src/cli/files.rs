//! The commands that read and write other people's formats.

use super::input::{ScenarioArgs, read_outcome, report, tell};
use super::output::{emit, save, show};
use crate::error::{Result, refuse};
use crate::formats::export::{self, FileFormat};
use crate::formats::import::Import;
use crate::formats::tables_out::TableName;
use crate::network::traffic::Traffic;
use std::io::IsTerminal;
use std::path::{Path, PathBuf};

#[derive(clap::Args)]
pub struct InspectCommand {
    #[command(flatten)]
    files: ScenarioArgs,
}

#[derive(clap::Args)]
pub struct ImportCommand {
    #[command(flatten)]
    files: ScenarioArgs,
    /// Save the scenario here, and not to standard output
    #[arg(long, short, value_name = "FILE")]
    output: Option<PathBuf>,
}

#[derive(clap::Args)]
pub struct ExportCommand {
    #[command(flatten)]
    scenario: ScenarioArgs,
    /// [default: by the name of the output]
    #[arg(long)]
    format: Option<FileFormat>,
    /// The table to write as CSV. A workbook has them all
    #[arg(long = "table", value_name = "NAME")]
    only: Option<TableName>,
    /// A plan or a build, for its lightpaths, its materials, a work order or a simulator
    #[arg(long, value_name = "FILE")]
    plan: Option<String>,
    /// Save the file here, and not to standard output
    #[arg(long, short, value_name = "FILE")]
    output: Option<PathBuf>,
}

fn write(output: Option<&Path>, content: &[u8]) -> Result<()> {
    output.map_or_else(|| emit(content), |path| save(path, content))
}

impl InspectCommand {
    pub fn run(self, json: bool) -> Result<()> {
        let counts = self.files.inspect()?;
        show(json, &counts, || report(&counts))
    }
}

impl ImportCommand {
    pub fn run(self, json: bool) -> Result<()> {
        let Import { mut scenario, counts, implied_gbps } = self.files.import()?;
        tell(&counts);
        if let Some(gbps) = implied_gbps {
            eprintln!(
                "note: `dimension` would count a channel of this scenario as {} Gbit/s; give it --channel-gbps {gbps}",
                scenario.channel_gbps()
            );
        }
        // Written out, so that other programs need not know our generators.
        scenario.traffic = Traffic::Matrix(scenario.traffic()?);
        write(self.output.as_deref(), scenario.to_json().as_bytes())?;
        if json && self.output.is_some() { emit(&scenario.to_json()) } else { Ok(()) }
    }
}

impl ExportCommand {
    fn format(&self) -> Result<FileFormat> {
        let extension = self.output.as_ref().and_then(|path| path.extension()?.to_str()).map(str::to_lowercase);
        Ok(match (self.format, extension.as_deref()) {
            (Some(FileFormat::Xlsx | FileFormat::WorkOrder), _)
                if self.output.is_none() && std::io::stdout().is_terminal() =>
            {
                refuse!("a workbook is not text; name a file with --output")
            }
            (Some(format), _) => format,
            (None, Some("json")) => FileFormat::NodeLink,
            (None, Some("graphml")) => FileFormat::Graphml,
            (None, Some("geojson")) => FileFormat::Geojson,
            (None, Some("xlsx")) => FileFormat::Xlsx,
            (None, Some("csv")) => FileFormat::Csv,
            (None, Some("graph")) => FileFormat::Repetita,
            (None, Some("demands")) => FileFormat::RepetitaDemands,
            (None, _) if self.only.is_some() || self.plan.is_some() => FileFormat::Csv,
            (None, _) => refuse!(
                "--format: say node-link, graphml, geojson, csv or xlsx, or name an --output that ends in .json or one of those"
            ),
        })
    }

    pub fn run(self) -> Result<()> {
        let (format, loaded) = (self.format()?, self.scenario.load()?);
        let plan = self.plan.as_deref().map(read_outcome).transpose()?;
        let scenario = loaded.suited_to(plan.as_ref()).scenario;
        if let Some(plan) = &plan {
            crate::claims::check(&scenario, plan)?;
            if let Some(caution) = export::caution(&scenario, plan, format, self.only)? {
                eprintln!("note: {caution}");
            }
        }
        write(self.output.as_deref(), &export::write(&scenario, plan.as_ref(), format, self.only)?)
    }
}
