//! Another run, drawn faintly behind the present one: a trail, a pin, or the adaptive run behind a fixed-step one.

use limiar_core::language::Role;
use limiar_core::{Instance, Model, Quantity, Solution};
use limiar_plots::{Line, Pen, Scale};

/// The opacity and width of a figure's other form.
const FAINT: (f64, f64) = (0.3, 2.0);
/// The most that the other form may stretch an axis. Its run can explode, and would flatten the one in use.
const MOST_STRETCH: f64 = 3.0;

#[derive(Clone, Copy)]
pub struct Ghost<'a> {
    pub solution: &'a Solution,
    pub opacity: f64,
    pub width: f64,
    /// Written beside each of its curves.
    pub label: &'a str,
}

/// Colours and patterns already tell the series apart, so pins go by letters.
pub fn pin_letter(index: usize) -> &'static str {
    "ABCDEFGHIJ".get(index..=index).unwrap_or_default()
}

impl<'a> Ghost<'a> {
    /// A figure's run with its other equations.
    pub fn other_form(solution: &'a Solution) -> Self {
        Self { solution, opacity: FAINT.0, width: FAINT.1, label: "" }
    }

    pub fn pin(solution: &'a Solution, index: usize) -> Self {
        Self { solution, opacity: 0.75, width: 1.25, label: pin_letter(index) }
    }

    /// Whether an axis that spans `own` should grow to span `with_this`.
    pub(crate) fn may_stretch(&self, own: Scale, with_this: Scale) -> bool {
        (self.opacity, self.width) != FAINT || own.share(with_this.high()) - own.share(with_this.low()) <= MOST_STRETCH
    }

    /// One of its curves, where the present run's has this pen.
    pub(crate) fn line(&self, x: Vec<f64>, y: Vec<f64>, pen: Pen) -> Line<'static> {
        Line::new(x, y, pen.opacity(self.opacity).width(self.width)).label(self.label)
    }
}

/// The share of the infected that [`with_few_infected`] leaves.
pub const FEW_INFECTED: f64 = 0.25;
/// A curve that moves by less than this share of its height looks flat.
const FLAT: f64 = 0.05;

/// Whether a run has infection in it and yet shows nothing, as when a source starts its model at the endemic equilibrium.
pub fn is_flat_endemic(run: &Solution) -> bool {
    let (instance, series) = (run.instance(), crate::default_series(run.instance().model()));
    let is_flat = |values: &Vec<f64>| values.iter().all(|value| (value - values[0]).abs() <= FLAT * values[0].abs());
    run.trace(&series, 0.0, run.end, 20).values.iter().all(is_flat)
        && infected(instance.model()).any(|state| instance.value(state) > 0.0)
}

/// By their roles, since the first plot must not wait for the algebra behind `Model::infected_states`.
fn infected(model: &Model) -> impl Iterator<Item = Quantity> {
    let states = (0..model.states.len()).map(Quantity::State);
    states.filter(|&state| matches!(model.role(state), Some(Role::Latent | Role::Infected)))
}

/// The same values but for a start with few infected, whose run shows the way to that equilibrium.
pub fn with_few_infected(instance: &Instance) -> Option<Instance> {
    let model = instance.model();
    let start = |state: Quantity| {
        let share = if infected(model).any(|other| other == state) { FEW_INFECTED } else { 1.0 };
        (model.variable(state).name.as_str(), share * instance.value(state))
    };
    let values: Vec<_> = (0..model.states.len()).map(Quantity::State).map(start).collect();
    instance.with(&values).ok()
}
