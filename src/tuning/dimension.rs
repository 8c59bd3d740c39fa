//! The values behind builds: their bound, and their search.

/// The bounds in `bounds::cost`.
pub struct CostBounding {
    /// The share of the budget that they may take.
    pub share: f64,
    /// Steps for counting segments after failures. A large network looks at only some of those.
    pub tariff_work: f64,
    /// Steps for covering a site's traffic exactly.
    pub cover_steps: f64,
    /// The search for prices has this much work, and so many rounds, for the intact network and again for the cuts.
    pub stage_work: u64,
    pub most_rounds: u64,
    /// With fewer rounds than this, the cuts are not worth a start.
    pub least_rounds: usize,
    /// At first, traffic spreads over paths within this share of the cheapest, and a price moves by this share at most.
    pub slack: f64,
    pub step: f64,
    /// The rounds after which the slack is half.
    pub halving_rounds: f64,
    /// A pair buys the offers that yield within this share of the best.
    pub offer_slack: f64,
    /// The weight of the latest round in a running mean.
    pub learning: f64,
    /// No price strays further from its pair's lightpaths' own than this factor.
    pub dearest: f64,
    /// A pair that takes less has no traffic to learn from.
    pub least_takings: f64,
}

pub const COST_BOUNDING: CostBounding = CostBounding {
    share: 0.2,
    tariff_work: 2e9,
    cover_steps: 1e6,
    stage_work: 4_000_000_000,
    most_rounds: 400,
    least_rounds: 30,
    slack: 0.3,
    step: 0.4,
    halving_rounds: 20.0,
    offer_slack: 0.05,
    learning: 0.5,
    dearest: 1e5,
    least_takings: 1e-30,
};

/// The search in `methods::dimension`. Loads are relative to a typical lightpath's size, and money to its price.
pub struct Dimensioning {
    /// The usual work: so much for each pair of nodes, within these limits.
    pub work_per_pair: f64,
    pub work: [f64; 2],
    /// The share of a time limit for the search. The rest is for confirming its last build.
    pub time_share: f64,
    /// Confirming may take this share of the work while the search goes on.
    pub confirming_share: f64,
    /// Rounds for confirming a design whose flow is known to fit, and one whose flow nearly does.
    pub confirming_rounds: [usize; 2],
    /// A flow nearly fits if no more than this spills.
    pub near: f64,
    /// Where a design that seemed to fit is not confirmed, this share of each lightpath is left empty from then on.
    pub caution: f64,
    /// Tries at a primary for each pair, and at a backup for each of those, with lengths that vary by this factor.
    pub primaries: usize,
    pub backups: usize,
    pub length_noise: f64,
    /// The routes whose slots are looked for before a lightpath is given up.
    pub fittings: usize,
    /// First designs add direct lightpaths for these shares of the traffic to a copy of the fibers.
    pub express: [f64; 4],
    pub growth_rounds: usize,
    /// Where spectrum is short, the logarithm of how much more a slot counts on a full fiber than on an empty one.
    pub toll: f64,
    /// No more of them are begun after this share of the budget.
    pub drafting_share: f64,
    /// Flows aim to leave this share of each pair empty, and go one hop further to avoid this much overflow.
    pub margin: f64,
    pub hop: f64,
    /// Rounds for a flow after a move. It has settled once the overflow falls by less than this share in one.
    pub flow_rounds: usize,
    pub settled: f64,
    /// Flows are used if the budget gives at least so many looks at all states.
    pub least_looks: f64,
    /// The share of the budget that is spent at the end of each cooling.
    pub cycles: [f64; 4],
    /// The temperature at the start and at the end of one.
    pub hot: f64,
    pub cold: f64,
    /// With fewer moves than this for each lightpath, it starts cooler.
    pub ample_moves: f64,
    /// The share of a cycle that is for cooling. Then the design is made to fit, and trimmed under this fine.
    pub cooling_share: f64,
    pub trimming_fine: f64,
    /// The share of its worth that capacity is credited with, at the start and at the end.
    pub credit: [f64; 2],
    /// The overflow that is tolerated at first, over the root of the number of lightpaths. It is 0 after this share.
    pub tolerated: f64,
    pub lenient_share: f64,
    /// The fine starts here and stays within these limits.
    pub first_fine: f64,
    pub fine: [f64; 2],
    /// Its logarithm could change by this much in a cooling, and so many times faster once nothing is tolerated.
    pub fine_pace: f64,
    pub urgency: f64,
    /// The chance that a new lightpath is of any kind, and else how fast a kind's chance falls with its unit price.
    pub any_kind: f64,
    pub thrift: f64,
    /// The chance that a new lightpath's far end is any node, and not one that its near end has traffic for.
    pub any_end: f64,
    /// What a slot on a fiber counts, so that of two equal builds the leaner wins.
    pub slot_price: f64,
    /// The share of its price that a backup's regenerator counts where one is stocked already.
    pub stocked: f64,
    /// Under `igp` routing: a new pair's weight, and the greatest.
    pub weight: u16,
    pub heaviest: u16,
    /// How often each move is made: drop, add, refit, pivot, swap, merge, split, shift, trade, reweigh.
    pub moves: [f64; 10],
}

pub const DIMENSIONING: Dimensioning = Dimensioning {
    work_per_pair: 2e7,
    work: [2e8, 2e10],
    time_share: 0.95,
    confirming_share: 0.1,
    confirming_rounds: [3000, 100],
    near: 0.2,
    caution: 1e-3,
    primaries: 8,
    backups: 6,
    length_noise: 1.0,
    fittings: 6,
    express: [0.7, 1.1, 1.5, 0.0],
    growth_rounds: 60,
    toll: 4.0,
    drafting_share: 0.12,
    margin: 0.02,
    hop: 0.01,
    flow_rounds: 12,
    settled: 0.05,
    least_looks: 150.0,
    cycles: [0.03, 0.15, 0.45, 1.0],
    hot: 0.08,
    cold: 0.01,
    ample_moves: 600.0,
    cooling_share: 0.85,
    trimming_fine: 50.0,
    credit: [0.8, 0.3],
    tolerated: 0.1,
    lenient_share: 0.8,
    first_fine: 2.0,
    fine: [1.15, 1000.0],
    fine_pace: 20.0,
    urgency: 2.5,
    any_kind: 0.05,
    thrift: 3.0,
    any_end: 0.15,
    slot_price: 1e-4,
    stocked: 0.05,
    weight: 1,
    heaviest: 4,
    moves: [1.0, 1.0, 4.0, 3.0, 1.5, 0.5, 0.5, 1.5, 1.0, 4.0],
};
