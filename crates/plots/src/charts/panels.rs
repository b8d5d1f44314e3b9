//! Lays out charts one above the other, with margins that their labels need and that they all share.

use super::{Chart, Plot};
use crate::axes::rulers::{Ruler, Side, bottom_margin, numbers_width};
use crate::axes::ticks::Ticks;
use crate::picture::crisp;
use crate::{Picture, Rect, Size, Theme};

/// Panels of equal height with aligned frames. Only the last one's x axis is numbered, so give them all the same.
pub fn stack(charts: &[Chart], size: Size, theme: &Theme) -> Plot {
    let mut picture = Picture::new(size, theme.surface());
    let Some(last) = charts.last() else { return Plot { picture, frames: Vec::new() } };
    let [width, height] = picture.size;

    let has_factor = |scale| !Ticks::stacked(scale, height, theme).factor.is_empty();
    let bottom = bottom_margin(!last.x.title.is_empty() || has_factor(last.x.scale), theme);
    let panel_height = |headroom: f64| ((height - bottom) / charts.len() as f64 - headroom).max(1.0);
    let (plain, tall) =
        (theme.px(if charts.len() > 1 { 18.0 } else { 12.0 }), theme.px(if charts.len() > 1 { 30.0 } else { 26.0 }));
    // A title too long to stand beside its panel lies above it, and then so do the others.
    let has_headings = charts.iter().any(|chart| !chart.heading.is_empty());
    let longest_title = charts.iter().map(|chart| chart.y.title.width(theme.title_type())).fold(0.0, f64::max);
    let titles_lie = !has_headings && 0.9 * longest_title > panel_height(tall);
    let needs_headroom = titles_lie || has_headings || charts.iter().any(|chart| has_factor(chart.y.scale));
    let headroom = if needs_headroom { tall } else { plain };
    let panel_height = panel_height(headroom);

    let y_ticks: Vec<_> = charts.iter().map(|chart| Ticks::stacked(chart.y.scale, panel_height, theme)).collect();
    // Room for three digits is always kept, so that the frame seldom shifts when the range does.
    let numbers = y_ticks.iter().map(|ticks| numbers_width(ticks, theme)).fold(theme.px(30.0), f64::max);
    let left = crisp(numbers + theme.px(if titles_lie || longest_title == 0.0 { 3.0 } else { 24.0 }));
    let overhang = Ticks::in_a_row(last.x.scale, width - left, theme).widest(theme) / 2.0;
    let right = crisp((width - overhang.max(theme.px(15.0)) - 2.0).max(left + 1.0));
    let x_ticks = match &last.x_labels {
        Some(labels) => Ticks::labelled(last.x.scale, labels(((right - left) / theme.px(68.0)).max(2.0) as usize)),
        None => Ticks::in_a_row(last.x.scale, right - left, theme),
    };

    let mut frames = Vec::new();
    for (index, (chart, y_ticks)) in charts.iter().zip(&y_ticks).enumerate() {
        let top = headroom + index as f64 * (panel_height + headroom);
        let rect = Rect { left, top: crisp(top), right, bottom: crisp(top + panel_height) };
        let is_last = index + 1 == charts.len();
        let heading = if titles_lie { &chart.y.title } else { &chart.heading };
        frames.push(chart.panel(&mut picture, rect, [&x_ticks, y_ticks], [is_last, true], heading, theme));
        let ruler = |side, ticks| Ruler { rect, side, ticks, theme };
        if !titles_lie {
            ruler(Side::Left, y_ticks).title(&mut picture, &chart.y.title, numbers + theme.px(13.0));
        }
        if is_last {
            ruler(Side::Bottom, &x_ticks).title(&mut picture, &chart.x.title, theme.px(33.0));
        }
    }
    Plot { picture, frames }
}
