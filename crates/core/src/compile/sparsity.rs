//! Where the Jacobian can be other than 0, with room for what its factorisation fills in.
//!
//! A large model's states are eliminated in Markowitz's order along the diagonal, as in the KPP kinetics solvers (Sandu
//! and others, Atmospheric Environment 31, 1997). The stiff method's work then grows with the terms.

use std::ops::Range;

use super::{Leaf, Partial};

/// With no more states than this, they are eliminated in the order of the text.
pub(crate) const FEW_STATES: usize = 40;

#[derive(Debug, Default)]
pub(crate) struct Sparsity {
    /// The states in the order of their elimination.
    pub order: Vec<usize>,
    /// By state.
    pub rows: Vec<Row>,
    /// The column of each entry. Within a row they are in `order`.
    pub columns: Vec<usize>,
    /// The entry that each partial derivative adds to.
    pub entries: Vec<usize>,
    /// The cost of a stiff step's linear algebra, in the units of a run's effort.
    pub cost: f64,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Row {
    pub entries: Range<usize>,
    pub diagonal: usize,
}

/// A set of states for each state.
struct Bits {
    words: Vec<u64>,
    width: usize,
}

impl Bits {
    fn new(size: usize) -> Self {
        Self { words: vec![0; size * size.div_ceil(64)], width: size.div_ceil(64) }
    }

    fn set(&mut self, row: usize, column: usize, is_in: bool) {
        let word = &mut self.words[row * self.width + column / 64];
        *word = *word & !(1 << (column % 64)) | u64::from(is_in) << (column % 64);
    }

    fn has(&self, row: usize, column: usize) -> bool {
        self.words[row * self.width + column / 64] >> (column % 64) & 1 == 1
    }

    /// Gives `row` what `pivot` has, and takes the pivot itself from it. Returns how many it then has.
    fn absorb(&mut self, row: usize, pivot: usize) -> usize {
        for word in 0..self.width {
            self.words[row * self.width + word] |= self.words[pivot * self.width + word];
        }
        self.set(row, pivot, false);
        self.count(row)
    }

    fn count(&self, row: usize) -> usize {
        self.words[row * self.width..][..self.width].iter().map(|word| word.count_ones() as usize).sum()
    }
}

impl Sparsity {
    pub fn new(size: usize, partials: &[Partial]) -> Self {
        let column_of = |partial: &Partial| match partial.by {
            Leaf::State(state) | Leaf::Lagged { state, .. } => state,
            Leaf::Time => partial.row,
        };
        // What is left of each row, and of each column.
        let mut left = [Bits::new(size), Bits::new(size)];
        for (row, column) in partials.iter().map(|it| (it.row, column_of(it))).chain((0..size).map(|i| (i, i))) {
            left[0].set(row, column, true);
            left[1].set(column, row, true);
        }
        let mut counts: Vec<[usize; 2]> = (0..size).map(|state| [left[0].count(state), left[1].count(state)]).collect();
        let mut waiting: Vec<usize> = (0..size).collect();
        let mut sparsity = Self { rows: vec![Row::default(); size], ..Self::default() };
        let mut products = 0;
        while !waiting.is_empty() {
            let fill = |place: &usize| (counts[waiting[*place]][0] - 1) * (counts[waiting[*place]][1] - 1);
            let place = (0..if size > FEW_STATES { waiting.len() } else { 1 }).min_by_key(fill).unwrap_or(0);
            products += fill(&place);
            let pivot = waiting.remove(place);
            for &state in &waiting {
                for (side, other) in [(0, 1), (1, 0)] {
                    if left[other].has(pivot, state) {
                        counts[state][side] = left[side].absorb(state, pivot);
                    }
                }
            }
            sparsity.order.push(pivot);
        }
        // A pivot's row and column have stayed as they were when its turn came.
        let mut places = vec![0; size];
        for (place, &row) in sparsity.order.iter().enumerate() {
            let start = sparsity.columns.len();
            sparsity.columns.extend(sparsity.order[..place].iter().filter(|&&column| left[1].has(column, row)));
            let diagonal = sparsity.columns.len();
            sparsity.columns.extend(sparsity.order[place..].iter().filter(|&&column| left[0].has(row, column)));
            sparsity.rows[row] = Row { entries: start..sparsity.columns.len(), diagonal };
            places[row] = place;
        }
        for partial in partials {
            let entries = sparsity.rows[partial.row].entries.clone();
            let is_earlier = |&column: &usize| places[column] < places[column_of(partial)];
            sparsity.entries.push(entries.start + sparsity.columns[entries].partition_point(is_earlier));
        }
        let algebra =
            if size > FEW_STATES { products + 10 * sparsity.columns.len() } else { size * size * (size / 6 + 6) };
        Self { cost: (algebra + 60 * size) as f64, ..sparsity }
    }
}
