//! The IP layer of a plan or a build, with the traffic at its α, for pyNTM and REPETITA.

use crate::error::{Result, refuse};
use crate::network::scenario::Scenario;
use crate::network::{Network, NodeId};
use crate::plan::{Deployment, Lightpath, partners};
use std::collections::BTreeSet;
use std::fmt::Write;

/// Both programs get kbit/s, because pyNTM takes only whole numbers.
const KBIT_PER_GBIT: f64 = 1e6;
/// Above the weight of any path, and the most that IS-IS still routes over.
const UNUSED: u32 = (1 << 24) - 2;
const MICROSECONDS_PER_KM: f64 = 5.0;

pub struct IpLayer<'a> {
    scenario: &'a Scenario,
    network: &'a Network,
    design: &'a [Lightpath],
    alpha: f64,
    ways: usize,
    /// The kbit/s in a unit of the traffic.
    unit: f64,
}

/// The lightpaths of a plan with no weights all get 1.
fn weight(path: &Lightpath) -> u32 {
    path.weight.map_or(1, u32::from)
}

impl<'a> IpLayer<'a> {
    pub fn new(scenario: &'a Scenario, deployed: &'a Deployment) -> Result<Self> {
        let &Deployment { ref network, ref design, alpha, ways, channels_per_unit, .. } = deployed;
        if alpha == 0.0 {
            refuse!("this plan carries nothing, so there is nothing to simulate");
        }
        let unit = KBIT_PER_GBIT * scenario.channel_gbps() * channels_per_unit;
        Ok(Self { scenario, network, design, alpha, ways, unit })
    }

    fn name(&self, number: usize) -> String {
        format!("lightpath_{}{}", number / self.ways, if number.is_multiple_of(self.ways) { "" } else { "_back" })
    }

    fn capacity(&self, path: &Lightpath) -> f64 {
        (self.unit * f64::from(path.size)).round()
    }

    /// Names in which each letter that would end a field is an underscore. Any that then clash get more of them.
    fn labels(&self, ends_field: impl Fn(char) -> bool) -> Vec<String> {
        let is_unfit = |letter: char| letter.is_control() || (letter.is_whitespace() && ends_field(letter));
        let mut taken: BTreeSet<String> = self.network.names.iter().cloned().collect();
        let label = |name: &String| {
            let mut label = name.replace(is_unfit, "_");
            while label != *name && !taken.insert(label.clone()) {
                label.push('_');
            }
            label
        };
        self.network.names.iter().map(label).collect()
    }

    /// Rounded down, so that rounding overloads nothing.
    fn demands(&self) -> impl Iterator<Item = (usize, usize, f64)> {
        let demands = self.network.traffic.iter().enumerate().filter(|(_, amount)| **amount > 0.0);
        demands.map(|(pair, amount)| {
            let (from, to) = self.network.pair_ends(pair);
            (from.index(), to.index(), (self.alpha * amount * self.unit).floor())
        })
    }

    fn place(&self, node: NodeId) -> [f64; 2] {
        let node = &self.scenario.nodes[node.index()];
        [node.x, node.y].map(Option::unwrap_or_default)
    }

    /// A circuit has an interface at each end, so a one-way lightpath gets a reverse one that no route uses.
    pub fn pyntm(&self) -> String {
        let labels = self.labels(|letter| letter != ' ');
        let mut text = String::from(
            "INTERFACES_TABLE\nnode_object_name\tremote_node_object_name\tname\tcost\tcapacity\tcircuit_id\n",
        );
        let mut line = |line: String| writeln!(text, "{line}").unwrap_or_default();
        for (number, (path, partner)) in self.design.iter().zip(partners(self.design)).enumerate() {
            let (from, to) = (&labels[path.from.index()], &labels[path.to.index()]);
            let (circuit, name, capacity) =
                (number.min(partner.unwrap_or(number)), self.name(number), self.capacity(path));
            line(format!("{from}\t{to}\t{name}\t{}\t{capacity}\t{circuit}", weight(path)));
            if partner.is_none() {
                line(format!("{to}\t{from}\tunused_{number}\t{UNUSED}\t{capacity}\t{circuit}"));
            }
        }
        line("\nNODES_TABLE\nname\tlon\tlat".into());
        for (node, label) in self.network.nodes().zip(&labels) {
            let [x, y] = self.place(node).map(|degrees| degrees.round() as i64);
            line(format!("{label}\t{x}\t{y}"));
        }
        line("\nDEMANDS_TABLE\nsource\tdest\ttraffic\tname".into());
        for (number, (from, to, amount)) in self.demands().enumerate() {
            line(format!("{}\t{}\t{amount}\tdemand_{number}", labels[from], labels[to]));
        }
        text
    }

    pub fn repetita_graph(&self) -> String {
        let node = |(node, label): (NodeId, String)| {
            let [x, y] = self.place(node);
            format!("{label} {x} {y}\n")
        };
        let edge = |(number, path): (usize, &Lightpath)| {
            let km: f64 = path.primary.fibers.iter().map(|&fiber| self.network.fibers[fiber].length()).sum();
            let delay = (MICROSECONDS_PER_KM * km).round() as i32;
            format!(
                "{} {} {} {} {} {delay}\n",
                self.name(number),
                path.from,
                path.to,
                weight(path),
                self.capacity(path)
            )
        };
        let nodes: String = self.network.nodes().zip(self.labels(|_| true)).map(node).collect();
        let edges: String = self.design.iter().enumerate().map(edge).collect();
        format!(
            "NODES {}\nlabel x y\n{nodes}\nEDGES {}\nlabel src dest weight bw delay\n{edges}",
            self.network.node_count(),
            self.design.len()
        )
    }

    pub fn repetita_demands(&self) -> String {
        let line = |(number, (from, to, amount))| format!("demand_{number} {from} {to} {amount}\n");
        let lines: Vec<String> = self.demands().enumerate().map(line).collect();
        format!("DEMANDS {}\nlabel src dest bw\n{}", lines.len(), lines.concat())
    }
}
