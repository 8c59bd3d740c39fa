//! What to add to a network so that it guarantees more.

use crate::bounds::tightest;
use crate::clock::Deadline;
use crate::error::{Result, refuse};
use crate::methods::{Method, Observer, Options, Progress, unobserved};
use crate::network::scenario::{Fiber, Scenario, Transceivers, great_circle_km};
use crate::network::traffic::Traffic;
use crate::network::{MAX_FIBERS, MAX_WAVELENGTHS, Network, NodeId};
use crate::plan::Limit;
use crate::plan::file::Plan;
use crate::recipe;
use crate::tolerance::meets;
use serde::Serialize;

/// Candidates that get a bound, times the square of the node count.
const RANKED: usize = 60_000;
/// Candidates that get a real plan.
const CONFIRMED: usize = 4;

/// The fewest wavelengths that guarantee a load factor.
#[derive(Debug, Clone, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Needed {
    /// The bounds rule out any fewer than this. `None` if they rule out every W that Fibercut allows.
    pub at_least: Option<usize>,
    /// The fewest for which a plan was found. It is proved least if it equals `at_least`.
    pub wavelengths: Option<usize>,
    /// That plan.
    pub plan: Option<Plan>,
}

/// Single upgrades, ranked by their bound, with the best confirmed by real plans and listed first.
#[derive(Debug, Clone, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Upgrades {
    /// The load factor with no upgrade.
    pub alpha: f64,
    /// Its bound.
    pub bound: f64,
    /// How many upgrades are possible. On a large network only those nearest the bottleneck are ranked.
    pub possible: usize,
    /// The best first.
    pub candidates: Vec<Upgrade>,
}

/// One new fiber, or one more transceiver per wavelength at one node.
#[derive(Debug, Clone, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Upgrade {
    /// In words.
    pub description: String,
    /// The bound with this upgrade, for the same demands as before.
    pub bound: f64,
    /// The load factor of a verified plan, if one was made.
    pub alpha: Option<f64>,
    /// Demands that can be protected only with it. `bound` and `alpha` leave them out.
    pub newly_protected: usize,
    fiber: Option<Fiber>,
    /// The node and its new count.
    transceivers: Option<(usize, u32)>,
}

impl Upgrade {
    /// The scenario with this upgrade made. It must be the scenario that the upgrade was found for.
    #[must_use]
    pub fn apply(&self, mut scenario: Scenario) -> Scenario {
        scenario.fibers.extend(self.fiber.clone());
        if let Some((node, count)) =
            self.transceivers.and_then(|(node, count)| Some((scenario.nodes.get_mut(node)?, count)))
        {
            node.transceivers = Some(Transceivers(Some(count)));
        }
        scenario
    }
}

fn check(options: &Options) -> Result<()> {
    if options.method != Method::Optimize {
        refuse!("method: upgrades are found with `optimize` only");
    }
    options.check()
}

/// The least number in `first..=last` that passes, by doubling steps and then halving.
fn least_passing(first: usize, last: usize, mut passes: impl FnMut(usize) -> Result<bool>) -> Result<Option<usize>> {
    let (mut low, mut high, mut step) = (first, first, 1);
    while !passes(high)? {
        if high == last {
            return Ok(None);
        }
        (low, high, step) = (high + 1, (high + step).min(last), 2 * step);
    }
    while low < high {
        let middle = low.midpoint(high);
        if passes(middle)? { high = middle } else { low = middle + 1 }
    }
    Ok(Some(high))
}

pub fn fewest_wavelengths(scenario: &Scenario, options: &Options, target: f64) -> Result<Needed> {
    let options = Options { alpha: Some(target), ..options.clone() };
    check(&options)?;
    let with = |wavelengths: usize| Network::new(&scenario.clone().with_wavelengths(wavelengths));
    let at_least = least_passing(1, MAX_WAVELENGTHS, |count| {
        Ok(meets(tightest(&with(count)?, options.scheme.rules(), Deadline::NEVER).value, target))
    })?;
    let mut plan = None;
    let is_carried = |count: usize| {
        let found = recipe::plan(&with(count)?, &options, &mut unobserved)?;
        let carries = meets(found.alpha, target);
        plan = if carries { Some(found) } else { plan.take() };
        Ok(carries)
    };
    let wavelengths = at_least.map(|first| least_passing(first, MAX_WAVELENGTHS, is_carried)).transpose()?.flatten();
    Ok(Needed { at_least, wavelengths, plan })
}

pub fn rank(scenario: &Scenario, options: &Options, observer: Observer<'_>) -> Result<Upgrades> {
    check(options)?;
    let network = Network::new(scenario)?;
    let solve = |network: &Network, options: &Options| recipe::plan(network, options, &mut unobserved);
    let base = solve(&network, options)?;
    let mut candidates = candidates(scenario, &network, &tightest(&network, options.scheme.rules(), Deadline::NEVER));
    let possible = candidates.len();
    candidates.truncate((RANKED / network.node_count().pow(2)).max(2 * CONFIRMED));

    // A new fiber may make more demands protectable, and α for more traffic would not compare.
    let traffic = Traffic::Matrix(network.traffic.chunks(network.node_count()).map(<[f64]>::to_vec).collect());
    let comparable = if network.has_traffic() { Scenario { traffic, ..scenario.clone() } } else { scenario.clone() };
    let count = candidates.len();
    for (done, upgrade) in candidates.iter_mut().enumerate() {
        upgrade.bound =
            tightest(&Network::new(&upgrade.apply(comparable.clone()))?, options.scheme.rules(), Deadline::NEVER).value;
        upgrade.newly_protected =
            network.unprotectable.len() - Network::new(&upgrade.apply(scenario.clone()))?.unprotectable.len();
        let _ = observer(&Progress::at(0.1 + 0.3 * done as f64 / count as f64));
    }
    // Rounded, so that the shorter of two equal fibers stays ahead.
    let score = |value: f64| std::cmp::Reverse((1e6 * value / base.bound.max(1e-300)).round().min(1e18) as u64);
    candidates.sort_by_cached_key(|upgrade| score(upgrade.bound));
    let best_transceiver = candidates
        .iter()
        .position(|upgrade| upgrade.fiber.is_none())
        .filter(|&place| !meets(base.bound, candidates[place].bound));
    let options = Options { start: vec![Plan { unprotectable: Vec::new(), ..base.clone() }], ..options.clone() };
    for (place, upgrade) in
        candidates.iter_mut().enumerate().filter(|&(place, _)| place < CONFIRMED || Some(place) == best_transceiver)
    {
        upgrade.alpha = Some(solve(&Network::new(&upgrade.apply(comparable.clone()))?, &options)?.alpha);
        let _ = observer(&Progress::at(0.4 + 0.6 * (place.min(CONFIRMED) + 1) as f64 / (CONFIRMED + 1) as f64));
    }
    candidates.sort_by_cached_key(|upgrade| (upgrade.alpha.is_none(), score(upgrade.alpha.unwrap_or(0.0))));
    Ok(Upgrades { alpha: base.alpha, bound: base.bound, possible, candidates })
}

/// Those that touch the bottleneck first, then the shortest.
fn candidates(scenario: &Scenario, network: &Network, limit: &Limit) -> Vec<Upgrade> {
    let (hops, names) = (network.hop_distances(), &network.names);
    let blank = Upgrade {
        description: String::new(),
        bound: 0.0,
        alpha: None,
        newly_protected: 0,
        fiber: None,
        transceivers: None,
    };
    let is_tight = |node: &NodeId| limit.nodes.contains(&node.index());
    let mut ranked: Vec<(bool, f64, Upgrade)> = Vec::new();
    for (node, count) in network.transceivers.iter_enumerated().filter_map(|(node, count)| Some((node, (*count)?))) {
        if (count as usize) < network.exits[node].len() {
            let description = format!("one more transceiver per wavelength at {}", names[node]);
            ranked.push((
                !is_tight(&node) || !limit.fibers.is_empty(),
                0.0,
                Upgrade { description, transceivers: Some((node.index(), count + 1)), ..blank.clone() },
            ));
        }
    }
    for (a, b) in network
        .nodes()
        .flat_map(|a| network.nodes().filter(move |&b| a < b).map(move |b| (a, b)))
        .filter(|_| network.fibers.len() < MAX_FIBERS)
    {
        let place = |node: NodeId| {
            let node = &scenario.nodes[node.index()];
            node.x.zip(node.y).filter(|_| scenario.geographic).map(Into::into)
        };
        let km = place(a).zip(place(b)).map(|(a, b)| great_circle_km(a, b).round());
        let (description, fiber) =
            (format!("a new fiber {}–{}", names[a], names[b]), Fiber { km, ..Fiber::new(&names[a], &names[b]) });
        ranked.push((
            is_tight(&a) == is_tight(&b),
            km.unwrap_or(hops[network.pair(a, b)]),
            Upgrade { description, fiber: Some(fiber), ..blank.clone() },
        ));
    }
    ranked.sort_by(|a, b| a.0.cmp(&b.0).then(a.1.total_cmp(&b.1)));
    ranked.into_iter().map(|(.., upgrade)| upgrade).collect()
}
