//! The least-cost build that carries all of the traffic through any one failure. `docs/builds.md` has the method.

mod bench;
mod brief;
mod courses;
mod first;
mod fitting;
mod gauge;
mod keeper;
mod moves;
mod schedule;
mod search;
mod spectrum;
mod stock;

use super::{Method, Options};
use crate::bounds::cost::{self, tariff::Tariff};
use crate::clock::Deadline;
use crate::error::{Error, Result, refuse};
use crate::network::scenario::Scenario;
use crate::network::{DEFAULT_KM, Network};
use crate::plan::build::bill::Bill;
use crate::plan::build::file::{Build, status_of};
use crate::plan::build::network_for;
use crate::plan::file::Status;
use crate::plan::policy::Policy;
use crate::routing::carrying::Carrying;
use crate::tolerance::meets;
use crate::tuning::TUNING;
use crate::words::counted;
use brief::Brief;
use keeper::{Keeper, usual_work};
use search::Search;
use std::ops::ControlFlow;

/// Hears of the share of the budget that is spent, and of each cheaper build. If it breaks, the best so far is returned.
pub type Observer<'a> = &'a mut dyn FnMut(f64, Option<Build>) -> ControlFlow<()>;

fn check(options: &Options) -> Result<()> {
    if options.routing == Some(crate::plan::policy::Routing::Shortest) {
        refuse!("routing: a build is for `flow` or `igp`");
    }
    options.check()?;
    if options.method != Method::Optimize || options.starts > 1 || !options.start.is_empty() || options.alpha.is_some()
    {
        refuse!("options: a build takes only a scheme, a routing, a seed, and an effort or a time limit");
    }
    Ok(())
}

fn assumed_lengths(network: &Network) -> Option<String> {
    let count = network.fibers.iter().filter(|span| span.km.is_none()).count();
    let (fibers, total) = (counted(count, "fiber"), network.fibers.len());
    (count > 0)
        .then(|| format!("A length of {DEFAULT_KM} km is assumed for {fibers} of {total}, and reach depends on it."))
}

/// The result before anything is known.
fn blank(network: &Network, options: &Options) -> Build {
    Build {
        version: Build::VERSION,
        scheme: options.scheme,
        routing: options.policy().labels().0,
        release: Some(env!("CARGO_PKG_VERSION").into()),
        seed: Some(options.seed),
        effort: options.time_limit.is_none().then_some(options.effort),
        time_limit: options.time_limit,
        status: Status::NoPlan,
        cost: None,
        cost_bound: None,
        parts: None,
        limit: None,
        note: assumed_lengths(network),
        lightpaths: Vec::new(),
        unprotectable: network.unprotectable_names(),
    }
}

fn filled(network: &Network, bounded: &Build, design: &Carrying) -> Result<Build> {
    let bill = Bill::new(network, bounded.scheme.rules(), design.circuits());
    let (cost, bound) = (bill.total(), bounded.cost_bound.unwrap_or(0.0));
    if !meets(cost, bound) {
        return Err(Error::Internal(format!("a build costs {cost}, below the bound {bound}")));
    }
    Ok(Build {
        status: status_of(cost, bound),
        cost: Some(cost),
        parts: Some(bill.parts()),
        lightpaths: design.circuits().iter().map(|circuit| circuit.written(network)).collect(),
        ..bounded.clone()
    })
}

pub fn dimension(scenario: &Scenario, options: &Options, observer: Observer<'_>) -> Result<Build> {
    check(options)?;
    let (rules, deadline) = (options.scheme.rules(), Deadline::after(options.time_limit));
    let network = network_for(scenario, rules)?;
    let (blank, for_bounds) = (blank(&network, options), deadline.share(TUNING.cost_bound.share));
    if let Some(limit) = cost::obstacle(&network, rules, for_bounds.share(0.5)) {
        return Ok(Build { limit: Some(limit), ..blank });
    }
    let tariff = Tariff::new(&network, rules);
    let allowed = if options.time_limit.is_some() {
        f64::INFINITY
    } else {
        TUNING.cost_bound.share * usual_work(&network, options)
    };
    let (limit, worth) =
        cost::floor(&network, rules, &tariff, |_, work| work as f64 <= allowed && !for_bounds.passed());
    let (bound, limit) = (limit.value, Some(limit).filter(|limit| limit.value.is_finite()));
    let bounded = Build { cost_bound: Some(limit.as_ref().map_or(0.0, |limit| limit.value)), limit, ..blank };
    let mut listener = |spent: f64, design: Option<&Carrying>| {
        Ok(observer(spent, design.map(|design| filled(&network, &bounded, design)).transpose()?))
    };
    let brief = Brief::new(&network, rules, options.policy() == Policy::Igp, tariff, worth);
    let keeper = Keeper::new(&brief, options, bound, deadline, &mut listener);
    match Search::new(&brief, options.seed, keeper).run()? {
        Some(design) => filled(&network, &bounded, &design),
        None => {
            let gave_up = "The search gave up: it found no routes and slots for all of the traffic, and no proof that there are none.";
            let notes: Vec<&str> = [gave_up].into_iter().chain(bounded.note.as_deref()).collect();
            Ok(Build { note: Some(notes.join(" ")), ..bounded.clone() })
        }
    }
}
