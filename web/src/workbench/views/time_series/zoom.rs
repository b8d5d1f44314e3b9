//! Zooming the time axis: by dragging over a stretch with the mouse, or with buttons.

use leptos::prelude::*;
use limiar_core::model::round_to_grain;
use limiar_scenario::keys;

use crate::state::memo;
use crate::widgets::{Icon, IconButton};
use crate::workbench::Bench;

limiar_core::phrases! {
    ZOOM_IN: "Zoom in (or drag over the plot)", "Ampliar (ou arraste sobre o gráfico)";
    ZOOM_OUT: "Show the whole time span", "Mostrar toda a duração";
    EARLIER: "Earlier", "Antes";
    LATER: "Later", "Depois";
}

/// The part of the stretch asked for that lies within the run, or else the whole run.
pub fn window_of(asked: Option<[f64; 2]>, until: f64) -> [f64; 2] {
    asked.map(|ends| ends.map(|end| end.clamp(0.0, until))).filter(|[from, to]| from < to).unwrap_or([0.0, until])
}

#[derive(Clone, Copy)]
pub struct Zoom {
    bench: Bench,
    /// The stretch of time in view.
    pub window: Memo<[f64; 2]>,
}

impl Zoom {
    pub fn new(bench: Bench) -> Self {
        let setting = bench.setting(keys::ZOOM);
        let window = memo(move |_| window_of(setting.get(), bench.until()));
        Self { bench, window }
    }

    /// Shows this stretch, moved to lie within the run.
    pub fn show(self, from: f64, width: f64) {
        let until = untrack(|| self.bench.until());
        let width = width.max(1e-9 * until);
        let from = from.min(until - width).max(0.0);
        let ends = [from, from + width].map(|end| round_to_grain(end, width / 200.0));
        self.bench.set(keys::ZOOM, (width < until).then_some(ends));
    }
}

/// Zooms in around `focus`, or else around the start of what is in view.
#[component]
pub fn ZoomButtons(zoom: Zoom, focus: Signal<Option<f64>>) -> impl IntoView {
    let is_zoomed = memo(move |_| zoom.window.get() != [0.0, zoom.bench.until()]);
    let pan = move |widths: f64| {
        let [from, to] = zoom.window.get_untracked();
        zoom.show(from + widths * (to - from), to - from);
    };
    let zoom_in = move || {
        let [from, to] = zoom.window.get_untracked();
        zoom.show(0.5 * (from + focus.get_untracked().unwrap_or(from).clamp(from, to)), 0.5 * (to - from));
    };
    view! {
        {move || is_zoomed.get().then(|| view! {
            <IconButton icon=Icon::LEFT label=EARLIER action=move || pan(-0.5) />
            <IconButton icon=Icon::RIGHT label=LATER action=move || pan(0.5) />
            <IconButton icon=Icon::ZOOM_OUT label=ZOOM_OUT action=move || zoom.bench.set(keys::ZOOM, None) />
        })}
        <IconButton icon=Icon::ZOOM_IN label=ZOOM_IN action=zoom_in />
    }
}
