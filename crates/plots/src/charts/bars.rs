//! Horizontal bars, a row to a name: the elasticities of R₀, a tornado, or indices with their intervals.

use super::Plot;
use crate::axes::rulers::{Ruler, Side, bottom_margin};
use crate::axes::ticks::Ticks;
use crate::picture::crisp;
use crate::{
    Align, Axis, Color, Form, Frame, Label, Picture, Rect, RichText, Role, Scale, Series, Size, Stroke, Theme,
};
use limiar_core::locale::format_number;

/// The height at which so many bars are comfortable to read.
pub fn bar_chart_height(count: usize, theme: &Theme) -> f64 {
    (count as f64 * theme.px(26.0) + theme.px(6.0) + bottom_margin(true, theme)).ceil()
}

/// Bars go from the top down, red to the right and blue to the left. In the frame, bar `i` lies between y = −i − 1
/// and y = −i.
pub fn bar_chart(bars: &[(RichText, f64)], axis: &Axis, size: Size, theme: &Theme) -> Plot {
    let row = |(name, value): &(RichText, f64)| {
        let note = format!("{}{}", if *value > 0.0 { "+" } else { "" }, format_number(*value, 3, theme.language));
        let role = if *value > 0.0 { Role::Infected } else { Role::Susceptible };
        BarRow::new(name.clone(), note).bar(axis.title.clone(), *value, theme.role_pen(role).color, None)
    };
    let scale = Scale::linear(axis.scale.low(), axis.scale.high()).including(0.0);
    row_chart(&bars.iter().map(row).collect::<Vec<_>>(), &Axis::new(scale, axis.title.clone()), 0.0, size, theme)
}

pub struct BarRow {
    name: RichText,
    /// Written at the right.
    note: String,
    bars: Vec<Bar>,
}

struct Bar {
    /// For the table.
    title: RichText,
    value: f64,
    color: Color,
    interval: Option<[f64; 2]>,
}

impl BarRow {
    pub fn new(name: RichText, note: String) -> Self {
        Self { name, note, bars: Vec::new() }
    }

    pub fn bar(mut self, title: RichText, value: f64, color: Color, interval: Option<[f64; 2]>) -> Self {
        self.bars.push(Bar { title, value, color, interval });
        self
    }

    fn series(&self) -> Series {
        let mut columns = Vec::new();
        for Bar { title, value, interval, .. } in &self.bars {
            columns.push((title.clone(), [*value]));
            columns.extend(
                interval.iter().flat_map(|ends| {
                    [(title.clone().unit("2.5%"), [ends[0]]), (title.clone().unit("97.5%"), [ends[1]])]
                }),
            );
        }
        Series::new(
            &self.name,
            Form::Points,
            &columns.iter().map(|(title, value)| (title, &value[..])).collect::<Vec<_>>(),
        )
    }
}

/// Every bar starts at `origin`. Those of a row that go the same way lie one under another.
pub fn row_chart(bars: &[BarRow], axis: &Axis, origin: f64, size: Size, theme: &Theme) -> Plot {
    let mut picture = Picture::new(size, theme.surface());
    let [width, height] = picture.size;
    let (top, bottom) = (theme.px(6.0), height - bottom_margin(true, theme));
    let pitch = (bottom - top).max(1.0) / bars.len().max(1) as f64;
    let type_size = theme.px(14.0).min(0.85 * pitch);
    let names = bars.iter().map(|row| row.name.width(type_size)).fold(0.0, f64::max).min(0.4 * width);
    let value_label = |text: &str| {
        Label::new(
            text.into(),
            [width - theme.px(8.0), 0.0],
            Align::End,
            type_size.min(theme.small_type()),
            theme.ink(),
        )
    };
    let values = bars.iter().map(|row| value_label(&row.note).bounds().width()).fold(theme.px(42.0), f64::max);
    let left = crisp(names + theme.px(16.0));
    let right = crisp((width - values - theme.px(16.0)).max(left + 1.0));
    let rect = Rect { left, top: crisp(top), right, bottom: crisp(bottom.max(top + 1.0)) };
    let scale = axis.scale;
    let frame = Frame { rect, x: scale, y: Scale::linear(-(bars.len() as f64), 0.0) };

    let ruler = Ruler { rect, side: Side::Bottom, ticks: &Ticks::in_a_row(scale, rect.width(), theme), theme };
    ruler.grid(&mut picture);
    ruler.line(&mut picture);
    ruler.numbers(&mut picture);
    ruler.title(&mut picture, &axis.title, theme.px(33.0));
    let position = |value: f64| frame.to_pixel([value.clamp(scale.low(), scale.high()), 0.0])[0];
    let zero = position(origin);
    for (index, row) in bars.iter().enumerate() {
        if theme.describes {
            picture.contents.series.push(row.series());
        }
        let y = top + (index as f64 + 0.5) * pitch;
        let name = Label::new(row.name.clone(), [left - theme.px(12.0), y], Align::End, type_size, theme.ink());
        picture.write(name.fitted(names + 1.0));
        picture.write(Label { at: [width - theme.px(8.0), y], ..value_label(&row.note) });
        let are_opposed =
            matches!(&row.bars[..], [a, b] if a.interval.is_none() && (a.value < origin) != (b.value < origin));
        let lanes = if are_opposed { 1 } else { row.bars.len() };
        let thickness = (0.62 * pitch).min(theme.px(22.0)) / lanes as f64;
        for (place, bar) in row.bars.iter().enumerate().filter(|(_, bar)| !bar.value.is_nan()) {
            let y = y + ((place % lanes) as f64 - 0.5 * (lanes - 1) as f64) * thickness;
            let end = position(bar.value);
            picture.fill(Rect::around([zero.midpoint(end), y], [(end - zero).abs(), thickness]).corners(), bar.color);
            if let Some(ends) = bar.interval.filter(|ends| ends[0] <= ends[1]) {
                picture.stroke(ends.map(|end| [position(end), y]).to_vec(), Stroke::solid(theme.ink(), theme.px(1.5)));
            }
        }
    }
    picture
        .stroke(vec![[crisp(zero), rect.top], [crisp(zero), rect.bottom]], Stroke::solid(theme.ink(), theme.px(1.0)));
    Plot { picture, frames: vec![frame] }
}
