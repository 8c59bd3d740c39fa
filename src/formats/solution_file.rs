//! Solution files: HiGHS's raw, sparse and pretty styles, and Gurobi's `.sol`.

use crate::error::{Result, refuse};

/// The line, name and value of each variable that `wanted` picks.
pub fn values(text: &str, wanted: impl Fn(&str) -> bool) -> Result<Vec<(usize, &str, f64)>> {
    let mut values = Vec::new();
    // Duals and the basis follow, under the same names.
    let primal =
        text.lines().take_while(|line| !["# Dual", "# Basis"].iter().any(|title| line.trim_start().starts_with(title)));
    for (line, words) in (1..).zip(primal.map(|line| line.split_whitespace().collect::<Vec<_>>())) {
        let (name, value) = match words.as_slice() {
            [name, value, ..] if wanted(name) => (*name, Some(value)),
            // Pretty: index, perhaps a status, lower, upper, primal, perhaps a dual and a type, name.
            [columns @ .., name] if wanted(name) => {
                (*name, columns.iter().filter(|word| word.parse::<f64>().is_ok()).nth(3))
            }
            _ => continue,
        };
        match value.and_then(|value| value.parse().ok()) {
            Some(value) => values.push((line, name, value)),
            None => refuse!("line {line}: {name} has no value"),
        }
    }
    if values.is_empty() {
        refuse!("this file sets no lightpath variable; the solver may have found no solution");
    }
    Ok(values)
}
