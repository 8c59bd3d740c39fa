//! Every request as a direct lightpath, in the fewest wavelengths.

use super::{Method, Observer, Options, Progress, Run, unobserved};
use crate::bounds::wavelengths::{Floor, floor};
use crate::clock::Deadline;
use crate::error::{Error, Result, refuse};
use crate::network::routes::disjoint_routes;
use crate::network::scenario::Scenario;
use crate::network::{MAX_WAVELENGTHS, Network, NodeId};
use crate::packing::{MOST_LEGS, Packer};
use crate::plan::file::Plan;
use crate::plan::policy::Policy;
use crate::plan::{Design, Lightpath, Limit, Rules};
use crate::routing::Verified;
use crate::tolerance::rounded_up;
use crate::tuning::TUNING;
use serde::Serialize;

/// Direct lightpaths for all of the traffic.
#[derive(Debug, Clone, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Assignment {
    /// How many wavelengths the plan uses.
    pub wavelengths: usize,
    /// No assignment has fewer.
    pub at_least: usize,
    /// What rules out one fewer than that: the bound on α there, with each request counted as a channel.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub limit: Option<Limit>,
    /// It is valid for the scenario with that many wavelengths.
    pub plan: Plan,
}

fn check(options: &Options) -> Result<()> {
    options.check()?;
    if options.scheme.rules().restores() {
        refuse!("scheme: IP restoration needs more than direct lightpaths; choose unprotected, wdm or dedicated");
    }
    let is_plain = options.method == Method::Optimize
        && options.policy() == Policy::Flow
        && !options.two_way
        && options.starts == 1;
    if !is_plain || !options.start.is_empty() || options.alpha.is_some() {
        refuse!("options: an assignment takes only a scheme, a seed, and an effort or a time limit");
    }
    Ok(())
}

/// The network with all the wavelengths there can be, whose traffic is the number of lightpaths for each pair.
fn requests(scenario: &Scenario, rules: Rules) -> Result<Network> {
    let mut network = Network::new(&scenario.clone().with_wavelengths(MAX_WAVELENGTHS))?;
    if !rules.survives() {
        let (all, parts) = (scenario.traffic()?.concat(), network.components(&[]));
        for (from, to) in network.unprotectable.clone().into_iter().filter(|&(from, to)| parts[from] == parts[to]) {
            let pair = network.pair(from, to);
            network.traffic[pair] = all[pair];
        }
    }
    network.traffic.iter_mut().for_each(|amount| *amount = rounded_up(*amount));
    let (count, most) = (network.traffic.iter().sum::<f64>(), MOST_LEGS / (1 + usize::from(rules.has_backups())));
    if count == 0.0 {
        refuse!("traffic: there is none that this scheme can carry, so there is nothing to assign");
    }
    if count > most as f64 {
        refuse!("traffic: {count} lightpaths are over the limit of {most}; --channel-rate sets what one carries");
    }
    Ok(network)
}

fn wanted(network: &Network) -> impl Iterator<Item = (NodeId, NodeId, usize)> {
    let pairs = network.traffic.iter().enumerate().filter(|(_, count)| **count > 0.0);
    pairs.map(|(pair, &count)| (network.pair_ends(pair).0, network.pair_ends(pair).1, count as usize))
}

/// Why the search has found nothing, as well as that is known.
fn gave_up(network: &Network, rules: Rules) -> String {
    let lacks_backup = |&(from, to, _): &(NodeId, NodeId, usize)| {
        rules.has_backups() && disjoint_routes(network, from, to).iter().all(|route| route.detour(network).is_none())
    };
    match wanted(network).find(lacks_backup) {
        Some((from, to, _)) => format!(
            "risk_groups: no two routes were found from {} to {} that fail apart",
            network.names[from], network.names[to]
        ),
        None => format!("the search gave up: it found no assignment within {MAX_WAVELENGTHS} wavelengths"),
    }
}

pub fn assign(scenario: &Scenario, options: &Options, observer: Observer<'_>) -> Result<Assignment> {
    check(options)?;
    let (rules, deadline) = (options.scheme.rules(), Deadline::after(options.time_limit));
    let network = requests(scenario, rules)?;
    let Floor { at_least, limit } = floor(&network, rules, deadline.share(TUNING.assign.bound_share));
    if let Some(Limit { place, reason, .. }) = limit.as_ref().filter(|_| at_least > MAX_WAVELENGTHS) {
        refuse!("traffic: it does not fit in {MAX_WAVELENGTHS} wavelengths, because of {place}: {reason}");
    }
    let search = Search::new(&network, options, at_least, deadline.share(TUNING.assign.search_share), observer);
    let Some(design) = search.best_design(at_least) else { refuse!("{}", gave_up(&network, rules)) };
    let wavelengths = spectrum_of(&design);
    if wavelengths < at_least {
        return Err(Error::Internal(format!("{wavelengths} wavelengths were enough, below the bound {at_least}")));
    }
    let plan = plan_of(&scenario.clone().with_wavelengths(wavelengths), options, &design, deadline)?;
    Ok(Assignment { wavelengths, at_least, limit, plan })
}

struct Search<'a> {
    packer: Packer<'a>,
    legs: usize,
    /// The work allowed, where there is no deadline.
    budget: f64,
    deadline: Deadline,
    seconds: Option<f64>,
    observer: Observer<'a>,
    /// The share of the budget that the observer last heard of.
    told: f64,
    is_over: bool,
}

impl<'a> Search<'a> {
    fn new(
        network: &'a Network,
        options: &Options,
        at_least: usize,
        deadline: Deadline,
        observer: Observer<'a>,
    ) -> Self {
        let first = at_least + 1 + (TUNING.assign.first_margin * at_least as f64) as usize;
        let mut packer = Packer::new(network, options.scheme.rules(), first.min(MAX_WAVELENGTHS), options.seed);
        wanted(network).for_each(|(from, to, count)| (0..count).for_each(|_| packer.request(from, to)));
        let (legs, [least, most]) = (packer.waiting(), TUNING.assign.work);
        let budget = options.effort * (TUNING.assign.work_per_leg * legs as f64).clamp(least, most);
        Self { seconds: deadline.remaining(), told: 0.0, is_over: false, packer, legs, budget, deadline, observer }
    }

    /// Tells whether every leg then has a place.
    fn pack(&mut self, work: u64) -> bool {
        self.packer.pack(work);
        let by_time = self.seconds.map(|all| self.deadline.spent_since(self.seconds) / all.max(1e-9));
        let spent = by_time.unwrap_or(self.packer.work as f64 / self.budget).min(1.0);
        if spent >= self.told + 0.01 {
            self.told = spent;
            self.is_over |= (self.observer)(&Progress::at(spent)).is_break();
        }
        self.is_over |= spent == 1.0 || self.deadline.passed();
        self.packer.waiting() == 0
    }

    /// Adds wavelengths until all fits. Without that there is no result, so it goes on past the budget, in haste.
    fn first_design(&mut self) -> Option<Vec<Lightpath>> {
        let mut waited = self.legs;
        while !self.pack(TUNING.assign.patience * (500 + self.legs as u64)) {
            let (count, waiting) = (self.packer.wavelengths(), self.packer.waiting());
            let has_stalled = waiting as f64 > TUNING.assign.stalled * waited as f64;
            if has_stalled && self.is_over && count == MAX_WAVELENGTHS {
                return None;
            }
            if has_stalled || self.is_over {
                let more = 1 + count * waiting / self.legs + if self.is_over { count / 4 } else { 0 };
                self.packer.set_wavelengths((count + more).min(MAX_WAVELENGTHS));
            }
            waited = waiting;
        }
        Some(self.packer.design())
    }

    /// Packs until all fits, which it tells, or until the budget ends. A last few legs can chase each other for ever,
    /// and then a new start is quicker.
    fn persist(&mut self) -> bool {
        let (patience, mut started) = (TUNING.assign.restart_patience * self.packer.work, self.packer.work);
        while !self.pack(TUNING.aim.slice) && !self.is_over {
            if self.packer.work - started > patience && self.packer.waiting() <= TUNING.assign.most_stuck {
                self.packer.start_afresh();
                started = self.packer.work;
            }
        }
        self.packer.waiting() == 0
    }

    /// Then takes them away one by one.
    fn best_design(mut self, at_least: usize) -> Option<Vec<Lightpath>> {
        let mut best = self.first_design()?;
        while let Some(fewer) = spectrum_of(&best).checked_sub(1).filter(|&fewer| !self.is_over && fewer >= at_least) {
            self.packer.set_wavelengths(fewer);
            if self.persist() {
                best = self.packer.design();
            }
        }
        Some(best)
    }
}

fn spectrum_of(design: &Design) -> usize {
    let legs = design.iter().flat_map(|path| [&path.primary].into_iter().chain(&path.backup));
    legs.map(|leg| leg.wavelength.index() + 1).max().unwrap_or(0)
}

fn plan_of(scenario: &Scenario, options: &Options, design: &Design, deadline: Deadline) -> Result<Plan> {
    let (network, rules, mut observer) = (Network::new(scenario)?, options.scheme.rules(), unobserved);
    let limit = crate::bounds::tightest(&network, rules, deadline);
    let mut run = Run::new(&network, options, Some(limit), &mut observer)?;
    run.best = Verified::direct(&network, rules, design)?;
    Ok(Plan { method: "assign".into(), ..run.plan()? })
}
