//! Which α the search aims at: between the best and the bound, farther after a gain and nearer after a stall.

use crate::tuning::TUNING;

pub struct Aim {
    bound: f64,
    /// The share of the way from the best α to the bound.
    reach: f64,
    /// The work after which a target that brings no gain is given up.
    patience: f64,
    /// The work done when the reach last changed.
    changed_at: u64,
}

/// One target, and the α that it was set from.
#[derive(Clone, Copy)]
pub struct Target {
    pub alpha: f64,
    pub best: f64,
}

impl Target {
    /// The least α that is worth looking for.
    pub fn nearest(self) -> f64 {
        self.best * (1.0 + TUNING.aim.smallest_step)
    }

    /// The α that lies `share` of the way from the best to the target.
    pub fn part_way(self, share: f64) -> f64 {
        self.best + share * (self.alpha - self.best)
    }
}

impl Aim {
    /// `unit` is the work that one unit of effort stands for.
    pub fn new(bound: f64, unit: f64, reach: f64) -> Self {
        let patience = (TUNING.aim.patience * unit).min(TUNING.aim.most_patience);
        Self { bound, patience, reach, changed_at: 0 }
    }

    pub fn target(&self, best: f64) -> Target {
        let whole_way = Target { alpha: self.bound, best };
        Target { alpha: whole_way.part_way(self.reach).max(whole_way.nearest()).min(self.bound), best }
    }

    /// A target always gets at least the work `least`.
    pub fn has_stalled(&self, work: u64, least: u64) -> bool {
        (work - self.changed_at) as f64 > self.patience.max(least as f64)
    }

    /// Takes in how far the best α has come since `target` was set.
    pub fn adjust(&mut self, target: Target, best: f64, has_stalled: bool, work: u64) {
        if best >= target.part_way(TUNING.aim.any_gain) {
            self.reach = (2.0 * self.reach).min(1.0);
        } else if !has_stalled {
            return;
        } else if target.alpha > target.nearest() {
            self.reach /= TUNING.aim.retreat;
        } else {
            (self.reach, self.patience) = (1.0, TUNING.aim.patience_growth * self.patience);
        }
        self.changed_at = work;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_aims_farther_after_a_gain_nearer_after_a_stall_and_then_starts_over() {
        let mut aim = Aim::new(3.0, 1000.0, 0.5);
        let first = aim.target(1.0);
        aim.adjust(first, 1.0, false, 10);
        assert!(aim.target(1.0).alpha == first.alpha && first.alpha < 3.0);
        aim.adjust(first, 2.0, false, 20);
        assert_eq!(aim.target(2.0).alpha, 3.0);
        assert!(!aim.has_stalled(21, 0) && aim.has_stalled(2000, 0) && !aim.has_stalled(2000, 5000));

        let stall = |_| {
            let target = aim.target(2.0);
            aim.adjust(target, 2.0, true, 0);
            target.alpha
        };
        let targets: Vec<f64> = (0..30).map(stall).collect();
        let turn = 1 + targets[1..].iter().position(|&alpha| alpha == 3.0).unwrap();
        assert!(targets[..turn].is_sorted_by(|a, b| a > b));
        assert_eq!(targets[turn - 1], aim.target(2.0).nearest());
    }
}
