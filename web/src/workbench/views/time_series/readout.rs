//! The series' values at the time under the pointer.

use leptos::prelude::*;
use limiar_core::Quantity;
use limiar_core::locale::format_number;
use limiar_plots::Frame;
use limiar_views::naming;

use crate::state::{Preferences, language};
use crate::widgets::{PlotHandle, swatch, symbol};
use crate::workbench::Bench;

/// The style of a box over all the frames, from one time to another.
pub fn stretch_style(frames: &[Frame], from: f64, to: f64) -> Option<String> {
    let (first, last) = (frames.first()?, frames.last()?);
    let [left, right] = [from.min(to), from.max(to)].map(|time| first.to_pixel([time, first.y.high()])[0]);
    let (top, height) = (first.rect.top, last.rect.bottom - first.rect.top);
    Some(format!("left: {left}px; width: {}px; top: {top}px; height: {height}px", right - left))
}

#[component]
pub fn Readout(plot: PlotHandle, time: Signal<Option<f64>>, series: Memo<Vec<Quantity>>) -> impl IntoView {
    let (bench, theme) = (Bench::get(), Preferences::get().theme);
    move || {
        let (time, frames, model) = (time.get()?, plot.frames.get(), bench.model());
        let share = frames.first().map(|frame| frame.x.share(time)).filter(|share| (0.0..=1.0).contains(share))?;
        let (series, theme) = (series.get(), theme.get());
        let values = bench.solution.read().sample(&series, &[time]).values;
        let row = |((&quantity, values), pen): ((&Quantity, Vec<f64>), _)| {
            let value = format_number(values.first().copied().unwrap_or(f64::NAN), 4, language());
            view! { <tr><th>{swatch(pen, &theme)} {symbol(&model.variable(quantity).symbol)}</th><td>{value}</td></tr> }
        };
        let rows = series.iter().zip(values).zip(naming::pens(&model, &series, &theme)).map(row).collect_view();
        let when = format!("{} {}", format_number(time, 6, language()), naming::time_unit(&model, language()));
        Some(view! {
            <div class="cursor" class:flipped={share > 0.55} style=stretch_style(&frames, time, time)>
                <table class="readout">
                    <caption><span class="symbol">"t"</span> " = " {when}</caption>
                    <tbody>{rows}</tbody>
                </table>
            </div>
        })
    }
}
