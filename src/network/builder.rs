//! Scenarios made and read in Rust, without JSON.

use super::Network;
use super::scenario::{Fiber, Node, RiskGroup, Scenario, Transceivers};
use super::traffic::{Pattern, Traffic, TrafficGenerator};
use crate::error::{Result, refuse};

/// Puts a [`Scenario`] together. Nothing is checked until [`Self::build`].
///
/// ```
/// use fibercut::{Fiber, Options, Scenario, Scheme};
///
/// let scenario = Scenario::builder(8)
///     .nodes(["A", "B", "C"])
///     .fibers([Fiber::new("A", "B").with_km(120.0), Fiber::new("B", "C"), Fiber::new("C", "A")])
///     .demand("A", "B", 2.0)
///     .build()?;
/// assert_eq!(scenario.fibers()[0].km, Some(120.0));
/// assert_eq!(fibercut::plan(&scenario, &Options::new(Scheme::Ip))?.alpha, 2.0);
/// # Ok::<(), fibercut::Error>(())
/// ```
#[derive(Debug, Clone)]
#[must_use]
pub struct ScenarioBuilder {
    scenario: Scenario,
    demands: Vec<(String, String, f64)>,
}

impl ScenarioBuilder {
    /// Sets the name that the page shows.
    pub fn name(mut self, name: impl Into<String>) -> Self {
        self.scenario.name = name.into();
        self
    }

    /// Adds nodes, each a name or a [`Node`].
    pub fn nodes(mut self, nodes: impl IntoIterator<Item = impl Into<Node>>) -> Self {
        self.scenario.nodes.extend(nodes.into_iter().map(Into::into));
        self
    }

    /// Adds fibers. They are counted from 0 in the order in which they are added.
    pub fn fibers(mut self, fibers: impl IntoIterator<Item = Fiber>) -> Self {
        self.scenario.fibers.extend(fibers);
        self
    }

    /// Adds fibers, by number, that fail together as well as singly.
    pub fn risk_group(mut self, name: impl Into<String>, fibers: impl IntoIterator<Item = usize>) -> Self {
        self.scenario.risk_groups.push(RiskGroup { name: name.into(), fibers: fibers.into_iter().collect() });
        self
    }

    /// Adds one-way traffic, in channels. Demands for the same pair add up.
    pub fn demand(mut self, from: impl Into<String>, to: impl Into<String>, channels: f64) -> Self {
        self.demands.push((from.into(), to.into(), channels));
        self
    }

    /// Draws the traffic, in place of demands.
    pub fn generated_traffic(mut self, pattern: Pattern, seed: u32) -> Self {
        self.scenario.traffic = Traffic::Generated(TrafficGenerator { seed, ..TrafficGenerator::new(pattern) });
        self
    }

    /// Makes the nodes' places longitudes and latitudes.
    pub fn geographic(mut self) -> Self {
        self.scenario.geographic = true;
        self
    }

    /// The scenario, or an error that names the part which is wrong.
    pub fn build(self) -> Result<Scenario> {
        let Self { mut scenario, demands } = self;
        super::check::check_sizes(&scenario)?;
        match scenario.traffic {
            Traffic::Matrix(_) => scenario.traffic = Traffic::Matrix(matrix(&scenario.nodes, &demands)?),
            Traffic::Generated(_) if demands.is_empty() => {}
            Traffic::Generated(_) => refuse!("traffic: give demands or generated traffic, not both"),
        }
        Network::new(&scenario)?;
        Ok(scenario.versioned())
    }
}

fn matrix(nodes: &[Node], demands: &[(String, String, f64)]) -> Result<Vec<Vec<f64>>> {
    let mut rows = vec![vec![0.0; nodes.len()]; nodes.len()];
    for (from, to, channels) in demands {
        let place = |name: &String| match nodes.iter().position(|node| node.name == *name) {
            Some(place) => Ok(place),
            None => refuse!("the demand from {from:?} to {to:?}: unknown node {name:?}"),
        };
        if *channels < 0.0 {
            refuse!("the demand from {from:?} to {to:?}: {channels} is negative");
        }
        rows[place(from)?][place(to)?] += channels;
    }
    Ok(rows)
}

impl Scenario {
    /// Starts a scenario with this many wavelengths on each fiber, one transceiver per wavelength
    /// and no node failures. [`Self::with_transceivers`] and [`Self::with_node_failures`] change those.
    pub fn builder(wavelengths: usize) -> ScenarioBuilder {
        let scenario = Self {
            version: *Self::VERSIONS.start(),
            name: String::new(),
            credit: None,
            nodes: Vec::new(),
            fibers: Vec::new(),
            wavelengths,
            transceivers: Transceivers(Some(1)),
            traffic: Traffic::Matrix(Vec::new()),
            risk_groups: Vec::new(),
            node_failures: false,
            geographic: false,
            channel_gbps: None,
            equipment: None,
        };
        ScenarioBuilder { scenario, demands: Vec::new() }
    }
}

impl Node {
    /// A node with no place, and the scenario's transceivers.
    pub fn new(name: impl Into<String>) -> Self {
        Self { name: name.into(), ..Self::default() }
    }

    /// Gives it a place. `y` points up.
    #[must_use]
    pub fn at(self, x: f64, y: f64) -> Self {
        Self { x: Some(x), y: Some(y), ..self }
    }

    /// Gives it its own transceivers per wavelength. `None` is unlimited.
    #[must_use]
    pub fn with_transceivers(self, transceivers: Option<u32>) -> Self {
        Self { transceivers: Some(Transceivers(transceivers)), ..self }
    }
}

impl From<&str> for Node {
    fn from(name: &str) -> Self {
        Self::new(name)
    }
}

impl From<String> for Node {
    fn from(name: String) -> Self {
        Self::new(name)
    }
}

impl Fiber {
    /// A fiber between two named nodes, with no length and the scenario's wavelengths.
    pub fn new(a: impl Into<String>, b: impl Into<String>) -> Self {
        Self { a: a.into(), b: b.into(), ..Self::default() }
    }

    /// Gives it a length.
    #[must_use]
    pub fn with_km(self, km: f64) -> Self {
        Self { km: Some(km), ..self }
    }

    /// Gives it its own number of wavelengths.
    #[must_use]
    pub fn with_wavelengths(self, wavelengths: usize) -> Self {
        Self { wavelengths: Some(wavelengths), ..self }
    }

    /// Keeps builds off the slots from `first` to `last`, counted from 0.
    #[must_use]
    pub fn with_taken(mut self, first: usize, last: usize) -> Self {
        self.taken.push((first, last));
        self
    }
}
