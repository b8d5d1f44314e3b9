//! A picture for a printer without colour. Curves that differed in colour alone come to differ in pattern.

use super::{Picture, Shape};
use crate::{Color, Swatch, Theme};

/// In line widths, the easiest to tell apart first.
const PATTERNS: [&[f64]; 6] =
    [&[], &[3.5, 2.0], &[1.1, 1.3], &[4.5, 1.5, 1.1, 1.5], &[8.0, 2.5], &[4.5, 1.3, 1.1, 1.3, 1.1, 1.3]];
/// Once black has had every pattern, these greys have them in turn.
const LEVELS: [u8; 3] = [0, 150, 85];
/// The theme's ink and greys have a tint below this.
const LEAST_CHROMA: u8 = 25;

type Style = ([u8; 3], &'static [f64]);

impl Picture {
    /// Call it once the legend has been drawn in, so that its samples change with the curves.
    pub fn make_monochrome(&mut self) {
        let styles = self.restyled();
        for shape in &mut self.shapes {
            match shape {
                Shape::Path { stroke, .. } => {
                    match styles.iter().find(|(old, _)| *old == (stroke.color.rgb, stroke.dash)) {
                        Some((_, new)) => (stroke.color.rgb, stroke.dash) = *new,
                        None => stroke.color = grey(stroke.color),
                    }
                }
                Shape::Polygon { fill, .. } | Shape::Disc { fill, .. } => *fill = grey(*fill),
                Shape::Text(label) => label.color.rgb = [0; 3],
                Shape::Raster(raster) => {
                    for [r, g, b, _] in raster.rgba.as_chunks_mut::<4>().0 {
                        [*r, *g, *b] = grey(Color { rgb: [*r, *g, *b], alpha: 1.0 }).rgb;
                    }
                }
            }
        }
    }

    /// A new style for each line of the legend. One keeps its pattern if it can, since a dash may mean "unstable".
    fn restyled(&self) -> Vec<(Style, Style)> {
        let mut lines: Vec<Style> = Vec::new();
        for (swatch, _) in &self.contents.legend {
            // Faint or grey lines stand for kinds of line in any colour, and are told by their weight.
            if let Swatch::Line(pen) = swatch
                && pen.color.alpha == 1.0
                && (has_hue(pen.color.rgb) || pen.color == Theme::default().ink())
            {
                let style = (pen.color.rgb, pen.stroke(&Theme::default()).dash);
                lines.extend((!lines.contains(&style)).then_some(style));
            }
        }
        lines.sort_by_key(|(rgb, _)| has_hue(*rgb));
        let mut free: Vec<Style> = LEVELS.iter().flat_map(|&level| PATTERNS.map(|dash| ([level; 3], dash))).collect();
        // A pattern that a grey line keeps is left to it.
        for (swatch, _) in &self.contents.legend {
            if let Swatch::Line(pen) = swatch {
                let style = (pen.color.rgb, pen.stroke(&Theme::default()).dash);
                free.retain(|(_, dash)| *dash != style.1 || dash.is_empty() || lines.contains(&style));
            }
        }
        let mut styles = Vec::new();
        let mut waiting = Vec::new();
        for line in lines {
            match free.iter().position(|style| *style == ([0; 3], line.1)) {
                Some(own) => styles.push((line, free.remove(own))),
                None => waiting.push(line),
            }
        }
        styles.extend(waiting.into_iter().zip(free.into_iter().cycle()));
        styles
    }
}

fn has_hue([r, g, b]: [u8; 3]) -> bool {
    r.max(g).max(b) - r.min(g).min(b) > LEAST_CHROMA
}

/// By the weights of ITU-R BT.601.
fn grey(color: Color) -> Color {
    let [r, g, b] = color.rgb.map(f64::from);
    Color { rgb: [(0.299 * r + 0.587 * g + 0.114 * b).round() as u8; 3], ..color }
}
