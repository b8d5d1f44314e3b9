//! A title and a legend drawn into the picture, for a plot that leaves the page as a file.

use crate::{Align, Color, Glyph, Label, Pen, Picture, Rect, RichText, Theme};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Swatch {
    Line(Pen),
    Marker(Glyph, Color),
    Area(Color),
}

const TITLE_TYPE: f64 = 16.0;
const MOST_TITLE_LINES: usize = 3;

pub type LegendEntry = (Swatch, RichText);

/// The same picture, made taller by small print below it. A line breaks only between items.
pub fn footnoted(mut picture: Picture, items: &[RichText], theme: &Theme) -> Picture {
    let [width, height] = picture.size;
    let (margin, line, size) = (theme.px(12.0), theme.px(17.0), theme.small_type());
    let mut lines: Vec<RichText> = Vec::new();
    for item in items {
        match lines.pop() {
            Some(last) if last.clone().words("; ").then(item).width(size) <= width - 2.0 * margin => {
                lines.push(last.words("; ").then(item))
            }
            full => lines.extend(full.map(|last| last.words(";")).into_iter().chain([item.clone()])),
        }
    }
    picture.size[1] += if lines.is_empty() { 0.0 } else { (lines.len() as f64 + 0.4) * line };
    for (index, text) in lines.into_iter().enumerate() {
        let label = Label::new(text, [margin, height + (index as f64 + 0.6) * line], Align::Start, size, theme.muted());
        picture.write(label.fitted(width - margin));
    }
    picture
}

/// The same picture, made taller by a title above it and a legend below it. Either may be empty.
pub fn captioned(picture: Picture, title: &RichText, legend: &[LegendEntry], theme: &Theme) -> Picture {
    let [width, height] = picture.size;
    let (margin, line, swatch_width) = (theme.px(12.0), theme.px(21.0), theme.px(34.0));
    let mut lines = title.wrapped(theme.px(TITLE_TYPE), width - 2.0 * margin);
    // What is past the last line joins it, and is cut short there.
    let last = lines.split_off(lines.len().min(MOST_TITLE_LINES - 1)).into_iter().reduce(|line, more| line.then(&more));
    lines.extend(last);
    let top = if lines.is_empty() { 0.0 } else { theme.px(14.0 + 20.0 * lines.len() as f64).round() };
    let mut whole = Picture::new(picture.size, picture.background);
    for (index, text) in lines.into_iter().enumerate() {
        let at = [margin, theme.px(19.0 + 20.0 * index as f64)];
        whole.write(Label::new(text, at, Align::Start, theme.px(TITLE_TYPE), theme.ink()).fitted(width - 2.0 * margin));
    }
    whole.place(picture, [0.0, top]);

    let (mut x, mut y) = (margin, top + height + 0.6 * line);
    for (swatch, text) in legend {
        let label = Label::new(text.clone(), [0.0; 2], Align::Start, theme.px(13.0), theme.ink());
        let label = label.fitted(width - 2.0 * margin - swatch_width);
        let entry_width = swatch_width + label.bounds().width();
        if x > margin && x + entry_width > width - margin {
            (x, y) = (margin, y + line);
        }
        let sample = Rect::around([x + theme.px(14.0), y], [theme.px(28.0), theme.px(12.0)]);
        match *swatch {
            Swatch::Line(pen) => whole.stroke(vec![[sample.left, y], [sample.right, y]], pen.stroke(theme)),
            Swatch::Marker(glyph, color) => glyph.draw(&mut whole, sample.centre(), color, theme),
            Swatch::Area(color) => whole.fill(sample.corners(), color),
        }
        whole.write(Label { at: [x + swatch_width, y], ..label });
        x += entry_width + theme.px(14.0);
    }
    whole.size[1] = if legend.is_empty() { top + height } else { (y + 0.8 * line).ceil() };
    whole
}
