//! A measure over two inputs. The workers send ever finer grids, and a click sets both sliders.

use std::sync::Arc;

use leptos::prelude::*;
use limiar_jobs::Sweep;
use limiar_jobs::batch::Batch;
use limiar_jobs::map::Question;
use limiar_plots::Point;
use limiar_scenario::{MeasureKind, keys};
use limiar_views::Map;
use limiar_views::analysis::{defaults, measured_map};

use super::choices::{
    ACROSS, OF, UP, extent, measure_choice, quantity_choice, slider_sweep, sweep_choice, sweep_setting,
};
use crate::state::{derived, language, memo};
use crate::workbench::Bench;
use crate::workbench::card::Card;
use crate::workbench::pool::{Pooled, ordered};
use crate::workbench::views::map_plot::MapPlot;

const AXES: [limiar_scenario::Key<limiar_scenario::Extent>; 2] = [keys::MAP_ACROSS, keys::MAP_UP];

limiar_core::phrases! {
    TITLE: "Map", "Mapa";
    NO_R0_THERE: "Blank: R₀ is not defined there.", "Em branco: R₀ não está definido ali.";
    NO_EQUILIBRIUM_THERE: "Blank: the run reaches no equilibrium there. It may oscillate, or grow for ever.",
        "Em branco: ali a simulação não chega a um equilíbrio. Ela pode oscilar ou crescer sem parar.";
    NO_RUN_THERE: "Blank: the run stops early there, or the model refuses those values.",
        "Em branco: ali a simulação é interrompida antes do fim, ou o modelo não aceita esses valores.";
}

pub fn maps() -> AnyView {
    let bench = Bench::get();
    let (axes, (kind, kind_menu)) = (chosen_axes(bench), measure_choice(bench, keys::MEASURE, default_measure(bench)));
    let (quantity, quantity_menu) = quantity_choice(OF, keys::MAP_OF);
    let span = bench.setting(keys::UNTIL);
    let Pooled { work, gathered, .. } = Pooled::new(memo(move |_| {
        let (axes, kind) = (axes.get(), kind.get());
        // A span that follows a swept value must not restart the map at each click, so only a given one is sent.
        let given = span.get().map(|span| span.0).or_else(|| bench.scenario.read_untracked().figure()?.options().until);
        let until = given.filter(|_| !matches!(kind, MeasureKind::R0 | MeasureKind::Equilibrium));
        let batch = Batch::Rows(Question { axes, measure: kind.of(quantity.get()), until });
        ordered(&bench.instance.read(), &axes.map(|axis| axis.input), batch)
    }));
    let drawn = derived(move || {
        let values = gathered.read().as_ref()?.map()?;
        Some((values.question, measured_map(&bench.model(), &values, language())))
    });
    let inputs = memo(move |_| Some(drawn.read().as_ref()?.0.axes.map(|axis| axis.input)));
    let marker = memo(move |_| Some(inputs.get()?.map(|input| bench.instance.read().value(input))));
    let map = derived(move || Some(Arc::new(Map { marker: marker.get(), ..drawn.read().as_ref()?.1.clone() })));
    let pick = Callback::new(move |point: Point| {
        let model = bench.model();
        bench.edit(Some(keys::MAP_ACROSS.name), |scenario| {
            for (input, value) in inputs.get_untracked().into_iter().flatten().zip(point) {
                _ = scenario.set_value(&model.variable(input).name, Some(value));
            }
        });
    });
    let blanks = move || {
        let has_blanks = drawn.read().as_ref()?.1.grid.values().iter().any(|value| value.is_nan());
        let reason = [NO_R0_THERE, NO_EQUILIBRIUM_THERE].get(kind.get() as usize).copied().unwrap_or(NO_RUN_THERE);
        has_blanks.then(|| reason.get(language()))
    };
    let plot = MapPlot::new(false);
    view! {
        <Card title=TITLE name="map" tools=move || plot.switch()>
            {work.frame(plot.plot(map.into(), pick))}
            <p class="caption blanks">{blanks}</p>
            <div class="choices">
                <div class="choice-row">{kind_menu}<div hidden=move || kind.get() == MeasureKind::R0>{quantity_menu}</div></div>
                {[0, 1].map(|axis| axis_choice(bench, axes, axis))}
            </div>
        </Card>
    }
    .into_any()
}

/// Never the same input twice, whatever the address says.
fn chosen_axes(bench: Bench) -> Memo<[Sweep; 2]> {
    let ([across, up], inputs) = (AXES.map(|key| sweep_setting(bench, key)), defaults::inputs(&bench.model()));
    memo(move |_| {
        let other_than = |taken: Option<Sweep>| {
            slider_sweep(bench, inputs[usize::from(taken.is_some_and(|taken| taken.input == inputs[0]))])
        };
        let across = across.get().unwrap_or_else(|| other_than(up.get()));
        [across, up.get().filter(|up| up.input != across.input).unwrap_or_else(|| other_than(Some(across)))]
    })
}

fn axis_choice(bench: Bench, axes: Memo<[Sweep; 2]>, axis: usize) -> AnyView {
    let choose = Callback::new(move |sweep: Sweep| {
        let mut after = axes.get_untracked();
        // Choosing the other axis's input swaps the two.
        if after[1 - axis].input == sweep.input {
            after.reverse()
        } else {
            after[axis] = sweep
        }
        let extents = after.map(|sweep| extent(bench, sweep));
        bench.edit(None, |scenario| {
            AXES.into_iter().zip(&extents).for_each(|(key, it)| scenario.set(key, Some(it.clone())))
        });
    });
    sweep_choice([ACROSS, UP][axis], AXES[axis], Signal::derive(move || axes.get()[axis]), choose)
}

/// A model that settles opens with where it settles, and an outbreak with its peak. So does a model too large to tell.
fn default_measure(bench: Bench) -> MeasureKind {
    let destination = bench.distant_search.is_none().then(|| bench.typical.get_untracked().destination()).flatten();
    let settles = destination.is_some_and(|point| point.isolated && point.state.iter().any(|x| x.abs() > 0.0));
    if settles { MeasureKind::Equilibrium } else { MeasureKind::Peak }
}
