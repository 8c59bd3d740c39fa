//! The paths of a flow, packed so that a round allocates nothing.

#[derive(Clone, Copy)]
pub struct Path {
    pub start: u32,
    pub hops: u16,
    /// The demand that it serves.
    pub pair: u16,
    pub amount: f64,
}

/// Paths sorted by demand, with their arcs in one array.
#[derive(Clone, Default)]
pub struct Paths {
    pub list: Vec<Path>,
    pub arcs: Vec<u16>,
}

impl Paths {
    pub fn arcs_of(&self, path: &Path) -> &[u16] {
        &self.arcs[path.start as usize..][..usize::from(path.hops)]
    }

    /// Drops each path that takes an arc which does not exist.
    pub fn keep_over(&mut self, exists: impl Fn(usize) -> bool) {
        let mut list = std::mem::take(&mut self.list);
        list.retain(|path| self.arcs_of(path).iter().all(|&arc| exists(arc.into())));
        self.list = list;
    }

    pub fn push(&mut self, pair: usize, amount: f64, arcs: impl Iterator<Item = u16>) {
        let start = self.arcs.len();
        self.arcs.extend(arcs);
        self.close(pair, amount, self.arcs.len() - start);
    }

    /// Makes a path of the last `hops` arcs.
    pub fn close(&mut self, pair: usize, amount: f64, hops: usize) {
        self.list.push(Path { start: (self.arcs.len() - hops) as u32, hops: hops as u16, pair: pair as u16, amount });
    }
}
