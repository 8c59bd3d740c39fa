//! A build as the tables that those who buy and install it need.

use super::tables_out::{Table, TableName};
use super::work_order::{Use, routing_advice, sides, stops, summary_of, tunnels};
use crate::error::Result;
use crate::network::equipment::Equipment;
use crate::network::scenario::Scenario;
use crate::network::{LinkId, Network, NodeId};
use crate::plan::Deployment;
use crate::plan::build::bill::{Bill, Entry, Item, tidied};
use crate::plan::build::file::Build;
use crate::plan::build::verify::circuits_of;
use crate::plan::build::{Circuit, Segment};
use crate::routing::tunnels::Tunnels;
use serde_json::{Value, json};

pub struct BuildOrder<'a> {
    scenario: &'a Scenario,
    build: &'a Build,
    network: Network,
    circuits: Vec<Circuit>,
}

/// A segment, with its place in the build.
struct Stretch<'a> {
    lightpath: usize,
    purpose: Use,
    /// Its number in its leg, and whether it is the last.
    number: usize,
    is_last: bool,
    segment: &'a Segment,
    links: Vec<LinkId>,
}

/// As the reader of catalogues takes it.
pub fn catalogue(equipment: &Equipment) -> Table {
    let rows = equipment.transponders.iter().flat_map(|kind| {
        kind.modes
            .iter()
            .map(|mode| vec![json!(kind.name), json!(kind.cost), json!(mode.gbps), json!(mode.slots), json!(mode.km)])
    });
    let shared = [json!(equipment.port_cost), json!(equipment.node_km), json!(equipment.slots)];
    let headings = ["transponder", "cost", "gbps", "slots", "km", "port_cost", "node_km", "fiber_slots"];
    Table::new(TableName::Catalogue, &headings, rows.map(|row| [row, shared.to_vec()].concat()), "")
}

impl<'a> BuildOrder<'a> {
    pub const TABLES: [TableName; 7] = {
        use TableName::{CrossConnects, Links, Materials, Segments, Spectrum, Summary, Tunnels};
        [Summary, Materials, Segments, Spectrum, CrossConnects, Links, Tunnels]
    };

    pub fn new(scenario: &'a Scenario, build: &'a Build) -> Result<Self> {
        circuits_of(scenario, build).map(|(network, circuits)| Self { scenario, build, network, circuits })
    }

    fn name(&self, node: NodeId) -> Value {
        json!(self.network.names[node])
    }

    fn stretches(&self) -> Vec<Stretch<'_>> {
        let mut stretches = Vec::new();
        for (lightpath, circuit) in self.circuits.iter().enumerate() {
            for (leg, purpose) in circuit.legs().zip(Use::of_legs(self.build.scheme.rules())) {
                let mut links = circuit.links(&self.network, leg).into_iter();
                stretches.extend(leg.iter().enumerate().map(|(number, segment)| {
                    let links = links.by_ref().take(segment.fibers.len()).collect();
                    Stretch { is_last: number + 1 == leg.len(), lightpath, purpose, number, segment, links }
                }));
            }
        }
        stretches
    }

    pub fn summary(&self) -> Table {
        let (build, rules) = (self.build, self.build.scheme.rules());
        let parts = Bill::new(&self.network, rules, &self.circuits).parts();
        summary_of([
            ("scheme", json!(rules.title)),
            ("cost", json!(build.cost)),
            ("no build costs less than", json!(build.cost_bound)),
            ("transponders", json!(parts.transponders)),
            ("regenerators", json!(parts.regenerators)),
            ("equipment for backups", json!(parts.backups)),
            ("router ports", json!(parts.ports)),
            ("routing", json!(routing_advice(build.routing, rules))),
            ("two-way lightpaths", json!(self.circuits.len())),
            ("Gbit/s in a tunnel's channel", json!(self.scenario.channel_gbps())),
            ("demands left out", json!(build.unprotectable.len())),
            (
                "numbers",
                json!("Lightpaths, segments, fibers and slots count from 0. A regenerator is two transponders."),
            ),
            ("note", json!(build.note)),
        ])
    }

    /// What to buy for each site.
    pub fn materials(&self) -> Table {
        let row = |Entry { node, item, count, price }: Entry| {
            let of = |kind: usize, noun: &str| format!("{} {noun}", self.network.equipment.transponders[kind].name);
            let [working, backup] = Use::of_legs(self.build.scheme.rules());
            let (equipment, purpose) = match item {
                Item::Transponder(kind) => (of(kind, "transponder"), working),
                Item::Regenerator(kind) => (of(kind, "regenerator"), working),
                Item::BackupTransponder(kind) => (of(kind, "transponder"), backup),
                Item::BackupRegenerator(kind) => (of(kind, "regenerator"), backup),
                Item::Port { gbps } => (format!("{gbps} Gbit/s router port"), working),
            };
            vec![
                self.name(node),
                json!(equipment),
                json!(purpose.words()),
                json!(count),
                json!(tidied(price)),
                json!(tidied(count as f64 * price)),
            ]
        };
        let rows = Bill::new(&self.network, self.build.scheme.rules(), &self.circuits).0.into_iter().map(row);
        Table::new(TableName::Materials, &["site", "equipment", "use", "count", "unit_cost", "cost"], rows, "")
    }

    /// A row for each stretch between two transponders.
    pub fn segments(&self) -> Table {
        let row = |Stretch { lightpath, purpose, number, segment, links, .. }: Stretch<'_>| {
            let (network, circuit) = (&self.network, &self.build.lightpaths[lightpath]);
            let nodes =
                [network.ends_of(&links).0].into_iter().chain(links.iter().map(|&link| network.link_ends(link).1));
            let route: Vec<&str> = nodes.map(|node| network.names[node].as_str()).collect();
            let km: f64 = segment.fibers.iter().map(|&fiber| network.fibers[fiber].length()).sum();
            let fibers: Vec<String> = segment.fibers.iter().map(ToString::to_string).collect();
            let own = [
                json!(lightpath),
                json!(circuit.from),
                json!(circuit.to),
                json!(circuit.transponder),
                json!(circuit.gbps),
            ];
            let place = [json!(purpose.words()), json!(number), json!(route.join(" > ")), json!(tidied(km))];
            [&own[..], &place, &[json!(segment.slots.start), json!(segment.slots.len()), json!(fibers.join(" "))]]
                .concat()
        };
        let headings = [
            "lightpath",
            "from",
            "to",
            "transponder",
            "gbps",
            "use",
            "segment",
            "route",
            "km",
            "slot",
            "slots",
            "fibers",
        ];
        Table::new(TableName::Segments, &headings, self.stretches().into_iter().map(row), "")
    }

    /// Each fiber's runs of slots, in order.
    pub fn spectrum(&self) -> Table {
        let mut runs = Vec::new();
        for (fiber, span) in self.network.fibers.iter_enumerated() {
            runs.extend(span.taken.iter().map(|&(first, last)| (fiber, first, last, "taken", None)));
        }
        for Stretch { lightpath, purpose, segment: Segment { fibers, slots }, .. } in self.stretches() {
            runs.extend(
                fibers.iter().map(|&fiber| (fiber, slots.start, slots.end - 1, purpose.words(), Some(lightpath))),
            );
        }
        runs.sort_unstable();
        let rows = runs.into_iter().map(|(fiber, first, last, purpose, lightpath)| {
            let span = &self.network.fibers[fiber];
            vec![
                json!(fiber),
                self.name(span.a),
                self.name(span.b),
                json!(first),
                json!(last),
                json!(purpose),
                json!(lightpath),
            ]
        });
        Table::new(
            TableName::Spectrum,
            &["fiber", "from", "to", "first_slot", "last_slot", "use", "lightpath"],
            rows,
            "",
        )
    }

    /// A row for each node that a segment starts at, passes or ends at. Each holds for both directions.
    pub fn cross_connects(&self) -> Table {
        let (network, mut rows) = (&self.network, Vec::new());
        for Stretch { lightpath, purpose, number, is_last, segment, links } in self.stretches() {
            for (node, towards) in stops(network, &links) {
                let action = match towards {
                    [None, _] if number > 0 => "regenerate",
                    [_, None] if !is_last => "regenerate",
                    [None, _] | [_, None] => "add and drop",
                    _ => "pass",
                };
                let own = [self.name(node), json!(segment.slots.start), json!(segment.slots.len()), json!(action)];
                let row = [&own[..], &sides(network, towards), &[json!(purpose.words()), json!(lightpath)]].concat();
                rows.push(((node, purpose, segment.slots.start), row));
            }
        }
        rows.sort_by_cached_key(|&(place, _)| place);
        let headings = ["node", "slot", "slots", "action", "from", "from_fiber", "to", "to_fiber", "use", "lightpath"];
        Table::new(TableName::CrossConnects, &headings, rows.into_iter().map(|(_, row)| row), "")
    }

    /// The lightpaths as the routers see them. A link has its lightpath's number.
    pub fn links(&self) -> Table {
        let row = |(number, circuit): (usize, &Circuit)| {
            vec![
                json!(number),
                self.name(circuit.from),
                self.name(circuit.to),
                json!(circuit.gbps),
                json!(circuit.weight),
            ]
        };
        Table::new(
            TableName::Links,
            &["link", "from", "to", "gbps", "weight"],
            self.circuits.iter().enumerate().map(row),
            "",
        )
    }

    /// With nothing cut.
    pub fn tunnels(&self) -> Result<Table> {
        Ok(tunnels(&Tunnels::intact(&Deployment::of_build(self.scenario, self.build)?)?.named()))
    }
}
