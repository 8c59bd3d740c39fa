//! Rows that every solution carrying α meets, added when they are violated. microlp has no cuts
//! of its own, and one such row stands in for a failure's whole copy of the flows.

use super::models::Formulation;
use super::table::Table;
use crate::lp::{Sense, scaled};
use crate::network::FiberId;
use crate::network::state::State;
use crate::routing::flow::{Flow, Goal};
use crate::routing::inequalities::{first_rows, rows_against};
use crate::routing::judge::Obstacle;
use crate::tolerance::{less_round_off, rounded_up};
use crate::tuning::TUNING;

/// Metrics on pairs, each with the failure that it applies after.
pub struct Cuts<'a> {
    table: &'a Table<'a>,
    known: Vec<(Vec<f32>, Option<usize>)>,
    flows: Vec<Flow>,
}

impl<'a> Cuts<'a> {
    /// `restoring` adds the failures that the lightpaths must outlive.
    pub fn new(table: &'a Table<'a>, bottleneck: &[usize], restoring: bool) -> Self {
        let (network, n) = (table.network, table.network.node_count());
        let sides: Vec<Vec<usize>> = match n <= TUNING.ilp.all_cuts_nodes {
            true => (1..1_usize << (n - 1)).map(|set| (0..n).filter(|node| set >> node & 1 == 1).collect()).collect(),
            false => (0..n).map(|node| vec![node]).chain([bottleneck.to_vec()]).collect(),
        };
        let mut known = Vec::new();
        for metric in first_rows(n, sides) {
            let crosses = |fiber: &FiberId| {
                let span = &network.fibers[*fiber];
                metric[network.pair(span.a, span.b)] + metric[network.pair(span.b, span.a)] > 0.0
            };
            if restoring && table.rules.restores() {
                let failures =
                    (0..network.failures.len()).filter(|&failure| network.failures[failure].fibers.iter().any(crosses));
                known.extend(failures.map(|failure| (metric.clone(), Some(failure))));
            } else {
                known.push((metric, None));
            }
        }
        Self { flows: vec![Flow::default(); network.failures.len()], table, known }
    }

    /// Adds the known rows, from the `first` on, with their right sides rounded up for `alpha`.
    pub fn add_to(&self, formulation: &mut Formulation<'_>, alpha: f64, first: usize) {
        let network = self.table.network;
        let bundles: Vec<_> =
            (0..=network.failures.len()).map(|state| formulation.by_pair(state.checked_sub(1))).collect();
        for (index, (metric, failure)) in self.known.iter().enumerate().skip(first) {
            let need: f64 =
                network.traffic.iter().zip(metric).map(|(amount, &length)| alpha * amount * f64::from(length)).sum();
            let longest = f64::from(metric.iter().copied().fold(1.0, f32::max));
            let supply = bundles[failure.map_or(0, |failure| failure + 1)].iter().flat_map(|bundle| {
                scaled(f64::from(metric[network.pair(bundle.from, bundle.to)]) / longest, &bundle.count)
            });
            formulation.model.require(format!("cut{index}"), supply, Sense::AtLeast, rounded_up(need) / longest);
        }
    }

    /// Adds rows for the failures after which `values` cannot carry `alpha`, and tells if there were any.
    pub fn separate(&mut self, formulation: &mut Formulation<'_>, values: &[f64], alpha: f64) -> bool {
        let (network, first) = (self.table.network, self.known.len());
        for (failure, (state, flow)) in State::after_each(network).zip(&mut self.flows).enumerate() {
            let instance = formulation.instance(values, &state);
            let solved = flow
                .solve(&instance, Goal { accept: less_round_off(alpha), ..Goal::within(TUNING.ilp.cut_bracket, 500) });
            if solved.alpha.upper < alpha {
                let obstacle = Obstacle { distance: solved.distance, upper: solved.alpha.upper, instance };
                self.known
                    .extend(rows_against(&obstacle, alpha, 1024.0).into_iter().map(|metric| (metric, Some(failure))));
            }
        }
        self.add_to(formulation, alpha, first);
        self.known.len() > first
    }
}
