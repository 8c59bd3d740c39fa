//! Several searches for one plan, each from its own seed. The best wins, and the first of equals, so the result does not
//! depend on how many run at once.

use crate::error::Result;
use crate::methods::{Observer, Options, Progress, unobserved};
use crate::plan::file::Plan;
use std::ops::ControlFlow;
use std::sync::atomic::{AtomicBool, Ordering};

/// Sets the seeds of two starts far apart.
const SEED_STRIDE: u64 = 0xd1b5_4a32_d192_ed03;

/// The first start has the seed that was asked for.
pub fn seed(options: &Options, start: usize) -> u64 {
    options.seed.wrapping_add(SEED_STRIDE.wrapping_mul(start as u64))
}

/// Runs each start, on up to `options.threads` threads. A time limit is for them all. The observer hears of those on
/// its own thread, and can stop all.
pub fn best_of(
    options: &Options,
    search: impl Fn(usize, Option<f64>, Observer<'_>) -> Result<Option<Plan>> + Sync,
    observer: Observer<'_>,
) -> Result<Option<Plan>> {
    let threads = if cfg!(target_arch = "wasm32") { 1 } else { options.threads.min(options.starts) };
    let (rounds, is_stopped) = (options.starts.div_ceil(threads), AtomicBool::new(false));
    let share_of = |thread: usize, observer: Observer<'_>| -> Vec<_> {
        let run = |(round, number): (usize, usize)| {
            let found = search(number, options.time_limit.map(|limit| limit / rounds as f64), &mut |progress| {
                let fraction = (round as f64 + progress.fraction) / rounds as f64;
                is_stopped.fetch_or(observer(&Progress { fraction, ..progress.clone() }).is_break(), Ordering::Relaxed);
                if is_stopped.load(Ordering::Relaxed) { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
            });
            (number, found)
        };
        (thread..options.starts)
            .step_by(threads)
            .enumerate()
            .take_while(|_| !is_stopped.load(Ordering::Relaxed))
            .map(run)
            .collect()
    };
    let mut all = match threads {
        1 => share_of(0, observer),
        _ => std::thread::scope(|scope| {
            let share_of = &share_of;
            let spawn = |thread| scope.spawn(move || share_of(thread, &mut unobserved));
            let others: Vec<_> = (1..threads).map(spawn).collect();
            let joined = others
                .into_iter()
                .flat_map(|other| other.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)));
            share_of(0, observer).into_iter().chain(joined).collect()
        }),
    };
    all.sort_by_cached_key(|&(number, _)| number);
    let plans = all.into_iter().filter_map(|(_, found)| found.transpose()).collect::<Result<Vec<Plan>>>()?;
    Ok(plans.into_iter().reduce(|best, next| if next.alpha > best.alpha { next } else { best }))
}
