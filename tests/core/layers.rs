//! The layering of docs/architecture.md, checked on the source.

use std::path::{Path, PathBuf};

/// Each module may use only those before it. The shells, `cli` and `wasm`, may use all.
const LAYERS: &str = "error words clock random sorting tolerance tuning lp network plan routing bounds packing formats presets methods claims recipe analysis drafting linked lessons";

fn files_in(path: &Path) -> Vec<PathBuf> {
    match std::fs::read_dir(path) {
        Ok(entries) => entries.flat_map(|entry| files_in(&entry.unwrap().path())).collect(),
        Err(_) => vec![path.into()],
    }
}

/// Each source file below the shells, with its module and its code less tests and comments.
fn sources() -> Vec<(PathBuf, String, String)> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    let source = |path: PathBuf| {
        let name = path.strip_prefix(&root).unwrap().to_owned();
        let module = Path::new(name.iter().next()?).file_stem()?.to_str()?.to_owned();
        let is_code = name.extension()? == "rs" && !name.ends_with("tests.rs");
        if !is_code || ["cli", "wasm", "lib", "main", "testing", "fuzzing"].contains(&module.as_str()) {
            return None;
        }
        let text = std::fs::read_to_string(&path).unwrap();
        let code = text.lines().take_while(|line| *line != "mod tests {").filter(|line| !line.trim().starts_with("//"));
        Some((name, module, code.collect::<Vec<_>>().join("\n")))
    };
    let sources: Vec<_> = files_in(&root).into_iter().filter_map(source).collect();
    assert!(sources.len() > 50);
    sources
}

#[test]
fn no_module_uses_one_above_it() {
    let level = |name: &str| LAYERS.split(' ').position(|layer| layer == name);
    for (file, module, code) in sources() {
        let own = level(&module).unwrap_or_else(|| panic!("{module} has no place among the layers"));
        for path in code.split("crate::").skip(1) {
            let used = path.split(|letter: char| !letter.is_alphanumeric() && letter != '_').next().unwrap();
            assert!(level(used).is_some_and(|level| level <= own), "{} uses crate::{used}", file.display());
        }
    }
}

#[test]
fn callers_ask_the_rules_and_name_no_scheme() {
    // The paper's own bounds are each stated for one scheme.
    let allowed = ["plan/scheme.rs", "bounds/mod.rs"].map(Path::new);
    for (file, _, code) in sources().into_iter().filter(|(file, ..)| !allowed.contains(&file.as_path())) {
        let is_variant =
            |rest: &str| rest.chars().nth(1).is_some_and(char::is_lowercase) && rest.starts_with(char::is_uppercase);
        assert!(!code.split("Scheme::").skip(1).any(is_variant), "{} names a scheme", file.display());
    }
}
