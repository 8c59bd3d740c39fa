//! Scenarios and plans as the command line names them.

use crate::error::{Error, Result, refuse};
use crate::formats::import::job::Seen;
use crate::formats::import::{self, Choices, Counts, File, Files, Import};
use crate::formats::{link, text};
use crate::linked::Settings;
use crate::network::Network;
use crate::network::scenario::Scenario;
use crate::network::traffic::Traffic;
use crate::plan::Outcome;
use crate::plan::file::Plan;
use crate::words::counted;
use std::io::Read;

#[derive(clap::Args)]
pub struct Source {
    /// A scenario or other network file, a link from the page, a built-in name such as ring11, or - for standard input
    scenario: String,
    /// Traffic from another file, matched by node name, or by order if it has no names
    #[arg(long, value_name = "FILE")]
    traffic: Option<String>,
    /// A table of the nodes' names and places
    #[arg(long, value_name = "FILE")]
    nodes: Option<String>,
    /// A catalogue for builds: a table with a row for each mode, or JSON [default: the scenario's, or the built-in one]
    #[arg(long, value_name = "FILE")]
    equipment: Option<String>,
    /// Also survive the loss of any one node
    #[arg(long)]
    node_failures: bool,
    /// Draw generated traffic with this seed
    #[arg(long, value_name = "N")]
    traffic_seed: Option<u32>,
    #[command(flatten)]
    choices: Choices,
}

#[derive(clap::Args)]
pub struct ScenarioArgs {
    #[command(flatten)]
    source: Source,
    /// Wavelengths on each fiber [default: the scenario's, or 16, or 40 past 20 nodes]
    #[arg(long, short, value_name = "W")]
    wavelengths: Option<usize>,
}

#[derive(clap::Args)]
pub struct PlanArgs {
    #[command(flatten)]
    scenario: ScenarioArgs,
    /// A plan or a build, or - for standard input
    plan: String,
}

pub struct Loaded {
    pub scenario: Scenario,
    /// The page's settings, if the scenario came as a link.
    pub link: Option<Settings>,
    implied_gbps: Option<f64>,
}

impl Loaded {
    /// The scenario with the channel's rate that its files or flags imply.
    pub fn for_builds(&self) -> Scenario {
        self.implied_gbps.into_iter().fold(self.scenario.clone(), Scenario::with_channel_gbps)
    }

    pub fn suited_to(self, outcome: Option<&Outcome>) -> Self {
        if matches!(outcome, Some(Outcome::Build(_))) { Self { scenario: self.for_builds(), ..self } } else { self }
    }
}

/// The files that a command names, read into memory.
struct Inputs {
    topology: Input,
    traffic: Option<Input>,
    nodes: Option<Input>,
}

impl Inputs {
    fn files(&self) -> Files<'_> {
        let [traffic, nodes] = [&self.traffic, &self.nodes].map(|input| input.as_ref().map(Input::file));
        Files { topology: self.topology.file(), traffic, nodes }
    }
}

impl Source {
    fn inputs(&self) -> Result<Inputs> {
        let [traffic, nodes] = [&self.traffic, &self.nodes].map(|path| path.as_deref().map(Input::read).transpose());
        Ok(Inputs { topology: Input::scenario(&self.scenario)?, traffic: traffic?, nodes: nodes? })
    }

    fn import(&self, inputs: &Inputs, wavelengths: Option<usize>) -> Result<Import> {
        let choices = Choices { wavelengths, ..self.choices.clone() };
        let Import { scenario, counts, implied_gbps } = import::import(inputs.files(), &choices, &mut Seen::default())?;
        let mut scenario = seeded(scenario, self.traffic_seed)?;
        scenario.node_failures |= self.node_failures;
        if let Some(path) = &self.equipment {
            let read = import::catalogue::read(&Input::read(path)?.bytes, &scenario.equipment());
            scenario = scenario.with_equipment(read.map_err(|error| error.within(path))?);
            Network::new(&scenario)?;
        }
        Ok(Import { scenario, counts, implied_gbps })
    }

    pub fn load(&self, wavelengths: Option<usize>) -> Result<Loaded> {
        let inputs = self.inputs()?;
        let Import { scenario, counts, implied_gbps } = self.import(&inputs, wavelengths)?;
        let is_changed = inputs.traffic.is_some() || inputs.nodes.is_some() || self.choices.channel_rate.is_some();
        if counts.format != "fibercut" || is_changed {
            tell(&counts);
        }
        let settings = |shared: link::Shared| -> Result<Settings> {
            let mut settings = Settings::read(&shared.settings).map_err(|error| error.within("the link's settings"))?;
            // The link's plans were made for the link's scenario.
            if shared.scenario != scenario {
                settings.opened.clear();
                settings.builds.clear();
            }
            Ok(settings)
        };
        Ok(Loaded { link: inputs.topology.link.map(settings).transpose()?, scenario, implied_gbps })
    }
}

impl ScenarioArgs {
    pub fn inspect(&self) -> Result<Counts> {
        import::inspect(self.source.inputs()?.files(), &self.source.choices)
    }

    pub fn import(&self) -> Result<Import> {
        self.source.import(&self.source.inputs()?, self.wavelengths)
    }

    pub fn load(&self) -> Result<Loaded> {
        let loaded = self.source.load(self.wavelengths)?;
        let left_out = Network::new(&loaded.scenario)?.unprotectable.len();
        if left_out > 0 {
            eprintln!("warning: one failure can disconnect {left_out} of the demands; α and its bounds cover the rest");
        }
        Ok(loaded)
    }
}

impl PlanArgs {
    pub fn load(&self) -> Result<(Loaded, Outcome)> {
        let (loaded, outcome) = (self.scenario.load()?, read_outcome(&self.plan)?);
        Ok((loaded.suited_to(Some(&outcome)), outcome))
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

pub fn read_outcome(path: &str) -> Result<Outcome> {
    import::read_outcome(&Input::read(path)?.bytes).map_err(|error| error.within(path))
}

pub fn read_plan(path: &str) -> Result<Plan> {
    match read_outcome(path)? {
        Outcome::Plan(plan) => Ok(plan),
        Outcome::Build(_) => refuse!("{path}: this is a build, not a plan"),
    }
}

/// The fibers to cut, each written as its index or as A-B. A name given twice means two parallel fibers.
pub fn fibers_named(scenario: &Scenario, names: &[String]) -> Result<Vec<usize>> {
    let mut fibers: Vec<usize> = Vec::new();
    for name in names {
        let is_named = |&index: &usize| {
            let fiber = &scenario.fibers[index];
            let spellings =
                [(&fiber.a, &fiber.b), (&fiber.b, &fiber.a)].map(|(a, b)| [format!("{a}-{b}"), format!("{a}–{b}")]);
            !fibers.contains(&index) && (*name == index.to_string() || spellings.as_flattened().contains(name))
        };
        match (0..scenario.fibers.len()).find(is_named) {
            Some(index) => fibers.push(index),
            None => refuse!(
                "there is no fiber {name:?} left to cut; write A-B, or an index below {}",
                scenario.fibers.len()
            ),
        }
    }
    Ok(fibers)
}

/// The counts in a line, and the notes under it.
pub fn report(counts: &Counts) -> String {
    let [nodes, fibers, bridges, demands] =
        [(counts.nodes, "node"), (counts.fibers, "fiber"), (counts.bridges, "bridge"), (counts.demands, "demand")]
            .map(|(count, noun)| counted(count, noun));
    let headline =
        format!("{}: {nodes}, {fibers}, {bridges}, {demands} summing to {}\n", counts.format, counts.demand_sum);
    counts.notes.lines().iter().fold(headline, |text, line| text + "  " + line + "\n")
}

pub fn tell(counts: &Counts) {
    eprint!("{}", super::output::printable(&report(counts)));
}

/// The content of something named on the command line.
pub struct Input {
    name: String,
    pub bytes: Vec<u8>,
    link: Option<link::Shared>,
}

impl Input {
    /// A file, or standard input for `-`.
    pub fn read(path: &str) -> Result<Self> {
        let mut bytes = Vec::new();
        let source: std::io::Result<Box<dyn Read>> = if path == "-" {
            Ok(Box::new(std::io::stdin()))
        } else {
            std::fs::File::open(path).map(|file| Box::new(file) as _)
        };
        // One byte past the limit is enough for the reader to refuse it.
        match source.and_then(|source| source.take(text::MOST_BYTES as u64 + 1).read_to_end(&mut bytes)) {
            Ok(_) => Ok(Self { name: path.into(), bytes, link: None }),
            Err(error) => refuse!("cannot read {path}: {error}"),
        }
    }

    /// A file, a link or a built-in scenario.
    pub fn scenario(name: &str) -> Result<Self> {
        if name == "-" || std::path::Path::new(name).exists() {
            let file = Self::read(name)?;
            let text = file.text().unwrap_or_default();
            link::alone_in(&text).map_or(Ok(file), Self::linked)
        } else if link::looks_like_link(name) {
            Self::linked(name)
        } else {
            Scenario::builtin(name)
                .map(|scenario| Self::holding(&scenario))
                .map_err(|error| Error::Input(format!("there is no file {name:?}, and {error}")))
        }
    }

    fn holding(scenario: &Scenario) -> Self {
        Self { name: "the scenario".into(), bytes: scenario.to_json().into_bytes(), link: None }
    }

    fn linked(address: &str) -> Result<Self> {
        let shared = link::decode(address)?;
        let input = Self::holding(&shared.scenario);
        Ok(Self { link: Some(shared), ..input })
    }

    pub fn file(&self) -> File<'_> {
        File { name: &self.name, bytes: &self.bytes }
    }

    pub fn text(&self) -> Result<String> {
        text::decode(&self.bytes, None).map(|(text, _)| text).map_err(|error| error.within(&self.name))
    }
}
