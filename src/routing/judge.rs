//! Finds the load factor under `flow` routing of a design over all of a scheme's states, warm from the last design.

use super::flow::{Flow, Goal};
use super::mending::Mender;
use super::pace::Pace;
use super::{Instance, Verified};
use crate::clock::Deadline;
use crate::error::Result;
use crate::network::Network;
use crate::network::state::State;
use crate::plan::policy::Policy;
use crate::plan::{Design, Rules};
use crate::sorting::Sorting;
use crate::tolerance::less_round_off;
use crate::tuning::TUNING;

/// Distances between nodes that limit α in one state.
pub struct Obstacle {
    pub instance: Instance,
    pub distance: Vec<f64>,
    pub upper: f64,
}

pub struct Verdict {
    /// Present when every state was examined and none fell below the goal's `reject`.
    pub verified: Option<Verified>,
    /// The states that fell short, or else the tightest ones.
    pub obstacles: Vec<Obstacle>,
    pub work: u64,
}

/// A verdict on the routers' part alone.
pub(super) struct Weighing {
    pub alpha: Option<f64>,
    pub obstacles: Vec<Obstacle>,
    pub work: u64,
}

pub struct Judge<'a> {
    network: &'a Network,
    rules: Rules,
    /// Each state with its flow, the most troublesome first.
    states: Vec<(State<'a>, Option<Flow>)>,
    keeps_flows: bool,
    shared_flow: Flow,
    intact_flow: Flow,
}

impl<'a> Judge<'a> {
    pub fn new(network: &'a Network, rules: Rules) -> Self {
        let states: Vec<_> = rules.states(network).into_iter().map(|state| (state, None)).collect();
        let demands = network.traffic.iter().filter(|&&amount| amount > 0.0).count();
        Self {
            keeps_flows: states.len() * demands <= TUNING.flow.most_stored_demands,
            shared_flow: Flow::default(),
            intact_flow: Flow::default(),
            network,
            rules,
            states,
        }
    }

    pub fn has_many_states(&self) -> bool {
        self.states.len() > 1
    }

    /// Whether a design carries `claim`. If it does, to round-off, it keeps that very figure,
    /// so that tidying a plan or handing it on never lowers its α.
    pub fn confirm(&mut self, design: &Design, claim: f64, rounds: usize, deadline: Deadline) -> Result<Verdict> {
        let enough = less_round_off(claim);
        let goal = Goal { accept: enough, reject: less_round_off(enough), gap: 0.0, rounds, deadline };
        let mut verdict = self.assess(design, goal, 1)?;
        if let Some(found) = verdict.verified.as_mut().filter(|found| found.alpha >= goal.reject) {
            found.alpha = claim;
        }
        Ok(verdict)
    }

    /// Where flows are dear and states many, most states are confirmed from one flow of the intact network.
    /// Puts all states but the first in the order of the α that is proved so, and returns those and the work.
    fn mend(&mut self, design: &Design, mut alpha: f64, deadline: Deadline) -> Option<(Vec<f64>, u64)> {
        if self.network.node_count() <= TUNING.flow.mending_nodes || alpha.is_infinite() {
            return None;
        }
        let intact = Instance::of(&State::intact(self.network), design);
        let mut mender = Mender::new(&mut self.intact_flow, &intact, alpha, deadline)?;
        let (count, mut pace) = (self.states.len() - 1, Pace::new(deadline.share(TUNING.flow.mending_share)));
        let prove = |(done, entry): (usize, (State<'a>, Option<Flow>))| {
            alpha *= pace.concession(count - done);
            (
                if deadline.passed() { 0.0 } else { mender.prove(&Instance::of(&entry.0, design), alpha, deadline) },
                entry,
            )
        };
        let mut mended: Vec<_> = self.states.drain(1..).enumerate().map(prove).collect();
        mended.sort_rising(|state| state.0);
        let floors = [0.0].into_iter().chain(mended.iter().map(|&(floor, _)| floor)).collect();
        self.states.extend(mended.into_iter().map(|(_, entry)| entry));
        Some((floors, mender.work() + 20 * (design.len() * count) as u64))
    }

    /// As [`Self::weigh`], for a plan's lightpaths, which it also verifies.
    pub fn assess(&mut self, design: &Design, goal: Goal, patience: usize) -> Result<Verdict> {
        let Weighing { alpha, obstacles, work } = self.weigh(design, goal, patience);
        let verified = alpha.map(|alpha| Verified::new(self.network, self.rules, design, alpha, Policy::Flow));
        let checking = if alpha.is_some() { 1000 * design.len() as u64 } else { 0 };
        Ok(Verdict { verified: verified.transpose()?, obstacles, work: work + checking })
    }

    /// A state is solved only until it is known to be no worse than the worst so far.
    /// The search gives up after `patience` states have been rejected. At the deadline, what mending has proved
    /// stands for the states that are left.
    pub(super) fn weigh(&mut self, design: &Design, mut goal: Goal, patience: usize) -> Weighing {
        let (mut least, mut work) = (f64::INFINITY, 0);
        let (mut rejections, mut tightest): (Vec<Obstacle>, Vec<Obstacle>) = Default::default();
        let (mut examined, mut floors, mut pace) = (0, Vec::new(), Pace::new(goal.deadline));
        while examined < self.states.len() && rejections.len() < patience {
            let accept = if rejections.is_empty() { least.min(goal.accept) } else { goal.reject };
            if let Some((proved, mending)) = (examined == 1).then(|| self.mend(design, accept, goal.deadline)).flatten()
            {
                (floors, work, pace) = (proved, work + mending, Pace::new(goal.deadline));
            }
            let waiting = floors.partition_point(|&floor| floor < accept).saturating_sub(examined);
            goal.accept = if waiting > 0 { accept * pace.concession(waiting) } else { goal.accept };
            let (floor, is_late) = (floors.get(examined).copied().unwrap_or(0.0), goal.deadline.passed());
            if floor > 0.0 && (floor >= accept || is_late) {
                // The floors only rise from here.
                (least, examined) = (least.min(floor), self.states.len());
                break;
            } else if is_late {
                break;
            }
            let instance = Instance::of(&self.states[examined].0, design);
            if self.keeps_flows && self.states[examined].1.is_none() {
                self.states[examined].1 = Some(self.states[0].1.clone().unwrap_or_default());
            }
            let flow = self.states[examined].1.as_mut().unwrap_or(&mut self.shared_flow);
            let solved = flow.solve(&instance, Goal { accept, ..goal });
            work += solved.work + 20 * design.len() as u64;
            let obstacle = Obstacle { distance: solved.distance, upper: solved.alpha.upper, instance };
            let rejected = obstacle.upper < goal.reject;
            let proved = if rejected { 0.0 } else { flow.audit(&obstacle.instance).max(floor) };
            if rejected || proved < least.min(accept) {
                self.states[..=examined].rotate_right(1);
            }
            if rejected {
                rejections.push(obstacle);
            } else if proved < least {
                least = proved;
                tightest.insert(0, obstacle);
                tightest.truncate(patience);
            }
            examined += 1;
        }
        if examined < self.states.len() || !rejections.is_empty() {
            return Weighing { alpha: None, obstacles: rejections, work };
        }
        Weighing { alpha: Some(least), obstacles: tightest, work }
    }
}
