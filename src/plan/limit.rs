//! A bound as a plan states it. `bounds` finds them.

use serde::{Deserialize, Serialize};

/// One upper bound and its reason.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Limit {
    /// The bound on α.
    pub value: f64,
    /// The bottleneck, such as "the 2 fibers into 7, 9 and 10".
    pub place: String,
    /// Why it limits α, in a clause.
    pub reason: String,
    /// The nodes of the bottleneck, as indices.
    pub nodes: Vec<usize>,
    /// The fibers of the bottleneck, as indices.
    pub fibers: Vec<usize>,
}
