//! Plots with their axes, grid and titles alone, for a class that is asked to predict the curves.

use std::cell::Cell;

use super::Plot;
use crate::axes::rulers::{Ruler, Side};
use crate::axes::ticks::Ticks;
use crate::{Shape, Theme};

thread_local! {
    static IS_VEILED: Cell<bool> = const { Cell::new(false) };
}

/// While this holds, a picture takes no line but those of its axes and grid.
pub(crate) fn is_veiled() -> bool {
    IS_VEILED.get()
}

impl Plot {
    /// What `draw` gives, without the marks.
    pub fn veiled(draw: &dyn Fn() -> Self) -> Self {
        let outer = IS_VEILED.replace(true);
        let mut plot = draw();
        IS_VEILED.set(outer);
        plot.keep_outer_labels(true);
        plot
    }

    /// Rubs the marks out of a finished chart. Its lines cannot be told apart, so its axes are drawn anew from its
    /// frames. [`Self::veiled`] serves every kind of plot.
    #[doc(hidden)]
    pub fn erase_marks(&mut self, theme: &Theme) {
        self.keep_outer_labels(false);
        for frame in &self.frames {
            let rect = frame.rect;
            let across = Ticks::in_a_row(frame.x, rect.width(), theme);
            let up = Ticks::stacked(frame.y, rect.height(), theme);
            let rulers =
                [(Side::Bottom, &across), (Side::Left, &up)].map(|(side, ticks)| Ruler { rect, side, ticks, theme });
            for draw in [Ruler::grid, Ruler::line] {
                for ruler in &rulers {
                    draw(ruler, &mut self.picture);
                }
            }
        }
    }

    fn keep_outer_labels(&mut self, and_lines: bool) {
        self.picture.shapes.retain(|shape| match shape {
            Shape::Path { .. } => and_lines,
            Shape::Text(label) => !self.frames.iter().any(|frame| frame.rect.contains(label.at)),
            _ => false,
        });
    }
}

#[cfg(test)]
mod tests {
    use crate::{Axis, Chart, Line, Pen, Plot, Scale, Theme};

    #[test]
    fn a_curve_in_the_colour_of_the_axes_is_veiled_too() {
        let theme = Theme::default();
        let empty = || Chart::new(Axis::new(Scale::linear(0.0, 2.0), "t"), Axis::new(Scale::linear(0.0, 5.0), "y"));
        let curve = || Line::new(vec![0.0, 2.0], vec![1.0, 4.0], Pen::new(theme.axis_stroke().color)).label("answer");
        let draw = || empty().with(curve()).draw([400.0, 300.0], &theme);
        let bare = empty().draw([400.0, 300.0], &theme);
        assert_eq!(Plot::veiled(&draw), bare);

        let mut erased = draw();
        assert_ne!(erased, bare);
        erased.erase_marks(&theme);
        assert_eq!(erased.picture.shapes.len(), bare.picture.shapes.len());
        assert!(erased.picture.shapes.iter().all(|shape| bare.picture.shapes.contains(shape)));
    }
}
