//! The values behind the search for routes and wavelengths. Costs are whole numbers, and a route's must stay
//! well below 30,000. Where the packer has two values, the first is without backups, unless it says otherwise.

pub struct Packing {
    /// The tolls of a usual route, and the most that one unit may cost.
    pub route_toll: f64,
    pub most_toll: f64,
    /// The share of a toll that follows the unit's price. The rest is the same for all.
    pub priced_share: f64,
    /// How far a price's logarithm moves with its unit's fullness in one period, and the share of it that fades.
    pub price_step: f64,
    pub price_leak: f64,
    /// The share of the toll that a backup gets back where it shares.
    pub rebate: f64,
    /// Evicting a leg costs this, plus this share of its tolls.
    pub least_weight: f32,
    pub toll_weight: f32,
    /// A shared backup weighs this share of that.
    pub shared_weight: f32,
    /// And before it is placed, it is expected to take this share of its tolls.
    pub shared_price: f64,
    /// What a leg earns by being placed.
    pub rise: [i16; 2],
    /// The most that it weighs by its route, and the most that it earns.
    pub most_weight: i16,
    /// The share of what it has earned that outlasts a period.
    pub earned_kept: [f32; 2],
    /// A period is this many moves for each leg, plus this many.
    pub period: usize,
    pub pause: [usize; 2],
    /// Corridors follow the tolls at least every so many periods.
    pub renewal: usize,
    /// Each wavelength's cost is blurred by up to this.
    pub noise: [usize; 2],
    /// How much dearer than the cheapest a route may be, in links: a direct one, a stubborn leg's, and a backup
    /// beside the shortest backup. The second of those is for large networks, where backups must spread far to share.
    pub direct_slack: f64,
    pub stubborn_slack: f64,
    pub backup_slack: [f64; 2],
    /// A leg that has earned this much is stubborn, and then this share of its moves try detours.
    pub stubborn: i16,
    pub detour_share: f64,
    /// How often a leg's partner is placed afresh with it.
    pub afresh: f64,
}

pub const PACKING: Packing = Packing {
    route_toll: 500.0,
    most_toll: 1000.0,
    priced_share: 0.7,
    price_step: 0.3,
    price_leak: 0.01,
    rebate: 0.85,
    least_weight: 120.0,
    toll_weight: 0.55,
    shared_weight: 0.6,
    shared_price: 0.5,
    rise: [2, 15],
    most_weight: 3000,
    earned_kept: [0.9, 0.75],
    period: 2,
    pause: [1000, 300],
    renewal: 64,
    noise: [80, 150],
    direct_slack: 1.4,
    stubborn_slack: 4.0,
    backup_slack: [3.0, 8.0],
    stubborn: 100,
    detour_share: 0.1,
    afresh: 0.2,
};

/// How `assign` spends its budget.
pub struct Assigning {
    /// The work of one unit of effort: for each leg, at least, and at most.
    pub work_per_leg: f64,
    pub work: [f64; 2],
    /// The shares of a time limit for the bound, and of the rest for the search.
    pub bound_share: f64,
    pub search_share: f64,
    /// The search starts with this share more wavelengths than the bound.
    pub first_margin: f64,
    /// Until all fits, more are added whenever this much work for each leg has left this share of the queue.
    pub patience: u64,
    pub stalled: f64,
    /// Where no more than so many legs still wait after this many times the work that was done before, all start afresh.
    pub most_stuck: usize,
    pub restart_patience: u64,
}

pub const ASSIGNING: Assigning = Assigning {
    work_per_leg: 2e6,
    work: [1e9, 1e10],
    bound_share: 0.4,
    search_share: 0.97,
    first_margin: 0.1,
    patience: 20_000,
    stalled: 0.9,
    most_stuck: 3,
    restart_patience: 10,
};

/// The search that chooses lightpaths for the packer.
pub struct Growing {
    /// It starts between these shares of the budget, once this much effort is spent, if the gap is still this wide.
    /// It gets this share.
    pub start: [f64; 2],
    pub least_effort: f64,
    pub least_gap: f64,
    pub share: f64,
    /// After this part of that, it gives up unless it has this share of the α that was known before.
    pub trial: f64,
    pub behind: f64,
    /// The packer's work for each lightpath before it counts as stalled, and how many times more it gets at the end.
    pub patience: f64,
    pub patience_rise: f64,
    /// The lightpaths added at once: at first for each node, and at least for each lightpath. A stall keeps a share.
    pub first_stride: f64,
    pub least_stride: f64,
    pub stride_kept: f64,
    /// A stall sheds at least one lightpath for so many waiting legs.
    pub waiting_per_shed: usize,
    /// How closely each flow is solved.
    pub flow_gap: f64,
    pub flow_rounds: usize,
    /// The share of a pair's worth that the latest flow decides, and what every pair is worth besides.
    pub learning: f64,
    pub least_worth: f64,
    /// The ranking of pairs is blurred by up to this share.
    pub blur: f64,
    /// By how many lightpaths' worth of α a design may fall short of the one that it replaces: at first, and at last.
    pub heat: [f64; 2],
    /// After so many rounds without such a design, it goes back.
    pub most_misses: usize,
    /// The share of the packer's patience for lightpaths that carry less than that one.
    pub hopeless_patience: f64,
}

pub const GROWING: Growing = Growing {
    start: [0.1, 0.3],
    least_effort: 0.03,
    least_gap: 0.06,
    share: 0.7,
    trial: 0.3,
    behind: 0.88,
    patience: 40_000.0,
    patience_rise: 5.0,
    first_stride: 0.7,
    least_stride: 0.003,
    stride_kept: 0.6,
    waiting_per_shed: 8,
    flow_gap: 0.004,
    flow_rounds: 15,
    learning: 0.7,
    least_worth: 1e-5,
    blur: 0.25,
    heat: [0.4, 0.12],
    most_misses: 12,
    hopeless_patience: 0.25,
};
