//! How a model's quantities are named and coloured in every plot.

use limiar_core::locale::{Language, Phrase};
use limiar_core::model::Variable;
use limiar_core::symbol::Symbol;
use limiar_core::{Model, Quantity};
use limiar_data::TimeUnit;
use limiar_plots::{Pen, RichText, Theme};

const TIME: Phrase = Phrase::new("time", "tempo");
const EVENT: Phrase = Phrase::new("Event", "Evento");
const REPEATED: Phrase = Phrase::new("{name}, {count} times", "{name}, {count} vezes");

/// In the plural; empty where the model names none.
pub fn time_unit(model: &Model, language: Language) -> &str {
    let written = model.time_unit.as_deref().unwrap_or_default();
    TimeUnit::from_word(written).map_or(written, |unit| unit.plural().get(language))
}

pub fn time_title(model: &Model, language: Language) -> RichText {
    RichText::from(TIME.get(language)).words(", ").symbol(&Symbol::from_name("t")).unit(time_unit(model, language))
}

/// "infected people, x"
pub fn name(variable: &Variable, language: Language) -> RichText {
    let label = variable.label(language).map_or_else(RichText::default, |label| RichText::from(label).words(", "));
    label.symbol(&variable.symbol)
}

/// "infected people, x (share)". A unit that the label already says is not repeated.
pub fn title(variable: &Variable, language: Language) -> RichText {
    let label = variable.label(language).unwrap_or_default();
    name(variable, language).unit(variable.unit(language).filter(|unit| !label.contains(unit)).unwrap_or_default())
}

/// "infected people, x", where there are no subscripts: for screen readers and files.
pub fn plain_name(variable: &Variable, language: Language) -> String {
    match variable.label(language) {
        Some(label) => format!("{label}, {}", variable.symbol),
        None => variable.symbol.to_string(),
    }
}

/// The same for the eye, with the nearest thing to a subscript that a menu can hold.
pub fn menu_name(variable: &Variable, language: Language) -> String {
    match variable.label(language) {
        Some(label) => format!("{label}, {}", variable.symbol.plain()),
        None => variable.symbol.plain(),
    }
}

/// What so many event marks stand for: the title of the sliders' group that times a model's only event, if any.
pub fn events(model: &Model, count: usize, language: Language) -> String {
    let mut timing = Vec::new();
    if let ([event], []) = (&model.events[..], &model.triggers[..]) {
        event.schedule.first.visit_names(&mut |name, _| timing.extend(model.quantity(name)));
    }
    let group = model.groups.iter().find(|group| timing.iter().any(|input| group.members.contains(input)));
    let name = group.map_or(EVENT.get(language), |group| group.title.get(language));
    if count > 1 { REPEATED.fill(language, &[("name", name), ("count", &count.to_string())]) } else { name.to_owned() }
}

/// A pen for each of the quantities. Each keeps its pen whichever others are drawn, and the series that are on by
/// default get the plainest ones.
pub fn pens(model: &Model, quantities: &[Quantity], theme: &Theme) -> Vec<Pen> {
    let mut all = model.series();
    all.retain(|&quantity| model.whole_of(quantity) == quantity);
    limiar_core::sort_few(&mut all, |&a, &b| !model.variable(a).attributes.hide && model.variable(b).attributes.hide);
    let others: Vec<_> = quantities.iter().filter(|&&it| !all.contains(&model.whole_of(it))).copied().collect();
    all.extend(others);
    let kind = |&quantity: &Quantity| (model.role(quantity), model.variable(quantity).attributes.vector);
    let pens = theme.pens(&all.iter().map(kind).collect::<Vec<_>>());
    let pen = |&quantity: &Quantity| {
        let pen = pens[all.iter().position(|&other| other == model.whole_of(quantity))?];
        let Some(family) = model.family_of(quantity).filter(|family| family.total.is_some()) else { return Some(pen) };
        Some(theme.member_pen(pen, family.members.iter().position(|&member| member == quantity)?, family.members.len()))
    };
    quantities.iter().filter_map(pen).collect()
}

pub fn pen(model: &Model, quantity: Quantity, theme: &Theme) -> Pen {
    pens(model, &[quantity], theme)[0]
}

/// dx/dt
pub fn rate_of(state: &Variable) -> RichText {
    RichText::from("d").symbol(&state.symbol).words("/d").symbol(&Symbol::from_name("t"))
}
