//! How a quantity looks in the page: its symbol, and a sample of its line.

use leptos::prelude::*;
use limiar_core::symbol::Symbol;
use limiar_plots::{Pen, Theme};

pub fn symbol(symbol: &Symbol) -> AnyView {
    let subscript = (!symbol.subscript.is_empty()).then(|| view! { <sub>{symbol.subscript.clone()}</sub> });
    view! { <span class="symbol" class:word=!symbol.is_italic()>{symbol.base.clone()} {subscript}</span> }.into_any()
}

pub fn swatch(pen: Pen, theme: &Theme) -> AnyView {
    let stroke = pen.stroke(&Theme { scale: 1.0, ..*theme });
    view! {
        <svg class="swatch" viewBox="0 0 24 8" aria-hidden="true">
            <path d="M0 4h24" stroke=stroke.color.css() stroke-width=stroke.width stroke-dasharray=stroke.dash_array() />
        </svg>
    }
    .into_any()
}
