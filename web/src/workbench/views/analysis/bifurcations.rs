//! The bifurcation diagram, its points in a list, and the choice of what it is drawn over.

use leptos::prelude::*;
use limiar_core::Quantity;
use limiar_core::locale::format_number;
use limiar_jobs::branches::{Diagram, Landmark, Question, Standing};
use limiar_jobs::{Answer, Job, Request, Sweep};
use limiar_plots::Plot;
use limiar_scenario::keys;
use limiar_views::analysis::branches::{Branches, DRIFTING_SWINGS, SWINGS, name, pen};
use limiar_views::analysis::defaults;
use limiar_views::naming::{plain_name, time_unit};

use super::choices::{ACROSS, LOG, UP, extent, quantity_choice, set_button, sweep_choice, sweep_setting};
use super::equilibria::SHOW_INFEASIBLE;
use crate::state::{Preferences, language, memo, say};
use crate::widgets::{PlotCanvas, PlotHandle, Pointer, PointerPhase, swatch, symbol};
use crate::workbench::Bench;
use crate::workbench::card::Card;
use crate::workbench::controls::switch;
use crate::workbench::work::Work;

/// A click sets the value as finely as a slider with so many positions would.
const POSITIONS: f64 = 400.0;

limiar_core::phrases! {
    TITLE: "Bifurcation diagram", "Diagrama de bifurcação";
    DESCRIPTION: "Equilibria of {quantity}, over {input}. The bifurcations are listed below.",
        "Equilíbrios de {quantity}, em função de {input}. As bifurcações estão listadas abaixo.";
    HINT: "Click or drag to set the slider.", "Clique ou arraste para ajustar o controle.";
    NO_POINTS: "No bifurcation in this range.", "Nenhuma bifurcação neste intervalo.";
    PERIOD: ", period {period} {unit}", ", período de {period} {unit}";
    NO_BRANCHES: "So there are no branches to draw; the Maps tab shows how the peak and the final values change.",
        "Assim, não há ramos a desenhar; a aba Mapas mostra como variam o pico e os valores finais.";
    ONLY_COUNTS: "This quantity has no value at these equilibria. Choose another.",
        "Esta grandeza não tem valor nestes equilíbrios. Escolha outra.";
}

pub fn bifurcations() -> AnyView {
    let bench = Bench::get();
    let (quantity, quantity_menu) = quantity_choice(UP, keys::BRANCHES_OF);
    let (setting, base) = (sweep_setting(bench, keys::BRANCHES_OVER), bench.scenario.read_untracked().base().clone());
    let candidates = defaults::candidates(&base);
    let (first, suggested) = (candidates[0], RwSignal::new((candidates.len() == 1).then_some(candidates[0])));
    let sweep = memo(move |_| setting.get().or(suggested.get()));
    let work = Work::new(memo(move |_| {
        Some(match sweep.get() {
            None => Request::new(&base, &[], Job::Choose(candidates.clone())),
            Some(sweep) => {
                let job = Job::Branches(Question { sweep, quantity: quantity.get() });
                Request::new(&bench.instance.read(), &[sweep.input], job)
            }
        })
    }));
    Effect::new(move || {
        if let Some(Answer::Chosen(sweep)) = work.answer.get().as_deref() {
            suggested.set(Some(*sweep));
        }
    });
    let diagram = memo(move |_| match work.answer.read().as_deref() {
        Some(Answer::Branches(diagram)) => Some(diagram.clone()),
        _ => None,
    });
    let choose = Callback::new(move |sweep: Sweep| bench.set(keys::BRANCHES_OVER, Some(extent(bench, sweep))));
    view! {
        <Card title=TITLE name="bifurcations">
            {work.frame(picture(bench, diagram))}
            <div class="landmarks">{move || diagram.read().as_ref().map(|diagram| landmarks(bench, diagram))}</div>
            <div class="choices">
                {sweep_choice(ACROSS, keys::BRANCHES_OVER, Signal::derive(move || sweep.get().unwrap_or(first)), choose)}
                <div class="choice-row" role="group" aria-label=say(UP)>{quantity_menu} {switch(LOG, keys::BRANCHES_LOG, false)}</div>
                {switch(SHOW_INFEASIBLE, keys::INFEASIBLE, false)}
            </div>
        </Card>
    }
    .into_any()
}

fn picture(bench: Bench, diagram: Memo<Option<Diagram>>) -> AnyView {
    let question = memo(move |_| diagram.read().as_ref().map(|diagram| diagram.question));
    let (infeasible, log) = (bench.setting(keys::INFEASIBLE), bench.setting(keys::BRANCHES_LOG));
    let value = memo(move |_| question.get().map(|question| bench.instance.read().value(question.sweep.input)));
    let axes = bench.steady_axes(move || _ = (question.get(), infeasible.get(), log.get()));
    let plot = PlotHandle::new(move |size, theme| {
        let (Some(value), Some(diagram)) = (value.get(), &*diagram.read()) else {
            return Plot::blank(size, theme);
        };
        let (shows_infeasible, is_log) = (infeasible.get() == Some(true), log.get() == Some(true));
        let branches = Branches { model: &bench.model(), diagram, value, shows_infeasible, is_log };
        axes.with(|memory| branches.draw(size, theme, memory))
    });
    let on_pointer = Callback::new(move |pointer: Pointer| {
        if let (PointerPhase::Down | PointerPhase::Drag, Some([x, _]), Some(question)) =
            (pointer.phase, pointer.data(), question.get_untracked())
        {
            let Sweep { input, range } = question.sweep;
            _ = bench.set_value(
                input,
                Some(range.round_value_at(range.position_of(x).clamp(0.0, 1.0), POSITIONS)),
                true,
            );
        }
    });
    let label = Signal::derive(move || {
        let name = |quantity: Quantity| plain_name(bench.model().variable(quantity), language());
        let describe = |it: Question| {
            DESCRIPTION.fill(language(), &[("quantity", &name(it.quantity)), ("input", &name(it.sweep.input))])
        };
        question.get().map_or_else(|| TITLE.get(language()).to_owned(), describe)
    });
    let remarks = memo(move |_| diagram.read().as_ref().map(remarks).filter(|text| !text.is_empty()));
    let is_blank = memo(move |_| diagram.read().as_ref().is_some_and(|it| it.stretches.is_empty()));
    let has_swings = move |is_settled: bool| {
        memo(move |_| diagram.read().iter().flat_map(|it| &it.swings).any(|swing| swing.is_settled == is_settled))
    };
    let theme = Preferences::get().theme;
    let key = move |standing: Standing| {
        view! { <span class="key">{move || swatch(pen(standing, &theme.get()), &theme.get())}{say(name(standing))}</span> }
    };
    let swing_key = move |(is_settled, name)| {
        let is_drawn = has_swings(is_settled);
        move || {
            is_drawn.get().then(
                || view! { <span class="key"><span class="swing-sample" class:pale=!is_settled />{say(name)}</span> },
            )
        }
    };
    view! {
        <PlotCanvas plot label on_pointer />
        {move || remarks.get().map(|text| view! { <p class="notice over" class:aside=move || !is_blank.get()>{text}</p> })}
        <div class="legend">
            {key(Standing::Stable)}
            {key(Standing::Unstable)}
            {move || (infeasible.get() == Some(true)).then(|| key(Standing::Infeasible))}
            {[(true, SWINGS), (false, DRIFTING_SWINGS)].map(swing_key)}
            <span class="key hint">{say(HINT)}</span>
        </div>
    }
    .into_any()
}

fn remarks(diagram: &Diagram) -> String {
    let mut sentences: Vec<_> = diagram.remarks.iter().map(|remark| remark.get(language())).collect();
    if !diagram.stretches.is_empty() && diagram.stretches.iter().flat_map(|it| &it.heights).all(|y| y.is_nan()) {
        sentences.push(ONLY_COUNTS.get(language()));
    }
    if diagram.stretches.is_empty() {
        sentences.push(NO_BRANCHES.get(language()));
    }
    sentences.join(" ")
}

fn landmarks(bench: Bench, diagram: &Diagram) -> AnyView {
    let (model, input, language) = (bench.model(), diagram.question.sweep.input, language());
    if diagram.points.is_empty() && !diagram.stretches.is_empty() {
        return view! { <p class="caption">{NO_POINTS.get(language)}</p> }.into_any();
    }
    let item = |point: &Landmark| {
        let period = point.frequency.map(|frequency| {
            let period = format_number(std::f64::consts::TAU / frequency, 3, language);
            PERIOD.fill(language, &[("period", &period), ("unit", time_unit(&model, language))])
        });
        let value = format!(" = {}{}", format_number(point.value, 5, language), period.unwrap_or_default());
        let text =
            view! { <span>{point.kind.name(language)} ": " {symbol(&model.variable(input).symbol)} {value}</span> };
        set_button(bench, input, point.value, text.into_any())
    };
    diagram.points.iter().map(item).collect_view().into_any()
}
