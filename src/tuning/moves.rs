//! The values behind one move of the local search.

/// What resources cost, where a missing lightpath starts at 1.
#[derive(Clone, Copy)]
pub struct Prices {
    pub lightpath: f32,
    pub channel: f32,
    pub transceiver: f32,
    pub backup_hop: f32,
    /// The mean rise in cost that a move may bring.
    pub temperature: f32,
}

/// What a move removes and adds.
pub struct Moves {
    /// The share of moves that force a lightpath in.
    pub forced_share: f64,
    /// Pairs compared for a forced move.
    pub most_entrants: usize,
    /// Wavelengths compared when one is forced.
    pub most_samples: usize,
    /// The chance that a forced lightpath takes each route, shortest first.
    pub shorter_route: f64,
    /// The chance that a forced backup passes over its shortest route.
    pub second_backup_route: f64,
    /// Lightpaths removed by any other move.
    pub most_removed: usize,
    /// The chance of removing each one that competes with the first.
    pub related_removal: f64,
    /// Routes that a primary may take, besides the disjoint ones.
    pub short_routes: usize,
    /// The greedy choice is blurred by up to this share.
    pub noise: f64,
    /// How often a primary takes the lowest free wavelength.
    pub first_fit: f64,
    /// How often a backup takes the highest, which keeps backups together and off the primaries.
    pub last_fit: f64,
    /// For a backup, a new transceiver costs as much as this many new channels.
    pub transceiver_toll: usize,
    /// A refill ends after this many pairs have found no room.
    pub attempts: usize,
    /// Or after this much work, so that a large network keeps to its budget.
    pub most_refill_work: u64,
    /// A ranking of pairs that takes more work than this serves for several additions.
    pub dear_ranking: u64,
    /// There, a pair is still taken if it has kept this share of its gain.
    pub gain_kept: f32,
    /// A ranking of more pairs than this keeps only its best.
    pub most_candidates: usize,
}

pub const MOVES: Moves = Moves {
    forced_share: 0.3,
    most_entrants: 6,
    most_samples: 8,
    shorter_route: 0.6,
    second_backup_route: 0.3,
    most_removed: 3,
    related_removal: 0.6,
    short_routes: 8,
    noise: 0.5,
    first_fit: 0.7,
    last_fit: 0.7,
    transceiver_toll: 2,
    attempts: 6,
    most_refill_work: 100_000_000,
    dear_ranking: 30_000,
    gain_kept: 0.9,
    most_candidates: 3000,
};

/// What decides whether a move is kept.
pub struct Costs {
    /// While α is raised. A small charge for each channel is what makes backups share.
    pub searching: Prices,
    /// While the plan is tidied.
    pub frugal: Prices,
    /// Every so many moves, unmet rows gain weight and the others lose some.
    pub reweigh_every: u64,
    /// What an unmet row gains.
    pub weight_rise: f32,
    /// A row that is nearly met gains up to this many times as much.
    pub most_rise_factor: f32,
    /// Weights sink back towards 1 at every so many such times.
    pub decay_every: u64,
    /// The share of the way that they sink.
    pub weight_decay: f32,
}

pub const COSTS: Costs = Costs {
    searching: Prices { lightpath: 0.0, channel: 0.03, transceiver: 0.03, backup_hop: 0.005, temperature: 0.03 },
    frugal: Prices { lightpath: 0.06, channel: 0.04, transceiver: 0.0, backup_hop: 0.02, temperature: 0.01 },
    reweigh_every: 50,
    weight_rise: 0.3,
    most_rise_factor: 8.0,
    decay_every: 16,
    weight_decay: 0.05,
};
