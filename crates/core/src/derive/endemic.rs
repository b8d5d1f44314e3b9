//! The equilibria with infection: in formulas where they are rational, and otherwise the polynomial that they solve.

use limiar_algebra::{Ratio, Root, solve};

use super::setting::Setting;
use super::trials::{TOLERANCE, Tried};
use super::{Derivation, Derived, Deriver, Equilibrium, Formula, Gap, Note, Point, Polynomial};
use crate::analysis::Infection;

/// The name that stands for R₀ in a shorter formula.
const R0: &str = "R_0";

impl Deriver<'_> {
    /// Fills in the result, and gives the rational points in its order.
    pub(super) fn endemic(&mut self, result: &mut Derivation) -> Derived<Vec<Point>> {
        let guide = self.trials.guide().clone();
        let model = guide.model();
        let infected = &model.transmission().infected;
        if infected.is_empty() {
            return Ok(Vec::new());
        }
        let mut states = guide.states_at_rest();
        let totals = guide.totals();
        let unknown = self.symbols.states();
        let mut setting = Setting::general(&model.system.graph, &guide, &unknown);
        let start = self.initial_state()?;
        let mut equations = self.levels(&totals, &unknown, &start)?;
        let mut rates = vec![Ratio::whole(0); unknown.len()];
        for &state in &states {
            rates[state] = self.symbols.ratio(&mut setting, model.system.rates.nodes[state])?;
        }
        // Contacts cancel in the rate of a whole population, so it takes the place of the susceptible's own.
        for (susceptible, members) in model.transmission().people.populations() {
            let whole =
                Ratio::sum(&members.iter().map(|&state| rates[state].clone()).collect::<Vec<_>>(), self.budget)?;
            if !whole.is_zero() {
                rates[susceptible] = whole;
            }
        }
        equations.extend(states.iter().map(|&state| rates[state].clone()));
        if totals.iter().any(|total| total.spans_lag) || equations.iter().any(|rate| self.symbols.hides_states(rate)) {
            return Err(Gap::NoForm);
        }
        let listed = states.clone();
        states.sort_by_key(|state| infected.contains(state));
        let variables: Vec<_> = states.iter().map(|&state| self.symbols.state(state)).collect();

        let mut points: Vec<(Equilibrium, Point)> = Vec::new();
        let mut gap = None;
        for root in solve(equations, &variables, self.budget)? {
            let mut point = unknown.clone();
            for (variable, formula) in &root.values {
                point[variable - self.symbols.state(0)] = formula.clone();
            }
            let is_healthy = infected.iter().all(|state| point[*state].is_zero() || !listed.contains(state));
            let is_opposite =
                |a: &Ratio| point.iter().any(|b| a.over(b).is_ok_and(|ratio| ratio.is_plainly_negative()));
            if is_healthy || point.iter().any(|formula| formula.is_plainly_negative() || is_opposite(formula)) {
                continue;
            }
            let outcome = if root.values.len() == states.len() {
                self.equilibrium(&listed, &point).map(|formulas| points.push((formulas, point)))
            } else {
                self.polynomial(&root, &listed).map(|polynomial| result.polynomials.push(polynomial))
            };
            gap = gap.or(outcome.err());
        }
        if points.is_empty() && result.polynomials.is_empty() {
            result.notes.push(gap.map_or(Ok(Note::NoEndemic), Err)?);
        } else if gap.is_some() {
            result.notes.push(Note::EndemicIncomplete);
        }
        points.sort_by_key(|(formulas, _)| !formulas.iter().all(|(_, formula)| formula.value >= 0.0));
        let (formulas, points) = points.into_iter().unzip();
        result.endemic = formulas;
        result.notes.extend(self.misses_one(result).then_some(Note::EndemicIncomplete));
        result.notes.dedup();
        if result.notes.contains(&Note::EndemicIncomplete) {
            result.notes.retain(|note| *note != Note::NoEndemic);
        }
        Ok(points)
    }

    /// The formulas, if the rates vanish there in every trial.
    fn equilibrium(&mut self, states: &[usize], point: &[Ratio]) -> Derived<Equilibrium> {
        let tried: Vec<Tried> = states
            .iter()
            .map(|&state| self.trials.evaluate(self.symbols.text(&point[state])))
            .collect::<Derived<_>>()?;
        for (trial, instance) in self.trials.instances.iter().enumerate() {
            let mut numbers = instance.initial_state();
            for (&state, formula) in states.iter().zip(&tried) {
                numbers[state] = formula.values[trial];
            }
            if !instance.rests_at(&numbers, TOLERANCE) {
                return Err(Gap::Unchecked);
            }
        }
        Ok(states
            .iter()
            .zip(tried)
            .map(|(&state, tried)| (state, self.shortened(tried.formula(), &point[state], false)))
            .collect())
    }

    /// The one equation that is left, if in some trial an equilibrium that the search finds solves it.
    fn polynomial(&mut self, root: &Root, states: &[usize]) -> Derived<Polynomial> {
        let ([equation], true) = (&root.unsolved[..], root.values.len() + 1 == states.len()) else {
            return Err(Gap::NoForm);
        };
        let is_unknown = |&&state: &&usize| equation.uses(&|variable| variable == self.symbols.state(state));
        let state = *states.iter().find(is_unknown).ok_or(Gap::NoForm)?;
        let mut exact = equation.coefficients(self.symbols.state(state), self.budget)?;
        exact.reverse();
        if exact[0].value(&self.symbols.values) < 0.0 {
            exact = exact.iter().map(Ratio::negated).collect();
        }
        let tried: Vec<Tried> =
            exact.iter().map(|part| self.trials.evaluate(self.symbols.text(part))).collect::<Derived<_>>()?;
        let is_confirmed = self.trials.instances.iter().enumerate().skip(1).any(|(trial, instance)| {
            let coefficients: Vec<f64> = tried.iter().map(|coefficient| coefficient.values[trial]).collect();
            instance.equilibria().points.iter().any(|point| is_root(&coefficients, point.state[state]))
        });
        let coefficients =
            tried.into_iter().zip(&exact).map(|(tried, exact)| self.shortened(tried.formula(), exact, true));
        if is_confirmed { Ok(Polynomial { state, coefficients: coefficients.collect() }) } else { Err(Gap::Unchecked) }
    }

    /// Whether the search finds a feasible endemic point that no formula accounts for.
    fn misses_one(&self, result: &Derivation) -> bool {
        let equilibria = self.trials.instances[0].equilibria();
        let mut endemic = equilibria.feasible().filter(|point| point.infection == Some(Infection::Endemic));
        endemic.any(|point| {
            let is_near = |(state, formula): &(usize, Formula)| {
                (formula.value - point.state[*state]).abs() <= 1e-5 * formula.value.abs()
            };
            let solves = |polynomial: &Polynomial| {
                is_root(
                    &polynomial.coefficients.iter().map(|part| part.value).collect::<Vec<_>>(),
                    point.state[polynomial.state],
                )
            };
            !result.endemic.iter().any(|formulas| formulas.iter().all(is_near))
                && !result.polynomials.iter().any(solves)
        })
    }

    /// Adds the formula written with R₀, as μ(R₀ − 1)/β, where that is shorter.
    /// A coefficient is never divided by R₀, which would hide the rates whose product it is.
    pub(super) fn shortened(&mut self, formula: Formula, exact: &Ratio, is_coefficient: bool) -> Formula {
        let model = self.trials.guide().model().clone();
        let is_taken = model.inputs().any(|input| model.variable(input).symbol.to_string() == "R₀");
        let Some((threshold, power)) =
            self.threshold.clone().filter(|(threshold, _)| !is_taken && threshold.as_number().is_none())
        else {
            return formula;
        };
        // With no value it is never turned round, so R₀ − 1 reads the same on both sides of the threshold.
        let name = self.symbols.named(R0.to_owned(), f64::NAN);
        let spellings = || -> Derived<Vec<String>> {
            let name = name.power(power)?;
            let one = Ratio::whole(1);
            let by_excess = name.minus(&one, self.budget)?.over(&threshold.minus(&one, self.budget)?)?;
            let mut texts = Vec::new();
            for base in [exact.clone(), exact.times(&by_excess)] {
                for times in [0, 1, -1].into_iter().filter(|&times| times >= 0 || !is_coefficient) {
                    texts.push(self.symbols.text(&base.times(&name.over(&threshold)?.power(times)?)));
                }
            }
            Ok(texts)
        };
        let symbols = |text: &String| {
            text.split(|c: char| !c.is_alphanumeric() && c != '_').filter(|word| !word.is_empty()).count()
        };
        let shortest = spellings().unwrap_or_default().into_iter().min_by_key(symbols);
        let is_same = |text: &&String| {
            let defined = format!("{text}\nlet {R0} = ({})^(1 / {power})", self.symbols.text(&threshold));
            let Ok(long) = self.trials.evaluate(formula.text.clone()) else { return false };
            self.trials.evaluate(defined).and_then(|short| short.checked(&|trial| (long.values[trial], 0.0))).is_ok()
        };
        let with_r0 = shortest.as_ref().filter(|text| symbols(text) < symbols(&formula.text)).filter(is_same).cloned();
        Formula { with_r0, ..formula }
    }
}

/// The coefficients go from the highest power down.
fn is_root(coefficients: &[f64], x: f64) -> bool {
    let (value, size) =
        coefficients.iter().fold((0.0, 0.0), |(value, size), a| (value * x + a, size * x.abs() + a.abs()));
    x != 0.0 && f64::abs(value) <= TOLERANCE * size
}
