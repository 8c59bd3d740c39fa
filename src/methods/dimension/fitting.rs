//! Gives a lightpath of some kind on some course its regenerators and its slots.

use super::brief::Brief;
use super::courses::Course;
use super::spectrum::{Standby, free_run};
use super::stock::{Piece, Stock};
use crate::network::routes::Route;
use crate::network::{LinkId, NodeId};
use crate::plan::build::Segment;
use crate::plan::build::kinds::Kind;
use crate::tuning::TUNING;
use std::ops::Range;
use std::rc::Rc;

pub struct Fitter<'a> {
    brief: &'a Brief<'a>,
    pub work: u64,
}

impl<'a> Fitter<'a> {
    pub fn new(brief: &'a Brief<'a>) -> Self {
        Self { brief, work: 0 }
    }

    /// The price of a lightpath on a course if slots were no matter, and no regenerator were shared.
    pub fn quote(&mut self, course: &Course, kind: usize) -> Option<f64> {
        let (network, kind, mut segments) = (self.brief.network, &self.brief.tariff.kinds[kind], 0.0);
        for route in course.routes() {
            let mut km = f64::INFINITY;
            for length in route.links.iter().map(|link| network.fibers[link.fiber()].length()) {
                km += network.equipment.node_km + length;
                if kind.width(km).is_none() {
                    (km, segments) = (kind.width(length).map(|_| length)?, segments + 1.0);
                }
            }
            self.work += 10 + 5 * route.links.len() as u64;
        }
        Some(kind.price(segments - f64::from(self.brief.rules.shares_backups())))
    }

    /// The slots for a segment over the first link, over the first two, and so on while there are any.
    fn runs(&mut self, stock: &Stock<'_>, kind: &Kind, links: &[LinkId], standby: Standby<'_>) -> Vec<Range<usize>> {
        let (mut blocked, mut fibers) = (stock.spectrum.nothing_blocked(), Vec::new());
        let run = |link: &LinkId| {
            fibers.push(link.fiber());
            let width = kind.width(self.brief.network.reach_needed(&fibers))?;
            self.work += stock.spectrum.block(*link, standby, &mut blocked);
            free_run(&blocked, width, standby)
        };
        links.iter().map_while(run).collect()
    }

    /// The segments of a route whose regenerators cost least.
    fn leg(&mut self, stock: &Stock<'_>, kind: &Kind, route: &Route, standby: Standby<'_>) -> Option<Vec<Segment>> {
        let links = &route.links;
        // By the links covered: the least price, and the last segment's start and slots.
        let mut best: Vec<Option<(f64, usize, Range<usize>)>> = vec![None; links.len() + 1];
        best[0] = Some((0.0, 0, 0..0));
        for start in 0..links.len() {
            let (node, so_far) = (self.brief.network.link_ends(links[start]).0, best[start].as_ref()?.0);
            let is_stocked = start > 0 && standby.is_some_and(|course| stock.has_spare(node, kind.transponder, course));
            let price = so_far + if is_stocked { TUNING.dimension.stocked } else { 1.0 };
            if best[links.len()].as_ref().is_some_and(|whole| whole.0 <= price) {
                continue;
            }
            for (known, run) in best[start + 1..].iter_mut().zip(self.runs(stock, kind, &links[start..], standby)) {
                if known.as_ref().is_none_or(|known| price < known.0) {
                    *known = Some((price, start, run));
                }
            }
        }
        let (mut segments, mut end) = (Vec::new(), links.len());
        while end > 0 {
            let (_, start, slots) = best[end].take()?;
            segments.insert(0, Segment { fibers: links[start..end].iter().map(|link| link.fiber()).collect(), slots });
            end = start;
        }
        Some(segments)
    }

    /// `None` if the reach or the slots do not allow it.
    pub fn fit(&mut self, stock: &Stock<'_>, course: &Rc<Course>, kind: usize) -> Option<Piece> {
        let (Brief { network, rules, tariff, .. }, own) = (self.brief, &self.brief.tariff.kinds[kind]);
        let legs =
            course.routes().zip(stock.standby(course)).map(|(route, standby)| self.leg(stock, own, route, standby));
        let legs: Vec<Vec<Segment>> = legs.collect::<Option<_>>()?;
        let (mut paid, mut spares) = (legs.iter().map(Vec::len).sum::<usize>(), Vec::<NodeId>::new());
        if let Some(backup) = legs.get(1).filter(|_| rules.shares_backups()) {
            paid -= backup.len();
            spares = crate::plan::build::regenerators(network, course.primary.from, backup);
        }
        self.work += 600;
        Some(Piece { course: course.clone(), price: tariff.kinds[kind].price(paid as f64), kind, legs, spares })
    }
}
