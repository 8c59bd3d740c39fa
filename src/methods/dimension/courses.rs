//! The routes that a lightpath between two nodes may take. They are found when a pair is first tried.

use super::brief::Brief;
use crate::network::routes::{Route, cheapest_route, disjoint_routes};
use crate::network::state::losing;
use crate::network::{FiberId, LinkId, NodeId};
use crate::random::Random;
use crate::sorting::Sorting;
use crate::tuning::TUNING;
use std::rc::Rc;

/// A primary, with a backup if the scheme has them.
pub struct Course {
    pub primary: Route,
    pub backup: Option<Route>,
    /// The states that take it down, in order.
    losing: Vec<usize>,
    km: f64,
}

pub struct Courses<'a> {
    brief: &'a Brief<'a>,
    /// By pair, the shortest first.
    known: Vec<Option<Rc<[Rc<Course>]>>>,
    random: Random,
    pub work: u64,
}

impl Course {
    pub fn survives(&self, state: usize) -> bool {
        self.losing.binary_search(&state).is_err()
    }

    pub fn fails_like(&self, other: &Self) -> bool {
        self.losing == other.losing
    }

    pub fn routes(&self) -> impl Iterator<Item = &Route> {
        [&self.primary].into_iter().chain(&self.backup)
    }
}

impl<'a> Courses<'a> {
    pub fn new(brief: &'a Brief<'a>, seed: u64) -> Self {
        Self { known: vec![None; brief.network.traffic.len()], random: Random::new(seed), work: 0, brief }
    }

    pub fn between(&mut self, a: NodeId, b: NodeId) -> Rc<[Rc<Course>]> {
        let pair = self.brief.pair(a, b);
        let courses = self.known[pair].take().unwrap_or_else(|| self.find(a.min(b), a.max(b)));
        self.known[pair].insert(courses).clone()
    }

    /// Short routes that keep off the `banned` fibers: the shortest, and those under lengths that are drawn at random.
    fn short_routes(&mut self, from: NodeId, to: NodeId, banned: &[FiberId], tries: usize) -> Vec<Route> {
        let (Brief { network, tariff, .. }, mut routes) = (self.brief, Vec::new());
        let mut uses = vec![0.0; network.fibers.len()];
        for attempt in 0..tries {
            let noise = if attempt == 0 { 0.0 } else { TUNING.dimension.length_noise };
            let price = |link: LinkId| {
                let km = network.fibers[link.fiber()].length();
                let is_open =
                    !banned.contains(&link.fiber()) && tariff.kinds.iter().any(|kind| kind.width(km).is_some());
                let factor = 1.0 + noise * self.random.exponential() * (1.0 + uses[link.fiber().index()]);
                is_open.then_some((1.0 + km + network.equipment.node_km) * factor)
            };
            let Some(links) = cheapest_route(network, from, to, f64::INFINITY, price) else { break };
            links.iter().for_each(|link| uses[link.fiber().index()] += 1.0);
            routes.push(Route::new(network, links));
            self.work += 40 * network.link_count() as u64;
        }
        distinct(routes)
    }

    fn find(&mut self, from: NodeId, to: NodeId) -> Rc<[Rc<Course>]> {
        let (Brief { network, rules, states, .. }, tuning) = (self.brief, &TUNING.dimension);
        let own = network.exits[from]
            .iter()
            .filter(|&&(_, next)| next == to)
            .map(|&(link, _)| Route::new(network, vec![link]));
        let mut primaries: Vec<Route> = own.chain(self.short_routes(from, to, &[], tuning.primaries)).collect();
        if rules.survives() && !network.is_large() {
            // The shortest routes may block every second one.
            primaries.extend(disjoint_routes(network, from, to));
            self.work += (5 * network.node_count() * network.link_count()) as u64;
        }
        let mut courses = Vec::new();
        for primary in distinct(primaries) {
            let mut backups = vec![None];
            if rules.has_backups() {
                let banned: Vec<FiberId> =
                    primary.risks.iter().flat_map(|&risk| &network.failures[risk].fibers).copied().collect();
                backups = self.short_routes(from, to, &banned, tuning.backups).into_iter().map(Some).collect();
            }
            let losing = losing(states, &primary, rules.has_backups());
            courses.extend(backups.into_iter().map(|backup| {
                let km = |route: &Route| network.reach_needed(&route.fibers());
                // Of two routes, the shorter should be the primary.
                let km = 2.0 * km(&primary) + backup.as_ref().map_or(0.0, km);
                Course { primary: primary.clone(), losing: losing.clone(), backup, km }
            }));
        }
        courses.sort_rising(|course| course.km);
        courses.into_iter().map(Rc::new).collect()
    }
}

fn distinct(mut routes: Vec<Route>) -> Vec<Route> {
    routes.sort_by(|a, b| a.links.cmp(&b.links));
    routes.dedup();
    routes
}
