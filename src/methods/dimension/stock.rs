//! A design in the making: its lightpaths, with their slots, their spare regenerators and their cost.

use super::brief::Brief;
use super::courses::Course;
use super::spectrum::{Spectrum, Standby};
use crate::network::NodeId;
use crate::plan::build::{Circuit, Segment};
use crate::tuning::TUNING;
use std::collections::BTreeMap;
use std::rc::Rc;

/// A lightpath with its routes and its slots.
pub struct Piece {
    pub course: Rc<Course>,
    pub kind: usize,
    /// The primary, and then any backup.
    pub legs: Vec<Vec<Segment>>,
    /// The nodes at which a shared backup needs a regenerator.
    pub spares: Vec<NodeId>,
    /// Without those.
    pub price: f64,
}

#[derive(Clone)]
pub struct Stock<'a> {
    brief: &'a Brief<'a>,
    pub pieces: Vec<Rc<Piece>>,
    pub spectrum: Spectrum,
    /// By node and type: the regenerators that each failure switches on there, and the most of those.
    spares: BTreeMap<(NodeId, usize), (Vec<u32>, u32)>,
    /// By pair, the lesser node first: the weight of all its lightpaths.
    pub weights: Vec<u16>,
    /// The same: the grains that they hold.
    capacities: Vec<f64>,
    pub cost: f64,
    /// By how much the lightpaths are worth less than the traffic needs. It is negative where they are worth more.
    pub shortfall: f64,
    /// What the search would rather have less of, though it costs nothing.
    pub clutter: f64,
}

impl Piece {
    pub fn ends(&self) -> [NodeId; 2] {
        [self.course.primary.from, self.course.primary.to]
    }
}

impl<'a> Stock<'a> {
    pub fn new(brief: &'a Brief<'a>) -> Self {
        Self {
            pieces: Vec::new(),
            spectrum: Spectrum::new(brief.network),
            spares: BTreeMap::new(),
            weights: vec![TUNING.dimension.weight; brief.network.traffic.len()],
            capacities: vec![0.0; brief.network.traffic.len()],
            cost: 0.0,
            shortfall: brief.worth.need,
            clutter: 0.0,
            brief,
        }
    }

    /// For the primary and for the backup of a course.
    pub fn standby<'c>(&self, course: &'c Rc<Course>) -> [Standby<'c>; 2] {
        [None, self.brief.rules.shares_backups().then_some(course)]
    }

    pub fn add(&mut self, piece: Rc<Piece>) {
        for (leg, standby) in piece.legs.iter().zip(self.standby(&piece.course)) {
            self.spectrum.book(leg, standby);
        }
        self.count(&piece, 1);
        self.pieces.push(piece);
    }

    /// The last piece takes its place.
    pub fn remove(&mut self, place: usize) -> Rc<Piece> {
        let piece = self.pieces.swap_remove(place);
        for (leg, standby) in piece.legs.iter().zip(self.standby(&piece.course)) {
            self.spectrum.release(leg, standby);
        }
        self.count(&piece, -1);
        piece
    }

    fn count(&mut self, piece: &Piece, change: i32) {
        let (kind, failures) = (&self.brief.tariff.kinds[piece.kind], self.brief.network.failures.len());
        self.cost += f64::from(change) * piece.price;
        self.clutter += f64::from(change) * self.clutter_of(piece);
        let [a, b] = piece.ends();
        let capacity = &mut self.capacities[self.brief.pair(a, b)];
        self.shortfall += self.brief.worth.of(a, b, *capacity);
        *capacity += f64::from(change) * f64::from(kind.size);
        self.shortfall -= self.brief.worth.of(a, b, *capacity);
        for &node in &piece.spares {
            let (counts, most) = self.spares.entry((node, kind.transponder)).or_insert_with(|| (vec![0; failures], 0));
            piece.course.primary.risks.iter().for_each(|&risk| counts[risk] = counts[risk].wrapping_add_signed(change));
            let before = std::mem::replace(most, counts.iter().copied().max().unwrap_or(0));
            self.cost += (f64::from(*most) - f64::from(before)) * kind.segment_price;
        }
    }

    pub fn clutter_of(&self, piece: &Piece) -> f64 {
        let slots: usize = piece.legs.iter().flatten().map(|segment| segment.fibers.len() * segment.slots.len()).sum();
        let spares = piece.spares.len() as f64 * self.brief.tariff.kinds[piece.kind].segment_price;
        TUNING.dimension.slot_price * self.brief.price * slots as f64 + TUNING.dimension.stocked * spares
    }

    /// Whether a node has a regenerator of this type to spare after each failure of a course.
    pub fn has_spare(&self, node: NodeId, transponder: usize, course: &Course) -> bool {
        self.spares
            .get(&(node, transponder))
            .is_some_and(|(counts, most)| course.primary.risks.iter().all(|&risk| counts[risk] < *most))
    }

    pub fn circuits(&self) -> Vec<Circuit> {
        let circuit = |piece: &Rc<Piece>| {
            let ([from, to], kind) = (piece.ends(), &self.brief.tariff.kinds[piece.kind]);
            let (primary, backup) = (piece.legs[0].clone(), piece.legs.get(1).cloned());
            let weight = self.brief.is_igp.then(|| self.weights[self.brief.pair(from, to)]);
            Circuit { from, to, transponder: kind.transponder, gbps: kind.gbps, primary, backup, weight }
        };
        let mut circuits: Vec<Circuit> = self.pieces.iter().map(circuit).collect();
        circuits.sort_by_cached_key(|circuit| (circuit.from, circuit.to, circuit.primary[0].slots.start));
        circuits
    }
}
