//! Cell values straight from a workbook's XML parts (ECMA-376, part 1).

use super::{DATE, Parts, Sheet, number_text, unreadable, unzip};
use crate::error::Result;
use crate::formats::import::xml::{self, Element};

pub fn read(bytes: &[u8]) -> Result<Vec<Sheet>> {
    interpret(&unzip(bytes)?)
}

fn items<'a>(root: &'a Element, list: &str, item: &'a str) -> impl Iterator<Item = &'a Element> {
    root.child(list).into_iter().flat_map(move |list| list.all(item))
}

/// Plain or in runs, without phonetic guides.
fn string_of(item: &Element) -> String {
    item.all("t").chain(item.all("r").flat_map(|run| run.all("t"))).map(|text| text.text.as_str()).collect()
}

/// For each cell style, whether it shows a number as a date or a time.
fn date_styles(styles: &Element) -> Vec<bool> {
    let is_date = |id: &str| {
        let custom = items(styles, "numfmts", "numfmt").find(|format| format.attribute("numFmtId") == Some(id));
        match custom.and_then(|format| format.attribute("formatCode")) {
            // Quoted text and [colours] are every other piece.
            Some(code) => code
                .split(['"', '[', ']'])
                .step_by(2)
                .flat_map(|piece| piece.split('\\').take(1))
                .any(|piece| piece.contains(['d', 'm', 'y', 'h', 'D', 'M', 'Y'])),
            None => matches!(id.parse(), Ok(14..=22 | 45..=47)),
        }
    };
    items(styles, "cellxfs", "xf").map(|style| style.attribute("numFmtId").is_some_and(is_date)).collect()
}

/// "AB12" is in column 27.
fn column_of(address: &str) -> Option<usize> {
    let letters = address.bytes().take_while(u8::is_ascii_uppercase).take(4);
    letters.fold(0, |column: usize, letter| 26 * column + usize::from(letter - b'A') + 1).checked_sub(1)
}

pub fn interpret(parts: &Parts) -> Result<Vec<Sheet>> {
    let part = |name: &str| {
        let found = parts.iter().find(|(path, _)| path.replace('\\', "/").eq_ignore_ascii_case(name));
        found
            .map(|(_, content)| xml::parse(String::from_utf8_lossy(content).trim_start_matches('\u{feff}')))
            .transpose()
    };
    let required = |name: &str| part(name)?.ok_or_else(|| unreadable(format!("it has no {name}")));
    let (workbook, relations) = (required("xl/workbook.xml")?, required("xl/_rels/workbook.xml.rels")?);
    let strings: Vec<String> = part("xl/sharedStrings.xml")?.unwrap_or_default().all("si").map(string_of).collect();
    let dates = date_styles(&part("xl/styles.xml")?.unwrap_or_default());
    let text_of = |cell: &Element| {
        let value = cell.child("v").map_or("", |value| value.text.trim());
        let is_date = cell.attribute("s").and_then(|style| dates.get(style.parse::<usize>().ok()?)) == Some(&true);
        match (cell.attribute("t").unwrap_or("n"), value.parse()) {
            ("s", _) => value.parse().ok().and_then(|index: usize| strings.get(index).cloned()).unwrap_or_default(),
            ("inlineStr", _) => cell.child("is").map(string_of).unwrap_or_default(),
            ("b", _) => (value != "0").to_string(),
            ("d", _) => DATE.into(),
            ("n", Ok(number)) => {
                if is_date {
                    DATE.into()
                } else {
                    number_text(number)
                }
            }
            _ => value.into(),
        }
    };

    let mut sheets = Vec::new();
    for entry in items(&workbook, "sheets", "sheet").take(parts.len()) {
        let relation = relations.all("relationship").find(|relation| relation.attribute("Id") == entry.attribute("id"));
        let target = relation.and_then(|relation| relation.attribute("Target")).unwrap_or_default();
        let content = required(&format!("xl/{}", target.trim_start_matches('/').trim_start_matches("xl/")))?;
        let (mut sheet, mut row) = (Sheet { name: entry.required("name")?.into(), ..Sheet::default() }, 0_usize);
        // Addresses may be left out, and then count on from the last.
        for cells in items(&content, "sheetdata", "row") {
            row = cells.attribute("r").and_then(|number| number.parse().ok()).unwrap_or(row.saturating_add(1));
            let mut column = 0;
            for cell in cells.all("c") {
                column = cell.attribute("r").and_then(column_of).unwrap_or(column);
                sheet.put(row.saturating_sub(1), column, &text_of(cell))?;
                column += 1;
            }
        }
        sheets.extend((content.name == "worksheet").then_some(sheet));
    }
    Ok(sheets)
}
