//! Simulated annealing over designs. One that overflows pays a fine, so the search can pass between those that fit.
//! Capacity earns credit for what it is worth to the traffic, which shows the way long before a lightpath can go.

use super::bench::Bench;
use super::brief::Brief;
use super::first::Thrift;
use super::gauge::{Gauge, Spill};
use super::keeper::Keeper;
use super::schedule::{Schedule, Terms};
use super::stock::Stock;
use crate::error::Result;
use crate::routing::carrying::Carrying;
use crate::tuning::TUNING;

pub struct Search<'a> {
    bench: Bench<'a>,
    gauge: Gauge<'a>,
    keeper: Keeper<'a>,
    /// The overflow of the design on the bench, and where it is.
    overflow: f64,
    spills: Vec<Spill>,
    moves: u64,
    /// The share of the budget at which the cheapest design is next confirmed, for the observer.
    due: f64,
}

impl<'a> Search<'a> {
    pub fn new(brief: &'a Brief<'a>, seed: u64, keeper: Keeper<'a>) -> Self {
        let (bench, gauge) = (Bench::new(brief, seed), Gauge::by_weights(brief));
        Self { overflow: 0.0, spills: Vec::new(), moves: 0, due: 0.0, bench, gauge, keeper }
    }

    fn work(&self) -> u64 {
        self.bench.work() + self.gauge.work + 800 * self.moves
    }

    /// Changes to the best flows, where the routing allows them and the budget gives enough looks at them.
    fn take_up_flows(&mut self) {
        let (brief, n) = (self.bench.brief, self.bench.brief.network.node_count() as f64);
        let look = brief.states.len() as f64 * n * n * (n + 300.0);
        let is_needed = self.keeper.best.is_none() && !brief.network.is_large();
        if !brief.is_igp
            && self.gauge.has_weights()
            && (is_needed || self.keeper.budget >= TUNING.dimension.least_looks * look)
        {
            let work = self.gauge.work;
            self.gauge = Gauge::by_flows(brief);
            self.gauge.work = work;
        }
    }

    fn settle(&mut self) -> Result<()> {
        if !self.keeper.settle()? {
            self.gauge.take_care();
            self.resume(self.bench.stock.clone());
        }
        Ok(())
    }

    /// Returns the design that overflows least, for want of one that fits.
    fn draft(&mut self) -> Result<Option<Stock<'a>>> {
        let mut nearest: Option<(f64, Stock<'a>)> = None;
        let lean = [Thrift::Backups, Thrift::Spectrum];
        let lean = &lean[usize::from(!self.bench.brief.rules.has_backups() || self.bench.brief.network.is_large())..];
        for thrift in TUNING.dimension.express.map(Thrift::Money).into_iter().chain(lean.iter().copied()) {
            let is_late = self.keeper.spent > TUNING.dimension.drafting_share || lean.contains(&thrift);
            if self.keeper.best.is_some() && (is_late || self.keeper.is_over()) {
                break;
            }
            match self.bench.draft(&mut self.gauge, thrift) {
                Some(0.0) => self.keeper.offer(&self.bench.stock),
                Some(overflow) if nearest.as_ref().is_none_or(|(least, _)| overflow < *least) => {
                    nearest = Some((overflow, self.bench.stock.clone()))
                }
                _ => {}
            }
            if self.keeper.best.is_none() {
                self.settle()?;
            }
            self.take_up_flows();
            self.keeper.tick(self.work())?;
        }
        Ok(nearest.map(|(_, stock)| stock))
    }

    /// Puts a design on the bench in which every demand has a path.
    fn resume(&mut self, stock: Stock<'a>) {
        self.bench.stock = stock;
        self.overflow = self.gauge.measure(&self.bench.stock, f64::INFINITY).unwrap_or(f64::INFINITY);
        self.keep_reading();
    }

    fn keep_reading(&mut self) {
        self.gauge.keep();
        self.spills.clear();
        self.spills.extend(self.gauge.spills());
    }

    /// Tells whether the move was kept.
    fn try_move(&mut self, Terms { temperature, fine, credit }: Terms) -> bool {
        let brief = self.bench.brief;
        let energy = |stock: &Stock<'_>| (stock.cost + stock.clutter + credit * stock.shortfall) / brief.price;
        let allowed = energy(&self.bench.stock)
            + fine * self.overflow / brief.size
            + temperature * self.bench.random.exponential();
        let made = self.bench.make_move(&self.spills, self.gauge.has_weights());
        let (most, is_felt) = ((allowed - energy(&self.bench.stock)) / fine * brief.size, self.bench.is_felt());
        // About as much overflows as the inequality is short of, so most moves need no flow to be refused.
        let least = self.bench.stock.shortfall.max(0.0) / brief.price * brief.size;
        let overflow = made.filter(|()| most >= if is_felt { least } else { 0.0 }).and_then(|()| match is_felt {
            true => self.gauge.measure(&self.bench.stock, most),
            false => Some(self.overflow).filter(|&overflow| overflow <= most),
        });
        let Some(overflow) = overflow else {
            self.bench.undo();
            return false;
        };
        self.bench.keep();
        self.overflow = overflow;
        if is_felt {
            self.keep_reading();
        }
        true
    }

    fn step(&mut self, terms: Terms) -> Result<()> {
        self.moves += 1;
        let is_gain = self.try_move(terms) && self.keeper.would_gain(&self.bench.stock);
        let is_near = !self.gauge.has_weights() && self.overflow <= TUNING.dimension.near * self.bench.brief.size;
        if is_gain && self.overflow == 0.0 {
            self.keeper.offer(&self.bench.stock);
        } else if is_gain && is_near && self.keeper.can_confirm(self.work()) {
            self.keeper.consider(&self.bench.stock)?;
        }
        self.keeper.tick(self.work())?;
        if self.keeper.spent >= self.due && self.keeper.can_confirm(2 * self.work()) {
            self.due = self.keeper.spent + 0.02;
            self.settle()?;
        }
        Ok(())
    }

    /// Cools the design on the bench until `end` of the budget is spent, then makes it fit and trims it.
    fn cycle(&mut self, end: f64) -> Result<()> {
        let (start, pieces) = (self.keeper.spent, self.bench.stock.pieces.len() as f64);
        let cooled = start + TUNING.dimension.cooling_share * (end - start);
        let mut schedule = Schedule::new(self.moves as f64 / start.max(1e-9) * (cooled - start), pieces);
        while self.keeper.spent < cooled && !self.keeper.is_over() {
            self.step(
                schedule.terms((self.keeper.spent - start) / (cooled - start), self.overflow / self.bench.brief.size),
            )?;
        }
        if self.overflow > 0.0 && !self.keeper.is_over() {
            self.bench.grow(&mut self.gauge, Thrift::Money(0.0));
            self.resume(self.bench.stock.clone());
        }
        if self.overflow == 0.0 {
            self.keeper.offer(&self.bench.stock);
        }
        while self.keeper.spent < end && !self.keeper.is_over() {
            self.step(schedule.trimming())?;
        }
        Ok(())
    }

    pub fn run(mut self) -> Result<Option<Carrying>> {
        let mut nearest = self.draft()?;
        for end in TUNING.dimension.cycles {
            let stock = self.keeper.cheapest().cloned().or(nearest);
            let Some(stock) = stock.filter(|_| !self.keeper.is_over()) else { break };
            self.resume(stock);
            self.cycle(end)?;
            nearest = Some(self.bench.stock.clone());
        }
        if let Some(stock) = self.keeper.cheapest() {
            self.bench.stock = stock.clone();
            if self.bench.straighten() {
                self.keeper.prefer(&self.bench.stock);
            }
        }
        self.keeper.settle()?;
        Ok(self.keeper.best.map(|(_, carrying)| carrying))
    }
}
