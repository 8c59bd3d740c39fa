//! One change to a drawing: a route or two are taken up, edited at the ends, and laid down as one lightpath or two.

use super::change::Change;
use super::drawing::Drawing;
use super::stroke::{Links, Stroke};
use crate::network::{LinkId, NodeId};
use crate::tuning::TUNING;
use smallvec::SmallVec;

type Few = SmallVec<[Stroke; 2]>;

#[derive(Clone, Copy, PartialEq)]
enum Move {
    /// A lightpath between neighbours, or one beside another.
    Add,
    Copy,
    Remove,
    Edit,
    /// Two lightpaths, of which the second starts where the first ends.
    Join,
}

/// Each as often as it is tried.
const MOVES: [Move; 10] = {
    use Move::{Add, Copy, Edit, Join, Remove};
    [Add, Copy, Remove, Edit, Edit, Edit, Edit, Join, Join, Join]
};

impl Drawing<'_> {
    pub fn step(&mut self) {
        let (kind, span) = (MOVES[self.random.below(MOVES.len())], self.random.below(self.pen.spans.len()));
        let Some(from) = self.pen.spans.get(span).map(|span| span.from) else { return };
        let (mut removed, mut walk) = (Few::new(), Links::new());
        match kind {
            Move::Add => walk.extend_from_slice(&self.pen.spans[span].links),
            Move::Copy => walk = self.pick(from).map_or(walk, |place| self.strokes[from][place].links.clone()),
            Move::Remove | Move::Edit | Move::Join => removed.extend(self.take_up(from)),
        }
        if let (Move::Join, Some(first)) = (kind, removed.first()) {
            removed.extend(self.take_up(first.to));
        }
        if kind != Move::Remove {
            removed.iter().for_each(|stroke| walk.extend_from_slice(&stroke.links));
        }
        let added = self.redraw(walk, kind).and_then(|added| self.judge(&removed, added));
        added.unwrap_or(removed).into_iter().for_each(|stroke| self.strokes[stroke.from].push(stroke));
        self.work += 400;
    }

    fn pick(&mut self, from: NodeId) -> Option<usize> {
        let count = self.strokes[from].len();
        (count > 0).then(|| self.random.below(count))
    }

    fn take_up(&mut self, from: NodeId) -> Option<Stroke> {
        self.pick(from).map(|place| self.strokes[from].swap_remove(place))
    }

    fn leaves_router(&self, link: LinkId) -> bool {
        self.network.transceivers[self.network.link_ends(link).0] != Some(0)
    }

    /// Drops the last span, or adds one, or both.
    fn edit_end(&mut self, walk: &mut Links) {
        let choice = self.random.below(5);
        if choice < 3 {
            let last_span = walk.iter().rposition(|&link| self.leaves_router(link));
            walk.truncate(last_span.filter(|&kept| kept > 0).unwrap_or(walk.len()));
        }
        if choice > 1 {
            let onward = self.pen.spans_from(self.network.link_ends(walk[walk.len() - 1]).1);
            walk.extend_from_slice(&onward[self.random.below(onward.len())].links);
        }
    }

    /// `None` if a lightpath would pass a node twice.
    fn redraw(&mut self, mut walk: Links, kind: Move) -> Option<Few> {
        for _ in 0..2 {
            // Each end is edited while it is the last.
            walk = walk.iter().rev().map(|link| link.opposite()).collect();
            if !walk.is_empty() && self.random.chance(TUNING.sketch.edits[usize::from(kind == Move::Edit)]) {
                self.edit_end(&mut walk);
            }
        }
        let splits = self.random.chance(TUNING.sketch.splits[usize::from(kind == Move::Join)]);
        let split = Some(self.random.below(walk.len())).filter(|&at| splits && at > 0 && self.leaves_router(walk[at]));
        let (first, second) = walk.split_at(split.unwrap_or(0));
        let parts = [first, second].into_iter().filter(|links| !links.is_empty());
        parts.map(|links| self.pen.is_simple(links).then(|| self.pen.stroke(links))).collect()
    }

    /// Makes the change if it pays, and then returns what was added, with its backups.
    fn judge(&mut self, removed: &[Stroke], mut added: Few) -> Option<Few> {
        let keeps_routes = removed.iter().map(|old| &old.links).eq(added.iter().map(|new| &new.links));
        if keeps_routes && !self.rules.has_backups() {
            return None;
        }
        let freed: f64 = removed.iter().map(|old| -self.supplies.count(old, false)).sum();
        let taken: f64 = added.iter().map(|new| self.supplies.count(new, true)).sum();
        let (change, price) = (Change::new(removed, &added), freed.max(taken));
        let mut allowance = freed * (1.0 + self.heat * self.random.unit()) - taken;
        if !keeps_routes {
            allowance -= self.inertia * price + self.needs.quote(&change, TUNING.sketch.negligible * price);
        }
        for new in added.iter_mut().filter(|_| self.rules.has_backups()) {
            let is_protected = allowance > 0.0 && self.supplies.protect(new, allowance);
            allowance = if is_protected { allowance - self.supplies.count_backup(new, true) } else { 0.0 };
        }
        if allowance <= 0.0 {
            added.iter().for_each(|new| _ = self.supplies.count(new, false));
            removed.iter().for_each(|old| _ = self.supplies.count(old, true));
            return None;
        }
        match keeps_routes {
            true => added.iter_mut().zip(removed).for_each(|(new, old)| new.number = old.number),
            false => self.needs.apply(&change),
        }
        Some(added)
    }
}
