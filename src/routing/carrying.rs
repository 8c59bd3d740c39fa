//! The only thing that a build is made from.

use super::flow::Goal;
use super::igp_load_factor;
use super::judge::Judge;
use crate::clock::Deadline;
use crate::error::Result;
use crate::network::Network;
use crate::plan::Rules;
use crate::plan::build::verify::check_circuits;
use crate::plan::build::{Circuit, lightpaths};
use crate::plan::policy::Routing;
use crate::tolerance::less_round_off;

/// Circuits that passed the verifier, and that a routing proves to carry all of the traffic in all of a scheme's states.
/// Only `routing` can make one.
pub struct Carrying(Vec<Circuit>);

impl Carrying {
    pub fn circuits(&self) -> &[Circuit] {
        &self.0
    }
}

pub struct Examiner<'a> {
    network: &'a Network,
    rules: Rules,
    routing: Routing,
    judge: Judge<'a>,
    /// Roughly the nanoseconds spent, counted so that budgets are reproducible.
    pub work: u64,
}

impl<'a> Examiner<'a> {
    pub fn new(network: &'a Network, rules: Rules, routing: Routing) -> Self {
        Self { judge: Judge::new(network, rules), work: 0, network, rules, routing }
    }

    /// `None` if the traffic does not fit, or is not shown to within the rounds or by the deadline.
    pub fn confirm(&mut self, circuits: Vec<Circuit>, rounds: usize, deadline: Deadline) -> Result<Option<Carrying>> {
        let (design, enough) = (lightpaths(self.network, &circuits), less_round_off(1.0));
        let fits = if self.routing == Routing::Igp {
            let (states, n) = (self.rules.states_and_intact(self.network), self.network.node_count());
            self.work += states.len() as u64 * (n * (n * n + 5 * design.len())) as u64;
            states.iter().all(|state| !deadline.passed() && igp_load_factor(state, &design) >= enough)
        } else {
            let weighing =
                self.judge.weigh(&design, Goal { accept: enough, reject: enough, gap: 0.0, rounds, deadline }, 1);
            self.work += weighing.work;
            weighing.alpha.is_some_and(|alpha| alpha >= less_round_off(enough))
        };
        if !fits {
            return Ok(None);
        }
        self.work += 2000 * design.len() as u64;
        check_circuits(self.network, self.rules, &circuits).map(|_| Some(Carrying(circuits)))
    }
}
