//! The Jacobian in symbols and, for a small model, its characteristic polynomial at an equilibrium.

use limiar_algebra::{Budget, Ratio};

use super::generations::Table;
use super::setting::Setting;
use super::{Characteristic, Derived, Deriver, Formula, Gap};
use crate::analysis::{Complex, eigenvalues, largest};
use crate::compile::Leaf;

/// Past this many independent states the conditions of Routh and Hurwitz are too long to read.
const MOST_STATES: usize = 4;

impl Deriver<'_> {
    /// For a delay model, by the present and the past together.
    pub(super) fn jacobian(&mut self) -> Derived<Vec<Vec<Formula>>> {
        let guide = self.trials.guide().clone();
        let system = &guide.model().system;
        let unknown = self.symbols.states();
        let mut setting = Setting::general(&system.graph, &guide, &unknown);
        // An entry is written as its summands over each denominator that has states, not over one common to all.
        let mut entries = vec![vec![Vec::<(Vec<Ratio>, Vec<Ratio>)>::new(); unknown.len()]; unknown.len()];
        for partial in &system.jacobian.partials {
            let (Leaf::State(by) | Leaf::Lagged { state: by, .. }) = partial.by else { continue };
            for (sign, node) in system.graph.summands(partial.node) {
                let summand = self.symbols.ratio(&mut setting, node)?.times(&Ratio::whole(sign as i64));
                let below = summand.factors().filter(|(factor, power)| *power < 0 && self.symbols.uses_states(factor));
                let below: Vec<Ratio> = below.map(|(factor, _)| factor).collect();
                let groups = &mut entries[partial.row][by];
                match groups.iter_mut().find(|(known, _)| *known == below) {
                    Some((_, summands)) => summands.push(summand),
                    None => groups.push((below, vec![summand])),
                }
            }
        }
        let samples: Vec<_> = self
            .trials
            .instances
            .iter()
            .map(|trial| trial.jacobian_somewhere())
            .collect::<Option<_>>()
            .ok_or(Gap::Unchecked)?;
        let states: Vec<_> = samples.iter().map(|(state, _)| state.clone()).collect();
        let entry = |i: usize, j: usize| {
            let mut texts = Vec::new();
            for (_, summands) in &entries[i][j] {
                let sum = Ratio::sum(summands, self.budget)?;
                texts.extend((!sum.is_zero()).then(|| self.symbols.text(&sum)));
            }
            let text = if texts.is_empty() { "0".to_owned() } else { texts.join(" + ").replace("+ -", "- ") };
            let expected =
                |trial: usize| (samples[trial].1[(i, j)], samples[trial].1.rows().map(largest).fold(0.0, f64::max));
            self.trials.evaluate_at(text.clone(), &states)?.checked(&expected)?;
            Ok(self.trials.evaluate(text)?.formula())
        };
        (0..unknown.len()).map(|i| (0..unknown.len()).map(|j| entry(i, j)).collect()).collect()
    }

    /// On the level set of the totals, and without the counters.
    pub(super) fn characteristic(&mut self, endemic: Option<usize>, point: &[Ratio]) -> Derived<Characteristic> {
        let guide = self.trials.guide().clone();
        let system = &guide.model().system;
        let totals = guide.totals();
        let mut states = guide.states_at_rest();
        states.retain(|&state| totals.iter().all(|total| total.dependent != state));
        if states.is_empty() || states.len() > MOST_STATES || !system.lagged.is_empty() {
            return Err(Gap::NoForm);
        }
        let tried: Vec<_> =
            point.iter().map(|formula| self.trials.evaluate(self.symbols.text(formula))).collect::<Derived<_>>()?;
        let mut expected = Vec::new();
        for (trial, instance) in self.trials.instances.iter().enumerate() {
            let numbers: Vec<f64> = tried.iter().map(|formula| formula.values[trial]).collect();
            let jacobian = instance.jacobian_at_rest(&numbers).filter(|jacobian| jacobian.size() == states.len());
            expected.push(with_roots(&jacobian.and_then(|jacobian| eigenvalues(&jacobian)).ok_or(Gap::Unchecked)?));
        }

        let numbers: Vec<f64> = point.iter().map(|formula| formula.value(&self.symbols.values)).collect();
        let mut setting = Setting::at(&system.graph, &guide, point, &numbers);
        let mut negated = vec![vec![Ratio::whole(0); states.len()]; states.len()];
        for partial in &system.jacobian.partials {
            let (Some(row), Leaf::State(by)) = (states.iter().position(|&state| state == partial.row), partial.by)
            else {
                continue;
            };
            let slope = self.symbols.ratio(&mut setting, partial.node)?;
            let total = totals.iter().find(|total| total.dependent == by);
            for (entry, &state) in negated[row].iter_mut().zip(&states) {
                let weight = total.map_or(-f64::from(state == by), |total| total.weights[state]);
                *entry = entry.plus(&slope.times(&self.symbols.number(weight)?), self.budget)?;
            }
        }
        let mut coefficients = Vec::new();
        while coefficients.len() < states.len() {
            let order = coefficients.len() + 1;
            let exact = principal_minors(&negated, order, self.budget)?;
            let formula = self.trials.evaluate(self.symbols.text(&exact))?.checked(&|trial| expected[trial][order])?;
            coefficients.push(self.shortened(formula, &exact, true));
        }
        Ok(Characteristic { endemic, conditions: conditions(&coefficients), coefficients })
    }
}

/// The coefficients of the polynomial with these roots, from the highest power down, each with the size of its error.
fn with_roots(roots: &[Complex]) -> Vec<(f64, f64)> {
    let mut coefficients = vec![Complex::new(1.0, 0.0)];
    for root in roots {
        coefficients.push(Complex::new(0.0, 0.0));
        for k in (1..coefficients.len()).rev() {
            coefficients[k] = coefficients[k] - root * coefficients[k - 1];
        }
    }
    let fastest = roots.iter().map(|root| root.norm()).fold(0.0, f64::max);
    coefficients.iter().zip(0..).map(|(coefficient, order)| (coefficient.re, 1e-3 * fastest.powi(order))).collect()
}

fn principal_minors(matrix: &Table, order: usize, budget: &Budget) -> Derived<Ratio> {
    let mut minors = Vec::new();
    for chosen in (0..1_u32 << matrix.len()).filter(|chosen| chosen.count_ones() as usize == order) {
        let places: Vec<usize> = (0..matrix.len()).filter(|place| chosen >> place & 1 == 1).collect();
        minors.push(determinant(matrix, &places, &places, budget)?);
    }
    Ok(Ratio::sum(&minors, budget)?)
}

/// By expansion along the first row.
fn determinant(matrix: &Table, rows: &[usize], columns: &[usize], budget: &Budget) -> Derived<Ratio> {
    let Some((&row, below)) = rows.split_first() else { return Ok(Ratio::whole(1)) };
    let mut terms = Vec::new();
    for (place, &column) in columns.iter().enumerate().filter(|(_, column)| !matrix[row][**column].is_zero()) {
        let others = [&columns[..place], &columns[place + 1..]].concat();
        let term = matrix[row][column].times(&determinant(matrix, below, &others, budget)?);
        terms.push(if place % 2 == 0 { term } else { term.negated() });
    }
    Ok(Ratio::sum(&terms, budget)?)
}

/// In the form of Liénard and Chipart, which needs the fewest determinants.
fn conditions(coefficients: &[Formula]) -> Vec<Formula> {
    let values: Vec<f64> = coefficients.iter().map(|coefficient| coefficient.value).collect();
    let conditions = match values[..] {
        [a1, a2] => vec![("a_1", a1), ("a_2", a2)],
        [a1, a2, a3] => vec![("a_1", a1), ("a_3", a3), ("a_1 * a_2 - a_3", a1 * a2 - a3)],
        [a1, a2, a3, a4] => {
            let last = a1 * a2 * a3 - a3 * a3 - a1 * a1 * a4;
            vec![("a_1", a1), ("a_3", a3), ("a_4", a4), ("a_1 * a_2 * a_3 - a_3^2 - a_1^2 * a_4", last)]
        }
        _ => vec![("a_1", values[0])],
    };
    conditions.into_iter().map(|(text, value)| Formula { text: text.to_owned(), with_r0: None, value }).collect()
}
