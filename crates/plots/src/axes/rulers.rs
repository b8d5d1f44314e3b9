//! Draws an axis along a side of a frame: its grid lines, ticks, numbers and title.

use super::ticks::Ticks;
use crate::picture::crisp;
use crate::{Align, Label, Picture, Point, Rect, RichText, Theme};

#[derive(Clone, Copy, PartialEq)]
pub enum Side {
    Bottom,
    Left,
    Right,
}

pub struct Ruler<'a> {
    pub rect: Rect,
    pub side: Side,
    pub ticks: &'a Ticks,
    pub theme: &'a Theme,
}

/// From a frame's side to the far edge of upright numbers.
pub fn numbers_width(ticks: &Ticks, theme: &Theme) -> f64 {
    ticks.widest(theme) + theme.px(8.0)
}

/// From a frame's bottom to the foot of the numbers, or of the title under them.
pub fn bottom_margin(has_title: bool, theme: &Theme) -> f64 {
    theme.px(if has_title { 44.0 } else { 24.0 })
}

impl Ruler<'_> {
    /// The point at a share of the axis, so far out from the frame.
    fn point(&self, share: f64, out: f64) -> Point {
        let rect = self.rect;
        let y = crisp(rect.bottom - share * rect.height());
        match self.side {
            Side::Bottom => [crisp(rect.left + share * rect.width()), rect.bottom + out],
            Side::Left => [rect.left - out, y],
            Side::Right => [rect.right + out, y],
        }
    }

    pub fn grid(&self, picture: &mut Picture) {
        let across = if self.side == Side::Bottom { self.rect.height() } else { self.rect.width() };
        for &(share, _) in &self.ticks.major {
            picture.ruling(vec![self.point(share, 0.0), self.point(share, -across)], self.theme.grid_stroke());
        }
    }

    /// The axis and its ticks are one path, which is one call to a canvas.
    pub fn line(&self, picture: &mut Picture) {
        let major = self.ticks.major.iter().map(|&(share, _)| (share, 4.0));
        let mut marks: Vec<_> = major.chain(self.ticks.minor.iter().map(|&share| (share, 2.0))).collect();
        limiar_core::sort_few(&mut marks, |a, b| a.0 < b.0);
        let mut points = vec![self.point(0.0, 0.0)];
        for (share, length) in marks {
            points.extend([0.0, self.theme.px(length), 0.0].map(|out| self.point(share, out)));
        }
        points.push(self.point(1.0, 0.0));
        picture.ruling(points, self.theme.axis_stroke());
    }

    pub fn numbers(&self, picture: &mut Picture) {
        let (out, align) = match self.side {
            Side::Bottom => (14.0, Align::Middle),
            Side::Left => (7.0, Align::End),
            Side::Right => (7.0, Align::Start),
        };
        let page = Rect::of_size(picture.size);
        for (share, text) in &self.ticks.major {
            let label = self.small(text, self.point(*share, self.theme.px(out)), align);
            if page.encloses(label.bounds()) {
                picture.write(label);
            }
        }
        let (at, align) = match self.side {
            Side::Bottom => (self.point(1.0, self.theme.px(33.0)), Align::End),
            Side::Left => ([self.rect.left - self.theme.px(7.0), self.rect.top - self.theme.px(15.0)], Align::Start),
            Side::Right => ([self.rect.left, self.rect.top - self.theme.px(15.0)], Align::Start),
        };
        picture.write(self.small(&self.ticks.factor, at, align));
    }

    /// Sets the title along the axis, with its middle so far out from the frame.
    pub fn title(&self, picture: &mut Picture, title: &RichText, out: f64) {
        let theme = self.theme;
        let label = Label::new(title.clone(), self.point(0.5, out), Align::Middle, theme.title_type(), theme.ink());
        picture.write(match self.side {
            Side::Bottom => label.fitted(self.rect.width() - 2.2 * self.ticks.factor.width(theme.small_type())),
            Side::Left | Side::Right => label.fitted(self.rect.height() + theme.px(14.0)).turned(),
        });
    }

    fn small(&self, text: &RichText, at: Point, align: Align) -> Label {
        Label::new(text.clone(), at, align, self.theme.small_type(), self.theme.muted())
    }
}
