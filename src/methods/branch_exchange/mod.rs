//! The paper's heuristics (Figs. 4 and 5): tear down what is not needed, set up what helps most.
//! The two differ only in whether lightpaths have backups and which states are scored.

mod score;
mod setup;

use super::Run;
use crate::clock::Deadline;
use crate::error::Result;
use crate::network::NodeId;
use crate::network::routes::Route;
use crate::plan::Lightpath;
use crate::plan::policy::Policy;
use crate::tolerance::HAIR;
use score::{Score, Scorer};
use serde::Serialize;
use setup::Setup;

/// The paper's MaxIterations, which it leaves to the user.
const ITERATIONS: usize = 10;

/// One change to the virtual topology.
#[derive(Debug, Clone, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Step {
    /// 0 while the starting topology is laid.
    pub iteration: usize,
    /// False for a tear-down.
    pub set_up: bool,
    #[serde(serialize_with = "with_numbered_ends")]
    #[cfg_attr(target_arch = "wasm32", tsify(type = "Lightpath<number>"))]
    pub lightpath: Lightpath,
    /// Under `shortest` routing, after this step. Absent while the starting topology is unfinished.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub alpha: Option<f64>,
}

fn with_numbered_ends<S: serde::Serializer>(path: &Lightpath, serializer: S) -> std::result::Result<S::Ok, S::Error> {
    path.written(|node| node).serialize(serializer)
}

struct Exchange<'a> {
    setup: Setup<'a>,
    scorer: Scorer<'a>,
    design: Vec<Lightpath>,
    steps: Vec<Step>,
    iteration: usize,
    best: (f64, Vec<Lightpath>),
}

/// Offers the best design seen to `run`, and returns the steps taken.
pub fn solve(run: &mut Run<'_>) -> Result<Vec<Step>> {
    let (network, rules) = (run.network, run.rules());
    let mut exchange = Exchange {
        setup: Setup::new(network, rules),
        scorer: Scorer::new(network, rules),
        design: Vec::new(),
        steps: Vec::new(),
        iteration: 0,
        best: (0.0, Vec::new()),
    };
    let time_left = run.deadline.remaining();
    exchange.copy_physical_topology(run);
    // A last step and the verifier each route every state, as that just did.
    run.deadline = run.deadline.later(-2.5 * run.deadline.spent_since(time_left));
    let mut seen = Vec::new();
    while exchange.iteration == 0 || (exchange.iteration < ITERATIONS && !run.is_over()) {
        exchange.iteration += 1;
        exchange.tear_down(run);
        exchange.set_up(run);
        if exchange.best.0 > run.best.alpha() {
            run.submit(&exchange.best.1, Policy::Shortest, Deadline::NEVER)?;
        }
        run.advance(exchange.iteration as f64 / ITERATIONS as f64);
        // The topology is stable, or has begun to cycle.
        let mut topology = exchange.design.clone();
        topology.sort();
        if seen.contains(&topology) {
            break;
        }
        seen.push(topology);
    }
    Ok(exchange.steps)
}

impl Exchange<'_> {
    /// Line 1.
    fn copy_physical_topology(&mut self, run: &Run<'_>) {
        for link in run.network.links() {
            let route = Route::new(run.network, vec![link]);
            if let Some(path) = self.setup.propose(route.from, route.to, Some(&route)) {
                self.apply(path, true);
            }
        }
        self.reroute();
    }

    /// Phase I, lines 4 to 11: remove the least loaded lightpaths while MaxLoad does not rise.
    fn tear_down(&mut self, run: &Run<'_>) {
        let limit = self.scorer.score.max_load();
        let mut waiting = self.design.clone();
        let mut sorted = false;
        while !run.is_stopped() {
            if !sorted {
                waiting.sort_by_cached_key(|path| std::cmp::Reverse(self.scorer.load_on(path)));
            }
            let Some(path) = waiting.pop() else { break };
            sorted = !self.scorer.remove(&path, limit);
            if !sorted {
                self.apply(path, false);
                self.reroute();
            }
        }
    }

    /// Phase II, lines 12 to 27: set up the most effective lightpath until none fits.
    fn set_up(&mut self, run: &Run<'_>) {
        let mut pairs: Vec<(NodeId, NodeId)> = run.network.equipped_pairs().collect();
        loop {
            let mut best: Option<(Score, Lightpath)> = None;
            pairs.retain(|&(from, to)| {
                if run.is_stopped() {
                    return false;
                }
                let Some(path) = self.setup.propose(from, to, None) else { return false };
                if let Some(score) = self.scorer.with(&path, best.as_ref().map(|(score, _)| score)) {
                    best = Some((score, path));
                }
                true
            });
            let Some((_, path)) = best.filter(|_| !run.is_stopped()) else { break };
            self.apply(path, true);
            self.reroute();
        }
    }

    fn apply(&mut self, path: Lightpath, set_up: bool) {
        self.setup.book(&path, set_up);
        if set_up {
            self.scorer.add(&path);
            self.design.push(path.clone());
        } else {
            self.design.retain(|other| *other != path);
        }
        self.steps.push(Step { iteration: self.iteration, set_up, lightpath: path, alpha: None });
    }

    fn reroute(&mut self) {
        self.scorer.reroute();
        let alpha = self.scorer.alpha();
        if let Some(step) = self.steps.last_mut() {
            step.alpha = Some(alpha);
        }
        if alpha > self.best.0 * (1.0 + HAIR) {
            self.best = (alpha, self.design.clone());
        }
    }
}

#[cfg(test)]
mod tests {
    use super::{Deadline, Policy};
    use crate::plan::Scheme;
    use crate::routing::Verified;
    use crate::testing::network;

    #[test]
    fn the_steps_replay_to_valid_designs_with_the_alphas_recorded() {
        let network = network(&crate::Scenario::builtin("ring11").unwrap().with_wavelengths(5));
        for scheme in [Scheme::Wdm, Scheme::Ip] {
            let (steps, mut design) = (crate::methods::replay(&network, scheme).unwrap(), Vec::new());
            assert!(steps.iter().any(|step| !step.set_up));
            for step in steps {
                match step.set_up {
                    true => design.push(step.lightpath),
                    false => drop(design.remove(design.iter().position(|path| *path == step.lightpath).unwrap())),
                }
                let alpha = Verified::measure(&network, scheme.rules(), &design, Policy::Shortest, Deadline::NEVER)
                    .unwrap()
                    .alpha();
                assert!(step.alpha.is_none_or(|recorded| (recorded - alpha).abs() < 1e-12));
            }
        }
    }
}
