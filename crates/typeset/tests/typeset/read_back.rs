//! A typeset formula means what was typed: it is read back by the rules of school algebra and evaluated.

use super::*;

const VALUES: [(char, f64); 3] = [('a', 1.3), ('b', 0.7), ('c', 2.1)];

struct Reader<'a>(&'a str);

impl Reader<'_> {
    fn take(&mut self, token: &str) -> bool {
        self.0 = self.0.trim_start().trim_start_matches(r"\,");
        self.0.strip_prefix(token).map(|rest| self.0 = rest).is_some()
    }

    fn until(&mut self, close: &str) -> f64 {
        let value = self.sum();
        assert!(self.take(close), "{}", self.0);
        value
    }

    fn sum(&mut self) -> f64 {
        let mut sum = if self.take("-") { -self.quotient() } else { self.quotient() };
        while let Some((_, sign)) = [("+", 1.0), ("-", -1.0)].into_iter().find(|(token, _)| self.take(token)) {
            sum += sign * self.quotient();
        }
        sum
    }

    /// Only one factor may follow a slash: `a/b c` is ambiguous, and fails to be read.
    fn quotient(&mut self) -> f64 {
        let mut product = self.power().unwrap();
        while let Some(factor) = self.power() {
            product *= factor;
        }
        if self.take("/") { product / self.power().unwrap() } else { product }
    }

    fn power(&mut self) -> Option<f64> {
        self.take(r"\cdot");
        let base = self.atom()?;
        Some(if self.take("^{") { base.powf(self.until("}")) } else { base })
    }

    fn atom(&mut self) -> Option<f64> {
        if self.take("(") {
            Some(self.until(")"))
        } else if self.take(r"\left(") {
            Some(self.until(r"\right)"))
        } else if self.take(r"\frac{") {
            Some(self.until("}{") / self.until("}"))
        } else if self.take(r"\sqrt{") {
            Some(self.until("}").sqrt())
        } else if self.take(r"\mathrm{e}") {
            Some(std::f64::consts::E)
        } else if let Some((_, value)) = VALUES.into_iter().find(|(name, _)| self.take(&name.to_string())) {
            Some(value)
        } else {
            // TeX ignores spaces, so digits side by side are one number.
            let (digits, rest) =
                self.0.split_at(self.0.find(|c| !matches!(c, '0'..='9' | ' ')).unwrap_or(self.0.len()));
            self.0 = rest;
            digits.replace(' ', "").parse().ok()
        }
    }
}

/// A formula's text with its value.
fn formula() -> impl Strategy<Value = (String, f64)> {
    let leaves = VALUES.into_iter().chain([('2', 2.0), ('3', 3.0)]).map(|(name, value)| (name.to_string(), value));
    prop::sample::select(leaves.collect::<Vec<_>>()).prop_recursive(4, 24, 3, |inner| {
        (0..10, inner.clone(), inner.clone(), inner).prop_map(|(form, (p, x), (q, y), (r, z))| match form {
            0 => (format!("({p} + {q} - {r})"), x + y - z),
            1 => (format!("({p} * {q})"), x * y),
            2 => (format!("({p} / {q} * {r})"), x / y * z),
            3 => (format!("({p} * {q} / {r})"), x * y / z),
            4 => (format!("({p} / {q} / {r})"), x / y / z),
            5 => (format!("(-{p})"), -x),
            6 => (format!("(-{p} * {q})"), -x * y),
            7 => (format!("({p}^{q})"), x.powf(y)),
            8 => (format!("exp({p})"), x.exp()),
            _ => (format!("sqrt({p})"), x.sqrt()),
        })
    })
}

proptest! {
    #![proptest_config(seeded(1500))]

    #[test]
    fn a_typeset_formula_has_the_value_of_the_typed_one((text, value) in formula()) {
        let model = Model::parse(&format!("state a = 1\nstate b = 1\nstate c = 1\na' = {text}")).unwrap();
        let latex = formula_latex(&model, &model.flows[0].rate, English);
        let mut reader = Reader(&latex);
        let read = reader.sum();
        prop_assert_eq!(reader.0, "", "{}", latex);
        // A difference that cancels leaves rounding, which a division blows up.
        if (1e-6..1e6).contains(&value.abs()) {
            prop_assert!((read / value - 1.0).abs() < 1e-6, "{latex} is {read}, not {value}");
        }
    }
}
