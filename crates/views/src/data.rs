//! Measured points beside a run: their marks, their residuals, and the words for how well they agree.

use limiar_core::Solution;
use limiar_core::locale::{Language, format_fixed, format_number};
use limiar_data::fit::Estimate;
use limiar_data::{Misfit, Observed, Table, residuals};
use limiar_plots::{Axis, Cell, Chart, Glyph, Plot, Points, Rule, Scale, Size, Theme};

use crate::axis_memory::with_headroom;
use crate::{AxisMemory, naming};

/// Each column has its own shape, with a character for it in the legend.
const GLYPHS: [(Glyph, char); 4] =
    [(Glyph::Dot, '●'), (Glyph::Cross, '✕'), (Glyph::Hollow, '○'), (Glyph::Diamond, '◆')];

limiar_core::phrases! {
    RESIDUAL: "data − model", "dados − modelo";
    MISFIT: "Error (RMS) {rms} · sum of squares {sse}", "Erro (RMS) {rms} · soma de quadrados {sse}";
    SAMPLED: ", over {shown} of the {rows} rows", ", em {shown} das {rows} linhas";
    COLUMN: "column", "coluna";
    MEASURED: "data", "dados";
    MODELLED: "model", "modelo";
    NO_MISFIT: "The run gives no value at some of the points.", "A simulação não dá valor em alguns dos pontos.";
}

pub fn glyph(column: usize) -> (Glyph, char) {
    GLYPHS[column % GLYPHS.len()]
}

/// Each point less the run, against time, on an axis with 0 in its middle.
pub fn residual_plot(
    series: &[Observed],
    solution: &Solution,
    until: f64,
    size: Size,
    theme: &Theme,
    memory: &mut AxisMemory,
) -> Plot {
    let model = solution.instance().model();
    let all: Vec<_> = series.iter().map(|series| residuals(series, solution).unwrap_or_default()).collect();
    let reach = all.iter().flatten().fold(0.0_f64, |reach, residual| reach.max(residual.abs()));
    let time = Axis::new(Scale::linear(0.0, until), naming::time_title(model, theme.language));
    let scale = memory.settle(0, with_headroom(Scale::linear(-reach, reach), 0.05));
    let mut chart = Chart::new(time, Axis::new(scale, RESIDUAL.get(theme.language)));
    chart.add(Rule::horizontal(0.0, theme.guide_pen()));
    for (index, (series, residuals)) in series.iter().zip(&all).enumerate() {
        let (x, color) = (&series.times[..residuals.len()], naming::pen(model, series.quantity, theme).color);
        chart.add_named(series.column.as_str(), Points { x, y: residuals, glyph: glyph(index).0, color });
    }
    chart.draw(size, theme)
}

/// For export: a row for each point, with the run's value there and the residual.
pub fn points_table(series: &[Observed], solution: &Solution, language: Language) -> limiar_plots::Table {
    let mut headings = [COLUMN, MEASURED, MODELLED, RESIDUAL].map(|heading| heading.get(language).to_owned()).to_vec();
    headings.insert(1, naming::time_title(solution.instance().model(), language).spelled());
    let mut rows = Vec::new();
    for series in series {
        let curve = solution.sample(&[series.quantity], &series.times).values.swap_remove(0);
        for (index, (&time, &value)) in series.times.iter().zip(&series.values).enumerate() {
            let modelled = curve.get(index).copied().unwrap_or(f64::NAN);
            let numbers = [time, value, modelled, value - modelled].map(Cell::Number);
            rows.push([Cell::Text(series.column.clone())].into_iter().chain(numbers).collect());
        }
    }
    limiar_plots::Table { headings, rows }
}

pub fn misfit_sentence(series: &[Observed], solution: &Solution, table: &Table, language: Language) -> String {
    let Some(misfit) = Misfit::of(series, solution) else { return NO_MISFIT.get(language).to_owned() };
    let [rms, sse, shown, rows] = [misfit.rms(), misfit.sse, table.lines.len() as f64, table.row_count as f64]
        .map(|number| format_number(number, 3, language));
    let blanks = [("rms", &*rms), ("sse", &sse), ("shown", &shown), ("rows", &rows)];
    let sampled = (table.lines.len() < table.row_count).then_some(SAMPLED);
    [MISFIT].into_iter().chain(sampled).map(|phrase| phrase.fill(language, &blanks)).collect()
}

/// "1.664 ± 0.026": the error to two digits, and the value to the same place.
pub fn estimate_text(estimate: &Estimate, language: Language) -> String {
    let Some(error) = estimate.standard_error else { return format_number(estimate.value, 4, language) };
    let decimals = 1.0 - error.log10().floor();
    let digits = ((estimate.value.abs().log10().floor() + decimals + 1.0) as usize).clamp(4, 12);
    let [value, error] = match (0.0..=5.0).contains(&decimals) && estimate.value.abs() < 1e6 {
        true => [estimate.value, error].map(|number| format_fixed(number, decimals as usize, language)),
        false => [format_number(estimate.value, digits, language), format_number(error, 2, language)],
    };
    format!("{value} ±\u{a0}{error}")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_estimate_has_the_digits_that_its_error_allows() {
        let text = |value, standard_error| {
            estimate_text(&Estimate { name: String::new(), value, standard_error }, Language::Portuguese)
        };
        assert_eq!(text(1.66366, Some(0.02595)), "1,664 ±\u{a0}0,026");
        assert_eq!(text(6.0e-8, Some(1.23e-9)), "6×10⁻⁸ ±\u{a0}1,2×10⁻⁹");
        assert_eq!(text(0.500_037_2, Some(4.1e-6)), "0,5000372 ±\u{a0}4,1×10⁻⁶");
        assert_eq!(text(12_345_678.0, Some(120.0)), "1,234568×10⁷ ±\u{a0}120");
        assert_eq!(text(0.5, Some(0.0)), "0,5 ±\u{a0}0");
        assert_eq!(text(0.123456, None), "0,1235");
    }
}
