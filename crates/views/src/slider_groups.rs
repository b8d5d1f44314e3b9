//! The order and grouping of a model's sliders.

use std::collections::BTreeSet;

use limiar_core::locale::Text;
use limiar_core::model::Family;
use limiar_core::{Model, Quantity};

/// Where the author marks none as `key`, so many come first.
const UNFOLDED: usize = 6;
const MOST_SLIDERS_IN_A_FAMILY: usize = 4;
const MOST_LISTED_IN_A_FAMILY: usize = 36;

limiar_core::phrases! {
    OTHER_PARAMETERS: "Other parameters", "Outros parâmetros";
    AT_THE_START: "At the start", "No início";
}

#[derive(Clone, Debug, PartialEq)]
pub struct SliderGroup {
    /// `None` for the first group, which is never folded.
    pub title: Option<Text>,
    pub members: Vec<Quantity>,
}

/// The family that an input is set through, if it is a matrix or too long for a slider each.
pub fn grid_of(model: &Model, input: Quantity) -> Option<&Family> {
    model.family_of(input).filter(|family| family.axes.len() > 1 || family.members.len() > MOST_SLIDERS_IN_A_FAMILY)
}

/// Whether menus and tables list an input. A large matrix's elements would drown the rest.
pub fn is_listed(model: &Model, input: Quantity) -> bool {
    model.family_of(input).is_none_or(|family| family.members.len() <= MOST_LISTED_IN_A_FAMILY)
}

/// Every input exactly once.
pub fn slider_groups(model: &Model) -> Vec<SliderGroup> {
    let (mut rest, states): (Vec<_>, Vec<_>) = model.inputs().partition(|&input| model.is_declared_parameter(input));
    // A parameter that an event sets is kept among the states, but takes its place from the text.
    for set in rest.extract_if(.., |input| matches!(input, Quantity::State(_))).collect::<Vec<_>>() {
        let line = |input: Quantity| model.variable(input).formula.span.line;
        rest.insert(rest.iter().position(|&other| line(other) > line(set)).unwrap_or(rest.len()), set);
    }
    rest.extend(states);
    let mut grouped = BTreeSet::new();
    grouped.extend(model.groups.iter().flat_map(|group| &group.members).copied());
    let has_keys = rest.iter().any(|&input| model.variable(input).attributes.key);
    if !has_keys {
        // Single rates come before the elements of a vector, and what moves no curve comes last.
        let is_idle = model.idle_parameters();
        let rank = |input: Quantity| match input {
            Quantity::Param(index) if is_idle[index] => 3,
            _ if !model.is_declared_parameter(input) => 2,
            _ => usize::from(model.family_of(input).is_some()),
        };
        let ranks: Vec<_> = rest.iter().map(|&input| (rank(input), input)).collect();
        rest = (0..4).flat_map(|wanted| ranks.iter().filter(move |it| it.0 == wanted).map(|it| it.1)).collect();
    }
    let mut room = UNFOLDED;
    let mut first: Vec<_> = (rest.extract_if(.., |&mut input| match has_keys {
        true => model.variable(input).attributes.key,
        false if grouped.contains(&input) => false,
        false if grid_of(model, input).is_some() => model.is_declared_parameter(input),
        false => room.checked_sub(1).map(|left| room = left).is_some(),
    }))
    .collect();
    // A sweep starts with the first, which had better be a single value.
    let grids: Vec<_> = first.extract_if(.., |&mut input| grid_of(model, input).is_some()).collect();
    let mut groups = vec![SliderGroup { title: None, members: [first, grids].concat() }];
    let mut take = |title: Text, wanted: &dyn Fn(&Quantity) -> bool| {
        groups.push(SliderGroup { title: Some(title), members: rest.extract_if(.., |input| wanted(input)).collect() });
    };
    for group in &model.groups {
        grouped.clear();
        grouped.extend(&group.members);
        take(group.title.clone(), &|input| grouped.contains(input));
    }
    take(OTHER_PARAMETERS.into(), &|&input| model.is_declared_parameter(input));
    take(AT_THE_START.into(), &|_| true);
    groups.retain(|group| !group.members.is_empty());
    groups
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_input_of_every_model_has_exactly_one_slider() {
        let typed = Model::parse("param a = 1\nstate x = 1\nlet b = a\ngroup \"one\": a, b\ngroup \"two\": a").unwrap();
        for model in limiar_catalog::MODELS.iter().map(|entry| entry.model()).chain([typed]) {
            let mut members: Vec<_> = slider_groups(&model).into_iter().flat_map(|group| group.members).collect();
            limiar_core::sort_few(&mut members, |a, b| a < b);
            assert_eq!(members, model.inputs().collect::<Vec<_>>());
        }
    }
}
