//! The `sweep` command.

mod journal;
mod points;
mod ranges;
mod trials;

use super::input::{Loaded, Source, seeded};
use super::link::TimingArgs;
use super::output::{Meter, emit, figure, show, table};
use super::search::SearchArgs;
use crate::error::{Result, refuse};
use crate::network::Network;
use crate::network::traffic::Traffic;
use crate::recipe::settings::Task;
use crate::recipe::sweep;
use crate::{Method, Options, Plan, Scenario, Scheme, Timing};
use journal::{Entry, Journal};
use points::Point;
use ranges::{Numbers, Shard};
use std::collections::BTreeMap;
use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::sync::atomic::{AtomicUsize, Ordering};

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Axis {
    /// The greatest α at each W
    Wavelengths,
    /// The resources that each α takes, at one W
    Alpha,
}

#[derive(clap::Args)]
pub struct SweepCommand {
    #[command(flatten)]
    source: Source,
    /// What to vary
    #[arg(long, value_enum, default_value = "wavelengths")]
    over: Axis,
    /// A range with both ends, such as 4..16, or a list, such as 4,8,16 [default: 4..16, or what a link sweeps; the scenario's own for --over alpha]
    #[arg(long, short, value_name = "RANGE")]
    wavelengths: Option<Numbers>,
    /// Repeat for these seeds of the generated traffic, such as 1..50
    #[arg(long, value_name = "RANGE", conflicts_with = "traffic_seed")]
    traffic_seeds: Option<Numbers>,
    /// Schemes to compare, separated by commas
    #[arg(long, value_delimiter = ',', default_value = "wdm,ip")]
    scheme: Vec<Scheme>,
    /// Methods to compare, separated by commas [default: optimize]
    #[arg(long, value_delimiter = ',')]
    method: Vec<Method>,
    #[command(flatten)]
    search: SearchArgs,
    /// Print CSV
    #[arg(long, conflicts_with = "json")]
    csv: bool,
    /// Write CSV to this file. After an interruption, the same command goes on where it stopped
    #[arg(long, short, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Threads to use [default: all cores]. The results do not depend on it
    #[arg(long, short, value_name = "N")]
    jobs: Option<NonZeroUsize>,
    /// Do only part K of N, to spread a sweep over machines
    #[arg(long, value_name = "K/N")]
    shard: Option<Shard>,
    #[command(flatten, next_help_heading = "Time constants")]
    timing: TimingArgs,
}

/// Points that must be solved in order, since each may go on from the one before.
#[derive(Debug)]
struct Chain<'a> {
    traffic_seed: Option<u32>,
    options: &'a Options,
    wavelengths: &'a [u32],
    timing: Timing,
}

impl SweepCommand {
    pub fn run(self, json: bool) -> Result<()> {
        let loaded = self.source.load(None)?;
        let task = match (self.over, &self.traffic_seeds) {
            (Axis::Alpha, _) => Task::AlphaSweep,
            (Axis::Wavelengths, Some(_)) => Task::Sample,
            (Axis::Wavelengths, None) => Task::Plan,
        };
        let mut runs = self.search.for_each(&loaded, task, &self.scheme, &self.method)?;
        // The threads go to the points.
        runs.iter_mut().for_each(|options| options.threads = 1);
        match self.over {
            Axis::Wavelengths => self.over_wavelengths(&loaded, &runs, json),
            Axis::Alpha => {
                let scenario = match (
                    self.wavelengths.as_ref().map(|numbers| numbers.0.as_slice()),
                    &self.traffic_seeds,
                    self.shard,
                ) {
                    (None, None, None) => loaded.scenario,
                    (Some(&[wavelengths]), None, None) => loaded.scenario.with_wavelengths(wavelengths as usize),
                    _ => refuse!("--over alpha takes one number of wavelengths, one traffic seed and no shard"),
                };
                trials::run(&scenario, &runs, json, self.csv, self.output.as_deref())
            }
        }
    }

    fn over_wavelengths(&self, Loaded { scenario, link, .. }: &Loaded, runs: &[Options], json: bool) -> Result<()> {
        let usual =
            link.as_ref().and_then(|link| link.sweep(scenario)).unwrap_or_else(|| sweep::USUAL_WAVELENGTHS.collect());
        let wavelengths = self
            .wavelengths
            .clone()
            .map_or_else(|| usual.into_iter().map(|count| count as u32).collect(), |numbers| numbers.0);
        let timing = self.timing.over(link.as_ref())?;
        timing.check()?;
        let seeds: Vec<Option<u32>> = match (&self.traffic_seeds, &scenario.traffic) {
            (Some(seeds), _) => seeds.0.iter().copied().map(Some).collect(),
            (None, Traffic::Generated(generator)) => vec![Some(generator.seed)],
            (None, Traffic::Matrix(_)) => vec![None],
        };
        for &count in &wavelengths {
            Network::new(&seeded(scenario.clone(), seeds[0])?.with_wavelengths(count as usize))?;
        }
        let mut chains = Vec::new();
        for (&traffic_seed, options) in seeds.iter().flat_map(|seed| runs.iter().map(move |options| (seed, options))) {
            let length = if options.method == Method::Optimize { wavelengths.len() } else { 1 };
            chains.extend(wavelengths.chunks(length).map(|wavelengths| Chain {
                traffic_seed,
                options,
                wavelengths,
                timing,
            }));
        }
        let chains: Vec<Chain<'_>> = chains
            .into_iter()
            .enumerate()
            .filter(|(index, _)| self.shard.is_none_or(|shard| shard.owns(*index)))
            .map(|(_, chain)| chain)
            .collect();

        let identity = serde_json::json!([
            env!("CARGO_PKG_VERSION"),
            scenario,
            wavelengths,
            seeds,
            format!("{runs:?} {timing:?} {:?}", self.shard)
        ])
        .to_string();
        let (journal, done) = self.output.as_deref().map(|path| Journal::open(path, &identity)).transpose()?.unzip();
        let points = self.solve(scenario, &chains, done.unwrap_or_default(), journal.as_ref())?;
        journal.map_or(Ok(()), |journal| journal.finish(&points))?;
        if self.csv {
            return emit(&journal::csv(&points)?);
        }
        let spreads = points::spreads(&points);
        show(json, &serde_json::json!({ "points": points, "summary": spreads }), || match seeds.len() {
            1 => table(&points::COLUMNS[1..], points.iter().map(|point| point.cells(figure).split_off(1))),
            _ => points::spread_table(&spreads),
        })
    }

    fn solve(
        &self,
        scenario: &Scenario,
        chains: &[Chain<'_>],
        done: Vec<Entry>,
        journal: Option<&Journal>,
    ) -> Result<Vec<Point>> {
        let total: usize = chains.iter().map(|chain| chain.wavelengths.len()).sum();
        let mut points: Vec<Point> = done.iter().map(|(point, _)| point.clone()).collect();
        if !points.is_empty() {
            eprintln!("resuming: {} of {total} points are done", points.len());
        }
        let done: BTreeMap<_, Plan> = done.into_iter().map(|(point, plan)| (point.key(), plan)).collect();
        let threads = self.jobs.or_else(|| std::thread::available_parallelism().ok()).map_or(1, NonZeroUsize::get);
        let (next, (sender, results)) = (AtomicUsize::new(0), std::sync::mpsc::channel::<Result<Entry>>());
        let follow = |chain: &Chain<'_>, sender: &std::sync::mpsc::Sender<Result<Entry>>| {
            let mut below: Option<(u32, Plan)> = None;
            for &wavelengths in chain.wavelengths {
                let key =
                    (chain.traffic_seed, wavelengths, chain.options.scheme, chain.options.method.name().to_owned());
                if let Some(plan) = done.get(&key) {
                    below = Some((wavelengths, plan.clone()));
                    continue;
                }
                let entry = solve_point(scenario, chain, wavelengths, below.as_ref());
                below = entry.as_ref().ok().map(|(_, plan)| (wavelengths, plan.clone()));
                sender.send(entry).ok()?;
            }
            Some(())
        };
        std::thread::scope(|scope| {
            for sender in std::iter::repeat_n(sender, threads.min(chains.len())) {
                let (next, follow) = (&next, &follow);
                // After an error nobody listens, and that ends the threads.
                scope.spawn(move || {
                    while chains
                        .get(next.fetch_add(1, Ordering::Relaxed))
                        .and_then(|chain| follow(chain, &sender))
                        .is_some()
                    {}
                });
            }
            let mut meter = Meter::new();
            for entry in results {
                let entry = entry?;
                journal.map_or(Ok(()), |journal| journal.record(&entry))?;
                points.push(entry.0);
                meter.show(|| format!("{} of {total} points", points.len()));
            }
            points.sort_by_cached_key(Point::key);
            Ok(points)
        })
    }
}

fn solve_point(scenario: &Scenario, chain: &Chain<'_>, wavelengths: u32, below: Option<&(u32, Plan)>) -> Result<Entry> {
    let scenario = seeded(scenario.clone(), chain.traffic_seed)?.with_wavelengths(wavelengths as usize);
    let mut plan = crate::plan(&scenario, chain.options)?;
    if let Some((smaller, below)) = below {
        plan = sweep::keep_rising(&Network::new(&scenario)?, chain.options, plan, *smaller as usize, below)?;
    }
    let recovery = crate::recovery(&scenario, &plan, &chain.timing)?;
    Ok((Point::new(chain.traffic_seed, wavelengths, &plan, &recovery), plan))
}
