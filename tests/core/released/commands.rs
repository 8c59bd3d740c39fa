//! Every command and flag, with the exit status and output that `commands.json` holds for it.

use super::{samples, v1};
use serde_json::Value;

/// Where a search may improve, the pattern names only a type: `"<number>"`, or `["<each>", pattern]`
/// for a list. Objects may gain fields.
fn mismatch(pattern: &Value, found: &Value, place: &str) -> Option<String> {
    let fits = match (pattern, found) {
        (Value::Object(fields), Value::Object(present)) => {
            return fields.iter().find_map(|(name, pattern)| match present.get(name) {
                Some(found) => mismatch(pattern, found, &format!("{place}.{name}")),
                None => Some(format!("{place}.{name} is missing")),
            });
        }
        (Value::Array(patterns), Value::Array(items)) => {
            let each = patterns.get(1).filter(|_| patterns[0] == "<each>");
            if each.is_some() || patterns.len() == items.len() {
                return items.iter().enumerate().find_map(|(index, item)| {
                    mismatch(each.unwrap_or_else(|| &patterns[index]), item, &format!("{place}[{index}]"))
                });
            }
            false
        }
        (Value::Number(a), Value::Number(b)) => {
            let (a, b) = (a.as_f64().unwrap(), b.as_f64().unwrap());
            (a - b).abs() <= 1e-6 * a.abs() + 1e-12
        }
        _ => match pattern.as_str() {
            Some("<any>") => true,
            Some("<number>") => found.is_number(),
            Some("<string>") => found.is_string(),
            Some("<bool>") => found.is_boolean(),
            _ => pattern == found,
        },
    };
    (!fits).then(|| format!("{place} is {found}, and was {pattern}"))
}

#[test]
fn version_1_commands_answer_as_they_did() {
    let folder = samples();
    for case in serde_json::from_str::<Vec<Value>>(&v1("commands.json")).unwrap() {
        let line = case["run"].as_str().unwrap();
        let outcome = folder.run(line);
        assert_eq!(case["status"], outcome.status, "{line}: {}", outcome.err);
        if let Some(pattern) = case.get("json") {
            assert_eq!(mismatch(pattern, &serde_json::from_str(&outcome.out).unwrap(), ""), None, "{line}");
        }
        if let Some(header) = case["starts"].as_str() {
            assert!(outcome.out.starts_with(header), "{line}: {}", outcome.out);
        }
        if let Some(file) = case["writes"].as_str() {
            assert!(!folder.read(file).is_empty(), "{line}");
        }
    }
    assert!(folder.ok("--version").starts_with("fibercut 0."));
    assert!(folder.ok("plan -h").contains("--scheme") && folder.ok("--help").contains("sweep"));
}

#[test]
fn a_lost_field_or_a_changed_value_is_noticed() {
    let pattern = serde_json::json!({"alpha": "<number>", "after": ["<each>", {"u1": 0.5}]});
    let check = |text: &str| mismatch(&pattern, &serde_json::from_str(text).unwrap(), "");
    assert_eq!(check(r#"{"alpha": 1, "after": [{"u1": 0.5}], "new": 1}"#), None);
    assert_eq!(check(r#"{"after": []}"#).unwrap(), ".alpha is missing");
    assert_eq!(check(r#"{"alpha": 1, "after": [{"u1": 0.6}]}"#).unwrap(), ".after[0].u1 is 0.6, and was 0.5");
}
