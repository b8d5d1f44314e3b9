//! The key to a heat map, a surface or a family of curves.

use super::Plot;
use crate::axes::rulers::{Ruler, Side, bottom_margin, numbers_width};
use crate::axes::ticks::Ticks;
use crate::picture::{crisp, drawable};
use crate::{ColorScale, Raster, Rect, Scale, Shape, Size, Theme};

const SHADES: usize = 96;
const THICKNESS: f64 = 11.0;

/// Whether the bar goes under the plot, the width of its numbers, and the room that it leaves.
pub(crate) fn color_bar_layout(scale: Scale, size: Size, theme: &Theme) -> (bool, f64, Size) {
    let ([width, height], thickness) = (drawable(size), theme.px(THICKNESS).round());
    let is_below = width < theme.px(440.0) && width < 1.4 * height;
    let numbers = numbers_width(&Ticks::stacked(scale, 0.8 * height, theme), theme).max(theme.px(28.0));
    let room = match is_below {
        true => [width, height - thickness - bottom_margin(true, theme) - theme.px(6.0)],
        false => [width - thickness - numbers - theme.px(28.0), height],
    };
    (is_below, numbers, room)
}

/// Sets a colour bar beside a plot, or under it where the picture is narrow. `draw` is given the room that is left.
pub fn with_color_bar(colors: &ColorScale, size: Size, theme: &Theme, draw: &dyn Fn(Size) -> Plot) -> Plot {
    let [width, height] = drawable(size);
    let (scale, thickness) = (colors.axis.scale, theme.px(THICKNESS).round());
    let (is_below, numbers, room) = color_bar_layout(scale, size, theme);
    let mut plot = draw(room);
    let picture = &mut plot.picture;
    picture.size = [width, height];

    let frames = plot.frames.first().zip(plot.frames.last());
    let (rect, side, ticks) = if is_below {
        let inset = theme.px(32.0);
        let (left, right) =
            frames.map_or((inset, width - inset), |(first, _)| (first.rect.left, width - theme.px(17.0)));
        let top = crisp(room[1] + theme.px(6.0));
        let rect = Rect { left, top, right: right.max(left + 1.0), bottom: top + thickness };
        (rect, Side::Bottom, Ticks::in_a_row(scale, rect.width(), theme))
    } else {
        let (top, bottom) = frames.map_or((0.15 * height, 0.85 * height), |(a, b)| (a.rect.top, b.rect.bottom));
        let has_factor = !Ticks::stacked(scale, height, theme).factor.is_empty();
        let (left, top) = (crisp(room[0]), if has_factor { top.max(theme.px(26.0)) } else { top });
        let rect = Rect { left, top, right: left + thickness, bottom: bottom.max(top + 1.0) };
        (rect, Side::Right, Ticks::stacked(scale, rect.height(), theme))
    };
    let shade = |index: usize| {
        let share = (index as f64 + 0.5) / SHADES as f64;
        let [r, g, b] = colors.color(scale.value(if is_below { share } else { 1.0 - share }), theme).rgb;
        [r, g, b, 255]
    };
    let (columns, rows) = if is_below { (SHADES, 1) } else { (1, SHADES) };
    picture.shapes.push(Shape::Raster(Raster { rect, columns, rows, rgba: (0..SHADES).flat_map(shade).collect() }));
    let ruler = Ruler { rect, side, ticks: &ticks, theme };
    ruler.line(picture);
    ruler.numbers(picture);
    ruler.title(picture, &colors.axis.title, if is_below { theme.px(33.0) } else { numbers + theme.px(14.0) });
    plot
}
