//! What becomes of each lightpath when failures strike, one after another.

use crate::network::state::State;
use crate::plan::{Deployment, Leg, Lightpath};
use crate::routing::Instance;
use serde::Serialize;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
pub enum Fate {
    Untouched,
    /// It runs on its backup.
    Switched,
    /// Its backup is whole, but another lightpath has taken a channel or transceiver that they shared.
    Blocked,
    Lost,
}

impl Fate {
    pub fn is_alive(self) -> bool {
        matches!(self, Self::Untouched | Self::Switched)
    }
}

pub struct Aftermath<'a> {
    /// Without the demands that have no path.
    pub instance: Instance,
    /// Their share of the traffic.
    pub disconnected: f64,
    pub alive: Vec<&'a Lightpath>,
    /// The place of each in the plan.
    pub numbers: Vec<usize>,
}

impl Deployment {
    /// Shared backups go first come, first served: by the order of the failures, then of the plan.
    /// A backup that is itself cut gives up what it held.
    pub fn fates(&self, state: &State<'_>) -> Vec<Fate> {
        let struck = |leg: &Leg| state.first_to_cut(&leg.fibers);
        let mut fates = vec![Fate::Untouched; self.design.len()];
        let mut hit: Vec<(usize, usize)> =
            self.design.iter().enumerate().filter_map(|(index, path)| Some((struck(&path.primary)?, index))).collect();
        hit.sort_unstable();
        let mut rooms = self.standby.rooms.clone();
        for (_, index) in hit {
            let needs = &self.standby.needs[index];
            fates[index] = if self.design[index].backup.as_ref().is_none_or(|backup| struck(backup).is_some()) {
                Fate::Lost
            } else if needs.iter().any(|&supply| rooms[supply] == 0) {
                Fate::Blocked
            } else {
                needs.iter().for_each(|&supply| rooms[supply] -= 1);
                Fate::Switched
            };
        }
        fates
    }

    /// What the routers see once the lightpaths have met their `fates`.
    pub fn aftermath(&self, state: &State<'_>, fates: &[Fate]) -> Aftermath<'_> {
        let numbers: Vec<usize> = (0..fates.len()).filter(|&index| fates[index].is_alive()).collect();
        let alive: Vec<&Lightpath> = numbers.iter().map(|&index| &self.design[index]).collect();
        let mut instance = Instance::new(state, alive.iter().map(|path| (path.from, path.to, path.size)));
        Aftermath { disconnected: instance.drop_disconnected(), instance, alive, numbers }
    }
}
