//! How large a model is, told before anything is built.

use crate::error::{Result, refuse};
use crate::methods::Options;
use crate::network::{Network, NodeId};
use crate::plan::policy::Reroute;

/// The most variables in a pooled model that microlp gets through.
const MOST_TO_SOLVE: u64 = 6000;
const MOST_WAVELENGTHS_TO_SOLVE: usize = 64;
const MOST_TO_EXPORT: u64 = if cfg!(target_arch = "wasm32") { 300_000 } else { 2_000_000 };

struct Size {
    /// For each wavelength.
    legs: u64,
    /// Before a failure under the `all` rule; all of them under `spare`.
    flows: u64,
    total: u64,
}

/// An upper estimate, which takes each pair to have as many routes as its degrees allow.
fn estimate(network: &Network, has_backups: bool, restoration: Option<Reroute>) -> Size {
    let routes_of = |(from, to): (NodeId, NodeId)| network.exits[from].len().min(network.exits[to].len()).min(3) as u64;
    let (n, failures) = (network.node_count() as u64, network.failures.len() as u64);
    let (pairs, routes) =
        (network.equipped_pairs().count() as u64, network.equipped_pairs().map(routes_of).sum::<u64>());
    let legs = if has_backups { network.equipped_pairs().map(|pair| routes_of(pair).pow(2)).sum() } else { routes };
    let demands = network.traffic.iter().filter(|&&amount| amount > 0.0).count() as u64;
    let sources = n.min(demands);
    let (flows, copies) = match restoration {
        Some(Reroute::Spare) => ((demands + failures * sources) * routes, 1),
        Some(Reroute::All) => (sources * pairs, 1 + failures),
        None => (sources * pairs, 1),
    };
    Size { total: legs * network.spectrum() as u64 + flows * copies, legs, flows }
}

fn size_of(network: &Network, options: &Options) -> Size {
    let rules = options.scheme.rules();
    estimate(network, rules.has_backups(), rules.restores().then_some(options.reroute))
}

fn check_failures(network: &Network) -> Result<()> {
    if network.failures.iter().any(|failure| failure.node.is_some()) {
        refuse!("node_failures: the paper's ILPs model fiber cuts and risk groups only; use `optimize` or `heuristic`");
    }
    Ok(())
}

pub fn check_solvable(network: &Network, options: &Options) -> Result<()> {
    check_failures(network)?;
    check_small(network, size_of(network, options))
}

/// Part I of a split ILP knows neither backups nor failures.
pub fn check_first_part(network: &Network) -> Result<()> {
    check_small(network, estimate(network, false, None))
}

fn check_small(network: &Network, Size { legs, flows, total }: Size) -> Result<()> {
    if legs + flows > MOST_TO_SOLVE || network.spectrum() > MOST_WAVELENGTHS_TO_SOLVE {
        refuse!(
            "this ILP has about {total} variables, {} of them binary, which is too large to solve here. \
             Export it for HiGHS, Gurobi or CPLEX (`fibercut export-model`, or Methods in the page), or use `optimize`",
            legs * network.spectrum() as u64
        );
    }
    Ok(())
}

pub fn check_exportable(network: &Network, options: &Options) -> Result<()> {
    check_failures(network)?;
    let Size { total, .. } = size_of(network, options);
    if total > MOST_TO_EXPORT {
        refuse!("this ILP has about {total} variables, and the limit for export here is {MOST_TO_EXPORT}");
    }
    Ok(())
}
