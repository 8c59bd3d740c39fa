//! What must hold for any input. `cargo xtask fuzz` searches for bytes that break it, and the tests try seeded ones.

#[cfg(test)]
mod tests;

use crate::Scenario;
use crate::formats::export::{self, FileFormat};
use crate::formats::import::{self, Choices, File, Files};
use crate::formats::{solution_file, text};
use crate::lessons::{Lesson, hand_in};
use std::sync::LazyLock;

const FORMATS: [FileFormat; 4] = [FileFormat::NodeLink, FileFormat::Graphml, FileFormat::Geojson, FileFormat::Xlsx];
/// The sites of the files in `tests/data/formats`, so that their traffic finds its nodes.
const SITES: &[u8] = "from,to\nAarhus,Köln\nKöln,Lyon\nLyon,Wien\nWien,Porto\nPorto,Aarhus\n".as_bytes();
static OPEN_SCENARIO: LazyLock<Scenario> = LazyLock::new(|| Scenario::builtin("ring5").expect("a preset"));

fn imported(files: Files<'_>, choices: &Choices) -> Option<Scenario> {
    import::import(files, choices, &mut Default::default()).ok().map(|import| import.scenario)
}

/// Whatever is accepted can be saved, and an export of it reads back the same.
fn assert_round_trip(scenario: &Scenario, format: FileFormat) {
    assert_eq!(Scenario::from_json(&scenario.to_json()).as_ref(), Ok(scenario));
    if let Ok(bytes) = export::write(scenario, None, format, None) {
        let back =
            import::import(File { name: "export", bytes: &bytes }.into(), &Choices::default(), &mut Default::default());
        assert_eq!(back.map(|import| import.scenario).as_ref(), Ok(scenario), "{format:?}");
    }
}

/// Gives the bytes to every reader, and says whether any accepted them.
pub fn read_as_anything(bytes: &[u8]) -> bool {
    let (file, sites) = (File { name: "input", bytes }, Files::from(File { name: "sites", bytes: SITES }));
    let lenient = Choices { skip_unmatched: true, mirror: true, channel_rate: Some(100.0), ..Choices::default() };
    let scenarios = [
        imported(file.into(), &Choices::default()),
        imported(Files { traffic: Some(file), ..sites }, &lenient),
        imported(Files { nodes: Some(file), ..sites }, &Choices::default()),
    ];
    scenarios.iter().flatten().for_each(|scenario| assert_round_trip(scenario, FORMATS[bytes.len() % FORMATS.len()]));

    let text = text::decode(bytes, None).unwrap_or_default().0;
    let others = [
        import::read_outcome(bytes).inspect(|outcome| drop(outcome.deployed(&OPEN_SCENARIO))).is_ok(),
        import::catalogue::read(bytes, &Default::default()).is_ok(),
        import::paste::paste(&OPEN_SCENARIO, &text, Some((1, 1))).is_ok(),
        solution_file::read(&text, |name| name.starts_with('p'), |_| Some(vec!["p".into()])).is_ok(),
        Scenario::from_link(&text).is_ok(),
        Lesson::from_json(&text).is_ok(),
        hand_in::entries(bytes).iter().any(|entry| entry.content.is_ok()),
    ];
    scenarios.iter().any(Option::is_some) || others.contains(&true)
}
