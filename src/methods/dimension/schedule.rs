//! How strict the search is at each point of one cooling.

use crate::tuning::TUNING;

/// Money is counted in a typical lightpath's price, and overflow in its size.
#[derive(Clone, Copy)]
pub struct Terms {
    pub temperature: f64,
    pub fine: f64,
    /// The share of its worth that capacity is credited with.
    pub credit: f64,
}

pub struct Schedule {
    /// Less than 1 where there are too few moves to recover from the full heat.
    warmth: f64,
    /// The overflow that is tolerated at the start.
    tolerated: f64,
    fine: f64,
    progress: f64,
}

impl Schedule {
    pub fn new(moves: f64, lightpaths: f64) -> Self {
        let tuning = &TUNING.dimension;
        let warmth = (moves / lightpaths / tuning.ample_moves).sqrt().min(1.0);
        Self { tolerated: tuning.tolerated * lightpaths.sqrt(), fine: tuning.first_fine, progress: 0.0, warmth }
    }

    /// The fine rises while more overflows than is tolerated, and falls otherwise. Towards the end nothing is.
    pub fn terms(&mut self, progress: f64, overflow: f64) -> Terms {
        let tuning = &TUNING.dimension;
        let pressure = match self.tolerated * (1.0 - progress / tuning.lenient_share) {
            tolerated if overflow <= tolerated.max(0.0) => -1.0,
            tolerated if tolerated > 0.0 => 1.0,
            _ => tuning.urgency,
        };
        let change = libm::exp(pressure * tuning.fine_pace * (progress - self.progress));
        (self.fine, self.progress) = ((self.fine * change).clamp(tuning.fine[0], tuning.fine[1]), progress);
        let credit = tuning.credit[0] + progress * (tuning.credit[1] - tuning.credit[0]);
        let temperature = self.warmth * tuning.hot * libm::pow(tuning.cold / tuning.hot, progress);
        // The credit is lost with the capacity that is missing, so it is part of the fine already.
        Terms { temperature, fine: self.fine - credit, credit }
    }

    /// After the cooling: only what fits, at its true cost.
    pub fn trimming(&self) -> Terms {
        Terms { temperature: self.warmth * TUNING.dimension.cold, fine: TUNING.dimension.trimming_fine, credit: 0.0 }
    }
}
