//! The page's searches, which the recipe turns into options. These calls may change in any release.

use super::{Reply, network_of, plan_of, read, reply, scenario_of, tell};
use crate::error::Result;
use crate::methods::{alpha_sweep, assign};
use crate::recipe::settings::{Search, Task};
use crate::recipe::{self, sweep};
use crate::{Options, Scheme};
use wasm_bindgen::prelude::*;

#[derive(serde::Deserialize, tsify::Tsify)]
pub struct Request {
    pub scheme: Scheme,
    pub search: Search,
}

pub fn options_of(request: &JsValue, task: Task) -> Result<Options> {
    read(request).map(|Request { scheme, search }| search.options(scheme, task))
}

/// Pass 0 is the quick look, and pass n + 1 is the last after n presses of "Search longer".
#[wasm_bindgen(js_name = planPass, unchecked_return_type = "Plan | null")]
pub fn plan_pass(
    #[wasm_bindgen(unchecked_param_type = "Scenario")] scenario: &JsValue,
    #[wasm_bindgen(unchecked_param_type = "Request")] request: &JsValue,
    index: usize,
    start: usize,
    #[wasm_bindgen(unchecked_param_type = "Plan | null")] earlier: &JsValue,
    listener: Option<js_sys::Function>,
) -> Reply {
    let mut observer = |progress: &_| tell(listener.as_ref(), progress);
    reply(&recipe::pass(
        &network_of(scenario)?,
        &options_of(request, Task::Plan)?,
        (index, start),
        read(earlier)?,
        &mut observer,
    )?)
}

#[wasm_bindgen(js_name = keepRising, unchecked_return_type = "Plan")]
pub fn keep_rising(
    #[wasm_bindgen(unchecked_param_type = "Scenario")] scenario: &JsValue,
    #[wasm_bindgen(unchecked_param_type = "Request")] request: &JsValue,
    #[wasm_bindgen(unchecked_param_type = "Plan")] own: &JsValue,
    smaller: usize,
    #[wasm_bindgen(unchecked_param_type = "Plan")] below: &JsValue,
) -> Reply {
    let options = options_of(request, Task::Plan)?;
    reply(&sweep::keep_rising(&network_of(scenario)?, &options, plan_of(own)?, smaller, &plan_of(below)?)?)
}

#[wasm_bindgen(js_name = planSample, unchecked_return_type = "Plan")]
pub fn plan_sample(
    #[wasm_bindgen(unchecked_param_type = "Scenario")] scenario: &JsValue,
    #[wasm_bindgen(unchecked_param_type = "Request")] request: &JsValue,
) -> Reply {
    reply(&crate::plan(&scenario_of(scenario)?, &options_of(request, Task::Sample)?)?)
}

#[wasm_bindgen(js_name = assignPass, unchecked_return_type = "Assignment")]
pub fn assign_pass(
    #[wasm_bindgen(unchecked_param_type = "Scenario")] scenario: &JsValue,
    #[wasm_bindgen(unchecked_param_type = "Request")] request: &JsValue,
    listener: Option<js_sys::Function>,
) -> Reply {
    let (Request { scheme, search }, mut observer) = (read(request)?, |progress: &_| tell(listener.as_ref(), progress));
    reply(&assign::assign(&scenario_of(scenario)?, &search.for_assignment(scheme), &mut observer)?)
}

#[wasm_bindgen(js_name = rankUpgrades, unchecked_return_type = "Upgrades")]
pub fn rank_upgrades(
    #[wasm_bindgen(unchecked_param_type = "Scenario")] scenario: &JsValue,
    #[wasm_bindgen(unchecked_param_type = "Request")] request: &JsValue,
) -> Reply {
    reply(&crate::upgrades(&scenario_of(scenario)?, &options_of(request, Task::Upgrades)?)?)
}

#[wasm_bindgen(js_name = findWavelengths, unchecked_return_type = "Needed")]
pub fn find_wavelengths(
    #[wasm_bindgen(unchecked_param_type = "Scenario")] scenario: &JsValue,
    #[wasm_bindgen(unchecked_param_type = "Request")] request: &JsValue,
    target: f64,
) -> Reply {
    reply(&crate::fewest_wavelengths(&scenario_of(scenario)?, &options_of(request, Task::Upgrades)?, target)?)
}

#[wasm_bindgen(js_name = alphaSweep, unchecked_return_type = "AlphaSweep")]
pub fn alpha_sweep(
    #[wasm_bindgen(unchecked_param_type = "Scenario")] scenario: &JsValue,
    #[wasm_bindgen(unchecked_param_type = "Request")] request: &JsValue,
    listener: Option<js_sys::Function>,
) -> Reply {
    let mut observer = |progress: &_| tell(listener.as_ref(), progress);
    reply(&alpha_sweep::sweep(&network_of(scenario)?, &options_of(request, Task::AlphaSweep)?, &mut observer)?)
}
