//! The values behind the first design of a large network.

pub struct Sketching {
    /// With fewer, the other search does better.
    pub least_wavelengths: usize,
    /// The shares of the budget for drawing, and then for placing. Where many states must be measured, placing gets
    /// the third, or without backups the fourth.
    pub drawing_share: f64,
    pub placing_share: f64,
    pub hurried_placing_share: f64,
    pub coloring_share: f64,
    /// Placing is done up to so many times, until a design carries this share of its promise.
    pub attempts: usize,
    pub kept_promise: f64,
    /// A budget counts as at most this much work for each pair of nodes.
    pub work_per_pair: f64,
    /// It starts from this share of the wavelengths between neighbours, and aims at this share of the bound.
    pub first_fill: f64,
    pub first_target: f64,
    /// How steeply a need's cost rises, at first and at last, and how steeply a resource's does.
    pub powers: [f64; 2],
    pub supply_power: f64,
    /// However small a need, it takes this many lightpaths to change its cost e-fold.
    pub least_width: f64,
    /// The states that lose nothing of a row count as this many. With fewer, a lightpath that some failure takes
    /// would seem to be worth nothing.
    pub idle_states: f64,
    /// The cuts that are kept, for each node. Each is measured afresh once in so many rounds.
    pub cuts_per_node: usize,
    pub renewal: usize,
    /// A row is kept if it allows less than this multiple of the α that is thought to be carried.
    pub slack: f64,
    /// The share of searches for a cut that start from a known one.
    pub known_starts: f64,
    /// Flows begin at this part of the drawing, and take this share of its work.
    pub flows_start: f64,
    pub flow_share: f64,
    /// The rounds of such a flow, the width of its bracket, and the cuts that are taken from it.
    pub learning_rounds: usize,
    pub learning_bracket: f64,
    pub flow_cuts: usize,
    /// The changes tried in one round, for each node.
    pub moves_per_node: usize,
    /// How often an end is edited: in other moves, and where that is the move.
    pub edits: [f64; 2],
    /// How often a walk is split: in other moves, and after two were joined.
    pub splits: [f64; 2],
    /// As shares of a change's price: what it may add to the cost at first, what it must save once the packer
    /// follows, and what a row must cost to be looked at.
    pub heat: f64,
    pub inertia: f64,
    pub negligible: f64,
    /// As a share of the mean. Slim designs fail in ways that no row foresees, so this is low.
    pub least_price: f64,
    /// A resource's cost stops here, so that one which stays too full cannot overflow.
    pub most_cost: f64,
    /// How far the logarithms of a price, and of the target at most, move in one round.
    pub price_step: f64,
    pub target_step: f64,
    /// The share of each resource that may be filled at first. Pooling overrates sharing, which gets the second.
    pub fills: [f64; 2],
    pub least_fill: f64,
    pub fill_step: f64,
    /// The packer's work between two looks at its queue, for each leg.
    pub packing_per_leg: u64,
    /// The share of the lightpaths that may be left without a place.
    pub tolerated: f64,
    /// The share of the best design's promise that outlasts such a look.
    pub promise_kept: f64,
    /// Proving the last of a promise in every state takes long, so this share of it is claimed at first.
    pub claim: f64,
    /// How closely, and in how many rounds at most, the design is then measured.
    pub bracket: f64,
    pub rounds: usize,
}

pub const SKETCHING: Sketching = Sketching {
    least_wavelengths: 12,
    drawing_share: 0.28,
    placing_share: 0.55,
    hurried_placing_share: 0.25,
    coloring_share: 0.07,
    attempts: 4,
    kept_promise: 0.9,
    work_per_pair: 1e6,
    first_fill: 0.15,
    first_target: 0.5,
    powers: [8.0, 40.0],
    supply_power: 20.0,
    least_width: 0.6,
    idle_states: 4.0,
    cuts_per_node: 10,
    renewal: 8,
    slack: 1.1,
    known_starts: 0.4,
    flows_start: 0.2,
    flow_share: 0.3,
    learning_rounds: 8,
    learning_bracket: 0.02,
    flow_cuts: 20,
    moves_per_node: 30,
    edits: [0.25, 0.6],
    splits: [0.2, 0.5],
    heat: 0.1,
    inertia: 0.2,
    negligible: 0.002,
    least_price: 0.03,
    most_cost: 1e30,
    price_step: 0.3,
    target_step: 0.03,
    fills: [0.95, 0.86],
    least_fill: 0.3,
    fill_step: 0.008,
    packing_per_leg: 25_000,
    tolerated: 0.003,
    promise_kept: 0.9995,
    claim: 0.97,
    bracket: 0.005,
    rounds: 120,
};
