//! Stable sorts by a real number. All callers share one compiled sort, where each `sort_by` adds 10 kB of its own.
//! For other keys use `sort_by_cached_key`, which also compiles to less than `sort_by_key`.

use std::cmp::Ordering;

pub trait Sorting<T> {
    fn sort_rising(&mut self, key: impl FnMut(&T) -> f64);

    fn sort_falling(&mut self, mut key: impl FnMut(&T) -> f64) {
        self.sort_rising(|item| -key(item));
    }
}

impl<T> Sorting<T> for [T] {
    fn sort_rising(&mut self, mut key: impl FnMut(&T) -> f64) {
        self.sort_by_cached_key(|item| Real(key(item)));
    }
}

/// Of two in the middle, the greater.
pub fn median(mut values: Vec<f64>) -> Option<f64> {
    values.sort_rising(|&value| value);
    values.get(values.len() / 2).copied()
}

struct Real(f64);

impl Ord for Real {
    fn cmp(&self, other: &Self) -> Ordering {
        self.0.total_cmp(&other.0)
    }
}

impl PartialOrd for Real {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Real {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Real {}

#[cfg(test)]
mod tests {
    use super::Sorting;

    #[test]
    fn equals_keep_their_order_in_both_directions() {
        let items = [(2.0, 'a'), (f64::INFINITY, 'b'), (-1.0, 'c'), (2.0, 'd')];
        let (mut rising, mut falling) = (items, items);
        rising.sort_rising(|item| item.0);
        falling.sort_falling(|item| item.0);
        assert_eq!(rising.map(|item| item.1), ['c', 'a', 'd', 'b']);
        assert_eq!(falling.map(|item| item.1), ['b', 'a', 'd', 'c']);
    }
}
