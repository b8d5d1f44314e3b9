//! How R₀ answers to the inputs, and the tick that marks R₀ = 1 on each slider that is on screen.

use leptos::html::Span;
use leptos::prelude::*;
use limiar_core::Quantity;
use limiar_core::locale::format_number;
use limiar_core::model::SliderRange;
use limiar_jobs::sensitivity::Sensitivity;
use limiar_jobs::{Answer, Job, Request};

use super::Bench;
use super::work::Work;
use crate::lazy::lazy;
use crate::state::{Scope, language, memo, relay};

limiar_core::phrases! {
    CRITICAL_AT: "R₀ = 1 at {value}", "R₀ = 1 em {value}";
}

/// From a formula they come at once; from the next-generation matrix, through the worker.
pub fn sensitivities(bench: Bench, inputs: Signal<Vec<Quantity>>) -> (Memo<Vec<Sensitivity>>, Option<Work>) {
    if bench.model().r0.is_some() || bench.model().infected_states().is_empty() {
        let found = move |_: Option<&_>| {
            let instance = bench.instance.read();
            inputs.read().iter().map(|&input| Sensitivity::of(&instance, input)).collect()
        };
        return (memo(found), None);
    }
    let work = Work::new(memo(move |_| {
        let names: Vec<_> = inputs.read().iter().map(|&input| bench.model().variable(input).name.clone()).collect();
        let is_wanted = !names.is_empty() && bench.r0.read().is_ok();
        is_wanted.then(|| Request::new(&bench.instance.read(), &[], Job::Sensitivity(names)))
    }));
    let found = memo(move |_| match work.answer.read().as_deref() {
        Some(Answer::Sensitivity(found)) if bench.r0.read().is_ok() && !work.has_failed.get() => found.clone(),
        _ => Vec::new(),
    });
    (found, Some(work))
}

#[derive(Clone, Copy)]
pub struct Ticks {
    on_screen: RwSignal<Vec<Quantity>>,
    /// Empty until the analysis has loaded.
    found: RwSignal<Option<Memo<Vec<Sensitivity>>>>,
}

impl Ticks {
    /// Returns a view with nothing to see, which keeps them up to date.
    pub fn provide() -> AnyView {
        provide_context(Self { on_screen: RwSignal::default(), found: RwSignal::default() });
        lazy!(analysis, || {
            let Ticks { on_screen, found } = expect_context();
            found.set(Some(sensitivities(Bench::get(), on_screen.into()).0));
            ().into_any()
        })
    }

    /// It goes in the slider's track, and its `id` is the slider's description.
    pub fn view(input: Quantity, range: Signal<SliderRange>, id: String) -> AnyView {
        let (Self { on_screen, found }, rail) = (expect_context(), NodeRef::<Span>::new());
        Scope::current().on_sight(rail, "0px", move |is_visible| {
            on_screen.maybe_update(|inputs| {
                let was_visible = inputs.contains(&input);
                inputs.retain(|other| is_visible || *other != input);
                inputs.extend((is_visible && !was_visible).then_some(input));
                is_visible != was_visible
            });
        });
        let on_rail =
            move |value: f64| Some((value, range.get().position_of(value))).filter(|(_, at)| (0.0..=1.0).contains(at));
        let critical =
            relay(move || found.get()?.read().iter().find(|row| row.input == input)?.critical.and_then(on_rail));
        let has_tick = memo(move |_| critical.read().is_some());
        let text = move || {
            let value = format_number(critical.get()?.0, 4, language());
            Some(CRITICAL_AT.fill(language(), &[("value", &value)]))
        };
        let text = memo(move |_| text().unwrap_or_default());
        // Not a custom property, whose every change would have the browser restyle all that inherits it.
        let share = memo(move |_| critical.get().map_or(0.0, |(_, at)| (1e4 * at).round() / 100.0));
        let (left, back) = (move || format!("{}%", share.get()), move || format!("-{}%", share.get()));
        let tick = move || {
            has_tick
                .get()
                .then(|| view! { <span class="tick" style:left=left><span style:translate=back>{text}</span></span> })
        };
        view! { <span class="tick-rail" id=id node_ref=rail>{tick}</span> }.into_any()
    }
}
