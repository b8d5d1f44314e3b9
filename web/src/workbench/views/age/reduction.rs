//! The model beside the simpler one that it reduces to, with the measured difference.

use std::sync::Arc;

use leptos::prelude::*;
use limiar_catalog::Reduction;
use limiar_core::locale::{format_number, format_percent};
use limiar_plots::Plot;
use limiar_scenario::{Origin, keys};
use limiar_views::Reduced;

use crate::state::{derived, language, memo, say};
use crate::widgets::{PlotCanvas, PlotHandle, Toggle, symbol};
use crate::workbench::Bench;
use crate::workbench::card::Card;

/// A smaller gap may be the solver's own error.
const NEGLIGIBLE: f64 = 1e-4;

limiar_core::phrases! {
    TITLE: "Beside a simpler model", "Comparação com modelo mais simples";
    SIMPLIFY: "simplifying values", "valores simplificadores";
    THIS_MODEL: "This model", "Este modelo";
    GAP: "{share} of the peak of {name}, at t = {time}", "{share} do pico de {name}, em t = {time}";
    GAPS: "Largest difference: {gaps}.", "Maior diferença: {gaps}.";
    COINCIDE: "The curves coincide: they differ by less than {share} of their peaks.",
        "As curvas coincidem: diferem menos de {share} de seus picos.";
    REFUSED: "The two models cannot be compared with these values.", "Não é possível comparar os dois modelos com estes valores.";
    PALE: "The wide grey line is the other model.", "A linha larga e cinza é o outro modelo.";
    SIMPLIFYING: "Simplifying values, for this comparison only: ", "Valores simplificadores, só para esta comparação: ";
}

/// Nothing, for a model that the catalogue reduces to no other.
pub fn reduction_card() -> Option<AnyView> {
    let bench = Bench::get();
    let reduction = limiar_catalog::reduction(bench.scenario.read_untracked().entry()?.id)?;
    let simpler = limiar_catalog::find(reduction.to)?;
    let setting = bench.setting(keys::SIMPLIFIED);
    let is_simplified = memo(move |_| setting.get() != Some(false));
    let reduced = derived(move || {
        // A fixed step's error would be mistaken for a difference between the models.
        let options = bench.options.get().adaptive();
        Reduced::new(&reduction, &bench.instance.read(), is_simplified.get(), &options).map(Arc::new)
    });
    let title = StoredValue::new(simpler.model().title.clone().unwrap_or_default());
    let side = move |side: usize| {
        let axes = bench.steady_axes(move || is_simplified.track());
        let plot = PlotHandle::new(move |size, theme| match reduced.get() {
            Some(reduced) => axes.with(|memory| reduced.draw(side, size, theme, memory)),
            None => Plot::blank(size, theme),
        });
        let label =
            Signal::derive(move || [THIS_MODEL.get(language()), title.read_value().get(language())][side].to_owned());
        let heading = match side {
            0 => label.into_any(),
            _ => view! { <a href=Origin::Model(simpler).fragment()>{label}</a> }.into_any(),
        };
        view! { <div class="side"><h3>{heading}</h3><PlotCanvas plot label /></div> }
    };
    let set = move |is_on: bool| bench.set(keys::SIMPLIFIED, (!is_on).then_some(false));
    let card = view! {
        <Card title=TITLE name="reduction" tools=move || view! { <Toggle label=SIMPLIFY is_on=is_simplified set /> }>
            <p>{say(reduction.remark)}</p>
            <div class="sides">{[0, 1].map(side)}</div>
            <p class="difference">{move || difference(reduced.get().as_deref())}</p>
            <p class="caption">{say(PALE)} " " {say(SIMPLIFYING)} {move || simplifying_values(bench, reduction)} "."</p>
        </Card>
    };
    Some(card.into_any())
}

fn difference(reduced: Option<&Reduced>) -> String {
    let Some(reduced) = reduced.filter(|reduced| reduced.runs.iter().all(|run| run.stopped.is_none())) else {
        return REFUSED.fill(language(), &[]);
    };
    let (deviations, model) = (reduced.deviations(), reduced.runs[0].instance().model());
    if deviations.iter().all(|deviation| deviation.share < NEGLIGIBLE) {
        return COINCIDE.fill(language(), &[("share", &format_percent(NEGLIGIBLE, 1, language()))]);
    }
    let gaps = deviations.iter().map(|deviation| {
        let (share, time) =
            (format_percent(deviation.share, 2, language()), format_number(deviation.time, 3, language()));
        let name = model.variable(deviation.quantity).symbol.plain();
        GAP.fill(language(), &[("share", &share), ("name", &name), ("time", &time)])
    });
    GAPS.fill(language(), &[("gaps", &gaps.collect::<Vec<_>>().join("; "))])
}

fn simplifying_values(bench: Bench, reduction: Reduction) -> Option<Vec<AnyView>> {
    let (model, simplified) = (bench.model(), reduction.simplify(&bench.instance.read()).ok()?);
    let names = reduction.set.iter().map(|pair| pair.0).chain(reduction.start.iter().map(|pair| pair.0));
    let entry = |(index, input)| {
        let at_start = if matches!(input, limiar_core::Quantity::State(_)) { "(0)" } else { "" };
        let value = format!("{at_start}\u{a0}=\u{a0}{}", format_number(simplified.value(input), 4, language()));
        (if index > 0 { "; " } else { "" }, symbol(&model.variable(input).symbol), value).into_any()
    };
    Some(names.filter_map(|name| model.quantity(name)).enumerate().map(entry).collect())
}
