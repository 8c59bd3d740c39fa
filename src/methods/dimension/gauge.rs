//! How much of the traffic a design fails to carry, measured warm from the last design that was kept.

use super::brief::Brief;
use super::stock::Stock;
use crate::network::NodeId;
use crate::routing::Instance;
use crate::routing::flow::{Easing, Flow};
use crate::routing::spread::{Arc, Spreader};
use crate::tolerance::ROUND_OFF;
use crate::tuning::TUNING;
use std::rc::Rc;

/// What single precision may add to a load.
const ROUGH_ROUND_OFF: f64 = 1e-6;

/// The lightpaths that a state leaves from one node to another.
#[derive(Clone, Copy, PartialEq)]
struct Bundle {
    pair: usize,
    weight: u16,
    /// Its part in an equal split, and the load at which its first lightpath is full.
    shares: u32,
    room: u32,
}

/// One state under one design.
#[derive(Clone, Default)]
struct Reading {
    bundles: Vec<Bundle>,
    loads: Vec<f64>,
    flow: Rc<Flow>,
}

/// The worst that a pair of nodes overflows, in either direction.
#[derive(Clone, Copy)]
pub struct Spill {
    pub pair: usize,
    pub amount: f64,
    pub state: usize,
}

pub struct Gauge<'a> {
    brief: &'a Brief<'a>,
    /// Without it, traffic takes the best flow.
    spreader: Option<Spreader>,
    instance: Instance,
    /// By state, and the states with the most troublesome first.
    kept: Vec<Reading>,
    order: Vec<usize>,
    /// The states that the last design changed.
    tried: Vec<(usize, Reading)>,
    spills: Vec<Spill>,
    /// By pair: its place in `spills`.
    places: Vec<Option<usize>>,
    /// The share of a lightpath that may be filled.
    fill: f64,
    pub work: u64,
}

impl Reading {
    /// Its loads on other bundles, if its flow fits those as it is.
    fn loads_within(&self, bundles: &[Bundle], fill: f64) -> Option<Vec<f64>> {
        let mut loads = vec![0.0; bundles.len()];
        for (old, &load) in self.bundles.iter().zip(&self.loads).filter(|(_, load)| **load > 0.0) {
            let place = bundles.binary_search_by_key(&old.pair, |bundle| bundle.pair).ok()?;
            loads[place] = Some(load).filter(|&load| load <= fill * f64::from(bundles[place].room))?;
        }
        (!self.bundles.is_empty()).then_some(loads)
    }
}

impl<'a> Gauge<'a> {
    /// Traffic follows the weights, as under `igp`. For `flow` it splits by capacity, which is one flow among many.
    pub fn by_weights(brief: &'a Brief<'a>) -> Self {
        Self { spreader: Some(Spreader::new(brief.network, 1.0)), fill: 1.0 + ROUGH_ROUND_OFF, ..Self::by_flows(brief) }
    }

    pub fn by_flows(brief: &'a Brief<'a>) -> Self {
        Self {
            spreader: None,
            instance: Instance::of(&brief.states[0], &[]),
            kept: vec![Reading::default(); brief.states.len()],
            order: (0..brief.states.len()).collect(),
            tried: Vec::new(),
            spills: Vec::new(),
            places: vec![None; brief.network.traffic.len()],
            fill: 1.0 + ROUND_OFF,
            work: 0,
            brief,
        }
    }

    pub fn has_weights(&self) -> bool {
        self.spreader.is_some()
    }

    /// Leaves a little of each lightpath empty from now on.
    pub fn take_care(&mut self) {
        self.fill *= 1.0 - TUNING.dimension.caution;
    }

    /// Of the last design that was measured to the end.
    pub fn spills(&self) -> &[Spill] {
        &self.spills
    }

    /// The next design is measured from the last one.
    pub fn keep(&mut self) {
        self.tried.drain(..).for_each(|(state, reading)| self.kept[state] = reading);
    }

    /// The sum of the spills. `None` if that is over `most`, or if some demand has no path.
    pub fn measure(&mut self, stock: &Stock<'_>, most: f64) -> Option<f64> {
        let network = self.brief.network;
        let both_ways =
            |(place, [a, b]): (usize, [NodeId; 2])| [(network.pair(a, b), place), (network.pair(b, a), place)];
        let mut arcs: Vec<(usize, usize)> =
            stock.pieces.iter().map(|piece| piece.ends()).enumerate().flat_map(both_ways).collect();
        arcs.sort_unstable();
        self.tried.clear();
        self.spills.drain(..).for_each(|spill| self.places[spill.pair] = None);
        self.work += 25 * arcs.len() as u64;
        let mut overflow = 0.0;
        for place in 0..self.order.len() {
            let state = self.order[place];
            let Some(more) =
                self.read(state, self.bundles(stock, &arcs, state), most).filter(|more| overflow + more <= most)
            else {
                self.order[..=place].rotate_right(1);
                return None;
            };
            overflow += more;
            self.work += 15 * arcs.len() as u64;
        }
        Some(overflow)
    }

    fn bundles(&self, stock: &Stock<'_>, arcs: &[(usize, usize)], state: usize) -> Vec<Bundle> {
        let bundle = |arcs: &[(usize, usize)]| {
            let alive =
                arcs.iter().map(|&(_, place)| &stock.pieces[place]).filter(|piece| piece.course.survives(state));
            let sizes = alive.map(|piece| self.brief.tariff.kinds[piece.kind].size);
            let (count, sum, least) = sizes.fold((0, 0, u32::MAX), |(count, sum, least), size| {
                (count + 1, size.saturating_add(sum), least.min(size))
            });
            let (shares, room) = if self.brief.is_igp { (count, least.saturating_mul(count)) } else { (sum, sum) };
            let [a, b] = stock.pieces[arcs[0].1].ends();
            (count > 0).then(|| Bundle { pair: arcs[0].0, weight: stock.weights[self.brief.pair(a, b)], shares, room })
        };
        arcs.chunk_by(|a, b| a.0 == b.0).filter_map(bundle).collect()
    }

    /// Returns what a state adds to the spills.
    fn read(&mut self, state: usize, bundles: Vec<Bundle>, most: f64) -> Option<f64> {
        let is_new = bundles != self.kept[state].bundles || bundles.is_empty();
        if is_new {
            let reading =
                if self.has_weights() { self.spread(state, bundles) } else { self.ease(state, bundles, most) };
            self.tried.push((state, reading?));
        }
        let reading = self.tried.last().filter(|_| is_new).map_or(&self.kept[state], |(_, reading)| reading);
        let mut more = 0.0;
        for (bundle, load) in reading.bundles.iter().zip(&reading.loads) {
            let amount = load - self.fill * f64::from(bundle.room);
            if amount > 0.0 {
                let (from, to) = self.brief.network.pair_ends(bundle.pair);
                let pair = self.brief.pair(from, to);
                let place = *self.places[pair].get_or_insert(self.spills.len());
                if place == self.spills.len() {
                    self.spills.push(Spill { pair, amount: 0.0, state });
                }
                if amount > self.spills[place].amount {
                    more += amount - self.spills[place].amount;
                    self.spills[place] = Spill { pair, amount, state };
                }
            }
        }
        Some(more)
    }

    fn spread(&mut self, state: usize, bundles: Vec<Bundle>) -> Option<Reading> {
        let (spreader, n) = (self.spreader.as_mut()?, self.instance.nodes);
        let arc = |bundle: &Bundle| Arc {
            from: bundle.pair / n,
            to: bundle.pair % n,
            weight: bundle.weight.into(),
            count: bundle.shares as f32,
        };
        let cut_off = spreader
            .route(&bundles.iter().map(arc).collect::<Vec<_>>(), self.brief.states[state].failed_nodes().next());
        self.work += std::mem::take(&mut spreader.work);
        (cut_off == 0.0).then(|| Reading {
            loads: spreader.loads().map(f64::from).collect(),
            bundles,
            flow: Rc::default(),
        })
    }

    fn ease(&mut self, state: usize, bundles: Vec<Bundle>, most: f64) -> Option<Reading> {
        if let Some(loads) = self.kept[state].loads_within(&bundles, self.fill) {
            return Some(Reading { bundles, loads, flow: self.kept[state].flow.clone() });
        }
        self.instance.traffic.copy_from_slice(&self.brief.states[state].traffic());
        self.instance.capacity.fill(0);
        bundles.iter().for_each(|bundle| self.instance.capacity[bundle.pair] = bundle.room);
        let (tuning, mut flow) = (&TUNING.dimension, Flow::clone(&self.kept[state].flow));
        // A pair spills the greater of its two directions' overflows, and so at least half of their sum.
        let easing = Easing {
            fill: self.fill - tuning.margin,
            hop: tuning.hop * self.brief.size,
            most: 2.0 * most,
            rounds: tuning.flow_rounds,
        };
        let loads = flow.ease(&self.instance, &easing, &mut self.work)?;
        Some(Reading { bundles, loads, flow: Rc::new(flow) })
    }
}
