//! The page's files and links. These calls may change in any release.

use super::searches::options_of;
use super::{Reply, named, network_of, outcome_of, plan_of, read, reply};
use crate::claims;
use crate::formats::{csv_out, export, json, link, text};
use crate::lessons::Lesson;
use crate::lessons::goal::Work;
use crate::methods::ilp::exchange;
use crate::recipe::settings::Task;
use wasm_bindgen::prelude::*;

#[wasm_bindgen(js_name = encodeLink)]
pub fn encode_link(#[wasm_bindgen(unchecked_param_type = "Shared")] shared: &JsValue) -> Result<String, JsError> {
    Ok(link::encode(read(shared)?)?)
}

#[wasm_bindgen(js_name = decodeLink, unchecked_return_type = "Shared")]
pub fn decode_link(address: &str) -> Reply {
    let mut shared = link::decode(address)?;
    if !shared.lesson.is_null() {
        let lesson = Lesson::unfinished(&shared.lesson.to_string()).map_err(|error| error.within("lesson"))?;
        shared.lesson = serde_json::json!(lesson);
    }
    json::parse_part::<Option<Work>>(&shared.work).map_err(|error| error.within("work"))?;
    reply(&shared)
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
    Ok(json::readable(&read::<crate::Scenario>(scenario)?.versioned()))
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

#[wasm_bindgen(js_name = exportFile)]
pub fn export_file(
    #[wasm_bindgen(unchecked_param_type = "Scenario")] scenario: &JsValue,
    #[wasm_bindgen(unchecked_param_type = "Plan | Build | null")] plan: &JsValue,
    #[wasm_bindgen(unchecked_param_type = "FileFormat")] format: &str,
    #[wasm_bindgen(unchecked_param_type = "TableName | null")] table: Option<String>,
) -> Result<Vec<u8>, JsError> {
    let (scenario, plan) = (super::scenario_of(scenario)?, (!plan.is_null()).then(|| outcome_of(plan)).transpose()?);
    if let Some(plan) = &plan {
        claims::check(&scenario, plan)?;
    }
    let table = table.as_deref().map(named).transpose()?;
    Ok(export::write(&scenario, plan.as_ref(), named(format)?, table)?)
}
