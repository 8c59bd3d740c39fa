use crate::support::*;
use fibercut::{Fiber, Node, Pattern, Scenario, ScenarioBuilder, Transceivers};
use serde_json::json;

fn pair() -> ScenarioBuilder {
    Scenario::builder(4).nodes(["A", "B"]).fibers([Fiber::new("A", "B"), Fiber::new("B", "A")])
}

#[test]
fn a_built_scenario_equals_its_json_and_gives_its_parts_back() {
    let built = pair()
        .name("Mine")
        .nodes([Node::new("C").at(10.0, 50.0).with_transceivers(None)])
        .fibers([Fiber::new("B", "C").with_km(12.5).with_wavelengths(2)])
        .risk_group("duct", [0, 2])
        .demand("A", "C", 1.0)
        .demand("A", "C", 0.5)
        .geographic()
        .build()
        .unwrap();
    let traffic = [[0.0, 0.0, 1.5], [0.0; 3], [0.0; 3]];
    let written = json!({
        "version": 1, "name": "Mine", "wavelengths": 4, "transceivers": 1, "geographic": true, "traffic": traffic,
        "nodes": [{"name": "A"}, {"name": "B"}, {"name": "C", "x": 10, "y": 50, "transceivers": "unlimited"}],
        "fibers": [{"a": "A", "b": "B"}, {"a": "B", "b": "A"}, {"a": "B", "b": "C", "km": 12.5, "wavelengths": 2}],
        "risk_groups": [{"name": "duct", "fibers": [0, 2]}],
    });
    assert_eq!(built, scenario(&written));
    assert_eq!((built.name(), built.wavelengths(), built.transceivers()), ("Mine", 4, Some(1)));
    assert_eq!((built.nodes()[2].transceivers, built.fibers()[2].km), (Some(Transceivers(None)), Some(12.5)));
    assert!(built.is_geographic() && !built.node_failures() && built.risk_groups()[0].fibers == [0, 2]);
    assert_eq!(built.traffic().unwrap(), traffic);
    assert_eq!(
        pair().generated_traffic(Pattern::Uniform, 1).build().unwrap().traffic().unwrap(),
        [[0.0, 1.0], [1.0, 0.0]]
    );
}

#[test]
fn a_wrong_part_is_named() {
    for (builder, expected) in [
        (pair(), "there is no traffic"),
        (pair().demand("A", "Z", 1.0), "unknown node \"Z\""),
        (pair().demand("A", "B", 2.0).demand("A", "B", -1.0), "-1 is negative"),
        (pair().demand("A", "B", f64::NAN), "traffic[0][1]"),
        (pair().demand("A", "B", 1.0).generated_traffic(Pattern::Paper, 1), "not both"),
        (pair().demand("A", "B", 1.0).fibers([Fiber::new("A", "Z")]), "fibers[2].b"),
        (pair().nodes((0..100_000).map(|node| node.to_string())), "over the limit"),
    ] {
        let message = builder.build().unwrap_err().to_string();
        assert!(message.contains(expected), "{message}");
    }
}
