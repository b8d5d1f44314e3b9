//! Where R₀ comes from: the model's formula with its parts, and the next-generation matrix.

use leptos::prelude::*;
use limiar_core::Quantity;
use limiar_core::analysis::{R0Error, Threshold};
use limiar_core::locale::{format_number, format_percent};
use limiar_typeset::r0_html;
use limiar_views::analysis::threshold::share_of_r0;
use limiar_views::format_r0;

use super::matrix::matrices;
use crate::state::{language, memo, say};
use crate::widgets::symbol;
use crate::workbench::Bench;
use crate::workbench::card::Card;

limiar_core::phrases! {
    FORMULA: "The formula", "A fórmula";
    READINGS: "Derived values", "Valores derivados";
    OF_R0: "{share} of R₀", "{share} de R₀";
    MATRIX: "Next-generation matrix", "Matriz de próxima geração";
    MEANING: "F holds the new infections, and V the ways in which the infected move on, both where there is no infection yet.",
        "F contém as novas infecções, e V, as transições dos infectados, ambas avaliadas no estado sem infecção.";
    IS_R0: "R₀ is the spectral radius of FV⁻¹: {radius}.", "R₀ é o raio espectral de FV⁻¹: {radius}.";
    AGREES: "The spectral radius of FV⁻¹ is {radius}, as by the formula.", "O raio espectral de FV⁻¹ é {radius}, igual ao valor da fórmula.";
    IS_ROOT: "The spectral radius of FV⁻¹ is {radius}, and the formula’s {formula} is its square: the matrix counts each passage from one host to the other, and the formula the whole round. They cross 1 together.",
        "O raio espectral de FV⁻¹ é {radius}, e o valor da fórmula, {formula}, é o seu quadrado: a matriz conta cada passagem de um hospedeiro ao outro, e a fórmula, o ciclo inteiro. Os dois cruzam 1 juntos.";
    DIFFERS: "The spectral radius of FV⁻¹ is {radius}, and the formula gives {formula}. Either it counts generations in another way, or it is wrong: “Derive the formulas” checks whether the two cross 1 together.",
        "O raio espectral de FV⁻¹ é {radius}, e a fórmula dá {formula}. Ou ela conta as gerações de outro modo, ou está errada: “Deduzir as fórmulas” verifica se os dois cruzam 1 juntos.";
    CONFLICTS: "The spectral radius of FV⁻¹ is {radius}, but the formula gives {formula}, on the other side of 1. Check the formula, and whether its assumptions hold with these values.",
        "O raio espectral de FV⁻¹ é {radius}, mas a fórmula dá {formula}, do outro lado de 1. Confira a fórmula e se as suas hipóteses valem com estes valores.";
    PERIODIC: "The periodic threshold", "O limiar periódico";
    IS_PERIODIC: "By the equations, over a whole period, R₀ is {r0}.", "Pelas equações, em um período inteiro, R₀ é {r0}.";
    IS_EFFECTIVE: "Rₑ is the spectral radius of FV⁻¹: {radius}.", "Rₑ é o raio espectral de FV⁻¹: {radius}.";
    NEEDS_INFECTED: "To see it, list the infected states in the model, as in “infected E, I”.",
        "Para vê-la, liste os estados infectados no modelo, como em “infected E, I”.";
    NO_R0: "No R₀ here", "Não há R₀ neste caso";
    OTHER_THRESHOLDS: "A model can have a threshold without an R₀, as when worms must find mates. The Equilibria and Bifurcations tabs show it.",
        "Um modelo pode ter um limiar sem ter R₀, como quando os vermes precisam formar casais. As abas Equilíbrios e Bifurcações o mostram.";
}

/// The formula, and the model's other readings. Nothing if it has neither.
pub fn formula(bench: Bench) -> Option<AnyView> {
    let model = bench.model();
    let reading = |quantity: Quantity| {
        let variable = StoredValue::new(model.variable(quantity).clone());
        let value = move || {
            let value = format_number(bench.instance.read().value(quantity), 4, language());
            format!("{value} {}", variable.read_value().unit(language()).unwrap_or_default())
        };
        let share = move || {
            let share = share_of_r0(&bench.instance.read(), quantity)?;
            Some(OF_R0.fill(language(), &[("share", &format_percent(share, 3, language()))]))
        };
        let label = move || variable.read_value().label(language()).map(str::to_owned);
        let name = symbol(&model.variable(quantity).symbol);
        view! { <tr><th scope="row">{name} " " <span class="gloss">{label}</span></th><td>{value}</td><td>{share}</td></tr> }
    };
    let readings: Vec<_> = model.readings().into_iter().map(reading).collect();
    let title = if model.r0.is_some() { FORMULA } else { READINGS };
    (model.r0.is_some() || !readings.is_empty()).then(|| {
        view! {
            <Card title name="formula">
                <div inner_html=move || r0_html(&bench.model(), language()) />
                {(!readings.is_empty()).then(|| view! { <table class="numbers"><tbody>{readings}</tbody></table> })}
            </Card>
        }
        .into_any()
    })
}

pub fn next_generation(bench: Bench) -> AnyView {
    let content = move || {
        let (instance, language) = (bench.instance.get(), language());
        let threshold = match bench.threshold.get() {
            Err(R0Error::NoInfectedStates) if instance.model().r0.is_some() => {
                return view! { <p class="caption">{NEEDS_INFECTED.get(language)}</p> }.into_any();
            }
            threshold => threshold,
        };
        let choices = threshold.iter().flat_map(|found| &found.choices);
        let choices: Vec<_> = choices.map(|choice| choice.message(instance.model(), language)).collect();
        let periodic = threshold.as_ref().ok().filter(|found| found.period.is_some() && found.is_confirmed());
        let periodic = periodic.map(|found| IS_PERIODIC.fill(language, &[("r0", &format_r0(found.r0, language))]));
        let reasons = view! {
            {periodic.map(|sentence| view! { <p class="reason">{sentence}</p> })}
            <ul class="caption choices-made">{choices.into_iter().map(|choice| view! { <li>{choice}</li> }).collect_view()}</ul>
        };
        let is_effective = threshold.as_ref().is_ok_and(Threshold::is_effective);
        let found = match (threshold, instance.next_generation()) {
            (Ok(threshold), Ok(found)) if threshold.is_confirmed() && threshold.period.is_none() => found,
            (Ok(_), _) => return reasons.into_any(),
            (Err(error), _) => return view! { <p>{error.message(language)}</p> }.into_any(),
        };
        let alternates = (0..found.infected.len()).all(|i| found.matrix[(i, i)] == 0.0);
        let (radius, formula) = (found.r0, instance.r0_by_formula());
        let is_near = |a: f64, b: f64| (a - b).abs() <= 1e-6 * a.abs();
        let sentence = match formula {
            None if is_effective => IS_EFFECTIVE,
            None => IS_R0,
            Some(formula) if is_near(formula, radius) => AGREES,
            Some(formula) if alternates && is_near(formula, radius * radius) => IS_ROOT,
            Some(formula) if (formula > 1.0) == (radius > 1.0) => DIFFERS,
            Some(_) => CONFLICTS,
        };
        let [radius, formula] = [radius, formula.unwrap_or(radius)].map(|value| format_r0(value, language));
        let named = [("F", &found.f), ("V", &found.v), ("FV⁻¹", &found.matrix)];
        view! {
            <p class="caption">{MEANING.get(language)}</p>
            {matrices(instance.model(), &found.infected, &named, MATRIX)}
            <p class="reason">{sentence.fill(language, &[("radius", &radius), ("formula", &formula)])}</p>
            {reasons}
        }
        .into_any()
    };
    let has_r0 = memo(move |_| bench.r0.read().is_ok());
    let title = memo(move |_| match &*bench.threshold.read() {
        _ if !has_r0.get() => NO_R0,
        Ok(found) if found.period.is_some() => PERIODIC,
        _ => MATRIX,
    });
    view! {
        <Card title name="generations">
            {content}
            {move || (bench.r0.get() == Err(R0Error::NoInfectedStates)).then(|| view! { <p>{say(OTHER_THRESHOLDS)}</p> })}
        </Card>
    }
    .into_any()
}
