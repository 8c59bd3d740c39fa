//! Puts paths over arcs onto single lightpaths, and splits as few as it can.

use super::Paths;
use super::peeling::Links;
use crate::plan::Design;
use crate::sorting::Sorting;
use crate::tolerance::SLIVER;
use std::collections::BTreeMap;

pub struct Packing {
    /// By arc: the numbers of its lightpaths.
    members: BTreeMap<usize, Vec<usize>>,
    /// By lightpath.
    free: BTreeMap<usize, f64>,
    /// Over arcs.
    waiting: Paths,
    packed: Paths,
}

impl Packing {
    /// Each lightpath holds `room` times its size, which is enough for all that is `waiting`.
    pub fn new(design: &Design, lightpaths: &Links, room: f64, waiting: Paths) -> Self {
        let mut members: BTreeMap<usize, Vec<usize>> = BTreeMap::new();
        let numbers = || lightpaths.all.iter().map(|&(number, _)| number);
        lightpaths.arcs().zip(numbers()).for_each(|(arc, number)| members.entry(arc).or_default().push(number));
        Self {
            free: numbers().map(|number| (number, room * f64::from(design[number].size))).collect(),
            members,
            waiting,
            packed: Paths::new(),
        }
    }

    fn book(&mut self, path: (usize, Vec<usize>), amount: f64) {
        for number in &path.1 {
            self.free.entry(*number).and_modify(|free| *free -= amount);
        }
        *self.packed.entry(path).or_default() += amount;
    }

    /// Leaves up to `amount` on a tunnel that exists, if its `arcs` are still to carry that.
    pub fn keep(&mut self, tunnel: &(usize, Vec<usize>), arcs: Vec<usize>, amount: f64) {
        if let Some(left) = self.waiting.get_mut(&(tunnel.0, arcs)) {
            let kept = amount.min(*left);
            *left -= kept;
            self.book(tunnel.clone(), kept);
        }
    }

    /// The fullest lightpath that takes `amount` whole, or else the emptiest.
    fn best_fit(&self, arc: usize, amount: f64) -> usize {
        let members = &self.members[&arc];
        let by_room = |a: &&usize, b: &&usize| self.free[*a].total_cmp(&self.free[*b]);
        let fitting = members.iter().filter(|&number| self.free[number] + SLIVER >= amount).min_by(by_room);
        *fitting.or(members.iter().rev().max_by(by_room)).unwrap_or(&members[0])
    }

    /// The largest first.
    pub fn finish(mut self) -> Paths {
        let mut waiting: Vec<_> = std::mem::take(&mut self.waiting).into_iter().collect();
        waiting.sort_falling(|next| next.1);
        for ((pair, arcs), mut left) in waiting {
            while left > 0.0 {
                let choose = |amount: f64| arcs.iter().map(|&arc| self.best_fit(arc, amount)).collect::<Vec<_>>();
                let fits = choose(left).iter().map(|number| self.free[number]).fold(left, f64::min);
                // Slivers of overload are better than slivers of tunnels.
                let amount = if fits <= SLIVER || left - fits <= SLIVER { left } else { fits };
                self.book((pair, choose(amount)), amount);
                left -= amount;
            }
        }
        self.packed
    }
}
