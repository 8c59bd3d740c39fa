//! The flow that overflows its arcs least, in the sum of squares. A search that buys capacity is steered by it.

use super::Solver;
use crate::tuning::TUNING;

pub struct Easing {
    /// The share of each arc that the flow tries to keep within.
    pub fill: f64,
    /// The overflow that a hop is as bad as.
    pub hop: f64,
    /// It stops once more than this is likely to overflow.
    pub most: f64,
    pub rounds: usize,
}

impl Solver<'_> {
    /// Returns the loads of the arcs, unless some demand has no path or too much is likely to overflow.
    pub fn ease(mut self, easing: &Easing, work: &mut u64) -> Option<Vec<f64>> {
        let loads = self.settle(easing).map(|()| self.arcs.iter().map(|&arc| self.load[arc]).collect());
        *work += self.work;
        loads
    }

    fn settle(&mut self, easing: &Easing) -> Option<()> {
        self.count_loads();
        let mut before = f64::INFINITY;
        for round in 0..easing.rounds {
            let (mut overflow, mut squares) = (0.0, 0.0);
            for &arc in &self.arcs {
                self.pressure[arc] = self.load[arc] - easing.fill * self.capacity(arc);
                (self.length[arc], self.slope[arc]) = (self.pressure[arc].max(0.0), 1.0);
                overflow += (self.load[arc] - self.capacity(arc)).max(0.0);
                squares += self.length[arc] * (self.load[arc] - self.capacity(arc)).max(0.0);
            }
            if round > 0 && (overflow == 0.0 || overflow > (1.0 - TUNING.dimension.settled) * before) {
                break;
            }
            before = if round > 0 { overflow } else { before };
            let upper = self.measure_distances(easing.hop);
            // The lengths give a metric inequality. By how much it is broken tells how much of the overflow must stay.
            let supply: f64 = self.arcs.iter().map(|&arc| self.capacity(arc) * (self.length[arc] + easing.hop)).sum();
            if upper == 0.0 || (squares > 0.0 && (supply / upper - supply) * overflow > easing.most * squares) {
                return None;
            }
            self.renew_paths();
            for &arc in &self.arcs {
                self.pressure[arc] = self.load[arc] - easing.fill * self.capacity(arc);
            }
            for _ in 0..TUNING.flow.sweeps {
                self.shift_flow();
            }
        }
        Some(())
    }

    fn count_loads(&mut self) {
        for (_, arcs, amount) in self.flow.paths() {
            arcs.iter().for_each(|&arc| self.load[usize::from(arc)] += amount);
        }
    }
}
