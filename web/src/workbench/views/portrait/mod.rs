//! The card with the phase portrait. A click starts a new trajectory and keeps the old one; a drag moves the start.

mod key;

use leptos::prelude::*;
use limiar_catalog::figures::View;
use limiar_core::Quantity;
use limiar_core::model::round_to_grain;
use limiar_scenario::{Scenario, keys};
use limiar_views::naming;
use limiar_views::portrait::{MOST_KEPT, Portrait, Shape, default_axes, kept_runs};
use limiar_views::remote::Subject;

use self::key::PortraitKey;
use crate::state::{derived, language, memo, say};
use crate::widgets::{PlotCanvas, PlotHandle, Pointer, PointerPhase};
use crate::workbench::Bench;
use crate::workbench::card::Card;
use crate::workbench::forms::with_faint_keyed;
use crate::workbench::pins::with_pins_keyed;

/// A press within so many pixels of the starting point takes hold of it.
const GRIP: f64 = 18.0;

limiar_core::phrases! {
    SHORT_TITLE: "Phase", "Fase";
    ACROSS: "Horizontal axis", "Eixo horizontal";
    UP: "Vertical axis", "Eixo vertical";
    DESCRIPTION: "{title}: {names}.", "{title}: {names}.";
}

#[component]
pub fn PhasePortrait() -> impl IntoView {
    let bench = Bench::get();
    let axes = chosen_axes(bench);
    let shape = memo(move |_| Shape::of(&bench.instance.read(), axes.get()));
    let starts = bench.setting(keys::STARTS);
    let kept =
        derived(move || kept_runs(&bench.instance.read(), &bench.options.get(), &starts.get().unwrap_or_default()));
    let line_end = match bench.scenario.read_untracked().figure().map(|figure| figure.view) {
        Some(View::PhaseLine { to, .. }) => Some(to),
        _ => None,
    };
    let steady = bench.steady_axes(move || _ = shape.get());
    let plot = PlotHandle::new(move |size, theme| {
        let (solution, typical, kept) = (bench.solution.get(), bench.typical.get(), kept.read());
        let behind = bench.backdrop.get();
        let portrait = Portrait {
            shape: shape.get(),
            solution: &solution,
            typical: &typical,
            kept: kept.iter().collect(),
            ghosts: Vec::new(),
            equilibria: &bench.equilibria.get(),
            line_end,
        };
        let plot =
            steady.with(|memory| Portrait { ghosts: behind.ghosts(memory), ..portrait }.draw(size, theme, memory));
        with_pins_keyed(bench, with_faint_keyed(bench, plot, theme), theme)
    });
    bench.offload.offer(plot, steady, move || {
        Some(Subject::Portrait { shape: shape.get(), line_end, starts: starts.get().unwrap_or_default() })
    });
    let on_pointer = Callback::new(move |pointer| _ = move_start(bench, shape.get_untracked(), pointer));
    let description = Signal::derive(move || {
        let model = bench.model();
        let names = axes.get().map(|axis| naming::plain_name(model.variable(axis), language()));
        DESCRIPTION.fill(language(), &[("title", shape.get().title().get(language())), ("names", &names.join("; "))])
    });
    let has_choice = memo(move |_| matches!(shape.get(), Shape::Plane { .. } | Shape::Projection { .. }));
    let tools = move || move || has_choice.get().then(|| [0, 1].map(|axis| axis_choice(bench, axes, axis)));
    view! {
        <Card title=Signal::derive(move || shape.get().title()) name="portrait" tools>
            <PlotCanvas plot label=description on_pointer>{super::moment::on_portrait(plot, shape)}</PlotCanvas>
            <PortraitKey shape />
        </Card>
    }
}

fn chosen_axes(bench: Bench) -> Memo<[Quantity; 2]> {
    let setting = bench.setting(keys::AXES);
    memo(move |_| {
        let model = bench.model();
        let named = setting.get().and_then(|[x, y]| Some([model.quantity(&x)?, model.quantity(&y)?]));
        named.unwrap_or_else(|| default_axes(&model))
    })
}

fn axis_choice(bench: Bench, axes: Memo<[Quantity; 2]>, axis: usize) -> AnyView {
    let model = bench.model();
    let choose = move |event| {
        let (model, before) = (bench.model(), axes.get_untracked());
        let Some(chosen) = model.quantity(&event_target_value(&event)) else { return };
        let mut after = before;
        // Choosing the other axis's quantity swaps the two.
        after[1 - axis] = if before[1 - axis] == chosen { before[axis] } else { before[1 - axis] };
        after[axis] = chosen;
        bench.set(keys::AXES, (after != default_axes(&model)).then(|| after.map(|on| model.variable(on).name.clone())));
    };
    let mut choices = model.series();
    choices.extend(axes.get_untracked().into_iter().filter(|chosen| !model.series().contains(chosen)));
    let option = |quantity: Quantity| {
        let variable = model.variable(quantity);
        view! {
            <option value=variable.name.clone() prop:selected=move || axes.get()[axis] == quantity>
                {variable.symbol.plain()}
            </option>
        }
    };
    view! {
        <label class="axis-choice">
            <span aria-hidden="true">{["↔", "↕"][axis]}</span>
            <select aria-label=say([ACROSS, UP][axis]) on:change=choose>{choices.into_iter().map(option).collect_view()}</select>
        </label>
    }
    .into_any()
}

pub fn keep_trajectory(scenario: &mut Scenario) {
    let (mut starts, start) = (scenario.get(keys::STARTS).unwrap_or_default(), scenario.instance().initial_state());
    starts.retain(|kept| *kept != start);
    starts.push(start);
    scenario.set(keys::STARTS, Some(starts.split_off(starts.len().saturating_sub(MOST_KEPT))));
}

fn move_start(bench: Bench, shape: Shape, pointer: Pointer) -> Option<()> {
    let frame = pointer.frame.filter(|_| matches!(pointer.phase, PointerPhase::Down | PointerPhase::Drag))?;
    let (instance, [x, y]) = (bench.instance.get_untracked(), pointer.data()?);
    let point =
        [(x, frame.x), (y, frame.y)].map(|(value, axis)| round_to_grain(value, (axis.high() - axis.low()) / 200.0));
    let (before, after) = (instance.initial_state(), shape.start_from(&instance, point));
    let leaves_the_start = |[across, up]: [usize; 2]| {
        let [x, y] = frame.to_pixel([before[across], before[up]]);
        (x - pointer.pixel[0]).hypot(y - pointer.pixel[1]) > GRIP
    };
    let [across, up] = shape.states();
    let keeps = pointer.phase == PointerPhase::Down && across.zip(up).map(Into::into).is_some_and(leaves_the_start);
    bench.edit(Some(keys::STARTS.name), |scenario| {
        if keeps {
            keep_trajectory(scenario);
        }
        for (state, &value) in instance.model().states.iter().zip(&after) {
            // Compared afresh for each, since one initial value may follow another.
            if scenario.instance().value_of(&state.name) != Some(value) {
                _ = scenario.set_value(&state.name, Some(value));
            }
        }
    });
    Some(())
}
