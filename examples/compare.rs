//! Compares both schemes on the paper's network, or on a file: `cargo run --release --example compare [FILE]`.

use fibercut::{Options, Scenario, Scheme, Timing};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let scenario = match std::env::args().nth(1) {
        Some(path) => fibercut::import(&std::fs::read(path)?)?.0,
        None => Scenario::builtin("ring11")?,
    };
    for scheme in [Scheme::Wdm, Scheme::Ip] {
        let plan = fibercut::plan(&scenario, &Options::new(scheme))?;
        let mean_ms = fibercut::recovery(&scenario, &plan, &Timing::default())?.mean_ms.unwrap_or(f64::NAN);
        println!("{scheme:?}: α = {:.4} of at most {:.4}, recovering in {mean_ms:.0} ms", plan.alpha, plan.bound);
    }
    Ok(())
}
