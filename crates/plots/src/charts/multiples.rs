//! Many small charts with the same axes, in rows, to be compared at a glance.

use super::{Chart, Plot};
use crate::axes::rulers::{Ruler, Side, bottom_margin, numbers_width};
use crate::axes::ticks::Ticks;
use crate::picture::crisp;
use crate::{Picture, Rect, Size, Theme};

/// The first chart's axis titles are written once for all. Numbers are repeated only where the ranges differ.
pub fn small_multiples(charts: &[Chart], size: Size, theme: &Theme) -> Plot {
    // The number of columns that gives the largest tiles of a pleasant shape.
    let tile_size =
        |columns: usize| (size[0] / columns as f64).min(1.3 * size[1] / charts.len().div_ceil(columns) as f64);
    let columns = (1..=charts.len()).max_by(|&a, &b| tile_size(a).total_cmp(&tile_size(b)));
    multiples_in_columns(charts, columns.unwrap_or(1), size, theme)
}

/// The same, so many to a row.
pub fn multiples_in_columns(charts: &[Chart], columns: usize, size: Size, theme: &Theme) -> Plot {
    let columns = columns.max(1);
    let mut picture = Picture::new(size, theme.surface());
    let Some(first) = charts.first() else { return Plot { picture, frames: Vec::new() } };
    let [width, height] = picture.size;
    let shares_x = charts.iter().all(|chart| chart.x.scale == first.x.scale);
    let shares_y = charts.iter().all(|chart| chart.y.scale == first.y.scale);

    let has_factor = |chart: &Chart| !Ticks::in_a_row(chart.x.scale, width, theme).factor.is_empty();
    let rows = charts.len().div_ceil(columns);
    let (headroom, footroom) = (theme.px(26.0), bottom_margin(false, theme));
    let bottom = height - bottom_margin(!first.x.title.is_empty() || charts.iter().any(has_factor), theme);
    let gap_y = if shares_x { theme.px(4.0) } else { footroom };
    let pitch_y = (bottom + gap_y) / rows as f64;
    let tile_height = (pitch_y - gap_y - headroom).max(1.0);

    let y_ticks: Vec<_> = charts.iter().map(|chart| Ticks::stacked(chart.y.scale, tile_height, theme)).collect();
    let numbers = y_ticks.iter().map(|ticks| numbers_width(ticks, theme)).fold(0.0, f64::max);
    // The last number of one tile must clear the first of the next.
    let overhang = Ticks::in_a_row(first.x.scale, width / columns as f64, theme).widest(theme) / 2.0;
    let (left, right) = (numbers + theme.px(24.0), width - theme.px(17.0).max(overhang + 2.0));
    let gap_x = theme.px(24.0).max(overhang + theme.px(14.0)) + if shares_y { 0.0 } else { numbers };
    let pitch_x = (right - left + gap_x) / columns as f64;
    let tile_width = (pitch_x - gap_x).max(1.0);

    let mut frames = Vec::new();
    for (index, (chart, y_ticks)) in charts.iter().zip(&y_ticks).enumerate() {
        let (x, y) = (left + (index % columns) as f64 * pitch_x, headroom + (index / columns) as f64 * pitch_y);
        let rect = Rect { left: crisp(x), top: crisp(y), right: crisp(x + tile_width), bottom: crisp(y + tile_height) };
        let x_ticks = Ticks::in_a_row(chart.x.scale, tile_width, theme);
        let numbered = [!shares_x || index + columns >= charts.len(), !shares_y || index % columns == 0];
        frames.push(chart.panel(&mut picture, rect, [&x_ticks, y_ticks], numbered, &chart.heading, theme));
    }
    let (rect, ticks) = (Rect { left, top: headroom, right, bottom }, &Ticks::default());
    Ruler { rect, side: Side::Bottom, ticks, theme }.title(&mut picture, &first.x.title, theme.px(33.0));
    Ruler { rect, side: Side::Left, ticks, theme }.title(&mut picture, &first.y.title, numbers + theme.px(13.0));
    Plot { picture, frames }
}
