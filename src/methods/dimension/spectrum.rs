//! Which slots of each fiber are spoken for.

use super::courses::Course;
use crate::network::{FiberId, LinkId, Network};
use crate::plan::build::Segment;
use std::ops::Range;
use std::rc::Rc;
use typed_index_collections::TiVec;

/// For a shared backup: the course whose primary's failures switch it on. Other legs are always lit.
pub type Standby<'c> = Option<&'c Rc<Course>>;

#[derive(Clone)]
struct Claim {
    slots: Range<usize>,
    standby: Option<Rc<Course>>,
}

#[derive(Clone)]
pub struct Spectrum {
    claims: TiVec<FiberId, Vec<Claim>>,
    slots: usize,
}

impl Spectrum {
    pub fn new(network: &Network) -> Self {
        let taken = |&(first, last): &(usize, usize)| Claim { slots: first..last + 1, standby: None };
        Self {
            claims: network.fibers.iter().map(|span| span.taken.iter().map(taken).collect()).collect(),
            slots: network.equipment.slots,
        }
    }

    pub fn book(&mut self, leg: &[Segment], standby: Standby<'_>) {
        for Segment { fibers, slots } in leg {
            fibers
                .iter()
                .for_each(|&fiber| self.claims[fiber].push(Claim { slots: slots.clone(), standby: standby.cloned() }));
        }
    }

    pub fn release(&mut self, leg: &[Segment], standby: Standby<'_>) {
        for Segment { fibers, slots } in leg {
            let is_own = |claim: &Claim| {
                claim.slots == *slots && claim.standby.as_ref().map(Rc::as_ptr) == standby.map(Rc::as_ptr)
            };
            for &fiber in fibers {
                let place = self.claims[fiber].iter().rposition(is_own).expect("a leg is released only once");
                self.claims[fiber].swap_remove(place);
            }
        }
    }

    /// Marks the slots of a link that a leg cannot have. Returns the work.
    pub fn block(&self, link: LinkId, standby: Standby<'_>, blocked: &mut [bool]) -> u64 {
        for claim in &self.claims[link.fiber()] {
            if standby.zip(claim.standby.as_ref()).is_none_or(|(own, other)| own.primary.shares_risk(&other.primary)) {
                blocked[claim.slots.clone()].fill(true);
            }
        }
        100 + self.claims[link.fiber()].len() as u64 * if standby.is_some() { 15 } else { 5 }
    }

    /// The share of a fiber's slots that are spoken for.
    pub fn fullness(&self, fiber: FiberId) -> f64 {
        let mut blocked = self.nothing_blocked();
        self.block(fiber.links()[0], None, &mut blocked);
        blocked.iter().filter(|&&is_blocked| is_blocked).count() as f64 / self.slots as f64
    }

    pub fn nothing_blocked(&self) -> Vec<bool> {
        vec![false; self.slots]
    }
}

/// The lowest run of `width` free slots. Shared backups take the highest, so that they meet each other.
pub fn free_run(blocked: &[bool], width: usize, standby: Standby<'_>) -> Option<Range<usize>> {
    let mut run = 0;
    let completes = |&is_blocked: &bool| {
        run = if is_blocked { 0 } else { run + 1 };
        run == width
    };
    let first = match standby {
        Some(_) => blocked.iter().rposition(completes)?,
        None => blocked.iter().position(completes)? + 1 - width,
    };
    Some(first..first + width)
}
