//! Which kind of portrait a model has, and what a click on it means.

use limiar_core::language::Role;
use limiar_core::locale::{Language, Phrase};
use limiar_core::model::round_to_grain;
use limiar_core::{Instance, Model, Quantity};

#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
pub enum Shape {
    /// These two states decide the motion.
    Plane { axes: [usize; 2] },
    /// This state alone decides the motion.
    Line { state: usize },
    /// More than the axes decides the motion: other states, the past, or time.
    Projection { axes: [Quantity; 2] },
    /// The only state against its rate, where the past or time moves it too.
    Rate { state: usize },
}

limiar_core::phrases! {
    PORTRAIT: "Phase portrait", "Retrato de fase";
    LINE: "Phase line", "Reta de fase";
    PROJECTION: "A projection of a larger system: paths may cross.", "Projeção de um sistema maior: trajetórias podem se cruzar.";
    RATE: "The rate along this run: it depends on the past or on time, so there is no single phase line.",
        "A taxa ao longo desta simulação: ela depende do passado ou do tempo, e não há uma única reta de fase.";
}

/// The model's own choice, or else its first state against an infected one.
pub fn default_axes(model: &Model) -> [Quantity; 2] {
    let is_infected = |&state: &Quantity| model.role(state) == Some(Role::Infected);
    // A flag that only events set makes no path.
    let flows = |&state: &usize| model.flows.iter().any(|flow| flow.from == Some(state) || flow.to == Some(state));
    let first = (0..model.states.len()).find(flows).unwrap_or(0);
    let across = Quantity::State(first);
    let second = Quantity::State(if first == 0 { 1.min(model.states.len() - 1) } else { 0 });
    let is_other = |state: &Quantity| model.whole_of(*state) != model.whole_of(across);
    let mut others = (first + 1..model.states.len()).map(Quantity::State).filter(is_other);
    let up = others.clone().find(is_infected).or_else(|| others.next()).unwrap_or(second);
    let totals = [across, up].map(|state| model.whole_of(state));
    model.phase.map_or(if totals[0] == totals[1] { [across, up] } else { totals }, Into::into)
}

impl Shape {
    pub fn of(instance: &Instance, axes: [Quantity; 2]) -> Self {
        let field = instance.field().ok().filter(|field| !field.has_delays() && !field.comes_after_changes());
        let decides = |states: &[usize]| {
            field
                .as_ref()
                .is_some_and(|field| field.independent_states().len() == states.len() && field.slice(states).is_some())
        };
        match axes {
            [Quantity::State(x), Quantity::State(y)] if decides(&[x, y]) => Self::Plane { axes: [x, y] },
            [_, Quantity::State(state)] | [Quantity::State(state), _] if decides(&[state]) => Self::Line { state },
            _ if instance.model().series().len() == 1 => Self::Rate { state: 0 },
            _ => Self::Projection { axes },
        }
    }

    pub fn title(self) -> Phrase {
        if matches!(self, Self::Line { .. }) { LINE } else { PORTRAIT }
    }

    /// What the reader must be told in order not to misread it.
    pub fn caveat(self, language: Language) -> Option<&'static str> {
        match self {
            Self::Projection { .. } => Some(PROJECTION.get(language)),
            Self::Rate { .. } => Some(RATE.get(language)),
            _ => None,
        }
    }

    /// The states along the x and y axes, where the axis is one.
    pub fn states(self) -> [Option<usize>; 2] {
        match self {
            Self::Plane { axes } => axes.map(Some),
            Self::Line { state } | Self::Rate { state } => [Some(state), None],
            Self::Projection { axes } => {
                axes.map(|axis| if let Quantity::State(state) = axis { Some(state) } else { None })
            }
        }
    }

    /// The initial state that starts from a point. Conserved totals are kept as far as the other states can give way,
    /// so that the field does not change under the pointer.
    pub fn start_from(self, instance: &Instance, point: [f64; 2]) -> Vec<f64> {
        let (axes, values): (Vec<_>, Vec<_>) =
            self.states().into_iter().zip(point).filter_map(|(state, value)| Some((state?, value))).unzip();
        let mut start = instance.initial_state();
        if let Some(mut slice) = instance.field().ok().and_then(|field| field.slice(&axes)) {
            let before = slice.complete(&axes.iter().map(|&axis| start[axis]).collect::<Vec<_>>()).to_vec();
            let size = start.iter().fold(0.0_f64, |size, value| size.max(value.abs()));
            for ((value, after), before) in start.iter_mut().zip(slice.complete(&values)).zip(before) {
                if (after - before).abs() > 1e-12 * size {
                    *value = round_to_grain(*value + after - before, 1e-10 * size).max(value.min(0.0));
                }
            }
        }
        axes.into_iter().zip(values).for_each(|(state, value)| start[state] = value);
        start
    }
}
