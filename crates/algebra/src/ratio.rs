//! Rational functions, as a number times powers of polynomials.

use std::collections::BTreeMap;

use num_bigint::BigInt;
use num_traits::{One, Pow, Signed, Zero};

use crate::budget::{Budget, Exact, Stop};
use crate::number::{Number, decimal, exact, rounded};
use crate::polynomial::Polynomial;

/// A rational function of numbered variables.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Ratio {
    pub(crate) constant: Number,
    /// Each has the leading coefficient 1, and a power that is not 0.
    pub(crate) factors: BTreeMap<Polynomial, i32>,
}

impl Ratio {
    /// A whole number.
    pub fn whole(value: i64) -> Self {
        Self { constant: Number::from(BigInt::from(value)), factors: BTreeMap::new() }
    }

    /// The short decimal or simple fraction that a double stands for. `None` for such numbers as π.
    pub fn number(value: f64) -> Option<Self> {
        Some(Self { constant: exact(value)?, factors: BTreeMap::new() })
    }

    /// A double to 16 digits. `None` unless it is finite.
    pub fn near(value: f64) -> Option<Self> {
        Some(Self { constant: decimal(value, 16)?, factors: BTreeMap::new() })
    }

    /// The variable with this number.
    pub fn variable(index: usize) -> Self {
        Self { constant: Number::one(), factors: BTreeMap::from([(Polynomial::variable(index), 1)]) }
    }

    /// Whether it is 0 for all values.
    pub fn is_zero(&self) -> bool {
        self.constant.is_zero()
    }

    /// Its value, if it has no variables.
    pub fn as_number(&self) -> Option<f64> {
        self.factors.is_empty().then(|| rounded(&self.constant))
    }

    /// Whether it is below 0 wherever all the variables are above 0, as its signs alone show.
    pub fn is_plainly_negative(&self) -> bool {
        self.constant.is_negative()
            && self.factors.keys().flat_map(|factor| factor.terms.values()).all(Signed::is_positive)
    }

    /// Whether it has a variable that passes a test.
    pub fn uses(&self, is_wanted: &dyn Fn(usize) -> bool) -> bool {
        self.factors.keys().any(|factor| factor.variables().any(is_wanted))
    }

    /// Its value, given one for each variable.
    pub fn value(&self, values: &[f64]) -> f64 {
        let powers = self.factors.iter().map(|(factor, &power)| factor.value(values).powi(power));
        rounded(&self.constant) * powers.product::<f64>()
    }

    /// Its factors, each with its power.
    pub fn factors(&self) -> impl Iterator<Item = (Self, i32)> {
        let alone =
            |factor: &Polynomial| Self { constant: Number::one(), factors: BTreeMap::from([(factor.clone(), 1)]) };
        self.factors.iter().rev().map(move |(factor, &power)| (alone(factor), power))
    }

    pub(crate) fn raise(&mut self, factor: Polynomial, power: i32) {
        let total = self.factors.remove(&factor).unwrap_or(0).saturating_add(power);
        if total != 0 && !self.is_zero() {
            self.factors.insert(factor, total);
        }
    }

    /// The product.
    pub fn times(&self, other: &Self) -> Self {
        let mut product = Self { constant: &self.constant * &other.constant, factors: BTreeMap::new() };
        for (factor, &power) in self.factors.iter().chain(&other.factors) {
            product.raise(factor.clone(), power);
        }
        product
    }

    /// The same with the other sign.
    pub fn negated(&self) -> Self {
        self.times(&Self::whole(-1))
    }

    /// A whole power.
    pub fn power(&self, power: i32) -> Exact<Self> {
        const LARGEST_POWER: i32 = 64;
        const MOST_BITS: u64 = 4096;
        if self.is_zero() && power < 0 {
            return Err(Stop::Undefined);
        }
        let mut result = Self { constant: Pow::pow(&self.constant, power), factors: BTreeMap::new() };
        for (factor, own) in &self.factors {
            result.raise(factor.clone(), own.saturating_mul(power));
        }
        let is_small = result.factors.values().all(|power| power.unsigned_abs() <= LARGEST_POWER.unsigned_abs())
            && result.constant.numer().bits() + result.constant.denom().bits() <= MOST_BITS;
        if is_small { Ok(result) } else { Err(Stop::TooLarge) }
    }

    /// One of the two square roots, if they are rational functions too.
    pub fn square_root(&self) -> Option<Self> {
        let [above, below] = [self.constant.numer().abs(), self.constant.denom().clone()].map(|part| part.sqrt());
        let factors = self.factors.iter().map(|(factor, power)| (factor.clone(), power / 2));
        let root =
            Self { constant: Number::new(above, below), factors: factors.filter(|(_, power)| *power != 0).collect() };
        (root.times(&root) == *self).then_some(root)
    }

    /// The quotient.
    pub fn over(&self, other: &Self) -> Exact<Self> {
        Ok(self.times(&other.power(-1)?))
    }

    /// The difference.
    pub fn minus(&self, other: &Self, budget: &Budget) -> Exact<Self> {
        self.plus(&other.negated(), budget)
    }

    /// The sum.
    pub fn plus(&self, other: &Self, budget: &Budget) -> Exact<Self> {
        Self::sum(&[self.clone(), other.clone()], budget)
    }

    /// Takes out what the summands have in common, and multiplies out and factors only the rest.
    pub fn sum(summands: &[Self], budget: &Budget) -> Exact<Self> {
        let summands: Vec<_> = summands.iter().filter(|summand| !summand.is_zero()).collect();
        if let [only] = summands[..] {
            return Ok(only.clone());
        }
        let mut common = Self::whole(1);
        for factor in summands.iter().flat_map(|summand| summand.factors.keys()) {
            let powers = summands.iter().map(|summand| summand.factors.get(factor).copied().unwrap_or(0));
            if !common.factors.contains_key(factor) {
                common.raise(factor.clone(), powers.min().unwrap_or(0));
            }
        }
        let mut total = Polynomial::default();
        for summand in &summands {
            for (monomial, value) in summand.over(&common)?.multiplied_out(budget)?.terms {
                total.add_term(monomial, value);
            }
        }
        let likely: Vec<_> = common.factors.keys().filter(|factor| factor.terms.len() > 1).collect();
        Ok(total.factored(&likely, budget)?.times(&common))
    }

    /// The numerator, as one polynomial.
    fn multiplied_out(&self, budget: &Budget) -> Exact<Polynomial> {
        let mut product = Polynomial::constant(self.constant.clone());
        for (factor, &power) in &self.factors {
            for _ in 0..power {
                product = product.times(factor, budget)?;
            }
        }
        Ok(product)
    }

    /// The coefficients of the numerator as a polynomial in one variable, from the power 0 up.
    pub fn coefficients(&self, variable: usize, budget: &Budget) -> Exact<Vec<Self>> {
        self.multiplied_out(budget)?.coefficients(variable).iter().map(|part| part.factored(&[], budget)).collect()
    }

    /// The same with a formula in the place of a variable.
    pub fn with(&self, variable: usize, formula: &Self, budget: &Budget) -> Exact<Self> {
        let mut result = Self { constant: self.constant.clone(), factors: BTreeMap::new() };
        for (factor, power) in self.factors() {
            if !factor.uses(&|other| other == variable) {
                result = result.times(&factor.power(power)?);
                continue;
            }
            let mut terms = Vec::new();
            for (coefficient, degree) in factor.coefficients(variable, budget)?.iter().zip(0..) {
                terms.push(coefficient.times(&formula.power(degree)?));
            }
            result = result.times(&Self::sum(&terms, budget)?.power(power)?);
        }
        Ok(result)
    }
}
