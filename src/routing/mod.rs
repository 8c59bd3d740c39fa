//! How much traffic a given set of lightpaths carries.

pub mod claims;
pub mod equations;
pub mod exact;
pub mod flow;
pub mod inequalities;
mod instance;
pub mod judge;
pub mod metric;
pub mod shortest;

pub use instance::Instance;
