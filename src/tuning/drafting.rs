//! Reviews of designs by hand, and hints for them.

pub struct Drafting {
    /// A smaller relative change in a rough α is none.
    pub noticed: f64,
    /// The most rounds of a flow for a rough α.
    pub rounds: usize,
    /// The work of setting up one state, besides its flow.
    pub state_work: u64,
    /// For one hint.
    pub hint_work: u64,
    /// The pairs that a hint may give a lightpath. Up to half are those that are held back.
    pub pairs: usize,
    /// Short routes that are tried for a pair, besides its disjoint ones.
    pub routes: usize,
    /// Wavelengths that are tried for a primary before its backup is given up.
    pub wavelengths: usize,
}

pub const DRAFTING: Drafting = Drafting {
    noticed: 1e-3,
    rounds: 100,
    state_work: 5000,
    hint_work: 900_000_000,
    pairs: 240,
    routes: 3,
    wavelengths: 4,
};
