//! The choices that a catalogue gives for a whole lightpath: a type of transponder at one rate.

use crate::network::equipment::{Equipment, Mode};

pub struct Kind {
    /// Its type's place in the catalogue.
    pub transponder: usize,
    pub gbps: f64,
    /// The rate in the catalogue's grains.
    pub size: u32,
    /// The price of a segment's two transponders, which is also that of a regenerator.
    pub segment_price: f64,
    /// The price of the ports at both ends.
    pub port_price: f64,
    /// The narrowest first.
    modes: Vec<Mode>,
}

impl Kind {
    pub fn all(equipment: &Equipment) -> Vec<Self> {
        let mut kinds = Vec::new();
        for (transponder, offered) in equipment.transponders.iter().enumerate() {
            let mut modes = offered.modes.clone();
            modes.sort_by(|a, b| b.gbps.total_cmp(&a.gbps).then(a.slots.cmp(&b.slots)));
            kinds.extend(modes.chunk_by(|a, b| a.gbps == b.gbps).map(|modes| Self {
                gbps: modes[0].gbps,
                size: equipment.size_of(modes[0].gbps),
                segment_price: 2.0 * offered.cost,
                port_price: 2.0 * equipment.port_price(modes[0].gbps),
                modes: modes.to_vec(),
                transponder,
            }));
        }
        kinds
    }

    /// The slots of the narrowest mode that reaches so far.
    pub fn width(&self, km: f64) -> Option<usize> {
        self.modes.iter().find(|mode| mode.reaches(km)).map(|mode| mode.slots)
    }

    /// Of a lightpath that has so many segments of its own.
    pub fn price(&self, segments: f64) -> f64 {
        self.port_price + segments * self.segment_price
    }
}
