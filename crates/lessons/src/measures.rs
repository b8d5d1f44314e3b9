//! Which measures there are, and what they are called in words. `facts` finds their values.

use limiar_core::Model;
use limiar_core::locale::{Language, Phrase};
use limiar_scenario::Scenario;
use limiar_views::naming::menu_name;

/// A prefix may double the runs that a measure needs.
const MOST_PREFIXES: usize = 2;

/// Of a quantity. The first four are offered to a lesson's author.
const OF_A_QUANTITY: [(&str, Phrase); 9] = [
    ("peak", Phrase::new("Peak of {name}", "Pico de {name}")),
    ("peak-time", Phrase::new("Time of the peak of {name}", "Instante do pico de {name}")),
    ("end", Phrase::new("Final value of {name}", "Valor final de {name}")),
    ("settled", Phrase::new("Equilibrium of {name}", "Equilíbrio de {name}")),
    ("lowest", Phrase::new("Lowest value of {name}", "Menor valor de {name}")),
    ("critical", Phrase::new("Critical value of {name}", "Valor crítico de {name}")),
    ("cut", Phrase::new("Cut needed in {name}", "Redução necessária em {name}")),
    ("elasticity", Phrase::new("Elasticity of R₀ to {name}", "Elasticidade do R₀ em relação a {name}")),
    ("value", Phrase::new("{name}", "{name}")),
];
const OFFERED: usize = 4;

const OF_THE_MODEL: [(&str, Phrase); 6] = [
    ("r0", Phrase::new("R₀", "R₀")),
    ("outcome", Phrase::new("Outcome at equilibrium", "Resultado no equilíbrio")),
    ("breakpoint", Phrase::new("Breakpoint", "Ponto de quebra")),
    ("early-extinction", Phrase::new("Chance of dying out early", "Chance de extinção precoce")),
    ("error", Phrase::new("The method’s error", "Erro do método")),
    ("steps", Phrase::new("The method’s steps", "Passos do método")),
];

const OF_A_MEASURE: [(&str, Phrase); 4] = [
    ("before", Phrase::new("{name}, before", "{name}, antes")),
    ("ratio", Phrase::new("{name}, after ÷ before", "{name}, depois ÷ antes")),
    ("fall", Phrase::new("{name}, relative fall", "{name}, queda relativa")),
    ("inverse", Phrase::new("1 / {name}", "1 / {name}")),
];

fn find(table: &[(&str, Phrase)], word: &str) -> Option<Phrase> {
    table.iter().find(|(known, _)| *known == word).map(|(_, phrase)| *phrase)
}

/// Whether it needs a search for equilibria that would hold the page up, on a model of this size.
pub(crate) fn is_too_slow(word: &str, model: &Model) -> bool {
    ["settled", "outcome", "breakpoint"].contains(&word) && model.states.len() > limiar_core::limits::STATES_IN_A_FRAME
}

/// R₀ may be spelled as people do, unless the model has that name for something of its own.
pub(crate) fn is_r0(word: &str, model: &Model) -> bool {
    word == "r0" || (["R0", "R₀", "R_0"].contains(&word) && model.quantity(word).is_none())
}

pub(crate) fn is_measure(measure: &str, model: &Model) -> bool {
    let mut rest = measure;
    for _ in 0..=MOST_PREFIXES {
        match rest.split_once(' ') {
            Some((word, inner)) if find(&OF_A_MEASURE, word).is_some() => rest = inner,
            Some((word, of)) => return find(&OF_A_QUANTITY, word).is_some() && model.quantity(of).is_some(),
            None => return find(&OF_THE_MODEL, rest).is_some() || is_r0(rest, model) || model.quantity(rest).is_some(),
        }
    }
    false
}

/// "Peak of infected, I". What is no measure comes back as it is.
pub fn measure_name(measure: &str, model: &Model, language: Language) -> String {
    let quantity = |name: &str| Some(menu_name(model.variable(model.quantity(name)?), language));
    let worded = |phrase: Phrase, name: String| phrase.fill(language, &[("name", &name)]);
    let name = match measure.split_once(' ') {
        _ if !is_measure(measure, model) => None,
        Some((word, rest)) => match find(&OF_A_MEASURE, word) {
            Some(phrase) => Some(worded(phrase, measure_name(rest, model, language))),
            None => find(&OF_A_QUANTITY, word).zip(quantity(rest)).map(|(phrase, name)| worded(phrase, name)),
        },
        None => find(&OF_THE_MODEL, measure).map(|phrase| phrase.fill(language, &[])).or_else(|| quantity(measure)),
    };
    name.unwrap_or_else(|| measure.to_owned())
}

/// Those to offer a lesson's author, the likeliest first.
pub fn measures_of(scenario: &Scenario) -> Vec<String> {
    let model = scenario.model();
    let infected = model.infected_states();
    let mut series = model.series();
    series.sort_by_key(|&quantity| !infected.iter().any(|&state| quantity == limiar_core::Quantity::State(state)));
    let mut measures = Vec::from_iter(scenario.instance().r0().is_ok().then(|| "r0".to_owned()));
    for (word, _) in OF_A_QUANTITY[..OFFERED].iter().filter(|(word, _)| !is_too_slow(word, model)) {
        measures.extend(series.iter().map(|&quantity| format!("{word} {}", model.variable(quantity).name)));
    }
    measures
}
