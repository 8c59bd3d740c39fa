//! How much traffic a plan loses over a year, from single and double failures.

use super::outage::Aftermath;
use crate::error::{Result, refuse};
use crate::network::Network;
use crate::network::failures::Failure;
use crate::network::state::State;
use crate::plan::Deployment;
use crate::plan::policy::Reroute;
use crate::routing::Router;
use crate::routing::flow::{Bracket, Goal};
use crate::sorting::Sorting;
use crate::tolerance::{SAME_ALPHA, meets};
use serde::{Deserialize, Serialize};

const MINUTES_A_YEAR: f64 = 365.0 * 24.0 * 60.0;
/// States are examined, the likeliest first, until this much work is spent.
const MOST_WORK: u64 = 8_000_000_000;
const MOST_LISTED: usize = 5;

/// How often things fail, and for how long. A FIT is one failure in 10⁹ hours.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[cfg_attr(feature = "cli", derive(clap::Args))]
#[serde(deny_unknown_fields, default)]
#[non_exhaustive]
pub struct Reliability {
    /// FIT for each km of fiber; the paper's footnote 2 gives 10000 for 10 km
    #[cfg_attr(feature = "cli", arg(long, value_name = "FIT", default_value_t = Self::USUAL.fit_per_km))]
    pub fit_per_km: f64,
    /// FIT for each risk group as a whole
    #[cfg_attr(feature = "cli", arg(long, value_name = "FIT", default_value_t = Self::USUAL.duct_fit))]
    pub duct_fit: f64,
    /// FIT for each node, where the scenario has node failures
    #[cfg_attr(feature = "cli", arg(long, value_name = "FIT", default_value_t = Self::USUAL.node_fit))]
    pub node_fit: f64,
    /// Mean time to repair
    #[cfg_attr(feature = "cli", arg(long, value_name = "HOURS", default_value_t = Self::USUAL.repair_hours))]
    pub repair_hours: f64,
}

impl Reliability {
    const USUAL: Self = Self { fit_per_km: 1000.0, duct_fit: 1e4, node_fit: 1e5, repair_hours: 12.0 };

    /// The time that each failure is down, over the time that it is up.
    fn odds(&self, network: &Network) -> Result<Vec<f64>> {
        for (name, value) in [
            ("fit_per_km", self.fit_per_km),
            ("duct_fit", self.duct_fit),
            ("node_fit", self.node_fit),
            ("repair_hours", self.repair_hours),
        ] {
            if !(0.0..=1e9).contains(&value) {
                refuse!("{name}: {value} is not a number from 0 to 1e9");
            }
        }
        let fit = |(index, failure): (usize, &Failure)| match (network.fibers.raw.get(index), failure.node) {
            (Some(fiber), _) => self.fit_per_km * fiber.length(),
            (None, None) => self.duct_fit,
            (None, Some(_)) => self.node_fit,
        };
        Ok(network.failures.iter().enumerate().map(fit).map(|fit| fit * 1e-9 * self.repair_hours).collect())
    }
}

impl Default for Reliability {
    fn default() -> Self {
        Self::USUAL
    }
}

/// Long-run losses at one load factor. The truth lies between each figure and that figure plus its error.
#[derive(Debug, Clone, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Availability {
    /// The load factor offered.
    pub alpha: f64,
    /// The expected share of the traffic that is lost.
    pub traffic_lost: f64,
    /// The error on `traffic_lost`, mostly the chance of the states that were not examined.
    pub error: f64,
    /// Minutes a year in which some traffic is lost.
    pub outage_minutes: f64,
    /// The error on `outage_minutes`.
    pub error_minutes: f64,
    /// The failures that lose the most traffic, each with its part of `traffic_lost`.
    pub worst: Vec<(String, f64)>,
}

/// The share of the traffic that each state loses.
struct Losses<'a> {
    deployed: &'a Deployment,
    router: Router,
    alpha: f64,
}

impl<'a> Losses<'a> {
    fn new(deployed: &'a Deployment, alpha: f64) -> Self {
        Self { router: Router::new(deployed.routing), deployed, alpha }
    }

    /// Demands with no path are lost, and the others are all cut back alike until they fit.
    fn after(&mut self, state: &State<'_>) -> Bracket {
        let fates = self.deployed.fates(state);
        let Aftermath { instance, disconnected: cut_off, alive, .. } = self.deployed.aftermath(state, &fates);
        self.router.work += (200 * fates.len() + instance.nodes.pow(3)) as u64;
        let goal = Goal { accept: self.alpha * (1.0 - SAME_ALPHA), ..Goal::within(SAME_ALPHA / 2.0, 600) };
        let carried = self.router.carry(&instance, &alive, goal);
        let loss = |carried: f64| {
            cut_off + if meets(carried, self.alpha) { 0.0 } else { (1.0 - cut_off) * (1.0 - carried / self.alpha) }
        };
        Bracket { lower: loss(carried.upper), upper: loss(carried.lower) }
    }
}

pub fn availability(deployed: &Deployment, alpha: Option<f64>, reliability: &Reliability) -> Result<Availability> {
    let network = &deployed.network;
    let (odds, alpha) = (reliability.odds(network)?, alpha.unwrap_or(deployed.alpha));
    if !(alpha > 0.0 && alpha.is_finite()) {
        refuse!("alpha: availability needs a positive load factor, not {alpha}");
    }
    if deployed.reroute == Reroute::Spare {
        refuse!("reroute: the `spare` rule is defined for one failure only, so availability needs a plan under `all`");
    }
    let all_up: f64 = odds.iter().map(|odds| 1.0 / (1.0 + odds)).product();
    let mut states = vec![(all_up, Vec::new())];
    for (first, &chance) in odds.iter().enumerate() {
        states.push((all_up * chance, vec![first]));
        states.extend(
            odds[..first].iter().enumerate().map(|(second, other)| (all_up * chance * other, vec![second, first])),
        );
    }
    states.sort_falling(|state| state.0);

    let mut losses = Losses::new(deployed, alpha);
    let (mut examined, mut lost, mut outage, mut lost_doubt, mut outage_doubt, mut causes) =
        (0.0, 0.0, 0.0, 0.0, 0.0, Vec::new());
    for (chance, indices) in states {
        if losses.router.work > MOST_WORK {
            break;
        }
        let mut failures: Vec<&Failure> = indices.iter().map(|&index| &network.failures[index]).collect();
        // Either of two failures is as likely to have come first, and that decides who gets a shared backup.
        let orders = if failures.len() == 2 && deployed.rules.shares_backups() { 2 } else { 1 };
        let (share, before) = (chance / f64::from(orders), lost);
        for _ in 0..orders {
            failures.reverse();
            let loss = losses.after(&State::after(network, failures.iter().copied()));
            lost += share * loss.lower;
            lost_doubt += share * (loss.upper - loss.lower);
            outage += if loss.lower > 0.0 { share } else { 0.0 };
            outage_doubt += if loss.lower == 0.0 && loss.upper > 0.0 { share } else { 0.0 };
        }
        examined += chance;
        causes.extend((lost > before).then_some((lost - before, indices)));
    }
    causes.sort_falling(|cause| cause.0);
    let name = |indices: &[usize]| {
        let state = State::after(network, indices.iter().map(|&index| &network.failures[index]));
        state.name().unwrap_or_else(|| "overload with nothing cut".into())
    };
    let rest = f64::max(0.0, 1.0 - examined);
    Ok(Availability {
        traffic_lost: lost,
        error: rest + lost_doubt,
        outage_minutes: outage * MINUTES_A_YEAR,
        error_minutes: (rest + outage_doubt) * MINUTES_A_YEAR,
        worst: causes.iter().take(MOST_LISTED).map(|(part, indices)| (name(indices), *part)).collect(),
        alpha,
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::random::Random;
    use crate::{Options, Scenario, Scheme};
    use std::collections::BTreeMap;

    /// Fibers fail and are repaired at random, any number at once and in their real order.
    #[test]
    fn a_seeded_simulation_falls_within_the_stated_error() {
        let scenario = Scenario::builtin("ring11").unwrap().with_wavelengths(6);
        let (network, reliability) =
            (crate::testing::network(&scenario), Reliability { repair_hours: 80.0, ..Reliability::default() });
        let (failure_rate, repair_rate) = (80.0 * 1e-6, 1.0 / 80.0);
        for scheme in Scheme::ALL {
            let plan = crate::plan(&scenario, &Options { effort: 0.1, ..Options::new(scheme) }).unwrap();
            let deployed = Deployment::of_plan(network.clone(), &plan).unwrap();
            let (mut losses, mut known) = (Losses::new(&deployed, plan.alpha), BTreeMap::new());
            let (mut random, mut down) = (Random::new(11), Vec::<usize>::new());
            let (mut hours, mut lost, mut outage) = (0.0, 0.0, 0.0);
            for _ in 0..1_000_000 {
                let up: Vec<usize> = (0..network.fibers.len()).filter(|fiber| !down.contains(fiber)).collect();
                let (failing, mending) = (up.len() as f64 * failure_rate, down.len() as f64 * repair_rate);
                let stay = random.exponential() / (failing + mending);
                let loss = *known.entry(down.clone()).or_insert_with(|| {
                    losses.after(&State::after(&network, down.iter().map(|&fiber| &network.failures[fiber]))).lower
                });
                (hours, lost, outage) =
                    (hours + stay, lost + stay * loss, outage + if loss > 0.0 { stay } else { 0.0 });
                if random.chance(failing / (failing + mending)) {
                    down.push(up[random.below(up.len())]);
                } else {
                    down.remove(random.below(down.len()));
                }
            }
            let stated = availability(&deployed, None, &reliability).unwrap();
            let pairs = [
                (lost / hours, stated.traffic_lost, stated.error),
                (outage / hours * MINUTES_A_YEAR, stated.outage_minutes, stated.error_minutes),
            ];
            for (simulated, figure, error) in pairs {
                assert!(
                    error < 0.5 * figure && (0.95 * figure..1.05 * (figure + error)).contains(&simulated),
                    "{scheme:?}: {simulated} {figure} {error}"
                );
            }
        }
    }
}
