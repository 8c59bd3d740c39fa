//! Puts legs on the grid and takes them off.

use super::Packer;
use super::grid::Holder;
use super::units::{Unit, Units};
use crate::network::Wavelength;
use crate::network::routes::risks;
use crate::tuning::TUNING;

impl Packer<'_> {
    /// On the units that it has been given.
    pub(super) fn place(&mut self, leg: usize, wavelength: Wavelength) {
        if self.rules.has_backups() {
            let (from, to) = self.network.pair_ends(self.legs[leg].pair);
            let risks = risks(self.network, from, to, self.links(leg));
            self.legs[leg].risks = risks.into_iter().map(|risk| risk as u16).collect();
        }
        self.waiting.iter().rposition(|&other| other == leg).map(|place| self.waiting.swap_remove(place));
        for step in 0..self.legs[leg].units.len() {
            while let Some(other) = self.clash(leg, self.legs[leg].units[step], wavelength) {
                self.evict(other);
            }
        }
        self.legs[leg].earned =
            (self.legs[leg].earned + TUNING.packing.rise[self.kind()]).min(TUNING.packing.most_weight);
        self.book(leg, wavelength);
    }

    /// A leg that cannot stay on a channel or transceiver with `leg`.
    fn clash(&self, leg: usize, unit: Unit, wavelength: Wavelength) -> Option<usize> {
        let fails_together =
            |other: &usize| self.legs[other ^ 1].risks.iter().any(|risk| self.legs[leg ^ 1].risks.contains(risk));
        let mut sharers = self.grid.sharers(unit, wavelength).iter().map(|&other| usize::from(other));
        self.grid
            .owner(unit, wavelength)
            .or_else(|| sharers.find(|other| !self.is_shared(leg) || fails_together(other)))
    }

    pub(super) fn book(&mut self, leg: usize, wavelength: Wavelength) {
        let (is_shared, slot) = (self.is_shared(leg), &mut self.legs[leg]);
        let toll: f32 = slot.units.iter().map(|&unit| f32::from(self.units.tolls.whole[unit.index()])).sum();
        let base = (TUNING.packing.least_weight + TUNING.packing.toll_weight * toll)
            * if is_shared { TUNING.packing.shared_weight } else { 1.0 };
        (slot.weight, slot.wavelength) =
            ((base as i16).min(TUNING.packing.most_weight) + slot.earned, Some(wavelength));
        let holder = Holder { leg: leg as u16, weight: slot.weight };
        slot.units.iter().for_each(|&unit| self.grid.take(&self.units, unit, wavelength, holder, is_shared));
        if self.rules.shares_backups() && !is_shared {
            slot.risks.iter().for_each(|&risk| self.broken_by[usize::from(risk)].push(leg));
        }
        self.work += 100 + 30 * slot.units.len() as u64;
    }

    pub(super) fn release(&mut self, leg: usize) -> Option<Wavelength> {
        let (is_shared, slot) = (self.is_shared(leg), &mut self.legs[leg]);
        let (wavelength, holder) = (slot.wavelength.take()?, Holder { leg: leg as u16, weight: slot.weight });
        slot.units.iter().for_each(|&unit| self.grid.give_back(&self.units, unit, wavelength, holder, is_shared));
        if self.rules.shares_backups() && !is_shared {
            slot.risks.iter().for_each(|&risk| self.broken_by[usize::from(risk)].retain(|&other| other != leg));
        }
        Some(wavelength)
    }

    pub(super) fn evict(&mut self, leg: usize) {
        self.release(leg);
        self.waiting.push(leg);
    }

    /// Adjusts the tolls, and lets what each leg has earned fade.
    pub(super) fn forget(&mut self) {
        let Units { tolls, widths, .. } = &mut self.units;
        tolls.adjust(
            &self.grid.taken(),
            |unit| widths[unit].min(self.wavelengths),
            self.legs.len() - self.waiting.len(),
        );
        let kept = TUNING.packing.earned_kept[self.kind()];
        self.legs.iter_mut().for_each(|slot| slot.earned = (f32::from(slot.earned) * kept) as i16);
        self.rebook();
        // The tolls move less and less.
        self.periods += 1;
        if self.periods.is_power_of_two() || self.periods.is_multiple_of(TUNING.packing.renewal) {
            self.corridors.renew(&self.units.tolls);
        }
    }

    pub(super) fn rebook(&mut self) {
        self.grid.reset(&self.units, self.wavelengths);
        self.broken_by.iter_mut().for_each(Vec::clear);
        self.work += 5 * (self.units.widths.len() * self.wavelengths) as u64;
        for leg in 0..self.legs.len() {
            if let Some(wavelength) = self.legs[leg].wavelength {
                self.book(leg, wavelength);
            }
        }
    }
}
