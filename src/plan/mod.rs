//! Plans: their lightpaths, the ledger that books them, and the verifier that checks them.

pub mod breach;
pub mod build;
mod deployment;
mod design;
pub mod file;
pub mod ledger;
mod limit;
pub mod mask;
mod outcome;
pub mod policy;
pub mod resources;
pub mod scheme;
pub mod verify;

pub use deployment::Deployment;
pub use design::{Design, Leg, Lightpath, one_way_count, partners};
pub use limit::Limit;
pub use outcome::Outcome;
pub use scheme::{Backups, Rules, Scheme};
