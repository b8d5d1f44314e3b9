//! The order and grouping of a model's sliders.

use limiar_core::locale::Text;
use limiar_core::{Model, Quantity};

/// Where the author marks none as `key`, so many come first.
const UNFOLDED: usize = 6;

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

/// Every input exactly once.
pub fn slider_groups(model: &Model) -> Vec<SliderGroup> {
    let mut rest: Vec<_> = model.inputs().collect();
    let is_key = |input: Quantity| model.variable(input).attributes.key;
    let is_grouped = |input: &Quantity| model.groups.iter().any(|group| group.members.contains(input));
    let first: Vec<_> = match rest.iter().any(|&input| is_key(input)) {
        true => rest.iter().copied().filter(|&input| is_key(input)).collect(),
        false => rest.iter().copied().filter(|input| !is_grouped(input)).take(UNFOLDED).collect(),
    };
    let mut groups = Vec::new();
    let mut take = |title: Option<Text>, wanted: &dyn Fn(&Quantity) -> bool| {
        let members: Vec<_> = rest.extract_if(.., |input| wanted(input)).collect();
        groups.extend((!members.is_empty()).then_some(SliderGroup { title, members }));
    };
    take(None, &|input| first.contains(input));
    for group in &model.groups {
        take(Some(group.title.clone()), &|input| group.members.contains(input));
    }
    take(Some(OTHER_PARAMETERS.into()), &|input| matches!(input, Quantity::Param(_)));
    take(Some(AT_THE_START.into()), &|_| true);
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
