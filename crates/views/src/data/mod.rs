//! Measured points beside a run: their marks, their residuals, and the words for how well they agree.

mod dates;
mod fit_plot;
mod names;
mod preview;
mod profiles;

use limiar_core::Solution;
use limiar_core::locale::{Language, format_fixed, format_number};
use limiar_data::fit::{Estimate, Profile};
use limiar_data::{Measured, Misfit, Observed, Table};
use limiar_plots::{Glyph, Plot, Size, Theme};

pub use self::dates::Calendar;
pub use self::fit_plot::{BAND, FitPlot};
pub use self::names::{column_name, count_name, fitted_name, measure_pen, time_name};
pub use self::preview::preview_plot;
pub use self::profiles::profile_plot;
use crate::AxisMemory;

/// Each column has its own shape, with a character for it in the legend.
const GLYPHS: [(Glyph, char); 4] =
    [(Glyph::Dot, '●'), (Glyph::Cross, '✕'), (Glyph::Hollow, '○'), (Glyph::Diamond, '◆')];

limiar_core::phrases! {
    MISFIT: "Error (RMS) {rms} · sum of squares {sse}", "Erro (RMS) {rms} · soma de quadrados {sse}";
    SAMPLED: ", over {shown} of the {rows} rows", ", em {shown} das {rows} linhas";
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
    FitPlot::new(&measured(series), solution, until).residuals(size, theme, memory)
}

fn measured(series: &[Observed]) -> Vec<Measured> {
    series.iter().map(Measured::from).collect()
}

/// For export: a row for each point, with the run's value there and the residual.
pub fn points_table(series: &[Observed], solution: &Solution, language: Language) -> limiar_plots::Table {
    FitPlot::new(&measured(series), solution, 0.0).points_table(language)
}

pub fn misfit_sentence(series: &[Observed], solution: &Solution, table: &Table, language: Language) -> String {
    misfit_text(Misfit::of(series, solution), table, language)
}

pub fn misfit_text(misfit: Option<Misfit>, table: &Table, language: Language) -> String {
    let Some(misfit) = misfit else { return NO_MISFIT.get(language).to_owned() };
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

/// The estimate with its standard error, unless the profile shows that to be far off.
pub fn profiled_text(estimate: &Estimate, profile: Option<&Profile>, language: Language) -> String {
    let agrees = |error: &f64| {
        profile.is_none_or(|it| (0.5..2.0).contains(&((it.interval[1] - it.interval[0]) / (4.0 * error))))
    };
    estimate_text(&Estimate { standard_error: estimate.standard_error.filter(agrees), ..estimate.clone() }, language)
}

/// "0.347 – 0.584", with digits enough to tell the ends apart. An end that a bound has a part in gets a star.
pub fn interval_text(profile: &Profile, language: Language) -> String {
    let [low, high] = profile.interval;
    let digits = ((profile.estimate.abs() / (high - low)).log10().ceil() + 2.0).clamp(3.0, 8.0);
    let end = |index: usize| match profile.interval[index] {
        f64::INFINITY => "∞".to_owned(),
        f64::NEG_INFINITY => "−∞".to_owned(),
        value => {
            format_number(value, if low < high { digits as usize } else { 4 }, language)
                + if profile.is_open[index] { "*" } else { "" }
        }
    };
    format!("{} –\u{a0}{}", end(0), end(1))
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
