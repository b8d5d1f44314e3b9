//! Figures 2–9 of the cattle dissertation: brucellosis at four transmission rates, from two starts.

use super::{Agreement, Chosen, Comparison, Figure, Measure, Place, Printed, View, compose, number, words};
use crate::sources::CATTLE;

limiar_core::phrases! {
    SECTION: "Brucellosis", "Brucelose";
    FIRST_START: "Few infected at the start", "Poucos infectados no início";
    SECOND_START: "Many infected at the start", "Muitos infectados no início";
    COLUMN: "β = {beta}", "β = {beta}";
    CAPTION: "Brucellosis in a herd, with a transmission rate of {beta}. {start}; {outcome}.",
        "Brucelose em um rebanho, com taxa de transmissão {beta}. {start}; {outcome}.";
    DIES_OUT: "the infection dies out", "a infecção desaparece";
    STAYS: "the infection becomes endemic", "a infecção se torna endêmica";
    CHOSEN: "The source gives no initial values or time span; these are ours.",
        "A fonte não informa os valores iniciais nem a duração; a escolha é nossa.";
    OTHER_VALUES: "The printed value is what the formula gives with p = 0.9 and τ = 0. We use Table 1, which has p = 0.1 and τ = 0.05.",
        "O valor impresso é o que a fórmula dá com p = 0,9 e τ = 0. Nós usamos a Tabela 1, que traz p = 0,1 e τ = 0,05.";
}

/// The transmission rate and the printed R₀, in pairs: below the threshold, then above it.
const CASES: [[(f64, f64); 2]; 2] = [[(0.05, 0.12), (0.5, 0.95)], [(1.8, 3.3), (5.8, 10.7)]];
const STATES: &[&str] = &["S_B", "I_B", "R_B"];

pub(super) fn figures() -> Vec<Figure> {
    let mut figures = Vec::new();
    for (pair, outcome) in CASES.into_iter().zip([DIES_OUT, STAYS]) {
        for (start, values) in [(FIRST_START, &[][..]), (SECOND_START, &[2000.0, 5000.0, 1000.0])] {
            for (beta, printed_r0) in pair {
                let (start, rate) = (words(start), number(beta));
                let caption = compose(CAPTION, &[("beta", &rate), ("start", &start), ("outcome", &words(outcome))]);
                let place = Place { section: words(SECTION), row: start, column: compose(COLUMN, &[("beta", &rate)]) };
                let figure_number = (2 + figures.len()).to_string();
                let initial = STATES.iter().copied().zip(values.iter().copied());
                figures.push(Figure {
                    caption,
                    set: std::iter::once(("beta_B", beta)).chain(initial).collect(),
                    chosen: Some(Chosen { names: STATES, sentence: CHOSEN }),
                    comparisons: vec![Comparison::r0(Printed::Number(printed_r0), Agreement::Differs(OTHER_VALUES))],
                    ..Figure::new(&CATTLE, &figure_number, "brucellosis", 50.0, View::TimeSeries(STATES), place)
                });
            }
        }
    }
    figures
}

pub(super) fn remedy(figure: &Figure, comparison: &Comparison) -> Option<&'static [(&'static str, f64)]> {
    (figure.model == "brucellosis" && comparison.measure == Measure::R0).then_some(&[("p", 0.9), ("tau", 0.0)])
}
