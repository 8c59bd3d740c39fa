//! The schemes, and the rules that each follows. Other code asks the rules and names no scheme.

use crate::network::Network;
use crate::network::state::State;
use serde::{Deserialize, Serialize};

/// How a network survives a failure.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Scheme {
    /// WDM shared-path protection
    Wdm,
    /// IP restoration
    Ip,
    /// Dedicated 1+1 protection
    Dedicated,
    /// No protection: what is carried while nothing fails
    Unprotected,
}

/// What stands behind each lightpath.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Backups {
    None,
    /// Set up after the failure, so backups that no one failure switches on together may share.
    Shared,
    /// Lit all the time.
    Dedicated,
}

/// The failures that reach the routers, and after which they must still carry α.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Felt {
    /// α is promised only while nothing fails.
    Nothing,
    /// Backups hide every failure but the loss of a router.
    Nodes,
    Everything,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Rules {
    pub title: &'static str,
    /// As it reads inside a sentence.
    pub name: &'static str,
    pub backups: Backups,
    pub felt: Felt,
}

impl Scheme {
    pub(crate) const ALL: [Self; 4] = [Self::Wdm, Self::Ip, Self::Dedicated, Self::Unprotected];

    /// The two that the paper compares, and that the page sweeps.
    pub(crate) const PAPERS: [Self; 2] = [Self::Wdm, Self::Ip];

    pub(crate) const fn rules(self) -> Rules {
        let (title, name, backups, felt) = match self {
            Self::Wdm => ("WDM shared-path protection", "shared WDM protection", Backups::Shared, Felt::Nodes),
            Self::Ip => ("IP restoration", "IP restoration", Backups::None, Felt::Everything),
            Self::Dedicated => ("Dedicated 1+1 protection", "1+1 protection", Backups::Dedicated, Felt::Nodes),
            Self::Unprotected => ("No protection", "no protection", Backups::None, Felt::Nothing),
        };
        Rules { title, name, backups, felt }
    }
}

impl Rules {
    /// The states in which the routers must carry the traffic.
    pub fn states(self, network: &Network) -> Vec<State<'_>> {
        let (intact, failed) = (State::intact(network), State::after_each(network));
        match self.felt {
            Felt::Nothing => vec![intact],
            Felt::Nodes => {
                [intact].into_iter().chain(failed.filter(|state| state.failed_nodes().next().is_some())).collect()
            }
            // What fits after a cut fits before it.
            Felt::Everything if network.failures.is_empty() => vec![intact],
            Felt::Everything => failed.collect(),
        }
    }

    /// The same and then, if it is not among them, the intact state. With fixed weights a cut may ease the load.
    pub fn states_and_intact(self, network: &Network) -> Vec<State<'_>> {
        let mut states = self.states(network);
        if states.iter().all(|state| state.name().is_some()) {
            states.push(State::intact(network));
        }
        states
    }

    pub fn has_backups(self) -> bool {
        match self.backups {
            Backups::Shared | Backups::Dedicated => true,
            Backups::None => false,
        }
    }

    pub fn shares_backups(self) -> bool {
        match self.backups {
            Backups::Shared => true,
            Backups::None | Backups::Dedicated => false,
        }
    }

    /// Whether the routers send traffic round a cut.
    pub fn restores(self) -> bool {
        match self.felt {
            Felt::Everything => true,
            Felt::Nothing | Felt::Nodes => false,
        }
    }

    /// Whether α is promised after a failure.
    pub fn survives(self) -> bool {
        match self.felt {
            Felt::Nodes | Felt::Everything => true,
            Felt::Nothing => false,
        }
    }
}

#[cfg(all(test, feature = "cli"))]
mod tests {
    use super::Scheme;

    #[test]
    fn no_scheme_is_missing_from_all() {
        assert_eq!(<Scheme as clap::ValueEnum>::value_variants(), Scheme::ALL);
    }
}
