//! Makes the best upgrade, and watches the new plan improve: `cargo run --release --example upgrade`.

use fibercut::{Options, Reliability, Scenario, Scheme};
use std::ops::ControlFlow;

fn main() -> Result<(), fibercut::Error> {
    let (mut scenario, options) = (Scenario::builtin("ring11")?.with_wavelengths(8), Options::new(Scheme::Ip));
    if let Some(best) = fibercut::upgrades(&scenario, &options)?.candidates.first() {
        println!("The best upgrade is {}.", best.description);
        scenario = best.apply(scenario);
    }
    let plan = fibercut::plan_with_progress(&scenario, &options, |progress| {
        if let Some(plan) = &progress.plan {
            println!("  α = {:.4}", plan.alpha);
        }
        ControlFlow::Continue(())
    })?;
    let year = fibercut::availability(&scenario, &plan, None, &Reliability::default())?;
    println!("At that load, some traffic is lost for {:.0} minutes a year.", year.outage_minutes);
    Ok(())
}
