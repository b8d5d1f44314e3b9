//! Three-dimensional plots that can be turned: a surface over two parameters, or a trajectory of three states.

mod cage;
mod surface;
mod view;

pub use view::View;

use crate::charts::color_bar_layout;
use crate::marks::trace::trace;
use crate::{
    Axis, ColorScale, Form, Glyph, Grid, Pen, Picture, Plot, Point, Rect, RichText, Series, Size, Theme, with_color_bar,
};
use cage::Cage;
use view::{Camera, Place};

/// Lines and markers are drawn over the surface, so that it never hides them.
pub struct Scene<'a> {
    axes: [Axis; 3],
    surface: Option<(&'a Grid, &'a ColorScale)>,
    lines: Vec<([&'a [f64]; 3], Pen)>,
    markers: Vec<([f64; 3], Glyph, Pen)>,
}

impl<'a> Scene<'a> {
    pub fn new(x: Axis, y: Axis, z: Axis) -> Self {
        Self { axes: [x, y, z], surface: None, lines: Vec::new(), markers: Vec::new() }
    }

    /// Heights and colours both show the grid's values. It brings a colour bar with it.
    pub fn surface(self, grid: &'a Grid, colors: &'a ColorScale) -> Self {
        Self { surface: Some((grid, colors)), ..self }
    }

    /// A curve, with its shadow on the floor as a cue to depth.
    pub fn line(mut self, coordinates: [&'a [f64]; 3], pen: Pen) -> Self {
        self.lines.push((coordinates, pen));
        self
    }

    /// A point, with a plumb line to the floor.
    pub fn marker(mut self, at: [f64; 3], glyph: Glyph, pen: Pen) -> Self {
        self.markers.push((at, glyph, pen));
        self
    }

    /// The plot has no frames, since a pixel is not one point of the data.
    pub fn draw(&self, view: View, size: Size, theme: &Theme) -> Plot {
        let draw = |size| Plot { picture: self.picture(view, size, theme), frames: Vec::new() };
        self.surface.map_or_else(|| draw(size), |(_, colors)| with_color_bar(colors, size, theme, &draw))
    }

    /// The x and y of the part of the surface that is seen at a pixel: where the line of sight first meets it.
    pub fn surface_at(&self, pixel: Point, view: View, size: Size, theme: &Theme) -> Option<Point> {
        let (grid, colors) = self.surface?;
        let (_, _, room) = color_bar_layout(colors.axis.scale, size, theme);
        let camera = camera(view, room, theme);
        let clearance = |step: u16| {
            let [x, y, z] = camera.along_sight(pixel, f64::from(step) / 400.0 - 0.75);
            let point = [self.axes[0].scale.value(x), self.axes[1].scale.value(y)];
            (point, z - self.axes[2].scale.share(grid.interpolate(point)).clamp(0.0, 1.0))
        };
        let sight: Vec<_> = (0..=600).map(clearance).collect();
        sight.windows(2).find(|pair| pair[0].1 * pair[1].1 <= 0.0).map(|pair| pair[0].0)
    }

    fn place(&self, point: [f64; 3]) -> Place {
        [0, 1, 2].map(|k| self.axes[k].scale.share(point[k]))
    }

    fn picture(&self, view: View, size: Size, theme: &Theme) -> Picture {
        let mut picture = Picture::new(size, theme.surface());
        let page = Rect::of_size(picture.size);
        let camera = camera(view, picture.size, theme);
        let cage = Cage::new(&camera, &self.axes, theme);
        cage.walls(&mut picture);
        if let Some((grid, colors)) = self.surface {
            surface::draw(&mut picture, grid, &|point| self.place(point), &camera, &|z| colors.color(z, theme));
        }
        cage.axes(&mut picture);
        for is_shadow in [true, false] {
            for ([x, y, z], pen) in &self.lines {
                let places = x.iter().zip(*y).zip(*z).map(|((&x, &y), &z)| self.place([x, y, z]));
                let flattened = |[x, y, z]: Place| [x, y, if is_shadow { 0.0 } else { z }];
                let pen = if is_shadow { Pen::new(theme.muted()).width(1.25).opacity(0.35) } else { *pen };
                let pixels = within_box(places).into_iter().map(|place| camera.project(flattened(place)));
                trace(&pixels.collect::<Vec<_>>(), page)
                    .into_iter()
                    .for_each(|piece| picture.stroke(piece, pen.stroke(theme)));
            }
        }
        for (point, glyph, pen) in &self.markers {
            let place = self.place(*point);
            if is_inside(place) {
                let (at, foot) = (camera.project(place), camera.project([place[0], place[1], 0.0]));
                picture.stroke(vec![at, foot], theme.guide_pen().stroke(theme));
                glyph.draw(&mut picture, at, pen.color, theme);
            }
        }
        if theme.describes {
            picture.contents.series = self.series();
        }
        picture
    }

    /// What is drawn over a surface only annotates it.
    fn series(&self) -> Vec<Series> {
        let titles = self.axes.each_ref().map(|axis| &axis.title);
        let of = |form, values: [&[f64]; 3]| {
            Series::new(&RichText::default(), form, &[0, 1, 2].map(|k| (titles[k], values[k])))
        };
        if let Some((grid, _)) = self.surface {
            return vec![Series::of_grid(grid, titles)];
        }
        let lines = self.lines.iter().map(|(coordinates, _)| of(Form::Path, *coordinates));
        let markers = self.markers.iter().map(|([x, y, z], ..)| of(Form::Points, [&[*x], &[*y], &[*z]]));
        lines.chain(markers).collect()
    }
}

fn camera(view: View, [width, height]: Size, theme: &Theme) -> Camera {
    let [left, top, right, bottom] = [60.0, 12.0, 30.0, 40.0].map(|margin| theme.px(margin));
    Camera::new(view, Rect { left, top, right: width - right, bottom: height - bottom })
}

fn is_inside(place: Place) -> bool {
    place.iter().all(|share| (-1e-4..=1.0 + 1e-4).contains(share))
}

/// Clips a curve to the box, with a NaN wherever it is outside.
fn within_box(places: impl Iterator<Item = Place>) -> Vec<Place> {
    const GAP: Place = [f64::NAN; 3];
    let (mut kept, mut a) = (Vec::new(), GAP);
    for b in places {
        let may_cross_a_wall = !is_inside(a) || !is_inside(b);
        if may_cross_a_wall && !a.iter().chain(&b).any(|share| share.is_nan()) {
            let (mut enter, mut leave) = (0.0_f64, 1.0_f64);
            for k in 0..3 {
                let [low, high] = [-1e-4, 1.0 + 1e-4].map(|wall| (wall - a[k]) / (b[k] - a[k]));
                (enter, leave) = (enter.max(low.min(high)), leave.min(low.max(high)));
            }
            if enter <= leave {
                kept.extend([enter, leave].map(|s| [0, 1, 2].map(|k| a[k] + s * (b[k] - a[k]))));
            }
        }
        kept.push(if is_inside(b) { b } else { GAP });
        a = b;
    }
    kept
}
