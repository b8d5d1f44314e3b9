//! The fits to the same points, side by side by Akaike's criterion.

use std::sync::Arc;

use leptos::prelude::*;
use limiar_core::locale::format_fixed;

use super::outcome::{OUTCOMES, Outcome, Results};
use crate::state::{language, say};

limiar_core::phrases! {
    FITS: "fits to these points", "ajustes a estes pontos";
    AIC: "AIC {value}. Fit another model, or other free values, to compare.", "AIC {value}. Ajuste outro modelo, ou outros valores livres, para comparar.";
    READING: "The lowest AIC is the best. One within about 2 of it does as well; one over 10 above it has next to no support.",
        "O menor AIC é o melhor. Uma diferença de até cerca de 2 é empate; um ajuste com ΔAIC acima de 10 quase não tem suporte nos dados.";
}

pub fn comparison(results: Results) -> AnyView {
    let table = move || {
        let shown = results.shown.get()?;
        let mut fits = OUTCOMES.get();
        fits.retain(|it| it.inference.data_key == shown.inference.data_key);
        let number = |value: f64| format_fixed(value, 1, language());
        if fits.len() < 2 {
            return Some(
                view! { <p class="caption">{AIC.fill(language(), &[("value", &number(shown.inference.aic))])}</p> }
                    .into_any(),
            );
        }
        let least = fits.iter().map(|it| it.inference.aic).fold(f64::INFINITY, f64::min);
        let row = |(fit, place): (&Arc<Outcome>, usize)| {
            let model = fit.subject.base.model();
            let states = model.states.iter().take(8).map(|state| state.symbol.plain()).collect::<Vec<_>>().join(" ");
            let title =
                model.title.as_ref().map_or(states.clone(), |title| format!("{} ({states})", title.get(language())));
            let free: Vec<_> = fit.subject.free.iter().map(|free| fit.called(&free.name, language())).collect();
            let details = format!("{} · {}", free.join(", "), fit.inference.likelihood.name().get(language()));
            view! {
                <tr aria-current=Arc::ptr_eq(fit, &shown).then_some("true")>
                    <th scope="row">{format!("{place}. {title}")}<span class="gloss">{details}</span></th>
                    <td>{number(fit.inference.aic)}</td>
                    <td>{number(fit.inference.aic - least)}</td>
                </tr>
            }
        };
        let table = view! {
            <table class="numbers data-fits">
                <thead><tr><th scope="col">{say(FITS)}</th><th scope="col">"AIC"</th><th scope="col">"ΔAIC"</th></tr></thead>
                <tbody>{fits.iter().zip(1..).map(row).collect_view()}</tbody>
            </table>
            <p class="caption">{say(READING)}</p>
        };
        Some(table.into_any())
    };
    table.into_any()
}
