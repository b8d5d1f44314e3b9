//! A computed map, with its titles and colours.

use limiar_core::analysis::Measure;
use limiar_core::locale::{Language, Phrase};
use limiar_core::symbol::Symbol;
use limiar_core::{Model, Quantity};
use limiar_jobs::map::Values;
use limiar_plots::{Grid, Ramp, RichText, Scale};

use crate::{Map, naming};

/// R₀'s colours stop this far below 1.
const LEAST_R0: f64 = 0.01;

limiar_core::phrases! {
    AT_EQUILIBRIUM: "at equilibrium: ", "no equilíbrio: ";
    AT_THE_PEAK: "at the peak: ", "no pico: ";
    AT_THE_END: "at the end: ", "no fim: ";
    TIME_OF_PEAK: "time of the peak of ", "instante do pico de ";
}

fn named(model: &Model, quantity: Quantity, language: Language) -> (RichText, Symbol) {
    (naming::title(model.variable(quantity), language), model.variable(quantity).symbol.clone())
}

pub(crate) fn measure_title(model: &Model, measure: Measure, language: Language) -> (RichText, Symbol) {
    let led = |lead: Phrase, (title, symbol)| (RichText::from(lead.get(language)).then(&title), symbol);
    match measure {
        Measure::R0 => (RichText::default().symbol(&Symbol::from_name("R_0")), Symbol::from_name("R_0")),
        Measure::Equilibrium(quantity) => led(AT_EQUILIBRIUM, named(model, quantity, language)),
        Measure::Peak(quantity) => led(AT_THE_PEAK, named(model, quantity, language)),
        Measure::Final(quantity) => led(AT_THE_END, named(model, quantity, language)),
        Measure::PeakTime(quantity) => {
            let title = RichText::default()
                .symbol(&named(model, quantity, language).1)
                .unit(naming::time_unit(model, language));
            led(TIME_OF_PEAK, (title, Symbol::from_name("t")))
        }
    }
}

pub fn measured_map(model: &Model, values: &Values, language: Language) -> Map {
    let axes = values.question.axes;
    let [x, y] = axes.map(|axis| Scale::new(axis.range.low, axis.range.high, axis.range.log));
    let grid = |cells: &[f64]| Grid::new(x, y, values.side, cells.to_vec());
    let (title, symbol) = measure_title(model, values.question.measure, language);
    let [across, up] = axes.map(|axis| named(model, axis.input, language));
    let mut map = Map::new(grid(&values.measure), [across.0, up.0, title], [across.1, up.1, symbol]);
    if values.question.measure == Measure::R0 {
        // Halving R₀ is as large a step as doubling it.
        map.range =
            Scale::covering(values.r0.iter().map(|r0| r0.clamp(LEAST_R0, f64::INFINITY)).chain([0.5, 2.0]), true)
                .nice();
        map.ramp = Ramp::Diverging { centre: 1.0 };
    }
    Map { r0: Some(grid(&values.r0)), ..map }
}
