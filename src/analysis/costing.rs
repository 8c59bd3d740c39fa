//! Builds side by side: what each takes, and which is cheapest.

use crate::error::Result;
use crate::network::scenario::Scenario;
use crate::plan::Scheme;
use crate::plan::build::bill::{Bill, Item};
use crate::plan::build::file::Build;
use crate::plan::build::verify::{check_circuits, circuits_of};
use crate::sorting::Sorting;
use crate::tolerance::meets;
use crate::words::{listed, money};
use serde::{Deserialize, Serialize};

/// What a build takes.
#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Footprint {
    /// By fiber: the slots that the build holds.
    pub slots: Vec<usize>,
    /// The share of the fullest fiber that is in use, with the slots that were taken before.
    pub fullest: f64,
    /// By node: the regenerators for primaries, and those for backups.
    pub regenerators: Vec<(usize, usize)>,
}

pub fn footprint(scenario: &Scenario, build: &Build) -> Result<Footprint> {
    let ((network, circuits), rules) = (circuits_of(scenario, build)?, build.scheme.rules());
    let (slots, all) = (check_circuits(&network, rules, &circuits)?, network.equipment.slots);
    let in_use = network
        .fibers
        .iter()
        .zip(&slots)
        .map(|(span, own)| own + (0..all).filter(|&slot| span.has_taken(&(slot..slot + 1))).count());
    let mut regenerators = vec![(0, 0); network.node_count()];
    for entry in Bill::new(&network, rules, &circuits).0 {
        match entry.item {
            Item::Regenerator(_) => regenerators[entry.node.index()].0 += entry.count,
            Item::BackupRegenerator(_) => regenerators[entry.node.index()].1 += entry.count,
            Item::Transponder(_) | Item::BackupTransponder(_) | Item::Port { .. } => {}
        }
    }
    Ok(Footprint { fullest: in_use.max().unwrap_or(0) as f64 / all as f64, slots: slots.into(), regenerators })
}

/// A build's figures. Without a bound, there is proved to be none.
#[derive(Debug, Clone, Copy, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Quote {
    pub scheme: Scheme,
    #[cfg_attr(target_arch = "wasm32", tsify(type = "number | null"))]
    pub cost: Option<f64>,
    #[cfg_attr(target_arch = "wasm32", tsify(type = "number | null"))]
    pub cost_bound: Option<f64>,
}

impl From<&Build> for Quote {
    fn from(&Build { scheme, cost, cost_bound, .. }: &Build) -> Self {
        Self { scheme, cost, cost_bound }
    }
}

/// Which way to survive costs least.
#[derive(Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Verdict {
    pub cheapest: Option<Scheme>,
    /// The answer, and then how sure it is.
    pub headline: String,
    pub detail: String,
}

pub fn verdict(quotes: &[Quote]) -> Verdict {
    let (mut rivals, bare): (Vec<&Quote>, Vec<&Quote>) =
        quotes.iter().partition(|quote| quote.scheme.rules().survives());
    rivals.sort_rising(|quote| quote.cost.unwrap_or(f64::INFINITY));
    let baseline =
        bare.iter().find_map(|quote| quote.cost).map(|cost| format!("With no protection, {} will do.", money(cost)));
    let Some((best, cost)) = rivals.first().and_then(|best| Some((best.scheme, best.cost?))) else {
        let is_proved = rivals.iter().all(|quote| quote.cost_bound.is_none());
        let headline = if is_proved {
            "No build can survive every failure."
        } else {
            "No build was found that survives every failure."
        };
        return Verdict { cheapest: None, headline: headline.into(), detail: baseline.unwrap_or_default() };
    };
    let is_dearer = |quote: &&Quote| quote.cost_bound.is_none_or(|bound| !meets(cost, bound));
    let (beaten, open): (Vec<&Quote>, Vec<&Quote>) = rivals[1..].iter().copied().partition(is_dearer);
    let with_cost = |quote: &&Quote| {
        let none = if quote.cost_bound.is_some() { "none found" } else { "none possible" };
        format!("{} ({})", quote.scheme.rules().name, quote.cost.map_or(none.into(), money))
    };
    let proof = (!beaten.is_empty())
        .then(|| format!("It is proved cheaper than {}.", listed(beaten.iter().map(with_cost).collect())));
    let doubt = |quote: &&Quote| {
        format!(
            "For {}, a build as cheap as {} is not ruled out.",
            with_cost(quote),
            money(quote.cost_bound.unwrap_or(0.0))
        )
    };
    let found = if open.is_empty() { "" } else { " found" };
    Verdict {
        cheapest: Some(best),
        headline: format!("{} is the cheapest way{found} to survive, at {}.", best.rules().title, money(cost)),
        detail: proof.into_iter().chain(open.iter().map(doubt)).chain(baseline).collect::<Vec<_>>().join(" "),
    }
}

/// The builds for a multiple of the traffic.
#[derive(Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Stage {
    pub factor: f64,
    pub quotes: Vec<Quote>,
}

/// Where the cheapest scheme changes, over stages in the order of their traffic.
pub fn trend(stages: &[Stage]) -> String {
    let winners: Vec<(f64, Option<Scheme>)> =
        stages.iter().map(|stage| (stage.factor, verdict(&stage.quotes).cheapest)).collect();
    let stretch = |same: &[(f64, Option<Scheme>)]| {
        let ((first, winner), (last, _)) = (same[0], same[same.len() - 1]);
        let range = if first == last { format!("At {first}×") } else { format!("From {first}× to {last}×") };
        match winner {
            Some(scheme) => format!("{range} the traffic, {} has the cheapest build found.", scheme.rules().name),
            None => format!("{range} the traffic, no build was found that survives."),
        }
    };
    winners.chunk_by(|a, b| a.1 == b.1).map(stretch).collect::<Vec<_>>().join(" ")
}

#[cfg(test)]
mod tests {
    use super::*;

    fn quotes(figures: [(Option<f64>, Option<f64>); 4]) -> Vec<Quote> {
        Scheme::ALL
            .into_iter()
            .zip(figures)
            .map(|(scheme, (cost, cost_bound))| Quote { scheme, cost, cost_bound })
            .collect()
    }

    #[test]
    fn only_a_cost_under_the_others_bound_is_proved_cheaper() {
        let said = verdict(&quotes([
            (Some(50.0), Some(45.0)),
            (Some(70.0), Some(50.0)),
            (Some(81.0), Some(50.1)),
            (Some(46.0), Some(45.0)),
        ]));
        assert_eq!(said.headline, "WDM shared-path protection is the cheapest way found to survive, at 50.");
        assert_eq!(
            said.detail,
            "It is proved cheaper than 1+1 protection (81). For IP restoration (70), a build as cheap as 50 is not ruled out. \
             With no protection, 46 will do."
        );
    }

    #[test]
    fn a_search_that_gave_up_proves_nothing() {
        let gave_up = quotes([(None, None), (None, Some(9.0)), (None, None), (None, None)]);
        assert_eq!(verdict(&gave_up).headline, "No build was found that survives every failure.");
        assert_eq!(verdict(&quotes([(None, None); 4])).headline, "No build can survive every failure.");
    }

    #[test]
    fn the_trend_names_each_change() {
        let stage = |factor, wdm, ip| Stage {
            factor,
            quotes: quotes([(wdm, Some(1.0)), (ip, Some(1.0)), (None, None), (None, None)]),
        };
        let stages = [
            stage(0.5, Some(3.0), Some(2.0)),
            stage(1.0, Some(3.0), Some(4.0)),
            stage(2.0, Some(5.0), None),
            stage(4.0, None, None),
        ];
        assert_eq!(
            trend(&stages),
            "At 0.5× the traffic, IP restoration has the cheapest build found. From 1× to 2× the traffic, shared WDM protection has \
             the cheapest build found. At 4× the traffic, no build was found that survives."
        );
    }
}
