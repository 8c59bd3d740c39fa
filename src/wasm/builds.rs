//! The page's builds. These calls may change in any release.

use super::searches::Request;
use super::{Reply, build_of, read, reply, scenario_of, tell};
use crate::analysis::costing::{self, Quote, Stage};
use crate::formats::build_order::BuildOrder;
use crate::formats::import;
use crate::methods::dimension::dimension;
use crate::{Build, Options};
use std::ops::ControlFlow;
use wasm_bindgen::prelude::*;

/// How far a search for a build has come.
#[derive(serde::Serialize, tsify::Tsify)]
pub struct BuildProgress {
    /// The share of the budget that is spent, from 0 to 1.
    pub fraction: f64,
    /// The cheapest verified build, whenever it has just improved.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub build: Option<Build>,
}

pub fn observed(scenario: &JsValue, options: &Options, listener: Option<&js_sys::Function>) -> Reply {
    reply(&dimension(&scenario_of(scenario)?, options, &mut |fraction, build| {
        tell(listener, &BuildProgress { fraction, build })
    })?)
}

/// A quick look has a small share of the usual effort.
fn options_of(request: &JsValue, is_quick: bool) -> Result<Options, JsError> {
    let Request { scheme, search } = read(request)?;
    let options = search.for_build(scheme);
    let effort = options.effort * if is_quick { crate::tuning::TUNING.quick_look } else { 1.0 };
    Ok(Options { effort, ..options })
}

/// A quick look that ends at its first build, so that no scheme waits for a worker while another is improved.
#[wasm_bindgen(js_name = firstBuild, unchecked_return_type = "Build")]
pub fn first_build(
    #[wasm_bindgen(unchecked_param_type = "Scenario")] scenario: &JsValue,
    #[wasm_bindgen(unchecked_param_type = "Request")] request: &JsValue,
) -> Reply {
    reply(&dimension(&scenario_of(scenario)?, &options_of(request, true)?, &mut |_, build| match build {
        Some(_) => ControlFlow::Break(()),
        None => ControlFlow::Continue(()),
    })?)
}

#[wasm_bindgen(js_name = buildPass, unchecked_return_type = "Build")]
pub fn build_pass(
    #[wasm_bindgen(unchecked_param_type = "Scenario")] scenario: &JsValue,
    #[wasm_bindgen(unchecked_param_type = "Request")] request: &JsValue,
    is_quick: bool,
    listener: Option<js_sys::Function>,
) -> Reply {
    observed(scenario, &options_of(request, is_quick)?, listener.as_ref())
}

/// Verifies a build from outside.
#[wasm_bindgen(js_name = adoptBuild, unchecked_return_type = "Build")]
pub fn adopt_build(
    #[wasm_bindgen(unchecked_param_type = "Scenario")] scenario: &JsValue,
    #[wasm_bindgen(unchecked_param_type = "unknown")] build: &JsValue,
) -> Reply {
    let build = build_of(build)?;
    build.verify(&scenario_of(scenario)?)?;
    reply(&build)
}

#[wasm_bindgen(js_name = buildFile)]
pub fn build_file(#[wasm_bindgen(unchecked_param_type = "Build")] build: &JsValue) -> Result<String, JsError> {
    Ok(build_of(build)?.to_json())
}

#[wasm_bindgen(unchecked_return_type = "Footprint")]
pub fn footprint(
    #[wasm_bindgen(unchecked_param_type = "Scenario")] scenario: &JsValue,
    #[wasm_bindgen(unchecked_param_type = "Build")] build: &JsValue,
) -> Reply {
    reply(&costing::footprint(&scenario_of(scenario)?, &build_of(build)?)?)
}

/// The rows of the bill of materials, without its header.
#[wasm_bindgen(
    unchecked_return_type = "[site: string, equipment: string, use: string, count: number, each: number, cost: number][]"
)]
pub fn materials(
    #[wasm_bindgen(unchecked_param_type = "Scenario")] scenario: &JsValue,
    #[wasm_bindgen(unchecked_param_type = "Build")] build: &JsValue,
) -> Reply {
    reply(&&BuildOrder::new(&scenario_of(scenario)?, &build_of(build)?)?.materials().rows[1..])
}

#[wasm_bindgen(js_name = costVerdict, unchecked_return_type = "Verdict")]
pub fn cost_verdict(#[wasm_bindgen(unchecked_param_type = "Quote[]")] quotes: &JsValue) -> Reply {
    reply(&costing::verdict(&read::<Vec<Quote>>(quotes)?))
}

#[wasm_bindgen(js_name = costTrend)]
pub fn cost_trend(#[wasm_bindgen(unchecked_param_type = "Stage[]")] stages: &JsValue) -> Result<String, JsError> {
    Ok(costing::trend(&read::<Vec<Stage>>(stages)?))
}

/// What the table does not say stays as in `base`.
#[wasm_bindgen(js_name = catalogueOver, unchecked_return_type = "Equipment")]
pub fn catalogue_over(bytes: &[u8], #[wasm_bindgen(unchecked_param_type = "Equipment")] base: &JsValue) -> Reply {
    reply(&import::catalogue::read(bytes, &read(base)?)?)
}
