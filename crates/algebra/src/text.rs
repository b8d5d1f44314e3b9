//! Writes a ratio as a textbook would: in factors, each turned so that it is positive, and with long sums collected.

use std::cmp::Reverse;

use num_traits::{One, Pow, Signed};

use crate::budget::Budget;
use crate::number::{Number, spelled};
use crate::polynomial::{Monomial, Polynomial, power_of};
use crate::ratio::Ratio;

/// A sum of more terms than this is tried with common factors taken out.
const SHORT_SUM: usize = 2;

struct Writer<'a> {
    names: &'a [String],
    values: &'a [f64],
    budget: &'a Budget<'a>,
}

/// A term's size in words, and whether it is subtracted.
type Summand = (bool, String);

impl Ratio {
    /// With `*`, `/` and `^`. `names` are the variables' texts, and `values` decide between `1 - p` and `p - 1`.
    pub fn text(&self, names: &[String], values: &[f64], budget: &Budget) -> String {
        let (is_negative, text) = Writer { names, values, budget }.product(self, true);
        if is_negative { format!("-{text}") } else { text }
    }
}

impl Writer<'_> {
    /// A product that `stands_alone` needs no parentheses round a single sum.
    fn product(&self, ratio: &Ratio, stands_alone: bool) -> Summand {
        let mut constant = ratio.constant.clone();
        let mut factors = Vec::new();
        for (factor, &power) in ratio.factors.iter().rev() {
            let unit = self.unit(factor);
            constant *= Pow::pow(&unit, power);
            factors.push((factor.scaled(&unit.recip()), power));
        }
        factors.sort_by_key(|(factor, _)| (factor.terms.len(), Reverse(factor.terms.keys().next_back().cloned())));
        // 1 − p is a share, and stays as it is.
        let is_difference = |factor: &Polynomial| {
            factor.terms.values().any(Signed::is_negative)
                && !(factor.terms.len() == 2 && factor.terms.contains_key(&[][..]))
        };
        let turnable = factors.iter_mut().rev().find(|(factor, power)| power % 2 == 1 && is_difference(factor));
        if let Some((factor, _)) = turnable.filter(|_| constant.is_negative()) {
            *factor = factor.scaled(&-Number::one());
            constant = -constant;
        }
        if let ([(only, 1)], true) = (&factors[..], stands_alone) {
            let plain = self.sum(&only.scaled(&constant));
            let number: usize = spelled(&constant).iter().flatten().map(|number| number.len() + " * ()".len()).sum();
            if plain.len() <= self.sum(only).len() + number {
                return (false, plain);
            }
        }
        let [mut above, mut below] = spelled(&constant).map(Vec::from_iter);
        for (factor, power) in &factors {
            let text = if factor.terms.len() > 1 { format!("({})", self.sum(factor)) } else { self.sum(factor) };
            if *power > 0 { &mut above } else { &mut below }.push(raised(&text, power.unsigned_abs()));
        }
        (constant.is_negative(), fraction(above, below))
    }

    /// The coefficient to divide a factor by: the one that leaves the shortest numbers, signed to make it positive.
    fn unit(&self, factor: &Polynomial) -> Number {
        let length = |unit: &Number| {
            let numbers = factor.terms.values().flat_map(|value| spelled(&(value / unit))).flatten();
            numbers.map(|number| number.len() + 1).sum::<usize>() + if unit.is_one() { 0 } else { 2 }
        };
        let sizes = factor.terms.values().rev().take(4).chain(factor.terms.values().take(1)).map(Signed::abs);
        let leaves_digits = |unit: &Number| {
            factor.terms.values().map(|value| value / unit).all(|value| value.is_integer() && value.numer().bits() <= 3)
        };
        // In a long sum 2a + 3b reads better than a + 1.5b.
        let least = factor.terms.values().map(Signed::abs).min().unwrap_or_else(Number::one);
        let parts = if factor.terms.len() > SHORT_SUM { 1..=4 } else { 1..=1 };
        let whole = parts.map(|part| &least / Number::from_integer(part.into())).find(leaves_digits);
        let unit = whole.or_else(|| sizes.min_by_key(length)).unwrap_or_else(Number::one);
        let has_both_signs = factor.terms.values().any(Signed::is_negative);
        if has_both_signs && factor.value(self.values) < 0.0 { -unit } else { unit }
    }

    fn sum(&self, polynomial: &Polynomial) -> String {
        joined(self.summands(polynomial))
    }

    fn summands(&self, polynomial: &Polynomial) -> Vec<Summand> {
        let plain: Vec<_> = polynomial.terms.iter().rev().map(|(monomial, value)| self.term(monomial, value)).collect();
        let length = |summands: &[Summand]| summands.iter().map(|(_, text)| text.len() + 3).sum::<usize>();
        let collected = (plain.len() > SHORT_SUM).then(|| self.collected(polynomial)).flatten();
        collected.filter(|collected| length(collected) < length(&plain)).unwrap_or(plain)
    }

    /// The terms with the commonest variable as one product, and then the rest.
    fn collected(&self, polynomial: &Polynomial) -> Option<Vec<Summand>> {
        let count = |variable: usize| polynomial.terms.keys().filter(|term| power_of(term, variable) > 0).count();
        let commonest = polynomial.variables().min_by_key(|&variable| Reverse(count(variable)))?;
        if count(commonest) < 2 {
            return None;
        }
        let (with, without) = polynomial.terms.clone().into_iter().partition(|(term, _)| power_of(term, commonest) > 0);
        let mut summands = vec![self.product(&Polynomial { terms: with }.factored(&[], self.budget).ok()?, false)];
        let rest = Polynomial { terms: without };
        match rest.factored(&[], self.budget).ok()? {
            product if product.factors.len() > 1 => summands.push(self.product(&product, false)),
            _ => summands.extend(self.summands(&rest)),
        }
        Some(summands)
    }

    fn term(&self, monomial: &Monomial, coefficient: &Number) -> Summand {
        let [mut above, below] = spelled(coefficient).map(Vec::from_iter);
        let powers = monomial.iter().zip(self.names).filter(|(power, _)| **power > 0);
        above.extend(powers.map(|(&power, name)| raised(name, power)));
        (coefficient.is_negative(), fraction(above, below))
    }
}

fn raised(base: &str, power: u32) -> String {
    if power == 1 { base.to_owned() } else { format!("{base}^{power}") }
}

fn fraction(above: Vec<String>, below: Vec<String>) -> String {
    let above = if above.is_empty() { "1".to_owned() } else { above.join(" * ") };
    match &below[..] {
        [] => above,
        [only] => format!("{above} / {only}"),
        _ => format!("{above} / ({})", below.join(" * ")),
    }
}

/// What is added comes before what is subtracted.
fn joined(mut summands: Vec<Summand>) -> String {
    summands.sort_by_key(|(is_negative, _)| *is_negative);
    let mut text = String::new();
    for (is_negative, size) in summands {
        text += match (text.is_empty(), is_negative) {
            (true, false) => "",
            (true, true) => "-",
            (false, false) => " + ",
            (false, true) => " - ",
        };
        text += &size;
    }
    text
}
