//! A look at every state proves nothing unless it ends. So one that falls behind asks for a lower α, which is
//! confirmed sooner.

use crate::clock::Deadline;
use crate::tuning::TUNING;

pub struct Pace {
    deadline: Deadline,
    /// The time that was left when the last state began.
    left: Option<f64>,
    /// A running mean of the seconds for one state.
    seconds: f64,
}

impl Pace {
    pub fn new(deadline: Deadline) -> Self {
        Self { deadline, left: deadline.remaining(), seconds: 0.0 }
    }

    /// The factor on the α that is asked for, as one of `waiting` states begins. It is 1 without a deadline.
    pub fn concession(&mut self, waiting: usize) -> f64 {
        self.seconds += TUNING.flow.pace_learning * (self.deadline.spent_since(self.left) - self.seconds);
        self.left = self.deadline.remaining();
        let needed = self.seconds * waiting as f64;
        if self.left.is_some_and(|left| needed >= left) {
            1.0 - TUNING.flow.haste / waiting.max(TUNING.flow.least_waiting) as f64
        } else {
            1.0
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_look_that_is_behind_concedes() {
        let factor = |limit: Option<f64>| Pace::new(Deadline::after(limit)).concession(100);
        assert_eq!([factor(None), factor(Some(1e9))], [1.0, 1.0]);
        assert!((0.9..1.0).contains(&factor(Some(0.0))));
    }
}
