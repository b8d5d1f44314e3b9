//! The card with the time series.

mod legend;
mod readout;
mod zoom;

use leptos::ev::KeyboardEvent;
use leptos::prelude::*;
use limiar_core::locale::{format_number, format_percent};
use limiar_core::model::round_to_grain;
use limiar_scenario::keys;
use limiar_views::remote::Subject;
use limiar_views::{TimeSeries, largest_deviation, levels, naming, panels};

use self::legend::Legend;
pub use self::legend::shown_series;
use self::readout::Readout;
pub use self::readout::stretch_style;
pub use self::zoom::window_of;
use self::zoom::{Zoom, ZoomButtons};
use super::curves::Chance;
use crate::lazy::lazy;
use crate::state::{Scope, language, memo, say};
use crate::widgets::{PlotCanvas, PlotHandle, Pointer, PointerPhase};
use crate::workbench::Bench;
use crate::workbench::card::Card;
use crate::workbench::controls::switch;
use crate::workbench::forms::{form_of, with_faint_keyed};
use crate::workbench::method::method_name;
use crate::workbench::pins::with_pins_keyed;

/// A drag over less than this share of the axis is a click.
const LEAST_DRAG: f64 = 0.015;
const KEY_PRESSES_ACROSS: f64 = 50.0;

limiar_core::phrases! {
    TITLE: "Over time", "No tempo";
    CHANCE: "chance", "acaso";
    LOG: "log axis", "eixo log";
    DESCRIPTION: "Time series of {names}.", "Séries temporais de {names}.";
    KEYS: "Time series. The arrow keys read the values.", "Séries temporais. As setas do teclado percorrem os valores.";
    ERROR: "{method}: the largest error is {share} of the peak of {name}, at t = {time}. The wide pale lines are the adaptive solution.",
        "{method}: o maior erro é {share} do pico de {name}, em t = {time}. As linhas largas e claras são a solução adaptativa.";
}

#[component]
pub fn TimeSeriesCard() -> impl IntoView {
    let bench = Bench::get();
    let (shown, zoom, log) = (shown_series(bench), Zoom::new(bench), bench.setting(keys::LOG));
    let is_log = memo(move |_| log.get() == Some(true));
    let chance = use_context::<Chance>();
    let (observed, data_caption) = super::data::overlay();
    let panels = memo(move |_| {
        // A measured `let` is drawn even if the model gives it no series.
        let mut drawn = shown.get();
        for quantity in observed.read().iter().map(|points| points.quantity) {
            drawn.extend(
                (!drawn.contains(&quantity) && !bench.model().series().contains(&quantity)).then_some(quantity),
            );
        }
        panels(&bench.typical.read(), &drawn, is_log.get())
    });
    let axes = bench.steady_axes(move || _ = (panels.read(), zoom.window.get()));
    let plot = PlotHandle::new(move |size, theme| {
        let (solution, reference, panels) = (bench.solution.get(), bench.reference.get(), panels.get());
        let equilibria = bench.equilibria.get();
        let behind = bench.backdrop.get();
        let observed = observed.get();
        let underlay = chance.and_then(|chance| chance.underlay.get());
        let series = TimeSeries {
            window: zoom.window.get(),
            log: is_log.get(),
            reference: reference.as_deref(),
            // A level would be taken for one of the faint curves.
            equilibria: if underlay.is_some() || form_of(bench).is_some() || bench.backdrop.has_few.get() {
                Vec::new()
            } else {
                levels::levels(&equilibria)
            },
            observed: &observed,
            ..TimeSeries::new(&solution, &panels, bench.until())
        };
        let plot = axes.with(|memory| {
            TimeSeries { ghosts: behind.ghosts(memory), ..series }.draw_over(underlay.as_deref(), size, theme, memory)
        });
        with_pins_keyed(bench, with_faint_keyed(bench, plot, theme), theme)
    });
    bench.offload.offer(plot, axes, move || {
        let is_plain = observed.read().is_empty() && chance.is_none_or(|chance| chance.underlay.read().is_none());
        is_plain.then(|| Subject::TimeSeries { panels: panels.get(), window: zoom.window.get(), log: is_log.get() })
    });

    let (cursor, drag_start) = (RwSignal::new(None::<f64>), RwSignal::new(None::<f64>));
    let on_pointer = Callback::new(move |pointer: Pointer| {
        let [from, to] = zoom.window.get_untracked();
        let time = pointer.data().map(|[time, _]| round_to_grain(time, (to - from) / 300.0).clamp(from, to));
        match (pointer.phase, drag_start.get_untracked().zip(time)) {
            (PointerPhase::Down, _) if !pointer.is_touch => drag_start.set(time),
            (PointerPhase::Up, Some((a, b))) if (a - b).abs() > LEAST_DRAG * (to - from) => {
                zoom.show(a.min(b), (a - b).abs())
            }
            _ => {}
        }
        if matches!(pointer.phase, PointerPhase::Up | PointerPhase::Leave) {
            drag_start.set(None);
        }
        // A finger has no hover, so its read-out stays until it touches something else.
        if !(pointer.is_touch && pointer.phase == PointerPhase::Leave) {
            cursor.set(time.filter(|_| pointer.phase != PointerPhase::Leave));
        }
    });
    let on_key = move |event: KeyboardEvent| {
        let [from, to] = zoom.window.get_untracked();
        let (now, stride) = (cursor.get_untracked().unwrap_or(from), (to - from) / KEY_PRESSES_ACROSS);
        let time = match event.key().as_str() {
            "ArrowLeft" => Some(now - stride),
            "ArrowRight" => Some(now + stride),
            "Home" => Some(from),
            "End" => Some(to),
            "Escape" => None,
            _ => return,
        };
        event.prevent_default();
        cursor.set(time.map(|time| round_to_grain(time, stride / 10.0).clamp(from, to)));
    };
    let selection = move || stretch_style(&plot.frames.read(), drag_start.get()?, cursor.get()?);
    let description = Signal::derive(move || {
        let model = bench.model();
        let names: Vec<_> = shown.read().iter().map(|&on| naming::plain_name(model.variable(on), language())).collect();
        DESCRIPTION.fill(language(), &[("names", &names.join("; "))])
    });
    let tools = move || {
        view! {
            {crate::workbench::playback::time_button()}
            <ZoomButtons zoom focus=cursor.into() />
            {log_switch()}
            {chance.map(|_| view! { <span class="chance-switch">{switch(CHANCE, keys::CHANCE, false)}</span> })}
        }
    };
    view! {
        <Card title=TITLE name="time-series" tools>
            <div class="plot-keys" tabindex="0" role="group" aria-label=say(KEYS) on:keydown=on_key on:blur=Scope::current().guard(move |_| cursor.set(None))>
                <PlotCanvas plot label=description on_pointer>
                    {move || selection().map(|style| view! { <div class="selection" style=style /> })}
                    {super::moment::on_time_series(plot, panels)}
                    <div aria-live="polite"><Readout plot time=cursor.into() series=shown /></div>
                </PlotCanvas>
            </div>
            <Legend shown />
            {move || chance.filter(|it| it.is_on.get()).map(|_| untrack(|| lazy!(later, super::chance::runs)))}
            {data_caption}
            <MethodError />
        </Card>
    }
}

pub fn log_switch() -> AnyView {
    switch(LOG, keys::LOG, false)
}

#[component]
fn MethodError() -> impl IntoView {
    let bench = Bench::get();
    move || {
        let deviation = largest_deviation(&bench.solution.read(), &*bench.reference.get()?)?;
        let blanks = [
            ("method", method_name(bench.options.get().method).get(language())),
            ("share", &format_percent(deviation.share, 2, language())),
            ("name", &bench.model().variable(deviation.quantity).symbol.plain()),
            ("time", &format_number(deviation.time, 4, language())),
        ];
        Some(view! { <p class="caption method-error">{ERROR.fill(language(), &blanks)}</p> })
    }
}
