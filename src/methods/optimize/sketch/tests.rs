//! The running costs are held against sums that are made afresh.

use super::change::Change;
use super::drawing::Drawing;
use crate::network::Network;
use crate::network::scenario::Scenario;
use crate::testing::network;
use crate::{Options, Scheme};

fn polska(node_failures: bool) -> Network {
    network(&Scenario::builtin("polska").unwrap().with_wavelengths(24).with_node_failures(node_failures))
}

fn drawn(network: &Network, scheme: Scheme, rounds: usize) -> (Drawing<'_>, f64) {
    let bound = crate::bounds::all(network).limits[serde_json::to_value(scheme).unwrap().as_str().unwrap()].value;
    let mut drawing = Drawing::new(network, &Options::new(scheme), bound);
    (0..rounds).for_each(|round| _ = drawing.round(round as f64 / rounds as f64));
    (drawing, bound)
}

#[test]
fn a_change_and_its_undoing_have_opposite_quotes() {
    for (scheme, node_failures) in [(Scheme::Ip, false), (Scheme::Ip, true), (Scheme::Wdm, true)] {
        let network = polska(node_failures);
        let (mut drawing, _) = drawn(&network, scheme, 10);
        let strokes: Vec<_> = drawing.strokes.iter().flatten().cloned().collect();
        for four in strokes.chunks_exact(4) {
            let [change, undoing] = [Change::new(&four[..2], &four[2..]), Change::new(&four[2..], &four[..2])];
            let there = drawing.needs.quote(&change, 0.0);
            drawing.needs.apply(&change);
            let back = drawing.needs.quote(&undoing, 0.0);
            drawing.needs.apply(&undoing);
            assert!((there + back).abs() <= 1e-6 * there.abs() + 1e-12, "{scheme:?}: {there} {back}");
            assert!(drawing.needs.quote(&Change::new(&four[..1], &[]), 0.0) > 0.0);
        }
    }
}

#[test]
fn the_rows_allow_at_least_what_is_carried_and_little_more() {
    for scheme in Scheme::ALL {
        let network = polska(false);
        let (mut drawing, _) = drawn(&network, scheme, 60);
        let carried = |state: usize| crate::routing::exact::load_factor(&drawing.instance(Some(state))).unwrap();
        let truth = (0..drawing.states.len()).map(carried).fold(f64::INFINITY, f64::min);
        let allowed = drawing.needs.alpha();
        assert!(truth <= allowed * (1.0 + 1e-5) && allowed < 1.15 * truth, "{scheme:?}: {truth} {allowed}");
    }
}

/// The cut around a failed node has no supply, but no need either, so it must not hold the target down.
#[test]
fn a_failed_node_does_not_strain_its_own_cut() {
    let network = polska(true);
    let (drawing, bound) = drawn(&network, Scheme::Ip, 100);
    assert!(drawing.needs.target() > 0.3 * bound, "{} {bound}", drawing.needs.target());
}
