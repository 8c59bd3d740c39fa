//! The scenario as people write it. [`super::Network`] is its checked form.

use super::equipment::Equipment;
use super::traffic::Traffic;
use serde::{Deserialize, Deserializer, Serialize, Serializer, de};
use std::fmt;

/// A network, its equipment and its traffic. [`Self::builder`] makes one; see `docs/formats.md` for the JSON form.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(deny_unknown_fields)]
pub struct Scenario {
    pub(crate) version: u32,
    #[serde(default)]
    #[cfg_attr(target_arch = "wasm32", tsify(type = "string"))]
    pub(crate) name: String,
    /// Where the data came from.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) credit: Option<String>,
    pub(crate) nodes: Vec<Node>,
    pub(crate) fibers: Vec<Fiber>,
    pub(crate) wavelengths: usize,
    #[cfg_attr(target_arch = "wasm32", tsify(type = "number | \"unlimited\""))]
    pub(crate) transceivers: Transceivers,
    pub(crate) traffic: Traffic,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub(crate) risk_groups: Vec<RiskGroup>,
    /// Whether plans must also survive the loss of any one node.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub(crate) node_failures: bool,
    /// Whether `x` and `y` are degrees of longitude and latitude.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub(crate) geographic: bool,
    /// What one unit of the traffic is, for a build.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) channel_gbps: Option<f64>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) equipment: Option<Equipment>,
}

/// A site with a router and a cross-connect.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Node {
    /// Unique in its scenario.
    pub name: String,
    /// Its place from left to right, or its longitude.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub x: Option<f64>,
    /// Its place upwards, or its latitude.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub y: Option<f64>,
    /// In place of the scenario's.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    #[cfg_attr(target_arch = "wasm32", tsify(type = "number | \"unlimited\""))]
    pub transceivers: Option<Transceivers>,
}

/// Two opposite links that one cut takes together.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Fiber {
    /// The name of one end.
    pub a: String,
    /// The name of the other.
    pub b: String,
    /// A fiber with no length counts as 80 km.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub km: Option<f64>,
    /// In place of the scenario's.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub wavelengths: Option<usize>,
    /// The first and the last of each run of slots that a build may not use, counted from 0.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub taken: Vec<(usize, usize)>,
}

/// Fibers that fail together, as well as singly.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct RiskGroup {
    /// Such as the name of a duct.
    pub name: String,
    /// Indices into the scenario's fibers.
    pub fibers: Vec<usize>,
}

/// Transmitters, and as many receivers, for each wavelength at a node. `None` is unlimited.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Transceivers(pub Option<u32>);

const TRANSCEIVER_FORMS: &str = "a whole number or \"unlimited\"";

/// Between two points given as longitude and latitude, on a sphere of the Earth's mean radius.
pub fn great_circle_km(a: [f64; 2], b: [f64; 2]) -> f64 {
    let half_sine = |axis: usize| libm::sin((a[axis] - b[axis]).to_radians() / 2.0);
    let narrowing = libm::cos(a[1].to_radians()) * libm::cos(b[1].to_radians());
    2.0 * 6371.0 * libm::asin((half_sine(1).powi(2) + narrowing * half_sine(0).powi(2)).clamp(0.0, 1.0).sqrt())
}

impl Scenario {
    pub(crate) const VERSIONS: std::ops::RangeInclusive<u32> = 1..=2;
    pub(crate) const USUAL_CHANNEL_GBPS: f64 = 100.0;

    /// With the oldest version that has all of its fields, so that older releases open what they can.
    pub(crate) fn versioned(self) -> Self {
        let has_taken = self.fibers.iter().any(|fiber| !fiber.taken.is_empty());
        Self { version: 1 + u32::from(has_taken || self.channel_gbps.is_some() || self.equipment.is_some()), ..self }
    }

    /// It may be empty.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// In the order that indices refer to.
    pub fn nodes(&self) -> &[Node] {
        &self.nodes
    }

    /// In the order that indices refer to.
    pub fn fibers(&self) -> &[Fiber] {
        &self.fibers
    }

    /// The fibers that fail together.
    pub fn risk_groups(&self) -> &[RiskGroup] {
        &self.risk_groups
    }

    /// W, the wavelengths on each fiber that has no count of its own.
    pub fn wavelengths(&self) -> usize {
        self.wavelengths
    }

    /// The transceivers per wavelength at each node that has no count of its own. `None` is unlimited.
    pub fn transceivers(&self) -> Option<u32> {
        self.transceivers.0
    }

    /// Whether plans must also survive the loss of any one node.
    pub fn node_failures(&self) -> bool {
        self.node_failures
    }

    /// Whether the nodes' places are longitudes and latitudes.
    pub fn is_geographic(&self) -> bool {
        self.geographic
    }

    /// The Gbit/s in one unit of the traffic.
    pub fn channel_gbps(&self) -> f64 {
        self.channel_gbps.unwrap_or(Self::USUAL_CHANNEL_GBPS)
    }

    /// Its own catalogue, or else the built-in one.
    pub fn equipment(&self) -> Equipment {
        self.equipment.clone().unwrap_or_default()
    }

    /// What other formats call `x` and `y`.
    pub(crate) fn axes(&self) -> [&'static str; 2] {
        if self.geographic { ["longitude", "latitude"] } else { ["x", "y"] }
    }

    /// The traffic in channels, source by row. Generated traffic is drawn, among the nodes that have a router.
    pub fn traffic(&self) -> crate::error::Result<Vec<Vec<f64>>> {
        let is_bare = |node: &Node| node.transceivers == Some(Transceivers(Some(0)));
        self.traffic.rows(&self.nodes.iter().map(|node| !is_bare(node)).collect::<Vec<_>>())
    }

    /// Sets W, the wavelengths on each fiber that has no count of its own.
    #[must_use]
    pub fn with_wavelengths(mut self, wavelengths: usize) -> Self {
        self.wavelengths = wavelengths;
        self
    }

    /// Sets the transceivers per wavelength at each node that has no count of its own.
    /// `None` is unlimited.
    #[must_use]
    pub fn with_transceivers(mut self, transceivers: Option<u32>) -> Self {
        self.transceivers = Transceivers(transceivers);
        self
    }

    /// Makes plans survive the loss of any one node, as well as any one fiber.
    #[must_use]
    pub fn with_node_failures(mut self, node_failures: bool) -> Self {
        self.node_failures = node_failures;
        self
    }

    /// Sets the Gbit/s in one unit of the traffic. Only builds depend on it.
    #[must_use]
    pub fn with_channel_gbps(self, gbps: f64) -> Self {
        Self { channel_gbps: Some(gbps), ..self }.versioned()
    }

    /// Sets the catalogue that builds are bought from.
    #[must_use]
    pub fn with_equipment(self, equipment: Equipment) -> Self {
        Self { equipment: Some(equipment), ..self }.versioned()
    }
}

impl std::str::FromStr for Transceivers {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        if text.trim().eq_ignore_ascii_case("unlimited") {
            return Ok(Self(None));
        }
        text.trim().parse().map(|count| Self(Some(count))).map_err(|_| format!("expected {TRANSCEIVER_FORMS}"))
    }
}

impl fmt::Display for Transceivers {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0 {
            Some(count) => count.fmt(f),
            None => f.write_str("unlimited"),
        }
    }
}

impl Serialize for Transceivers {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self.0 {
            Some(count) => serializer.serialize_u32(count),
            None => serializer.serialize_str("unlimited"),
        }
    }
}

impl<'de> Deserialize<'de> for Transceivers {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let value = serde_json::Value::deserialize(deserializer)?;
        let text = value.as_str().map_or_else(|| value.to_string(), str::to_owned);
        text.parse().map_err(|problem| de::Error::custom(format!("{problem}, found {value}")))
    }
}
