//! The state at which R₀ is taken, in formulas: the same equations as the numbers solve, and the root that they found.

use limiar_algebra::{Ratio, Root, solve};

use super::setting::Setting;
use super::trials::TOLERANCE;
use super::{Derived, Deriver, Gap, Point};
use crate::analysis::{Fate, Place, Total, largest};
use crate::compile::Operation;
use crate::model::Quantity;

impl Deriver<'_> {
    pub(super) fn disease_free(&mut self, place: &Place) -> Derived<Point> {
        let guide = self.trials.guide().clone();
        let model = guide.model();
        let start = self.start_without_infection()?;
        let mut unknown = self.symbols.states();
        for &infected in &model.transmission().infected {
            unknown[infected] = Ratio::whole(0);
        }
        let mut setting = Setting::at(&model.system.graph, &guide, &unknown, &place.state);
        let mut point = start.clone();
        for (members, fate) in place.groups.iter().filter(|(_, fate)| !matches!(fate, Fate::Drains | Fate::Wanders)) {
            let (states, totals) = guide.equations_within(place, members);
            let mut equations = Vec::new();
            for &state in &states {
                equations.push(self.symbols.ratio(&mut setting, model.system.rates.nodes[state])?);
            }
            if *fate == Fate::Grows {
                self.in_shares(&mut equations, &states, &start)?;
            } else {
                equations.extend(self.levels(&totals, &unknown, &start)?);
            }
            let variables: Vec<_> = states.iter().map(|&state| self.symbols.state(state)).collect();
            let roots = solve(equations, &variables, self.budget)?;
            let found = roots.iter().find_map(|root| self.matching(root, &states, &start, &place.state).ok());
            for (&state, formula) in states.iter().zip(found.ok_or(Gap::NoForm)?) {
                point[state] = formula;
            }
        }
        Ok(point)
    }

    pub(super) fn initial_state(&mut self) -> Derived<Point> {
        let guide = self.trials.guide().clone();
        let system = &guide.model().system;
        let mut setting = Setting::at(&system.graph, &guide, &[], &guide.initial_state());
        system.initial.iter().map(|&node| self.symbols.ratio(&mut setting, node)).collect()
    }

    fn start_without_infection(&mut self) -> Derived<Point> {
        let guide = self.trials.guide().clone();
        let transmission = guide.model().transmission();
        let mut setting = Setting::at(&transmission.graph, &guide, &[], &guide.initial_state());
        let mut start = self.initial_state()?;
        for back in &transmission.people.returns {
            let amount = match back.taken.filter(|_| !guide.is_set(Quantity::State(back.susceptible))) {
                _ if back.is_counted => start[back.infected].clone(),
                Some(taken) => self.symbols.ratio(&mut setting, taken)?,
                None => continue,
            };
            start[back.susceptible] = start[back.susceptible].plus(&amount, self.budget)?;
        }
        for &infected in &transmission.infected {
            start[infected] = Ratio::whole(0);
        }
        Ok(start)
    }

    /// For each total, its excess over its level at the start.
    pub(super) fn levels(&mut self, totals: &[Total], states: &[Ratio], start: &[Ratio]) -> Derived<Vec<Ratio>> {
        let mut excesses = Vec::new();
        for total in totals {
            let mut terms = Vec::new();
            for (state, &weight) in total.weights.iter().enumerate().filter(|(_, weight)| **weight != 0.0) {
                let weight = self.symbols.number(weight)?;
                terms.extend([weight.times(&states[state]), weight.times(&start[state]).negated()]);
            }
            excesses.push(Ratio::sum(&terms, self.budget)?);
        }
        Ok(excesses)
    }

    /// Turns the rates into those of the shares, and holds the size at its initial one.
    fn in_shares(&self, rates: &mut Vec<Ratio>, states: &[usize], start: &[Ratio]) -> Derived<()> {
        let sum =
            |point: &[Ratio]| Ratio::sum(&states.iter().map(|&i| point[i].clone()).collect::<Vec<_>>(), self.budget);
        let unknown = self.symbols.states();
        let growth = Ratio::sum(rates, self.budget)?.over(&sum(&unknown)?)?;
        for (rate, &state) in rates.iter_mut().zip(states) {
            *rate = rate.minus(&growth.times(&unknown[state]), self.budget)?;
        }
        rates.push(sum(&unknown)?.minus(&sum(start)?, self.budget)?);
        Ok(())
    }

    /// The formulas of some states in a root, if it is the one that has these numbers.
    fn matching(&mut self, root: &Root, states: &[usize], start: &[Ratio], numbers: &[f64]) -> Derived<Point> {
        let unknown = self.symbols.states();
        let solved = |variable: usize| root.values.iter().find(|(known, _)| *known == variable);
        let formula =
            |&state: &usize| solved(self.symbols.state(state)).map_or(&unknown[state], |(_, found)| found).clone();
        let mut formulas: Point = states.iter().map(formula).collect();
        for &state in states {
            let variable = self.symbols.state(state);
            if solved(variable).is_some() {
                continue;
            }
            let value = match root.unsolved.iter().find(|equation| equation.uses(&|other| other == variable)) {
                Some(equation) => self.quadratic_root(equation, variable, numbers[state])?,
                None => start[state].clone(),
            };
            for formula in &mut formulas {
                *formula = formula.with(variable, &value, self.budget)?;
            }
        }
        let size = largest(numbers);
        let is_it = formulas.iter().zip(states).all(|(formula, &state)| {
            let error = (formula.value(&self.symbols.values) - numbers[state]).abs();
            !self.symbols.uses_states(formula) && error <= TOLERANCE * numbers[state].abs() + 1e-11 * size
        });
        if is_it { Ok(formulas) } else { Err(Gap::NoForm) }
    }

    /// Of the two roots, the one nearer a number.
    fn quadratic_root(&mut self, equation: &Ratio, variable: usize, near: f64) -> Derived<Ratio> {
        let [c, b, a] = &equation.coefficients(variable, self.budget)?[..] else { return Err(Gap::NoForm) };
        let discriminant = b.times(b).minus(&Ratio::whole(4).times(a).times(c), self.budget)?;
        let root = self.symbols.apply(Operation::Sqrt, [&discriminant; 3])?;
        let mut roots = Vec::new();
        for root in [root.negated(), root] {
            roots.push(root.minus(b, self.budget)?.over(&Ratio::whole(2).times(a))?);
        }
        let error = |root: &Ratio| (root.value(&self.symbols.values) - near).abs();
        roots.into_iter().min_by(|a, b| error(a).total_cmp(&error(b))).ok_or(Gap::NoForm)
    }
}
