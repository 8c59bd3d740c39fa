//! The files that the page opens. These calls may change in any release.

use super::page::Description;
use super::{Reply, network_of, read, reply, scenario_of};
use crate::formats::import::job::Seen;
use crate::formats::import::notes::Note;
use crate::formats::import::{self, Counts, File, Files, Import};
use crate::plan::Outcome;
use crate::{Scenario, claims};
use serde::Serialize;
use tsify::Tsify;
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(typescript_type = "{ name: string; bytes: Uint8Array }")]
    pub type Source;
    #[wasm_bindgen(method, getter)]
    fn name(this: &Source) -> String;
    #[wasm_bindgen(method, getter)]
    fn bytes(this: &Source) -> Vec<u8>;
}

#[derive(Serialize, Tsify)]
struct Imported {
    scenario: Scenario,
    counts: Counts,
    notes: Vec<Note>,
    description: Description,
}

/// The tables are shown even where the import fails, since a choice among their columns may mend it.
#[derive(Serialize, Tsify)]
struct Preview {
    #[serde(skip_serializing_if = "Option::is_none")]
    result: Option<Imported>,
    #[serde(skip_serializing_if = "Option::is_none")]
    error: Option<String>,
    seen: Seen,
}

#[wasm_bindgen(unchecked_return_type = "Glance")]
pub fn glance(bytes: &[u8]) -> Reply {
    reply(&import::glance::at(bytes))
}

#[wasm_bindgen(js_name = previewImport, unchecked_return_type = "Preview")]
pub fn preview_import(
    topology: Source,
    traffic: Option<Source>,
    nodes: Option<Source>,
    #[wasm_bindgen(unchecked_param_type = "Choices")] choices: &JsValue,
) -> Reply {
    fn file((name, bytes): &(String, Vec<u8>)) -> File<'_> {
        File { name, bytes }
    }
    let copy = |source: Source| (source.name(), source.bytes());
    let (topology, traffic, nodes, mut seen) = (copy(topology), traffic.map(copy), nodes.map(copy), Seen::default());
    let files =
        Files { topology: file(&topology), traffic: traffic.as_ref().map(file), nodes: nodes.as_ref().map(file) };
    let outcome =
        import::import(files, &read(choices)?, &mut seen).and_then(|Import { scenario, counts, implied_gbps }| {
            let scenario = implied_gbps.into_iter().fold(scenario, Scenario::with_channel_gbps);
            Ok(Imported {
                description: Description::of(&scenario)?,
                notes: counts.notes.all().to_vec(),
                scenario,
                counts,
            })
        });
    reply(&Preview { error: outcome.as_ref().err().map(ToString::to_string), result: outcome.ok(), seen })
}

/// As `adopt`, for any file that holds a plan or a build.
#[wasm_bindgen(js_name = adoptFile, unchecked_return_type = "Plan | Build")]
pub fn adopt_file(#[wasm_bindgen(unchecked_param_type = "Scenario")] scenario: &JsValue, bytes: &[u8]) -> Reply {
    match import::read_outcome(bytes)? {
        Outcome::Plan(plan) => reply(&claims::adopt(&network_of(scenario)?, plan)?),
        Outcome::Build(build) => reply(&build.verify(&scenario_of(scenario)?).map(|_| build)?),
    }
}

#[wasm_bindgen(js_name = pasteTraffic, unchecked_return_type = "Pasted")]
pub fn paste_traffic(
    #[wasm_bindgen(unchecked_param_type = "Scenario")] scenario: &JsValue,
    text: &str,
    #[wasm_bindgen(unchecked_param_type = "[number, number] | null")] corner: &JsValue,
) -> Reply {
    reply(&import::paste::paste(&read(scenario)?, text, read(corner)?)?)
}
