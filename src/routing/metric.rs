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
    let mut pivots = vec![0.0; BLOCK * n];
    let blocked = if n > MOST_PLAIN { n - n % BLOCK } else { 0 };
    for first in (0..blocked).step_by(BLOCK) {
        let own = first * n..(first + BLOCK) * n;
        for via in first..first + BLOCK {
            pivots[..n].copy_from_slice(&distance[via * n..][..n]);
            pass_through::<1>(&mut distance[own.clone()], via, &pivots[..n]);
        }
        pivots.copy_from_slice(&distance[own]);
        pass_through::<BLOCK>(distance, first, &pivots);
    }
    for via in blocked..n {
        pivots[..n].copy_from_slice(&distance[via * n..][..n]);
        pass_through::<1>(distance, via, &pivots[..n]);
    }
}

/// `pivots` are the rows of the `COUNT` nodes from `first`, and already pass through each other.
fn pass_through<const COUNT: usize>(rows: &mut [f64], first: usize, pivots: &[f64]) {
    let n = pivots.len() / COUNT;
    let onward: [&[f64]; COUNT] = std::array::from_fn(|via| &pivots[via * n..][..n]);
    for row in rows.chunks_exact_mut(n) {
        let there: [f64; COUNT] = std::array::from_fn(|via| row[first + via]);
        if there.iter().any(|&length| length < f64::INFINITY) {
            for (to, known) in row.iter_mut().enumerate() {
                let through = (0..COUNT).map(|via| there[via] + onward[via][to]);
                *known = through.fold(*known, |least, next| if least < next { least } else { next });
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::random::Random;

    #[test]
    fn blocks_give_the_distances_of_one_node_at_a_time() {
        let mut random = Random::new(1);
        for n in 15..35 {
            let mut length = |pair: usize| match random.below(40) {
                _ if pair / n == pair % n => 0.0,
                length @ 0..4 => length as f64,
                _ => f64::INFINITY,
            };
            let mut plain: Vec<f64> = (0..n * n).map(&mut length).collect();
            let mut blocked = plain.clone();
            for (via, pair) in (0..n).flat_map(|via| (0..n * n).map(move |pair| (via, pair))) {
                plain[pair] = plain[pair].min(plain[pair / n * n + via] + plain[via * n + pair % n]);
            }
            super::close(&mut blocked, n);
            assert_eq!(blocked, plain);
        }
    }
}
