//! Solution files of HiGHS, CBC, GLPK, SCIP, CPLEX and Gurobi, each recognised by its content.

use super::import::xml;
use crate::error::{Result, refuse};

/// One variable in a solution.
pub struct Entry {
    pub line: usize,
    pub name: String,
    pub value: f64,
}

type Line<'a> = (usize, Vec<&'a str>);

/// The variables that `wanted` picks. GLPK's plain format has numbers and no names, so
/// `names` lists the columns of the model that has so many.
pub fn read(
    text: &str,
    wanted: impl Fn(&str) -> bool,
    names: impl Fn(usize) -> Option<Vec<String>>,
) -> Result<Vec<Entry>> {
    let lines: Vec<Line<'_>> = (1..)
        .zip(text.lines().map(|line| line.split_whitespace().collect::<Vec<_>>()))
        .filter(|(_, words)| !words.is_empty())
        .collect();
    let has = |is_it: fn(&[&str]) -> bool| lines.iter().position(|(_, words)| is_it(words));
    let mut entries = if text.trim_start().starts_with('<') {
        cplex(text)?
    } else if let Some(status) = has(|words| matches!(words, ["s", "mip" | "bas" | "ipt", ..])) {
        glpk_plain(&lines[status..], names)?
    } else if let Some(status) = has(|words| words[0] == "Status:").filter(|_| text.contains("Column name")) {
        glpk_report(&lines[status..])?
    } else if has(|words| words.windows(3).any(|three| three == ["-", "objective", "value"])) == Some(0) {
        cbc(&lines)?
    } else {
        by_name(&lines, &wanted)?
    };
    entries.retain(|entry| wanted(&entry.name));
    if entries.is_empty() {
        refuse!(
            "this file sets no lightpath variable. Either the solver found no solution above α = 0, or this is no \
             solution file of HiGHS, CBC, GLPK, SCIP, CPLEX or Gurobi for a model from Fibercut"
        );
    }
    Ok(entries)
}

fn entry(line: usize, name: &str, value: Option<&str>) -> Result<Entry> {
    match value.and_then(|value| value.parse().ok()) {
        Some(value) => Ok(Entry { line, name: name.into(), value }),
        None => refuse!("line {line}: {name} has no value"),
    }
}

fn no_solution<T>(line: usize, status: &str) -> Result<T> {
    refuse!("line {line}: the solver found no solution in whole numbers; it says {status:?}")
}

/// XML. Of a pool of solutions, the first is the best.
fn cplex(text: &str) -> Result<Vec<Entry>> {
    let root = xml::parse(text)?;
    let solution = root.child("cplexsolution").unwrap_or(&root);
    let Some(variables) = solution.child("variables") else {
        refuse!("this XML starts with <{}> and has no <variables>; expected a CPLEX solution", root.name)
    };
    variables
        .all("variable")
        .map(|variable| entry(variable.line, variable.required("name")?, variable.attribute("value")))
        .collect()
}

/// From `glpsol --write`: a status line, and then `j COLUMN VALUE`.
fn glpk_plain(lines: &[Line<'_>], names: impl Fn(usize) -> Option<Vec<String>>) -> Result<Vec<Entry>> {
    let (line, status) = &lines[0];
    let ["s", "mip", _, columns, "o" | "f", ..] = status[..] else { return no_solution(*line, &status.join(" ")) };
    let Some(names) = columns.parse().ok().and_then(names) else {
        refuse!(
            "line {line}: this file numbers its {columns} columns, and they fit no model that Fibercut can rebuild \
             for this scenario, scheme, method and rule; let glpsol write names with --output"
        )
    };
    let column = |(line, words): &Line<'_>| match words
        .get(1)
        .and_then(|number| names.get(number.parse::<usize>().ok()?.checked_sub(1)?))
    {
        Some(name) => entry(*line, name, words.get(2).copied()),
        None => refuse!("line {line}: expected the number of a column, from 1 to {columns}"),
    };
    lines.iter().filter(|(_, words)| words[0] == "j").map(column).collect()
}

/// From `glpsol --output`: number, name, `*` for an integer, value. The values of a long name go on the next line.
fn glpk_report(lines: &[Line<'_>]) -> Result<Vec<Entry>> {
    let (line, status) = &lines[0];
    if !matches!(status[1..], ["INTEGER", "OPTIMAL" | "NON-OPTIMAL"]) {
        return no_solution(*line, &status[1..].join(" "));
    }
    let mut table = lines.iter().skip_while(|(_, words)| !words.contains(&"Column")).skip(2);
    let mut entries = Vec::new();
    while let Some((line, words)) =
        table.next().filter(|(_, words)| words.len() > 1 && words[0].parse::<usize>().is_ok())
    {
        let figures = if words.len() > 2 { &words[2..] } else { table.next().map_or(&[][..], |(_, words)| words) };
        entries.push(entry(*line, words[1], figures.iter().copied().find(|&word| word != "*"))?);
    }
    Ok(entries)
}

/// A status line, and then number, name and value. `**` marks a value that breaks a bound.
fn cbc(lines: &[Line<'_>]) -> Result<Vec<Entry>> {
    let status = lines[0].1.join(" ");
    if !(status.starts_with("Optimal") || status.starts_with("Stopped")) || status.contains("no integer") {
        return no_solution(lines[0].0, status.split(" - objective").next().unwrap_or_default());
    }
    let column = |(line, words): &Line<'_>| {
        let mut words = words.iter().copied().filter(|&word| word != "**").skip(1);
        entry(*line, words.next().unwrap_or("a column"), words.next())
    };
    lines[1..].iter().map(column).collect()
}

/// A name and its value on each line, as from SCIP, Gurobi and HiGHS, or HiGHS's pretty style.
fn by_name(lines: &[Line<'_>], wanted: impl Fn(&str) -> bool) -> Result<Vec<Entry>> {
    if let Some((line, words)) = lines.iter().find(|(_, words)| words[..] == ["Model", "status:", "Infeasible"]) {
        return no_solution(*line, words[2]);
    }
    // Duals and the basis follow, under the same names.
    let primal = lines.iter().take_while(|(_, words)| !matches!(words[..], ["#", "Dual" | "Basis", ..]));
    let column = |(line, words): &Line<'_>| match words[..] {
        [name, value, ..] if wanted(name) => Some(entry(*line, name, Some(value))),
        // Pretty: index, perhaps a status, lower, upper, primal, perhaps a dual and a type, name.
        [ref columns @ .., name] if wanted(name) => {
            Some(entry(*line, name, columns.iter().copied().filter(|word| word.parse::<f64>().is_ok()).nth(3)))
        }
        _ => None,
    };
    primal.filter_map(column).collect()
}
