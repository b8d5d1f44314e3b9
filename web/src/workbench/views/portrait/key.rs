//! What the marks on the phase portrait mean, and the buttons for kept trajectories.

use leptos::prelude::*;
use limiar_core::locale::Phrase;
use limiar_plots::Glyph;
use limiar_scenario::keys;
use limiar_views::levels;
use limiar_views::portrait::{SEPARATRIX, Shape, nullcline_pen, separatrix_pen};

use super::keep_trajectory;
use crate::state::{Preferences, language, memo, say};
use crate::widgets::{swatch, symbol};
use crate::workbench::Bench;

const GLYPHS: [(Glyph, &str, Phrase); 4] = [
    (Glyph::Filled, "ring filled", Phrase::new("stable", "estável")),
    (Glyph::Half, "ring half", Phrase::new("saddle", "sela")),
    (Glyph::Hollow, "ring", Phrase::new("unstable", "instável")),
    (Glyph::Cross, "cross", Phrase::new("not decided", "inconclusivo")),
];

limiar_core::phrases! {
    HINT: "Click or drag to set the start.", "Clique ou arraste para definir o início.";
    KEEP: "Keep path", "Manter trajetória";
    CLEAR: "Clear", "Limpar";
}

#[component]
pub fn PortraitKey(shape: Memo<Shape>) -> impl IntoView {
    let (bench, theme) = (Bench::get(), Preferences::get().theme);
    // A key stays once it has been needed, or the plot would jump as a drag crosses the threshold.
    let glyphs = memo(move |before: Option<&[bool; 4]>| {
        let equilibria = bench.equilibria.read();
        let is_drawn = |glyph| levels::marked(&equilibria).any(|point| levels::glyph(point.stability) == glyph);
        let has_marks = !matches!(shape.get(), Shape::Rate { .. });
        std::array::from_fn(|kind| has_marks && is_drawn(GLYPHS[kind].0) || before.is_some_and(|before| before[kind]))
    });
    let marks = move || {
        let drawn = GLYPHS.into_iter().zip(glyphs.get()).filter(|(_, is_drawn)| *is_drawn);
        drawn
            .map(|((_, class, name), _)| view! { <span class="key"><span class=class />{say(name)}</span> })
            .collect_view()
    };
    let curves = move || {
        let (Shape::Plane { axes }, model, theme) = (shape.get(), bench.model(), theme.get()) else { return None };
        let nullcline = |axis: usize| {
            let (sample, state) =
                (swatch(nullcline_pen(&model, axes, axis, &theme), &theme), &model.states[axes[axis]]);
            view! { <span class="key">{sample}<span>"d"{symbol(&state.symbol)}"/d"<span class="symbol">"t"</span>" = 0"</span></span> }
        };
        let has_saddle = glyphs.get()[1];
        let separatrix = view! { <span class="key">{swatch(separatrix_pen(&theme), &theme)}{say(SEPARATRIX)}</span> };
        Some(([0, 1].map(nullcline), has_saddle.then_some(separatrix)))
    };
    let starts = bench.setting(keys::STARTS);
    let has_paths = memo(move |_| matches!(shape.get(), Shape::Plane { .. } | Shape::Projection { .. }));
    view! {
        <div class="legend portrait-key">{curves} {marks}</div>
        {move || shape.get().caveat(language()).map(|caveat| view! { <p class="caption caveat">{caveat}</p> })}
        <div class="panel-foot">
            <p class="caption hint">{say(HINT)}</p>
            <button type="button" class="quiet clear" hidden=move || starts.read().is_none() on:click=move |_| bench.set(keys::STARTS, None)>
                {say(CLEAR)}
            </button>
            <button type="button" class="quiet" hidden=move || !has_paths.get() on:click=move |_| bench.edit(None, keep_trajectory)>
                {say(KEEP)}
            </button>
        </div>
    }
}
