//! Every value that trades time against quality. None can make a plan or a bound wrong, and a change
//! to any changes the fingerprints. Work is counted in units of roughly a nanosecond.

mod dimension;
#[cfg(any(test, target_arch = "wasm32"))]
mod drafting;
mod igp;
mod moves;
mod optimize;
mod packing;
mod sketch;
mod solvers;

pub use moves::Prices;

pub struct Tuning {
    /// Up to this many nodes, flows are cheap.
    pub small_nodes: usize,
    /// Past this many, one look at every state takes seconds, so there are fewer rounds, looks and routes.
    pub large_nodes: usize,
    /// The quick look's share of the usual effort.
    pub quick_look: f64,
    /// In a sweep, the share of the effort or time for going on from a smaller W's plan.
    pub second_chance: f64,
    /// Seconds past a time limit in which a method may finish its last design.
    pub grace: f64,
    pub aim: optimize::Aiming,
    pub examine: optimize::Examining,
    pub tidy: optimize::Tidying,
    pub moves: moves::Moves,
    pub costs: moves::Costs,
    pub race: igp::Racing,
    pub anneal: igp::Annealing,
    pub weights: igp::Weighing,
    pub packing: packing::Packing,
    pub assign: packing::Assigning,
    pub grow: packing::Growing,
    pub sketch: sketch::Sketching,
    pub flow: solvers::Flows,
    pub bounds: solvers::Bounding,
    pub ilp: solvers::Ilps,
    pub cost_bound: dimension::CostBounding,
    pub dimension: dimension::Dimensioning,
    #[cfg(any(test, target_arch = "wasm32"))]
    pub drafting: drafting::Drafting,
}

pub const TUNING: Tuning = Tuning {
    small_nodes: 20,
    large_nodes: 60,
    quick_look: 0.1,
    second_chance: 0.5,
    grace: 0.3,
    aim: optimize::AIMING,
    examine: optimize::EXAMINING,
    tidy: optimize::TIDYING,
    moves: moves::MOVES,
    costs: moves::COSTS,
    race: igp::RACING,
    anneal: igp::ANNEALING,
    weights: igp::WEIGHING,
    packing: packing::PACKING,
    assign: packing::ASSIGNING,
    grow: packing::GROWING,
    sketch: sketch::SKETCHING,
    flow: solvers::FLOWS,
    bounds: solvers::BOUNDING,
    ilp: solvers::ILPS,
    cost_bound: dimension::COST_BOUNDING,
    dimension: dimension::DIMENSIONING,
    #[cfg(any(test, target_arch = "wasm32"))]
    drafting: drafting::DRAFTING,
};
