//! Metric inequalities: for any metric m, lightpaths that carry α supply `Σ m >= α · Σ traffic · m`.
//! The metrics here are in whole numbers, so that the right side can be rounded up.

use super::Instance;
use super::judge::Obstacle;
use super::metric::{close, longest};
use crate::sorting::Sorting;
use crate::tolerance::{RESIDUE, less_round_off};
use crate::tuning::TUNING;

pub fn cut(inside: &[bool]) -> Vec<f32> {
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
    let mut limit = less_round_off(target);
    let mut consider = |metric: Vec<f32>| {
        let alpha = alpha_under(instance, &metric);
        if alpha < limit {
            limit = alpha * (1.0 - TUNING.examine.tighter_row);
            rows.push(metric);
        }
        limit < *upper
    };
    let longest = longest(distance);
    if *upper == 0.0 {
        consider(distance.iter().map(|distance| f32::from(distance.is_infinite())).collect());
    }
    let cuts = sweep_cuts(instance, distance);
    let settled = cuts.first().is_some_and(|(_, inside)| consider(cut(inside)));
    if !settled && *upper > 0.0 {
        for levels in [TUNING.examine.coarse_levels, finest] {
            let mut metric: Vec<f64> =
                distance.iter().map(|distance| (levels * (distance / longest).min(1.0)).round()).collect();
            close(&mut metric, instance.nodes);
            if consider(metric.into_iter().map(|value| value as f32).collect()) {
                break;
            }
        }
    }
    // A large design fails in many places at once, and each visit to the flow solver is dear.
    let others = cuts.iter().skip(1).take_while(|(alpha, _)| *alpha < less_round_off(target));
    rows.extend(others.take(instance.nodes / 12).map(|(_, inside)| cut(inside)));
    rows
}

fn alpha_under(instance: &Instance, metric: &[f32]) -> f64 {
    let supply: f64 =
        instance.capacity.iter().zip(metric).map(|(&count, &length)| f64::from(count) * f64::from(length)).sum();
    supply / instance.traffic.iter().zip(metric).map(|(amount, &length)| amount * f64::from(length)).sum::<f64>()
}

/// A set of nodes, and the α that the arcs leaving it allow.
pub type Cut = (f64, Vec<bool>);

/// Sweeps nodes by their distance from each centre, and to it, and keeps the tightest cut of each
/// sweep. Returns the distinct ones, tightest first.
pub fn sweep_cuts(instance: &Instance, distance: &[f64]) -> Vec<Cut> {
    let n = instance.nodes;
    // Below this, what is left of the running sum is round-off.
    let noise = RESIDUE * instance.traffic.iter().sum::<f64>();
    let mut cuts: Vec<Cut> = Vec::new();
    let mut order: Vec<usize> = (0..n).collect();
    // A sweep costs n² steps, so large networks try only some centres.
    for (centre, outward) in (0..n).step_by(1 + n / 64).flat_map(|centre| [(centre, true), (centre, false)]) {
        let key = |node: usize| if outward { distance[centre * n + node] } else { -distance[node * n + centre] };
        order.sort_rising(|&node| key(node));
        let (mut capacity, mut traffic, mut best) = (0.0, 0.0, (f64::INFINITY, 0));
        for (count, &node) in order[..n - 1].iter().enumerate() {
            for &inside in &order[..count] {
                capacity -= f64::from(instance.capacity[inside * n + node]);
                traffic -= instance.traffic[inside * n + node];
            }
            for &outside in &order[count + 1..] {
                capacity += f64::from(instance.capacity[node * n + outside]);
                traffic += instance.traffic[node * n + outside];
            }
            if traffic > noise && capacity / traffic < best.0 {
                best = (capacity / traffic, count + 1);
            }
        }
        let mut side = vec![false; n];
        order[..best.1].iter().for_each(|&inside| side[inside] = true);
        if best.1 > 0 && cuts.iter().all(|(_, known)| *known != side) {
            cuts.push((best.0, side));
        }
    }
    cuts.sort_rising(|cut| cut.0);
    cuts
}
