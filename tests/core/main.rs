//! The library and the command line, tested from outside. One binary keeps linking short.

mod assign;
mod bad_input;
mod bounds;
mod building;
mod builds;
mod claims;
mod cli;
mod fast_reroute;
mod fingerprints;
mod handover;
mod heuristics;
mod ilp;
mod importing;
mod large;
mod layers;
mod optimize;
mod planning;
mod properties;
mod recipe;
mod recovery;
mod released;
mod routers;
mod routes;
mod support;
mod sweep;
mod verifier;
