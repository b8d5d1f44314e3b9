//! Solves rational equations as one does by hand: take an equation that is linear in some unknown, substitute, and
//! follow each factor of a product in turn.

use crate::budget::{Budget, Exact, Stop};
use crate::polynomial::Polynomial;
use crate::ratio::Ratio;

/// One solution, or a family of them.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Root {
    /// Each unknown that was found, in terms of those that were not.
    pub values: Vec<(usize, Ratio)>,
    /// The equations that are left, none of them linear in an unknown.
    pub unsolved: Vec<Ratio>,
}

/// The solutions of `equations` = 0. The last of the `unknowns` is the last to be eliminated. Solutions at which a
/// pivot vanishes are missed.
pub fn solve(equations: Vec<Ratio>, unknowns: &[usize], budget: &Budget) -> Exact<Vec<Root>> {
    let mut roots = Vec::new();
    let mut pending = vec![Root { values: Vec::new(), unsolved: equations }];
    while let Some(mut root) = pending.pop() {
        budget.spend(100)?;
        root.unsolved.retain(|equation| !equation.is_zero());
        let choices: Vec<_> = root.unsolved.iter().map(|equation| vanishing_factors(equation, unknowns)).collect();
        let cost = |factors: &[Ratio]| match factors {
            [only] => pivot(only, unknowns).map(|(cost, _)| cost),
            // Cases come after the substitutions that need no division by an unknown, and before those that do.
            _ => Some((usize::from(!factors.is_empty()), factors.len(), 0)),
        };
        let best = (0..choices.len()).filter_map(|index| Some((cost(&choices[index])?, index))).min();
        let Some((_, index)) = best else {
            root.unsolved = choices.into_iter().flatten().collect();
            root.unsolved.dedup();
            root.values.sort_by_key(|(unknown, _)| *unknown);
            if !roots.contains(&root) {
                roots.push(root);
            }
            continue;
        };
        if let [only] = &choices[index][..] {
            root.unsolved.remove(index);
            match root.eliminated(only, unknowns, budget) {
                Err(Stop::Undefined) => {}
                next => pending.push(next?),
            }
            continue;
        }
        for factor in &choices[index] {
            let mut case = root.clone();
            case.unsolved[index] = factor.clone();
            pending.push(case);
        }
    }
    Ok(roots)
}

impl Root {
    fn eliminated(mut self, equation: &Ratio, unknowns: &[usize], budget: &Budget) -> Exact<Self> {
        let (_, unknown) = pivot(equation, unknowns).ok_or(Stop::Undefined)?;
        let coefficients = equation.coefficients(unknown, budget)?;
        let value = coefficients[0].over(&coefficients[1])?.negated();
        for formula in self.unsolved.iter_mut().chain(self.values.iter_mut().map(|(_, formula)| formula)) {
            *formula = formula.with(unknown, &value, budget)?;
        }
        self.values.push((unknown, value));
        Ok(self)
    }
}

fn vanishing_factors(equation: &Ratio, unknowns: &[usize]) -> Vec<Ratio> {
    let factors = equation.factors().filter(|(factor, power)| *power > 0 && factor.uses(&|v| unknowns.contains(&v)));
    factors.map(|(factor, _)| factor).collect()
}

/// The best unknown to solve a factor for, with a cost to compare it by.
fn pivot(factor: &Ratio, unknowns: &[usize]) -> Option<((usize, usize, usize), usize)> {
    let polynomial = factor.factors.keys().next()?;
    let count = |part: &Polynomial| part.variables().filter(|variable| unknowns.contains(variable)).count();
    let cost = |unknown: usize| {
        let is_kept = Some(&unknown) == unknowns.last() && count(polynomial) > 1;
        let divides_by_unknown = count(&polynomial.coefficients(unknown)[1]) > 0;
        (2 * usize::from(divides_by_unknown) + 3 * usize::from(is_kept), count(polynomial), polynomial.terms.len())
    };
    unknowns.iter().filter(|&&unknown| polynomial.degree(unknown) == 1).map(|&unknown| (cost(unknown), unknown)).min()
}
