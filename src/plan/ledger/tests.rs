use super::*;
use crate::network::FiberId;
use crate::network::routes::short_routes;
use crate::network::scenario::{RiskGroup, Transceivers};
use crate::plan::verify::check_design;
use crate::plan::{Leg, Lightpath, Scheme};
use crate::random::Random;
use crate::testing::{network, scenario_of};

/// Three parallel fibers with one wavelength: primaries on the first two, and backups on the third.
#[test]
fn backups_share_a_channel_only_if_no_failure_needs_both() {
    let (mut scenario, only) = (scenario_of(&[(0, 1); 3], 1).with_transceivers(None), Wavelength::from(0));
    for (in_one_duct, scheme, shares) in
        [(false, Scheme::Wdm, true), (true, Scheme::Wdm, false), (false, Scheme::Dedicated, false)]
    {
        scenario.risk_groups =
            Vec::from_iter(in_one_duct.then(|| RiskGroup { name: "duct".into(), fibers: vec![0, 1] }));
        let network = network(&scenario);
        let [first, second, spare] =
            [0, 1, 2].map(|fiber: usize| Route::new(&network, vec![FiberId::from(fiber).links()[0]]));
        let mut ledger = Ledger::<1>::new(&network, scheme.rules());
        ledger.primary(&first, only, true);
        ledger.backup(&first, spare.links.iter().copied(), only, true);
        assert!(ledger.free_along(&spare).is_empty() && ledger.free_along(&second).has(only));
        assert_eq!((ledger.channels(), ledger.shareable(spare.links[0].into(), &second.risks).has(only)), (2, shares));
        assert!(!ledger.shareable(spare.links[0].into(), &first.risks).has(only));
    }
}

/// A primary and a backup, each with its wavelength.
type Booking = [(Route, Wavelength); 2];

fn book(ledger: &mut Ledger<1>, [(primary, first), (backup, second)]: &Booking, book: bool) {
    ledger.primary(primary, *first, book);
    ledger.backup(primary, backup.links.iter().copied(), *second, book);
}

fn fits(ledger: &mut Ledger<1>, [(primary, first), (backup, second)]: &Booking) -> bool {
    if !ledger.free_along(primary).has(*first) {
        return false;
    }
    ledger.primary(primary, *first, true);
    let is_open = |resource| (ledger.free(resource) | ledger.shareable(resource, &primary.risks)).has(*second);
    let fits = ledger.resources.along(backup).all(is_open);
    ledger.primary(primary, *first, false);
    fits
}

#[test]
fn it_admits_exactly_what_the_verifier_does_and_gives_everything_back() {
    let fibers = [(0, 1), (1, 2), (2, 3), (3, 0), (0, 2), (1, 3), (0, 1), (0, 3)];
    let mut scenario = scenario_of(&fibers, 3).with_transceivers(Some(2)).with_node_failures(true);
    scenario.risk_groups.push(RiskGroup { name: "duct".into(), fibers: vec![0, 4] });
    (scenario.nodes[2].transceivers, scenario.fibers[1].wavelengths) = (Some(Transceivers(Some(1))), Some(2));
    let (network, mut random) = (network(&scenario), Random::new(4));
    let pairs: Vec<_> = network.equipped_pairs().collect();
    for rules in [Scheme::Wdm.rules(), Scheme::Dedicated.rules()] {
        let (mut ledger, mut booked, mut counts) = (Ledger::<1>::new(&network, rules), Vec::<Booking>::new(), [0, 0]);
        let empty = ledger.clone();
        for _ in 0..3000 {
            let (from, to) = pairs[random.below(pairs.len())];
            let routes = short_routes(&network, from, to, 4);
            let next: Booking = [(); 2].map(|()| (routes[random.below(routes.len())].clone(), random.below(3).into()));
            if next[0].0.shares_risk(&next[1].0) {
                continue;
            }
            let lightpath = |[(primary, first), (backup, second)]: &Booking| {
                Lightpath::new(primary.from, primary.to, Leg::new(primary, *first), Some(Leg::new(backup, *second)))
            };
            let verdict =
                check_design(&network, rules, &booked.iter().chain([&next]).map(lightpath).collect::<Vec<_>>());
            assert_eq!(fits(&mut ledger, &next), verdict.is_ok(), "{verdict:?}");
            counts[usize::from(verdict.is_ok())] += 1;
            if let Ok(usage) = verdict {
                book(&mut ledger, &next, true);
                booked.push(next);
                assert_eq!(ledger.channels(), usage.channels);
            } else if !booked.is_empty() && random.chance(0.2) {
                book(&mut ledger, &booked.swap_remove(random.below(booked.len())), false);
            }
        }
        assert!(counts.iter().all(|&count| count > 100), "{counts:?}");
        booked.iter().for_each(|booking| book(&mut ledger, booking, false));
        assert_eq!((ledger.channels(), ledger.transceivers()), (0, 0));
        assert_eq!((ledger.free, ledger.reserved, ledger.peak), (empty.free, empty.reserved, empty.peak));
    }
}
