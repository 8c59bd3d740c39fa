//! Distances between all pairs.

/// The greatest finite distance, and never 0.
pub fn longest(distance: &[f64]) -> f64 {
    distance.iter().copied().filter(|distance| distance.is_finite()).fold(f64::MIN_POSITIVE, f64::max)
}

/// Nodes that a row passes through in one go, which saves reading and writing it for each.
const BLOCK: usize = 4;
/// With no more nodes than this, preparing a block costs about what it saves.
const MOST_PLAIN: usize = 20;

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
