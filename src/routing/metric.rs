//! Distances between all pairs, and the cuts that they suggest.

/// Replaces lengths by shortest distances (Floyd and Warshall). The inner loop vectorises,
/// which makes this faster than Dijkstra from every node at the sizes that we allow.
pub fn close(distance: &mut [f64], n: usize) {
    let mut onward = vec![0.0; n];
    for via in 0..n {
        onward.copy_from_slice(&distance[via * n..][..n]);
        for row in distance.chunks_exact_mut(n) {
            let first = row[via];
            if first < f64::INFINITY {
                for (known, &rest) in row.iter_mut().zip(&onward) {
                    let through = first + rest;
                    *known = if through < *known { through } else { *known };
                }
            }
        }
    }
}

/// A set of nodes, and the α that the arcs leaving it allow.
pub type Cut = (f64, Vec<bool>);

/// Sweeps nodes by their distance from each centre, and to it, and keeps the tightest cut of each
/// sweep. Returns the distinct ones, tightest first.
pub fn sweep_cuts(instance: &super::Instance, distance: &[f64]) -> Vec<Cut> {
    let n = instance.nodes;
    // Below this, what is left of the running sum is round-off.
    let noise = 1e-11 * instance.traffic.iter().sum::<f64>();
    let mut cuts: Vec<Cut> = Vec::new();
    let mut order: Vec<usize> = (0..n).collect();
    // A sweep costs n² steps, so large networks try only some centres.
    for (centre, outward) in (0..n).step_by(1 + n / 64).flat_map(|centre| [(centre, true), (centre, false)]) {
        let key = |node: usize| if outward { distance[centre * n + node] } else { -distance[node * n + centre] };
        order.sort_by(|&a, &b| key(a).total_cmp(&key(b)));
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
    cuts.sort_by(|a, b| a.0.total_cmp(&b.0));
    cuts
}
