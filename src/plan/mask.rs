//! Sets of wavelengths, as bits.

use crate::network::Wavelength;
use std::ops::{BitAnd, BitAndAssign, BitOr, BitOrAssign, Not};

/// Enough words for [`crate::network::MAX_WAVELENGTHS`]. Hot code uses one word where that is enough.
pub const WIDE: usize = crate::network::MAX_WAVELENGTHS / 64;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Mask<const WORDS: usize>([u64; WORDS]);

impl<const WORDS: usize> Mask<WORDS> {
    pub const EMPTY: Self = Self([0; WORDS]);

    /// Wavelengths 0 to `count - 1`.
    pub fn below(count: usize) -> Self {
        Self(std::array::from_fn(|word| match count.saturating_sub(64 * word) {
            64.. => u64::MAX,
            bits => (1 << bits) - 1,
        }))
    }

    pub fn is_empty(self) -> bool {
        self == Self::EMPTY
    }

    pub fn has(self, wavelength: Wavelength) -> bool {
        self.0[wavelength.index() / 64 % WORDS] >> (wavelength.index() % 64) & 1 == 1
    }

    pub fn set(&mut self, wavelength: Wavelength, on: bool) {
        let (word, bit) = (&mut self.0[wavelength.index() / 64 % WORDS], wavelength.index() % 64);
        *word = *word & !(1 << bit) | u64::from(on) << bit;
    }

    pub fn first(self) -> Option<Wavelength> {
        (0..WORDS)
            .find(|&word| self.0[word] != 0)
            .map(|word| (64 * word + self.0[word].trailing_zeros() as usize).into())
    }

    pub fn last(self) -> Option<Wavelength> {
        (0..WORDS).rfind(|&word| self.0[word] != 0).map(|word| (64 * word + self.0[word].ilog2() as usize).into())
    }

    /// The first at or after a random place, going round.
    pub fn any(self, random: &mut crate::random::Random) -> Option<Wavelength> {
        (self & !Self::below(random.below(self.last()?.index() + 1))).first()
    }

    pub fn iter(mut self) -> impl Iterator<Item = Wavelength> {
        std::iter::from_fn(move || self.first().inspect(|&wavelength| self.set(wavelength, false)))
    }
}

impl<const WORDS: usize> BitAnd for Mask<WORDS> {
    type Output = Self;
    fn bitand(self, other: Self) -> Self {
        Self(std::array::from_fn(|word| self.0[word] & other.0[word]))
    }
}

impl<const WORDS: usize> BitOr for Mask<WORDS> {
    type Output = Self;
    fn bitor(self, other: Self) -> Self {
        Self(std::array::from_fn(|word| self.0[word] | other.0[word]))
    }
}

impl<const WORDS: usize> Not for Mask<WORDS> {
    type Output = Self;
    fn not(self) -> Self {
        Self(self.0.map(|word| !word))
    }
}

impl<const WORDS: usize> BitAndAssign for Mask<WORDS> {
    fn bitand_assign(&mut self, other: Self) {
        *self = *self & other;
    }
}

impl<const WORDS: usize> BitOrAssign for Mask<WORDS> {
    fn bitor_assign(&mut self, other: Self) {
        *self = *self | other;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn wavelengths_past_64_are_kept_apart() {
        let mut mask = Mask::<WIDE>::below(130) & !Mask::below(63);
        mask.set(64.into(), false);
        assert_eq!((mask.first(), mask.last(), mask.iter().count()), (Some(63.into()), Some(129.into()), 66));
        assert_eq!([128, 64, 0].map(|number| mask.has(number.into())), [true, false, false]);
    }
}
