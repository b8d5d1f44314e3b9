//! A named matrix, and the states that its rows and columns stand for.

use leptos::prelude::*;
use limiar_core::Model;
use limiar_core::analysis::Matrix;
use limiar_core::locale::Phrase;
use limiar_typeset::matrix_mathml;

use crate::state::language;
use crate::widgets::symbol;

/// A larger one cannot be read, nor typeset at every frame of a drag.
const MOST_ROWS: usize = 16;

limiar_core::phrases! {
    ORDER: "Rows and columns: ", "Linhas e colunas: ";
    TOO_LARGE: "With {count} rows, there is too much to show here.", "Com {count} linhas, a matriz é grande demais para ser exibida.";
}

/// `label` names the box, which scrolls and so takes the focus.
pub fn matrices(model: &Model, states: &[usize], named: &[(&'static str, &Matrix)], label: Phrase) -> AnyView {
    if states.len() > MOST_ROWS {
        let text = TOO_LARGE.fill(language(), &[("count", &states.len().to_string())]);
        return view! { <p class="caption">{text}</p> }.into_any();
    }
    let matrix = |&(name, matrix): &(&'static str, &Matrix)| {
        let rows: Vec<_> = matrix.rows().map(|row| without_rounding(matrix, row)).collect();
        view! { <div><span class="symbol">{name}</span> " = " <span inner_html=matrix_mathml(&rows, 3, language()) /></div> }
    };
    let state = |(index, &state): (usize, &usize)| ((index > 0).then_some(", "), symbol(&model.states[state].symbol));
    view! {
        <div class="matrices scroller" tabindex="0" role="group" aria-label=label.get(language())>
            {named.iter().map(matrix).collect_view()}
        </div>
        <p class="caption">{ORDER.get(language())} {states.iter().enumerate().map(state).collect_view()} "."</p>
    }
    .into_any()
}

/// An entry that is only what is left of a cancellation, beside the others of both its row and its column, is 0.
fn without_rounding(matrix: &Matrix, row: &[f64]) -> Vec<f64> {
    let largest = |values: &mut dyn Iterator<Item = f64>| values.fold(0.0, |most: f64, value| most.max(value.abs()));
    let across = largest(&mut row.iter().copied());
    let entry = |(column, &value): (usize, &f64)| {
        let down = largest(&mut matrix.rows().map(|other| other[column]));
        if value.abs() < 8.0 * f64::EPSILON * across.min(down) { 0.0 } else { value }
    };
    row.iter().enumerate().map(entry).collect()
}
