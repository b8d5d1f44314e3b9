//! F, V and FV⁻¹ in formulas.

use limiar_algebra::{Budget, Ratio};

use super::setting::Setting;
use super::{Derived, Deriver, Form, Formula, Gap, Point, Reproduction};
use crate::analysis::{Frozen, Matrix, largest};
use crate::compile::Leaf;

pub(super) type Table = Vec<Vec<Ratio>>;

impl Deriver<'_> {
    /// With the disease-free point, and the reason if R₀ itself has no formula.
    pub(super) fn reproduction(&mut self) -> Derived<(Reproduction, Point, Option<Gap>)> {
        let instances = self.trials.instances.clone();
        let numbers: Vec<Frozen> =
            instances.iter().map(|trial| trial.frozen().map_err(|_| Gap::Unchecked)).collect::<Derived<_>>()?;
        let guide = self.trials.guide().clone();
        let frozen = guide.frozen().map_err(|_| Gap::Unchecked)?;
        let kept = &frozen.generations.kept;
        if frozen.generations.is_limit || numbers.iter().any(|trial| trial.generations.kept != *kept) {
            return Err(Gap::NoForm);
        }
        let point = self.disease_free(&frozen.place)?;
        let mut disease_free = Vec::new();
        for state in guide.states_at_rest() {
            let expected = |trial: usize| (numbers[trial].place.state[state], largest(&numbers[trial].place.state));
            disease_free.push((state, self.trials.evaluate(self.symbols.text(&point[state]))?.checked(&expected)?));
        }
        let [f, v] = self.matrices(&frozen, &point)?;
        let mut found = Reproduction {
            infected: kept.iter().map(|&place| guide.model().transmission().infected[place]).collect(),
            f: self.checked_table(&f, &|trial| &numbers[trial].generations.f)?,
            v: self.checked_table(&v, &|trial| &numbers[trial].generations.v)?,
            matrix: None,
            r0: None,
            form: Form::default(),
            routes: Vec::new(),
            factors: Vec::new(),
            disease_free,
        };
        let gap = self.complete(&mut found, &f, v, &numbers).err();
        if gap == Some(Gap::Unchecked) { Err(Gap::Unchecked) } else { Ok((found, point, gap)) }
    }

    fn complete(&mut self, found: &mut Reproduction, f: &Table, v: Table, numbers: &[Frozen]) -> Derived<()> {
        let inverse = inverse(v, self.budget)?;
        let entry = |row: &[Ratio], j: usize| {
            let routes: Vec<_> = row.iter().zip(&inverse).map(|(rate, times)| rate.times(&times[j])).collect();
            Ratio::sum(&routes, self.budget)
        };
        let matrix: Table =
            f.iter().map(|row| (0..f.len()).map(|j| entry(row, j)).collect()).collect::<Result<_, _>>()?;
        found.matrix = match self.checked_table(&matrix, &|trial| &numbers[trial].generations.matrix) {
            Err(Gap::TooLarge) => None,
            table => Some(table?),
        };
        self.spectral_radius(found, [f, &inverse, &matrix], &|trial| numbers[trial].generations.r0)
    }

    fn matrices(&mut self, frozen: &Frozen, point: &[Ratio]) -> Derived<[Table; 2]> {
        let guide = self.trials.guide().clone();
        let transmission = guide.model().transmission();
        let (kept, count) = (&frozen.generations.kept, transmission.infected.len());
        let mut setting = Setting::at(&transmission.graph, &guide, point, &frozen.place.state);
        let mut tables = [0; 2].map(|_| vec![vec![Ratio::whole(0); kept.len()]; kept.len()]);
        for partial in &frozen.split.partials {
            let (Leaf::State(by) | Leaf::Lagged { state: by, .. }) = partial.by else { continue };
            let row = kept.iter().position(|&place| place == partial.row % count);
            let column = kept.iter().position(|&place| transmission.infected[place] == by);
            let Some((row, column)) = row.zip(column) else { continue };
            let slope = self.symbols.ratio(&mut setting, partial.node)?;
            let (table, slope) = if partial.row < count { (0, slope) } else { (1, slope.negated()) };
            tables[table][row][column] = tables[table][row][column].plus(&slope, self.budget)?;
        }
        Ok(tables)
    }

    fn checked_table<'m>(&self, table: &Table, numbers: &dyn Fn(usize) -> &'m Matrix) -> Derived<Vec<Vec<Formula>>> {
        let entry = |i: usize, j: usize| {
            let expected = |trial| (numbers(trial)[(i, j)], numbers(trial).rows().map(largest).fold(0.0, f64::max));
            self.trials.evaluate(self.symbols.text(&table[i][j]))?.checked(&expected)
        };
        (0..table.len()).map(|i| (0..table.len()).map(|j| entry(i, j)).collect()).collect()
    }
}

/// By Gauss-Jordan elimination. V has no 0 on its diagonal, at any stage, since every infection ends.
fn inverse(mut matrix: Table, budget: &Budget) -> Derived<Table> {
    let size = matrix.len();
    for (i, row) in matrix.iter_mut().enumerate() {
        row.extend((0..size).map(|j| Ratio::whole(i64::from(i == j))));
    }
    for k in 0..size {
        let pivot: Vec<Ratio> = matrix[k].iter().map(|entry| entry.over(&matrix[k][k])).collect::<Result<_, _>>()?;
        for row in &mut matrix {
            let factor = row[k].clone();
            for (entry, above) in row.iter_mut().zip(&pivot) {
                *entry = entry.minus(&factor.times(above), budget)?;
            }
        }
        matrix[k] = pivot;
    }
    Ok(matrix.into_iter().map(|mut row| row.split_off(size)).collect())
}
