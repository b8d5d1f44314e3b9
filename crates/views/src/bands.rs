//! The quantiles of many curves, as a median within two bands.

use limiar_core::locale::format_percent;
use limiar_core::stochastic::{LEVELS, Spread};
use limiar_plots::{Chart, Dash, Line, Pen, Ribbon, RichText, Theme};

limiar_core::phrases! {
    MEDIAN: "median", "mediana";
}

/// `depth` is 1 for bands of the usual shade.
pub fn add_bands<'c>(
    chart: &mut Chart<'c>,
    times: &'c [f64],
    spread: &'c Spread,
    name: &RichText,
    pen: Pen,
    depth: f64,
    theme: &Theme,
) {
    let percent = |level: usize| format_percent(LEVELS[level], 2, theme.language);
    for (low, high, alpha) in [(0, 4, 0.12), (1, 3, 0.16)] {
        let band = Ribbon::new(times, &spread[low], &spread[high], pen.color.with_alpha(alpha * depth));
        chart.add_named(
            name.clone().unit(&format!("{}–{}", percent(low), percent(high))),
            band.edge_names([low, high].map(percent)),
        );
    }
    let median = Line::new(times, &spread[2][..], pen.dash(Dash::Dotted).width(2.25));
    chart.add_named(name.clone().unit(MEDIAN.get(theme.language)), median);
}
