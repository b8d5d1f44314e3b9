//! What a reader changes in a plot that is to become a figure: its axes, its cursor and its colours.
//!
//! A view is a function of a size and a [`Theme`](crate::Theme), whose fields are fixed. So overrides reach its charts
//! from the side, and hold for the length of one call to [`Overrides::apply`].

use std::cell::RefCell;

use crate::{Axis, RichText, Scale};

#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct AxisOverride {
    pub low: Option<f64>,
    pub high: Option<f64>,
    /// In which `β_B` has a subscript.
    pub title: Option<String>,
}

#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Overrides {
    /// The horizontal axes and the vertical ones, each in the order of [`Drawn::axes`].
    pub axes: [Vec<AxisOverride>; 2],
    pub has_cursor: bool,
    pub is_monochrome: bool,
}

impl Default for Overrides {
    fn default() -> Self {
        Self { axes: Default::default(), has_cursor: true, is_monochrome: false }
    }
}

/// What there was to override.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Drawn {
    /// As the view made them. Charts that share an axis count it once.
    pub axes: [Vec<Axis>; 2],
    pub has_cursor: bool,
    /// Whether some range was left as it was, since it did not rise or, on a logarithmic axis, reached 0.
    pub has_bad_range: bool,
}

thread_local! {
    static IN_FORCE: RefCell<Option<(Overrides, Drawn)>> = const { RefCell::new(None) };
}

impl Overrides {
    /// `side` is 0 for a horizontal axis and 1 for a vertical one.
    pub fn axis_mut(&mut self, side: usize, index: usize) -> &mut AxisOverride {
        let axes = &mut self.axes[side];
        axes.resize(axes.len().max(index + 1), AxisOverride::default());
        &mut axes[index]
    }

    pub fn apply<T>(&self, draw: impl FnOnce() -> T) -> (T, Drawn) {
        let outer = IN_FORCE.replace(Some((self.clone(), Drawn::default())));
        let result = draw();
        (result, IN_FORCE.replace(outer).map(|(_, drawn)| drawn).unwrap_or_default())
    }

    /// The range that the first axis on a side will have, for a view that computes its marks over that range.
    pub fn range(side: usize, own: Scale) -> Scale {
        IN_FORCE.with_borrow(|in_force| in_force.as_ref()?.0.axes[side].first()?.scale(own)).unwrap_or(own)
    }

    /// Whether to draw the mark that stands at the sliders' values.
    pub fn shows_cursor() -> bool {
        IN_FORCE.with_borrow_mut(|in_force| {
            in_force.as_mut().is_none_or(|(overrides, drawn)| {
                drawn.has_cursor = true;
                overrides.has_cursor
            })
        })
    }

    pub(crate) fn are_monochrome() -> bool {
        IN_FORCE.with_borrow(|in_force| in_force.as_ref().is_some_and(|(overrides, _)| overrides.is_monochrome))
    }

    pub(crate) fn axis(side: usize, own: Axis) -> Axis {
        IN_FORCE.with_borrow_mut(|in_force| {
            let Some((overrides, drawn)) = in_force else { return own };
            let known = &mut drawn.axes[side];
            let index = known.iter().position(|axis| *axis == own).unwrap_or(known.len());
            known.extend((index == known.len()).then(|| own.clone()));
            let Some(wanted) = overrides.axes[side].get(index) else { return own };
            let scale = wanted.scale(own.scale);
            drawn.has_bad_range |= scale.is_none();
            Axis {
                scale: scale.unwrap_or(own.scale),
                title: wanted.title.as_deref().map_or(own.title, RichText::from_spelled),
            }
        })
    }
}

impl AxisOverride {
    fn scale(&self, own: Scale) -> Option<Scale> {
        let (low, high) = (self.low.unwrap_or(own.low()), self.high.unwrap_or(own.high()));
        (low < high && (low > 0.0 || !own.is_log())).then(|| Scale::new(low, high, own.is_log()))
    }
}
