//! One move that helps: a fault is mended first, and otherwise moves are tried and measured.

use super::Drafted;
use super::fault::ends;
use super::room::Room;
use super::standing::{exceeds, squeeze, standing};
use crate::error::Result;
use crate::network::NodeId;
use crate::network::routes::{Route, disjoint_routes, short_routes};
use crate::network::state::State;
use crate::plan::policy::Routing;
use crate::plan::verify::route_fault;
use crate::plan::{Design, Leg, Lightpath, file};
use crate::routing::Router;
use crate::sorting::Sorting;
use crate::tuning::TUNING;
use crate::words::significant;

#[derive(Debug, serde::Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Hint {
    /// The move, and what it gains.
    pub text: String,
    /// The place of the lightpath that goes. What is `added` takes that place, or else comes last.
    pub removed: Option<usize>,
    pub added: Option<file::Lightpath<String>>,
}

#[derive(Clone)]
struct Move {
    removed: Option<usize>,
    added: Option<Lightpath>,
}

/// Over all the states that the scheme must survive.
struct Score {
    /// Demands with no path, counted once for each state.
    cut_off: usize,
    least: f64,
    sum: f64,
    /// The state in which the least is reached.
    tightest: usize,
    /// The pairs that are cut off in some state.
    needy: Vec<usize>,
}

impl Move {
    fn applied(&self, design: &Design) -> Vec<Lightpath> {
        let mut moved = design.to_vec();
        moved.splice(self.removed.map_or(design.len()..design.len(), |place| place..place + 1), self.added.clone());
        moved
    }
}

impl Score {
    fn beats(&self, other: &Self) -> bool {
        let has_more_room =
            exceeds(self.least, other.least) || (!exceeds(other.least, self.least) && exceeds(self.sum, other.sum));
        self.cut_off < other.cut_off || (self.cut_off == other.cut_off && has_more_room)
    }
}

/// Keeps the best move that it is shown, until its work is spent.
struct Trials<'a> {
    design: &'a Design,
    states: Vec<State<'a>>,
    router: Router,
    best: (Score, Option<Move>),
    advance: &'a mut dyn FnMut(f64),
}

fn score(router: &mut Router, states: &[State<'_>], design: &Design) -> Score {
    let mut score = Score { cut_off: 0, least: f64::INFINITY, sum: 0.0, tightest: 0, needy: Vec::new() };
    for (index, state) in states.iter().enumerate() {
        let found = standing(router, state, design);
        if found.alpha < score.least {
            (score.least, score.tightest) = (found.alpha, index);
        }
        score.sum += if found.alpha.is_finite() { found.alpha } else { 0.0 };
        score.cut_off += found.cut_off.len();
        score.needy.extend(found.cut_off);
    }
    score.needy.sort_unstable();
    score.needy.dedup();
    score
}

impl Trials<'_> {
    /// Each kind of move has its share of the work, and at least one trial. Tells whether any move has helped.
    fn run(&mut self, moves: impl Iterator<Item = Move>) -> bool {
        let share = TUNING.drafting.hint_work / 3;
        let end = self.router.work + share;
        for next in moves {
            let found = score(&mut self.router, &self.states, &next.applied(self.design));
            if found.beats(&self.best.0) {
                self.best = (found, Some(next));
            }
            (self.advance)((self.router.work as f64 / TUNING.drafting.hint_work as f64).min(1.0));
            if self.router.work > end {
                break;
            }
        }
        self.best.1.is_some()
    }
}

impl Drafted<'_> {
    /// `None` if no move was found. `advance` hears of the share of the work that is spent.
    pub fn hint(&self, advance: &mut dyn FnMut(f64)) -> Result<Option<Hint>> {
        // In order, so that each lightpath that is mended stays so.
        let (lit, mut places) = (self.lit(), 0..self.design.len());
        let broken = places.clone().find(|place| lit.get(place) != Some(&self.design[*place]));
        let found = match broken.or_else(|| places.find(|&place| !self.is_finished(&self.design[place]))) {
            Some(place) => Some(self.mending(place)),
            None => self.improvement(advance)?,
        };
        Ok(found.map(|(found, gain)| Hint {
            text: format!("{}. {gain}", self.worded(&found)),
            removed: found.removed,
            added: found.added.map(|path| path.written(|node| self.network.names[node].clone())),
        }))
    }

    fn routes(&self, from: NodeId, to: NodeId) -> Vec<Route> {
        let mut routes = disjoint_routes(self.network, from, to);
        let mut others = short_routes(self.network, from, to, TUNING.drafting.routes);
        others.retain(|route| !routes.contains(route));
        routes.extend(others);
        routes
    }

    fn mending(&self, place: usize) -> (Move, String) {
        let (path, mut lit) = (&self.design[place], self.lit());
        lit.remove(&place);
        let mut room = Room::beside(self.network, self.rules, lit.values());
        let is_route = route_fault(self.network, path.from, path.to, &path.primary.fibers).is_none();
        let own = is_route.then(|| path.primary.route(self.network, path.from));
        let others = if path.from == path.to { Vec::new() } else { self.routes(path.from, path.to) };
        let fitted = own.into_iter().chain(others).find_map(|route| room.fit(&route, Some(path.primary.wavelength)));
        let gain = if fitted.is_some() { "There is room for that." } else { "No room was found for it." };
        (
            Move { removed: Some(place), added: fitted.map(|fitted| Lightpath { weight: path.weight, ..fitted }) },
            gain.into(),
        )
    }

    /// New lightpaths on the routes of each pair in turn, where they fit once `removed` has gone.
    fn additions<'s>(&'s self, pairs: &'s [Vec<Route>], removed: Option<usize>) -> impl Iterator<Item = Move> + 's {
        let mut room = Room::beside(self.network, self.rules, &Move { removed, added: None }.applied(&self.design));
        let weight = (self.routing == Routing::Igp).then_some(1);
        pairs.iter().flat_map(move |routes| {
            let fitted = routes.iter().filter_map(|route| room.fit(route, None));
            // Only routers that feel a cut can tell one route from another.
            let distinct = fitted.take(if self.rules.restores() { routes.len() } else { 1 });
            distinct.map(|path| Move { removed, added: Some(Lightpath { weight, ..path }) }).collect::<Vec<_>>()
        })
    }

    /// The routes of the pairs that may get a lightpath: the `held` ones, and then the nearest.
    fn candidates(&self, held: &[usize]) -> Vec<Vec<Route>> {
        let (network, hops) = (self.network, self.network.hop_distances());
        let mut rest: Vec<usize> = network.equipped_pairs().map(|(from, to)| network.pair(from, to)).collect();
        rest.retain(|pair| !held.contains(pair));
        rest.sort_rising(|&pair| hops[pair]);
        let pairs = held.iter().chain(&rest).take(TUNING.drafting.pairs);
        pairs.map(|&pair| network.pair_ends(pair)).map(|(from, to)| self.routes(from, to)).collect()
    }

    /// Other weights for each of `places`, and its removal.
    fn reweighings(&self, places: &[usize]) -> Vec<Move> {
        let others = |&place: &usize| {
            let path = &self.design[place];
            let weights = path
                .weight
                .into_iter()
                .flat_map(|now| [now.saturating_add(1), now - 1, now.saturating_mul(2), now / 2]);
            let weighed = weights
                .filter(|&weight| weight > 0)
                .map(|weight| Some(Lightpath { weight: Some(weight), ..path.clone() }));
            weighed.chain(path.weight.map(|_| None)).map(move |added| Move { removed: Some(place), added })
        };
        places.iter().flat_map(others).collect()
    }

    fn improvement(&self, advance: &mut dyn FnMut(f64)) -> Result<Option<(Move, String)>> {
        let (network, design, mut router) = (self.network, &self.design, Router::new(self.routing));
        let states = self.rules.states_and_intact(network);
        let now = score(&mut router, &states, design);
        let (cut_off, tight) = (now.cut_off, squeeze(self.routing, &states[now.tightest], design));
        let mut held = self.heaviest_first(if cut_off > 0 { now.needy.clone() } else { tight.held });
        held.truncate(TUNING.drafting.pairs / 2);
        let pairs = self.candidates(&held);
        let (full, roomy): (Vec<usize>, Vec<usize>) = (0..design.len()).partition(|place| tight.full.contains(place));
        let places = [full, roomy].concat();

        let mut trials = Trials { design, states, router, best: (now, None), advance };
        let helps = trials.run(self.reweighings(&places).into_iter()) | trials.run(self.additions(&pairs, None));
        // Where several bottlenecks tie, no one lightpath raises α. Under `flow` one more can do no harm.
        if !helps
            && self.routing == Routing::Flow
            && let Some(next) = self.additions(&pairs[..held.len()], None).next()
        {
            let gain = "That gives room to a demand that is held back, though α will not rise from this move alone.";
            return Ok(Some((next, gain.into())));
        }
        if !helps {
            trials.run(places.iter().rev().flat_map(|&place| self.additions(&pairs, Some(place))));
        }
        let (then, Some(best)) = trials.best else { return Ok(None) };
        let [before, after] = [self.measure(design)?.alpha(), self.measure(&best.applied(design))?.alpha()];
        let gain = if exceeds(after, before) {
            format!("That raises α to {}.", significant(after, 3))
        } else if then.cut_off < cut_off {
            "That leaves fewer demands with no way through.".into()
        } else {
            "That gives the traffic more room, though α does not rise yet.".into()
        };
        Ok(Some((best, gain)))
    }

    fn worded(&self, Move { removed, added }: &Move) -> String {
        let (network, old) = (self.network, removed.map(|place| &self.design[place]));
        let course = |path: &Lightpath, leg: &Leg| {
            let stops = network.links_along(path.from, &leg.fibers).into_iter().map(|link| network.link_ends(link).1);
            let names: Vec<&str> = [path.from].into_iter().chain(stops).map(|node| &*network.names[node]).collect();
            format!("over {} on λ{}", names.join("–"), leg.wavelength)
        };
        let backup = |path: &Lightpath| path.backup.as_ref().map(|leg| format!("a backup {}", course(path, leg)));
        let whole = |path: &Lightpath| {
            let spare = backup(path).map(|backup| format!(", with {backup}")).unwrap_or_default();
            format!("{} {}{spare}", ends(network, path), course(path, &path.primary))
        };
        let removal = |old: &Lightpath| format!("Remove {} on λ{}", ends(network, old), old.primary.wavelength);
        match (old, added) {
            (Some(old), Some(new)) if (old.from, &old.primary) == (new.from, &new.primary) => match new.weight {
                Some(weight) if old.backup == new.backup => {
                    format!("Give {} on λ{} a weight of {weight}", ends(network, new), new.primary.wavelength)
                }
                _ => format!("Give {} {}", ends(network, new), backup(new).unwrap_or("no backup".into())),
            },
            (Some(old), Some(new)) if (old.from, old.to) == (new.from, new.to) => format!("Send {}", whole(new)),
            (Some(old), Some(new)) => format!("{}, and add {}", removal(old), whole(new)),
            (Some(old), None) => removal(old),
            (None, new) => new.as_ref().map(|new| format!("Add {}", whole(new))).unwrap_or_default(),
        }
    }
}
