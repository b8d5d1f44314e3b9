//! Single points: equilibria, starting points and measured data. Their shapes differ, so colour is never the only cue.

use super::sketch::places_around;
use super::{Mark, Sketch};
use crate::{Color, Form, Picture, Point, Rect, RichText, Series, Stroke, Swatch, Theme};
use std::collections::BTreeSet;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Glyph {
    /// A stable equilibrium.
    Filled,
    /// An unstable equilibrium.
    Hollow,
    /// A saddle.
    Half,
    /// An eigenvalue, or an equilibrium whose stability is not decided.
    Cross,
    /// A bifurcation.
    Diamond,
    /// A starting point or the current values: something to drag.
    Target,
    /// A measurement.
    Dot,
}

impl Glyph {
    pub(crate) fn draw(self, picture: &mut Picture, at: Point, color: Color, theme: &Theme) {
        let offset = |[dx, dy]: Point| [at[0] + theme.px(dx), at[1] + theme.px(dy)];
        // Discs from the outside in, of the background and the colour in turn.
        let radii: &[f64] = match self {
            Self::Filled => &[7.0, 5.5],
            Self::Hollow | Self::Half => &[7.0, 5.75, 4.0],
            Self::Target => &[8.5, 7.25, 5.75, 3.0],
            Self::Dot => &[4.0, 3.25],
            Self::Cross | Self::Diamond => &[],
        };
        for (radius, fill) in radii.iter().zip([theme.surface(), color].into_iter().cycle()) {
            picture.disc(at, theme.px(*radius), fill);
        }
        match self {
            Self::Half => {
                let angles = (0..=8).map(|step| f64::from(step) * std::f64::consts::FRAC_PI_8);
                picture.fill(angles.map(|angle| offset([-5.0 * angle.sin(), 5.0 * angle.cos()])).collect(), color);
            }
            Self::Cross => {
                for dy in [-4.5, 4.5] {
                    picture.stroke(vec![offset([-4.5, dy]), offset([4.5, -dy])], Stroke::solid(color, theme.px(2.25)));
                }
            }
            Self::Diamond => {
                for (r, fill) in [(8.5, theme.surface()), (6.5, color)] {
                    picture.fill([[r, 0.0], [0.0, r], [-r, 0.0], [0.0, -r]].map(offset).into(), fill);
                }
            }
            _ => {}
        }
    }
}

pub struct Marker {
    at: Point,
    glyph: Glyph,
    color: Color,
    label: RichText,
    /// In CSS pixels at a scale of 1.
    lift: f64,
}

impl Marker {
    pub fn new(at: Point, glyph: Glyph, color: Color) -> Self {
        Self { at, glyph, color, label: RichText::default(), lift: 0.0 }
    }

    /// Hangs it from a stalk, so many markers long, clear of others that are too near to be told from it.
    pub fn lifted(self, tiers: usize) -> Self {
        Self { lift: 22.0 * tiers as f64, ..self }
    }

    pub fn label(self, label: impl Into<RichText>) -> Self {
        Self { label: label.into(), ..self }
    }
}

impl Mark for Marker {
    fn draw(&self, sketch: &mut Sketch) {
        let (foot, theme) = (sketch.frame.to_pixel(self.at), sketch.theme);
        let at = [foot[0], foot[1] + theme.px(self.lift)];
        if sketch.frame.window().contains(foot) {
            if self.lift > 0.0 {
                sketch.picture.stroke(vec![foot, at], Stroke::solid(self.color, theme.px(1.0)));
            }
            self.glyph.draw(sketch.picture, at, self.color, theme);
            sketch.taken.push(Rect::around(at, [theme.px(13.0); 2]));
            let places = [8.0, 18.0, 30.0, 44.0].map(|gap| places_around(at, theme.px(gap), theme));
            sketch.label(&self.label, self.color, places.as_flattened());
        }
    }

    fn series(&self, [x, y]: [&RichText; 2]) -> Option<Series> {
        Some(Series::new(&self.label, Form::Points, &[(x, &[self.at[0]]), (y, &[self.at[1]])]))
    }

    fn swatch(&self) -> Option<Swatch> {
        Some(Swatch::Marker(self.glyph, self.color))
    }
}

/// Many markers of one kind.
pub struct Points<'a> {
    pub x: &'a [f64],
    pub y: &'a [f64],
    pub glyph: Glyph,
    pub color: Color,
}

impl Mark for Points<'_> {
    fn draw(&self, sketch: &mut Sketch) {
        // A marker that would all but coincide with another is skipped, which bounds the work for a huge table.
        let mut covered = BTreeSet::new();
        for (&x, &y) in self.x.iter().zip(self.y) {
            let at = sketch.frame.to_pixel([x, y]);
            if sketch.frame.window().contains(at) && covered.insert(at.map(|position| (position / 2.0) as i32)) {
                self.glyph.draw(sketch.picture, at, self.color, sketch.theme);
            }
        }
    }

    fn series(&self, [x, y]: [&RichText; 2]) -> Option<Series> {
        Some(Series::new(&RichText::default(), Form::Points, &[(x, self.x), (y, self.y)]))
    }

    fn swatch(&self) -> Option<Swatch> {
        Some(Swatch::Marker(self.glyph, self.color))
    }
}
