//! Distances between all pairs.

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
