//! Models out to other solvers, and their solutions back in.

use super::models::{Alpha, Formulation};
use super::optical::Spectrum;
use super::table::{Kind, Table};
use super::trial::{Attempt, Solver};
use crate::error::{Error, Result, refuse};
use crate::formats::model_files;
use crate::formats::solution_file::{self, Entry};
use crate::methods::{Method, Options, Run};
use crate::network::{MAX_WAVELENGTHS, Network, Wavelength};
use crate::plan::file::Plan;
use crate::tolerance::WHOLE_ELSEWHERE;
use serde::Deserialize;
use std::collections::BTreeMap;

/// Which model to write.
#[derive(Debug, Clone, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(deny_unknown_fields)]
pub struct Export {
    pub mps: bool,
    /// Without it, the model maximises α.
    #[serde(default)]
    pub alpha: Option<f64>,
    /// For the split ILPs: part II, and not part I.
    #[serde(default)]
    pub second_part: bool,
    /// A solution of part I to build part II on. Without it, part I is solved here.
    #[serde(default)]
    pub first_solution: Option<String>,
}

pub fn export(network: &Network, options: &Options, request: &Export) -> Result<String> {
    super::size::check_exportable(network, options)?;
    if let Some(alpha) = request.alpha.filter(|alpha| !(*alpha > 0.0 && alpha.is_finite())) {
        refuse!("alpha: {alpha} is not a positive number");
    }
    let mut silent = crate::methods::unobserved;
    let run = Run::new(network, options, None, &mut silent)?;
    let (table, spectrum) = (Table::new(network, options.scheme.rules()), Spectrum::whole(network));
    let number = if options.scheme.rules().restores() { 3 } else { 1 };
    let (title, formulation) = match (options.method, request.alpha, request.second_part) {
        (Method::Ilp, _, true) => refuse!("part: only `split-ilp` has two parts"),
        (Method::Ilp, alpha, false) => {
            let alpha = alpha.map_or(Alpha::UpTo(run.limit.value), Alpha::Fixed);
            (format!("ILP{number}"), Formulation::single(&table, &spectrum, alpha, options.reroute.into()))
        }
        (Method::SplitIlp, None, _) => {
            refuse!("alpha: the split ILPs solve for a given α, so give one up to the bound, {:.6}", run.limit.value)
        }
        (Method::SplitIlp, Some(alpha), false) => {
            (format!("ILP{} part I", number + 1), Formulation::first_part(&table, &spectrum, alpha))
        }
        (Method::SplitIlp, Some(alpha), true) => {
            let seed = seed_for(&table, &run, alpha, request.first_solution.as_deref())?;
            (
                format!("ILP{} part II", number + 1),
                Formulation::second_part(&table, &spectrum, alpha, options.reroute.into(), &seed),
            )
        }
        _ => refuse!("method: only `ilp` and `split-ilp` have a model"),
    };
    let comments = legend(&table, &title, how_to_read_alpha(&formulation, request.mps));
    Ok(if request.mps {
        model_files::mps(&formulation.model, &comments)
    } else {
        model_files::lp(&formulation.model, &comments)
    })
}

fn seed_for(table: &Table<'_>, run: &Run<'_>, alpha: f64, solution: Option<&str>) -> Result<Vec<u32>> {
    let Some(solution) = solution else {
        super::size::check_first_part(table.network)?;
        return Solver::new(table, run).first_part(alpha)?.map_err(|attempt| match attempt {
            Attempt::Infeasible(why) | Attempt::Undecided(why, _) => Error::Input(format!("alpha: at {alpha}, {why}")),
            Attempt::Solved(_) => Error::Solver("part I gave no counts".into()),
        });
    };
    let mut seed = vec![0; table.network.traffic.len()];
    for (kind, _) in legs_in(table, run.options, solution)?.into_iter().filter(|(kind, _)| kind.protects.is_none()) {
        seed[table.pair(kind.route)] += 1;
    }
    Ok(seed)
}

fn how_to_read_alpha(formulation: &Formulation<'_>, is_mps: bool) -> String {
    let Some(variable) = formulation.alpha else {
        return format!("The load factor is fixed: alpha = {:e}.", formulation.factor);
    };
    let (name, unit) = (&formulation.model.variables[variable].name, formulation.factor);
    match is_mps {
        true => format!("This file minimises -{name}. The load factor is alpha = {:e} * objective.", -unit),
        false => format!("This file maximises {name}. The load factor is alpha = {unit:e} * objective."),
    }
}

/// Users' names appear only here, escaped, so they cannot change the model.
fn legend(table: &Table<'_>, title: &str, reading: String) -> Vec<String> {
    let network = table.network;
    let mut lines = vec![
        format!("Fibercut: {title}, {}", table.rules.title),
        reading,
        "After Sahasrabuddhe, Ramamurthy and Mukherjee, IEEE JSAC 20(1), 2002. Row eqN is their equation N.".into(),
        "primary_I_J_rR_wW: a lightpath from node I to node J on route R and wavelength W.".into(),
        "backup_I_J_rR_by_rB_wW: its backup, on route B and wavelength W. cutF: after failure F.".into(),
    ];
    let escaped = |text: &str| text.chars().take(40).flat_map(char::escape_default).take(160).collect::<String>();
    lines.extend(network.names.iter_enumerated().map(|(node, name)| format!("node {node}: \"{}\"", escaped(name))));
    lines.extend(
        network
            .fibers
            .iter()
            .enumerate()
            .map(|(index, fiber)| format!("fiber {index}: nodes {} and {}", fiber.a, fiber.b)),
    );
    lines.extend(
        network
            .failures
            .iter()
            .enumerate()
            .skip(network.fibers.len())
            .map(|(index, failure)| format!("failure {index}: fibers {:?}", failure.fibers)),
    );
    lines.extend(
        table
            .routes
            .iter()
            .enumerate()
            .map(|(index, route)| format!("route {}: fibers {:?}", table.route_name(index), route.fibers())),
    );
    lines
}

/// The names of the columns of the method's model that has `count` of them. The value of α does not change them.
fn columns_of(table: &Table<'_>, options: &Options, count: usize) -> Option<Vec<String>> {
    let spectrum = Spectrum::whole(table.network);
    let single = |alpha: Alpha| Formulation::single(table, &spectrum, alpha, options.reroute.into());
    let models = match options.method {
        // Part II of ILP4 has the columns of ILP3. That of ILP2 depends on part I, which is not at hand.
        Method::SplitIlp => [Formulation::first_part(table, &spectrum, 1.0), single(Alpha::Fixed(1.0))],
        _ => [single(Alpha::UpTo(1.0)), single(Alpha::Fixed(1.0))],
    };
    models.iter().find_map(|Formulation { model, .. }| {
        let columns = Some(model_files::columns(model)).filter(|columns| columns.len() == count)?;
        Some(columns.into_iter().map(|column| model.variables[column].name.clone()).collect())
    })
}

fn legs_in(table: &Table<'_>, options: &Options, solution: &str) -> Result<Vec<(Kind, Wavelength)>> {
    let kinds: BTreeMap<String, Kind> = table.kinds.iter().map(|&kind| (table.name(kind), kind)).collect();
    let mut legs = Vec::new();
    let is_leg = |name: &str| name.starts_with("primary_") || name.starts_with("backup_");
    for Entry { line, name, value } in solution_file::read(solution, is_leg, |count| columns_of(table, options, count))?
    {
        let leg = name.rsplit_once("_w").and_then(|(kind, wavelength)| {
            Some((
                *kinds.get(kind)?,
                wavelength.parse::<usize>().ok().filter(|&number| number < MAX_WAVELENGTHS)?.into(),
            ))
        });
        let Some(leg) = leg else { refuse!("line {line}: {name} is not in the model for this scenario and scheme") };
        if (value - 1.0).abs() < WHOLE_ELSEWHERE {
            legs.push(leg);
        } else if value.abs() >= WHOLE_ELSEWHERE || value.is_nan() {
            refuse!("line {line}: {name} is {value}, and must be 0 or 1");
        }
    }
    Ok(legs)
}

/// The plan in another solver's solution. Its α is computed here, not taken from the file.
pub fn import(network: &Network, options: &Options, solution: &str) -> Result<Plan> {
    if !options.method.is_ilp() {
        refuse!("method: only `ilp` and `split-ilp` have a model");
    }
    super::size::check_exportable(network, options)?;
    let table = Table::new(network, options.scheme.rules());
    let legs = legs_in(&table, options, solution)?;
    let design = table.design(&legs);
    if design.len() * (1 + usize::from(options.scheme.rules().has_backups())) != legs.len() {
        refuse!("the primaries and backups in this solution do not pair up; is it from part I, or for another scheme?");
    }
    let mut silent = crate::methods::unobserved;
    let mut run = Run::new(network, options, None, &mut silent)?;
    super::offer(&mut run, &design)?;
    run.note = Some("Read from the solution file of another solver.".into());
    Ok(Plan { seed: None, effort: None, ..run.plan()? })
}
