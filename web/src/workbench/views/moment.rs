//! The instant that is being played, laid over the plots and poured into the diagram. No plot is drawn again for it.

use leptos::html::Div;
use leptos::prelude::*;
use limiar_core::Quantity;
use limiar_plots::{Color, Frame, Point};
use limiar_scenario::keys;
use limiar_views::portrait::Shape;
use limiar_views::{moment, naming};

use super::time_series::stretch_style;
use crate::workbench::Bench;

use crate::state::{Preferences, derived, language};
use crate::widgets::PlotHandle;

fn dot(frame: &Frame, at: Point, color: Color) -> Option<AnyView> {
    let [x, y] = frame.to_pixel(at);
    let style = format!("left: {x}px; top: {y}px; background: {}", color.css());
    frame.rect.grown(1.0).contains([x, y]).then(|| view! { <span class="moment-dot" style=style /> }.into_any())
}

/// A cursor across the panels, and a dot on each series.
pub fn on_time_series(plot: PlotHandle, panels: Memo<Vec<Vec<Quantity>>>) -> AnyView {
    let (bench, theme) = (Bench::get(), Preferences::get().theme);
    let time = bench.setting(keys::TIME);
    let marks = move || {
        let (time, frames) = (time.get()?, plot.frames.get());
        frames.first().filter(|frame| (0.0..=1.0).contains(&frame.x.share(time)))?;
        let (solution, mut dots) = (bench.solution.get(), Vec::new());
        for (frame, series) in frames.iter().zip(panels.read().iter()) {
            let pens = naming::pens(&bench.model(), series, &theme.get());
            for (values, pen) in solution.sample(series, &[time]).values.iter().zip(pens) {
                dots.extend(values.first().and_then(|&value| dot(frame, [time, value], pen.color)));
            }
        }
        Some(view! { <div class="cursor moment" style=stretch_style(&frames, time, time) /> {dots} })
    };
    marks.into_any()
}

pub fn on_portrait(plot: PlotHandle, shape: Memo<Shape>) -> AnyView {
    let (bench, theme) = (Bench::get(), Preferences::get().theme);
    let time = bench.setting(keys::TIME);
    let mark = move || {
        let time = time.get()?;
        let at = moment::place(&bench.solution.read(), shape.get(), time)?;
        dot(plot.frames.read().first()?, at, theme.get().role_pen(limiar_plots::Role::Infected).color)
    };
    mark.into_any()
}

/// Fills the boxes of the flow diagram that is inside `root`.
pub fn fill_boxes(root: NodeRef<Div>) {
    let bench = Bench::get();
    let time = bench.setting(keys::TIME);
    let capacities = derived(move || moment::capacities(&bench.solution.read()));
    Effect::new(move |_: Option<Option<()>>| {
        // Another language writes the diagram anew.
        let (root, _) = (root.get()?, language());
        let levels = time.get().map(|time| moment::levels(&bench.solution.read(), &capacities.read(), time));
        for state in 0..bench.model().states.len() {
            if let Ok(Some(level)) = root.query_selector(&format!("[data-state=\"{state}\"] .level")) {
                _ = level.set_attribute("height", &format!("{:.4}", levels.as_ref().map_or(0.0, |all| all[state])));
            }
        }
        Some(())
    });
}
