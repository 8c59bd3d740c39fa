//! The values behind `optimize`. `docs/methods.md` tells the method.

/// Which α the search aims at, and for how long.
pub struct Aiming {
    /// The work that one unit of effort stands for, for each pair of nodes.
    pub work_per_pair: f64,
    /// The most that it stands for on any network.
    pub most_work: f64,
    /// Work between looks at the clock and the observer.
    pub slice: u64,
    /// The share of a time limit for searching. The rest is for settling α and tidying.
    pub time_share: f64,
    /// The share of a time limit that a large network's first plan may take.
    pub first_plan_share: f64,
    /// At this share of the budget, a search that has found nothing asks whether anything can be found.
    pub rescue: f64,
    /// How far the first target lies from the best α towards the bound. The second is for a large network, which has
    /// time for only a few targets.
    pub first_reach: [f64; 2],
    /// A stall divides that share by this. A gain doubles it.
    pub retreat: f64,
    /// The least gain in α that is worth looking for.
    pub smallest_step: f64,
    /// The share of one unit of effort after which a target that brings no gain is given up.
    pub patience: f64,
    /// The same as work. A large network's pool is far from complete, so waiting long on it is a waste.
    pub most_patience: f64,
    /// Patience grows by this when even the smallest step has stalled.
    pub patience_growth: f64,
    /// How far towards the target a design must come when a look at every state is due.
    pub any_gain: f64,
    /// How far it must come between such looks.
    pub near_target: f64,
    /// A look is due after this many times the work of the last one.
    pub look_spacing: u64,
}

pub const AIMING: Aiming = Aiming {
    work_per_pair: 8e6,
    most_work: 3e10,
    slice: 5_000_000,
    time_share: 0.95,
    first_plan_share: 0.3,
    rescue: 0.1,
    first_reach: [0.5, 1.0],
    retreat: 4.0,
    smallest_step: 2e-4,
    patience: 0.05,
    most_patience: 1e8,
    patience_growth: 1.5,
    any_gain: 0.02,
    near_target: 0.7,
    look_spacing: 3,
};

/// How a design is put to the flow solver, and what is learnt from it.
pub struct Examining {
    /// Room that is left is filled towards each of these multiples of the target in turn.
    pub top_ups: [f64; 4],
    /// The states that may fail before the flow solver stops looking.
    pub rejections: usize,
    /// Rounds for a first look, and for a second if the first settles nothing.
    pub rounds: [usize; 2],
    /// The width of the flow bracket, as a share of the way to the target.
    pub bracket_share: f64,
    /// The least and the greatest such width.
    pub bracket_widths: [f64; 2],
    /// Rounds for confirming a plan to go on from.
    pub start_rounds: usize,
    /// Rounds for narrowing the last bracket on α.
    pub settle_rounds: usize,
    /// How far that goes where flows are dear.
    pub large_bracket: f64,
    /// The greatest length in a coarse metric.
    pub coarse_levels: f64,
    /// The greatest length in any metric.
    pub finest_levels: f64,
    /// A finer metric is kept only if it lowers α by this share more than the last.
    pub tighter_row: f64,
    /// The size of the pool, for each node.
    pub rows_per_node: usize,
    /// The memory that its rows may take.
    pub pool_bytes: usize,
}

pub const EXAMINING: Examining = Examining {
    top_ups: [1.03, 1.1, 1.3, 2.0],
    rejections: 3,
    rounds: [100, 1000],
    bracket_share: 0.2,
    bracket_widths: [1e-5, 0.05],
    start_rounds: 3000,
    settle_rounds: 1500,
    large_bracket: 2e-4,
    coarse_levels: 3.0,
    finest_levels: 16_384.0,
    tighter_row: 1e-3,
    rows_per_node: 40,
    pool_bytes: 120 << 20,
};

/// Making the best plan simpler.
pub struct Tidying {
    /// The work allowed at the usual effort, as a share of the search's.
    pub share: f64,
    /// The same on a small network, where more finds next to nothing.
    pub small_share: f64,
    /// The same where α is given, and saving resources is the whole task.
    pub share_at_given_alpha: f64,
    /// Rounds for confirming a simpler design.
    pub rounds: usize,
    /// A smaller saving is round-off.
    pub least_saving: f32,
}

pub const TIDYING: Tidying =
    Tidying { share: 0.12, small_share: 0.06, share_at_given_alpha: 0.5, rounds: 300, least_saving: 1e-4 };
