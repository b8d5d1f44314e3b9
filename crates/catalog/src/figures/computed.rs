//! The computed side of the table under a figure, from the run that is on the screen.

use std::cell::OnceCell;

use limiar_core::analysis::{Complex, Equilibria, Equilibrium, Infection};
use limiar_core::locale::{Language, format_number};
use limiar_core::{Instance, Quantity, Solution};

use super::check::Gauge;
use super::comparison::list;
use super::{Check, Figure, Measure, Point};

/// In the order of the printed numbers. Only eigenvalues have an imaginary part. Empty where there is no such thing
/// at the present values, as with an endemic point below the threshold.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Computed(pub Vec<Complex>);

limiar_core::phrases! {
    NONE: "none with these values", "não existe com estes valores";
}

impl Computed {
    /// To four significant digits, with a conjugate pair as one `a ± bi`.
    pub fn write(&self, language: Language) -> String {
        if self.0.is_empty() {
            return NONE.get(language).to_owned();
        }
        let digits = |value: f64| format_number(value, 4, language);
        list(self.0.iter().filter(|value| value.im >= 0.0).map(|value| match value.im {
            0.0 => digits(value.re),
            imaginary => format!("{} ± {}i", digits(value.re), digits(imaginary)),
        }))
    }
}

impl Figure {
    /// One for each of `comparisons`, at the values that the run was made with.
    pub fn compute(&self, solution: &Solution) -> Vec<Computed> {
        Check::compute(&self.comparisons.iter().map(Check::from).collect::<Vec<_>>(), solution)
    }
}

impl Check {
    /// One for each check, at the values that the run was made with.
    pub fn compute(checks: &[Self], solution: &Solution) -> Vec<Computed> {
        let run = Run { solution, instance: solution.instance(), equilibria: OnceCell::new() };
        let read = |check: &Self| match check.gauge {
            Gauge::Measure(measure) => run.measure(measure),
            Gauge::PeakTime(name) => run.peak_time(name).map(|time| vec![time.into()]),
        };
        checks.iter().map(|check| Computed(read(check).unwrap_or_default())).collect()
    }
}

struct Run<'a> {
    solution: &'a Solution,
    instance: &'a Instance,
    /// Searched for once, and only if a row needs them.
    equilibria: OnceCell<Equilibria>,
}

impl Run<'_> {
    fn measure(&self, measure: Measure) -> Option<Vec<Complex>> {
        let Self { solution, instance, .. } = self;
        let values: Vec<f64> = match measure {
            Measure::R0 => vec![instance.r0().ok()?],
            Measure::Eigenvalues(point) => return Some(self.equilibrium(point)?.eigenvalues.clone()),
            Measure::Equilibrium(point, names) => {
                let state = &self.equilibrium(point)?.state;
                self.each(names, &|quantity| instance.value_at_rest(quantity, state))?
            }
            Measure::AllEquilibria(name) => {
                let quantity = self.quantity(name)?;
                self.equilibria().feasible().map(|point| instance.value_at_rest(quantity, &point.state)).collect()
            }
            Measure::SettledAt { value, settings } => {
                let quantity = self.quantity(value)?;
                settings.iter().map(|set| settled(&instance.with(set).ok()?, quantity)).collect::<Option<_>>()?
            }
            Measure::Critical(name) => vec![instance.critical_value(self.quantity(name)?)?],
            Measure::Passing { rising, other } => {
                vec![passing(solution, self.quantity(rising)?, self.quantity(other)?)?]
            }
            Measure::Final(_) if solution.stopped.is_some() => return None,
            Measure::Final(names) => self.each(names, &|quantity| solution.value_at(quantity, solution.end))?,
            Measure::InitialSlope(name) => {
                let Quantity::State(state) = self.quantity(name)? else { return None };
                vec![instance.field().ok()?.rates(&instance.initial_state())[state]]
            }
        };
        Some(values.into_iter().map(Complex::from).collect())
    }

    fn peak_time(&self, name: &str) -> Option<f64> {
        let (time, _) = self.solution.peak(self.quantity(name)?);
        (0.0 < time && time < self.solution.end).then_some(time)
    }

    fn quantity(&self, name: &str) -> Option<Quantity> {
        self.instance.model().quantity(name)
    }

    fn each(&self, names: &[&str], read: &dyn Fn(Quantity) -> f64) -> Option<Vec<f64>> {
        names.iter().map(|name| self.quantity(name).map(read)).collect()
    }

    fn equilibria(&self) -> &Equilibria {
        self.equilibria.get_or_init(|| self.instance.equilibria())
    }

    fn equilibrium(&self, point: Point) -> Option<&Equilibrium> {
        let all = self.equilibria();
        match point {
            Point::DiseaseFree => all.disease_free(),
            Point::Endemic => all.endemic(),
            // The branch that crosses the disease-free point at the threshold is negative in every infected state.
            Point::NonZero => all.endemic().or_else(|| {
                let infected = self.instance.model().infected_states();
                let is_negative = |point: &Equilibrium| infected.iter().all(|&state| point.state[state] < 0.0);
                all.points.iter().find(|point| point.infection == Some(Infection::Endemic) && is_negative(point))
            }),
        }
    }
}

fn settled(instance: &Instance, quantity: Quantity) -> Option<f64> {
    let all = instance.equilibria();
    Some(instance.value_at_rest(quantity, &all.endemic().or_else(|| all.disease_free())?.state))
}

/// Brackets the first crossing among the points that would be drawn, and then bisects.
fn passing(solution: &Solution, rising: Quantity, other: Quantity) -> Option<f64> {
    let is_above = |time: f64| solution.value_at(rising, time) > solution.value_at(other, time);
    let trace = solution.trace(&[rising, other], 0.0, solution.end, 200);
    let was_above = |index: usize| trace.values[0][index] > trace.values[1][index];
    let after = (1..trace.times.len()).find(|&index| !was_above(index - 1) && was_above(index))?;
    let (mut early, mut late) = (trace.times[after - 1], trace.times[after]);
    for _ in 0..30 {
        let middle = early.midpoint(late);
        *(if is_above(middle) { &mut late } else { &mut early }) = middle;
    }
    Some(late)
}
