//! The library as JavaScript sees it. Values come in through JSON, so that they get the same
//! checks and messages as files do.

mod builds;
mod files;
mod import;
mod page;
mod searches;
mod teaching;

use crate::error::{Error, Result};
use crate::formats::json;
use crate::network::Network;
use crate::plan::{Deployment, Outcome};
use crate::{Build, Plan, Scenario, analysis};
use serde::Serialize;
use serde::de::DeserializeOwned;
use std::ops::ControlFlow;
use wasm_bindgen::prelude::*;

type Reply = std::result::Result<JsValue, JsError>;

#[wasm_bindgen(start, private)]
fn start() {
    console_error_panic_hook::set_once();
}

fn text_of(value: &JsValue) -> Result<String> {
    let text = value.as_string().or_else(|| js_sys::JSON::stringify(value).ok()?.as_string());
    text.ok_or_else(|| Error::Input("expected a value that can be written as JSON".into()))
}

fn read<T: DeserializeOwned>(value: &JsValue) -> Result<T> {
    json::parse(&text_of(value)?)
}

/// A variant of an enum, by its name in JSON.
fn named<T: DeserializeOwned>(name: &str) -> Result<T> {
    json::parse(&format!("{name:?}"))
}

fn read_or_default<T: DeserializeOwned + Default>(value: &JsValue) -> Result<T> {
    if value.is_undefined() { Ok(T::default()) } else { read(value) }
}

fn scenario_of(value: &JsValue) -> Result<Scenario> {
    Scenario::from_json(&text_of(value)?)
}

fn network_of(value: &JsValue) -> Result<Network> {
    Network::new(&read(value)?)
}

fn plan_of(value: &JsValue) -> Result<Plan> {
    Plan::from_json(&text_of(value)?)
}

fn build_of(value: &JsValue) -> Result<Build> {
    Build::from_json(&text_of(value)?)
}

fn outcome_of(value: &JsValue) -> Result<Outcome> {
    Outcome::from_json(&text_of(value)?)
}

fn deployed(scenario: &JsValue, plan: &JsValue) -> Result<Deployment> {
    let scenario = scenario_of(scenario)?;
    outcome_of(plan)?.deployed(&scenario)
}

fn reply(value: &impl Serialize) -> Reply {
    // A seed past 2^53 has no exact number in JavaScript, and JSON rounds it where the serializer refuses.
    value.serialize(&serde_wasm_bindgen::Serializer::json_compatible()).or_else(|error| {
        js_sys::JSON::parse(&serde_json::to_string(value)?).map_err(|_| JsError::new(&error.to_string()))
    })
}

/// Calls `listener`, and asks to stop if it returns `false` or throws.
fn tell(listener: Option<&js_sys::Function>, news: &impl Serialize) -> ControlFlow<()> {
    let answer = listener.zip(reply(news).ok()).map(|(listener, news)| listener.call1(&JsValue::NULL, &news));
    match answer {
        Some(Err(_)) => ControlFlow::Break(()),
        Some(Ok(value)) if value == JsValue::FALSE => ControlFlow::Break(()),
        _ => ControlFlow::Continue(()),
    }
}

/// A built-in scenario, such as `ring11`.
#[wasm_bindgen(unchecked_return_type = "Scenario")]
pub fn builtin(name: &str) -> Reply {
    reply(&Scenario::builtin(name)?)
}

/// Finds a verified plan. If `onProgress` returns `false`, the best plan so far is returned.
#[wasm_bindgen(unchecked_return_type = "Plan")]
pub fn plan(
    #[wasm_bindgen(unchecked_param_type = "Scenario")] scenario: &JsValue,
    #[wasm_bindgen(unchecked_param_type = "Options")] options: &JsValue,
    #[wasm_bindgen(js_name = onProgress, unchecked_optional_param_type = "(progress: Progress) => unknown")]
    on_progress: Option<js_sys::Function>,
) -> Reply {
    reply(&crate::plan_with_progress(&scenario_of(scenario)?, &read(options)?, |progress| {
        tell(on_progress.as_ref(), progress)
    })?)
}

/// Gives each pair its traffic, rounded up, as direct lightpaths, in as few wavelengths as it can.
#[wasm_bindgen(unchecked_return_type = "Assignment")]
pub fn assign(
    #[wasm_bindgen(unchecked_param_type = "Scenario")] scenario: &JsValue,
    #[wasm_bindgen(unchecked_param_type = "Options")] options: &JsValue,
) -> Reply {
    reply(&crate::assign(&scenario_of(scenario)?, &read(options)?)?)
}

/// Finds what to buy so that all traffic survives any one failure, at the least cost.
/// If `onProgress` returns `false`, the cheapest build so far is returned.
#[wasm_bindgen(unchecked_return_type = "Build")]
pub fn dimension(
    #[wasm_bindgen(unchecked_param_type = "Scenario")] scenario: &JsValue,
    #[wasm_bindgen(unchecked_param_type = "Options")] options: &JsValue,
    #[wasm_bindgen(js_name = onProgress, unchecked_optional_param_type = "(progress: BuildProgress) => unknown")]
    on_progress: Option<js_sys::Function>,
) -> Reply {
    builds::observed(scenario, &read(options)?, on_progress.as_ref())
}

/// Reads a catalogue from JSON, or from a table or workbook with a row for each mode.
#[wasm_bindgen(js_name = importCatalogue, unchecked_return_type = "Equipment")]
pub fn import_catalogue(bytes: &[u8]) -> Reply {
    reply(&crate::import_catalogue(bytes)?)
}

/// Upper bounds on α, each with the cut or node that sets it.
#[wasm_bindgen(unchecked_return_type = "Bounds")]
pub fn bounds(#[wasm_bindgen(unchecked_param_type = "Scenario")] scenario: &JsValue) -> Reply {
    reply(&crate::bounds(&scenario_of(scenario)?)?)
}

/// Checks a plan or a build, and throws an error that names its first fault.
#[wasm_bindgen(unchecked_return_type = "Verification")]
pub fn verify(
    #[wasm_bindgen(unchecked_param_type = "Scenario")] scenario: &JsValue,
    #[wasm_bindgen(unchecked_param_type = "Plan | Build")] plan: &JsValue,
) -> Reply {
    reply(&crate::claims::verify_either(&scenario_of(scenario)?, &outcome_of(plan)?, None)?)
}

/// The paths that deliver a plan's load factor after the `cuts`, which are indices into the fibers.
#[wasm_bindgen(unchecked_return_type = "Routes")]
pub fn routes(
    #[wasm_bindgen(unchecked_param_type = "Scenario")] scenario: &JsValue,
    #[wasm_bindgen(unchecked_param_type = "Plan | Build")] plan: &JsValue,
    #[wasm_bindgen(unchecked_optional_param_type = "number[]")] cuts: JsValue,
) -> Reply {
    reply(&analysis::routes::routes(&deployed(scenario, plan)?, &read_or_default::<Vec<usize>>(&cuts)?)?)
}

/// The constants for `recovery`: the paper's, or today's.
#[wasm_bindgen(unchecked_return_type = "Timing")]
pub fn timings(#[wasm_bindgen(unchecked_param_type = "Era")] era: &str) -> Reply {
    reply(&named::<crate::analysis::timing::Era>(era)?.timing())
}

/// How fast a plan recovers from the cut of each fiber.
#[wasm_bindgen(unchecked_return_type = "Recovery")]
pub fn recovery(
    #[wasm_bindgen(unchecked_param_type = "Scenario")] scenario: &JsValue,
    #[wasm_bindgen(unchecked_param_type = "Plan | Build")] plan: &JsValue,
    #[wasm_bindgen(unchecked_optional_param_type = "Timing")] timing: JsValue,
) -> Reply {
    reply(&analysis::recovery::by_fiber(&deployed(scenario, plan)?, &read_or_default(&timing)?)?)
}

/// A plan's expected losses at `alpha`, or at its own load factor, over single and double failures.
#[wasm_bindgen(unchecked_return_type = "Availability")]
pub fn availability(
    #[wasm_bindgen(unchecked_param_type = "Scenario")] scenario: &JsValue,
    #[wasm_bindgen(unchecked_param_type = "Plan | Build")] plan: &JsValue,
    alpha: Option<f64>,
    #[wasm_bindgen(unchecked_optional_param_type = "Reliability")] reliability: JsValue,
) -> Reply {
    reply(&analysis::availability::availability(&deployed(scenario, plan)?, alpha, &read_or_default(&reliability)?)?)
}

/// The fewest wavelengths that guarantee the load factor `target`.
#[wasm_bindgen(js_name = fewestWavelengths, unchecked_return_type = "Needed")]
pub fn fewest_wavelengths(
    #[wasm_bindgen(unchecked_param_type = "Scenario")] scenario: &JsValue,
    #[wasm_bindgen(unchecked_param_type = "Options")] options: &JsValue,
    target: f64,
) -> Reply {
    reply(&crate::fewest_wavelengths(&scenario_of(scenario)?, &read(options)?, target)?)
}

/// Which one new fiber or extra transceiver raises the load factor most.
#[wasm_bindgen(unchecked_return_type = "Upgrades")]
pub fn upgrades(
    #[wasm_bindgen(unchecked_param_type = "Scenario")] scenario: &JsValue,
    #[wasm_bindgen(unchecked_param_type = "Options")] options: &JsValue,
) -> Reply {
    reply(&crate::upgrades(&scenario_of(scenario)?, &read(options)?)?)
}

/// Reads a network file in any format that Fibercut knows. The notes say what was assumed or left out.
#[wasm_bindgen(js_name = importNetwork, unchecked_return_type = "[scenario: Scenario, notes: string[]]")]
pub fn import_network(bytes: &[u8]) -> Reply {
    reply(&crate::import(bytes)?)
}
