//! The cheapest route through a corridor, on all wavelengths at once. The vectors hold whole numbers, so every
//! instruction set gives the same result.

use super::corridor::{Corridor, Step};
use super::grid::{Cell, LANES};
use super::units::Unit;
use crate::network::Wavelength;
use crate::random::Random;
use smallvec::SmallVec;
use wide::i16x16;

const UNREACHED: i16 = i16::MAX;
/// A route that costs this much crosses something that is closed, even with a rebate.
const TOO_DEAR: i16 = 30_000;

/// The best way to one stop, on each wavelength of a block.
#[derive(Clone, Copy)]
struct Label {
    costs: i16x16,
    /// The holder of its last unit, and its last step.
    holders: i16x16,
    steps: i16x16,
}

const BLANK: Label = Label { costs: i16x16::splat(UNREACHED), holders: i16x16::splat(-1), steps: i16x16::ZERO };

pub struct Relaxer {
    /// By stop: for the block at hand, and for the best block so far.
    labels: Vec<Label>,
    best: Vec<Label>,
    /// Each wavelength starts with a random cost, read from a random offset.
    noise: Vec<i16>,
    pub work: u64,
}

impl Relaxer {
    pub fn new(blur: usize, random: &mut Random) -> Self {
        let noise = (0..4096).map(|_| random.below(blur) as i16).collect();
        Self { labels: Vec::new(), best: Vec::new(), noise, work: 0 }
    }

    /// Writes the route's units to `route`, from the target backwards.
    pub fn cheapest<'c>(
        &mut self,
        corridor: &Corridor,
        blocks: impl Iterator<Item = &'c [Cell]>,
        tolls: &[i16],
        wavelengths: usize,
        random: &mut Random,
        route: &mut SmallVec<[Unit; 12]>,
    ) -> Option<Wavelength> {
        let (offset, end) = (random.below(self.noise.len() - wavelengths), corridor.stops.len() - 1);
        let (mut least, mut found) = (TOO_DEAR, None);
        for (first, cells) in (0..wavelengths).step_by(LANES).zip(blocks) {
            self.labels.resize(corridor.stops.len(), BLANK);
            let open = LANES.min(wavelengths - first);
            self.labels[0] = BLANK;
            self.labels[0].costs.as_mut_array()[..open].copy_from_slice(&self.noise[offset + first..][..open]);
            self.settle(corridor, cells, tolls);
            let costs = self.labels[end].costs;
            let cost = costs.reduce_min();
            if cost < least {
                (least, found) =
                    (cost, costs.as_array().iter().position(|&other| other == cost).map(|lane| first + lane));
                std::mem::swap(&mut self.labels, &mut self.best);
            }
        }
        let (wavelength, mut stop) = (found?, end);
        route.clear();
        while stop > 0 {
            let step = corridor.steps[self.best[stop].steps.as_array()[wavelength % LANES] as usize];
            route.push(step.unit);
            stop = step.from.into();
        }
        Some(wavelength.into())
    }

    /// One pass is enough unless routes may turn back. Then passes go to and fro until one changes nothing.
    fn settle(&mut self, corridor: &Corridor, cells: &[Cell], tolls: &[i16]) {
        let (labels, stops) = (&mut self.labels[..], 1..corridor.stops.len());
        self.work += 20 + 4 * corridor.steps.len() as u64;
        if !corridor.has_turns {
            return stops.for_each(|stop| labels[stop] = improved(BLANK, stop, corridor, labels, cells, tolls));
        }
        labels[1..].fill(BLANK);
        for pass in 0..corridor.stops.len() {
            let mut has_changed = false;
            for place in stops.clone() {
                let stop = if pass % 2 == 0 { place } else { stops.end - place };
                let label = improved(labels[stop], stop, corridor, labels, cells, tolls);
                has_changed |= label.costs != labels[stop].costs;
                labels[stop] = label;
            }
            self.work += 4 * corridor.steps.len() as u64;
            if !has_changed {
                break;
            }
        }
    }
}

#[inline(always)]
fn improved(
    mut label: Label,
    stop: usize,
    corridor: &Corridor,
    labels: &[Label],
    cells: &[Cell],
    tolls: &[i16],
) -> Label {
    for number in corridor.stops[stop].clone() {
        let Step { unit, from } = corridor.steps[usize::from(number)];
        let (before, cell, toll) = (&labels[usize::from(from)], &cells[unit.index()], tolls[unit.index()]);
        let weights = cell.weights & !cell.holders.simd_eq(before.holders);
        let costs = before.costs.saturating_add(weights.saturating_add(i16x16::splat(toll)));
        let is_better = costs.simd_lt(label.costs);
        label = Label {
            costs: costs.min(label.costs),
            holders: is_better.select(cell.holders, label.holders),
            steps: is_better.select(i16x16::splat(number as i16), label.steps),
        };
    }
    label
}
