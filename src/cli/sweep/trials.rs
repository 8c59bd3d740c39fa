//! `sweep --over alpha`: the paper's α-sweep.

use crate::cli::output::{Meter, emit, figure, save, show, table, tag};
use crate::error::Result;
use crate::formats::csv_out;
use crate::methods::alpha_sweep::{AlphaSweep, sweep};
use crate::network::Network;
use crate::{Options, Scenario};
use std::ops::ControlFlow;
use std::path::Path;

const COLUMNS: [&str; 9] =
    ["scheme", "method", "alpha", "bound", "outcome", "lightpaths", "channels", "transceivers", "reason"];

fn rows(sweeps: &[AlphaSweep], number: fn(f64) -> String) -> Vec<Vec<String>> {
    let mut rows = Vec::new();
    for AlphaSweep { plan, trials } in sweeps {
        for trial in trials {
            let used = trial
                .usage
                .map(|usage| [usage.lightpaths, usage.channels, usage.transceivers].map(|count| count.to_string()));
            let names =
                [tag(&plan.scheme), plan.method.clone(), number(trial.alpha), number(plan.bound), tag(&trial.outcome)];
            rows.push(
                [names.as_slice(), &used.unwrap_or_default(), &[trial.reason.clone().unwrap_or_default()]].concat(),
            );
        }
    }
    rows
}

pub fn run(scenario: &Scenario, runs: &[Options], json: bool, csv: bool, output: Option<&Path>) -> Result<()> {
    let (network, mut meter) = (Network::new(scenario)?, Meter::new());
    let one = |options: &Options| {
        sweep(&network, options, &mut |progress| {
            meter.show(|| format!("{:3.0}%  {}", 100.0 * progress.fraction, options.scheme.rules().title));
            ControlFlow::Continue(())
        })
    };
    let sweeps = runs.iter().map(one).collect::<Result<Vec<_>>>()?;
    drop(meter);
    let text =
        csv_out::write(&[vec![COLUMNS.map(String::from).to_vec()], rows(&sweeps, |value| value.to_string())].concat())?;
    if csv {
        emit(&text)
    } else {
        show(json, &serde_json::json!({ "sweeps": sweeps }), || table(&COLUMNS, rows(&sweeps, figure)))
    }?;
    output.map_or(Ok(()), |path| save(path, &text))
}
