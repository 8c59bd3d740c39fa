//! The one place where bytes become text.

use crate::error::{Result, refuse};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

pub const MOST_BYTES: usize = 32 << 20;

pub fn check_size(bytes: &[u8]) -> Result<()> {
    if bytes.len() > MOST_BYTES {
        refuse!("the file is over the limit of {} MB", MOST_BYTES >> 20);
    }
    Ok(())
}

/// The text with plain line ends, and a note if its encoding had to be assumed.
pub fn decode(bytes: &[u8], label: Option<&str>) -> Result<(String, Option<String>)> {
    check_size(bytes)?;
    let chosen = match label.map(|label| (label, Encoding::for_label(label.as_bytes()))) {
        Some((label, None)) => refuse!("--encoding: {label:?} is not a known encoding; try utf-8 or windows-1250"),
        other => other.and_then(|(_, encoding)| encoding),
    };
    // Text in another encoding is hardly ever valid UTF-8, so that outranks a stale declaration.
    let marked = Encoding::for_bom(bytes).map(|(encoding, _)| encoding).or(chosen).or_else(|| unmarked_utf16(bytes));
    let known = marked.or_else(|| std::str::from_utf8(bytes).ok().map(|_| UTF_8)).or_else(|| declared(bytes));
    let (text, encoding, is_broken) = known.unwrap_or(WINDOWS_1252).decode(bytes);
    if text.contains('\0') {
        refuse!("this is not a text file or an .xlsx workbook; save it as UTF-8 text or as .xlsx");
    }
    if is_broken {
        refuse!("the text is not valid {}; name its encoding with --encoding", encoding.name());
    }
    let note = known
        .is_none()
        .then(|| "The text is not UTF-8, so it was read as Windows-1252. If names look wrong, set --encoding.".into());
    Ok((text.trim_start_matches('\u{feff}').trim_end_matches('\u{1a}').replace("\r\n", "\n").replace('\r', "\n"), note))
}

/// Mostly-ASCII UTF-16 has a zero in every other byte.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let sample = &bytes[..bytes.len().min(512)];
    let zeros = |offset: usize| sample.iter().skip(offset).step_by(2).filter(|&&byte| byte == 0).count();
    [(1, UTF_16LE), (0, UTF_16BE)]
        .into_iter()
        .find(|&(offset, _)| 4 * zeros(offset) > sample.len() && zeros(1 - offset) == 0)
        .map(|(_, encoding)| encoding)
}

fn declared(bytes: &[u8]) -> Option<&'static Encoding> {
    let start = String::from_utf8_lossy(&bytes[..bytes.len().min(200)]).into_owned();
    let label = start.trim_start().strip_prefix("<?xml")?.split_once("encoding")?.1.split(['"', '\'']).nth(1)?;
    Encoding::for_label(label.as_bytes()).filter(|encoding| ![UTF_8, UTF_16LE, UTF_16BE].contains(encoding))
}
