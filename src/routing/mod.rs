//! How much traffic a given set of lightpaths carries.

pub mod carrying;
mod detours;
pub mod equations;
mod evaluate;
pub mod exact;
pub mod flow;
pub mod igp;
pub mod inequalities;
mod instance;
pub mod judge;
pub mod mending;
pub mod metric;
mod pace;
pub mod repair;
pub mod shortest;
pub mod spread;
pub mod tight_cuts;
pub mod tunnels;
mod verified;

pub use evaluate::{Router, evaluate, igp_load_factor};
pub use instance::Instance;
pub use verified::Verified;
