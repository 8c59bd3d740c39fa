//! Sets lightpaths up on the first routes of the table that have room.

use crate::network::routes::{Route, disjoint_routes};
use crate::network::{Network, NodeId};
use crate::plan::ledger::Ledger;
use crate::plan::mask::{Mask, WIDE};
use crate::plan::{Leg, Lightpath, Rules};

pub struct Setup<'a> {
    network: &'a Network,
    protected: bool,
    ledger: Ledger<WIDE>,
    tables: Vec<Option<Vec<Route>>>,
}

impl<'a> Setup<'a> {
    pub fn new(network: &'a Network, rules: Rules) -> Self {
        Self {
            protected: rules.has_backups(),
            ledger: Ledger::new(network, rules),
            tables: vec![None; network.traffic.len()],
            network,
        }
    }

    /// The lightpath that would be set up, on `direct` if that is given. Nothing is booked.
    pub fn propose(&mut self, from: NodeId, to: NodeId, direct: Option<&Route>) -> Option<Lightpath> {
        if self.ledger.free_at_ends(from, to).is_empty() {
            return None;
        }
        let table =
            self.tables[self.network.pair(from, to)].get_or_insert_with(|| disjoint_routes(self.network, from, to));
        direct.map_or(table.as_slice(), std::slice::from_ref).iter().find_map(|route| {
            let wavelength = self.ledger.free_along(route).first()?;
            let mut backup = None;
            if self.protected {
                self.ledger.primary(route, wavelength, true);
                backup = table
                    .iter()
                    .filter(|other| !other.shares_risk(route))
                    .find_map(|other| backup_on(&self.ledger, route, other));
                self.ledger.primary(route, wavelength, false);
            }
            (backup.is_some() == self.protected).then(|| Lightpath::new(from, to, Leg::new(route, wavelength), backup))
        })
    }

    pub fn book(&mut self, path: &Lightpath, book: bool) {
        let route = path.primary.route(self.network, path.from);
        self.ledger.primary(&route, path.primary.wavelength, book);
        if let Some(backup) = &path.backup {
            self.ledger.backup(
                &route,
                self.network.links_along(path.from, &backup.fibers).into_iter(),
                backup.wavelength,
                book,
            );
        }
    }
}

/// The wavelength that shares the most; on a tie the highest, away from the primaries.
fn backup_on(ledger: &Ledger<WIDE>, primary: &Route, route: &Route) -> Option<Leg> {
    let (mut usable, mut shares) = (!Mask::EMPTY, Vec::new());
    for resource in ledger.resources.along(route) {
        let shareable = ledger.shareable(resource, &primary.risks);
        usable &= shareable | ledger.free(resource);
        shares.push(shareable);
    }
    let wavelength =
        usable.iter().max_by_key(|&wavelength| shares.iter().filter(|mask| mask.has(wavelength)).count())?;
    Some(Leg::new(route, wavelength))
}
