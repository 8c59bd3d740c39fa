//! Whatever the lightpaths, the traffic must fit on the fibers that survive each failure.

use super::Limit;
use super::cuts::CutSearch;
use crate::clock::Deadline;
use crate::network::ids::numbers;
use crate::network::state::State;
use crate::network::{FiberId, Network};
use crate::plan::{Backups, Rules};
use crate::routing::Instance;
use crate::routing::flow::{Flow, Goal};
use crate::routing::inequalities::sweep_cuts;
use crate::routing::mending::Mender;
use crate::sorting::Sorting;
use crate::tolerance::{HAIR, ROUND_OFF, SAME_ALPHA, less_round_off, meets};
use crate::tuning::TUNING;
use crate::words::listed;

/// Each state in which the traffic must fit, and how many times over.
fn cases(network: &Network, rules: Rules) -> Vec<(State<'_>, f64)> {
    let copies = match rules.backups {
        // Primaries and backups each carry all the traffic at once.
        Backups::Dedicated => 2.0,
        Backups::Shared | Backups::None => 1.0,
    };
    let failed = State::after_each(network).filter(|_| rules.survives()).map(|state| (state, 1.0));
    [(State::intact(network), copies)].into_iter().chain(failed).collect()
}

fn rounds(network: &Network) -> usize {
    (TUNING.bounds.flow_effort / network.node_count().pow(3)).clamp(30, TUNING.flow.most_rounds)
}

/// A large network has many failures, and a quick look shows that most leave `known` intact. Of the others, those
/// that cut the busiest fibers come first, since there may be no time for all.
fn doubtful<'a>(
    network: &Network,
    mut cases: Vec<(State<'a>, f64)>,
    known: f64,
    deadline: Deadline,
) -> Vec<(State<'a>, f64)> {
    let (mut flow, intact) = (Flow::default(), Instance::on_fibers(&State::intact(network)));
    let is_worthwhile = network.is_large() && cases.len() > 1 && known > 0.0;
    let Some(mut mender) = is_worthwhile.then(|| Mender::new(&mut flow, &intact, known, deadline)).flatten() else {
        return cases;
    };
    let mut failed: Vec<_> = cases
        .split_off(1)
        .into_iter()
        .filter_map(|case| {
            let instance = Instance::on_fibers(&case.0);
            (!mender.surely_carries(&instance, known)).then(|| (mender.excess(&instance, known), case))
        })
        .collect();
    failed.sort_falling(|&(excess, _)| excess);
    cases.into_iter().chain(failed.into_iter().map(|(_, case)| case)).collect()
}

/// The flow bound where it is below `known`. Cuts met on the way go to `cuts`.
pub fn limit(
    network: &Network,
    rules: Rules,
    mut known: f64,
    cuts: &mut CutSearch<'_>,
    deadline: Deadline,
) -> Option<Limit> {
    let (cases, rounds) = (doubtful(network, cases(network, rules), known, deadline), rounds(network));

    // A rough pass first, so that only the states near the worst are solved closely.
    let (mut flow, mut close_calls, mut best) = (Flow::default(), Vec::new(), None);
    let mut examine = |&(ref state, copies): &(State<'_>, f64), gap: f64, rounds: usize| {
        let instance = Instance::on_fibers(state);
        let solved = flow
            .solve(&instance, Goal { accept: known * copies * (1.0 - HAIR), deadline, ..Goal::within(gap, rounds) });
        let value = solved.alpha.upper / copies;
        if value < known {
            sweep_cuts(&instance, &solved.distance).into_iter().take(4).for_each(|(_, side)| cuts.offer(side.into()));
            best = Some(explain(state, &solved.distance, value));
            known = value.min(cuts.by_fibers().map_or(value, |cut| cut.value));
        }
        (solved.alpha.lower / copies, less_round_off(known))
    };
    for case in cases.iter().take_while(|_| !deadline.passed()) {
        close_calls.push((examine(case, TUNING.bounds.rough_bracket, rounds / 10).0, case));
    }
    close_calls.sort_rising(|&(lower, _)| lower);
    for (index, &(_, case)) in close_calls.iter().enumerate().take_while(|_| !deadline.passed()) {
        let (_, known) = examine(case, ROUND_OFF, if index < TUNING.bounds.close_calls { rounds } else { rounds / 10 });
        if close_calls.get(index + 1).is_some_and(|&(lower, _)| lower >= known) {
            break;
        }
    }
    best
}

/// Whether `claim` words a flow bound that holds in the state that it names.
pub fn is_proved(network: &Network, rules: Rules, claim: &Limit) -> bool {
    if !claim.fibers.is_sorted_by(|a, b| a < b) || claim.fibers.iter().any(|&fiber| fiber >= network.fibers.len()) {
        return false;
    }
    let fibers: Vec<FiberId> = claim.fibers.iter().map(|&fiber| fiber.into()).collect();
    let holds = |(state, copies): &(State<'_>, f64)| {
        let solve = |instance: &Instance, edge: f64| {
            let goal = Goal { accept: edge, reject: edge, ..Goal::within(0.0, 10 * rounds(network)) };
            Flow::default().solve(instance, goal).alpha
        };
        let (mut instance, value) = (Instance::on_fibers(state), claim.value * copies);
        if !meets(value, solve(&instance, value * (1.0 + SAME_ALPHA)).upper) {
            return false;
        }
        // A routing that leaves the named fibers a hundredth of their room would show that they do not fill up.
        instance.capacity.iter_mut().for_each(|capacity| *capacity *= 100);
        for link in fibers.iter().flat_map(|fiber| fiber.links()) {
            let (from, to) = network.link_ends(link);
            instance.capacity[network.pair(from, to)] -= network.fibers[link.fiber()].wavelengths as u32;
        }
        !meets(solve(&instance, 100.0 * value).lower, 100.0 * value)
    };
    let is_named = |(state, _): &&(State<'_>, f64)| {
        fibers.iter().all(|&fiber| state.is_usable(fiber)) && worded(state, &fibers, claim.value) == *claim
    };
    cases(network, rules).iter().filter(is_named).any(holds)
}

fn explain(state: &State<'_>, distance: &[f64], value: f64) -> Limit {
    let network = state.network;
    let price = |fiber: FiberId| {
        let span = &network.fibers[fiber];
        if state.is_usable(fiber) {
            distance[network.pair(span.a, span.b)].max(distance[network.pair(span.b, span.a)])
        } else {
            0.0
        }
    };
    let highest = network.fibers.keys().map(price).fold(0.0, f64::max);
    worded(state, &network.fibers.keys().filter(|&fiber| price(fiber) > 0.05 * highest).collect::<Vec<_>>(), value)
}

fn worded(state: &State<'_>, fibers: &[FiberId], value: f64) -> Limit {
    let when = state.name().map_or(String::new(), |name| format!("after the loss of {name} "));
    Limit {
        value,
        place: format!("the fibers {}", listed(fibers.iter().map(|&fiber| state.network.fiber_name(fiber)).collect())),
        reason: format!("{when}they fill up however the traffic is routed"),
        nodes: Vec::new(),
        fibers: numbers(fibers),
    }
}
