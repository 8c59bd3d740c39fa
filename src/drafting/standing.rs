//! How lightpaths fare in one state, even where some demands have no way through yet.

use crate::network::state::State;
use crate::plan::policy::Routing;
use crate::plan::{Design, Lightpath};
use crate::routing::flow::Goal;
use crate::routing::igp::Tables;
use crate::routing::{Instance, Router};
use crate::tuning::TUNING;

pub struct Standing {
    /// The pairs whose demand has no path.
    pub cut_off: Vec<usize>,
    /// Roughly the load factor of the others. It guides and compares, and is never shown.
    pub alpha: f64,
}

/// The lightpaths that are full, by their places in the design, and the pairs whose demand cannot avoid them.
#[derive(Default)]
pub struct Squeeze {
    pub full: Vec<usize>,
    pub held: Vec<usize>,
}

/// Whether one rough load factor is clearly above another.
pub fn exceeds(alpha: f64, other: f64) -> bool {
    alpha > other * (1.0 + TUNING.drafting.noticed)
}

/// What is left to route in a state, without the demands that are cut off.
fn connected<'a>(state: &State<'_>, design: &'a Design) -> (Instance, Vec<&'a Lightpath>, Vec<usize>) {
    let (mut instance, alive) = (Instance::of(state, design), design.iter().filter(|path| path.survives(state)));
    let cut_off = instance.disconnected();
    cut_off.iter().for_each(|&pair| instance.traffic[pair] = 0.0);
    (instance, alive.collect(), cut_off)
}

fn has_traffic(instance: &Instance) -> bool {
    instance.traffic.iter().any(|&amount| amount > 0.0)
}

pub fn standing(router: &mut Router, state: &State<'_>, design: &Design) -> Standing {
    let (instance, alive, cut_off) = connected(state, design);
    router.work += instance.nodes.pow(3) as u64 + TUNING.drafting.state_work;
    let goal = Goal::within(TUNING.drafting.noticed / 4.0, TUNING.drafting.rounds);
    let alpha = if has_traffic(&instance) { router.carry(&instance, &alive, goal).lower } else { f64::INFINITY };
    Standing { cut_off, alpha }
}

pub fn squeeze(routing: Routing, state: &State<'_>, design: &Design) -> Squeeze {
    let (instance, alive, _) = connected(state, design);
    if !has_traffic(&instance) {
        return Squeeze::default();
    }
    let (Instance { nodes, traffic, .. }, spread) = (&instance, Router::new(routing).spread(&instance, &alive, None));
    let is_full: Vec<bool> = spread.load.iter().map(|load| !exceeds(1.0, load * spread.alpha)).collect();
    let held = if routing == Routing::Igp {
        let tables = Tables::new(*nodes, &alive);
        let is_held = |pair: usize| {
            tables.shares(pair / nodes, pair % nodes).iter().zip(&is_full).any(|(&share, &full)| full && share > 0.0)
        };
        (0..traffic.len()).filter(|&pair| traffic[pair] > 0.0 && is_held(pair)).collect()
    } else {
        let roomy = alive.iter().zip(&is_full).filter(|(_, full)| !**full).map(|(path, _)| (path.from, path.to, 1));
        Instance { traffic: traffic.clone(), ..Instance::new(state, roomy) }.disconnected()
    };
    let places = (0..design.len()).filter(|&place| design[place].survives(state));
    Squeeze { full: places.zip(is_full).filter(|(_, full)| *full).map(|(place, _)| place).collect(), held }
}
