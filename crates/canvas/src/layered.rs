//! Paints the numbers and titles of a plot's axes once. Text costs a canvas more than all the curves, and during a drag
//! it seldom changes, so it is kept with the background on a canvas of its own and copied from there.

use limiar_plots::{Picture, Plot, Shape};
use web_sys::HtmlCanvasElement;

use super::{context_of, fit, make_opaque, new_canvas, paint};

#[derive(Default)]
pub struct LayeredPainter {
    /// What the hidden canvas holds, and at what density.
    base: Option<(Picture, f64)>,
    hidden: Option<HtmlCanvasElement>,
}

impl LayeredPainter {
    pub fn paint(&mut self, canvas: &HtmlCanvasElement, plot: Plot, density: f64) -> Option<()> {
        let (base, mut top) = split(plot);
        if !base.shapes.is_empty() {
            if self.hidden.is_none() {
                self.hidden = new_canvas().inspect(make_opaque);
            }
            let hidden = self.hidden.as_ref()?;
            let wanted = (base, density);
            if self.base.as_ref() != Some(&wanted) {
                paint(hidden, &wanted.0, density)?;
                self.base = Some(wanted);
            }
            fit(canvas, top.size, density);
            let context = context_of(canvas)?;
            context.reset_transform().ok()?;
            context.draw_image_with_html_canvas_element(hidden, 0.0, 0.0).ok()?;
            top.background.alpha = 0.0;
        }
        paint(canvas, &top, density)
    }
}

/// The labels that stand on the bare background outside the frames, and all the rest.
fn split(Plot { mut picture, frames }: Plot) -> (Picture, Picture) {
    let mut base = Picture::new(picture.size, picture.background);
    let is_in_frame = |point| frames.iter().any(|frame| frame.rect.grown(1.0).contains(point));
    // A surface in three dimensions has no frame, and its labels lie over it.
    let mut is_bare = !frames.is_empty();
    for shape in std::mem::take(&mut picture.shapes) {
        is_bare &= match &shape {
            Shape::Polygon { points, .. } => points.iter().copied().any(is_in_frame),
            Shape::Raster(raster) => is_in_frame(raster.rect.centre()),
            _ => true,
        };
        match &shape {
            Shape::Text(label) if is_bare && !is_in_frame(label.at) => base.shapes.push(shape),
            _ => picture.shapes.push(shape),
        }
    }
    (base, picture)
}
