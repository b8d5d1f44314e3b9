//! How the data come from the model: the kind of error, and each column's reporting fraction and weight.

use leptos::prelude::*;
use limiar_core::locale::{Phrase, format_number};
use limiar_data::fit::Likelihood;
use limiar_data::{Measured, ObservationModel};
use limiar_views::data::column_name;

use super::store;
use super::study::{Study, of_setup};
use crate::state::{language, memo};
use crate::widgets::NumberField;
use crate::workbench::controls::select;

limiar_core::phrases! {
    LIKELIHOOD: "Fit by", "Ajustar por";
    SUGGESTED: "{name} (suggested)", "{name} (sugerido)";
    REPORTING: "Fraction reported in “{name}”", "Fração notificada em “{name}”";
    WEIGHT: "Weight of “{name}”", "Peso de “{name}”";
    ABOVE_ZERO: "It must be above 0.", "Deve ser maior que 0.";
    OUTNUMBERED: "The table has {cases} cases, and the model only {people} individuals. Before you fit, type the place's population into the starting values.",
        "A tabela tem {cases} casos, e o modelo só {people} indivíduos. Antes de ajustar, digite a população local nos valores iniciais.";
}

pub fn controls(study: Study) -> AnyView {
    let chosen = of_setup(|data| data.observation.likelihood);
    let suggested = memo(move |_| Likelihood::suggested_for(&study.series.read()));
    let name = move |likelihood: &Likelihood| match likelihood.name().get(language()) {
        name if *likelihood == suggested.get() => SUGGESTED.fill(language(), &[("name", name)]),
        name => name.to_owned(),
    };
    let names = Signal::derive(move || Likelihood::ALL.iter().map(name).collect());
    let place =
        Signal::derive(move || Likelihood::ALL.iter().position(|it| *it == chosen.get().unwrap_or(suggested.get())));
    let choose = |index: usize| store::change(&|data| data.observation.likelihood = Some(Likelihood::ALL[index]));

    let columns = memo(move |_| {
        let has_fraction = |it: &Measured| it.measure.counted().is_some() || it.reporting != 1.0;
        study.series.read().iter().map(|it| (it.column.clone(), has_fraction(it))).collect::<Vec<_>>()
    });
    let fields = move || {
        let count = columns.read().len();
        let of_column = |(index, (column, has_fraction)): (usize, (String, bool))| {
            let fraction = has_fraction.then(|| {
                field(
                    study,
                    (".reporting", index),
                    &column,
                    REPORTING,
                    |it| it.reporting,
                    ObservationModel::set_reporting,
                )
            });
            let weight = (count > 1).then(|| {
                field(study, (".weight", index), &column, WEIGHT, |it| it.weight, ObservationModel::set_weight)
            });
            view! { {fraction} {weight} }
        };
        columns.get().into_iter().enumerate().map(of_column).collect_view()
    };
    view! { <div class="data-settings">{select(".likelihood", LIKELIHOOD, names, place, Callback::new(choose))} {fields}</div> }.into_any()
}

fn field(
    study: Study,
    (name, index): (&str, usize),
    column: &str,
    label: Phrase,
    read: fn(&Measured) -> f64,
    write: fn(&mut ObservationModel, &str, f64),
) -> AnyView {
    let column = StoredValue::new(column.to_owned());
    let label = Signal::derive(move || {
        let called = study.extract().map(|extract| column_name(&extract, &column.read_value(), language()).to_owned());
        label.fill(language(), &[("name", &called.unwrap_or_default())])
    });
    let value = Signal::derive(move || study.series.read().get(index).map_or(1.0, read));
    let commit = Callback::new(move |factor: f64| {
        if factor <= 0.0 {
            return Err(ABOVE_ZERO.get(language()).to_owned());
        }
        store::change(&|data| write(&mut data.observation, &column.read_value(), factor));
        Ok(())
    });
    view! { <label><span>{label}</span><NumberField name=format!("{name}{index}") label value commit /></label> }
        .into_any()
}

/// The usual reason why a textbook model cannot follow a registry's cases.
pub fn outnumbered(study: Study) -> AnyView {
    let text = memo(move |_| {
        let people: f64 = study.bench.instance.read().initial_state().iter().sum();
        let is_short = |series: &Measured| {
            let cases: f64 = series.values.iter().sum();
            let falls_short = || 2.0 * series.expected(&study.solution.read()).iter().sum::<f64>() < cases;
            (series.measure.counted().is_some() && cases > series.reporting.max(1.0) * people && falls_short())
                .then_some(cases)
        };
        let cases = study.series.read().iter().find_map(is_short)?;
        let [cases, people] = [cases, people].map(|count| format_number(count, 7, language()));
        Some(OUTNUMBERED.fill(language(), &[("cases", &cases), ("people", &people)]))
    });
    (move || text.get().map(|text| view! { <p class="notice">{text}</p> })).into_any()
}
