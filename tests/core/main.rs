//! The library and the command line, tested from outside. One binary keeps linking short.

mod bad_input;
mod bounds;
mod cli;
mod heuristics;
mod ilp;
mod optimize;
mod properties;
mod recovery;
mod support;
mod sweep;
mod verifier;
