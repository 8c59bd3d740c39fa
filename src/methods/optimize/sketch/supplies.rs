//! Channels and transceivers with their wavelengths pooled. Each costs more as it fills, and its price follows its
//! use until it is as full as it may be.

use super::soft::SoftRows;
use super::stroke::Stroke;
use crate::network::routes::cheapest_route;
use crate::network::{FiberId, LinkId, Network};
use crate::plan::Rules;
use crate::plan::resources::{Place, Resource, Resources};
use crate::tuning::TUNING;
use typed_index_collections::TiVec;

struct Supply {
    /// How many there are, or `None` if they cannot run out.
    count: Option<f64>,
    /// How many are in use, without the reserve for shared backups.
    working: f64,
    /// The use that raises the cost e-fold, and the factor for one more.
    width: f64,
    step: f64,
}

impl Supply {
    fn new(network: &Network, place: Place) -> Self {
        let each = match place {
            Place::Link(_) => Some(1),
            Place::Transmitters(node) | Place::Receivers(node) => network.scarce_transceivers(node),
        };
        let count = each.map(|each| f64::from(each) * place.wavelengths(network) as f64);
        let width = (count.unwrap_or(0.0) / TUNING.sketch.supply_power).max(1.0);
        Self { count, working: 0.0, width, step: libm::exp(1.0 / width) }
    }

    /// The cost at which the last one would have `price`.
    fn cost_at(&self, price: f64) -> f64 {
        self.count.map_or(0.0, |count| price * self.width * libm::exp((self.working - count) / self.width))
    }
}

pub struct Supplies<'a> {
    network: &'a Network,
    shares_backups: bool,
    resources: Resources,
    supplies: TiVec<Resource, Supply>,
    /// A state is a failure here, which strains a resource by the shared backups that it switches on.
    soft: SoftRows,
    /// What any resource costs, however empty.
    least_price: f64,
    /// The share of each that may be filled.
    fill: f64,
    pub work: u64,
}

impl<'a> Supplies<'a> {
    pub fn new(network: &'a Network, rules: Rules) -> Self {
        let (resources, shares_backups) = (Resources::new(network), rules.shares_backups());
        let supplies: TiVec<Resource, Supply> = resources.places().map(|place| Supply::new(network, place)).collect();
        // The needs are held at a pressure of 1, which is then what all resources together are worth.
        let mean_price = 1.0 / supplies.iter().filter_map(|supply| supply.count).sum::<f64>();
        let mut soft = SoftRows::new(supplies.len(), if shares_backups { network.failures.len() } else { 0 }, 1.0);
        soft.bases = supplies.iter().map(|supply| supply.cost_at(mean_price)).collect();
        let (least_price, fill) =
            (TUNING.sketch.least_price * mean_price, TUNING.sketch.fills[usize::from(shares_backups)]);
        Self { network, shares_backups, resources, supplies, soft, least_price, fill, work: 0 }
    }

    /// For its primary, and without a look at what is reserved.
    pub fn has_room(&self, stroke: &Stroke) -> bool {
        let mut used = self.resources.of_leg(stroke.from, stroke.to, stroke.links.iter().copied());
        used.all(|resource| self.supplies[resource].count.is_none_or(|count| self.supplies[resource].working < count))
    }

    /// Counts one more of a resource, or with `add` false one fewer, and returns what that adds to the cost.
    /// For a shared backup, it is needed only after its `risks`.
    fn take(&mut self, resource: Resource, risks: Option<&[usize]>, add: bool) -> f64 {
        let (row, supply, sign) = (resource.index(), &mut self.supplies[resource], if add { 1.0 } else { -1.0 });
        let (before, step) = (self.soft.cost(row), if add { supply.step } else { 1.0 / supply.step });
        match risks {
            Some(risks) => self.soft.multiply(row, 1.0, risks.iter().map(|&risk| (risk, step))),
            None => {
                supply.working += sign;
                self.soft.bases[row] *= step;
            }
        }
        self.work += 20;
        self.soft.cost(row) - before + sign * self.least_price
    }

    /// The same for all that a stroke takes.
    pub fn count(&mut self, stroke: &Stroke, add: bool) -> f64 {
        let used = self.resources.of_leg(stroke.from, stroke.to, stroke.links.iter().copied());
        used.map(|resource| self.take(resource, None, add)).sum::<f64>() + self.count_backup(stroke, add)
    }

    pub fn count_backup(&mut self, stroke: &Stroke, add: bool) -> f64 {
        let used = self.resources.of_leg(stroke.from, stroke.to, stroke.backup.iter().copied());
        let risks = self.shares_backups.then_some(stroke.risks.as_slice());
        used.filter(|_| !stroke.backup.is_empty()).map(|resource| self.take(resource, risks, add)).sum()
    }

    /// Gives a stroke its cheapest backup, not yet counted, and tells whether one costs less than `most`.
    pub fn protect(&mut self, stroke: &mut Stroke, most: f64) -> bool {
        let failures = stroke.risks.iter().map(|&risk| &self.network.failures[risk]);
        let banned: Vec<FiberId> = failures.flat_map(|failure| &failure.fibers).copied().collect();
        let price = |link: LinkId| {
            let (row, step) = (link.index(), self.supplies[Resource::from(link)].step);
            let rise = match self.shares_backups {
                true => self.soft.quote(row, 1.0, stroke.risks.iter().map(|&risk| (risk, step))),
                false => self.soft.quote(row, step, [].into_iter()),
            };
            self.work += 60;
            (!banned.contains(&link.fiber())).then_some(self.least_price + rise)
        };
        stroke.backup = cheapest_route(self.network, stroke.from, stroke.to, most, price).unwrap_or_default().into();
        self.work += 400;
        !stroke.backup.is_empty()
    }

    /// Raises the prices of what is too full, and lowers the others.
    pub fn adjust_prices(&mut self) {
        for (row, supply) in self.supplies.iter().enumerate() {
            let Some(count) = supply.count else { continue };
            self.soft.sum_afresh(row);
            let excess = (supply.working - self.fill * count) / supply.width + self.soft.worst(row).1;
            let base = self.soft.bases[row] * libm::exp(TUNING.sketch.price_step * excess.clamp(-1.0, 2.0));
            self.soft.bases[row] = base.max(supply.cost_at(self.least_price)).min(TUNING.sketch.most_cost);
            self.work += 80 + self.soft.states() as u64;
        }
    }

    /// Adds to the share that may be filled, moves the prices along, and returns the factor by which the share grew.
    pub fn refill(&mut self, rise: f64) -> f64 {
        let before = self.fill;
        self.fill = (before + rise).clamp(TUNING.sketch.least_fill, 1.0);
        for (base, supply) in self.soft.bases.iter_mut().zip(&self.supplies) {
            *base *= libm::exp((before - self.fill) * supply.count.unwrap_or(0.0) / supply.width);
        }
        self.fill / before
    }
}
