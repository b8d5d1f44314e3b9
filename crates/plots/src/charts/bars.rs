//! Signed horizontal bars, one to a name: the elasticities of R₀.

use super::Plot;
use crate::axes::rulers::{Ruler, Side, bottom_margin};
use crate::axes::ticks::Ticks;
use crate::picture::crisp;
use crate::{Align, Axis, Form, Frame, Label, Picture, Rect, RichText, Role, Scale, Series, Size, Stroke, Theme};
use limiar_core::locale::format_number;

/// The height at which so many bars are comfortable to read.
pub fn bar_chart_height(count: usize, theme: &Theme) -> f64 {
    (count as f64 * theme.px(26.0) + theme.px(6.0) + bottom_margin(true, theme)).ceil()
}

/// Bars go from the top down, red to the right and blue to the left. In the frame, bar `i` lies between y = −i − 1
/// and y = −i.
pub fn bar_chart(bars: &[(RichText, f64)], axis: &Axis, size: Size, theme: &Theme) -> Plot {
    let mut picture = Picture::new(size, theme.surface());
    let [width, height] = picture.size;
    let (top, bottom) = (theme.px(6.0), height - bottom_margin(true, theme));
    let pitch = (bottom - top).max(1.0) / bars.len().max(1) as f64;
    let type_size = theme.px(14.0).min(0.85 * pitch);
    let names = bars.iter().map(|(name, _)| name.width(type_size)).fold(0.0, f64::max).min(0.4 * width);
    let value_label = |value: f64| {
        let text = format!("{}{}", if value > 0.0 { "+" } else { "" }, format_number(value, 3, theme.language));
        Label::new(
            text.into(),
            [width - theme.px(8.0), 0.0],
            Align::End,
            type_size.min(theme.small_type()),
            theme.ink(),
        )
    };
    let values = bars.iter().map(|(_, value)| value_label(*value).bounds().width()).fold(theme.px(42.0), f64::max);
    let left = crisp(names + theme.px(16.0));
    let right = crisp((width - values - theme.px(16.0)).max(left + 1.0));
    let rect = Rect { left, top: crisp(top), right, bottom: crisp(bottom.max(top + 1.0)) };
    let scale = Scale::linear(axis.scale.low(), axis.scale.high()).including(0.0);
    let frame = Frame { rect, x: scale, y: Scale::linear(-(bars.len() as f64), 0.0) };

    let ruler = Ruler { rect, side: Side::Bottom, ticks: &Ticks::in_a_row(scale, rect.width(), theme), theme };
    ruler.grid(&mut picture);
    ruler.line(&mut picture);
    ruler.numbers(&mut picture);
    ruler.title(&mut picture, &axis.title, theme.px(33.0));
    let position = |value: f64| frame.to_pixel([value.clamp(scale.low(), scale.high()), 0.0])[0];
    let zero = position(0.0);
    for (index, (name, value)) in bars.iter().enumerate() {
        if theme.describes {
            picture.contents.series.push(Series::new(name, Form::Points, &[(&axis.title, &[*value])]));
        }
        let (y, end) = (top + (index as f64 + 0.5) * pitch, position(*value));
        let name = Label::new(name.clone(), [left - theme.px(12.0), y], Align::End, type_size, theme.ink());
        picture.write(name.fitted(names + 1.0));
        picture.write(Label { at: [width - theme.px(8.0), y], ..value_label(*value) });
        if !end.is_nan() {
            let bar = Rect::around([zero.midpoint(end), y], [(end - zero).abs(), (0.62 * pitch).min(theme.px(22.0))]);
            let role = if *value > 0.0 { Role::Infected } else { Role::Susceptible };
            picture.fill(bar.corners(), theme.role_pen(role).color);
        }
    }
    picture
        .stroke(vec![[crisp(zero), rect.top], [crisp(zero), rect.bottom]], Stroke::solid(theme.ink(), theme.px(1.0)));
    Plot { picture, frames: vec![frame] }
}
