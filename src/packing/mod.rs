//! Finds routes and wavelengths for a given set of lightpaths. `docs/methods.md` tells the method.
//!
//! A waiting leg takes its cheapest route on any wavelength, and evicts what is in the way. A leg costs more to evict
//! each time that it is placed, so the stubborn ones settle and the easy ones make way.

mod booking;
mod corridor;
mod grid;
mod moves;
mod quotes;
mod relax;
mod tolls;
mod units;

use crate::network::{LinkId, Network, NodeId, Wavelength};
use crate::plan::{Leg, Lightpath, Rules};
use crate::random::Random;
use crate::tuning::TUNING;
use corridor::{Corridor, Corridors};
use grid::Grid;
pub use grid::MOST_LEGS;
use relax::Relaxer;
use smallvec::SmallVec;
use std::collections::BTreeMap;
use typed_index_collections::TiVec;
use units::{Unit, Units};

/// A primary or a backup. Where there are backups, each follows its primary, so `leg ^ 1` is its partner.
#[derive(Clone, Default)]
struct Slot {
    pair: usize,
    /// Where it is or last was, from the target backwards.
    units: SmallVec<[Unit; 12]>,
    /// `None` while it waits.
    wavelength: Option<Wavelength>,
    /// The failures that break it, where there are backups.
    risks: SmallVec<[u16; 12]>,
    /// What evicting it costs, and the part of that which it has earned by being placed.
    weight: i16,
    earned: i16,
    /// Its one route, if it may take no other.
    pinned: Option<Box<Corridor>>,
}

/// All legs, with their places.
pub struct Snapshot(Vec<Slot>);

pub struct Packer<'a> {
    network: &'a Network,
    rules: Rules,
    units: Units,
    corridors: Corridors<'a>,
    grid: Grid,
    relaxer: Relaxer,
    legs: Vec<Slot>,
    waiting: Vec<usize>,
    /// By failure: the primaries that it breaks, where backups share.
    broken_by: Vec<Vec<usize>>,
    /// The tolls of the move at hand, in which some links are closed.
    tolls: Vec<i16>,
    /// Equal for two nodes that no bridge separates.
    parts: TiVec<NodeId, usize>,
    /// By pair, as each is first priced.
    samples: BTreeMap<usize, quotes::Sample>,
    wavelengths: usize,
    random: Random,
    moves: usize,
    periods: usize,
    /// Roughly the nanoseconds spent, counted so that budgets are reproducible.
    pub work: u64,
}

impl<'a> Packer<'a> {
    pub fn new(network: &'a Network, rules: Rules, wavelengths: usize, seed: u64) -> Self {
        let (units, mut random) = (Units::new(network), Random::new(seed));
        let mut packer = Self {
            corridors: Corridors::new(network, rules.has_backups()),
            grid: Grid::new(rules.shares_backups()),
            relaxer: Relaxer::new(TUNING.packing.noise[usize::from(rules.has_backups())], &mut random),
            legs: Vec::new(),
            waiting: Vec::new(),
            broken_by: vec![Vec::new(); network.failures.len()],
            tolls: Vec::new(),
            parts: network.components(&network.bridges()),
            samples: BTreeMap::new(),
            wavelengths: 0,
            moves: 0,
            periods: 0,
            work: 0,
            network,
            rules,
            units,
            random,
        };
        packer.corridors.renew(&packer.units.tolls);
        packer.set_wavelengths(wavelengths);
        packer
    }

    /// The place of this search's values in those that differ with backups.
    fn kind(&self) -> usize {
        usize::from(self.rules.has_backups())
    }

    pub fn legs_each(&self) -> usize {
        1 + self.kind()
    }

    /// Asks for one more lightpath.
    pub fn request(&mut self, from: NodeId, to: NodeId) {
        for _ in 0..self.legs_each() {
            self.waiting.push(self.legs.len());
            self.legs.push(Slot { pair: self.network.pair(from, to), ..Slot::default() });
        }
    }

    /// The same, with a primary that takes no other route.
    pub fn request_along(&mut self, links: &[LinkId]) {
        let ((from, to), primary) = (self.network.ends_of(links), self.legs.len());
        self.request(from, to);
        self.legs[primary].pinned = Some(Box::new(Corridor::along(from, to, links, &self.units)));
    }

    /// Gives up one of a pair's lightpaths: one that waits, if there is one.
    pub fn cancel(&mut self, pair: usize) {
        let own = (0..self.legs.len()).filter(|&leg| self.legs[leg].pair == pair);
        if let Some(leg) = own.min_by_key(|&leg| self.legs[leg].wavelength.is_some()) {
            self.withdraw(leg / self.legs_each());
        }
    }

    pub fn is_placed(&self, lightpath: usize) -> bool {
        self.legs[lightpath * self.legs_each()..][..self.legs_each()].iter().all(|slot| slot.wavelength.is_some())
    }

    /// Lightpaths are numbered as they were asked for. The last takes this one's number.
    pub fn withdraw(&mut self, lightpath: usize) {
        let each = self.legs_each();
        let (gone, last) = (lightpath * each, self.legs.len() - each);
        let places: Vec<_> = (last..last + each).chain(gone..gone + each).map(|leg| self.release(leg)).collect();
        (0..each).for_each(|part| self.legs.swap(gone + part, last + part));
        self.legs.truncate(last);
        for (leg, place) in (gone..last).zip(&places[..each]) {
            place.inspect(|&wavelength| self.book(leg, wavelength));
        }
        self.list_waiting();
        self.work += 10 * last as u64;
    }

    pub fn snapshot(&self) -> Snapshot {
        Snapshot(self.legs.clone())
    }

    /// The tolls stay as they have been learnt since.
    pub fn restore(&mut self, Snapshot(legs): &Snapshot) {
        self.legs.clone_from(legs);
        self.list_waiting();
        self.rebook();
    }

    fn list_waiting(&mut self) {
        self.waiting = (0..self.legs.len()).filter(|&leg| self.legs[leg].wavelength.is_none()).collect();
    }

    /// By pair: the lightpaths that have been asked for.
    pub fn requests(&self) -> Vec<u32> {
        let mut counts = vec![0; self.network.traffic.len()];
        self.legs.iter().step_by(self.legs_each()).for_each(|slot| counts[slot.pair] += 1);
        counts
    }

    pub fn lightpaths(&self) -> usize {
        self.legs.len() / self.legs_each()
    }

    /// How many legs have no place.
    pub fn waiting(&self) -> usize {
        self.waiting.len()
    }

    pub fn wavelengths(&self) -> usize {
        self.wavelengths
    }

    /// Legs on a wavelength that goes must wait again.
    pub fn set_wavelengths(&mut self, count: usize) {
        self.wavelengths = count;
        for leg in 0..self.legs.len() {
            if self.legs[leg].wavelength.is_some_and(|wavelength| wavelength.index() >= count) {
                self.evict(leg);
            }
        }
        self.rebook();
    }

    /// Makes every leg wait again, and forget what it has earned. The tolls stay.
    pub fn start_afresh(&mut self) {
        self.legs.iter_mut().for_each(|slot| (slot.wavelength, slot.earned) = (None, 0));
        self.list_waiting();
        self.rebook();
    }

    /// Places legs until none waits, or until `work` is spent.
    pub fn pack(&mut self, work: u64) {
        let end = self.work + work;
        while !self.waiting.is_empty() && self.work < end {
            self.step();
        }
    }

    fn is_shared(&self, leg: usize) -> bool {
        self.rules.shares_backups() && leg % 2 == 1
    }

    fn partner(&self, leg: usize) -> Option<usize> {
        self.rules.has_backups().then_some(leg ^ 1).filter(|&partner| self.legs[partner].wavelength.is_some())
    }

    fn links(&self, leg: usize) -> impl DoubleEndedIterator<Item = LinkId> {
        self.legs[leg].units.iter().rev().filter_map(|&unit| self.units.link(unit))
    }

    /// The lightpaths whose legs all have a place.
    pub fn design(&self) -> Vec<Lightpath> {
        let leg = |leg: usize| {
            Some(Leg { wavelength: self.legs[leg].wavelength?, fibers: self.links(leg).map(LinkId::fiber).collect() })
        };
        let lightpath = |first: usize| {
            let (from, to) = self.network.pair_ends(self.legs[first].pair);
            let (mut primary, mut backup) =
                (leg(first)?, if self.rules.has_backups() { Some(leg(first + 1)?) } else { None });
            // Dedicated legs are alike to the search, and the shorter should carry the traffic.
            if let Some(backup) = backup
                .as_mut()
                .filter(|backup| !self.rules.shares_backups() && backup.fibers.len() < primary.fibers.len())
            {
                std::mem::swap(&mut primary, backup);
            }
            Some(Lightpath::new(from, to, primary, backup))
        };
        (0..self.legs.len()).step_by(self.legs_each()).filter_map(lightpath).collect()
    }
}
