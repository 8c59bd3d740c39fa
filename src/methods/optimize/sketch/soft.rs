//! Rows whose cost rises exponentially with their strain in the worst state. A sum over the states stands in for the
//! worst, so that a change to a few states is priced without a look at the others.

/// A row costs `base · (idle + Σ (cell − 1))`, over the states whose cell is above 1.
pub struct SoftRows {
    states: usize,
    idle: f64,
    pub bases: Vec<f64>,
    sums: Vec<f64>,
    /// By row, then state.
    cells: Vec<f64>,
}

impl SoftRows {
    pub fn new(rows: usize, states: usize, idle: f64) -> Self {
        Self { states, idle, bases: vec![0.0; rows], sums: vec![idle; rows], cells: vec![1.0; rows * states] }
    }

    pub fn states(&self) -> usize {
        self.states
    }

    pub fn cost(&self, row: usize) -> f64 {
        self.bases[row] * self.sums[row]
    }

    fn cells(&self, row: usize) -> &[f64] {
        &self.cells[row * self.states..][..self.states]
    }

    /// The state that strains the row most, and the logarithm of its cell.
    pub fn worst(&self, row: usize) -> (usize, f64) {
        let cells = self.cells(row).iter().copied().enumerate();
        let (state, cell) = cells.fold((0, 1.0), |worst, next| if next.1 > worst.1 { next } else { worst });
        (state, libm::log(cell))
    }

    /// From logarithms.
    pub fn set(&mut self, row: usize, base: f64, cells: impl Iterator<Item = f64>) {
        self.bases[row] = libm::exp(base);
        for (cell, strain) in self.cells[row * self.states..][..self.states].iter_mut().zip(cells) {
            *cell = if strain == 0.0 { 1.0 } else { libm::exp(strain) };
        }
        self.sum_afresh(row);
    }

    /// A running sum loses its small terms while a large one is in it.
    pub fn sum_afresh(&mut self, row: usize) {
        self.sums[row] = self.idle + self.cells(row).iter().map(|cell| (cell - 1.0).max(0.0)).sum::<f64>();
    }

    /// What it would add to the cost, to multiply the base and the cells of some states.
    pub fn quote(&self, row: usize, base: f64, cells: impl Iterator<Item = (usize, f64)>) -> f64 {
        let own = self.cells(row);
        let rise: f64 = cells.map(|(state, factor)| (own[state] * factor).max(1.0) - own[state].max(1.0)).sum();
        self.bases[row] * ((base - 1.0) * self.sums[row] + base * rise)
    }

    pub fn multiply(&mut self, row: usize, base: f64, cells: impl Iterator<Item = (usize, f64)>) {
        self.bases[row] *= base;
        for (state, factor) in cells {
            let cell = &mut self.cells[row * self.states + state];
            self.sums[row] = (self.sums[row] + (*cell * factor).max(1.0) - cell.max(1.0)).max(self.idle);
            *cell *= factor;
        }
    }
}
