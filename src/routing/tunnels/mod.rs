//! The paths that deliver α. `docs/methods.md` tells how they are chosen.

mod engineered;
mod packing;
mod peeling;
mod program;

use super::flow::Flow;
use super::igp::Tables;
use super::shortest::Routed;
use super::{Instance, exact};
use crate::error::Result;
use crate::network::NodeId;
use crate::network::state::State;
use crate::plan::Deployment;
use crate::plan::policy::{Reroute, Routing};
use crate::plan::verify::reject;
use crate::tolerance::meets;
use peeling::Links;
use serde::Serialize;
use std::collections::BTreeMap;

/// Channels, by a demand's pair and the steps of a path. A step is a lightpath's number, or else an arc's pair.
type Paths = BTreeMap<(usize, Vec<usize>), f64>;

/// One path of one demand.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Tunnel {
    /// The demand's source.
    pub from: String,
    /// Its target.
    pub to: String,
    /// The routers between the two, in order.
    pub via: Vec<String>,
    /// Indices into the plan's lightpaths, in order.
    pub lightpaths: Vec<usize>,
    /// How much it carries, in the scenario's channels. A plan's lightpath holds 1.
    pub channels: f64,
}

/// How a plan's traffic travels in one state.
pub struct Tunnels<'a> {
    deployed: &'a Deployment,
    pub alpha: f64,
    paths: Paths,
    /// Kept so that the next state starts from this one's paths.
    flow: Flow,
}

/// The α to deliver, where a state carries only so much of what is `wanted`.
fn deliverable(wanted: f64, carried: f64) -> f64 {
    if meets(carried, wanted) { wanted } else { carried }
}

impl<'a> Tunnels<'a> {
    pub fn intact(deployed: &'a Deployment) -> Result<Self> {
        let Deployment { ref network, ref design, alpha, .. } = *deployed;
        let mut none = Self { deployed, alpha, paths: Paths::new(), flow: Flow::default() };
        if deployed.reroute == Reroute::Spare && alpha > 0.0 {
            none.paths = none.leaving_spare()?;
        }
        let all: Vec<usize> = (0..design.len()).collect();
        let found = none.after(&Instance::of(&State::intact(network), design), &all)?;
        if found.alpha != alpha || alpha < 0.0 {
            reject!("alpha: it claims {alpha} but carries {} with nothing cut", found.alpha.max(0.0));
        }
        Ok(found)
    }

    /// Once only the lightpaths with these `numbers` are left. Every demand of `instance` must have a path.
    pub fn after(&self, instance: &Instance, numbers: &[usize]) -> Result<Self> {
        let (n, mut flow, design) = (instance.nodes, self.flow.clone(), &self.deployed.design);
        let ends = |&number: &usize| (design[number].from.index(), design[number].to.index());
        let links = Links::new(n, numbers.iter().map(|number| (*number, ends(number))));
        let (alpha, paths) = match self.deployed.routing {
            _ if self.alpha <= 0.0 => (0.0, Paths::new()),
            Routing::Flow => engineered::tunnels(&mut flow, instance, design, &links, self.alpha, &self.paths)?,
            Routing::Igp => {
                let tables = Tables::new(n, &numbers.iter().map(|&number| &design[number]).collect::<Vec<_>>());
                let alpha = deliverable(self.alpha, tables.load_factor(&instance.traffic));
                (alpha, links.paths_of_shares(&instance.traffic, alpha, |pair| tables.shares(pair / n, pair % n)))
            }
            Routing::Shortest => {
                let routed = Routed::new(instance);
                let shares = |pair: usize| {
                    let by_arc: BTreeMap<usize, f64> = routed.shares(pair / n, pair % n).into_iter().collect();
                    let each = |arc: usize| by_arc.get(&arc).map_or(0.0, |all| all / f64::from(instance.capacity[arc]));
                    links.arcs().map(each).collect()
                };
                let alpha = deliverable(self.alpha, routed.load_factor());
                (alpha, links.paths_of_shares(&instance.traffic, alpha, shares))
            }
        };
        Ok(Self { alpha, paths, flow, ..*self })
    }

    /// Under the `spare` rule only some routings leave room for every failure.
    fn leaving_spare(&self) -> Result<Paths> {
        let Deployment { network, design, .. } = self.deployed;
        let ends = design.iter().map(|path| (path.from.index(), path.to.index()));
        let links = Links::new(network.node_count(), ends.enumerate());
        let shares = exact::spare_shares(network, design)?;
        Ok(links.paths_of_shares(&network.traffic, self.alpha, |pair| shares[pair].clone()))
    }

    /// The channels that these tunnels carry where those `before` did not.
    pub fn moved_since(&self, before: &Self) -> f64 {
        let gain = |(path, channels): (_, &f64)| (channels - before.paths.get(path).unwrap_or(&0.0)).max(0.0);
        self.deployed.channels_per_unit * self.paths.iter().map(gain).fold(0.0, |sum, gain| sum + gain)
    }

    /// By source and target, the largest first.
    pub fn named(&self) -> Vec<Tunnel> {
        let Deployment { network, design, ways, channels_per_unit, .. } = self.deployed;
        let name = |node: NodeId| network.names[node].clone();
        let mut paths: Vec<_> = self.paths.iter().collect();
        paths.sort_by(|(a, first), (b, second)| a.0.cmp(&b.0).then(second.total_cmp(first)));
        let tunnel = |((pair, lightpaths), units): (&(usize, Vec<usize>), &f64)| {
            let (from, to) = network.pair_ends(*pair);
            let via = lightpaths.iter().skip(1).map(|&number| name(design[number].from)).collect();
            let lightpaths = lightpaths.iter().map(|number| number / ways).collect();
            Tunnel { from: name(from), to: name(to), via, lightpaths, channels: units * channels_per_unit }
        };
        paths.into_iter().map(tunnel).collect()
    }
}
