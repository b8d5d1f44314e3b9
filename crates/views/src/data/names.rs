//! What columns, counts and fitted values are called on the screen.

use limiar_core::language::Role;
use limiar_core::locale::Language;
use limiar_core::{Counted, Model, Quantity};
use limiar_data::{Extract, Measure, Measured, Shape, TimeUnit};
use limiar_plots::{Pen, Theme};

use crate::naming;

limiar_core::phrases! {
    CASES: "cases", "casos";
    PERIOD: "period", "período";
    NEW_INFECTIONS: "new infections", "novas infecções";
    NEW_INFECTIONS_IN: "new infections in {state}", "novas infecções em {state}";
    PER_DAY: "{name} per day", "{name} por dia";
    PER_WEEK: "{name} per week", "{name} por semana";
    PER_MONTH: "{name} per month", "{name} por mês";
    PER_YEAR: "{name} per year", "{name} por ano";
    PER_ROW: "{name} since the row before", "{name} desde a linha anterior";
    REPORTED: "reported", "notificação";
}

/// The name in the file, or ours for the one column that has none.
pub fn column_name<'a>(extract: &Extract, column: &'a str, language: Language) -> &'a str {
    if extract.shape == Shape::Rows { column } else { CASES.get(language) }
}

/// The same for the times.
pub fn time_name(extract: &Extract, language: Language) -> &str {
    if matches!(extract.shape, Shape::Across | Shape::Crossed) {
        PERIOD.get(language)
    } else {
        &extract.table.time.name
    }
}

pub fn count_name(model: &Model, counted: Counted, language: Language) -> String {
    let symbol = |state: Option<usize>| state.map(|state| model.states[state].symbol.plain()).unwrap_or_default();
    match counted {
        Counted::NewInfectionsIn(state) => NEW_INFECTIONS_IN.fill(language, &[("state", &symbol(Some(state)))]),
        Counted::Flow(from, to) => format!("{} → {}", symbol(from), symbol(to)).trim().to_owned(),
        _ => NEW_INFECTIONS.get(language).to_owned(),
    }
}

/// "new infections per week", if nearly all the rows are a week apart.
pub(super) fn count_title(model: &Model, series: &Measured, counted: Counted, language: Language) -> String {
    let days = model.time_unit.as_deref().and_then(TimeUnit::from_word).map_or(f64::NAN, TimeUnit::days);
    let is_usual = |(unit, _): &(TimeUnit, _)| {
        let widths = series.times.iter().zip(&series.starts).map(|(time, start)| days * (time - start) / unit.days());
        10 * widths.filter(|width| (width - 1.0).abs() < 0.1).count() >= 9 * series.times.len()
    };
    let periods = [
        (TimeUnit::Day, PER_DAY),
        (TimeUnit::Week, PER_WEEK),
        (TimeUnit::Month, PER_MONTH),
        (TimeUnit::Year, PER_YEAR),
    ];
    periods
        .into_iter()
        .find(is_usual)
        .map_or(PER_ROW, |it| it.1)
        .fill(language, &[("name", &count_name(model, counted, language))])
}

/// A count has the colour of the state that it enters.
pub fn measure_pen(model: &Model, measure: &Measure, theme: &Theme) -> Pen {
    let state = match measure.counted() {
        Some(Counted::Flow(from, to)) => to.or(from),
        Some(Counted::NewInfectionsIn(state)) => Some(state),
        _ => None,
    };
    let quantity = measure.quantity().or(state.map(Quantity::State));
    quantity.map_or(theme.role_pen(Role::Infected), |quantity| naming::pen(model, quantity, theme))
}

/// The symbol of a free value, of R₀, or of a reporting fraction among so many series.
pub fn fitted_name(model: &Model, name: &str, series: usize, language: Language) -> String {
    let column = name.strip_prefix("reporting[").and_then(|rest| rest.strip_suffix(']'));
    match (model.quantity(name), column) {
        (Some(state @ Quantity::State(_)), _) => format!("{}(0)", model.variable(state).symbol),
        (Some(quantity), _) => model.variable(quantity).symbol.to_string(),
        (_, Some(column)) if series > 1 => format!("{} ({column})", REPORTED.get(language)),
        (_, Some(_)) => REPORTED.get(language).to_owned(),
        _ if name == "r0" => "R₀".to_owned(),
        _ => limiar_core::symbol::Symbol::from_name(name).to_string(),
    }
}
