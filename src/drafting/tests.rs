use super::review::Review;
use super::{Draft, Drafted, plan};
use crate::network::Network;
use crate::network::routes::short_routes;
use crate::network::scenario::Scenario;
use crate::plan::policy::Routing;
use crate::plan::{Leg, Lightpath, Scheme, file};
use crate::random::Random;
use crate::testing::{network, scenario_of};

/// Its demands are 4 → 6 and 5 → 9.
fn two_demands() -> Network {
    network(&Scenario::builtin("two-demands").unwrap())
}

/// From legs such as "4-5-6@0": the nodes and the wavelength.
fn draft(network: &Network, scheme: Scheme, lightpaths: &[&str]) -> Draft {
    let lightpath = |text: &&str| {
        let mut legs = text.split(' ').map(|leg| {
            let (route, wavelength) = leg.split_once('@').unwrap();
            let nodes: Vec<_> = route.split('-').map(|name| network.node_named(name).unwrap()).collect();
            let fiber = |ends: &[_]| network.fibers.position(|span| ends.iter().all(|&end| span.touches(end))).unwrap();
            let wavelength = wavelength.parse::<usize>().unwrap().into();
            (nodes[0], nodes[nodes.len() - 1], Leg { fibers: nodes.windows(2).map(fiber).collect(), wavelength })
        });
        let (from, to, primary) = legs.next().unwrap();
        Lightpath::new(from, to, primary, legs.next().map(|leg| leg.2)).written(|node| network.names[node].clone())
    };
    Draft { scheme, routing: Routing::Flow, lightpaths: lightpaths.iter().map(lightpath).collect() }
}

fn review(network: &Network, draft: &Draft) -> Review {
    Drafted::new(network, draft).unwrap().review(&mut |_| ()).unwrap()
}

fn follow_hint(network: &Network, draft: &mut Draft) -> Option<String> {
    let hint = Drafted::new(network, draft).unwrap().hint(&mut |_| ()).unwrap()?;
    let end = draft.lightpaths.len();
    draft.lightpaths.splice(hint.removed.map_or(end..end, |place| place..place + 1), hint.added);
    Some(hint.text)
}

#[test]
fn each_step_says_what_is_unserved_stranded_or_held_back() {
    let network = two_demands();
    let step = |lightpaths: &[&str]| review(&network, &draft(&network, Scheme::Wdm, lightpaths));
    let empty = step(&[]);
    assert_eq!((empty.alpha, empty.unserved, empty.worst.is_none()), (0.0, vec![(4, 6), (5, 9)], true));

    let bare = step(&["4-5-6@0 4-8-0-6@1", "5-10-9@0"]);
    let blow = bare.worst.unwrap();
    assert_eq!((bare.alpha, &*network.failures[blow.failure].name, blow.stranded), (0.0, "fiber 5–10", vec![(5, 9)]));
    assert_eq!((&*bare.faults[0].text, bare.faults[0].is_unfinished), ("5 → 9 has no backup yet.", true));

    let whole = step(&["4-5-6@0 4-8-0-6@1", "5-10-9@0 5-4-8-7-9@1"]);
    assert!((whole.alpha - 1.0).abs() < 1e-8 && whole.faults.is_empty());
    assert_eq!((whole.held, whole.wavelengths, whole.worst.unwrap().stranded), (vec![(4, 6), (5, 9)], 2, vec![]));
}

#[test]
fn under_ip_restoration_the_worst_cut_is_the_one_that_leaves_least() {
    let network = two_demands();
    let found = review(&network, &draft(&network, Scheme::Ip, &["4-5-6@0", "4-8-0-6@1", "5-10-9@0", "5-4-8-7-9@1"]));
    let found_blow = found.worst.unwrap();
    assert!(found.faults.iter().any(|fault| fault.text == "4 → 6 and 5 → 9 need λ1 on 4–8."), "{:?}", found.faults);
    assert_eq!((found.alpha, found_blow.stranded), (0.0, vec![(5, 9)]));

    let found = review(&network, &draft(&network, Scheme::Ip, &["4-5-6@0", "4-8-0-6@1", "5-10-9@1", "5-4-8-7-9@0"]));
    let blow = found.worst.unwrap();
    assert!((found.alpha - 1.0).abs() < 1e-8 && blow.lowers_alpha);
    assert_eq!((&*network.failures[blow.failure].name, blow.hit), ("fiber 4–5", vec![0, 3]));
}

#[test]
fn broken_rules_name_the_legs_the_place_and_the_cut() {
    let network = two_demands();
    let fault = |lightpaths: &[&str]| review(&network, &draft(&network, Scheme::Wdm, lightpaths)).faults.remove(0);
    let shared = fault(&["4-5-6@0 4-8-0-6@1", "10-5-6@1 10-9-7-8-0-6@1"]);
    assert_eq!(
        shared.text,
        "4 → 6 (backup) and 10 → 6 (backup) need λ1 on 0–6, and a cut of 5–6 would switch both on."
    );
    assert_eq!((shared.lightpaths, shared.fibers, shared.failure), (vec![0, 1], vec![1, 2], Some(9)));
    assert_eq!(fault(&["4-5-6@0 4-5-1-6@1"]).text, "4 → 6 is not protected: a cut of 4–5 would take its backup too.");
    let ends = fault(&["4-5-6@0 4-8-0-6@0"]);
    assert!(ends.text.starts_with("4 → 6 and 4 → 6 (backup) need 2 transmitters for λ0 at 4, which has 1"));
    assert_eq!(ends.node, Some(4));
    assert!(fault(&["4-5-6@2"]).text.ends_with("has no wavelength 2."));
}

fn random_draft(network: &Network, scheme: Scheme, routing: Routing, random: &mut Random) -> Draft {
    let pairs: Vec<_> = network.equipped_pairs().collect();
    let lightpath = |_| {
        let (from, to) = pairs[random.below(pairs.len())];
        let routes = short_routes(network, from, to, 3);
        let has_backup = scheme.rules().has_backups() && random.below(5) > 0;
        let mut leg = || Leg::new(&routes[random.below(routes.len())], random.below(network.spectrum()).into());
        Lightpath::new(from, to, leg(), has_backup.then(leg)).written(|node| network.names[node].clone())
    };
    Draft { scheme, routing, lightpaths: (0..6).map(lightpath).collect() }
}

fn small_cases() -> impl Iterator<Item = (Network, Draft)> {
    let mut random = Random::new(5);
    (0..24).map(move |case| {
        let ring = scenario_of(&[(0, 1), (1, 2), (2, 3), (3, 0), (0, 2)], 3).with_node_failures(case % 3 == 0);
        let network = network(&ring.with_transceivers(Some(1 + case as u32 / 12)));
        let routing = [Routing::Flow, Routing::Igp][case / 4 % 2];
        let draft = random_draft(&network, Scheme::ALL[case % 4], routing, &mut random);
        (network, draft)
    })
}

#[test]
fn a_wavelength_is_offered_as_free_just_if_the_verifier_accepts_it() {
    let mut counts = [0, 0];
    for (network, mut draft) in small_cases() {
        let lit = Drafted::new(&network, &draft).unwrap().lit();
        let last = draft.lightpaths.len() - 1;
        let written = |path: &Lightpath| path.written(|node| network.names[node].clone());
        let tried = draft.lightpaths[last].clone();
        draft.lightpaths = lit.range(..last).map(|(_, path)| written(path)).chain([tried.clone()]).collect();
        let (place, is_backup) = (draft.lightpaths.len() - 1, lit.contains_key(&last) && tried.backup.is_some());
        let free = Drafted::new(&network, &draft).unwrap().free_wavelengths(place, is_backup);
        for wavelength in 0..3 {
            let tuned = |leg: &file::Leg| file::Leg { wavelength, ..leg.clone() };
            draft.lightpaths[place] = match is_backup {
                true => file::Lightpath { backup: tried.backup.as_ref().map(tuned), ..tried.clone() },
                false => file::Lightpath { primary: tuned(&tried.primary), backup: None, ..tried.clone() },
            };
            let clashes = Drafted::new(&network, &draft).unwrap().faults().iter().any(|fault| !fault.label.is_empty());
            assert_eq!(free.contains(&wavelength), !clashes, "{draft:?}");
            counts[usize::from(clashes)] += 1;
        }
    }
    assert!(counts.iter().all(|&count| count > 10), "{counts:?}");
}

#[test]
fn hints_mend_any_draft_then_never_lower_alpha_and_come_to_an_end() {
    let mut carrying = 0;
    for (network, mut draft) in small_cases() {
        let mut before = review(&network, &draft);
        let steps = (0..200).take_while(|_| {
            let Some(text) = follow_hint(&network, &mut draft) else { return false };
            let after = review(&network, &draft);
            if before.faults.is_empty() {
                assert!(after.faults.is_empty() && after.alpha >= 0.998 * before.alpha, "{text}");
                assert_eq!(text.contains("raises α"), after.alpha > 1.001 * before.alpha, "{text}");
            }
            before = after;
            true
        });
        assert!(steps.count() < 200 && before.faults.is_empty(), "{draft:?}");
        if let Ok(plan) = plan(&network, &draft) {
            crate::claims::verify(&network, &plan, None).unwrap();
            assert!((plan.alpha - before.alpha).abs() < 1e-7);
            carrying += 1;
        }
    }
    assert!(carrying >= 18, "{carrying}");
}

#[test]
fn a_hint_is_one_sentence_with_its_routes_and_its_gain() {
    let network = two_demands();
    let mut draft = draft(&network, Scheme::Wdm, &["4-5-6@0 4-8-0-6@1", "5-10-9@0"]);
    assert!(plan(&network, &draft).unwrap_err().to_string().contains("no backup yet"));
    let text = follow_hint(&network, &mut draft).unwrap();
    assert_eq!(text, "Give 5 → 9 a backup over 5–4–8–7–9 on λ1. There is room for that.");
    draft.lightpaths.pop();
    let text = follow_hint(&network, &mut draft).unwrap();
    assert!(text.starts_with("Add ") && text.ends_with("That raises α to 1."), "{text}");
}
