//! What follows from a scenario or a verified plan.

pub mod layout;
pub mod loads;
pub mod recovery;
pub mod sweep;
