//! What a build buys at each site, counted afresh from its circuits.

use super::file::CostParts;
use super::{Circuit, regenerators};
use crate::network::{Network, NodeId};
use crate::plan::{Backups, Rules};
use std::collections::BTreeMap;

/// A transponder's type is its place in the catalogue.
#[derive(Debug, Clone, Copy, PartialEq, PartialOrd)]
pub enum Item {
    Transponder(usize),
    Regenerator(usize),
    BackupTransponder(usize),
    BackupRegenerator(usize),
    Port { gbps: f64 },
}

pub struct Entry {
    pub node: NodeId,
    pub item: Item,
    pub count: usize,
    /// Of one.
    pub price: f64,
}

/// By site, and then by item.
pub struct Bill(pub Vec<Entry>);

/// Without the round-off of summing decimal prices.
pub fn tidied(cost: f64) -> f64 {
    format!("{cost:.11e}").parse().unwrap_or(cost)
}

/// By node and type: the regenerators that shared backups need there after the worst failure.
pub fn spare_regenerators(network: &Network, rules: Rules, circuits: &[Circuit]) -> BTreeMap<(NodeId, usize), usize> {
    let mut switched: BTreeMap<(NodeId, usize), Vec<usize>> = BTreeMap::new();
    for circuit in circuits.iter().filter(|_| rules.shares_backups()) {
        for node in circuit.backup.iter().flat_map(|leg| regenerators(network, circuit.from, leg)) {
            switched.entry((node, circuit.transponder)).or_default().extend(circuit.risks(network));
        }
    }
    switched.into_iter().map(|(site, risks)| (site, crate::plan::verify::most_at_once(risks))).collect()
}

impl Item {
    fn price(self, network: &Network) -> f64 {
        let of = |kind: usize| network.equipment.transponders[kind].cost;
        match self {
            Self::Transponder(kind) | Self::BackupTransponder(kind) => of(kind),
            Self::Regenerator(kind) | Self::BackupRegenerator(kind) => 2.0 * of(kind),
            Self::Port { gbps } => network.equipment.port_price(gbps),
        }
    }
}

impl Bill {
    pub fn new(network: &Network, rules: Rules, circuits: &[Circuit]) -> Self {
        let mut bought: Vec<(NodeId, Item)> = Vec::new();
        for circuit in circuits {
            let (kind, ends) = (circuit.transponder, [circuit.from, circuit.to]);
            let mut buy = |item: Item, nodes: &[NodeId]| bought.extend(nodes.iter().map(|&node| (node, item)));
            buy(Item::Transponder(kind), &ends);
            buy(Item::Port { gbps: circuit.gbps }, &ends);
            buy(Item::Regenerator(kind), &regenerators(network, circuit.from, &circuit.primary));
            if let (Backups::Dedicated, Some(backup)) = (rules.backups, &circuit.backup) {
                buy(Item::BackupTransponder(kind), &ends);
                buy(Item::BackupRegenerator(kind), &regenerators(network, circuit.from, backup));
            }
        }
        for ((node, kind), count) in spare_regenerators(network, rules, circuits) {
            bought.extend(std::iter::repeat_n((node, Item::BackupRegenerator(kind)), count));
        }
        bought.sort_by(|a, b| a.partial_cmp(b).unwrap_or(std::cmp::Ordering::Equal));
        let entry = |same: &[(NodeId, Item)]| {
            let (node, item) = same[0];
            Entry { node, item, count: same.len(), price: item.price(network) }
        };
        Self(bought.chunk_by(|a, b| a == b).map(entry).collect())
    }

    fn sum(&self, counts: impl Fn(Item) -> bool) -> f64 {
        let counted = self.0.iter().filter(|entry| counts(entry.item));
        tidied(counted.fold(0.0, |sum, entry| sum + entry.count as f64 * entry.price))
    }

    pub fn transponders(&self) -> usize {
        let in_one = |item: Item| match item {
            Item::Transponder(_) | Item::BackupTransponder(_) => 1,
            Item::Regenerator(_) | Item::BackupRegenerator(_) => 2,
            Item::Port { .. } => 0,
        };
        self.0.iter().map(|entry| entry.count * in_one(entry.item)).sum()
    }

    pub fn total(&self) -> f64 {
        self.sum(|_| true)
    }

    pub fn parts(&self) -> CostParts {
        CostParts {
            transponders: self.sum(|item| matches!(item, Item::Transponder(_))),
            regenerators: self.sum(|item| matches!(item, Item::Regenerator(_))),
            backups: self.sum(|item| matches!(item, Item::BackupTransponder(_) | Item::BackupRegenerator(_))),
            ports: self.sum(|item| matches!(item, Item::Port { .. })),
        }
    }
}
