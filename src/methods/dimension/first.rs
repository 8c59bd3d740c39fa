//! First designs: a lightpath on each fiber and some direct ones, and then more wherever traffic overflows.

use super::bench::Bench;
use super::courses::Course;
use super::gauge::{Gauge, Spill};
use super::stock::Stock;
use crate::network::NodeId;
use crate::network::routes::Route;
use crate::plan::build::Segment;
use crate::sorting::Sorting;
use crate::tuning::TUNING;

/// What a first design saves on.
#[derive(Clone, Copy, PartialEq)]
pub enum Thrift {
    /// It has direct lightpaths for about this share of the traffic.
    Money(f64),
    /// Each lightpath stays on one fiber, in the densest mode.
    Spectrum,
    /// Each demand has its own lightpaths, which take the least of what is scarce. It suits backups that are not shared.
    Backups,
}

impl Bench<'_> {
    /// For a lightpath on one fiber.
    fn kind_for(&self, route: &Route, thrift: Thrift) -> Option<usize> {
        let (tariff, km) = (&self.brief.tariff, self.brief.network.reach_needed(&route.fibers()));
        let usual = tariff.best_value(route.from, route.to)?.kind;
        let merit = |kind: usize| {
            let (own, width) = (&tariff.kinds[kind], tariff.kinds[kind].width(km)?);
            let density =
                if thrift == Thrift::Spectrum { f64::from(own.size) / width as f64 } else { f64::from(kind == usual) };
            Some(((density, f64::from(own.size) / own.price(1.0)), kind))
        };
        (0..tariff.kinds.len())
            .filter_map(merit)
            .reduce(|best, next| if next.0 > best.0 { next } else { best })
            .map(|(_, kind)| kind)
    }

    /// A lightpath on one fiber between two neighbours, of any kind that fits if the best does not.
    fn light_fiber(&mut self, ends: [NodeId; 2], thrift: Thrift, suits: impl Fn(&Course) -> bool) -> Option<()> {
        let all = self.courses.between(ends[0], ends[1]);
        let mut own = all.iter().filter(|course| course.primary.links.len() == 1 && suits(course)).peekable();
        let best = self.kind_for(&own.peek()?.primary, thrift)?;
        [best].into_iter().chain(0..self.brief.tariff.kinds.len()).find_map(|kind| self.light(own.clone(), kind))
    }

    fn copy_fibers(&mut self, thrift: Thrift) {
        for (fiber, span) in self.brief.network.fibers.iter_enumerated().filter(|(_, span)| span.a != span.b) {
            self.light_fiber([span.a, span.b], thrift, |course| course.primary.links[0].fiber() == fiber);
        }
    }

    /// Direct lightpaths for the pairs whose own traffic gets most for the money.
    fn add_express(&mut self, share: f64) {
        let (brief, network) = (self.brief, self.brief.network);
        let is_apart = |&(a, b): &(NodeId, NodeId)| a < b && network.exits[a].iter().all(|&(_, next)| next != b);
        let merit = |(a, b): (NodeId, NodeId)| {
            let offer = brief.tariff.best_value(a, b).filter(|_| brief.demand(a, b) > 0.0)?;
            // Chance decides among equals, which spreads them over the network.
            Some((brief.demand(a, b) / offer.price * (1.0 + 0.1 * self.random.unit()), [a, b], offer.kind))
        };
        let mut pairs: Vec<_> = network.equipped_pairs().filter(is_apart).filter_map(merit).collect();
        pairs.sort_falling(|&(merit, ..)| merit);
        let count = share * network.traffic.iter().sum::<f64>() / (2.0 * brief.size);
        for (_, ends, kind) in pairs.into_iter().take(count as usize) {
            self.link(ends, kind, 0.0, |_| true);
        }
    }

    /// A direct lightpath for each demand.
    fn link_demands(&mut self) {
        let brief = self.brief;
        for (a, b) in brief.network.equipped_pairs().filter(|&(a, b)| a < b && brief.demand(a, b) > 0.0) {
            self.light_leanest([a, b], brief.demand(a, b), |_| true);
        }
    }

    /// A lightpath that takes the fewest slots for its size, with those of a full fiber counting for more.
    fn light_leanest(&mut self, [a, b]: [NodeId; 2], need: f64, suits: impl Fn(&Course) -> bool) -> Option<()> {
        let (courses, kinds) = (self.courses.between(a, b), &self.brief.tariff.kinds);
        let tolls: Vec<f64> = self
            .brief
            .network
            .fibers
            .keys()
            .map(|fiber| libm::exp(TUNING.dimension.toll * self.stock.spectrum.fullness(fiber)))
            .collect();
        let choices = courses
            .iter()
            .filter(|course| suits(course))
            .flat_map(|course| (0..kinds.len()).map(move |kind| (course, kind)));
        let rated = choices.filter_map(|(course, kind)| {
            let piece = self.fitter.fit(&self.stock, course, kind)?;
            let toll = |part: &Segment| {
                part.slots.len() as f64 * part.fibers.iter().map(|fiber| tolls[fiber.index()]).sum::<f64>()
            };
            let useful = need.max(self.brief.size).min(kinds[kind].size.into());
            Some(((piece.legs.iter().flatten().map(toll).sum::<f64>() / useful, piece.price), course, kind))
        });
        let (_, course, kind) = rated.reduce(|best, next| if next.0 < best.0 { next } else { best })?;
        self.light([course].into_iter(), kind)
    }

    fn light_one(
        &mut self,
        ends: [NodeId; 2],
        need: f64,
        thrift: Thrift,
        suits: impl Fn(&Course) -> bool,
    ) -> Option<()> {
        match thrift {
            Thrift::Money(_) => {
                let usual = self.brief.tariff.best_value(ends[0], ends[1])?.kind;
                self.link(ends, usual, 0.0, &suits).or_else(|| self.light_fiber(ends, thrift, &suits))
            }
            Thrift::Spectrum => self.light_fiber(ends, thrift, suits),
            Thrift::Backups => self.light_leanest(ends, need, suits),
        }
    }

    /// Tells whether it added anything.
    fn relieve(&mut self, Spill { pair, amount, state }: Spill, thrift: Thrift) -> bool {
        let (a, b) = self.brief.network.pair_ends(pair);
        self.keep();
        // A larger mode is often all that is needed, and costs less than one more lightpath.
        let dearest = self.stock.cost + self.brief.tariff.best_value(a, b).map_or(0.0, |offer| offer.price / 2.0);
        if thrift != Thrift::Spectrum
            && self.enlarge([a, b], amount, |course| course.survives(state)).is_some()
            && self.stock.cost < dearest
        {
            return true;
        }
        self.undo();
        let (before, mut left) = (self.stock.pieces.len(), amount);
        while left > 0.0 && self.light_one([a, b], left, thrift, |course| course.survives(state)).is_some() {
            left -= f64::from(self.brief.tariff.kinds[self.stock.pieces[self.stock.pieces.len() - 1].kind].size);
        }
        self.stock.pieces.len() > before
    }

    /// Starts afresh, and returns the overflow that is left. `None` if some demand has no path.
    pub fn draft(&mut self, gauge: &mut Gauge<'_>, thrift: Thrift) -> Option<f64> {
        self.stock = Stock::new(self.brief);
        if thrift != Thrift::Backups {
            self.copy_fibers(thrift);
        }
        if let Thrift::Money(share) = thrift {
            self.add_express(share);
        }
        // Some fibers may have no lightpath, for want of a backup or of slots.
        self.grow(gauge, thrift).or_else(|| {
            self.link_demands();
            self.grow(gauge, thrift)
        })
    }

    /// Adds lightpaths where traffic overflows, and returns the overflow that is left.
    pub fn grow(&mut self, gauge: &mut Gauge<'_>, thrift: Thrift) -> Option<f64> {
        self.keep();
        let mut overflow = gauge.measure(&self.stock, f64::INFINITY)?;
        for _ in 0..TUNING.dimension.growth_rounds {
            gauge.keep();
            let mut spills = gauge.spills().to_vec();
            spills.sort_falling(|spill| spill.amount);
            // A flow spreads what overflows over many pairs, of which a few can take it all.
            let enough =
                if gauge.has_weights() { usize::MAX } else { 1 + (overflow / (2.0 * self.brief.size)) as usize };
            if spills.into_iter().filter(|&spill| self.relieve(spill, thrift)).take(enough).count() == 0 {
                break;
            }
            self.keep();
            overflow = gauge.measure(&self.stock, f64::INFINITY)?;
        }
        self.keep();
        Some(overflow)
    }
}
