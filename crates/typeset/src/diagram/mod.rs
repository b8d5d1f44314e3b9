//! A flow diagram for any model: its `arrows` are gathered, its states put in `rows`, everything given a place by
//! `layout`, the dashed links `route`d around all that, and the result written as `svg`.

mod arrows;
mod layout;
mod route;
mod rows;
mod svg;

use crate::words;
use arrows::{Arrow, Rate};
use limiar_core::language::Role;
use limiar_core::locale::Language;
use limiar_core::{Model, Quantity};

type Point = [f64; 2];

#[derive(Clone, Copy, Default)]
struct Area {
    centre: Point,
    size: Point,
}

impl Area {
    /// The top left and bottom right corners, so far out.
    fn corners(self, margin: f64) -> [Point; 2] {
        [-1.0, 1.0].map(|side| [0, 1].map(|k| self.centre[k] + side * (self.size[k] / 2.0 + margin)))
    }
}

/// An inline `<svg class="flow-diagram">`.
///
/// Each arrow is a focusable `g.flow` whose `data-flow` is its index in `model.flows`. Each box is a `g.state` whose
/// `data-state` is its index in `model.states`; setting the `height` of its `rect.level` to a share from 0 to 1
/// fills it from the bottom.
pub fn flow_diagram(model: &Model, language: Language) -> String {
    let (arrows, rows) = parts(model, language);
    let layout = layout::Layout::new(model, &arrows, &rows);
    svg::write(model, &arrows, &layout, &route::links(&arrows, &layout), language)
}

/// Plain text that says how to read this model's diagram.
pub fn diagram_caption(model: &Model, language: Language) -> String {
    let (arrows, _) = parts(model, language);
    let has = |rate| arrows.iter().any(|arrow| arrow.rate == rate);
    let mut passages = model.flows.iter().filter_map(|flow| flow.from.zip(flow.to));
    let moves_within =
        passages.any(|(from, to)| from != to && model.first_of_family(from) == model.first_of_family(to));
    let sentences = [
        (has(Rate::PerCapita), words::PER_CAPITA),
        (has(Rate::Inflow), words::WHOLE_INFLOW),
        (has(Rate::Whole), words::WHOLE_IN_BRACKETS),
        (model.structure.families.iter().any(|family| family.total.is_some()), words::FAMILY),
        (moves_within, words::WITHIN),
        (arrows.iter().any(|arrow| !arrow.drivers.is_empty()), words::DASHED),
    ];
    let needed = sentences.into_iter().filter(|(is_needed, _)| *is_needed);
    let mut caption: Vec<_> = needed.map(|(_, sentence)| sentence.get(language).to_owned()).collect();
    let left_out = (0..model.states.len())
        .filter(|&state| arrows::is_auxiliary(model, state) && !model.is_declared_parameter(Quantity::State(state)));
    let names: Vec<_> = left_out.map(|state| model.states[state].symbol.to_string()).collect();
    caption.extend((!names.is_empty()).then(|| words::AUXILIARY.fill(language, &[("states", &names.join(", "))])));
    caption.join(" ")
}

fn parts(model: &Model, language: Language) -> (Vec<Arrow>, Vec<Vec<usize>>) {
    let transfers = arrows::transfers(model);
    let ends: Vec<_> = transfers.iter().filter_map(|transfer| transfer.from.zip(transfer.to)).collect();
    let is_susceptible = |state| model.role(Quantity::State(state)) == Some(Role::Susceptible);
    let mut rows = rows::rows(&(0..model.states.len()).map(is_susceptible).collect::<Vec<_>>(), &ends);
    rows.retain(|row| arrows::has_box(model, row[0]));
    (transfers.iter().map(|transfer| Arrow::new(model, transfer, &rows, language)).collect(), rows)
}
