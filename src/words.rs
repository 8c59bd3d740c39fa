//! Small phrases for messages.

const MOST_NAMED: usize = 5;

/// "7, 9 and 10", or the first few and a count of the rest.
pub fn listed(mut names: Vec<String>) -> String {
    if names.len() > MOST_NAMED + 1 {
        let others = names.split_off(MOST_NAMED).len();
        names.push(format!("{others} more"));
    }
    match names.split_last() {
        Some((last, rest)) if !rest.is_empty() => format!("{} and {last}", rest.join(", ")),
        _ => names.concat(),
    }
}

pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// "16 channels for 46.3 units of traffic".
pub fn room_for(room: usize, noun: &str, traffic: f64) -> String {
    let decimals = (2.0 - libm::log10(traffic).floor()).clamp(0.0, 9.0) as usize;
    format!("{} for {traffic:.decimals$} units of traffic", counted(room, noun))
}

/// To so many significant digits, or to the unit if it has more.
pub fn rounded(value: f64, digits: u8) -> String {
    let places = f64::from(digits) - 1.0 - libm::log10(value.abs()).floor();
    let decimals = if value == 0.0 { 0 } else { places.clamp(0.0, 20.0) as usize };
    format!("{value:.decimals$}")
}

/// The same, with no zeros at its end.
pub fn significant(value: f64, digits: u8) -> String {
    let text = rounded(value, digits);
    if text.contains('.') { text.trim_end_matches('0').trim_end_matches('.').into() } else { text }
}

pub fn money(cost: f64) -> String {
    significant(cost, 5)
}
