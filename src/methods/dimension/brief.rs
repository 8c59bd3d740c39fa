//! What a search for a build is given, and what follows from that alone.

use crate::bounds::cost::tariff::Tariff;
use crate::bounds::cost::worth::Worth;
use crate::network::state::State;
use crate::network::{Network, NodeId};
use crate::plan::Rules;

pub struct Brief<'a> {
    pub network: &'a Network,
    pub rules: Rules,
    /// Whether lightpaths have weights that the routers follow.
    pub is_igp: bool,
    /// Those in which all of the traffic must fit.
    pub states: Vec<State<'a>>,
    pub tariff: Tariff,
    pub worth: Worth<'a>,
    /// The size and the price of a lightpath that is good value for the usual demand. Neither is 0.
    pub size: f64,
    pub price: f64,
}

impl<'a> Brief<'a> {
    pub fn new(network: &'a Network, rules: Rules, is_igp: bool, tariff: Tariff, worth: Worth<'a>) -> Self {
        let (mut size, mut price, mut total) = (0.0, 0.0, 0.0);
        for (pair, amount) in network.traffic.iter().enumerate() {
            let (from, to) = network.pair_ends(pair);
            if let Some(offer) = tariff.best_value(from, to) {
                (size, price, total) =
                    (size + amount * f64::from(offer.size), price + amount * offer.price, total + amount);
            }
        }
        let [size, price] = [size, price].map(|sum| if sum > 0.0 { sum / total } else { 1.0 });
        let states = if is_igp { rules.states_and_intact(network) } else { rules.states(network) };
        Self { network, rules, is_igp, states, tariff, worth, size, price }
    }

    /// The place in a matrix of two nodes, in whichever order.
    pub fn pair(&self, a: NodeId, b: NodeId) -> usize {
        self.network.pair(a.min(b), a.max(b))
    }

    /// The traffic between two nodes in the busier direction.
    pub fn demand(&self, a: NodeId, b: NodeId) -> f64 {
        self.network.traffic[self.network.pair(a, b)].max(self.network.traffic[self.network.pair(b, a)])
    }
}
