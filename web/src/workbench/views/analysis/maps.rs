//! A measure over two inputs. The worker sends ever finer grids, and a click sets both sliders.

use std::sync::Arc;

use leptos::prelude::*;
use limiar_core::locale::Phrase;
use limiar_jobs::map::Question;
use limiar_jobs::{Answer, Job, Request, Sweep};
use limiar_plots::Point;
use limiar_scenario::{MeasureKind, keys};
use limiar_views::Map;
use limiar_views::analysis::{defaults, measured_map};

use super::choices::{ACROSS, UP, extent, quantity_choice, slider_sweep, sweep_choice, sweep_setting};
use crate::state::{derived, language, memo};
use crate::workbench::Bench;
use crate::workbench::card::Card;
use crate::workbench::controls::select;
use crate::workbench::views::map_plot::MapPlot;
use crate::workbench::work::Work;

const AXES: [limiar_scenario::Key<limiar_scenario::Extent>; 2] = [keys::MAP_ACROSS, keys::MAP_UP];
const MEASURES: [Phrase; 5] = [R0, EQUILIBRIUM, PEAK, PEAK_TIME, FINAL];

limiar_core::phrases! {
    TITLE: "Map", "Mapa";
    SHOW: "Show", "Mostrar";
    OF: "of", "de";
    R0: "R₀", "R₀";
    EQUILIBRIUM: "equilibrium value", "valor de equilíbrio";
    PEAK: "peak", "pico";
    PEAK_TIME: "time of the peak", "instante do pico";
    FINAL: "final value", "valor final";
    NO_R0_THERE: "Blank: R₀ is not defined there.", "Em branco: R₀ não está definido ali.";
    NO_EQUILIBRIUM_THERE: "Blank: the run reaches no equilibrium there. It may oscillate, or grow for ever.",
        "Em branco: ali a simulação não chega a um equilíbrio. Ela pode oscilar ou crescer sem parar.";
    NO_RUN_THERE: "Blank: the run stops early there, or the model refuses those values.",
        "Em branco: ali a simulação é interrompida antes do fim, ou o modelo não aceita esses valores.";
}

pub fn maps() -> AnyView {
    let bench = Bench::get();
    let (axes, (kind, kind_menu)) = (chosen_axes(bench), measure_choice(bench));
    let (quantity, quantity_menu) = quantity_choice(OF, keys::MAP_OF);
    let span = bench.setting(keys::UNTIL);
    let work = Work::new(memo(move |_| {
        let (axes, kind) = (axes.get(), kind.get());
        // A span that follows a swept value must not restart the map at each click, so only a given one is sent.
        let given = span.get().map(|span| span.0).or_else(|| bench.scenario.read_untracked().figure()?.options().until);
        let until = given.filter(|_| !matches!(kind, MeasureKind::R0 | MeasureKind::Equilibrium));
        let job = Job::Map(Question { axes, measure: kind.of(quantity.get()), until });
        Some(Request::new(&bench.instance.read(), &axes.map(|axis| axis.input), job))
    }));
    let drawn = derived(move || match work.answer.read().as_deref() {
        Some(Answer::Map(values)) => Some((values.question, measured_map(&bench.model(), values, language()))),
        _ => None,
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
fn measure_choice(bench: Bench) -> (Memo<MeasureKind>, AnyView) {
    let (model, setting) = (bench.model(), bench.setting(keys::MEASURE));
    let destination = bench.distant_search.is_none().then(|| bench.typical.get_untracked().destination()).flatten();
    let settles = destination.is_some_and(|point| point.isolated && point.state.iter().any(|x| x.abs() > 0.0));
    let default = if settles { MeasureKind::Equilibrium } else { MeasureKind::Peak };
    let skipped = usize::from(model.r0.is_none() && model.infected.is_empty() && model.defaults().r0().is_err());
    let kind = memo(move |_| setting.get().filter(|&kind| kind as usize >= skipped).unwrap_or(default));
    let options =
        Signal::derive(move || MEASURES[skipped..].iter().map(|name| name.get(language()).to_owned()).collect());
    let choose = move |index: usize| {
        bench.set(keys::MEASURE, Some(MeasureKind::ALL[index + skipped]).filter(|&it| it != default))
    };
    let index = Signal::derive(move || Some(kind.get() as usize - skipped));
    (kind, select(keys::MEASURE.name, SHOW, options, index, Callback::new(choose)))
}
