//! The page's designs by hand, and its lessons. These calls may change in any release.

use super::{Reply, network_of, read, reply, tell, text_of};
use crate::drafting::{self, Draft, Drafted};
use crate::error::Error;
use crate::formats::{import, json};
use crate::lessons::marking::Marker;
use crate::lessons::{Lesson, LessonStep};
use crate::methods::Progress;
use crate::plan::Outcome;
use wasm_bindgen::prelude::*;

fn telling(listener: Option<js_sys::Function>) -> impl FnMut(f64) {
    move |fraction| _ = tell(listener.as_ref(), &Progress::at(fraction))
}

#[wasm_bindgen(js_name = reviewDraft, unchecked_return_type = "Review")]
pub fn review_draft(
    #[wasm_bindgen(unchecked_param_type = "Scenario")] scenario: &JsValue,
    #[wasm_bindgen(unchecked_param_type = "Draft")] draft: &JsValue,
    listener: Option<js_sys::Function>,
) -> Reply {
    reply(&Drafted::new(&network_of(scenario)?, &read(draft)?)?.review(&mut telling(listener))?)
}

#[wasm_bindgen(js_name = hintFor, unchecked_return_type = "Hint | null")]
pub fn hint_for(
    #[wasm_bindgen(unchecked_param_type = "Scenario")] scenario: &JsValue,
    #[wasm_bindgen(unchecked_param_type = "Draft")] draft: &JsValue,
    listener: Option<js_sys::Function>,
) -> Reply {
    reply(&Drafted::new(&network_of(scenario)?, &read(draft)?)?.hint(&mut telling(listener))?)
}

#[wasm_bindgen(js_name = freeWavelengths, unchecked_return_type = "number[]")]
pub fn free_wavelengths(
    #[wasm_bindgen(unchecked_param_type = "Scenario")] scenario: &JsValue,
    #[wasm_bindgen(unchecked_param_type = "Draft")] draft: &JsValue,
    place: usize,
    is_backup: bool,
) -> Reply {
    reply(&Drafted::new(&network_of(scenario)?, &read(draft)?)?.free_wavelengths(place, is_backup))
}

#[wasm_bindgen(js_name = planOfDraft, unchecked_return_type = "Plan")]
pub fn plan_of_draft(
    #[wasm_bindgen(unchecked_param_type = "Scenario")] scenario: &JsValue,
    #[wasm_bindgen(unchecked_param_type = "Draft")] draft: &JsValue,
) -> Reply {
    reply(&drafting::plan(&network_of(scenario)?, &read(draft)?)?)
}

/// A plan file's lightpaths, to be edited. They may break rules, and what the file claims is left behind.
#[wasm_bindgen(js_name = draftInFile, unchecked_return_type = "Draft")]
pub fn draft_in_file(#[wasm_bindgen(unchecked_param_type = "Scenario")] scenario: &JsValue, bytes: &[u8]) -> Reply {
    let Outcome::Plan(plan) = import::read_outcome(bytes)? else {
        return Err(Error::Input("this is a build, and only plans can be edited by hand".into()).into());
    };
    let draft = Draft { scheme: plan.scheme, routing: plan.routing, lightpaths: plan.lightpaths };
    Drafted::new(&network_of(scenario)?, &draft)?;
    reply(&draft)
}

/// Checks a lesson, and writes out what it only names.
#[wasm_bindgen(js_name = readLesson, unchecked_return_type = "Lesson")]
pub fn read_lesson(#[wasm_bindgen(unchecked_param_type = "unknown")] lesson: &JsValue) -> Reply {
    reply(&Lesson::from_json(&text_of(lesson)?)?)
}

#[wasm_bindgen(js_name = lessonFile)]
pub fn lesson_file(#[wasm_bindgen(unchecked_param_type = "Lesson")] lesson: &JsValue) -> Result<String, JsError> {
    Ok(json::readable(&Lesson::from_json(&text_of(lesson)?)?))
}

#[wasm_bindgen(js_name = markAttempt, unchecked_return_type = "Mark | null")]
pub fn mark_attempt(
    #[wasm_bindgen(unchecked_param_type = "LessonStep")] step: &JsValue,
    #[wasm_bindgen(unchecked_param_type = "Attempt")] attempt: &JsValue,
    listener: Option<js_sys::Function>,
) -> Reply {
    let (step, attempt, mut advance) = (read::<LessonStep>(step)?, read(attempt)?, telling(listener));
    let marker = Marker::of(&step, &mut |progress| {
        advance(progress.fraction);
        std::ops::ControlFlow::Continue(())
    })?;
    reply(&marker.map(|marker| marker.mark(&attempt)).transpose()?)
}
