//! A run as a table at round times, and the values that it was made with.

use limiar_core::locale::{Language, Phrase};
use limiar_core::{Instance, Quantity, Solution};
use limiar_plots::{Cell, Table};

use crate::naming;

const MOST_INTERVALS: f64 = 500.0;
/// A fixed-step method's own steps are listed, for a class to check by hand, if there are no more than these.
const MOST_STEPS: usize = 5000;

limiar_core::phrases! {
    SYMBOL: "symbol", "símbolo";
    VALUE: "value", "valor";
    UNIT: "unit", "unidade";
    MEANING: "meaning", "significado";
}

/// The rows end where the run did.
pub fn results_table(
    solution: &Solution,
    series: &[Quantity],
    [from, to]: [f64; 2],
    at_steps: bool,
    language: Language,
) -> Table {
    let (model, to) = (solution.instance().model(), to.min(solution.end));
    let steps = at_steps.then(|| solution.step_times().into_iter().filter(|time| (from..=to).contains(time)).collect());
    let times = steps.filter(|steps: &Vec<_>| (2..=MOST_STEPS).contains(&steps.len()));
    let samples = solution.sample(series, &times.unwrap_or_else(|| round_times(from, to)));
    let titles = series.iter().map(|&quantity| naming::title(model.variable(quantity), language));
    let row = |(index, &time): (usize, &f64)| {
        [time].into_iter().chain(samples.values.iter().map(|values| values[index])).map(Cell::Number).collect()
    };
    Table {
        headings: [naming::time_title(model, language)]
            .into_iter()
            .chain(titles)
            .map(|title| title.spelled())
            .collect(),
        rows: samples.times.iter().enumerate().map(row).collect(),
    }
}

/// Both ends, and between them the multiples of 1, 2 or 5 times a power of ten.
fn round_times(from: f64, to: f64) -> Vec<f64> {
    if to <= from {
        return vec![from];
    }
    let least = (to - from) / MOST_INTERVALS;
    let power = 10_f64.powf(least.log10().floor());
    let step = power * [1.0, 2.0, 5.0].into_iter().find(|factor| factor * power >= 0.999 * least).unwrap_or(10.0);
    let multiples = (0..=MOST_INTERVALS as u32 + 2).map(|index| ((from / step).floor() + f64::from(index)) * step);
    let inner = multiples.filter(|&time| time > from + 1e-6 * step && time < to - 1e-6 * step);
    [from].into_iter().chain(inner).chain([to]).collect()
}

/// Every parameter and initial value.
pub fn values_table(instance: &Instance, language: Language) -> Table {
    let row = |input: Quantity| {
        let variable = instance.model().variable(input);
        let words = |text: Option<&str>| Cell::Text(text.unwrap_or_default().to_owned());
        let at_start = if matches!(input, Quantity::State(_)) { "(0)" } else { "" };
        let symbol = Cell::Text(format!("{}{at_start}", variable.symbol));
        vec![
            symbol,
            Cell::Number(instance.value(input)),
            words(variable.unit(language)),
            words(variable.label(language)),
        ]
    };
    let headings = [SYMBOL, VALUE, UNIT, MEANING].map(|heading: Phrase| heading.get(language).to_owned());
    Table { headings: headings.into(), rows: instance.model().inputs().map(row).collect() }
}
