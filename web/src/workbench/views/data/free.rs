//! The values that are left free, each with its bounds and, after a fit, its estimate.

use leptos::prelude::*;
use limiar_core::Quantity;
use limiar_core::locale::{format_exact, format_number, parse_number};
use limiar_data::fit::{Free, usual_free};
use limiar_views::data::{column_name, fitted_name, interval_text, profiled_text};
use limiar_views::naming::menu_name;

use super::outcome::Results;
use super::store;
use super::study::{Study, of_setup};
use crate::state::{Scope, language, memo, say};
use crate::widgets::{Icon, symbol};

const NO_BOUND: [(f64, &str); 2] = [(f64::NEG_INFINITY, "−∞"), (f64::INFINITY, "∞")];

limiar_core::phrases! {
    FREE: "free", "livre";
    FROM: "from", "de";
    TO: "to", "até";
    ESTIMATE: "fitted ± standard error", "ajustado ± erro-padrão";
    INTERVAL: "95% interval", "IC de 95%";
    REPORTING: "fraction reported in “{name}”", "fração notificada em “{name}”";
    LOW: "Lower bound of {name}", "Limite inferior de {name}";
    HIGH: "Upper bound of {name}", "Limite superior de {name}";
    HOLD: "Do not fit {name}", "Não ajustar {name}";
    ADD: "Also fit…", "Ajustar também…";
    INITIAL: "{name}, at the start", "{name}, no início";
}

/// Those of the reader's choice that this model has or, if it has none of them, the usual ones.
pub fn chosen(study: Study) -> Memo<Vec<Free>> {
    let chosen = of_setup(|data| data.set.free.clone());
    memo(move |_| {
        let (model, chosen) = (study.bench.model(), chosen.get());
        let is_input = |free: &Free| model.input(&free.name).is_ok();
        let mut known = chosen.clone().unwrap_or_default();
        known.retain(|free| is_input(free) || !free.reports(&study.series.read()).is_empty());
        if known.iter().any(is_input) || chosen.is_some_and(|chosen| chosen.len() == known.len()) {
            return known;
        }
        let usual = usual_free(study.bench.scenario.read_untracked().base());
        usual.into_iter().map(|input| Free::named(&model.variable(input).name)).chain(known).collect()
    })
}

fn edit(free: Memo<Vec<Free>>, change: &dyn Fn(&mut Vec<Free>)) {
    let mut list = free.get_untracked();
    change(&mut list);
    store::change(&|data| data.set.free = Some(list.clone()));
}

fn called(study: Study, name: &str) -> String {
    fitted_name(&study.bench.model(), name, study.series.read().len(), language())
}

/// The estimate, over its interval.
fn result(results: Results, name: &str) -> Option<AnyView> {
    let outcome = results.shown.get()?;
    let inference = &outcome.inference;
    let profile = inference.profiles.iter().find(|it| it.name == name);
    let estimate = match inference.fit.estimates.iter().find(|it| it.name == name) {
        Some(estimate) => profiled_text(estimate, profile, language()),
        None => format_number(inference.r0.filter(|_| name == "r0")?, 3, language()),
    };
    let interval = profile.map(|it| interval_text(it, language()));
    Some(view! { {estimate} <span class="interval">{interval}</span> }.into_any())
}

pub fn list(study: Study, results: Results) -> AnyView {
    let free = results.free;
    let names = memo(move |_| free.read().iter().map(|it| it.name.clone()).collect::<Vec<_>>());
    let refusal = RwSignal::new(None::<String>);
    let row = move |name: String| {
        let (model, name) = (study.bench.model(), StoredValue::new(name));
        let input = model.quantity(&name.read_value());
        let variable = input.map(|input| model.variable(input));
        let hold = move || HOLD.fill(language(), &[("name", &called(study, &name.read_value()))]);
        let remove = move |_| edit(free, &|list| list.retain(|it| it.name != *name.read_value()));
        view! {
            <tr data-free=name.get_value()>
                <th scope="row" title=variable.and_then(|it| it.label(language())).map(str::to_owned)>
                    {variable.map_or_else(|| called(study, &name.read_value()).into_any(), |it| symbol(&it.symbol))}
                    {matches!(input, Some(Quantity::State(_))).then_some("(0)")}
                </th>
                {[0, 1].map(|end| view! { <td>{bound_field(study, free, name, end, refusal)}</td> })}
                <td class="estimate">{move || result(results, &name.read_value())}</td>
                <td><button type="button" class="icon-button" aria-label=hold title=hold on:click=remove>{Icon::CLOSE.view()}</button></td>
            </tr>
        }
    };
    let r0 = move || {
        let result = result(results, "r0")?;
        Some(
            view! { <tr data-free="r0"><th scope="row">"R₀"</th><td colspan="3" class="estimate">{result}</td><td /></tr> },
        )
    };
    view! {
        <table class="numbers data-free" class:outdated=results.is_outdated>
            <thead>
                <tr>
                    {[FREE, FROM, TO].map(|heading| view! { <th scope="col">{say(heading)}</th> })}
                    <th scope="col">{say(ESTIMATE)} <span class="interval">{say(INTERVAL)}</span></th>
                    <td />
                </tr>
            </thead>
            <tbody>{move || names.get().into_iter().map(row).collect_view()} {r0}</tbody>
        </table>
        {move || refusal.get().map(|why| view! { <p class="refusal" role="alert">{why}</p> })}
    }
    .into_any()
}

fn bounds(study: Study, free: &Free) -> Option<[f64; 2]> {
    match study.bench.model().quantity(&free.name) {
        Some(input) => Some(free.bounds_in(&study.bench.instance.read(), input)),
        None => {
            let series = study.series.read();
            Some(free.bounds_as_fraction(series[*free.reports(&series).first()?].reporting))
        }
    }
}

/// An empty field is no bound.
fn bound_field(
    study: Study,
    free: Memo<Vec<Free>>,
    name: StoredValue<String>,
    end: usize,
    refusal: RwSignal<Option<String>>,
) -> AnyView {
    let name = move || name.get_value();
    let text = memo(move |_| {
        let bound =
            free.read().iter().find(|it| it.name == name()).and_then(|it| bounds(study, it)).map(|both| both[end]);
        bound.filter(|bound| bound.is_finite()).map(|bound| format_exact(bound, language())).unwrap_or_default()
    });
    let read = move |event| {
        let (field, typed): (web_sys::HtmlInputElement, _) = (event_target(&event), event_target_value(&event));
        let bound = if typed.trim().is_empty() { Ok(NO_BOUND[end].0) } else { parse_number(&typed, language()) };
        refusal.set(bound.as_ref().err().map(|error| error.message(language())));
        match bound {
            Ok(bound) => edit(free, &|list| {
                list.iter_mut().filter(|it| it.name == name()).for_each(|it| it.bounds[end] = Some(bound))
            }),
            Err(_) => field.set_value(&text.get_untracked()),
        }
    };
    let label = move || [LOW, HIGH][end].fill(language(), &[("name", &called(study, &name()))]);
    view! {
        <input type="text" class="number" aria-label=label placeholder=NO_BOUND[end].1 autocomplete="off" prop:value=move || text.get() on:change=Scope::current().guard(read) />
    }
    .into_any()
}

pub fn adder(study: Study, free: Memo<Vec<Free>>) -> AnyView {
    let options = move || {
        let (model, extract) = (study.bench.model(), study.extract()?);
        let of_input = |input: Quantity| {
            let (variable, name) = (model.variable(input), menu_name(model.variable(input), language()));
            let text =
                if !model.is_declared_parameter(input) { INITIAL.fill(language(), &[("name", &name)]) } else { name };
            (variable.name.clone(), text)
        };
        let mut all: Vec<_> =
            model.inputs().filter(|&input| limiar_views::is_listed(&model, input)).map(of_input).collect();
        for series in study.series.read().iter() {
            let text = REPORTING.fill(language(), &[("name", column_name(&extract, &series.column, language()))]);
            all.push((series.reporting_name(), text));
        }
        let option = |(name, text): (String, String)| {
            let is_free = free.read().iter().any(|it| it.name == name);
            view! { <option value=name disabled=is_free>{text}</option> }
        };
        Some(all.into_iter().map(option).collect_view())
    };
    let add = move |event| {
        // A menu has the same `value` as a field.
        let menu: web_sys::HtmlInputElement = event_target(&event);
        edit(free, &|list| list.push(Free::named(&menu.value())));
        menu.set_value("");
    };
    view! { <select aria-label=say(ADD) on:change=add><option value="">{say(ADD)}</option>{options}</select> }
        .into_any()
}
