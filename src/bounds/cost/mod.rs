//! Lower bounds on the cost of a build, each with what sets it. `docs/builds.md` has the proofs.

mod obstacle;
mod priced;
mod sites;
pub mod tariff;
pub mod worth;

use crate::network::Network;
use crate::plan::{Limit, Rules};
use crate::tolerance::HAIR;
pub use obstacle::{is_obstacle, obstacle};
use tariff::Tariff;
use worth::Worth;

/// The bounds that need no search.
fn simple(network: &Network, rules: Rules, tariff: &Tariff) -> [Limit; 2] {
    [sites::limit(network, rules, tariff), sites::connections(network, tariff)]
}

/// The greatest bound, for a network that has traffic and no [`obstacle`]. The search for prices asks `goes_on`
/// before each round, with its bound and its work so far. It takes the same steps whatever the answer.
pub fn floor<'a>(
    network: &'a Network,
    rules: Rules,
    tariff: &Tariff,
    goes_on: impl FnMut(f64, u64) -> bool,
) -> (Limit, Worth<'a>) {
    let ([first, second], (third, prices)) =
        (simple(network, rules, tariff), priced::limit(network, rules, tariff, goes_on));
    let best = [second, third]
        .into_iter()
        .fold(first, |best, next| if next.value > best.value * (1.0 + HAIR) { next } else { best });
    (Limit { value: tariff.rounded_up(best.value), ..best }, Worth::new(network, prices))
}

/// Every bound, with prices that are sought until they prove `claim`.
pub fn floors_up_to(network: &Network, rules: Rules, claim: f64) -> Vec<Limit> {
    let tariff = Tariff::new(network, rules);
    let (priced, _) =
        priced::limit(network, rules, &tariff, |value, _| tariff.rounded_up(value) < claim * (1.0 - HAIR));
    simple(network, rules, &tariff)
        .into_iter()
        .chain([priced])
        .map(|limit| Limit { value: tariff.rounded_up(limit.value), ..limit })
        .collect()
}

fn everywhere(value: f64, place: &str, reason: &str) -> Limit {
    Limit { value, place: place.into(), reason: reason.into(), nodes: Vec::new(), fibers: Vec::new() }
}
