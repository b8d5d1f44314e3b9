//! How a line is drawn, before the theme's scale is applied.

use super::{Color, Theme};
use crate::Stroke;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dash {
    Solid,
    Dashed,
    Dotted,
    DashDot,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Pen {
    pub color: Color,
    pub dash: Dash,
    /// In CSS pixels at a scale of 1.
    pub width: f64,
}

impl Pen {
    pub fn new(color: Color) -> Self {
        Self { color, dash: Dash::Solid, width: 2.25 }
    }

    pub fn dash(self, dash: Dash) -> Self {
        Self { dash, ..self }
    }

    pub fn width(self, width: f64) -> Self {
        Self { width, ..self }
    }

    pub fn opacity(self, opacity: f64) -> Self {
        Self { color: self.color.with_alpha(opacity), ..self }
    }

    /// For a legend in HTML, use the stroke's `color.css()`, `width` and `dash_array()`.
    pub fn stroke(self, theme: &Theme) -> Stroke {
        let dash: &[f64] = match self.dash {
            Dash::Solid => &[],
            Dash::Dashed => &[3.5, 2.0],
            Dash::Dotted => &[1.1, 1.3],
            Dash::DashDot => &[4.5, 1.5, 1.1, 1.5],
        };
        Stroke { color: self.color, width: theme.px(self.width), dash }
    }
}
