//! The values that are left free, each with its bounds and, after a fit, its estimate.

use leptos::prelude::*;
use limiar_core::Quantity;
use limiar_core::locale::{format_exact, parse_number};
use limiar_data::fit::{Fit, Free, usual_free};
use limiar_views::data::estimate_text;
use limiar_views::naming::plain_name;

use super::store::{self, DATA};
use crate::state::{Scope, language, memo, say};
use crate::widgets::{Icon, symbol};
use crate::workbench::Bench;

const NO_BOUND: [(f64, &str); 2] = [(f64::NEG_INFINITY, "−∞"), (f64::INFINITY, "∞")];

limiar_core::phrases! {
    FREE: "free", "livre";
    FROM: "from", "de";
    TO: "to", "até";
    ESTIMATE: "fitted ± standard error", "ajustado ± erro-padrão";
    LOW: "Lower bound of {name}", "Limite inferior de {name}";
    HIGH: "Upper bound of {name}", "Limite superior de {name}";
    HOLD: "Do not fit {name}", "Não ajustar {name}";
    ADD: "Also fit…", "Ajustar também…";
    INITIAL: "{name}, at the start", "{name}, no início";
}

/// Those of the reader's choice that this model has or, if it has none of them, the usual ones.
pub fn chosen(bench: Bench) -> Memo<Vec<Free>> {
    memo(move |_| {
        let (model, chosen) = (bench.model(), DATA.read().as_ref().and_then(|data| data.free.clone()));
        let known: Vec<_> = chosen.iter().flatten().filter(|free| model.input(&free.name).is_ok()).cloned().collect();
        if !known.is_empty() || chosen.is_some_and(|chosen| chosen.is_empty()) {
            return known;
        }
        let usual = usual_free(bench.scenario.read_untracked().base());
        usual.into_iter().map(|input| Free::named(&model.variable(input).name)).collect()
    })
}

fn edit(free: Memo<Vec<Free>>, change: &dyn Fn(&mut Vec<Free>)) {
    let mut list = free.get_untracked();
    change(&mut list);
    store::change(&|data| data.free = Some(list.clone()));
}

pub fn list(bench: Bench, free: Memo<Vec<Free>>, fit: Memo<Option<Fit>>) -> AnyView {
    let inputs =
        memo(move |_| free.read().iter().filter_map(|it| bench.model().quantity(&it.name)).collect::<Vec<_>>());
    let refusal = RwSignal::new(None::<String>);
    let row = move |input: Quantity| {
        let variable = StoredValue::new(bench.model().variable(input).clone());
        let name = move || variable.read_value().name.clone();
        let estimate = move || {
            Some(estimate_text(fit.read().as_ref()?.estimates.iter().find(|it| it.name == name())?, language()))
        };
        let hold = move || HOLD.fill(language(), &[("name", &variable.read_value().symbol.to_string())]);
        let remove = move |_| edit(free, &|list| list.retain(|it| it.name != name()));
        view! {
            <tr data-free=name()>
                <th scope="row" title=move || variable.read_value().label(language()).map(str::to_owned)>
                    {symbol(&variable.read_value().symbol)}
                    {matches!(input, Quantity::State(_)).then_some("(0)")}
                </th>
                {[0, 1].map(|end| view! { <td>{bound_field(bench, free, input, end, refusal)}</td> })}
                <td class="estimate">{estimate}</td>
                <td><button type="button" class="icon-button" aria-label=hold title=hold on:click=remove>{Icon::CLOSE.view()}</button></td>
            </tr>
        }
    };
    view! {
        <table class="numbers data-free">
            <thead>
                <tr>{[FREE, FROM, TO, ESTIMATE].map(|heading| view! { <th scope="col">{say(heading)}</th> })}<td /></tr>
            </thead>
            <tbody>{move || inputs.get().into_iter().map(row).collect_view()}</tbody>
        </table>
        {move || refusal.get().map(|why| view! { <p class="refusal" role="alert">{why}</p> })}
    }
    .into_any()
}

/// An empty field is no bound.
fn bound_field(
    bench: Bench,
    free: Memo<Vec<Free>>,
    input: Quantity,
    end: usize,
    refusal: RwSignal<Option<String>>,
) -> AnyView {
    let name = move || bench.model().variable(input).name.clone();
    let text = memo(move |_| {
        let bound =
            free.read().iter().find(|it| it.name == name()).map(|it| it.bounds_in(&bench.instance.read(), input)[end]);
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
    let label =
        move || [LOW, HIGH][end].fill(language(), &[("name", &bench.model().variable(input).symbol.to_string())]);
    view! {
        <input type="text" class="number" aria-label=label placeholder=NO_BOUND[end].1 autocomplete="off" prop:value=move || text.get() on:change=Scope::current().guard(read) />
    }
    .into_any()
}

pub fn adder(bench: Bench, free: Memo<Vec<Free>>) -> AnyView {
    let options = move || {
        let model = bench.model();
        let option = |input: Quantity| {
            let (variable, name) = (model.variable(input), plain_name(model.variable(input), language()));
            let text = if let Quantity::State(_) = input { INITIAL.fill(language(), &[("name", &name)]) } else { name };
            let is_free = free.read().iter().any(|it| it.name == variable.name);
            view! { <option value=variable.name.clone() disabled=is_free>{text}</option> }
        };
        model.inputs().map(option).collect_view()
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
