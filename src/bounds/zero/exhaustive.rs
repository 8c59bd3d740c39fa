//! Tries every way to connect the demands of a tiny network. Each step finds the nodes that some stranded source can
//! reach, and branches on the lightpaths that would lead out of them.

use super::{Prospect, zero};
use crate::network::routes::{Route, all_routes};
use crate::network::state::{State, losing};
use crate::network::{Network, NodeId, Wavelength};
use crate::plan::ledger::Ledger;
use crate::plan::mask::Mask;
use crate::plan::{Leg, Lightpath, Rules};
use crate::tuning::TUNING;

/// The search was cut short.
struct TooLong;

struct Candidate {
    route: Route,
    lost_in: Vec<usize>,
    /// Places among the candidates.
    backups: Vec<usize>,
}

/// A candidate on a wavelength.
type Choice = (usize, Wavelength);

struct Search<'a> {
    rules: Rules,
    candidates: &'a [Candidate],
    /// By state, then source: the targets that it must reach, as bits.
    wanted: Vec<Vec<u32>>,
    ledger: Ledger<1>,
    chosen: Vec<(Choice, Option<Choice>)>,
    /// Primaries with which everything has been tried.
    is_spent: Vec<bool>,
    /// Then the wavelengths that nothing uses yet need only one try among them.
    are_fibers_alike: bool,
    steps_left: usize,
}

pub fn search(network: &Network, rules: Rules) -> Prospect {
    if network.node_count() > u32::BITS as usize || network.spectrum() > 64 {
        return Prospect::Unknown;
    }
    let Some(routes) = all_routes(network, TUNING.bounds.exhausted_routes) else { return Prospect::Unknown };
    let states = rules.states(network);
    let candidate = |route: &Route| {
        let protects = |other: &Route| (other.from, other.to) == (route.from, route.to) && !other.shares_risk(route);
        let backups = (0..routes.len()).filter(|&other| protects(&routes[other])).collect();
        Candidate { route: route.clone(), lost_in: losing(&states, route, rules.has_backups()), backups }
    };
    let targets = |row: &[f64]| (0..row.len()).fold(0, |bits, to| bits | u32::from(row[to] > 0.0) << to);
    let wanted = |state: &State<'_>| state.traffic().chunks(network.node_count()).map(targets).collect();
    let mut search = Search {
        candidates: &routes.iter().map(candidate).collect::<Vec<_>>(),
        wanted: states.iter().map(wanted).collect(),
        ledger: Ledger::new(network, rules),
        chosen: Vec::new(),
        is_spent: vec![false; routes.len()],
        are_fibers_alike: network.fibers.iter().all(|fiber| [0, network.spectrum()].contains(&fiber.wavelengths)),
        steps_left: TUNING.bounds.exhausted_steps,
        rules,
    };
    match search.connect() {
        Ok(true) => Prospect::Connected(search.design()),
        Ok(false) => Prospect::Hopeless(zero(
            "the few wavelengths".into(),
            "every set of lightpaths that fits was tried, and each leaves some demand with no way".into(),
            Vec::new(),
        )),
        Err(TooLong) => Prospect::Unknown,
    }
}

impl Search<'_> {
    /// A state, and the fewest nodes that a source reaches there without reaching all of its targets.
    fn stranded(&self) -> Option<(usize, u32)> {
        let reach = |state: usize, source: usize| {
            let alive = self
                .chosen
                .iter()
                .map(|((primary, _), _)| &self.candidates[*primary])
                .filter(|one| !one.lost_in.contains(&state));
            let step = |reached: &u32| {
                let more = alive
                    .clone()
                    .fold(*reached, |all, one| all | (all >> one.route.from.index() & 1) << one.route.to.index());
                (more != *reached).then_some(more)
            };
            std::iter::successors(Some(1 << source), step).last().unwrap_or(0)
        };
        let cases =
            self.wanted.iter().enumerate().flat_map(|(state, all)| all.iter().enumerate().map(move |one| (state, one)));
        let short = cases.map(|(state, (source, wanted))| (state, reach(state, source), wanted));
        short
            .filter(|(_, reached, wanted)| *wanted & !reached != 0)
            .map(|(state, reached, _)| (state, reached))
            .min_by_key(|(_, reached)| reached.count_ones())
    }

    /// Those worth a try, beside one more that is `also` in use.
    fn wavelengths(&self, also: Option<Wavelength>) -> Mask<1> {
        let used =
            self.chosen.iter().flat_map(|(primary, backup)| [primary].into_iter().chain(backup)).map(|choice| choice.1);
        Mask::below(if self.are_fibers_alike { used.chain(also).max().map_or(1, |last| last.index() + 2) } else { 64 })
    }

    fn connect(&mut self) -> Result<bool, TooLong> {
        self.steps_left = self.steps_left.checked_sub(1).ok_or(TooLong)?;
        let Some((state, reached)) = self.stranded() else { return Ok(true) };
        let (candidates, is_inside) = (self.candidates, |node: NodeId| reached >> node.index() & 1 == 1);
        let helps =
            |one: &Candidate| is_inside(one.route.from) && !is_inside(one.route.to) && !one.lost_in.contains(&state);
        let tried: Vec<usize> =
            (0..candidates.len()).filter(|&one| !self.is_spent[one] && helps(&candidates[one])).collect();
        for &primary in &tried {
            let route = &candidates[primary].route;
            for wavelength in (self.ledger.free_along(route) & self.wavelengths(None)).iter() {
                self.ledger.primary(route, wavelength, true);
                if self.protect((primary, wavelength))? {
                    return Ok(true);
                }
                self.ledger.primary(route, wavelength, false);
            }
            self.is_spent[primary] = true;
        }
        tried.into_iter().for_each(|primary| self.is_spent[primary] = false);
        Ok(false)
    }

    fn go_on_with(&mut self, primary: Choice, backup: Option<Choice>) -> Result<bool, TooLong> {
        self.chosen.push((primary, backup));
        let is_connected = self.connect()?;
        self.chosen.truncate(self.chosen.len() - usize::from(!is_connected));
        Ok(is_connected)
    }

    fn protect(&mut self, primary: Choice) -> Result<bool, TooLong> {
        if !self.rules.has_backups() {
            return self.go_on_with(primary, None);
        }
        let (candidates, Candidate { route, backups, .. }) = (self.candidates, &self.candidates[primary.0]);
        for &backup in backups {
            let other = &candidates[backup].route;
            let room = |resource| self.ledger.free(resource) | self.ledger.shareable(resource, &route.risks);
            let open = self
                .ledger
                .resources
                .along(other)
                .fold(self.wavelengths(Some(primary.1)), |open, resource| open & room(resource));
            for wavelength in open.iter() {
                self.ledger.backup(route, other.links.iter().copied(), wavelength, true);
                if self.go_on_with(primary, Some((backup, wavelength)))? {
                    return Ok(true);
                }
                self.ledger.backup(route, other.links.iter().copied(), wavelength, false);
            }
        }
        Ok(false)
    }

    fn design(&self) -> Vec<Lightpath> {
        let leg = |(candidate, wavelength): Choice| Leg::new(&self.candidates[candidate].route, wavelength);
        let lightpath = |&(primary, backup): &(Choice, Option<Choice>)| {
            let Route { from, to, .. } = self.candidates[primary.0].route;
            Lightpath::new(from, to, leg(primary), backup.map(leg))
        };
        self.chosen.iter().map(lightpath).collect()
    }
}
