//! What a system's rates look like over a whole frame: arrows of direction, and curves of one level.

use super::line::label_along;
use super::{Mark, Sketch};
use crate::picture::distance;
use crate::{Color, Form, Frame, Grid, Pen, Point, RichText, Scale, Series, Stroke, Swatch};

/// The curves on which a grid has one value: a nullcline at 0, the threshold at R₀ = 1.
pub struct Contour {
    curves: Vec<Vec<Point>>,
    pen: Pen,
    label: RichText,
    has_halo: bool,
}

impl Contour {
    pub fn new(grid: &Grid, level: f64, pen: Pen) -> Self {
        Self { curves: grid.contours(level), pen, label: RichText::default(), has_halo: false }
    }

    pub fn label(self, label: impl Into<RichText>) -> Self {
        Self { label: label.into(), ..self }
    }

    /// Edges the line with the background's colour, so that it shows on every colour of a heat map.
    pub fn halo(self) -> Self {
        Self { has_halo: true, ..self }
    }
}

impl Mark for Contour {
    fn draw(&self, sketch: &mut Sketch) {
        let pieces: Vec<_> = self.curves.iter().flat_map(|curve| sketch.trace(curve.clone())).collect();
        label_along(sketch, &pieces, &self.label, self.pen);
        for piece in pieces {
            if self.has_halo {
                let halo = Pen::new(sketch.theme.surface()).width(self.pen.width + 2.5).opacity(0.85);
                sketch.picture.stroke(piece.clone(), halo.stroke(sketch.theme));
            }
            sketch.curve(piece, self.pen);
        }
    }

    fn series(&self, [x, y]: [&RichText; 2]) -> Option<Series> {
        // A contour along an axis is found a hair's breadth from it.
        let tidy = |value: f64| if value.abs() < 1e-200 { 0.0 } else { value };
        let with_gaps = self.curves.iter().flat_map(|curve| curve.iter().copied().chain([[f64::NAN; 2]]));
        let (xs, ys): (Vec<_>, Vec<_>) = with_gaps.map(|[x, y]| (tidy(x), tidy(y))).unzip();
        Some(Series::new(&self.label, Form::Outline, &[(x, &xs), (y, &ys)]))
    }

    fn swatch(&self) -> Option<Swatch> {
        Some(Swatch::Line(self.pen))
    }
}

/// Arrows of one length that point the way (dx/dt, dy/dt) does. They are spaced to suit the frame, not the grids.
pub struct VectorField<'a> {
    rates: [&'a Grid; 2],
}

impl<'a> VectorField<'a> {
    pub fn new(dx: &'a Grid, dy: &'a Grid) -> Self {
        Self { rates: [dx, dy] }
    }

    /// The unit vector on the screen, where there is one.
    fn direction(&self, frame: &Frame, pixel: Point) -> Option<Point> {
        let point = frame.to_data(pixel);
        let shares_per_unit = |scale: Scale, value: f64| match scale.is_log() {
            true => 1.0 / (value * (scale.high().ln() - scale.low().ln())),
            false => 1.0 / (scale.high() - scale.low()),
        };
        let dx = self.rates[0].interpolate(point) * shares_per_unit(frame.x, point[0]) * frame.rect.width();
        let dy = self.rates[1].interpolate(point) * shares_per_unit(frame.y, point[1]) * frame.rect.height();
        // Scaled first, since the squares of rates near a trough would underflow.
        let largest = if dx.abs() < dy.abs() { dy.abs() } else { dx.abs() };
        let speed = largest * distance([0.0; 2], [dx / largest, dy / largest]);
        speed.is_normal().then(|| [dx / speed, -dy / speed])
    }
}

impl Mark for VectorField<'_> {
    fn draw(&self, sketch: &mut Sketch) {
        let (rect, theme) = (sketch.frame.rect, sketch.theme);
        let stroke = Stroke::solid(theme.muted().mixed(theme.surface(), 0.5), theme.px(1.0));
        let [across, down] = [rect.width(), rect.height()].map(|side| {
            let count = (side / theme.px(38.0)).round().clamp(1.0, 24.0);
            (0..count as usize).map(move |index| (index as f64 + 0.5) * side / count)
        });
        for [x, y] in down.flat_map(|y| across.clone().map(move |x| [rect.left + x, rect.top + y])) {
            if let Some(direction) = self.direction(&sketch.frame, [x, y]) {
                let [dx, dy] = direction.map(|part| theme.px(part));
                let outline = [(-7.0, 0.0), (7.0, 0.0), (3.0, 2.4), (7.0, 0.0), (3.0, -2.4)];
                let points = outline.map(|(on, off)| [x + on * dx - off * dy, y + on * dy + off * dx]);
                sketch.picture.stroke(points.into(), stroke);
            }
        }
    }
}

/// Arrows along y = 0 that point right where a rate is positive and left where it is negative.
pub struct FlowArrows<'a> {
    pub x: &'a [f64],
    pub rate: &'a [f64],
    pub color: Color,
}

impl Mark for FlowArrows<'_> {
    fn draw(&self, sketch: &mut Sketch) {
        let frame = sketch.frame;
        let sign = |rate: f64| f64::from(i8::from(rate > 0.0) - i8::from(rate < 0.0));
        let samples = self.x.iter().zip(self.rate).map(|(&x, &rate)| (frame.to_pixel([x, 0.0]), sign(rate)));
        let samples: Vec<_> = samples.filter(|(pixel, _)| frame.window().contains(*pixel)).collect();
        for stretch in samples.chunk_by(|a, b| a.1 == b.1) {
            let (([from, y], sign), ([to, _], _)) = (stretch[0], stretch[stretch.len() - 1]);
            if (to - from).abs() > sketch.theme.px(20.0) {
                let count = ((to - from).abs() / sketch.theme.px(70.0)).ceil();
                for index in 0..count as usize {
                    let x = from + (to - from) * (index as f64 + 0.5) / count;
                    sketch.arrowhead([x, y], [sign, 0.0], 12.0, self.color);
                }
            }
        }
    }
}
