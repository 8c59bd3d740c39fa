//! The values behind the flow solver, the bounds and the ILPs.

/// The method of multipliers in `routing::flow`.
pub struct Flows {
    /// Passes over the split demands between two searches for new paths.
    pub sweeps: usize,
    /// Stiffness relative to the mean price.
    pub most_stiffness: f64,
    /// Where it starts on a large network. With less, thousands of demands flee a dear arc at once, and overload others.
    pub large_stiffness: f64,
    /// Every arc is at least this long, relative to the mean price, so that paths stay short.
    pub hop: f64,
    /// The same while short paths are the aim.
    pub detour: f64,
    /// On a large network, relief comes first if the upper limit is this far above what is asked.
    pub ample: f64,
    /// Rounds of relief: at least, and at most where many rounds are allowed.
    pub relief_rounds: [usize; 2],
    /// Relief prices each arc by its utilisation above this level.
    pub relief_level: f64,
    /// And adds this for each round in which it was too full, and this for the hop.
    pub surcharge: f64,
    pub relief_hop: f64,
    /// Rounds for one state, where a close value is wanted.
    pub most_rounds: usize,
    /// Rounds for deciding a claim that lies within that close bracket.
    pub last_resort_rounds: usize,
    /// Past this many nodes, failures are first mended from one flow of the intact network.
    pub mending_nodes: usize,
    /// That flow is eased until its arcs are no fuller than each of these in turn, in so many rounds besides relief.
    pub easing: [(f64, usize); 2],
    /// Mending gets this share of the time that is left.
    pub mending_share: f64,
    /// A look that stays behind gives up about this share of α over the states that wait, or over at least so many.
    pub haste: f64,
    pub least_waiting: usize,
    /// The weight of the latest state in its idea of how long one takes.
    pub pace_learning: f64,
    /// Variables up to which the program for tunnels may use every arc, and up to which it is solved at all.
    pub whole_tunnel_program: usize,
    pub largest_tunnel_program: usize,
    /// Rounds for loads that are shown, times the cube of the node count.
    pub loads_effort: usize,
    /// Past this many (state, demand) pairs, all states share one flow to save memory.
    pub most_stored_demands: usize,
}

pub const FLOWS: Flows = Flows {
    sweeps: 2,
    most_stiffness: 100.0,
    large_stiffness: 4.0,
    hop: 1e-10,
    detour: 0.02,
    ample: 1.3,
    relief_rounds: [8, 30],
    relief_level: 0.85,
    surcharge: 0.025,
    relief_hop: 0.02,
    most_rounds: 3000,
    last_resort_rounds: 30_000,
    mending_nodes: 30,
    easing: [(0.75, 0), (0.95, 16)],
    mending_share: 0.5,
    haste: 0.6,
    least_waiting: 60,
    pace_learning: 0.1,
    whole_tunnel_program: 6000,
    largest_tunnel_program: 15_000,
    loads_effort: 300_000_000,
    most_stored_demands: 5_000_000,
};

/// How hard the bounds are worked for.
pub struct Bounding {
    /// The share of a time limit that the bound may take. The second is for a large network, where a cut that is found
    /// at once nearly always decides.
    pub time_share: [f64; 2],
    /// All cuts are tried while that takes fewer steps than this: 20 nodes, without risk groups.
    pub most_cut_steps: f64,
    /// Rounds for one state, times the cube of the node count, so that large networks settle for less.
    pub flow_effort: usize,
    /// The width of the flow bracket in the first pass over the states.
    pub rough_bracket: f64,
    /// The states that then get all the rounds.
    pub close_calls: usize,
    /// Past this many nodes the MIP over counts is slow.
    pub counted_nodes: usize,
    /// Past this many wavelengths, whole numbers cost little.
    pub counted_wavelengths: usize,
    /// Branch-and-bound nodes for that MIP.
    pub counted_branches: u64,
    /// It replaces a simpler reason only if it lowers the bound by this share.
    pub least_counted_gain: f64,
    /// Past this many nodes the program for prices takes seconds, and seldom beats a cut.
    pub priced_nodes: usize,
    /// It gains new columns so many times, with so many steps in between.
    pub priced_rounds: usize,
    pub priced_steps: usize,
    /// The ratio of its values to its prices, for each channel and transceiver.
    pub priced_balance: f64,
    /// Where no plan is found, every design is tried if the network has no more routes, and that takes no more steps.
    pub exhausted_routes: usize,
    pub exhausted_steps: usize,
}

pub const BOUNDING: Bounding = Bounding {
    time_share: [0.2, 0.06],
    most_cut_steps: 6e7,
    flow_effort: 400_000_000,
    rough_bracket: 1e-2,
    close_calls: 8,
    counted_nodes: 5,
    counted_wavelengths: 6,
    counted_branches: 400,
    least_counted_gain: 1e-4,
    priced_nodes: 30,
    priced_rounds: 16,
    priced_steps: 100,
    priced_balance: 0.1,
    exhausted_routes: 3000,
    exhausted_steps: 60_000,
};

/// The steps round microlp in `methods::ilp`.
pub struct Ilps {
    /// The share of a time limit for solving. The rest is for measuring the last design.
    pub time_share: f64,
    /// Values of α that are tried at the usual effort.
    pub trials: f64,
    /// An interval narrower than this share of the bound is not split.
    pub resolution: f64,
    /// Up to this many nodes, every cut is a row from the start.
    pub all_cuts_nodes: usize,
    /// Rounds of adding the failures that are violated.
    pub cut_rounds: usize,
    /// The width of the flow bracket that looks for them.
    pub cut_bracket: f64,
    /// Up to this many integers, branch and bound runs on the whole pooled model.
    pub few_integers: usize,
    /// Up to this many binaries, the full model settles a trial that the pooled one leaves open.
    pub few_binaries: usize,
    /// Branch-and-bound nodes for one trial, times the model's rows and columns.
    pub trial_branching: f64,
    /// Rounds of giving wavelengths to a pooled solution.
    pub coloring_rounds: f64,
    /// What a channel costs beside the objective [32], so that no lightpath is added for nothing.
    pub channel_charge: f64,
    /// As `trial_branching`, where α is the objective.
    pub proof_branching: f64,
    /// Past this many rows and columns, branch and bound gets nowhere.
    pub largest_proof: usize,
    /// Dives that may fail in a row before a round with the full budget, times the legs of the model.
    pub gambles: f64,
}

pub const ILPS: Ilps = Ilps {
    time_share: 0.97,
    trials: 9.0,
    resolution: 0.01,
    all_cuts_nodes: 6,
    cut_rounds: 60,
    cut_bracket: 1e-3,
    few_integers: 130,
    few_binaries: 350,
    trial_branching: 250_000.0,
    coloring_rounds: 150.0,
    channel_charge: 1e-4,
    proof_branching: 8e6,
    largest_proof: 4000,
    gambles: 8000.0,
};
