//! The page's files and links. These calls may change in any release.

use super::searches::options_of;
use super::{Reply, network_of, plan_of, read, reply};
use crate::claims;
use crate::formats::import::{self, Choices, File};
use crate::formats::{csv_out, graph_out, json, link, text};
use crate::methods::ilp::exchange;
use crate::recipe::settings::Task;
use wasm_bindgen::prelude::*;

#[wasm_bindgen(js_name = encodeLink)]
pub fn encode_link(#[wasm_bindgen(unchecked_param_type = "Shared")] shared: &JsValue) -> Result<String, JsError> {
    Ok(link::encode(&read(shared)?)?)
}

#[wasm_bindgen(js_name = decodeLink, unchecked_return_type = "Shared")]
pub fn decode_link(address: &str) -> Reply {
    reply(&link::decode(address)?)
}

/// Checks a scenario from outside, and fills in its defaults.
#[wasm_bindgen(js_name = checkScenario, unchecked_return_type = "Scenario")]
pub fn check_scenario(#[wasm_bindgen(unchecked_param_type = "unknown")] scenario: &JsValue) -> Reply {
    reply(&super::scenario_of(scenario)?)
}

#[wasm_bindgen(js_name = toCsv)]
pub fn to_csv(#[wasm_bindgen(unchecked_param_type = "string[][]")] rows: &JsValue) -> Result<String, JsError> {
    Ok(csv_out::write(&read::<Vec<Vec<String>>>(rows)?)?)
}

#[wasm_bindgen(js_name = planFile)]
pub fn plan_file(#[wasm_bindgen(unchecked_param_type = "Plan")] plan: &JsValue) -> Result<String, JsError> {
    Ok(plan_of(plan)?.to_json())
}

#[wasm_bindgen(js_name = scenarioFile)]
pub fn scenario_file(#[wasm_bindgen(unchecked_param_type = "Scenario")] scenario: &JsValue) -> Result<String, JsError> {
    Ok(json::readable(&read::<crate::Scenario>(scenario)?))
}

/// Verifies a plan from outside. What a file claims about bounds and proofs is worked out afresh.
#[wasm_bindgen(unchecked_return_type = "Plan")]
pub fn adopt(
    #[wasm_bindgen(unchecked_param_type = "Scenario")] scenario: &JsValue,
    #[wasm_bindgen(unchecked_param_type = "unknown")] plan: &JsValue,
) -> Reply {
    reply(&claims::adopt(&network_of(scenario)?, plan_of(plan)?)?)
}

#[wasm_bindgen(js_name = exportModel)]
pub fn export_model(
    #[wasm_bindgen(unchecked_param_type = "Scenario")] scenario: &JsValue,
    #[wasm_bindgen(unchecked_param_type = "Request")] options: &JsValue,
    #[wasm_bindgen(unchecked_param_type = "Export")] request: &JsValue,
) -> Result<String, JsError> {
    Ok(exchange::export(&network_of(scenario)?, &options_of(options, Task::Plan)?, &read(request)?)?)
}

#[wasm_bindgen(js_name = importSolution, unchecked_return_type = "Plan")]
pub fn import_solution(
    #[wasm_bindgen(unchecked_param_type = "Scenario")] scenario: &JsValue,
    #[wasm_bindgen(unchecked_param_type = "Request")] options: &JsValue,
    solution: &str,
) -> Reply {
    reply(&exchange::import(&network_of(scenario)?, &options_of(options, Task::Plan)?, solution)?)
}

#[wasm_bindgen(js_name = fileText)]
pub fn file_text(bytes: &[u8]) -> Result<String, JsError> {
    Ok(text::decode(bytes, None)?.0)
}

#[wasm_bindgen(js_name = inspectFile, unchecked_return_type = "Counts")]
pub fn inspect_file(name: &str, bytes: &[u8]) -> Reply {
    reply(&import::inspect(File { name, bytes }, &Choices::default())?)
}

#[wasm_bindgen(js_name = importFiles, unchecked_return_type = "Import")]
pub fn import_files(
    name: &str,
    bytes: &[u8],
    traffic_name: &str,
    traffic: Option<Vec<u8>>,
    #[wasm_bindgen(unchecked_param_type = "Choices")] choices: &JsValue,
) -> Reply {
    let traffic = traffic.as_deref().map(|bytes| File { name: traffic_name, bytes });
    reply(&import::import(File { name, bytes }, traffic, &read(choices)?)?)
}

#[wasm_bindgen(js_name = pasteTraffic, unchecked_return_type = "Pasted")]
pub fn paste_traffic(
    #[wasm_bindgen(unchecked_param_type = "Scenario")] scenario: &JsValue,
    text: &str,
    #[wasm_bindgen(unchecked_param_type = "[number, number] | null")] corner: &JsValue,
) -> Reply {
    reply(&import::paste::paste(&read(scenario)?, text, read(corner)?)?)
}

#[wasm_bindgen(js_name = graphFile)]
pub fn graph_file(
    #[wasm_bindgen(unchecked_param_type = "Scenario")] scenario: &JsValue,
    graphml: bool,
) -> Result<String, JsError> {
    let scenario = super::scenario_of(scenario)?;
    Ok(if graphml { graph_out::graphml(&scenario) } else { graph_out::node_link(&scenario) }?)
}
