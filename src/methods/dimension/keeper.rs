//! Keeps the cheapest design that is confirmed, the budget, and the observer informed.

use super::brief::Brief;
use super::stock::Stock;
use crate::clock::Deadline;
use crate::error::Result;
use crate::methods::Options;
use crate::network::Network;
use crate::routing::carrying::{Carrying, Examiner};
use crate::tolerance::{less_round_off, meets};
use crate::tuning::TUNING;
use std::ops::ControlFlow;

/// Hears of the share of the budget that is spent, and of each cheaper design.
pub type Listener<'a> = &'a mut dyn FnMut(f64, Option<&Carrying>) -> Result<ControlFlow<()>>;

pub struct Keeper<'a> {
    examiner: Examiner<'a>,
    listener: Listener<'a>,
    pub best: Option<(Stock<'a>, Carrying)>,
    /// A cheaper design that the gauge has passed. Most are beaten before they are worth confirming.
    pending: Option<Stock<'a>>,
    bound: f64,
    /// The work allowed, where there is no deadline.
    pub budget: f64,
    deadline: Deadline,
    /// The time that the search had at its start.
    seconds: Option<f64>,
    /// The share of the budget that is spent, and that the listener last heard of.
    pub spent: f64,
    told: f64,
    /// What the last confirmation took of a time limit.
    reserve: f64,
    is_stopped: bool,
}

pub fn usual_work(network: &Network, options: &Options) -> f64 {
    let [least, most] = TUNING.dimension.work;
    options.effort * (TUNING.dimension.work_per_pair * network.traffic.len() as f64).clamp(least, most)
}

impl<'a> Keeper<'a> {
    pub fn new(
        brief: &'a Brief<'a>,
        options: &Options,
        bound: f64,
        deadline: Deadline,
        listener: Listener<'a>,
    ) -> Self {
        let seconds = deadline.remaining();
        Self {
            examiner: Examiner::new(brief.network, brief.rules, options.policy().labels().0),
            best: None,
            pending: None,
            budget: seconds.map_or_else(|| usual_work(brief.network, options), |seconds| 1e9 * seconds),
            spent: 0.0,
            told: 0.0,
            reserve: 0.0,
            is_stopped: false,
            listener,
            bound,
            deadline,
            seconds,
        }
    }

    /// The cheapest design that is thought to carry the traffic.
    pub fn cheapest(&self) -> Option<&Stock<'a>> {
        self.pending.as_ref().or(self.best.as_ref().map(|(stock, _)| stock))
    }

    pub fn would_gain(&self, stock: &Stock<'_>) -> bool {
        self.cheapest().is_none_or(|cheapest| stock.cost < less_round_off(cheapest.cost))
    }

    pub fn is_over(&self) -> bool {
        self.is_stopped
            || self.spent >= 1.0
            || self.best.as_ref().is_some_and(|(stock, _)| meets(self.bound, stock.cost))
    }

    /// `work` is all that the search has done.
    pub fn tick(&mut self, work: u64) -> Result<()> {
        let by_time = self.seconds.map(|all| {
            (self.deadline.spent_since(self.seconds) + self.reserve) / (TUNING.dimension.time_share * all).max(1e-9)
        });
        self.spent = by_time.unwrap_or((work + self.examiner.work) as f64 / self.budget).clamp(self.spent, 1.0);
        if self.spent >= self.told + 0.01 {
            self.tell(false)?;
        }
        Ok(())
    }

    fn tell(&mut self, is_new: bool) -> Result<()> {
        self.told = self.spent;
        let best = self.best.as_ref().filter(|_| is_new).map(|(_, carrying)| carrying);
        self.is_stopped |= (self.listener)(self.spent, best)?.is_break();
        Ok(())
    }

    /// Whether confirming has had less than its share beside `work`.
    pub fn can_confirm(&self, work: u64) -> bool {
        self.examiner.work as f64 <= TUNING.dimension.confirming_share * work as f64
    }

    /// Takes a design that fits by the gauge.
    pub fn offer(&mut self, stock: &Stock<'a>) {
        if self.would_gain(stock) {
            self.prefer(stock);
        }
    }

    /// Takes such a design even if it is no cheaper.
    pub fn prefer(&mut self, stock: &Stock<'a>) {
        self.pending = Some(stock.clone());
    }

    /// Tries a cheaper design that nearly fits by the gauge.
    pub fn consider(&mut self, stock: &Stock<'a>) -> Result<()> {
        if self.confirm(stock, TUNING.dimension.confirming_rounds[1])? {
            self.pending = None;
        }
        Ok(())
    }

    /// Confirms the pending design. Tells whether the gauge was right about it.
    pub fn settle(&mut self) -> Result<bool> {
        self.pending.take().map_or(Ok(true), |stock| self.confirm(&stock, TUNING.dimension.confirming_rounds[0]))
    }

    fn confirm(&mut self, stock: &Stock<'a>, rounds: usize) -> Result<bool> {
        // Without a first build there is no result, so that one may take longer than allowed.
        let deadline = if self.best.is_some() { self.deadline.later(TUNING.grace) } else { Deadline::NEVER };
        let before = self.deadline.remaining();
        let Some(carrying) = self.examiner.confirm(stock.circuits(), rounds, deadline)? else { return Ok(false) };
        self.reserve = self.deadline.spent_since(before);
        self.best = Some((stock.clone(), carrying));
        self.tell(true).map(|()| true)
    }
}
