//! What is still free beside a draft's lightpaths.

use super::Drafted;
use crate::network::ids::numbers;
use crate::network::routes::{Route, cheapest_route};
use crate::network::{LinkId, Network, Wavelength};
use crate::plan::ledger::Ledger;
use crate::plan::mask::{Mask, WIDE};
use crate::plan::resources::Resource;
use crate::plan::verify::route_fault;
use crate::plan::{Leg, Lightpath, Rules};
use crate::tuning::TUNING;

pub struct Room<'a> {
    network: &'a Network,
    rules: Rules,
    ledger: Ledger<WIDE>,
}

impl<'a> Room<'a> {
    /// The lightpaths must not clash, but may lack backups.
    pub fn beside<'p>(network: &'a Network, rules: Rules, paths: impl IntoIterator<Item = &'p Lightpath>) -> Self {
        let mut ledger = Ledger::new(network, rules);
        for path in paths {
            let primary = path.primary.route(network, path.from);
            ledger.primary(&primary, path.primary.wavelength, true);
            if let Some(Leg { fibers, wavelength }) = &path.backup {
                ledger.backup(&primary, network.links_along(path.from, fibers).into_iter(), *wavelength, true);
            }
        }
        Self { network, rules, ledger }
    }

    fn open_to_backup(&self, resource: Resource, primary: &Route) -> Mask<WIDE> {
        self.ledger.free(resource) | self.ledger.shareable(resource, &primary.risks)
    }

    /// A lightpath on `route`, on the `wanted` wavelength if it can be, and with a backup if the scheme has them.
    pub fn fit(&mut self, route: &Route, wanted: Option<Wavelength>) -> Option<Lightpath> {
        let free = self.ledger.free_along(route);
        let wavelengths = wanted.filter(|&wavelength| free.has(wavelength)).into_iter().chain(free.iter());
        wavelengths.take(TUNING.drafting.wavelengths).find_map(|wavelength| {
            let backup = if self.rules.has_backups() { Some(self.backup(route, wavelength)?) } else { None };
            Some(Lightpath::new(route.from, route.to, Leg::new(route, wavelength), backup))
        })
    }

    /// The one that takes the fewest channels which are not held for other backups already.
    fn backup(&mut self, primary: &Route, working: Wavelength) -> Option<Leg> {
        self.ledger.primary(primary, working, true);
        let price = |resource: Resource, wavelength: Wavelength| {
            let is_shared = self.ledger.shareable(resource, &primary.risks).has(wavelength);
            self.open_to_backup(resource, primary).has(wavelength).then_some(if is_shared { 0.01 } else { 1.0 })
        };
        let is_apart = |link: LinkId| {
            !self.network.failures_of_fiber[link.fiber()].iter().any(|risk| primary.risks.contains(risk))
        };
        let on = |wavelength: Wavelength| {
            let links = cheapest_route(self.network, primary.from, primary.to, f64::INFINITY, |link| {
                price(link.into(), wavelength).filter(|_| is_apart(link))
            })?;
            let route = Route::new(self.network, links);
            let prices = self.ledger.resources.along(&route).map(|resource| price(resource, wavelength));
            Some((prices.sum::<Option<f64>>()?, Leg::new(&route, wavelength)))
        };
        let cheapest = Wavelength::below(self.network.spectrum()).filter_map(on).min_by(|a, b| a.0.total_cmp(&b.0));
        self.ledger.primary(primary, working, false);
        cheapest.map(|(_, leg)| leg)
    }
}

impl Drafted<'_> {
    /// The wavelengths that the other lightpaths leave for the primary at `place`, or that they and it leave for its backup.
    pub fn free_wavelengths(&self, place: usize, is_backup: bool) -> Vec<usize> {
        let route_of = |path: &Lightpath, leg: &Leg| {
            route_fault(self.network, path.from, path.to, &leg.fibers)
                .is_none()
                .then(|| leg.route(self.network, path.from))
        };
        let free = self.design.get(place).and_then(|path| {
            let primary = route_of(path, &path.primary)?;
            let mut others = self.design.clone();
            others[place].backup = None;
            if !is_backup {
                others.remove(place);
            }
            let room = Room::beside(self.network, self.rules, Drafted { design: others, ..*self }.lit().values());
            if !is_backup {
                return Some(room.ledger.free_along(&primary));
            }
            let backup = route_of(path, path.backup.as_ref()?)?;
            let open = room.ledger.resources.along(&backup).map(|resource| room.open_to_backup(resource, &primary));
            open.reduce(|all, next| all & next)
        });
        numbers(&free.unwrap_or(Mask::EMPTY).iter().collect::<Vec<_>>())
    }
}
