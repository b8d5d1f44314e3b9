//! Polynomials in several variables, with exact coefficients.

use std::collections::BTreeMap;
use std::collections::btree_map::Entry;

use num_bigint::BigInt;
use num_traits::{One, Zero};

use crate::budget::{Budget, Exact, MAX_TERMS, Stop};
use crate::number::{Number, rounded};

/// The power of each variable, with no 0 at the end. Comparing two gives the lexicographic order.
pub(crate) type Monomial = Vec<u32>;

#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Polynomial {
    pub terms: BTreeMap<Monomial, Number>,
}

pub(crate) fn power_of(monomial: &[u32], variable: usize) -> u32 {
    monomial.get(variable).copied().unwrap_or(0)
}

fn trimmed(mut monomial: Monomial) -> Monomial {
    while monomial.pop_if(|power| *power == 0).is_some() {}
    monomial
}

fn product(a: &[u32], b: &[u32]) -> Monomial {
    (0..a.len().max(b.len())).map(|variable| power_of(a, variable).saturating_add(power_of(b, variable))).collect()
}

fn quotient(a: &[u32], b: &[u32]) -> Option<Monomial> {
    let powers = (0..a.len().max(b.len())).map(|variable| power_of(a, variable).checked_sub(power_of(b, variable)));
    powers.collect::<Option<_>>().map(trimmed)
}

impl Polynomial {
    pub fn constant(value: Number) -> Self {
        let mut constant = Self::default();
        constant.add_term(Vec::new(), value);
        constant
    }

    pub fn variable(index: usize) -> Self {
        let monomial = (0..=index).map(|variable| u32::from(variable == index)).collect();
        Self { terms: BTreeMap::from([(monomial, Number::one())]) }
    }

    pub fn add_term(&mut self, monomial: Monomial, coefficient: Number) {
        match self.terms.entry(monomial) {
            _ if coefficient.is_zero() => {}
            Entry::Vacant(place) => _ = place.insert(coefficient),
            Entry::Occupied(mut place) => {
                *place.get_mut() += coefficient;
                if place.get().is_zero() {
                    place.remove();
                }
            }
        }
    }

    pub fn scaled(&self, factor: &Number) -> Self {
        Self { terms: self.terms.iter().map(|(monomial, value)| (monomial.clone(), value * factor)).collect() }
    }

    pub fn times(&self, other: &Self, budget: &Budget) -> Exact<Self> {
        budget.spend(self.terms.len() * other.terms.len())?;
        let mut result = Self::default();
        for (a, x) in &self.terms {
            for (b, y) in &other.terms {
                result.add_term(product(a, b), x * y);
            }
        }
        if result.terms.len() > MAX_TERMS { Err(Stop::TooLarge) } else { Ok(result) }
    }

    /// The quotient, if the division leaves nothing.
    pub fn divided(&self, divisor: &Self, budget: &Budget) -> Exact<Option<Self>> {
        let ends = |terms: &'_ BTreeMap<Monomial, Number>| terms.keys().next().cloned().unwrap_or_default();
        let Some((lead, coefficient)) = divisor.terms.last_key_value() else { return Ok(None) };
        if quotient(&ends(&self.terms), &ends(&divisor.terms)).is_none() {
            return Ok(None);
        }
        budget.spend(self.terms.len() / 4)?;
        let mut rest = self.clone();
        let mut result = Self::default();
        while let Some((monomial, value)) = rest.terms.last_key_value() {
            let Some(monomial) = quotient(monomial, lead) else { return Ok(None) };
            let share = value / coefficient;
            budget.spend(divisor.terms.len())?;
            for (other, value) in &divisor.terms {
                rest.add_term(product(&monomial, other), -(value * &share));
            }
            result.add_term(monomial, share);
        }
        Ok(Some(result))
    }

    pub fn variables(&self) -> impl Iterator<Item = usize> {
        let count = self.terms.keys().map(Vec::len).max().unwrap_or(0);
        (0..count).filter(|&variable| self.degree(variable) > 0)
    }

    pub fn degree(&self, variable: usize) -> u32 {
        self.terms.keys().map(|monomial| power_of(monomial, variable)).max().unwrap_or(0)
    }

    /// As a polynomial in one variable, from the power 0 up.
    pub fn coefficients(&self, variable: usize) -> Vec<Self> {
        let mut coefficients = vec![Self::default(); self.degree(variable) as usize + 1];
        for (monomial, value) in &self.terms {
            let mut others = monomial.clone();
            let power = others.get_mut(variable).map_or(0, std::mem::take);
            coefficients[power as usize].add_term(trimmed(others), value.clone());
        }
        coefficients
    }

    pub fn derivative(&self, variable: usize) -> Self {
        let mut derivative = Self::default();
        for (monomial, value) in self.terms.iter().filter(|(monomial, _)| power_of(monomial, variable) > 0) {
            let mut lowered = monomial.clone();
            lowered[variable] -= 1;
            derivative.add_term(trimmed(lowered), value * BigInt::from(monomial[variable]));
        }
        derivative
    }

    pub fn value(&self, values: &[f64]) -> f64 {
        let term = |(monomial, coefficient): (&Monomial, &Number)| {
            let powers = monomial.iter().zip(values).map(|(&power, value)| value.powi(power as i32));
            rounded(coefficient) * powers.product::<f64>()
        };
        self.terms.iter().map(term).sum()
    }
}
