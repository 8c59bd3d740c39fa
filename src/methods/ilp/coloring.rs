//! Gives wavelengths to the legs of a pooled solution, by fixing most wavelengths and
//! re-optimising the model over the few others.

use super::optical::{Optical, Spectrum};
use super::table::{Kind, Table};
use crate::clock::Deadline;
use crate::error::Result;
use crate::lp::solve::dive;
use crate::lp::{Model, Sense};
use crate::network::Wavelength;
use crate::random::Random;
use crate::tolerance::HAIR;
use std::collections::BTreeMap;

pub struct Coloring<'a> {
    table: &'a Table<'a>,
    pub placed: Vec<(Kind, Wavelength)>,
    pub waiting: Vec<Kind>,
    /// Legs that keep waiting grow more urgent.
    urgency: BTreeMap<Kind, f64>,
}

/// The attempt that left the fewest legs waiting.
pub fn color<'a>(
    table: &'a Table<'a>,
    legs: Vec<Kind>,
    rounds: usize,
    random: &mut Random,
    deadline: Deadline,
) -> Result<Coloring<'a>> {
    let urgency = legs.iter().map(|&kind| (kind, 2.0 + table.routes[kind.route].links.len() as f64)).collect();
    let mut coloring = Coloring { placed: Vec::new(), waiting: legs, table, urgency };
    let mut spectrum: Vec<Wavelength> = Wavelength::below(table.network.spectrum()).collect();
    for &wavelength in spectrum.iter().rev() {
        coloring.reoptimize(&[wavelength], random, deadline)?;
    }
    let mut best = (coloring.placed.clone(), coloring.waiting.clone());
    for _ in 0..rounds {
        if coloring.waiting.is_empty() || deadline.passed() {
            break;
        }
        random.shuffle(&mut spectrum);
        let few = (1 + random.below(3)).min(spectrum.len());
        coloring.reoptimize(&spectrum[..few], random, deadline)?;
        if coloring.waiting.len() < best.1.len() {
            best = (coloring.placed.clone(), coloring.waiting.clone());
        }
    }
    (coloring.placed, coloring.waiting) = best;
    Ok(coloring)
}

impl Coloring<'_> {
    fn reoptimize(&mut self, wavelengths: &[Wavelength], random: &mut Random, deadline: Deadline) -> Result<()> {
        let (loose, fixed): (Vec<_>, Vec<_>) =
            self.placed.iter().copied().partition(|(_, wavelength)| wavelengths.contains(wavelength));
        let mut wanted: BTreeMap<Kind, usize> = BTreeMap::new();
        for kind in self.waiting.iter().chain(loose.iter().map(|(kind, _)| kind)) {
            *wanted.entry(*kind).or_default() += 1;
        }
        let mut model = Model { maximize: true, ..Model::default() };
        let optical = Optical::new(
            &mut model,
            self.table,
            &wanted.keys().copied().collect::<Vec<_>>(),
            &Spectrum::Each(wavelengths.to_vec()),
        );
        for (&kind, &count) in &wanted {
            model.require(String::new(), optical.sum(|choice| choice.kind == kind), Sense::AtMost, count as f64);
        }
        // The noise breaks the symmetry among wavelengths.
        model.charge(
            optical
                .choices
                .iter()
                .map(|choice| (choice.variable, self.urgency[&choice.kind] * (1.0 + 0.05 * random.unit()))),
        );

        let worth = |legs: &[(Kind, Wavelength)]| legs.iter().map(|(kind, _)| self.urgency[kind]).sum::<f64>();
        let found = dive(&model, deadline)?.values().map(|values| optical.legs(values));
        if let Some(legs) = found.filter(|legs| worth(legs) >= worth(&loose) - HAIR) {
            for (kind, _) in &legs {
                wanted.entry(*kind).and_modify(|count| *count -= 1);
            }
            self.waiting = wanted.into_iter().flat_map(|(kind, count)| std::iter::repeat_n(kind, count)).collect();
            self.placed = [fixed, legs].concat();
        }
        for kind in &self.waiting {
            self.urgency.entry(*kind).and_modify(|urgency| *urgency += 0.3);
        }
        Ok(())
    }
}
