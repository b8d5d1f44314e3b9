//! The shaded area between two curves, such as a confidence band. Give it a see-through colour, and add it first.

use super::region::edge_pixel;
use super::{Mark, Sketch};
use crate::{Color, Form, Point, RichText, Series, Swatch};

pub struct Ribbon<'a> {
    x: &'a [f64],
    edges: [&'a [f64]; 2],
    color: Color,
    /// What its edges are called in a table. Without them it is a decoration.
    edge_names: Option<[String; 2]>,
}

impl<'a> Ribbon<'a> {
    /// `x` rises. A NaN leaves a gap.
    pub fn new(x: &'a [f64], low: &'a [f64], high: &'a [f64], color: Color) -> Self {
        Self { x, edges: [low, high], color, edge_names: None }
    }

    pub fn edge_names(self, names: [String; 2]) -> Self {
        Self { edge_names: Some(names), ..self }
    }
}

impl Mark for Ribbon<'_> {
    fn draw(&self, sketch: &mut Sketch) {
        let frame = sketch.frame;
        let sections = self.x.iter().zip(self.edges[0]).zip(self.edges[1]);
        let sections: Vec<[Point; 2]> =
            sections.map(|((&x, &low), &high)| [low, high].map(|y| edge_pixel(&frame, [x, y]))).collect();
        let is_out = |section: &[Point; 2]| {
            section.iter().any(|[x, y]| y.is_nan() || !(frame.rect.left - 0.5..=frame.rect.right + 0.5).contains(x))
        };
        for piece in sections.split(is_out).filter(|piece| piece.len() > 1) {
            let outline = piece.iter().map(|section| section[0]).chain(piece.iter().rev().map(|section| section[1]));
            sketch
                .picture
                .fill(outline.map(|[x, y]| [x, y.clamp(frame.rect.top, frame.rect.bottom)]).collect(), self.color);
        }
    }

    fn series(&self, [x, y]: [&RichText; 2]) -> Option<Series> {
        let [low, high] = self.edge_names.as_ref()?.each_ref().map(|name| y.clone().unit(name));
        Some(Series::new(
            &RichText::default(),
            Form::Points,
            &[(x, self.x), (&low, self.edges[0]), (&high, self.edges[1])],
        ))
    }

    fn swatch(&self) -> Option<Swatch> {
        Some(Swatch::Area(self.color))
    }
}
