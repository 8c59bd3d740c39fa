//! One move: which leg is placed, and what it must keep off.

use super::Packer;
use super::Slot;
use super::corridor::Width;
use super::grid::Holder;
use crate::network::routes::{Route, disjoint_routes};
use crate::tuning::TUNING;

impl Packer<'_> {
    pub(super) fn step(&mut self) {
        let place = self.random.below(self.waiting.len());
        let mut leg = self.waiting[place];
        if self.is_shared(leg) && self.partner(leg).is_none() {
            // What a backup may share depends on its primary.
            leg ^= 1;
        }
        if let Some(partner) =
            self.partner(leg).filter(|_| !self.is_shared(leg) && self.random.chance(TUNING.packing.afresh))
        {
            self.evict(partner);
        }
        let is_stubborn =
            self.legs[leg].earned > TUNING.packing.stubborn && self.random.chance(TUNING.packing.detour_share);
        let has_partner = self.partner(leg).is_some();
        let width = if has_partner || is_stubborn { Width::Detours } else { Width::Direct };
        if !self.try_to_place(leg, width, None) && !self.try_to_place(leg, Width::Whole, None) {
            self.get_unstuck(leg);
        }
        self.moves += 1;
        if self.moves.is_multiple_of(TUNING.packing.period * self.legs.len() + TUNING.packing.pause[self.kind()]) {
            self.forget();
        }
    }

    /// The shortest route may leave no way round it, where a longer one would.
    fn get_unstuck(&mut self, leg: usize) {
        let (pair, primary) = (self.legs[leg].pair, leg - leg % self.legs_each());
        if let Some(partner) = self.partner(leg) {
            self.evict(partner);
            let (from, to) = self.network.pair_ends(pair);
            let routes = disjoint_routes(self.network, from, to);
            self.work += 500 * self.network.link_count() as u64;
            self.try_to_place(
                primary,
                Width::Whole,
                routes.iter().rev().find(|route| route.detour(self.network).is_some()),
            );
        }
    }

    /// Closes the links that `leg` must keep off: those that fail with its partner, or with the route `avoided`.
    fn set_tolls(&mut self, leg: usize, avoided: Option<&Route>) {
        self.tolls.clone_from(&self.units.tolls.whole);
        let mut close = |failure: usize| {
            let links = self.network.failures[failure].fibers.iter().flat_map(|fiber| fiber.links());
            links.for_each(|link| self.tolls[link.index()] = i16::MAX);
        };
        avoided.iter().flat_map(|route| &route.risks).for_each(|&risk| close(risk));
        let Slot { wavelength: Some(wavelength), units, risks, .. } = &self.legs[leg ^ 1] else { return };
        risks.iter().for_each(|&risk| close(risk.into()));
        // The backup stays, so its primary must not fail with those of the backups beside it.
        let beside = units.iter().flat_map(|&unit| self.grid.sharers(unit, *wavelength));
        for other in beside.map(|&other| usize::from(other)).filter(|&other| other != leg ^ 1) {
            self.legs[other ^ 1].risks.iter().for_each(|&risk| close(risk.into()));
        }
    }

    /// For this move alone, prices what `leg` cannot share, and closes the transceivers of its partner.
    fn mark_obstacles(&mut self, leg: usize) {
        let (is_shared, Some(partner)) = (self.is_shared(leg), self.partner(leg)) else { return };
        if is_shared {
            let own = &self.legs[partner].risks;
            for (place, &risk) in own.iter().enumerate() {
                for &rival in &self.broken_by[usize::from(risk)] {
                    let Slot { wavelength: Some(wavelength), units, weight, .. } = &self.legs[rival ^ 1] else {
                        continue;
                    };
                    if !own[..place].iter().any(|earlier| self.legs[rival].risks.contains(earlier)) {
                        let holder = Holder { leg: (rival ^ 1) as u16, weight: *weight };
                        units.iter().for_each(|&unit| self.grid.mark(true, unit, *wavelength, holder));
                        self.work += 10 + 5 * units.len() as u64;
                    }
                }
            }
        }
        let Slot { wavelength: Some(wavelength), units, .. } = &self.legs[partner] else { return };
        for unit in [units[0], units[units.len() - 1]] {
            self.grid.mark(is_shared, unit, *wavelength, Holder::closed(unit));
        }
    }

    fn try_to_place(&mut self, leg: usize, width: Width, avoided: Option<&Route>) -> bool {
        if self.rules.has_backups() {
            self.set_tolls(leg, avoided);
            self.mark_obstacles(leg);
        }
        let tolls = if self.rules.has_backups() { &self.tolls } else { &self.units.tolls.whole };
        let cells = self.grid.cells(self.is_shared(leg));
        let Slot { pair, pinned, units: route, .. } = &mut self.legs[leg];
        let corridor = match pinned.as_deref() {
            Some(pinned) => pinned,
            None => self.corridors.of(*pair, width, &self.units, &mut self.work),
        };
        let found = self.relaxer.cheapest(corridor, cells, tolls, self.wavelengths, &mut self.random, route);
        self.work += std::mem::take(&mut self.relaxer.work);
        self.grid.unmark();
        found.inspect(|&wavelength| self.place(leg, wavelength)).is_some()
    }
}
