//! Where to draw the nodes: given coordinates as they are, and the rest by stress majorisation.

use crate::network::Network;
use crate::network::scenario::Scenario;
use crate::random::Random;
use crate::sorting::median;

type Point = [f64; 2];

/// In the scenario's own coordinates, with y pointing up.
pub fn positions(scenario: &Scenario, network: &Network) -> Vec<Point> {
    let n = network.node_count();
    let given: Vec<Option<Point>> = scenario.nodes.iter().map(|node| Some([node.x?, node.y?])).collect();
    if let Some(all) = given.iter().copied().collect() {
        return all;
    }
    let lengths: Vec<f64> = network
        .fibers
        .iter()
        .filter_map(|fiber| Some(distance(given[fiber.a.index()]?, given[fiber.b.index()]?)))
        .filter(|&length| length > 0.0)
        .collect();
    let unit = median(lengths).unwrap_or(if scenario.geographic { 1.0 } else { 100.0 });
    let ideal: Vec<f64> = ideal_distances(network).into_iter().map(|hops| hops * unit).collect();
    let pinned: Vec<Point> = given.iter().flatten().copied().collect();

    let mut random = Random::new(1);
    let attempt = |_| {
        let mut points: Vec<Point> = given
            .iter()
            .map(|point| {
                point.unwrap_or_else(|| {
                    pinned
                        .get(random.below(pinned.len()))
                        .unwrap_or(&[0.0; 2])
                        .map(|near| near + 3.0 * unit * (random.unit() - 0.5))
                })
            })
            .collect();
        for _ in 0..150 {
            for node in (0..n).filter(|&node| given[node].is_none()) {
                // Among fixed nodes, hop counts say little beyond the neighbours.
                points[node] = relaxed(&points, node, &ideal[node * n..][..n], if pinned.is_empty() { 2 } else { 6 });
            }
        }
        (stress(&points, &ideal), points)
    };
    let mut points = (0..(400 / n).clamp(1, 12))
        .map(attempt)
        .min_by(|a, b| a.0.total_cmp(&b.0))
        .map(|(_, points)| points)
        .unwrap_or_default();
    if pinned.is_empty() {
        turn_landscape(&mut points);
    }
    let top = if scenario.geographic { 90.0 } else { f64::INFINITY };
    points.into_iter().map(|[x, y]| [x, y.clamp(-top, top)]).collect()
}

/// In hops. Separate parts of the network are set a little way apart.
fn ideal_distances(network: &Network) -> Vec<f64> {
    let hops = network.hop_distances();
    let apart = 1.0 + 0.7 * hops.iter().copied().filter(|hops| hops.is_finite()).fold(1.0, f64::max);
    hops.into_iter().map(|hops| if hops.is_finite() { hops } else { apart }).collect()
}

fn distance(a: Point, b: Point) -> f64 {
    libm::hypot(a[0] - b[0], a[1] - b[1])
}

fn relaxed(points: &[Point], node: usize, ideal: &[f64], falloff: i32) -> Point {
    let (mut sum, mut total) = ([0.0; 2], 0.0);
    for (other, &point) in points.iter().enumerate().filter(|&(other, _)| other != node) {
        let weight = ideal[other].powi(-falloff);
        let stretch = ideal[other] / distance(points[node], point).max(1e-9 * ideal[other]);
        sum = [0, 1].map(|axis| sum[axis] + weight * (point[axis] + stretch * (points[node][axis] - point[axis])));
        total += weight;
    }
    sum.map(|sum| sum / total)
}

fn stress(points: &[Point], ideal: &[f64]) -> f64 {
    let n = points.len();
    (0..n * n)
        .filter(|&pair| pair / n < pair % n)
        .map(|pair| (distance(points[pair / n], points[pair % n]) / ideal[pair] - 1.0).powi(2))
        .sum()
}

/// Rotates the drawing so that its long axis is level.
fn turn_landscape(points: &mut [Point]) {
    let centre = [0, 1].map(|axis| points.iter().map(|point| point[axis]).sum::<f64>() / points.len() as f64);
    let moment =
        |a: usize, b: usize| points.iter().map(|point| (point[a] - centre[a]) * (point[b] - centre[b])).sum::<f64>();
    let (sin, cos) = libm::sincos(-0.5 * libm::atan2(2.0 * moment(0, 1), moment(0, 0) - moment(1, 1)));
    for point in points {
        let [x, y] = [point[0] - centre[0], point[1] - centre[1]];
        *point = [x * cos - y * sin, x * sin + y * cos];
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{network, scenario_of};

    #[test]
    fn a_ring_is_drawn_round_and_given_places_are_kept() {
        let mut ring = scenario_of(&(0..8).map(|node| (node, (node + 1) % 8)).collect::<Vec<_>>(), 1);
        let points = positions(&ring, &network(&ring));
        let radii: Vec<f64> = points.iter().map(|&point| distance(point, [0.0, 0.0])).collect();
        assert!(radii.iter().all(|radius| (radius / radii[0] - 1.0).abs() < 0.05), "{radii:?}");

        for (node, [x, y]) in ring.nodes.iter_mut().zip(&points).skip(1) {
            (node.x, node.y) = (Some(*x), Some(*y));
        }
        let again = positions(&ring, &network(&ring));
        assert_eq!(again[1..], points[1..]);
        assert!(distance(again[0], points[0]) < 0.3 * radii[0]);
    }
}
