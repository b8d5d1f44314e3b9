//! R₀ against its threshold, and what happens in a plain sentence.

use leptos::prelude::*;
use limiar_core::analysis::Threshold;
use limiar_views::format_r0;

use super::Bench;
use super::announcer::announcer;
use crate::state::{language, memo};
use crate::widgets::term;

/// The gauge runs from 1/`REACH` to `REACH`.
const REACH: f64 = 10.0;

limiar_core::phrases! {
    EFFECTIVE: "Effective number: some start immune.",
        "Número efetivo: há imunes no início.";
    DOUBTFUL: "R₀ failed its check and is not shown; the R₀ tab says why.", "O R₀ não passou na verificação e não é mostrado; a aba R₀ explica.";
}

#[component]
pub fn Verdict() -> impl IntoView {
    let bench = Bench::get();
    let r0 = memo(move |_| bench.r0.get().ok());
    let has_r0 = memo(move |_| r0.get().is_some());
    let sentence = memo(move |_| {
        let (solution, equilibria, destination) =
            (bench.accurate_solution(), bench.equilibria.get(), bench.destination.get());
        let (r0, destination, language) = (r0.get(), destination.as_ref(), language());
        let verdict = limiar_views::Verdict { solution: &solution, r0, equilibria: &equilibria, destination };
        bench.offload.verdict(language).unwrap_or_else(|| verdict.sentence(language))
    });
    // With an `r0` line that is the number shown, and the equations need not be asked at every frame.
    let has_formula = bench.model().r0.is_some();
    let threshold_is = move |test: fn(&Threshold) -> bool| {
        memo(move |_| !has_formula && bench.threshold.read().as_ref().is_ok_and(test))
    };
    let is_effective = threshold_is(Threshold::is_effective);
    let is_doubtful = threshold_is(|found| !found.is_confirmed());
    let sentence = memo(move |_| {
        let notes =
            [(is_effective, EFFECTIVE), (is_doubtful, DOUBTFUL)].into_iter().filter(|(applies, _)| applies.get());
        notes.fold(sentence.get(), |sentence, (_, note)| format!("{sentence} {}", note.get(language())))
    });
    let value = move || r0.get().unwrap_or(f64::NAN);
    let needle = move || format!("{}%", 50.0 + 50.0 * value().max(1.0 / REACH).log(REACH).min(1.0));
    let spoken = Signal::derive(move || {
        let r0 = r0
            .get()
            .map(|r0| format!("{} = {}. ", if is_effective.get() { "Rₑ" } else { "R₀" }, format_r0(r0, language())));
        r0.unwrap_or_default() + &sentence.read()
    });
    view! {
        {announcer(spoken)}
        <div class="verdict" class:above=move || { value() > 1.0 }>
            {move || has_r0.get().then(|| view! {
                <div class="r0">
                    {term("r0", view! { <span class="symbol">"R"<sub>{move || if is_effective.get() { "e" } else { "0" }}</sub></span> }.into_any())}
                    " = " {move || format_r0(value(), language())}
                </div>
                <div class="gauge" aria-hidden="true"><span class="needle" style:left=needle /></div>
            })}
            <p>{sentence}</p>
        </div>
    }
}
