//! Calls that only the page makes. They may change in any release.

use super::{Reply, plan_of, reply, scenario_of};
use crate::Timing;
use crate::analysis::{layout, loads};
use crate::error::Result;
use crate::network::Network;
use crate::plan::Lightpath;
use crate::plan::file::Plan;
use crate::plan::verify::{Usage, check_design, design_of};
use serde::Serialize;
use tsify::Tsify;
use wasm_bindgen::prelude::*;

/// What the page needs to draw a scenario.
#[derive(Serialize, Tsify)]
struct Description {
    positions: Vec<(f64, f64)>,
    traffic: Vec<Vec<f64>>,
    /// How many demands one failure disconnects.
    unprotectable: usize,
    /// The failures that split the network.
    weak_points: Vec<WeakPoint>,
    isolated: Vec<usize>,
    default_timing: Timing,
}

#[derive(Serialize, Tsify)]
struct WeakPoint {
    name: String,
    fibers: Vec<usize>,
    node: Option<usize>,
}

#[derive(Serialize, Tsify)]
struct Summary {
    usage: Usage,
    /// Under the plan's own routing.
    alpha_before: f64,
}

pub fn opened(scenario: &JsValue, plan: &JsValue) -> Result<(Network, Plan, Vec<Lightpath<usize>>)> {
    let (network, plan) = (Network::new(&scenario_of(scenario)?)?, plan_of(plan)?);
    let design = design_of(&network, &plan)?;
    Ok((network, plan, design))
}

#[wasm_bindgen(unchecked_return_type = "Description")]
pub fn describe(#[wasm_bindgen(unchecked_param_type = "Scenario")] scenario: &JsValue) -> Reply {
    let scenario = scenario_of(scenario)?;
    let network = Network::new(&scenario)?;
    let weak_point = |failure: &crate::network::failures::Failure| WeakPoint {
        name: failure.name.clone(),
        fibers: failure.fibers.clone(),
        node: failure.node,
    };
    reply(&Description {
        positions: layout::positions(&scenario, &network).into_iter().map(Into::into).collect(),
        traffic: scenario.traffic.rows(network.node_count())?,
        unprotectable: network.unprotectable.len(),
        weak_points: network.splitting_failures().map(weak_point).collect(),
        isolated: network.isolated_nodes(),
        default_timing: Timing::default(),
    })
}

#[wasm_bindgen(unchecked_return_type = "Summary")]
pub fn summarize(
    #[wasm_bindgen(unchecked_param_type = "Scenario")] scenario: &JsValue,
    #[wasm_bindgen(unchecked_param_type = "Plan")] plan: &JsValue,
) -> Reply {
    let (network, plan, design) = opened(scenario, plan)?;
    reply(&Summary {
        usage: check_design(&network, plan.scheme, &design)?,
        alpha_before: loads::intact(&network, &design, plan.routing).alpha,
    })
}
