//! Each value's profile, with the line at which its interval ends.

use limiar_data::fit::Profile;
use limiar_plots::{Axis, Chart, Line, Pen, Plot, Region, Rule, Scale, Size, Theme, multiples_in_columns};

/// The axis reaches so far above the line.
const HEADROOM: f64 = 1.3;
/// A profile that spans more than this factor has a logarithmic axis.
const WIDE: f64 = 30.0;
/// In pixels, for one profile.
const NARROWEST: f64 = 100.0;

limiar_core::phrases! {
    RISE: "−2 Δ ln L", "−2 Δ ln L";
}

/// `name` gives each one's heading.
pub fn profile_plot(profiles: &[Profile], name: &dyn Fn(&str) -> String, size: Size, theme: &Theme) -> Plot {
    let color = theme.cycle_pen(0).color;
    let charts: Vec<_> = profiles
        .iter()
        .filter(|profile| profile.values.len() > 1)
        .map(|profile| {
            let span = Scale::covering(profile.values.iter().copied(), false);
            let is_log = span.low() >= 0.0 && profile.estimate > 0.0 && span.high() > WIDE * profile.estimate;
            let across = Scale::covering(profile.values.iter().copied(), is_log);
            let up = Axis::new(Scale::linear(0.0, HEADROOM * profile.limit), RISE.get(theme.language));
            let mut chart = Chart::new(Axis::new(across, ""), up).heading(name(&profile.name).as_str());
            chart.add(Region::between_x(profile.interval[0], profile.interval[1], color.with_alpha(0.12)));
            chart.add(Rule::horizontal(profile.limit, theme.guide_pen()));
            chart.with(Line::new(&profile.values[..], &profile.rises[..], Pen::new(color)))
        })
        .collect();
    let rows = charts.len().div_ceil((size[0] / (theme.scale * NARROWEST)).max(1.0) as usize).max(1);
    multiples_in_columns(&charts, charts.len().div_ceil(rows), size, theme)
}
