//! What a student is told after each step.

use super::standing::{Squeeze, Standing, exceeds, squeeze, standing};
use super::{Drafted, Fault};
use crate::error::Result;
use crate::network::NodeId;
use crate::network::state::State;
use crate::plan::Lightpath;
use crate::routing::Router;
use crate::sorting::Sorting;
use serde::Serialize;

#[derive(Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Review {
    /// Verified, for the lightpaths that are finished and break no rule.
    pub alpha: f64,
    pub faults: Vec<Fault>,
    pub wavelengths: usize,
    /// The demands that have no way through even while nothing fails.
    pub unserved: Vec<(usize, usize)>,
    /// Missing while no failure hits a lightpath.
    pub worst: Option<Blow>,
    /// The lightpaths that fill first, and the demands that cannot avoid them: after `worst`, if that lowers α.
    pub full: Vec<usize>,
    pub held: Vec<(usize, usize)>,
}

/// What one failure does.
#[derive(Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Blow {
    pub failure: usize,
    /// The lightpaths whose primaries it cuts.
    pub hit: Vec<usize>,
    /// The demands that it leaves with no way through.
    pub stranded: Vec<(usize, usize)>,
    /// Whether it leaves the others less room.
    pub lowers_alpha: bool,
}

impl Drafted<'_> {
    /// `advance` hears of the share of the work that is done.
    pub fn review(&self, advance: &mut dyn FnMut(f64)) -> Result<Review> {
        let (network, mut router) = (self.network, Router::new(self.routing));
        let (places, lit): (Vec<usize>, Vec<Lightpath>) = self.lit().into_iter().unzip();
        let (intact, states) = (State::intact(network), State::after_each(network).collect::<Vec<_>>());
        let before = standing(&mut router, &intact, &lit);

        // The most traffic stranded, then the least α, then the most lightpaths hit.
        let mut worst: Option<(f64, f64, Blow)> = None;
        for (failure, state) in states.iter().enumerate() {
            advance(0.5 * failure as f64 / states.len() as f64);
            let is_hit = |&place: &usize| state.first_to_cut(&lit[place].primary.fibers).is_some();
            let hit: Vec<usize> = (0..lit.len()).filter(is_hit).map(|place| places[place]).collect();
            let Standing { mut cut_off, alpha } = match lit.iter().all(|path| path.survives(state)) {
                true => Standing { cut_off: Vec::new(), ..before },
                false => standing(&mut router, state, &lit),
            };
            cut_off.retain(|pair| before.cut_off.binary_search(pair).is_err());
            let lost: f64 = cut_off.iter().map(|&pair| network.traffic[pair]).sum();
            let is_worse = worst.as_ref().map_or(!hit.is_empty(), |&(most, least, ref blow)| {
                let hurts_as_much = exceeds(least, alpha) || (!exceeds(alpha, least) && hit.len() > blow.hit.len());
                lost > most || (lost == most && hurts_as_much)
            });
            if is_worse {
                let (stranded, lowers_alpha) = (self.demands(&cut_off), exceeds(before.alpha, alpha));
                worst = Some((lost, alpha, Blow { failure, hit, stranded, lowers_alpha }));
            }
        }
        let worst = worst.map(|(.., blow)| blow);
        let tightest = worst.as_ref().filter(|blow| blow.lowers_alpha && self.rules.survives());
        let Squeeze { full, held } =
            squeeze(self.routing, tightest.map_or(&intact, |blow| &states[blow.failure]), &lit);
        Ok(Review {
            alpha: self.verified()?.alpha(),
            faults: self.faults(),
            wavelengths: self.wavelengths(),
            unserved: self.demands(&before.cut_off),
            full: full.into_iter().map(|place| places[place]).collect(),
            held: self.demands(&held),
            worst,
        })
    }

    /// The heaviest first.
    fn demands(&self, pairs: &[usize]) -> Vec<(usize, usize)> {
        let numbers = |(from, to): (NodeId, NodeId)| (from.index(), to.index());
        self.heaviest_first(pairs.to_vec()).into_iter().map(|pair| numbers(self.network.pair_ends(pair))).collect()
    }

    pub(super) fn heaviest_first(&self, mut pairs: Vec<usize>) -> Vec<usize> {
        pairs.sort_falling(|&pair| self.network.traffic[pair]);
        pairs
    }
}
