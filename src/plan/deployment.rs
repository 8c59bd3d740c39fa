//! A plan or a build as the routers meet it, which is all that an analysis needs.

use super::file::Plan;
use super::policy::{Reroute, Routing};
use super::resources::{Resource, Resources};
use super::verify::design_of;
use super::{Leg, Lightpath, Rules};
use crate::error::Result;
use crate::network::{Network, Wavelength};
use std::collections::BTreeMap;

/// Lightpaths that have passed the verifier, with the load factor that is claimed for them.
pub struct Deployment {
    /// Its traffic is in the units that the lightpaths' sizes count.
    pub network: Network,
    pub rules: Rules,
    pub routing: Routing,
    pub reroute: Reroute,
    pub alpha: f64,
    pub design: Vec<Lightpath>,
    pub standby: Standby,
    /// How many of `design`, in a row, make one lightpath of the file. A build's run both ways.
    pub ways: usize,
    /// The scenario's channels in one unit of the network's traffic.
    pub channels_per_unit: f64,
}

/// What backups compete for when failures come together.
#[derive(Default)]
pub struct Standby {
    /// By lightpath: the supplies of which its backup takes one each.
    pub needs: Vec<Vec<usize>>,
    /// By supply: how much the primaries leave.
    pub rooms: Vec<u32>,
}

impl Standby {
    /// From what each lightpath's backup needs, and the room that there is of each such thing.
    pub fn new<T: Ord + Copy>(needs: impl Iterator<Item = Vec<T>>, room: impl Fn(T) -> u32) -> Self {
        let (mut numbers, mut rooms) = (BTreeMap::new(), Vec::new());
        let mut number = |thing: T| {
            *numbers.entry(thing).or_insert_with(|| {
                rooms.push(room(thing));
                rooms.len() - 1
            })
        };
        Self { needs: needs.map(|things| things.into_iter().map(&mut number).collect()).collect(), rooms }
    }

    fn of_plan(network: &Network, design: &[Lightpath]) -> Self {
        let resources = Resources::new(network);
        let of_leg = |path: &Lightpath, leg: &Leg| -> Vec<(Resource, Wavelength)> {
            let links = network.links_along(path.from, &leg.fibers).into_iter();
            resources.of_leg(path.from, path.to, links).map(|resource| (resource, leg.wavelength)).collect()
        };
        let mut working: BTreeMap<_, u32> = BTreeMap::new();
        for resource in design.iter().flat_map(|path| of_leg(path, &path.primary)) {
            *working.entry(resource).or_default() += 1;
        }
        let needs = design.iter().map(|path| path.backup.as_ref().map_or(Vec::new(), |leg| of_leg(path, leg)));
        Self::new(needs, |resource| {
            let supply = resources.place(resource.0).supply(network).unwrap_or(u32::MAX);
            supply - working.get(&resource).copied().unwrap_or(0)
        })
    }
}

impl Deployment {
    pub fn of_plan(network: Network, plan: &Plan) -> Result<Self> {
        let design = design_of(&network, plan)?;
        Ok(Self {
            rules: plan.scheme.rules(),
            routing: plan.routing,
            reroute: plan.reroute.unwrap_or_default(),
            alpha: plan.alpha,
            standby: Standby::of_plan(&network, &design),
            ways: 1,
            channels_per_unit: 1.0,
            network,
            design,
        })
    }
}
