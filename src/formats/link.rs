//! Links: `#v1.` and then JSON, compressed by zlib and written in base64url.

use super::json;
use crate::error::{Error, Result, refuse};
use crate::network::scenario::Scenario;
use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use miniz_oxide::inflate::{TINFLStatus, decompress_to_vec_zlib_with_limit};
use serde::{Deserialize, Serialize};
use serde_json::Value;

const VERSION: u64 = 1;
/// Three times what the largest scenario needs.
const MOST_BYTES: usize = 4 << 20;

/// A scenario, with the page's own settings and view, a lesson and a student's work on it, which are read elsewhere.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Shared {
    pub scenario: Scenario,
    #[serde(default)]
    #[cfg_attr(target_arch = "wasm32", tsify(type = "unknown"))]
    pub settings: Value,
    #[serde(default)]
    #[cfg_attr(target_arch = "wasm32", tsify(type = "unknown"))]
    pub view: Value,
    #[serde(default, skip_serializing_if = "Value::is_null")]
    #[cfg_attr(target_arch = "wasm32", tsify(type = "Lesson"))]
    pub lesson: Value,
    #[serde(default, skip_serializing_if = "Value::is_null")]
    #[cfg_attr(target_arch = "wasm32", tsify(type = "Work"))]
    pub work: Value,
}

/// The part after the `#`.
#[cfg(any(test, target_arch = "wasm32"))]
pub fn encode(shared: Shared) -> Result<String> {
    let text = serde_json::to_vec(&Shared { scenario: shared.scenario.versioned(), ..shared }).unwrap_or_default();
    if text.len() > MOST_BYTES {
        refuse!("this scenario is over the limit of {} MB for a link; save it as a file", MOST_BYTES >> 20);
    }
    Ok(format!("v{VERSION}.{}", URL_SAFE_NO_PAD.encode(miniz_oxide::deflate::compress_to_vec_zlib(&text, 9))))
}

fn split(link: &str) -> Option<(u64, &str)> {
    let (version, data) = link.trim().rsplit('#').next()?.strip_prefix('v')?.split_once('.')?;
    Some((version.parse().ok()?, data))
}

/// Whether text was meant as a link, even if it is a broken one.
pub fn looks_like_link(text: &str) -> bool {
    text.contains("://") || split(text).is_some_and(|(_, data)| text.contains('#') || data.len() > 20)
}

/// The code of each link in some text, such as a line of a table or of a web page.
pub fn codes_in(text: &str) -> impl Iterator<Item = &str> {
    text.match_indices("#v").filter_map(|(start, _)| {
        let after = &text[start + 2..];
        let data = after.trim_start_matches(|letter: char| letter.is_ascii_digit());
        let data = data.strip_prefix('.').filter(|_| data.len() < after.len())?;
        let rest = data.trim_start_matches(|letter: char| letter.is_ascii_alphanumeric() || "-_".contains(letter));
        Some(&text[start..text.len() - rest.len()])
    })
}

/// The link that is all of a file, since a long one does not fit on a command line. Mail programs may have wrapped it.
pub fn alone_in(text: &str) -> Option<&str> {
    let text = text.trim();
    (codes_in(text).count() == 1 && !text.contains([' ', '\t', ',', '<', '{']) && looks_like_link(text)).then_some(text)
}

/// Takes a whole address, or just the part after the `#`. The scenario is not checked, since
/// the address also holds edits that are not finished.
pub fn decode(link: &str) -> Result<Shared> {
    let Some((version, data)) = split(link) else {
        refuse!("this link holds no scenario: a Fibercut link ends in #v1. and a long code")
    };
    if version > VERSION {
        refuse!(
            "this link is version {version}, which is newer than this Fibercut reads ({VERSION}); open it in a newer copy"
        );
    }
    let damaged = || Error::Input("this link is cut short or damaged; copy the whole address again".into());
    // Mail programs wrap long links.
    let data: String = data.split_whitespace().collect();
    let packed =
        URL_SAFE_NO_PAD.decode(data.trim_end_matches('=')).ok().filter(|_| version == VERSION).ok_or_else(damaged)?;
    let text = decompress_to_vec_zlib_with_limit(&packed, MOST_BYTES).map_err(|error| match error.status {
        TINFLStatus::HasMoreOutput => {
            Error::Input(format!("this link inflates past the limit of {} MB", MOST_BYTES >> 20))
        }
        _ => damaged(),
    })?;
    json::parse(std::str::from_utf8(&text).map_err(|_| damaged())?)
}

impl Scenario {
    /// The scenario in a link from the page.
    pub fn from_link(link: &str) -> Result<Self> {
        let scenario = decode(link)?.scenario;
        crate::network::Network::new(&scenario)?;
        Ok(scenario.versioned())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn sample() -> Shared {
        Shared {
            scenario: Scenario::builtin("ring11").unwrap(),
            settings: serde_json::json!({"seed": 3}),
            view: Value::Null,
            lesson: Value::Null,
            work: Value::Null,
        }
    }

    #[test]
    fn a_link_opens_whole_and_any_truncation_is_noticed() {
        let link = format!("https://example.org/a/?embed=1#{}", encode(sample()).unwrap());
        assert_eq!(decode(&link).unwrap(), sample());
        for end in link.find("#v1.").unwrap() + 4..link.len() {
            assert!(decode(&link[..end]).unwrap_err().to_string().contains("cut short"), "{end}");
        }
        assert!(decode(&link.replace("#v1.", "#v2.")).unwrap_err().to_string().contains("newer"));
    }

    #[test]
    fn a_link_that_inflates_too_far_is_refused() {
        let packed = miniz_oxide::deflate::compress_to_vec_zlib(&vec![b' '; 4 * MOST_BYTES], 1);
        assert!(decode(&format!("v1.{}", URL_SAFE_NO_PAD.encode(packed))).unwrap_err().to_string().contains("4 MB"));
    }
}
