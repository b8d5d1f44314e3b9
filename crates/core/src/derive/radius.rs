//! The spectral radius of FV⁻¹, in the forms that have a name: a sum over routes, the root of a cycle, the root of a
//! quadratic, and the largest of several of these. The numbers tell which applies.

use limiar_algebra::Ratio;

use super::generations::Table;
use super::{Derived, Deriver, Form, Gap, Reproduction};
use crate::analysis::{Matrix, eigenvalues};

/// An eigenvalue below this share of the largest is 0. A repeated 0 is only found to a root of the precision.
const VANISHING: f64 = 1e-5;

/// In characters.
const LONG_SUM: usize = 500;

struct Radius {
    form: Form,
    text: String,
    /// The terms of its sum, each with the place of the infected state that it goes through.
    routes: Vec<(usize, Ratio)>,
    /// R₀ to a power, where that is rational.
    rational: Option<(Ratio, i32)>,
}

impl Deriver<'_> {
    /// `tables` are F, V⁻¹ and their product.
    pub(super) fn spectral_radius(
        &mut self,
        found: &mut Reproduction,
        tables: [&Table; 3],
        numbers: &dyn Fn(usize) -> f64,
    ) -> Derived<()> {
        let matrix = tables[2];
        let values = Matrix::from_fn(matrix.len(), &|i, j| matrix[i][j].value(&self.symbols.values));
        let mut radii: Vec<(usize, Radius)> = Vec::new();
        for block in values.blocks().iter().filter(|block| block.len() > 1 || !matrix[block[0]][block[0]].is_zero()) {
            let radius = self.of_block(block, &values, tables)?;
            if radii.iter().all(|(_, known)| known.text != radius.text) {
                radii.push((block[0], radius));
            }
        }
        let texts: Vec<_> = radii.iter().map(|(_, radius)| radius.text.clone()).collect();
        let (form, text, routes) = match &radii[..] {
            [] => (Form::Trace, "0".to_owned(), Vec::new()),
            [(_, only)] => {
                let routes = only.routes.iter().map(|(place, route)| (*place, self.symbols.text(route)));
                (only.form, only.text.clone(), routes.filter(|_| only.routes.len() > 1).collect())
            }
            _ => (
                Form::Largest,
                format!("max({})", texts.join(", ")),
                radii.iter().map(|part| part.0).zip(texts).collect(),
            ),
        };
        found.r0 = Some(self.trials.evaluate(text)?.checked(&|trial| (numbers(trial), 0.0))?);
        found.form = form;
        for (place, text) in routes {
            found.routes.push((found.infected[place], self.trials.evaluate(text)?.formula()));
        }
        for (factor, _) in radii.iter().flat_map(|(_, radius)| &radius.routes).flat_map(|(_, route)| route.factors()) {
            let is_negative = factor.value(&self.symbols.values) < 0.0;
            let text = self.symbols.text(&if is_negative { factor.negated() } else { factor });
            if found.factors.iter().all(|known| known.text != text) {
                found.factors.push(self.trials.evaluate(text)?.formula());
            }
        }
        self.threshold = radii.pop().filter(|_| radii.is_empty()).and_then(|(_, only)| only.rational);
        Ok(())
    }

    fn of_block(&self, block: &[usize], values: &Matrix, [f, inverse, matrix]: [&Table; 3]) -> Derived<Radius> {
        let sizes: Vec<f64> =
            eigenvalues(&values.part(block)).ok_or(Gap::NoForm)?.iter().map(|root| root.norm()).collect();
        let rank = sizes.iter().filter(|&&size| size > VANISHING * sizes.iter().copied().fold(0.0, f64::max)).count();
        let sum = |terms: Vec<Ratio>| Ratio::sum(&terms, self.budget);
        let pairs = || block.iter().enumerate().flat_map(|(k, &i)| block[..k].iter().map(move |&j| (i, j)));
        let links: Vec<&Ratio> = block
            .iter()
            .flat_map(|&i| block.iter().map(move |&j| &matrix[i][j]))
            .filter(|entry| !entry.is_zero())
            .collect();
        if rank <= 1 {
            let through = |k: usize| Ok((k, sum(block.iter().map(|&i| f[i][k].times(&inverse[k][i])).collect())?));
            return self.root_of_sum(1, (0..f.len()).map(through).collect::<Derived<_>>()?);
        }
        if links.len() == block.len() {
            let round = links.iter().fold(Ratio::whole(1), |product, link| product.times(link));
            return self.root_of_sum(block.len(), vec![(block[0], round)]);
        }
        if rank > 2 {
            return Err(Gap::NoForm);
        }
        let trace = sum(block.iter().map(|&i| matrix[i][i].clone()).collect())?;
        if trace.is_zero() {
            // A round is named after the host that is not in all of them.
            let is_hub = |hub: usize| pairs().all(|(i, j)| i == hub || j == hub || matrix[i][j].is_zero());
            let round = |(i, j): (usize, usize)| (if is_hub(i) { j } else { i }, matrix[i][j].times(&matrix[j][i]));
            return self.root_of_sum(2, pairs().map(round).collect());
        }
        let crossed = sum(pairs().map(|(i, j)| matrix[i][j].times(&matrix[j][i])).collect())?;
        let (square, rest) = match block[..] {
            [i, j] => (matrix[i][i].minus(&matrix[j][j], self.budget)?, crossed),
            _ => (
                trace.clone(),
                crossed.minus(&sum(pairs().map(|(i, j)| matrix[i][i].times(&matrix[j][j])).collect())?, self.budget)?,
            ),
        };
        let discriminant = square.times(&square).plus(&rest.times(&Ratio::whole(4)), self.budget)?;
        // Where both roots are rational, and their difference has one sign, the larger is a plain formula.
        if let Some(gap) = discriminant.square_root().map(|root| root.negated()).filter(Ratio::is_plainly_negative) {
            let larger = trace.minus(&gap, self.budget)?.over(&Ratio::whole(2))?;
            return Ok(Radius { form: Form::Quadratic, ..self.root_of_sum(1, vec![(block[0], larger)])? });
        }
        let square = if square.value(&self.symbols.values) < 0.0 { square.negated() } else { square };
        let [trace, square, rest] = [trace, square, rest.times(&Ratio::whole(4))].map(|part| self.symbols.text(&part));
        let text = format!("({trace} + sqrt(({square})^2 + {rest})) / 2").replace("(0)^2 + ", "").replace("+ -", "- ");
        Ok(Radius { form: Form::Quadratic, text, routes: Vec::new(), rational: None })
    }

    /// The sum is written term by term, unless it is long, and shorter as one fraction.
    fn root_of_sum(&self, degree: usize, mut routes: Vec<(usize, Ratio)>) -> Derived<Radius> {
        routes.retain(|(_, route)| !route.is_zero());
        let terms: Vec<Ratio> = routes.iter().map(|(_, route)| route.clone()).collect();
        let total = Ratio::sum(&terms, self.budget)?;
        let by_terms =
            terms.iter().map(|term| self.symbols.text(term)).collect::<Vec<_>>().join(" + ").replace("+ -", "- ");
        let whole = self.symbols.text(&total);
        let sum = if terms.is_empty() || (by_terms.len() > LONG_SUM && whole.len() < by_terms.len()) {
            whole
        } else {
            by_terms
        };
        let (form, text) = match degree {
            1 => (Form::Trace, sum),
            2 => (Form::Cycle(2), format!("sqrt({sum})")),
            _ => (Form::Cycle(degree), format!("({sum})^(1 / {degree})")),
        };
        Ok(Radius { form, text, routes, rational: Some((total, degree as i32)) })
    }
}
