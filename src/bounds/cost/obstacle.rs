//! Proofs that there is no build at any price: a span that no mode crosses, or a cut whose spectrum runs out.

use crate::bounds::cuts::{CutSearch, limits_around};
use crate::bounds::fiber_flow;
use crate::clock::Deadline;
use crate::network::ids::numbers;
use crate::network::state::State;
use crate::network::{FiberId, Network};
use crate::plan::build::kinds::Kind;
use crate::plan::{Limit, Rules};
use crate::tolerance::meets;
use crate::words::listed;

/// The widest fiber's capacity is counted in at most so many parts, which keeps sums within 32 bits.
const MOST_PARTS: f64 = 65_536.0;

/// The most grains that lightpaths can carry over one fiber at once.
fn capacity(network: &Network, kinds: &[Kind], fiber: FiberId) -> f64 {
    let span = &network.fibers[fiber];
    let fitting: Vec<_> =
        kinds.iter().filter_map(|kind| Some((kind.width(span.length())?, f64::from(kind.size)))).collect();
    let (mut most, mut free) = (vec![0.0], 0);
    for slot in (0..network.equipment.slots).filter(|_| span.wavelengths > 0) {
        free = if span.has_taken(&(slot..slot + 1)) { 0 } else { free + 1 };
        let ending_here = fitting.iter().filter(|&&(width, _)| width <= free);
        most.push(ending_here.map(|&(width, size)| size + most[slot + 1 - width]).fold(most[slot], f64::max));
    }
    most[most.len() - 1]
}

/// The network whose channels are what its fibers can carry at most, rounded up.
fn in_channels(network: &Network, kinds: &[Kind]) -> Network {
    let capacities: Vec<f64> = network.fibers.keys().map(|fiber| capacity(network, kinds, fiber)).collect();
    let (unit, mut open) =
        (capacities.iter().fold(1.0, |unit, most| f64::max(unit, most / MOST_PARTS)), network.clone());
    open.fibers.iter_mut().zip(capacities).for_each(|(span, most)| span.wavelengths = (most / unit).ceil() as usize);
    open.traffic.iter_mut().for_each(|amount| *amount /= unit);
    open
}

/// A demand that has no fibers to go over in some state, with a fiber that would lead out if light could cross it.
fn stranded(network: &Network, kinds: &[Kind], state: &State<'_>) -> Option<Limit> {
    let cut: Vec<FiberId> = network.fibers.keys().filter(|&fiber| state.first_to_cut(&[fiber]).is_some()).collect();
    let (parts, traffic) = (state.network.components(&cut), state.traffic());
    let demands = (0..traffic.len()).filter(|&pair| traffic[pair] > 0.0).map(|pair| network.pair_ends(pair));
    let (from, to) = demands.into_iter().find(|&(from, to)| parts[from] != parts[to])?;
    let leads_out = |fiber: &FiberId| {
        let span = &network.fibers[*fiber];
        span.wavelengths > 0 && !cut.contains(fiber) && (parts[span.a] == parts[from]) != (parts[span.b] == parts[from])
    };
    let fibers: Vec<FiberId> = network.fibers.keys().filter(leads_out).collect();
    let why = |&fiber: &FiberId| {
        let (name, km) = (network.fiber_name(fiber), network.fibers[fiber].length());
        match kinds.iter().any(|kind| kind.width(km).is_some()) {
            true => format!("{name} has no run of free slots for a mode"),
            false => format!("no mode crosses the {km} km of {name}"),
        }
    };
    let when = state.name().map_or(String::new(), |name| format!("after the loss of {name} "));
    let way = format!("{when}the traffic from {} to {} has no other way", network.names[from], network.names[to]);
    Some(Limit {
        value: 0.0,
        place: named(network, if fibers.len() == 1 { "the span" } else { "the spans" }, &fibers),
        reason: format!("{}, and {way}", listed(fibers.iter().map(why).collect())),
        nodes: numbers(&[from, to]),
        fibers: numbers(&fibers),
    })
}

fn named(network: &Network, noun: &str, fibers: &[FiberId]) -> String {
    format!("{noun} {}", listed(fibers.iter().map(|&fiber| network.fiber_name(fiber)).collect()))
}

/// Says of a bound on α from the fibers' channels that it rules a build out, if it does.
fn worded(rules: Rules, limit: Limit) -> Option<Limit> {
    let when = if rules.survives() { " through the worst failure" } else { "" };
    let percent = (1000.0 * limit.value).ceil().min(999.0) / 10.0;
    let reason = format!("even with the densest modes, their spectrum carries at most {percent}% of the traffic{when}");
    (!meets(limit.value, 1.0)).then_some(Limit { reason, ..limit })
}

fn full_cut(open: &Network, rules: Rules, deadline: Deadline) -> Option<Limit> {
    let mut search = CutSearch::new(open, rules, deadline);
    search.by_fibers().and_then(|cut| worded(rules, cut)).or_else(|| {
        let flow = fiber_flow::limit(open, rules, 1.0, &mut search, deadline);
        [search.by_fibers(), flow].into_iter().flatten().find_map(|limit| worded(rules, limit))
    })
}

/// What rules out every build, if that is known. Its value is a bound on α.
pub fn obstacle(network: &Network, rules: Rules, deadline: Deadline) -> Option<Limit> {
    if !network.has_traffic() {
        return Some(crate::bounds::no_demands(network));
    }
    let kinds = Kind::all(&network.equipment);
    let open = in_channels(network, &kinds);
    let mut states = [State::intact(&open)].into_iter().chain(State::after_each(&open).filter(|_| rules.survives()));
    states.find_map(|state| stranded(network, &kinds, &state)).or_else(|| full_cut(&open, rules, deadline))
}

/// Whether `claim` rules out every build for the reason that it gives. A cut is its own certificate.
pub fn is_obstacle(network: &Network, rules: Rules, claim: &Limit) -> bool {
    let open = in_channels(network, &Kind::all(&network.equipment));
    let mut cuts = limits_around(&open, rules, &claim.nodes).filter_map(|cut| worded(rules, cut));
    cuts.any(|cut| cut == *claim) || obstacle(network, rules, Deadline::NEVER).as_ref() == Some(claim)
}
