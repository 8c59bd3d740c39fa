//! Direct lightpaths in the fewest wavelengths.

use crate::cli::Folder;
use crate::support::*;
use fibercut::{Assignment, Options, Scenario, Scheme};
use serde_json::json;

const DIRECT: [Scheme; 3] = [Scheme::Unprotected, Scheme::Wdm, Scheme::Dedicated];

/// The plan verifies at its own W, uses the last wavelength, and has just the lightpaths that are asked for.
fn assigned(network: &Scenario, scheme: Scheme, effort: f64) -> Result<Assignment, String> {
    let mut options = Options::new(scheme);
    options.effort = effort;
    let found = fibercut::assign(network, &options).map_err(|error| error.to_string())?;
    let plan = &found.plan;
    fibercut::verify(&network.clone().with_wavelengths(found.wavelengths), plan).unwrap();
    let legs = plan.lightpaths.iter().flat_map(|path| [&path.primary].into_iter().chain(&path.backup));
    assert_eq!(legs.map(|leg| leg.wavelength + 1).max(), Some(found.wavelengths));
    for (from, amounts) in network.nodes().iter().zip(network.traffic().unwrap()) {
        for (to, amount) in network.nodes().iter().zip(amounts) {
            let count = plan.lightpaths.iter().filter(|path| (&path.from, &path.to) == (&from.name, &to.name)).count();
            let is_set_aside = plan.unprotectable.contains(&(from.name.clone(), to.name.clone()));
            assert!(count == amount.ceil() as usize || (is_set_aside && count == 0), "{} {}", from.name, to.name);
        }
    }
    assert!(found.at_least <= found.wavelengths);
    Ok(found)
}

fn ring(nodes: usize) -> Vec<(usize, usize)> {
    (0..nodes).map(|node| (node, (node + 1) % nodes)).collect()
}

#[test]
fn all_pairs_on_a_ring_take_the_known_fewest() {
    // ⌈⌊n²/4⌋ / 2⌉, and with 1+1 each pair takes one way round in each direction.
    for (nodes, scheme, fewest) in
        [(7, Scheme::Unprotected, 6), (12, Scheme::Unprotected, 18), (6, Scheme::Dedicated, 15)]
    {
        let mut network = graph(&ring(nodes), 1, &[]);
        network["traffic"] = json!({"generator": "uniform"});
        let found = assigned(&scenario(&network), scheme, 0.2).unwrap();
        assert_eq!(found.wavelengths, fewest, "{nodes}");
        assert!(scheme == Scheme::Dedicated || found.at_least == fewest);
    }
}

#[test]
fn backups_share_and_transceivers_count() {
    let mut network = graph(&ring(4), 1, &[(0, 1, 1.0), (1, 2, 1.0), (2, 3, 1.0), (3, 0, 1.0)]);
    let fewest = |network: &serde_json::Value| {
        DIRECT.map(|scheme| assigned(&scenario(network), scheme, 0.05).unwrap().wavelengths)
    };
    assert_eq!(fewest(&network), [1, 1, 4]);
    network["transceivers"] = json!(1);
    assert_eq!(fewest(&network)[..2], [1, 2]);
}

#[test]
fn without_protection_traffic_crosses_bridges_and_may_need_hundreds_of_wavelengths() {
    let found =
        assigned(&scenario(&graph(&[(0, 1), (1, 2)], 1, &[(0, 2, 299.5), (1, 2, 200.0)])), Scheme::Unprotected, 0.05);
    assert_eq!(
        found.map(|found| (found.wavelengths, found.at_least, found.plan.lightpaths.len())),
        Ok((500, 500, 500))
    );
}

/// The primary runs along a rail that fails as one, and the only other way winds between the rail's far ends.
#[test]
fn a_backup_may_turn_back_many_times() {
    let (rail, winding) = (8, [0, 7, 1, 6, 2, 5, 3, 4, 8]);
    let mut fibers: Vec<_> = (0..rail).map(|node| (node, node + 1)).collect();
    for (turn, ends) in winding.windows(2).enumerate() {
        let inner: Vec<usize> = (0..8).map(|step| 9 + 8 * turn + step).collect();
        let way = [&ends[..1], &inner, &ends[1..]].concat();
        fibers.extend(way.windows(2).map(|step| (step[0], step[1])));
    }
    let mut network = graph(&fibers, 1, &[(0, rail, 1.0)]);
    network["risk_groups"] = json!([{"name": "rail", "fibers": (0..rail).collect::<Vec<_>>()}]);
    assert_eq!(assigned(&scenario(&network), Scheme::Dedicated, 0.01).unwrap().wavelengths, 1);
}

#[test]
fn a_shortest_route_that_leaves_no_backup_is_passed_over() {
    let trap = [(0, 1), (1, 2), (2, 3), (0, 4), (4, 5), (5, 2), (1, 6), (6, 7), (7, 3)];
    for scheme in [Scheme::Wdm, Scheme::Dedicated] {
        assert_eq!(assigned(&scenario(&graph(&trap, 1, &[(0, 3, 3.0)])), scheme, 0.05).unwrap().wavelengths, 3);
    }
}

#[test]
fn on_random_networks_it_assigns_or_says_why_not() {
    let (mut dice, mut found, mut proved) = (Dice::new(13), 0, 0);
    for _ in 0..40 {
        let network = scenario(&dice.network(7, 5));
        for scheme in DIRECT {
            match assigned(&network, scheme, 0.02) {
                Ok(one) => (found, proved) = (found + 1, proved + usize::from(one.wavelengths == one.at_least)),
                Err(error) => assert!(
                    error.starts_with("traffic:") || error.starts_with("risk_groups:") || error.contains("gave up"),
                    "{error}"
                ),
            }
        }
    }
    assert!(found > 80 && proved > found / 2, "{found} {proved}");
}

#[test]
fn what_cannot_be_assigned_is_refused_with_its_reason() {
    let refusal = |network: &serde_json::Value, scheme| assigned(&scenario(network), scheme, 0.01).unwrap_err();
    let triangle = |amount: f64| graph(&ring(3), 1, &[(0, 1, amount)]);
    assert!(refusal(&triangle(1.0), Scheme::Ip).starts_with("scheme:"));
    assert!(
        refusal(&triangle(513.0), Scheme::Wdm).contains("does not fit in 512 wavelengths, because of the 2 fibers")
    );
    assert!(refusal(&triangle(1e9), Scheme::Unprotected).contains("over the limit"));
    let mut tied = graph(&[(0, 1), (0, 1), (0, 1)], 1, &[(0, 1, 1.0)]);
    tied["risk_groups"] =
        json!([{"name": "a", "fibers": [0, 1]}, {"name": "b", "fibers": [1, 2]}, {"name": "c", "fibers": [0, 2]}]);
    assert!(refusal(&tied, Scheme::Wdm).contains("from 0 to 1 that fail apart"));
}

#[test]
fn the_command_reads_the_benchmarks_format() {
    let (folder, file) = (Folder::new(), std::fs::read_to_string(format!("{DATA}/seeds/requests.rwa")).unwrap());
    folder.write("it", &file);
    let network = folder.json("import it");
    assert_eq!(
        (&network["transceivers"], &network["traffic"][0]),
        (&json!("unlimited"), &json!([0.0, 2.0, 0.0, 0.0, 0.0]))
    );
    let found = folder.json("assign it --scheme unprotected -o plan.json");
    assert_eq!((&found["wavelengths"], &found["at_least"]), (&json!(1), &json!(1)));
    assert_eq!(found["plan"]["lightpaths"].as_array().unwrap().len(), 4);
    assert!(folder.ok("verify it plan.json -w 1").starts_with("valid"));
    assert!(folder.ok("assign it --scheme wdm").contains("One failure can disconnect"));

    for (broken, expected) in
        [(file.replace("1 3\n", ""), "15 lines follow"), (file.replace("1 3\n", "1 5\n"), "line 17: unknown node")]
    {
        folder.write("it", broken);
        let error = folder.run("import it").err;
        assert!(error.contains("as min-RWA") && error.contains(expected), "{error}");
    }
}
