//! What follows from a scenario or a verified plan.

pub mod availability;
pub mod costing;
pub mod fast_reroute;
#[cfg(any(test, target_arch = "wasm32"))]
pub mod layout;
pub mod loads;
pub mod outage;
pub mod recovery;
pub mod routes;
pub mod situation;
pub mod timing;
pub mod upgrades;
