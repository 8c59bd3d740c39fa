//! The design under search, with its ledger and its tally kept in step.

use super::backup::{Backup, Finder};
use super::catalog::{Catalog, Entry};
use super::pool::Pool;
use crate::clock::Deadline;
use crate::methods::Options;
use crate::network::routes::{Route, spans};
use crate::network::{LinkId, Network, Wavelength};
use crate::plan::ledger::Ledger;
use crate::plan::{Design, Leg, Lightpath, Rules};
use crate::random::Random;

/// A lightpath in the search's own terms. Where they come in pairs it stands for both, and the ledger is the same
/// in both directions, so that whatever fits one way fits the other.
#[derive(Clone)]
pub struct Lit {
    /// An index into the catalog.
    pub entry: usize,
    pub wavelength: Wavelength,
    pub backup: Option<Backup>,
}

/// What a search counts of the lightpaths, to judge what they carry.
pub trait Tally {
    /// Takes note of a lightpath that is added or removed, and returns the work that this took.
    fn note(&mut self, entry: &Entry, lit: &Lit, add: bool) -> u64;
}

pub struct Board<'a, const WORDS: usize, T = Pool<'a>> {
    pub network: &'a Network,
    pub rules: Rules,
    pub catalog: Catalog<'a>,
    pub ledger: Ledger<WORDS>,
    pub tally: T,
    pub lit: Vec<Lit>,
    pub backup_hops: usize,
    pub random: Random,
    /// Roughly the nanoseconds spent, counted so that budgets are reproducible.
    pub work: u64,
    finder: Finder<WORDS>,
}

impl<'a, const WORDS: usize> Board<'a, WORDS> {
    pub fn new(network: &'a Network, options: &Options) -> Self {
        Self::with_tally(network, options, Pool::new(network, options.scheme.rules().states(network)))
    }

    /// The lightpaths that leave a set of nodes, less those that the worst state takes.
    pub fn crossing(&mut self, inside: &[bool]) -> usize {
        let (nodes, mut all, mut lost) = (inside.len(), 0, vec![0; self.network.failures.len() + 1]);
        for entry in self.lit.iter().map(|lit| &self.catalog.entries[lit.entry]) {
            let count = entry.pairs().filter(|pair| inside[pair / nodes] && !inside[pair % nodes]).count();
            all += count;
            entry.lost_in.iter().filter(|_| count > 0).for_each(|&state| lost[state] += count);
        }
        self.work += 10 * self.lit.len() as u64;
        all - lost.into_iter().max().unwrap_or(0)
    }

    pub fn add_row(&mut self, metric: Vec<f32>) {
        let entries = self.lit.iter().map(|lit| &self.catalog.entries[lit.entry]);
        self.work += 15 * metric.len() as u64 + 10 * (self.lit.len() + self.tally.len()) as u64;
        self.tally.insert(metric, entries.flat_map(|entry| entry.pairs().map(|pair| (pair, entry.lost_in.as_slice()))));
    }
}

impl<'a, const WORDS: usize, T: Tally> Board<'a, WORDS, T> {
    pub fn with_tally(network: &'a Network, options: &Options, tally: T) -> Self {
        let rules = options.scheme.rules();
        Self {
            catalog: Catalog::new(network, rules, options.two_way),
            ledger: Ledger::new(network, rules),
            tally,
            lit: Vec::new(),
            backup_hops: 0,
            random: Random::new(options.seed),
            work: 0,
            finder: Finder::default(),
            network,
            rules,
        }
    }

    pub fn route(&self, entry: usize) -> &Route {
        &self.catalog.entries[entry].route
    }

    pub fn add(&mut self, lit: Lit) {
        self.book_primary(lit.entry, lit.wavelength, true);
        self.complete(lit);
    }

    /// Adds a lightpath whose primary is booked already.
    pub fn complete(&mut self, lit: Lit) {
        self.count(&lit, true);
        self.lit.push(lit);
    }

    /// The last lightpath takes the place of the one removed.
    pub fn remove(&mut self, index: usize) -> Lit {
        let lit = self.lit.swap_remove(index);
        self.book_primary(lit.entry, lit.wavelength, false);
        self.count(&lit, false);
        lit
    }

    pub fn book_primary(&mut self, entry: usize, wavelength: Wavelength, book: bool) {
        let Entry { route, back, .. } = &self.catalog.entries[entry];
        self.ledger.primary(route, wavelength, book);
        if let Some((back, _)) = back {
            self.ledger.primary(back, wavelength, book);
        }
        self.work += 50;
    }

    fn count(&mut self, lit: &Lit, add: bool) {
        let entry = &self.catalog.entries[lit.entry];
        if let Some(backup) = &lit.backup {
            self.ledger.backup(&entry.route, backup.links(), backup.wavelength, add);
            if let Some((back, _)) = &entry.back {
                self.ledger.backup(back, backup.links().map(LinkId::opposite), backup.wavelength, add);
            }
            self.backup_hops =
                if add { self.backup_hops + backup.links.len() } else { self.backup_hops - backup.links.len() };
            self.work += 25 * backup.links.len() as u64;
        }
        self.work += self.tally.note(entry, lit, add);
    }

    pub fn find_backup(&mut self, entry: usize, fewest_hops: bool) -> Option<Backup> {
        self.finder.find(
            self.network,
            &self.ledger,
            &self.catalog.entries[entry].route,
            fewest_hops,
            &mut self.random,
            &mut self.work,
        )
    }

    /// Adds a lightpath on a wavelength that is free along its route, unless it finds no backup.
    pub fn light(&mut self, entry: usize, wavelength: Wavelength, fewest_hops: bool) -> bool {
        self.book_primary(entry, wavelength, true);
        let backup = if self.rules.has_backups() { self.find_backup(entry, fewest_hops) } else { None };
        let lit = backup.is_some() == self.rules.has_backups();
        if lit {
            self.complete(Lit { entry, wavelength, backup });
        } else {
            self.book_primary(entry, wavelength, false);
        }
        lit
    }

    /// Adds a lightpath along each span in turn, at least once and up to `times` over.
    pub fn copy_fibers(&mut self, times: usize, deadline: Deadline) {
        let network = self.network;
        let mut entries: Vec<usize> = spans(network).into_iter().map(|route| self.catalog.add(route)).collect();
        for _ in (0..times).take_while(|&round| round == 0 || !deadline.passed()) {
            entries.retain(|&entry| {
                let free = self.ledger.free_along(self.route(entry));
                free.first().is_some_and(|wavelength| self.light(entry, wavelength, false))
            });
        }
    }

    pub fn design(&self) -> Vec<Lightpath> {
        let lightpath = |lit: &Lit| {
            let route = self.route(lit.entry);
            let backup = lit.backup.as_ref().map(|backup| Leg {
                fibers: backup.links().rev().map(|link| link.fiber()).collect(),
                wavelength: backup.wavelength,
            });
            Lightpath::new(route.from, route.to, Leg::new(route, lit.wavelength), backup)
        };
        let both_ways = |path: Lightpath| self.catalog.is_two_way.then(|| path.reversed()).into_iter().chain([path]);
        self.lit.iter().map(lightpath).flat_map(both_ways).collect()
    }

    /// Replaces everything by a design that has passed the verifier.
    pub fn load(&mut self, design: &Design) {
        while !self.lit.is_empty() {
            self.remove(0);
        }
        self.work += 500 * design.len() as u64;
        let is_two_way = self.catalog.is_two_way;
        for path in design.iter().filter(|path| !is_two_way || path.from < path.to) {
            let backup = path.backup.as_ref().map(|leg| Backup {
                links: self.network.links_along(path.from, &leg.fibers).into_iter().rev().collect(),
                wavelength: leg.wavelength,
            });
            let entry = self.catalog.add(path.primary.route(self.network, path.from));
            self.add(Lit { entry, wavelength: path.primary.wavelength, backup });
        }
    }
}
