//! Calls that only the page makes. They may change in any release.

use super::{Reply, deployed, named, network_of, read, reply, scenario_of};
use crate::analysis::{layout, situation};
use crate::error::Result;
use crate::network::Network;
use crate::network::failures::Failure;
use crate::network::ids::numbers;
use crate::plan::one_way_count;
use crate::plan::verify::{Usage, check_design};
use crate::recipe::sweep;
use crate::{Equipment, Reliability, Routing, Scenario, Timing, methods};
use serde::Serialize;
use tsify::Tsify;
use wasm_bindgen::prelude::*;

/// What the page needs to draw a scenario.
#[derive(Serialize, Tsify)]
pub struct Description {
    positions: Vec<(f64, f64)>,
    traffic: Vec<Vec<f64>>,
    /// How many demands one failure disconnects.
    unprotectable: usize,
    /// The failures that split the network.
    weak_points: Vec<Failure>,
    isolated: Vec<usize>,
    /// Every failure: the fibers, then the risk groups, then the nodes.
    failures: Vec<Failure>,
    default_timing: Timing,
    todays_timing: Timing,
    default_reliability: Reliability,
    default_equipment: Equipment,
    /// The values of W in a sweep, and in one under `igp` routing.
    sweep: Vec<usize>,
    igp_sweep: Vec<usize>,
    is_swept_unasked: bool,
}

impl Description {
    pub fn of(scenario: &Scenario) -> Result<Self> {
        let network = Network::new(scenario)?;
        Ok(Self {
            positions: layout::positions(scenario, &network).into_iter().map(Into::into).collect(),
            traffic: scenario.traffic()?,
            unprotectable: network.unprotectable.len(),
            weak_points: network.splitting_failures().cloned().collect(),
            failures: network.failures.clone(),
            isolated: numbers(&network.isolated_nodes()),
            default_timing: Timing::default(),
            todays_timing: Timing::TODAY,
            default_equipment: Equipment::default(),
            default_reliability: Reliability::default(),
            sweep: sweep::wavelengths_for(scenario.wavelengths, Routing::Flow),
            igp_sweep: sweep::wavelengths_for(scenario.wavelengths, Routing::Igp),
            is_swept_unasked: sweep::is_swept_unasked(scenario),
        })
    }
}

#[derive(Serialize, Tsify)]
struct Summary {
    usage: Usage,
    /// Under the plan's own routing.
    alpha_before: f64,
    /// How many lightpaths have no opposite one.
    one_way: usize,
}

#[wasm_bindgen(unchecked_return_type = "Description")]
pub fn describe(#[wasm_bindgen(unchecked_param_type = "Scenario")] scenario: &JsValue) -> Reply {
    reply(&Description::of(&scenario_of(scenario)?)?)
}

#[wasm_bindgen(unchecked_return_type = "Summary")]
pub fn summarize(
    #[wasm_bindgen(unchecked_param_type = "Scenario")] scenario: &JsValue,
    #[wasm_bindgen(unchecked_param_type = "Plan")] plan: &JsValue,
) -> Reply {
    let deployed = deployed(scenario, plan)?;
    reply(&Summary {
        usage: check_design(&deployed.network, deployed.rules, &deployed.design)?,
        one_way: one_way_count(&deployed.design),
        alpha_before: situation::situation(&deployed, &Default::default())?.loads.alpha.max(deployed.alpha),
    })
}

#[wasm_bindgen(unchecked_return_type = "Situation")]
pub fn situation(
    #[wasm_bindgen(unchecked_param_type = "Scenario")] scenario: &JsValue,
    #[wasm_bindgen(unchecked_param_type = "Plan | Build")] plan: &JsValue,
    #[wasm_bindgen(unchecked_param_type = "Question")] question: &JsValue,
) -> Reply {
    reply(&situation::situation(&deployed(scenario, plan)?, &read(question)?)?)
}

#[wasm_bindgen(unchecked_return_type = "Step[]")]
pub fn replay(
    #[wasm_bindgen(unchecked_param_type = "Scenario")] scenario: &JsValue,
    #[wasm_bindgen(unchecked_param_type = "Scheme")] scheme: &str,
) -> Reply {
    reply(&methods::replay(&network_of(scenario)?, named(scheme)?)?)
}
