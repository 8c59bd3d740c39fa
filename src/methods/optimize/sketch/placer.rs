//! Keeps the packer in step with a drawing, and tells whether the drawing asks too much of it.

use super::drawing::Strokes;
use super::stroke::Stroke;
use crate::network::Network;
use crate::packing::{MOST_LEGS, Packer};
use crate::plan::{Lightpath, Rules};
use crate::tuning::TUNING;
use std::collections::BTreeSet;

pub struct Placer<'a> {
    packer: Packer<'a>,
    /// Where a route decides which failures take the lightpath, the packer may not change it.
    pins_routes: bool,
    /// In the packer's order.
    asked: Vec<Stroke>,
    /// How many found no place in the first slice of work.
    first_unplaced: Option<usize>,
}

impl<'a> Placer<'a> {
    pub fn new(network: &'a Network, rules: Rules, seed: u64) -> Self {
        let packer = Packer::new(network, rules, network.spectrum(), seed);
        Self { packer, pins_routes: rules.restores(), asked: Vec::new(), first_unplaced: None }
    }

    /// Takes in what has changed, packs for a while, and returns its work.
    pub fn pack(&mut self, strokes: &Strokes) -> u64 {
        let mut new: BTreeSet<usize> = strokes.iter().flatten().map(|stroke| stroke.number).collect();
        for lightpath in (0..self.asked.len()).rev() {
            if !new.remove(&self.asked[lightpath].number) {
                self.packer.withdraw(lightpath);
                self.asked.swap_remove(lightpath);
            }
        }
        let room = MOST_LEGS / self.packer.legs_each() - self.asked.len();
        for stroke in strokes.iter().flatten().filter(|stroke| new.contains(&stroke.number)).take(room) {
            match self.pins_routes {
                true => self.packer.request_along(&stroke.links),
                false => self.packer.request(stroke.from, stroke.to),
            }
            self.asked.push(stroke.clone());
        }
        let legs = (self.packer.legs_each() * self.asked.len()) as u64;
        self.packer.pack(TUNING.sketch.packing_per_leg * legs);
        std::mem::take(&mut self.packer.work) + 1000 * (1 + legs)
    }

    pub fn unplaced(&self) -> Vec<&Stroke> {
        let waiting = self.asked.iter().enumerate().filter(|&(lightpath, _)| !self.packer.is_placed(lightpath));
        waiting.map(|(_, stroke)| stroke).collect()
    }

    pub fn design(&self) -> Vec<Lightpath> {
        self.packer.design()
    }

    /// By how much the share of each resource that is filled should change. `None` while the packer is best left
    /// alone, since its queue shrinks fast enough to be gone by the end.
    pub fn advice(&mut self, progress: f64) -> Option<f64> {
        let (unplaced, left) = (self.unplaced().len(), 1.0 - progress);
        let tolerated = TUNING.sketch.tolerated * self.asked.len() as f64;
        let on_course = *self.first_unplaced.get_or_insert(unplaced) as f64 * left * left.sqrt() + tolerated;
        match unplaced as f64 {
            0.0 => Some(TUNING.sketch.fill_step),
            unplaced if unplaced <= tolerated => Some(0.0),
            unplaced => (unplaced > on_course).then_some(-TUNING.sketch.fill_step),
        }
    }
}
