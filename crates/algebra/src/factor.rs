//! Splits a polynomial into factors. It finds every factor that lacks some variable of the whole, most repeated ones,
//! and those that it is told to try. That is complete wherever a variable occurs to the first power only, as rate
//! constants nearly always do.

use num_traits::One;

use crate::budget::{Budget, Exact};
use crate::number::Number;
use crate::polynomial::Polynomial;
use crate::ratio::Ratio;

impl Polynomial {
    pub(crate) fn factored(&self, likely: &[&Self], budget: &Budget) -> Exact<Ratio> {
        let Some((_, lead)) = self.terms.last_key_value() else { return Ok(Ratio::whole(0)) };
        let mut result = Ratio { constant: lead.clone(), factors: Default::default() };
        let mut rest = self.scaled(&lead.recip());
        for variable in self.variables() {
            rest.take_out(&Self::variable(variable), &mut result, budget)?;
        }
        for factor in likely {
            rest.take_out(factor, &mut result, budget)?;
        }
        // A factor without x divides each coefficient of the powers of x, so it is among those of the shortest.
        let mut variables: Vec<usize> = rest.variables().collect();
        variables.sort_by_key(|&variable| rest.degree(variable));
        for variable in variables {
            let degree = rest.degree(variable);
            let coefficients = rest.coefficients(variable).into_iter().filter(|part| !part.terms.is_empty());
            let Some(shortest) = coefficients.min_by_key(|part| part.terms.len()).filter(|_| degree > 0) else {
                continue;
            };
            if shortest.terms.len() > 1 {
                for factor in shortest.factored(&[], budget)?.factors.keys() {
                    rest.take_out(factor, &mut result, budget)?;
                }
            }
            if degree == 1 {
                break;
            }
        }
        // A repeated factor is one of the derivative's too.
        let first = rest.variables().next();
        if let Some(variable) = first.filter(|_| rest.variables().all(|variable| rest.degree(variable) > 1)) {
            for factor in rest.derivative(variable).factored(&[], budget)?.factors.keys() {
                rest.take_out(factor, &mut result, budget)?;
            }
        }
        if rest != Self::constant(Number::one()) {
            result.raise(rest, 1);
        }
        Ok(result)
    }

    /// Moves a factor to `result` as often as it divides.
    fn take_out(&mut self, factor: &Self, result: &mut Ratio, budget: &Budget) -> Exact<()> {
        while let Some(quotient) = self.divided(factor, budget)? {
            *self = quotient;
            result.raise(factor.clone(), 1);
        }
        Ok(())
    }
}
