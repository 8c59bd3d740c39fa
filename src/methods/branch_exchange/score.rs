//! The paper's MaxLoad, with its ties broken.

use crate::network::Network;
use crate::network::state::State;
use crate::plan::{Lightpath, Rules};
use crate::routing::shortest::{Routed, Trial};
use std::borrow::Cow;

/// How many of the highest loads, over all states, are compared.
const COMPARED_LOADS: usize = 24;

/// Less is better: first unreachable traffic, then MaxLoad, then the next-highest loads.
/// Counted in ticks, so that round-off does not decide a tie.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Score {
    unreachable: i64,
    loads: [i64; COMPARED_LOADS],
}

impl Score {
    /// The score without its tie-break by lower loads.
    pub fn max_load(&self) -> (i64, i64) {
        (self.unreachable, self.loads[0])
    }

    /// Each state can only raise the score, so a partial score may reject a candidate.
    fn include(&mut self, unreachable: f64, loads: &[f64], tick: f64) {
        self.unreachable += (unreachable / tick + 0.5) as i64;
        let mut floor = (self.loads[COMPARED_LOADS - 1] as f64 + 0.5) * tick;
        for &load in loads {
            if load > floor {
                let (ticks, mut place) = ((load / tick + 0.5) as i64, COMPARED_LOADS - 1);
                while place > 0 && self.loads[place - 1] < ticks {
                    self.loads[place] = self.loads[place - 1];
                    place -= 1;
                }
                self.loads[place] = ticks;
                floor = (self.loads[COMPARED_LOADS - 1] as f64 + 0.5) * tick;
            }
        }
    }
}

/// One state, with its traffic routed.
struct Case<'a> {
    state: State<'a>,
    traffic: Cow<'a, [f64]>,
    lightpaths: Vec<u32>,
    routed: Routed,
    is_stale: bool,
    peak: f64,
}

/// The traffic routed in every state, the worst state first.
pub struct Scorer<'a> {
    network: &'a Network,
    cases: Vec<Case<'a>>,
    tick: f64,
    trial: Trial,
    /// The routing without a lightpath that is tried for removal.
    without: Routed,
    pub score: Score,
}

impl<'a> Scorer<'a> {
    pub fn new(network: &'a Network, rules: Rules) -> Self {
        let nodes = network.node_count();
        let case = |state: State<'a>| Case {
            traffic: state.traffic(),
            lightpaths: vec![0; nodes * nodes],
            routed: Routed::default(),
            peak: 0.0,
            is_stale: true,
            state,
        };
        let cases = rules.states(network).into_iter().map(case).collect();
        // An odd divisor keeps round amounts of traffic off the edges between ticks.
        let tick = network.traffic.iter().sum::<f64>() / 9_876_543_211.0;
        Self { trial: Trial::default(), without: Routed::default(), score: Score::default(), network, cases, tick }
    }

    /// Counts a lightpath in. [`Self::reroute`] must follow.
    pub fn add(&mut self, path: &Lightpath) {
        for case in self.cases.iter_mut().filter(|case| path.survives(&case.state)) {
            case.lightpaths[self.network.pair(path.from, path.to)] += 1;
            case.is_stale = true;
        }
    }

    pub fn reroute(&mut self) {
        self.score = Score::default();
        for case in &mut self.cases {
            if std::mem::take(&mut case.is_stale) {
                case.routed.route(self.network.node_count(), &case.lightpaths, &case.traffic);
            }
            case.peak = case.routed.loads.iter().copied().fold(0.0, f64::max);
            self.score.include(case.routed.unreachable, &case.routed.loads, self.tick);
        }
        self.cases
            .sort_by(|a, b| b.routed.unreachable.total_cmp(&a.routed.unreachable).then(b.peak.total_cmp(&a.peak)));
    }

    pub fn alpha(&self) -> f64 {
        self.cases.iter().map(|case| case.routed.load_factor()).fold(f64::INFINITY, f64::min)
    }

    /// The most that a lightpath carries in any state that it survives.
    pub fn load_on(&self, path: &Lightpath) -> i64 {
        let cases = self.cases.iter().filter(|case| path.survives(&case.state));
        (cases.map(|case| case.routed.load_on(self.network.pair(path.from, path.to))).fold(0.0, f64::max) / self.tick
            + 0.5) as i64
    }

    /// The score with one more lightpath, unless it fails to beat `rival`.
    pub fn with(&mut self, path: &Lightpath, rival: Option<&Score>) -> Option<Score> {
        let mut score = Score::default();
        for case in &self.cases {
            if path.survives(&case.state) {
                case.routed.with_lightpath(path.from.index(), path.to.index(), &case.traffic, &mut self.trial);
                score.include(self.trial.unreachable, &self.trial.loads, self.tick);
            } else {
                score.include(case.routed.unreachable, &case.routed.loads, self.tick);
            }
            if rival.is_some_and(|rival| score >= *rival) {
                return None;
            }
        }
        Some(score)
    }

    /// Counts a lightpath out, unless MaxLoad would then pass `limit`. [`Self::reroute`] must follow.
    pub fn remove(&mut self, path: &Lightpath, limit: (i64, i64)) -> bool {
        let (pair, mut score) = (self.network.pair(path.from, path.to), Score::default());
        let allowed = self.cases.iter_mut().all(|case| {
            let mut routed = &case.routed;
            if path.survives(&case.state) {
                case.lightpaths[pair] -= 1;
                self.without.route(self.network.node_count(), &case.lightpaths, &case.traffic);
                case.lightpaths[pair] += 1;
                routed = &self.without;
            }
            let peak = routed.loads.iter().copied().fold(0.0, f64::max);
            score.include(routed.unreachable, &[peak], self.tick);
            score.max_load() <= limit
        });
        for case in self.cases.iter_mut().filter(|case| allowed && path.survives(&case.state)) {
            case.lightpaths[pair] -= 1;
            case.is_stale = true;
        }
        allowed
    }
}
