//! Strokes that go and come together, in the form in which each row prices them.

use super::stroke::Stroke;
use crate::network::NodeId;
use smallvec::SmallVec;

/// A change removes and adds at most so many strokes.
const MOST_CHANGED: usize = 4;

pub struct Change {
    /// The ends of each, and 1 if it comes or -1 if it goes.
    strokes: SmallVec<[(NodeId, NodeId, f64); MOST_CHANGED]>,
    /// Each state that loses some of them, with a bit for each.
    losses: SmallVec<[(usize, usize); 24]>,
}

impl Change {
    pub fn new(removed: &[Stroke], added: &[Stroke]) -> Self {
        let mut change = Self { strokes: SmallVec::new(), losses: SmallVec::new() };
        for (stroke, sign) in removed.iter().map(|old| (old, -1.0)).chain(added.iter().map(|new| (new, 1.0))) {
            let bit = 1 << change.strokes.len();
            change.strokes.push((stroke.from, stroke.to, sign));
            for &state in &stroke.lost_in {
                match change.losses.iter_mut().find(|(known, _)| *known == state) {
                    Some((_, bits)) => *bits |= bit,
                    None => change.losses.push((state, bit)),
                }
            }
        }
        change
    }

    pub fn ends(&self) -> impl Iterator<Item = (NodeId, NodeId)> {
        self.strokes.iter().map(|&(from, to, _)| (from, to))
    }

    /// `own` gives one stroke's factor, from its ends and its sign.
    #[inline]
    pub fn factors(&self, own: impl Fn(NodeId, NodeId, f64) -> f64) -> Factors {
        let mut by_set = [1.0; 1 << MOST_CHANGED];
        for (place, &(from, to, sign)) in self.strokes.iter().enumerate() {
            let own = own(from, to, sign);
            (0..1 << place).for_each(|others| by_set[1 << place | others] = by_set[others] * own);
        }
        Factors { of_all: by_set[(1 << self.strokes.len()) - 1], by_set }
    }
}

/// For each set of a change's strokes: the factor by which they lower a row's cost.
pub struct Factors {
    by_set: [f64; 1 << MOST_CHANGED],
    of_all: f64,
}

impl Factors {
    pub fn base(&self) -> f64 {
        1.0 / self.of_all
    }

    /// A state gains nothing from the strokes that it loses, so its cell takes their factor back.
    pub fn cells<'c>(&'c self, change: &'c Change) -> impl Iterator<Item = (usize, f64)> + 'c {
        change.losses.iter().map(|&(state, bits)| (state, self.by_set[bits]))
    }
}
