//! The route table, and the legs that it allows.

use crate::network::routes::{Route, disjoint_routes};
use crate::network::state::{State, losing};
use crate::network::{Network, Wavelength};
use crate::plan::{Leg, Lightpath, Rules};

/// A primary on a route of the table, or a backup on one route for a primary on another.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Kind {
    pub route: usize,
    pub protects: Option<usize>,
}

pub struct Table<'a> {
    pub network: &'a Network,
    pub rules: Rules,
    /// After each of the network's failures.
    pub states: Vec<State<'a>>,
    pub routes: Vec<Route>,
    /// By route: the states that take down a lightpath on it.
    pub lost_in: Vec<Vec<usize>>,
    /// Each route's place among those of its pair.
    ranks: Vec<usize>,
    pub kinds: Vec<Kind>,
}

impl<'a> Table<'a> {
    pub fn new(network: &'a Network, rules: Rules) -> Self {
        let states = State::after_each(network).collect();
        let mut table = Self {
            states,
            lost_in: Vec::new(),
            routes: Vec::new(),
            ranks: Vec::new(),
            kinds: Vec::new(),
            network,
            rules,
        };
        for (from, to) in network.equipped_pairs() {
            let first = table.routes.len();
            table.routes.extend(disjoint_routes(network, from, to));
            let own = first..table.routes.len();
            table.ranks.extend(0..own.len());
            for primary in own.clone() {
                let disjoint = own
                    .clone()
                    .filter(|&other| rules.has_backups() && !table.routes[other].shares_risk(&table.routes[primary]));
                let backups: Vec<Kind> = disjoint.map(|route| Kind { route, protects: Some(primary) }).collect();
                if !rules.has_backups() || !backups.is_empty() {
                    table.kinds.push(Kind { route: primary, protects: None });
                    table.kinds.extend(backups);
                }
            }
        }
        table.lost_in = table.routes.iter().map(|route| losing(&table.states, route, rules.has_backups())).collect();
        table
    }

    pub fn primaries(&self) -> Vec<Kind> {
        self.kinds.iter().copied().filter(|kind| kind.protects.is_none()).collect()
    }

    pub fn pair(&self, route: usize) -> usize {
        self.network.pair(self.routes[route].from, self.routes[route].to)
    }

    /// "4_6_r1" is the second route from node 4 to node 6.
    pub fn route_name(&self, route: usize) -> String {
        format!("{}_{}_r{}", self.routes[route].from, self.routes[route].to, self.ranks[route])
    }

    /// The paper's γ is `primary`, and its δ `backup`.
    pub fn name(&self, kind: Kind) -> String {
        match kind.protects {
            None => format!("primary_{}", self.route_name(kind.route)),
            Some(primary) => format!("backup_{}_by_r{}", self.route_name(primary), self.ranks[kind.route]),
        }
    }

    /// Pairs the primaries with their backups. A leg that has no partner is left out.
    pub fn design(&self, legs: &[(Kind, Wavelength)]) -> Vec<Lightpath> {
        let leg = |(kind, wavelength): (Kind, Wavelength)| Leg::new(&self.routes[kind.route], wavelength);
        let (primaries, mut backups): (Vec<_>, Vec<_>) =
            legs.iter().copied().partition(|(kind, _)| kind.protects.is_none());
        let lightpath = |primary: (Kind, Wavelength)| {
            let partner = backups.iter().position(|(kind, _)| kind.protects == Some(primary.0.route));
            let Route { from, to, .. } = self.routes[primary.0.route];
            let backup = partner.map(|index| leg(backups.swap_remove(index)));
            (backup.is_some() == self.rules.has_backups()).then(|| Lightpath::new(from, to, leg(primary), backup))
        };
        primaries.into_iter().filter_map(lightpath).collect()
    }
}
