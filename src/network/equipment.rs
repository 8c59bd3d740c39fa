//! The catalogue that a build is bought from. `docs/builds.md` has its rules.

use super::{FiberId, Network};
use crate::error::{Result, refuse};
use crate::tolerance::SAME_KM;
use serde::{Deserialize, Serialize};

/// The C and L bands in slots of 6.25 GHz, and some more.
pub const MAX_SLOTS: usize = 2048;
pub const MAX_MODES: usize = 200;
/// Capacities are counted in whole tenths of a Gbit/s, and a pair's must fit in 32 bits.
const TENTHS: f64 = 10.0;
const MAX_GBPS: f64 = 10_000.0;
const MAX_FIGURE: f64 = 1e9;
/// `port_cost` is the price of this many Gbit/s.
const PORT_GBPS: f64 = 100.0;

/// The spectrum of a fiber, and what can be bought. The default is the built-in catalogue.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Equipment {
    /// The slots on each fiber. The C band has 384 of 12.5 GHz.
    pub slots: usize,
    /// The price of 100 Gbit/s of router ports, at each end of a lightpath.
    #[serde(default, skip_serializing_if = "is_zero")]
    pub port_cost: f64,
    /// The reach that a segment loses at each node that it passes through.
    #[serde(default, skip_serializing_if = "is_zero")]
    pub node_km: f64,
    /// The types to choose from.
    pub transponders: Vec<Transponder>,
}

/// A type of transponder. A regenerator is two of them.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Transponder {
    /// Unique in its catalogue.
    pub name: String,
    /// The price of one, in any currency.
    pub cost: f64,
    /// The ways in which it can run.
    pub modes: Vec<Mode>,
}

/// A rate, the spectrum that it takes, and how far it reaches.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Mode {
    /// What it carries in each direction.
    pub gbps: f64,
    /// The adjacent slots that it takes.
    pub slots: usize,
    /// Its reach.
    pub km: f64,
}

fn is_zero(value: &f64) -> bool {
    *value == 0.0
}

/// Says what is wrong with a price or a length.
pub fn figure_fault(value: f64) -> Option<String> {
    (!(0.0..=MAX_FIGURE).contains(&value)).then(|| format!("{value} is not a number from 0 to {MAX_FIGURE:e}"))
}

pub fn slots_fault(slots: usize, most: usize) -> Option<String> {
    (!(1..=most).contains(&slots)).then(|| format!("{slots} is not a number of slots from 1 to {most}"))
}

/// The greatest that two numbers have in common.
pub fn divisor(a: u64, b: u64) -> u64 {
    if b == 0 { a } else { divisor(b, a % b) }
}

fn tenths(gbps: f64) -> u32 {
    (TENTHS * gbps).round() as u32
}

impl Mode {
    /// A mode of so many Gbit/s, slots and km.
    pub fn new(gbps: f64, slots: usize, km: f64) -> Self {
        Self { gbps, slots, km }
    }

    pub(crate) fn reaches(&self, km: f64) -> bool {
        km <= self.km + SAME_KM
    }

    /// The field that is wrong on fibers of so many `slots`, and why.
    pub(crate) fn fault(&self, slots: usize) -> Option<(&'static str, String)> {
        let is_rate = self.gbps > 0.0 && self.gbps <= MAX_GBPS && f64::from(tenths(self.gbps)) / TENTHS == self.gbps;
        let rate = (!is_rate).then(|| format!("{} is not a rate from 0.1 to {MAX_GBPS} in steps of 0.1", self.gbps));
        let reach = figure_fault(self.km).or_else(|| (self.km == 0.0).then(|| "a mode needs some reach".into()));
        [("gbps", rate), ("slots", slots_fault(self.slots, slots)), ("km", reach)]
            .into_iter()
            .find_map(|(field, fault)| Some((field, fault?)))
    }
}

impl Transponder {
    /// A type with its price and its modes.
    pub fn new(name: impl Into<String>, cost: f64, modes: impl IntoIterator<Item = Mode>) -> Self {
        Self { name: name.into(), cost, modes: modes.into_iter().collect() }
    }
}

impl Default for Equipment {
    fn default() -> Self {
        let modes = |modes: &[(u16, usize, u16)]| -> Vec<Mode> {
            modes.iter().map(|&(gbps, slots, km)| Mode::new(gbps.into(), slots, km.into())).collect()
        };
        let pluggable = modes(&[(400, 6, 600), (300, 6, 1800), (200, 6, 3000), (100, 4, 3000)]);
        let long_haul = modes(&[
            (800, 8, 150),
            (700, 8, 400),
            (600, 8, 700),
            (500, 8, 1300),
            (400, 8, 2500),
            (300, 8, 4700),
            (200, 4, 900),
            (100, 4, 3000),
        ]);
        let transponders = [Transponder::new("ZR+", 0.5, pluggable), Transponder::new("Long-haul", 1.0, long_haul)];
        Self { port_cost: 0.05, ..Self::new(384, transponders) }
    }
}

impl Equipment {
    /// A catalogue in which ports are free and nodes cost no reach.
    pub fn new(slots: usize, transponders: impl IntoIterator<Item = Transponder>) -> Self {
        Self { slots, port_cost: 0.0, node_km: 0.0, transponders: transponders.into_iter().collect() }
    }

    pub(crate) fn modes(&self) -> impl Iterator<Item = &Mode> {
        self.transponders.iter().flat_map(|transponder| &transponder.modes)
    }

    /// The greatest number of Gbit/s of which every rate is a whole multiple. A build's capacities count these.
    pub(crate) fn grain(&self) -> f64 {
        self.modes().map(|mode| tenths(mode.gbps).into()).fold(0, divisor) as f64 / TENTHS
    }

    /// One of its rates, in grains.
    pub(crate) fn size_of(&self, gbps: f64) -> u32 {
        (gbps / self.grain()).round() as u32
    }

    /// The price of one router port of this rate.
    pub(crate) fn port_price(&self, gbps: f64) -> f64 {
        self.port_cost * gbps / PORT_GBPS
    }

    pub(crate) fn check(&self) -> Result<()> {
        let settings = [
            ("slots", slots_fault(self.slots, MAX_SLOTS)),
            ("port_cost", figure_fault(self.port_cost)),
            ("node_km", figure_fault(self.node_km)),
        ];
        if let Some((field, fault)) = settings.into_iter().find_map(|(field, fault)| Some((field, fault?))) {
            refuse!("equipment.{field}: {fault}");
        }
        if self.transponders.is_empty() {
            refuse!("equipment.transponders: a catalogue needs at least one");
        }
        if self.modes().count() > MAX_MODES {
            refuse!("equipment.transponders: {} modes are over the limit of {MAX_MODES}", self.modes().count());
        }
        (0..self.transponders.len()).try_for_each(|index| self.check_transponder(index))
    }

    fn check_transponder(&self, index: usize) -> Result<()> {
        let (Transponder { name, cost, modes }, place) =
            (&self.transponders[index], format!("equipment.transponders[{index}]"));
        if name.trim().is_empty() {
            refuse!("{place}.name: a transponder needs a name");
        }
        if let Some(first) = self.transponders[..index].iter().position(|other| other.name == *name) {
            refuse!("{place}.name: {name:?} is already the name of transponders[{first}]");
        }
        if let Some(fault) = figure_fault(*cost) {
            refuse!("{place}.cost: {fault}, for {name:?}");
        }
        if modes.is_empty() {
            refuse!("{place}.modes: {name:?} needs at least one");
        }
        match modes.iter().enumerate().find_map(|(row, mode)| Some((row, mode.fault(self.slots)?))) {
            Some((row, (field, fault))) => refuse!("{place}.modes[{row}].{field}: {fault}, for {name:?}"),
            None => Ok(()),
        }
    }
}

impl Network {
    /// The reach that a segment over these fibers needs.
    pub fn reach_needed(&self, fibers: &[FiberId]) -> f64 {
        let km: f64 = fibers.iter().map(|&fiber| self.fibers[fiber].length()).sum();
        km + self.equipment.node_km * fibers.len().saturating_sub(1) as f64
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_grain_divides_every_rate() {
        let of = |rates: &[f64]| {
            Equipment::new(8, [Transponder::new("T", 1.0, rates.iter().map(|&gbps| Mode::new(gbps, 1, 1.0)))]).grain()
        };
        assert_eq!([of(&[400.0, 600.0]), of(&[2.5, 10.0]), of(&[0.3, 100.0])], [200.0, 2.5, 0.1]);
        assert_eq!(Equipment::default().grain(), 100.0);
    }
}
