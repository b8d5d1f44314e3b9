//! What the analysis views show first, from what the author has marked as mattering.

use limiar_core::language::Role;
use limiar_core::{Instance, Model, Quantity};
use limiar_jobs::Sweep;

use crate::{is_listed, slider_groups};

/// Trying a candidate costs a diagram, which is too slow for a model with more states than this.
const MOST_STATES_TO_TRY: usize = 16;
const MOST_CANDIDATES: usize = 3;

/// The inputs that menus offer: the parameters in the sliders' order, then the initial values.
pub fn inputs(model: &Model) -> Vec<Quantity> {
    let mut all: Vec<_> = slider_groups(model).into_iter().flat_map(|group| group.members).collect();
    // Two are kept in any case, for a map's axes.
    let mut kept = 2_usize.saturating_sub(all.iter().filter(|&&input| is_listed(model, input)).count());
    all.retain(|&input| is_listed(model, input) || kept.checked_sub(1).map(|left| kept = left).is_some());
    let (params, states): (Vec<_>, Vec<_>) = all.iter().partition(|&&input| model.is_declared_parameter(input));
    [params, states].concat()
}

pub fn sweep(base: &Instance, input: Quantity) -> Sweep {
    Sweep { input, range: base.range(input) }
}

/// The sweeps that a bifurcation diagram may open with.
pub fn candidates(base: &Instance) -> Vec<Sweep> {
    let count = if base.model().states.len() > MOST_STATES_TO_TRY { 1 } else { MOST_CANDIDATES };
    inputs(base.model()).into_iter().take(count).map(|input| sweep(base, input)).collect()
}

/// The quantity that says most about the infection: one that the `outcome` line names, if it measures infection.
pub fn quantity(model: &Model) -> Quantity {
    let (series, mut named) = (model.series(), Vec::new());
    if let Some(outcome) = &model.outcome {
        outcome.formula.visit_names(&mut |name, _| named.extend(model.quantity(name).filter(|it| series.contains(it))));
    }
    let infected: Vec<_> = model.infected_states().into_iter().map(Quantity::State).collect();
    let is_telling = |quantity: &Quantity| infected.contains(quantity) || matches!(quantity, Quantity::Let(_));
    // One of several stages that the outcome adds up would tell only a part of the story.
    let is_split = named.iter().filter(|it| infected.contains(it)).count() > 1;
    let is_burden =
        |&it: &Quantity| matches!((it, model.role(it)), (Quantity::Let(_), Some(Role::Infected | Role::Parasite)));
    let first = series.iter().copied().find(|it| is_split && is_burden(it)).or(named.first().copied());
    model.whole_of(first.filter(is_telling).or(infected.last().copied()).or(first).unwrap_or(Quantity::State(0)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_first_quantity_shown_measures_the_infection() {
        for (id, name) in [("sir", "I"), ("ross", "x"), ("feng-density", "m"), ("breakpoint", "M"), ("immunity-1", "w")]
        {
            let model = limiar_catalog::find(id).unwrap().model();
            assert_eq!(model.variable(quantity(&model)).name, name);
        }
        assert_eq!(quantity(&Model::parse("state x = 1").unwrap()), Quantity::State(0));
    }
}
