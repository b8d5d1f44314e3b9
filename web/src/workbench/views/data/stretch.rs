//! The choice of the stretch of time to use.

use leptos::prelude::*;
use limiar_core::locale::{format_exact, parse_number};
use limiar_data::{Timeline, calendar};

use super::store;
use super::study::{Study, of_setup};
use crate::state::{Scope, language, memo, say};

limiar_core::phrases! {
    FROM: "Use from", "Usar de";
    TO: "to", "até";
}

/// It stays in place while the table is read again, since a date is typed in parts.
pub fn stretch(study: Study) -> AnyView {
    let chosen = of_setup(|data| data.selection.stretch);
    let whole = memo(move |last: Option<&Option<([f64; 2], Timeline)>>| match study.read.get() {
        Some(Err(limiar_data::ExtractError::EmptyStretch)) => last.copied().flatten(),
        _ => study.settled().map(|extract| (extract.span, extract.table.timeline)),
    });
    let refusal = RwSignal::new(None::<String>);
    let field = move |end: usize, span: [f64; 2], is_dated: bool| {
        let text =
            move |time: f64| if is_dated { calendar::iso_date(time.floor()) } else { format_exact(time, language()) };
        let read = move |event| {
            let typed = event_target_value(&event);
            let time = match is_dated {
                _ if typed.trim().is_empty() => Ok(None),
                // The last day counts whole. A year that is still being typed is no date yet.
                true => match calendar::from_iso_date(&typed).filter(|_| !typed.starts_with('0')) {
                    Some(day) => Ok(Some(day + 0.99999 * end as f64)),
                    None => return,
                },
                false => parse_number(&typed, language()).map(Some),
            };
            refusal.set(time.as_ref().err().map(|error| error.message(language())));
            time.into_iter().for_each(|time| store::change(&|data| data.selection.stretch[end] = time));
        };
        let shown = move || text(chosen.get()[end].unwrap_or(span[end]));
        let show = move |field: web_sys::HtmlInputElement| {
            if field.value() != shown() {
                field.set_value(&shown());
            }
        };
        let input = NodeRef::<leptos::html::Input>::new();
        Effect::new(move || input.get().into_iter().for_each(show));
        view! {
            <label>
                {say([FROM, TO][end])}
                <input node_ref=input type=if is_dated { "date" } else { "text" } class:number=!is_dated name=[".from", ".to"][end] on:change=Scope::current().guard(read) />
            </label>
        }
    };
    let fields = move || {
        let (span, timeline) = whole.get()?;
        let is_dated = matches!(timeline, Timeline::Dates { .. });
        let has_years = !matches!(timeline, Timeline::Dates { has_years: false, .. });
        has_years.then(|| {
            untrack(|| view! { <div class="data-stretch">{field(0, span, is_dated)} {field(1, span, is_dated)}</div> })
        })
    };
    view! { {fields} {move || refusal.get().map(|why| view! { <p class="refusal" role="alert">{why}</p> })} }.into_any()
}
