//! The optical layer of all four ILPs: legs on wavelengths, within channels and transceivers.

use super::table::{Kind, Table};
use crate::lp::{Model, Sense, Terms, Var, times};
use crate::network::{Network, Wavelength};
use crate::plan::resources::{Place, Resource, Resources};
use typed_index_collections::TiVec;

/// Which wavelengths a model tells apart.
#[derive(Clone)]
pub enum Spectrum {
    /// A binary for each leg on each of these, as in the paper.
    Each(Vec<Wavelength>),
    /// A count for each leg, with every row summed over the wavelengths. This is a relaxation.
    Pooled,
}

impl Spectrum {
    /// Each wavelength of the network.
    pub fn whole(network: &Network) -> Self {
        Self::Each(Wavelength::below(network.spectrum()).collect())
    }
}

#[derive(Clone, Copy)]
pub struct Choice {
    pub kind: Kind,
    /// `None` in a pooled model.
    pub wavelength: Option<Wavelength>,
    pub variable: Var,
}

pub struct Optical {
    pub choices: Vec<Choice>,
    /// `Σ w_k + s_k`, with [10] and [11] put in.
    pub channels: Terms,
}

/// What the rows for one resource are made of.
struct Rows {
    place: Place,
    name: String,
    /// The equations for its reserve and for its supply.
    numbers: [&'static str; 2],
    supply: Option<usize>,
    users: Vec<Choice>,
}

impl Optical {
    pub fn new(model: &mut Model, table: &Table<'_>, kinds: &[Kind], spectrum: &Spectrum) -> Self {
        let mut optical = Self { choices: Vec::new(), channels: Vec::new() };
        match spectrum {
            Spectrum::Pooled => optical.add_wavelength(model, table, kinds, None),
            Spectrum::Each(all) => {
                all.iter().for_each(|&wavelength| optical.add_wavelength(model, table, kinds, Some(wavelength)))
            }
        }
        optical
    }

    fn add_wavelength(&mut self, model: &mut Model, table: &Table<'_>, kinds: &[Kind], wavelength: Option<Wavelength>) {
        let (network, numbering) = (table.network, Resources::new(table.network));
        let suffix = wavelength.map_or(String::new(), |wavelength| format!("_w{wavelength}"));
        let share_of = |wavelengths: usize| {
            wavelength.map_or(wavelengths, |wavelength| usize::from(wavelength.index() < wavelengths))
        };
        let mut resources: TiVec<Resource, Rows> =
            numbering.places().map(|place| Rows::new(table, place, share_of)).collect();
        for &kind in kinds {
            let route = &table.routes[kind.route];
            let most = share_of(route.wavelengths(network));
            if most > 0 {
                let choice = Choice { kind, wavelength, variable: model.integer(table.name(kind) + &suffix, most) };
                for resource in numbering.along(route) {
                    resources[resource].users.push(choice);
                }
                self.choices.push(choice);
            }
        }
        for resource in &resources {
            let Some(supply) = resource.supply else { continue };
            let name = format!("{}{suffix}", resource.name);
            let (backups, working): (Vec<Choice>, Vec<Choice>) = resource
                .users
                .iter()
                .partition(|choice| table.rules.shares_backups() && choice.kind.protects.is_some());
            let mut taken: Vec<Var> = working.iter().map(|choice| choice.variable).collect();
            if !backups.is_empty() {
                // Whole backups make it whole anyway, but on one wavelength it is well worth branching on.
                let held = model.integer(format!("reserve_{name}"), supply);
                model.variables[held].integer = wavelength.is_some();
                reserve(model, table, &backups, held, &format!("eq{}_{name}", resource.numbers[0]));
                taken.push(held);
            }
            // [14], [18] and [22] with backups; [35], [33] and [34] without. [14] implies [8].
            model.require(
                format!("eq{}_{name}", resource.numbers[1]),
                times(1.0, &taken),
                Sense::AtMost,
                supply as f64,
            );
            self.channels.extend(times(1.0, &taken).filter(|_| matches!(resource.place, Place::Link(_))));
        }
    }

    /// The variables of the legs that `wanted` picks.
    pub fn sum(&self, wanted: impl Fn(&Choice) -> bool) -> Terms {
        self.choices.iter().filter(|choice| wanted(choice)).map(|choice| (choice.variable, 1.0)).collect()
    }

    /// [24]: every primary has a backup.
    pub fn protect_all(&self, model: &mut Model, table: &Table<'_>) {
        let mut balances = vec![Terms::new(); table.routes.len()];
        for Choice { kind, variable, .. } in &self.choices {
            balances[kind.protects.unwrap_or(kind.route)]
                .push((*variable, if kind.protects.is_some() { -1.0 } else { 1.0 }));
        }
        for (route, balance) in balances.into_iter().enumerate() {
            model.require(format!("eq24_{}", table.route_name(route)), balance, Sense::Equal, 0.0);
        }
    }

    /// Wavelengths that exist on the same fibers can be swapped, so the lower may hold more primaries.
    pub fn break_symmetry(&self, model: &mut Model, table: &Table<'_>) {
        let primaries = |wavelength: Wavelength| {
            self.sum(|choice| choice.kind.protects.is_none() && choice.wavelength == Some(wavelength))
        };
        for upper in (1..table.network.spectrum())
            .filter(|&upper| table.network.fibers.iter().all(|fiber| fiber.wavelengths != upper))
        {
            let terms = primaries((upper - 1).into())
                .into_iter()
                .chain(primaries(upper.into()).into_iter().map(|(variable, _)| (variable, -1.0)));
            model.require(format!("symmetry_w{upper}"), terms, Sense::AtLeast, 0.0);
        }
    }

    /// Each chosen leg, as often as it is chosen.
    pub fn chosen<'a>(&'a self, values: &'a [f64]) -> impl Iterator<Item = Choice> + 'a {
        self.choices.iter().flat_map(|&choice| std::iter::repeat_n(choice, values[choice.variable] as usize))
    }

    pub fn legs(&self, values: &[f64]) -> Vec<(Kind, Wavelength)> {
        self.chosen(values).filter_map(|choice| Some((choice.kind, choice.wavelength?))).collect()
    }
}

impl Rows {
    fn new(table: &Table<'_>, place: Place, share_of: impl Fn(usize) -> usize) -> Self {
        let network = table.network;
        let (name, reserve, [with_backups, without]) = match place {
            Place::Link(link) => {
                (format!("fiber{}_from{}", link.fiber(), network.link_ends(link).0), "12_13_15", ["14", "35"])
            }
            Place::Transmitters(node) => (format!("tx{node}"), "16_17_19", ["18", "33"]),
            Place::Receivers(node) => (format!("rx{node}"), "20_21_23", ["22", "34"]),
        };
        Self {
            numbers: [reserve, if table.rules.has_backups() { with_backups } else { without }],
            supply: place.supply(network).map(|count| count as usize * share_of(place.wavelengths(network))),
            users: Vec::new(),
            place,
            name,
        }
    }
}

/// The paper's m, t and r: a count that is at least the backups which any one failure switches on.
/// One row for each failure stands in for its big-M rows, and a row that another implies is left out.
fn reserve(model: &mut Model, table: &Table<'_>, backups: &[Choice], reserve: Var, name: &str) {
    let mut switched_on = vec![Vec::new(); table.network.failures.len()];
    for choice in backups {
        for &failure in choice.kind.protects.iter().flat_map(|&primary| &table.routes[primary].risks) {
            switched_on[failure].push(choice.variable);
        }
    }
    for (failure, set) in switched_on.iter().enumerate() {
        let implies = |(other, larger): (usize, &Vec<Var>)| {
            (larger.len(), other) > (set.len(), failure)
                && set.iter().all(|variable| larger.binary_search(variable).is_ok())
        };
        if !set.is_empty() && !switched_on.iter().enumerate().any(implies) {
            model.require(format!("{name}_cut{failure}"), times(1.0, set).chain([(reserve, -1.0)]), Sense::AtMost, 0.0);
        }
    }
}
