//! Linear models in CPLEX's LP format and in free MPS.

use crate::lp::{Model, Sense};
use std::fmt::Write;

/// CPLEX reads lines of up to 560 characters.
const LINE: usize = 200;

macro_rules! put {
    ($text:expr, $($line:tt)*) => { writeln!($text, $($line)*).unwrap_or_default() };
}

fn commented(mark: &str, comments: &[String]) -> String {
    comments.iter().map(|line| format!("{mark} {line}\n")).collect()
}

/// Plain where that is short, so that 1e-300 does not take 300 digits.
fn number(value: f64) -> String {
    if value == 0.0 || (1e-6..1e15).contains(&value.abs()) { (value + 0.0).to_string() } else { format!("{value:e}") }
}

fn wrapped(words: impl Iterator<Item = String>) -> String {
    let (mut text, mut line_start) = (String::new(), 0);
    for word in words {
        if text.len() - line_start > LINE {
            text.push_str("\n  ");
            line_start = text.len();
        }
        text.extend([" ", &word]);
    }
    text
}

fn sum(model: &Model, terms: impl Iterator<Item = (usize, f64)>) -> String {
    let text = wrapped(terms.map(|(variable, value)| {
        let size = if value.abs() == 1.0 { String::new() } else { number(value.abs()) + " " };
        format!("{} {size}{}", if value < 0.0 { '-' } else { '+' }, model.variables[variable].name)
    }));
    // The format has no empty sum.
    if text.is_empty() { model.variables.first().map_or(text, |first| format!(" 0 {}", first.name)) } else { text }
}

pub fn lp(model: &Model, comments: &[String]) -> String {
    let mut text = commented("\\", comments);
    let costs = model.variables.iter().map(|variable| variable.cost).enumerate().filter(|&(_, cost)| cost != 0.0);
    put!(
        text,
        "{}\n objective:{}\nSubject To",
        if model.maximize { "Maximize" } else { "Minimize" },
        sum(model, costs)
    );
    for row in &model.rows {
        let sense = match row.sense {
            Sense::AtMost => "<=",
            Sense::Equal => "=",
            Sense::AtLeast => ">=",
        };
        put!(text, " {}:{} {sense} {}", row.name, sum(model, row.terms.iter().copied()), number(row.bound));
    }
    put!(text, "Bounds");
    for variable in model.variables.iter().filter(|variable| variable.upper.is_finite()) {
        put!(text, " 0 <= {} <= {}", variable.name, number(variable.upper));
    }
    let integers = model.variables.iter().filter(|variable| variable.integer).map(|variable| variable.name.clone());
    put!(text, "Generals\n{}\nEnd", wrapped(integers));
    text
}

/// The variables in the order in which the LP file first names them, which is how solvers number them.
/// The MPS file keeps to it, so that a solution by numbers means the same for both.
pub fn columns(model: &Model) -> Vec<usize> {
    let all = || 0..model.variables.len();
    let in_objective = all().filter(|&variable| model.variables[variable].cost != 0.0);
    let in_rows = model.rows.iter().flat_map(|row| row.terms.iter().map(|&(variable, _)| variable));
    let bounded = all().filter(|&variable| model.variables[variable].upper.is_finite());
    let mut is_seen = vec![false; model.variables.len()];
    in_objective
        .chain(in_rows)
        .chain(bounded)
        .filter(|&variable| !std::mem::replace(&mut is_seen[variable], true))
        .collect()
}

/// It always minimises, since CBC ignores `OBJSENSE` and GLPK refuses it.
pub fn mps(model: &Model, comments: &[String]) -> String {
    let (mut text, sign) = (commented("*", comments), if model.maximize { -1.0 } else { 1.0 });
    put!(text, "NAME fibercut FREE\nROWS\n N objective");
    let mut entries = vec![Vec::new(); model.variables.len()];
    for row in &model.rows {
        let sense = match row.sense {
            Sense::AtMost => 'L',
            Sense::Equal => 'E',
            Sense::AtLeast => 'G',
        };
        put!(text, " {sense} {}", row.name);
        row.terms.iter().for_each(|&(variable, value)| entries[variable].push((&row.name, value)));
    }
    put!(text, "COLUMNS");
    for run in columns(model).chunk_by(|&a, &b| model.variables[a].integer == model.variables[b].integer) {
        let marker = |kind: &str| {
            if model.variables[run[0]].integer { format!("    MARKER 'MARKER' '{kind}'\n") } else { String::new() }
        };
        text += &marker("INTORG");
        for (variable, column) in run.iter().map(|&index| (&model.variables[index], &entries[index])) {
            if variable.cost != 0.0 || column.is_empty() {
                put!(text, "    {} objective {}", variable.name, number(sign * variable.cost));
            }
            column.iter().for_each(|(row, value)| put!(text, "    {} {row} {}", variable.name, number(*value)));
        }
        text += &marker("INTEND");
    }
    put!(text, "RHS");
    for row in model.rows.iter().filter(|row| row.bound != 0.0) {
        put!(text, "    rhs {} {}", row.name, number(row.bound));
    }
    put!(text, "BOUNDS");
    for variable in model.variables.iter().filter(|variable| variable.upper.is_finite()) {
        put!(text, " UP bound {} {}", variable.name, number(variable.upper));
    }
    text + "ENDATA\n"
}
