//! The small changes that the search tries. Each returns `None` where it cannot be made.

use super::bench::Bench;
use super::gauge::Spill;
use super::stock::Piece;
use crate::bounds::cost::tariff::Offer;
use crate::network::NodeId;
use crate::tuning::TUNING;
use std::rc::Rc;

/// How far a new lightpath's course may stray from the cheapest, relative to a typical price.
const SPREAD: f64 = 0.3;

impl Bench<'_> {
    /// `spills` are those of the design as it stands.
    pub fn make_move(&mut self, spills: &[Spill], has_weights: bool) -> Option<()> {
        let weights = &TUNING.dimension.moves;
        match self.random.weighted(weights[..weights.len() - usize::from(!has_weights)].iter().copied()) {
            0 => self.take_any().map(drop),
            1 => self.add(spills),
            2 if !spills.is_empty() && self.random.chance(0.3) => {
                let ends = self.spilling(spills)?;
                self.enlarge(ends, 1.0, |_| true)
            }
            2 => self.refit(),
            3 => self.pivot(),
            4 => self.swap(),
            5 => self.merge(),
            6 => self.split(),
            7 => self.take_any().and_then(|_| self.add(spills)),
            8 => self.trade(),
            _ => self.nudge_weight(spills),
        }
    }

    /// Removes a lightpath, and returns it with its ends in either order.
    fn take_any(&mut self) -> Option<(Rc<Piece>, [NodeId; 2])> {
        let count = Some(self.stock.pieces.len()).filter(|&count| count > 0)?;
        let place = self.random.below(count);
        let piece = self.remove(place);
        let [a, b] = piece.ends();
        Some((piece, if self.random.chance(0.5) { [a, b] } else { [b, a] }))
    }

    /// Removes a lightpath that ends at `node`, and returns it with its other end.
    fn take_at(&mut self, node: NodeId) -> Option<(Rc<Piece>, NodeId)> {
        let places: Vec<usize> =
            (0..self.stock.pieces.len()).filter(|&place| self.stock.pieces[place].ends().contains(&node)).collect();
        let place = *places.get(self.random.below(places.len()))?;
        let piece = self.remove(place);
        let [a, b] = piece.ends();
        Some((piece, if a == node { b } else { a }))
    }

    fn far_end(&mut self, near: NodeId) -> NodeId {
        let (brief, nodes) = (self.brief, self.brief.network.nodes());
        if self.random.chance(TUNING.dimension.any_end) {
            return self.random.below(brief.network.node_count()).into();
        }
        let appeal = |far: NodeId| {
            brief
                .tariff
                .offers(near, far)
                .last()
                .map_or(0.0, |offer| brief.demand(near, far).min(brief.size) / (offer.price + brief.price))
        };
        self.random.weighted(nodes.map(appeal)).into()
    }

    fn size_of(&self, piece: &Piece) -> u32 {
        self.brief.tariff.kinds[piece.kind].size
    }

    /// Adds a lightpath: as often as not the cheapest of `size` or more, and else one that is good value.
    fn join(&mut self, [a, b]: [NodeId; 2], size: Option<u32>) -> Option<()> {
        let (tariff, tuning) = (&self.brief.tariff, &TUNING.dimension);
        let (offers, best) = (tariff.offers(a, b), tariff.best_value(a, b)?);
        let kind = match size.and_then(|size| offers.iter().rfind(|offer| offer.size >= size)) {
            _ if self.random.chance(tuning.any_kind) => self.random.below(tariff.kinds.len()),
            Some(offer) if self.random.chance(0.6) => offer.kind,
            _ => {
                let chance =
                    |offer: &Offer| libm::pow((best.unit_price() / offer.unit_price()).min(1.0), tuning.thrift);
                offers[self.random.weighted(offers.iter().map(chance))].kind
            }
        };
        self.link([a, b], kind, SPREAD, |_| true)
    }

    fn spilling(&mut self, spills: &[Spill]) -> Option<[NodeId; 2]> {
        let spill = spills.get(self.random.weighted(spills.iter().map(|spill| spill.amount)))?;
        let (a, b) = self.brief.network.pair_ends(spill.pair);
        Some(if self.random.chance(0.5) { [a, b] } else { [b, a] })
    }

    fn add(&mut self, spills: &[Spill]) -> Option<()> {
        let anywhere = self.random.below(self.brief.network.node_count()).into();
        let [near, far] = self.spilling(spills).unwrap_or([anywhere; 2]);
        let far = if near != far && self.random.chance(0.3) { far } else { self.far_end(near) };
        self.join([near, far], None)
    }

    /// Another kind or another course for the same pair.
    fn refit(&mut self) -> Option<()> {
        let (piece, ends) = self.take_any()?;
        let offers = self.brief.tariff.offers(ends[0], ends[1]);
        match self.random.below(4) {
            0 => self.link(ends, piece.kind, SPREAD, |course| !std::ptr::eq(course, &*piece.course)),
            1 => self.join(ends, None),
            _ => {
                let (size, is_up) = (self.size_of(&piece), self.random.chance(0.5));
                let next = if is_up {
                    offers.iter().rfind(|offer| offer.size > size)
                } else {
                    offers.iter().find(|offer| offer.size < size)
                }?;
                self.link(ends, next.kind, SPREAD, |course| course.fails_like(&piece.course))
            }
        }
    }

    /// a–b becomes a–c.
    fn pivot(&mut self) -> Option<()> {
        let (piece, [near, _]) = self.take_any()?;
        let far = self.far_end(near);
        self.join([near, far], Some(self.size_of(&piece)))
    }

    /// a–b and c–d become a–c and b–d.
    fn swap(&mut self) -> Option<()> {
        let (first, [a, b]) = self.take_any()?;
        let c = self.far_end(a);
        let (second, d) = self.take_at(c)?;
        self.join([a, c], Some(self.size_of(&first)))?;
        self.join([b, d], Some(self.size_of(&second)))
    }

    /// a–b and b–c become a–c, or one larger lightpath where a is c.
    fn merge(&mut self) -> Option<()> {
        let (first, [a, b]) = self.take_any()?;
        let (second, c) = self.take_at(b)?;
        let sizes = [self.size_of(&first), self.size_of(&second)];
        if a == c {
            self.join([a, b], Some(sizes[0] + sizes[1]))
        } else {
            self.join([a, c], Some(sizes[0].max(sizes[1])))
        }
    }

    /// a–c becomes a–b and b–c.
    fn split(&mut self) -> Option<()> {
        let (piece, [a, c]) = self.take_any()?;
        let (b, size) = (self.far_end(a), Some(self.size_of(&piece)));
        self.join([a, b], size)?;
        self.join([b, c], size)
    }

    /// One lightpath goes, and another at one of its ends grows by as much.
    fn trade(&mut self) -> Option<()> {
        let (lost, [near, _]) = self.take_any()?;
        let (grown, far) = self.take_at(near)?;
        let more = 1 + self.random.below(self.size_of(&lost) as usize) as u32;
        self.join([near, far], Some(self.size_of(&grown) + more))
    }

    fn nudge_weight(&mut self, spills: &[Spill]) -> Option<()> {
        let spilling = self.spilling(spills).filter(|_| self.random.chance(0.5));
        let [a, b] =
            spilling.or_else(|| Some(self.stock.pieces.get(self.random.below(self.stock.pieces.len()))?.ends()))?;
        let (weight, step) =
            (self.stock.weights[self.brief.pair(a, b)], 1 + self.random.below(TUNING.dimension.weight.into()) as u16);
        let new =
            if spilling.is_some() || self.random.chance(0.5) { weight + step } else { weight.saturating_sub(step) };
        (1..=TUNING.dimension.heaviest).contains(&new).then(|| self.reweigh([a, b], new))
    }
}
