//! Metric inequalities: for any metric m, lightpaths that carry α supply `Σ m >= α · Σ traffic · m`.
//! The metrics here are in whole numbers, so that the right side can be rounded up.

use super::Instance;
use super::judge::Obstacle;
use super::metric::{close, sweep_cuts};

/// The greatest length in a coarse metric.
const COARSE: f64 = 3.0;

fn cut(inside: &[bool]) -> Vec<f32> {
    inside.iter().flat_map(|&from| inside.iter().map(move |&to| f32::from(from && !to))).collect()
}

/// The cut around each set of nodes, in both directions.
pub fn first_rows(n: usize, sides: Vec<Vec<usize>>) -> impl Iterator<Item = Vec<f32>> {
    sides.into_iter().flat_map(move |side| {
        [true, false].map(|inside| cut(&(0..n).map(|node| side.contains(&node) == inside).collect::<Vec<_>>()))
    })
}

/// Metrics under which the obstacle's design cannot carry `target`. Cuts and coarse metrics come
/// first, since rounding up gains the most on them.
pub fn rows_against(obstacle: &Obstacle, target: f64, finest: f64) -> Vec<Vec<f32>> {
    let Obstacle { instance, distance, upper } = obstacle;
    let mut rows = Vec::new();
    let mut limit = target * (1.0 - 1e-8);
    let mut consider = |metric: Vec<f32>| {
        let alpha = alpha_under(instance, &metric);
        if alpha < limit {
            limit = alpha * (1.0 - 1e-3);
            rows.push(metric);
        }
        limit < *upper
    };
    let finite = distance.iter().copied().filter(|distance| distance.is_finite());
    let longest = finite.fold(f64::MIN_POSITIVE, f64::max);
    if *upper == 0.0 {
        consider(distance.iter().map(|distance| f32::from(distance.is_infinite())).collect());
    }
    let cuts = sweep_cuts(instance, distance);
    let settled = cuts.first().is_some_and(|(_, inside)| consider(cut(inside)));
    if !settled && *upper > 0.0 {
        for levels in [COARSE, finest] {
            let mut metric: Vec<f64> =
                distance.iter().map(|distance| (levels * (distance / longest).min(1.0)).round()).collect();
            close(&mut metric, instance.nodes);
            if consider(metric.into_iter().map(|value| value as f32).collect()) {
                break;
            }
        }
    }
    // A large design fails in many places at once, and each visit to the flow solver is dear.
    let others = cuts.iter().skip(1).take_while(|(alpha, _)| *alpha < target * (1.0 - 1e-8));
    rows.extend(others.take(instance.nodes / 12).map(|(_, inside)| cut(inside)));
    rows
}

/// Cuts that the instance fails at `target`, found without a flow by growing sets along `distance`.
pub fn cuts_along(instance: &Instance, distance: &[f64], target: f64) -> impl Iterator<Item = Vec<f32>> {
    sweep_cuts(instance, distance)
        .into_iter()
        .take_while(move |(alpha, _)| *alpha < target * (1.0 - 1e-8))
        .map(|(_, inside)| cut(&inside))
}

fn alpha_under(instance: &Instance, metric: &[f32]) -> f64 {
    let supply: f64 =
        instance.capacity.iter().zip(metric).map(|(&count, &length)| f64::from(count) * f64::from(length)).sum();
    supply / instance.traffic.iter().zip(metric).map(|(amount, &length)| amount * f64::from(length)).sum::<f64>()
}
