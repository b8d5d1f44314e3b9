//! Figures 14–141 of the cattle dissertation: two models of the tick population, each in four cases and three views,
//! first in chapter 5 and then, over several time spans, in an appendix.

use limiar_core::locale::{Phrase, Text};

use super::Agreement::{self, Agrees, Truncated};
use super::{Comparison, Figure, Place, Printed, View, compose, days, number, tick_observations, words};
use crate::sources::CATTLE;

limiar_core::phrases! {
    EXPONENTIAL_NAME: "exponential model", "modelo exponencial";
    LOGISTIC_NAME: "Lotka-Volterra model", "modelo Lotka-Volterra";
    CATTLE_NAME: "Cattle", "Bovinos";
    TICKS_NAME: "Ticks", "Carrapatos";
    BOTH_NAME: "Cattle and ticks", "Bovinos e carrapatos";
    FAR_BELOW: "far below the threshold", "muito abaixo do limiar";
    JUST_BELOW: "just below the threshold", "logo abaixo do limiar";
    JUST_ABOVE: "just above the threshold", "logo acima do limiar";
    FAR_ABOVE: "far above the threshold", "muito acima do limiar";
    CHAPTER: "Babesiosis, {model}", "Babesiose, {model}";
    APPENDIX: "Appendix {letter}, {model}: {view}", "Apêndice {letter}, {model}: {view}";
    CASE: "R₀ ≈ {r0}", "R₀ ≈ {r0}";
    CAPTION: "{view} over {span} in the {model} of babesiosis, {case}.",
        "{view} ao longo de {span} no {model} da babesiose, {case}.";
    OTHER_RATES: "The printed equations give this point with recovery ten times slower, as in Table 2, and transmission to ticks lowered to keep the printed R₀.",
        "As equações impressas dão este ponto com a recuperação dez vezes mais lenta, como na Tabela 2, e a transmissão aos carrapatos reduzida para manter o R₀ impresso.";
    LOST_DIGIT: "The printed equations give this point with recovery ten times slower, as in Table 2, and transmission to ticks lowered to keep the printed R₀. The 533 seems to have lost a digit.",
        "As equações impressas dão este ponto com a recuperação dez vezes mais lenta, como na Tabela 2, e a transmissão aos carrapatos reduzida para manter o R₀ impresso. O 533 parece ter perdido um algarismo.";
}

struct TickModel {
    id: &'static str,
    name: Phrase,
    appendix: Phrase,
    /// `beta_B` and `beta_C` in each of `CASES`.
    rates: [(f64, f64); 4],
    /// The printed endemic point in each of `CASES`, if any.
    endemic: [Option<Endemic>; 4],
    /// Chapter 5's time span in each of `VIEWS`.
    spans: [f64; 3],
}

#[derive(Clone, Copy)]
struct Endemic {
    point: &'static [f64],
    /// A recovery ten times slower, and the `beta_C` with which R₀ is then exactly the printed 1.1 or 48.
    given_by: &'static [(&'static str, f64)],
    reason: Phrase,
}

const SLOW_RECOVERY: (&str, f64) = ("lambda_B", 0.000265);

const TICK_MODELS: [TickModel; 2] = [
    TickModel {
        id: "babesiosis-exponential",
        name: EXPONENTIAL_NAME,
        appendix: Phrase::new("A", "A"),
        rates: [(0.000159, 0.00009), (0.000999, 0.000908), (0.00108, 0.000999), (0.007, 0.0064)],
        endemic: [
            None,
            None,
            Some(Endemic {
                point: &[9244.0, 628.0, 1029779.0, 17431.0],
                given_by: &[SLOW_RECOVERY, ("beta_C", 0.00009498)],
                reason: OTHER_RATES,
            }),
            Some(Endemic {
                point: &[507.0, 7885.0, 430396.0, 616724.0],
                given_by: &[SLOW_RECOVERY, ("beta_C", 0.000639453)],
                reason: OTHER_RATES,
            }),
        ],
        spans: [8000.0, 8000.0, 1000.0],
    },
    TickModel {
        id: "babesiosis-logistic",
        name: LOGISTIC_NAME,
        appendix: Phrase::new("B", "B"),
        rates: [(0.0001, 0.00006), (0.0007, 0.00057), (0.0008, 0.0006), (0.005, 0.0041)],
        endemic: [
            None,
            None,
            Some(Endemic {
                point: &[9287.0, 592.0, 15547.0, 335.0],
                given_by: &[SLOW_RECOVERY, ("beta_C", 0.000058628)],
                reason: OTHER_RATES,
            }),
            Some(Endemic {
                point: &[621.0, 7790.0, 533.0, 10557.0],
                given_by: &[SLOW_RECOVERY, ("beta_C", 0.00040933)],
                reason: LOST_DIGIT,
            }),
        ],
        spans: [8000.0, 8000.0, 8000.0],
    },
];

struct Case {
    side: Phrase,
    printed_r0: f64,
    agreement: Agreement,
    /// Near the threshold the infection changes slowly, and the appendices run longer.
    slow: bool,
}

const CASES: [Case; 4] = [
    Case { side: FAR_BELOW, printed_r0: 0.01, agreement: Truncated, slow: false },
    Case { side: JUST_BELOW, printed_r0: 0.9, agreement: Truncated, slow: true },
    Case { side: JUST_ABOVE, printed_r0: 1.1, agreement: Truncated, slow: true },
    Case { side: FAR_ABOVE, printed_r0: 48.0, agreement: Agrees, slow: false },
];

/// Chapter 5 shows the two extremes first.
const CHAPTER_ORDER: [usize; 4] = [0, 3, 1, 2];
const APPENDIX_SPANS: [f64; 5] = [200.0, 1000.0, 8000.0, 30000.0, 200000.0];
const FIRST_NUMBER: usize = 14;

struct Populations {
    name: Phrase,
    series: &'static [&'static str],
    has_longest_span: bool,
}

const VIEWS: [Populations; 3] = [
    Populations { name: CATTLE_NAME, series: &["S_B", "I_B"], has_longest_span: true },
    Populations { name: TICKS_NAME, series: &["S_C", "I_C", "N_C"], has_longest_span: true },
    Populations { name: BOTH_NAME, series: &["S_B", "I_B", "S_C", "I_C", "N_C"], has_longest_span: false },
];

pub(super) fn figures() -> Vec<Figure> {
    let mut figures = Vec::new();
    for model in &TICK_MODELS {
        let section = compose(CHAPTER, &[("model", &words(model.name))]);
        for (view, until) in VIEWS.iter().zip(model.spans) {
            for case in CHAPTER_ORDER {
                let place = Place { section: section.clone(), row: words(view.name), column: case_label(case) };
                figures.push(figure(FIRST_NUMBER + figures.len(), model, view, case, until, place));
            }
        }
    }
    for model in &TICK_MODELS {
        for view in &VIEWS {
            let (letter, name, shown) = (words(model.appendix), words(model.name), words(view.name));
            let section = compose(APPENDIX, &[("letter", &letter), ("model", &name), ("view", &shown)]);
            for (case, Case { slow, .. }) in CASES.iter().enumerate() {
                for &until in &APPENDIX_SPANS[..if *slow && view.has_longest_span { 5 } else { 4 }] {
                    let place = Place { section: section.clone(), row: case_label(case), column: days(until) };
                    figures.push(figure(FIRST_NUMBER + figures.len(), model, view, case, until, place));
                }
            }
        }
    }
    figures
}

pub(super) fn remedy(comparison: &Comparison) -> Option<&'static [(&'static str, f64)]> {
    let mut all = TICK_MODELS.iter().flat_map(|model| model.endemic).flatten();
    all.find(|printed| comparison.printed == Printed::Numbers(printed.point)).map(|printed| printed.given_by)
}

fn case_label(case: usize) -> Text {
    compose(CASE, &[("r0", &number(CASES[case].printed_r0))])
}

fn figure(number: usize, model: &TickModel, view: &Populations, case: usize, until: f64, place: Place) -> Figure {
    let Case { side, printed_r0, agreement, .. } = CASES[case];
    let (to_cattle, to_ticks) = model.rates[case];
    let mut comparisons = vec![Comparison::r0(Printed::Number(printed_r0), agreement)];
    comparisons.extend(tick_observations::comparisons(number));
    comparisons
        .extend(model.endemic[case].map(|printed| tick_observations::endemic_point(printed.point, printed.reason)));
    let (shown, span, name, side) = (words(view.name), days(until), words(model.name), words(side));
    Figure {
        caption: compose(CAPTION, &[("view", &shown), ("span", &span), ("model", &name), ("case", &side)]),
        set: vec![("beta_B", to_cattle), ("beta_C", to_ticks)],
        remarks: tick_observations::remarks(number),
        comparisons,
        ..Figure::new(&CATTLE, &number.to_string(), model.id, until, View::TimeSeries(view.series), place)
    }
}
