//! A plan as the tables that those who build it need.

use super::tables_out::{Table, TableName};
use crate::error::Result;
use crate::network::{LinkId, Network, NodeId, Wavelength};
use crate::plan::file::Plan;
use crate::plan::policy::Routing;
use crate::plan::verify::{check_design, design_of, most_at_once};
use crate::plan::{Deployment, Leg, Lightpath, Rules, one_way_count, partners};
use crate::routing::tunnels::{Tunnel, Tunnels};
use serde_json::{Value, json};
use std::collections::BTreeMap;

/// What a leg is for.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Use {
    Working,
    Dedicated,
    Shared,
}

impl Use {
    /// For a primary, and for its backup.
    pub fn of_legs(rules: Rules) -> [Self; 2] {
        [Self::Working, if rules.shares_backups() { Self::Shared } else { Self::Dedicated }]
    }

    pub fn words(self) -> &'static str {
        match self {
            Self::Working => "working",
            Self::Dedicated => "backup",
            Self::Shared => "backup, after a failure",
        }
    }
}

pub struct WorkOrder<'a> {
    network: &'a Network,
    plan: &'a Plan,
    design: Vec<Lightpath>,
}

fn spaced(numbers: &[usize]) -> String {
    numbers.iter().map(usize::to_string).collect::<Vec<_>>().join(" ")
}

/// Its routers, and its lightpaths.
pub fn path_of(tunnel: &Tunnel) -> [String; 2] {
    let routers = [&tunnel.from].into_iter().chain(&tunnel.via).chain([&tunnel.to]);
    [routers.map(String::as_str).collect::<Vec<_>>().join(" > "), spaced(&tunnel.lightpaths)]
}

pub fn tunnels(tunnels: &[Tunnel]) -> Table {
    let demands = tunnels.chunk_by(|a, b| (&a.from, &a.to) == (&b.from, &b.to));
    let with_totals = demands.flat_map(|own| {
        let total: f64 = own.iter().map(|tunnel| tunnel.channels).sum();
        own.iter().map(move |tunnel| (tunnel, total))
    });
    let rows = with_totals.enumerate().map(|(number, (tunnel, total))| {
        let ([route, lightpaths], Tunnel { from, to, channels, .. }) = (path_of(tunnel), tunnel);
        vec![
            json!(number),
            json!(from),
            json!(to),
            json!(route),
            json!(lightpaths),
            json!(channels),
            json!(channels / total),
        ]
    });
    Table::new(TableName::Tunnels, &["tunnel", "from", "to", "route", "lightpaths", "channels", "share"], rows, "")
}

pub fn routing_advice(routing: Routing, rules: Rules) -> &'static str {
    match routing {
        Routing::Igp => "OSPF or IS-IS. Set each link's weight, and allow any number of equal-cost paths.",
        Routing::Flow | Routing::Shortest if rules.restores() => {
            "Tunnels. Those listed hold while nothing is cut; `fibercut routes --cut` gives those after a cut."
        }
        Routing::Flow | Routing::Shortest => "Tunnels.",
    }
}

pub fn summary_of<const N: usize>(rows: [(&str, Value); N]) -> Table {
    Table::new(TableName::Summary, &["item", "value"], rows.map(|(item, value)| vec![json!(item), value]), "")
}

/// Each node along some links, with the links that lead from it backwards and onwards.
pub fn stops(network: &Network, links: &[LinkId]) -> impl Iterator<Item = (NodeId, [Option<LinkId>; 2])> {
    (0..=links.len()).map(|stop| {
        let (back, onward) = (stop.checked_sub(1).map(|before| links[before].opposite()), links.get(stop).copied());
        (onward.map_or(network.ends_of(links).1, |link| network.link_ends(link).0), [back, onward])
    })
}

/// The neighbour and the fiber on each side of a stop.
pub fn sides(network: &Network, towards: [Option<LinkId>; 2]) -> Vec<Value> {
    let side = |link: Option<LinkId>| {
        [json!(link.map(|link| &network.names[network.link_ends(link).1])), json!(link.map(|link| link.fiber()))]
    };
    towards.into_iter().flat_map(side).collect()
}

impl<'a> WorkOrder<'a> {
    pub const TABLES: [TableName; 6] = {
        use TableName::{CrossConnects, Lightpaths, Links, Summary, Transceivers, Tunnels};
        [Summary, Transceivers, CrossConnects, Links, Tunnels, Lightpaths]
    };

    pub fn new(network: &'a Network, plan: &'a Plan) -> Result<Self> {
        Ok(Self { network, plan, design: design_of(network, plan)? })
    }

    /// Why routers cannot run the plan as it is, if they cannot.
    pub fn warning(&self) -> Option<String> {
        let alone = one_way_count(&self.design);
        (alone > 0).then(|| {
            format!(
                "{alone} of the {} lightpaths have no opposite one on the same fibers, and routers peer only over \
                 two-way links. Plan with --two-way to get them in pairs.",
                self.design.len()
            )
        })
    }

    pub fn summary(&self) -> Result<Table> {
        let (plan, rules) = (self.plan, self.plan.scheme.rules());
        let usage = check_design(self.network, rules, &self.design)?;
        let rows = [
            ("scheme", json!(rules.title)),
            ("load factor", json!(plan.alpha)),
            ("routing", json!(routing_advice(plan.routing, rules))),
            ("two-way", json!(self.warning().map_or("Yes.".into(), |warning| format!("No. {warning}")))),
            ("lightpaths", json!(usage.lightpaths)),
            ("transceivers", json!(usage.transceivers)),
            ("channels", json!(usage.channels)),
            ("demands left out", json!(plan.unprotectable.len())),
            ("numbers", json!("Lightpaths, fibers and wavelengths count from 0.")),
        ];
        Ok(summary_of(rows))
    }

    fn legs(&self) -> impl Iterator<Item = (usize, &Lightpath, &Leg, Use)> {
        let purposes = Use::of_legs(self.plan.scheme.rules());
        self.design.iter().enumerate().flat_map(move |(number, path)| {
            let legs = [&path.primary].into_iter().chain(&path.backup).zip(purposes);
            legs.map(move |(leg, purpose)| (number, path, leg, purpose))
        })
    }

    /// The most of these lightpaths that one failure switches to their backups.
    fn most_at_once(&self, numbers: &[usize]) -> usize {
        let paths = numbers.iter().map(|&number| &self.design[number]);
        most_at_once(paths.flat_map(|path| path.primary.route(self.network, path.from).risks).collect())
    }

    /// A row for each lit transmitter and receiver, and one for each pool that backups share.
    pub fn transceivers(&self) -> Table {
        let mut groups: BTreeMap<(NodeId, Wavelength, &str, Use), Vec<usize>> = BTreeMap::new();
        for (number, path, leg, purpose) in self.legs() {
            for (node, side) in [(path.from, "transmitter"), (path.to, "receiver")] {
                groups.entry((node, leg.wavelength, side, purpose)).or_default().push(number);
            }
        }
        let rows = groups.iter().flat_map(|(&(node, wavelength, side, purpose), numbers)| {
            numbers.chunks(if purpose == Use::Shared { numbers.len() } else { 1 }).map(move |numbers| {
                let count = if purpose == Use::Shared { self.most_at_once(numbers) } else { 1 };
                let peer = |&number: &usize| {
                    let Lightpath { from, to, .. } = self.design[number];
                    self.network.names[if from == node { to } else { from }].as_str()
                };
                let (name, peers) =
                    (&self.network.names[node], numbers.iter().map(peer).collect::<Vec<_>>().join(", "));
                vec![
                    json!(name),
                    json!(wavelength),
                    json!(side),
                    json!(count),
                    json!(purpose.words()),
                    json!(spaced(numbers)),
                    json!(peers),
                ]
            })
        });
        let headings = ["node", "wavelength", "transceiver", "count", "use", "lightpaths", "peers"];
        Table::new(TableName::Transceivers, &headings, rows, "")
    }

    /// A row for each node that a leg starts at, passes or ends at.
    pub fn cross_connects(&self) -> Table {
        let (network, mut rows) = (self.network, Vec::new());
        for (number, path, leg, purpose) in self.legs() {
            for (node, towards) in stops(network, &network.links_along(path.from, &leg.fibers)) {
                let action = match towards {
                    [None, _] => "add",
                    [_, None] => "drop",
                    _ => "pass",
                };
                let mut row = vec![json!(network.names[node]), json!(leg.wavelength), json!(action)];
                row.extend(sides(network, towards));
                row.extend([json!(purpose.words()), json!(number)]);
                rows.push(((node, purpose, leg.wavelength), row));
            }
        }
        rows.sort_by_cached_key(|&(place, _)| place);
        let headings = ["node", "wavelength", "action", "from", "from_fiber", "to", "to_fiber", "use", "lightpath"];
        Table::new(TableName::CrossConnects, &headings, rows.into_iter().map(|(_, row)| row), "")
    }

    /// The lightpaths as the routers see them. A link has its lightpath's number.
    pub fn links(&self) -> Table {
        let rows = self.design.iter().zip(partners(&self.design)).enumerate().map(|(number, (path, partner))| {
            let [from, to] = [path.from, path.to].map(|node| json!(self.network.names[node]));
            let remark = if partner.is_some() { Value::Null } else { json!("one-way: routers cannot peer over it") };
            vec![json!(number), from, to, json!(path.weight), json!(partner), remark]
        });
        Table::new(TableName::Links, &["link", "from", "to", "weight", "opposite", "remark"], rows, "")
    }

    /// With nothing cut.
    pub fn tunnels(&self) -> Result<Table> {
        Ok(tunnels(&Tunnels::intact(&Deployment::of_plan(self.network.clone(), self.plan)?)?.named()))
    }
}
