//! A map on the bench: a heat map, or a surface that turns, with a read-out of its values.

use std::sync::Arc;

use leptos::ev::KeyboardEvent;
use leptos::prelude::*;
use limiar_plots::{Plot, Point, View};
use limiar_scenario::keys;
use limiar_views::{Map, SLIDERS};

use crate::state::{Preferences, Scope, language, memo, say};
use crate::widgets::{PlotCanvas, PlotHandle, Pointer, PointerPhase, Toggle, symbol};
use crate::workbench::Bench;

/// A press that moves fewer pixels than this is a click.
const LEAST_DRAG: f64 = 4.0;
/// An arrow key turns the surface as a drag of so many pixels does.
const KEY_DRAG: f64 = 12.0;

limiar_core::phrases! {
    SURFACE: "surface", "superfície";
    HEAT_MAP: "heat map", "mapa de calor";
    DESCRIPTION: "{value}, over {x} and {y}.", "{value}, em função de {x} e {y}.";
    SURFACE_KEYS: "Surface. The arrow keys turn it, and Home turns it back.",
        "Superfície. Use as setas do teclado para girar e Home para voltar à posição inicial.";
    HEAT_MAP_KEYS: "Heat map. The arrow keys read the values, and Enter sets the sliders there.",
        "Mapa de calor. As setas do teclado percorrem os valores, e Enter leva os controles até ali.";
    SURFACE_HINT: "Drag to turn; click to set the sliders.", "Arraste para girar; clique para ajustar os controles.";
    HEAT_MAP_HINT: "Click to set the sliders.", "Clique para ajustar os controles.";
}

/// Its two parts go in a card's tools and in its body.
#[derive(Clone, Copy)]
pub struct MapPlot {
    bench: Bench,
    opens_as_surface: bool,
    /// `None` for the heat map.
    view: Memo<Option<View>>,
}

impl MapPlot {
    pub fn new(opens_as_surface: bool) -> Self {
        let bench = Bench::get();
        let (surface, turn) = (bench.setting(keys::SURFACE), bench.setting(keys::TURN));
        let seen_from = |[yaw, pitch]: [f64; 2]| View { yaw: yaw.to_radians(), pitch: pitch.to_radians() };
        let view = move || turn.get().map_or_else(View::default, seen_from);
        Self { bench, opens_as_surface, view: memo(move |_| surface.get().unwrap_or(opens_as_surface).then(view)) }
    }

    pub fn switch(self) -> AnyView {
        let choice = move |(label, is_surface): (_, bool)| {
            let is_on = Signal::derive(move || self.view.read().is_some() == is_surface);
            let setting = (is_surface != self.opens_as_surface).then_some(is_surface);
            view! { <Toggle label is_on set=move |_: bool| self.bench.set(keys::SURFACE, setting) /> }
        };
        [(SURFACE, true), (HEAT_MAP, false)].map(choice).collect_view().into_any()
    }

    /// Blank while `map` is `None`. `on_pick` gets the point that was clicked or, on the heat map, dragged to.
    pub fn plot(self, map: Signal<Option<Arc<Map>>>, on_pick: Callback<Point>) -> AnyView {
        let cursor = RwSignal::new(None::<Point>);
        let (drawn, theme) = (StoredValue::new(None), Preferences::get().theme);
        let titles = memo(move |_| map.read().as_ref().map(|map| map.titles.clone()));
        let axes = self.bench.steady_axes(move || titles.track());
        let plot = PlotHandle::new(move |size, theme| {
            let Some(mut map) = map.get().map(Arc::unwrap_or_clone) else {
                return Plot::blank(size, theme);
            };
            map.range = axes.with(|memory| memory.settle(0, map.range));
            let plot = map.draw(self.view.get(), cursor.get(), size, theme);
            drawn.set_value(Some(Arc::new(map)));
            plot
        });
        let read_at = move |point: Option<Point>| cursor.maybe_update(|at| std::mem::replace(at, point) != point);

        let press = StoredValue::new(None::<(Point, Option<View>, bool)>);
        let on_pointer = Callback::new(move |pointer: Pointer| {
            let (size, theme, Some(map)) = (pointer.size, theme.get_untracked(), drawn.get_value()) else { return };
            let view = self.view.get_untracked();
            let point = view.map_or_else(|| pointer.data(), |view| map.surface_at(pointer.pixel, view, size, &theme));
            let pick = || point.into_iter().for_each(|point| on_pick.run(map.rounded(point)));
            match (pointer.phase, press.get_value()) {
                (PointerPhase::Down | PointerPhase::Drag, _) if view.is_none() => pick(),
                (PointerPhase::Down, _) => press.set_value(Some((pointer.pixel, view, false))),
                (PointerPhase::Drag, Some((from, Some(start), has_turned))) => {
                    let by = [pointer.pixel[0] - from[0], pointer.pixel[1] - from[1]];
                    if has_turned || by[0].hypot(by[1]) > LEAST_DRAG {
                        press.set_value(Some((from, Some(start), true)));
                        self.turn_to(start.dragged(by));
                        return read_at(None);
                    }
                }
                (PointerPhase::Up, Some((_, _, true))) => return,
                (PointerPhase::Up, _) if view.is_some() => pick(),
                // A finger has no hover, so its read-out stays until it touches something else.
                (PointerPhase::Leave, _) if pointer.is_touch => return,
                (PointerPhase::Leave, _) => return read_at(None),
                _ => {}
            }
            if view.is_none() {
                press.set_value(None);
            }
            read_at(point.map(|point| map.node_near(point, [0.0; 2])));
        });
        let on_key = move |event: KeyboardEvent| {
            let Some(map) = map.get_untracked() else { return };
            let (key, view) = (event.key(), self.view.get_untracked());
            let at = cursor.get_untracked().or(map.marker).unwrap_or([map.grid.x.low(), map.grid.y.low()]);
            match (key.as_str(), arrow(&key), view) {
                (_, Some([right, up]), Some(view)) => self.turn_to(view.dragged([KEY_DRAG * right, -KEY_DRAG * up])),
                (_, Some(steps), None) => read_at(Some(map.node_near(at, steps))),
                ("Home", _, Some(_)) => self.bench.set(keys::TURN, None),
                ("Enter", _, None) => on_pick.run(map.rounded(at)),
                _ => return,
            }
            event.prevent_default();
            event.stop_propagation();
        };
        let label = Signal::derive(move || {
            let [x, y, value] = titles.get().unwrap_or_default().map(|title| title.plain());
            DESCRIPTION.fill(language(), &[("value", &value), ("x", &x), ("y", &y)])
        });
        let keys = move || if self.view.read().is_some() { SURFACE_KEYS } else { HEAT_MAP_KEYS }.get(language());
        view! {
            <div class="plot-keys draggable map" class:turns=move || self.view.read().is_some() tabindex="0" role="group"
                aria-label=keys on:keydown=on_key on:blur=Scope::current().guard(move |_| read_at(None))>
                <PlotCanvas plot label on_pointer />
            </div>
            {self.foot(map, cursor)}
        }
        .into_any()
    }

    fn turn_to(self, view: View) {
        let degrees = [view.yaw, view.pitch].map(|angle| angle.to_degrees().round());
        self.bench.edit(Some(keys::TURN.name), |scenario| scenario.set(keys::TURN, Some(degrees)));
    }

    /// The key, and either the values under the cursor or a hint.
    fn foot(self, map: Signal<Option<Arc<Map>>>, cursor: RwSignal<Option<Point>>) -> AnyView {
        let has_threshold = memo(move |_| map.read().as_ref().is_some_and(|map| map.has_threshold()));
        let reading = move || {
            let (at, map) = (cursor.get()?, map.get()?);
            let pair = |(name, value)| view! { <span>{symbol(name)} " = " {value}</span> };
            Some(map.symbols.iter().zip(map.reading(at, language())).map(pair).collect_view())
        };
        let hint = move || if self.view.read().is_some() { SURFACE_HINT } else { HEAT_MAP_HINT }.get(language());
        view! {
            <div class="map-foot">
                <span><span class="ring target" /> {say(SLIDERS)}</span>
                <span hidden=move || !has_threshold.get()><span class="threshold-sample" /> "R₀ = 1"</span>
                <span class="map-reading" aria-live="polite">{reading}</span>
                <span class="map-hint">{hint}</span>
            </div>
        }
        .into_any()
    }
}

/// Steps to the right and up.
fn arrow(key: &str) -> Option<[f64; 2]> {
    match key {
        "ArrowLeft" => Some([-1.0, 0.0]),
        "ArrowRight" => Some([1.0, 0.0]),
        "ArrowDown" => Some([0.0, -1.0]),
        "ArrowUp" => Some([0.0, 1.0]),
        _ => None,
    }
}
