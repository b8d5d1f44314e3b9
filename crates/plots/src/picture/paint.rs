//! Writes a picture to a plotters backend.

use super::text::RunStyle;
use super::{FONT_FAMILY, Label, Picture, Point, Raster, Shape, Stroke};
use crate::Color;
use plotters_backend::text_anchor::{HPos, Pos, VPos};
use plotters_backend::{
    BackendColor, BackendCoord, BackendStyle, BackendTextStyle, DrawingBackend, DrawingErrorKind, FontFamily,
    FontStyle, FontTransform,
};
use std::convert::Infallible;

/// Backends take whole coordinates, so they are given this many units to a CSS pixel. Scale a canvas's context by
/// `devicePixelRatio / SUBPIXELS`, and set its `lineJoin` to `round`.
pub const SUBPIXELS: f64 = 8.0;

/// What a plotters backend cannot do, or does slowly.
pub trait Extras {
    /// The width in ems of a text in [`FONT_FAMILY`]. Asked only for the pieces of a label with several styles.
    fn text_width(&mut self, text: &str, italic: bool) -> f64;

    /// Sets the dash pattern of the strokes that follow, in backend units. Empty means solid.
    fn set_dash(&mut self, pattern: &[f64]);

    /// Draws the cells over `raster.rect`, which is in CSS pixels: multiply by [`SUBPIXELS`] for backend units.
    fn draw_raster(&mut self, raster: &Raster);
}

type Painted<B> = Result<(), DrawingErrorKind<<B as DrawingBackend>::ErrorType>>;

/// Paints the background too, so nothing needs clearing first.
pub fn paint<B: DrawingBackend>(picture: &Picture, backend: &mut B, extras: &mut dyn Extras) -> Painted<B> {
    backend.ensure_prepared()?;
    backend.draw_rect((0, 0), units(picture.size.map(|side| side + 1.0)), &ink(picture.background), true)?;
    let mut is_dashed = false;
    for shape in &picture.shapes {
        match shape {
            Shape::Path { points, stroke } => {
                if is_dashed || !stroke.dash.is_empty() {
                    let pattern: Vec<_> = stroke.dash.iter().map(|length| length * stroke.width * SUBPIXELS).collect();
                    extras.set_dash(&pattern);
                    is_dashed = !pattern.is_empty();
                }
                backend.draw_path(points.iter().copied().map(units), stroke)?;
            }
            Shape::Polygon { points, fill } => backend.fill_polygon(points.iter().copied().map(units), &ink(*fill))?,
            Shape::Disc { centre, radius, fill } => {
                backend.draw_circle(units(*centre), (radius * SUBPIXELS).round() as u32, &ink(*fill), true)?;
            }
            Shape::Text(label) => write(label, backend, extras)?,
            Shape::Raster(raster) => extras.draw_raster(raster),
        }
    }
    if is_dashed {
        extras.set_dash(&[]);
    }
    backend.present()
}

fn write<B: DrawingBackend>(label: &Label, backend: &mut B, extras: &mut dyn Extras) -> Painted<B> {
    let runs = &label.text.runs;
    let mut widths = vec![0.0; runs.len()];
    let mut anchor = [HPos::Left, HPos::Center, HPos::Right][label.align as usize];
    if runs.len() > 1 {
        anchor = HPos::Left;
        for (width, run) in widths.iter_mut().zip(runs) {
            let ems = extras.text_width(&run.text, run.style == RunStyle::Italic);
            *width = ems * label.size * run.style.size_and_drop().0;
        }
    }
    let mut ahead = -label.align.share() * widths.iter().sum::<f64>();
    for (run, width) in runs.iter().zip(widths) {
        let (size, drop) = run.style.size_and_drop();
        // Backends place a run by its middle, which is lower in smaller type on the same baseline.
        let below = label.size * (drop + 0.3 * (1.0 - size) + 0.05);
        let [x, y] = label.at;
        let at = if label.turned { [x + below, y - ahead] } else { [x + ahead, y + below] };
        let font = Font { label, size: label.size * size, italic: run.style == RunStyle::Italic, anchor };
        backend.draw_text(&run.text, &font, units(at))?;
        ahead += width;
    }
    Ok(())
}

fn units([x, y]: Point) -> BackendCoord {
    ((x * SUBPIXELS).round() as i32, (y * SUBPIXELS).round() as i32)
}

fn ink(color: Color) -> BackendColor {
    BackendColor { alpha: color.alpha, rgb: color.rgb.into() }
}

impl BackendStyle for Stroke {
    fn color(&self) -> BackendColor {
        ink(self.color)
    }

    fn stroke_width(&self) -> u32 {
        (self.width * SUBPIXELS).round() as u32
    }
}

/// Names a font for backends that set type themselves. It holds no glyphs.
struct Font<'a> {
    label: &'a Label,
    size: f64,
    italic: bool,
    anchor: HPos,
}

impl BackendTextStyle for Font<'_> {
    type FontError = Infallible;

    fn color(&self) -> BackendColor {
        ink(self.label.color)
    }

    fn size(&self) -> f64 {
        (self.size * SUBPIXELS).round()
    }

    fn transform(&self) -> FontTransform {
        if self.label.turned { FontTransform::Rotate270 } else { FontTransform::None }
    }

    fn style(&self) -> FontStyle {
        if self.italic { FontStyle::Italic } else { FontStyle::Normal }
    }

    fn anchor(&self) -> Pos {
        Pos::new(self.anchor, VPos::Center)
    }

    fn family(&self) -> FontFamily<'_> {
        FontFamily::Name(FONT_FAMILY)
    }

    fn layout_box(&self, text: &str) -> Result<(BackendCoord, BackendCoord), Infallible> {
        Ok(((0, 0), units([super::RichText::from(text).width(self.size), self.size])))
    }

    fn draw<E, F>(&self, _: &str, _: BackendCoord, _: F) -> Result<Result<(), E>, Infallible> {
        Ok(Ok(()))
    }
}
