//! Colours that stand for numbers.

use super::{Color, Role, Theme};
use crate::{Axis, Overrides};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Ramp {
    /// Viridis, whose lightness rises evenly: for maps and surfaces.
    Sequential,
    /// Blue below a value and red above it: for R₀ around 1.
    Diverging { centre: f64 },
    /// The part of viridis that stands out from the background: for a family of curves.
    Curves,
}

/// What a colour bar shows.
#[derive(Clone, Debug, PartialEq)]
pub struct ColorScale {
    pub axis: Axis,
    pub ramp: Ramp,
}

impl ColorScale {
    /// A value past either end takes that end's colour, and NaN is see-through.
    pub fn color(&self, value: f64, theme: &Theme) -> Color {
        let scale = self.axis.scale;
        if value.is_nan() {
            return theme.surface().with_alpha(0.0);
        }
        let share_of = |value: f64| scale.share(value.clamp(scale.low(), scale.high()));
        let share = share_of(value);
        if Overrides::are_monochrome() {
            // One ramp for all: in grey, the two ends of a diverging one would look alike. Ink must show on a map's darkest.
            let [light, dark] = if self.ramp == Ramp::Curves { [185.0, 0.0] } else { [250.0, 105.0] };
            return Color { rgb: [(light + share * (dark - light)) as u8; 3], alpha: 1.0 };
        }
        let (gradient, position) = match self.ramp {
            Ramp::Sequential => (colorous::VIRIDIS, share),
            Ramp::Curves if theme.dark => (colorous::VIRIDIS, 0.4 + 0.6 * share),
            Ramp::Curves => (colorous::VIRIDIS, 0.58 * share),
            Ramp::Diverging { centre } => {
                let middle = share_of(centre);
                let reach = if value < centre { middle } else { 1.0 - middle };
                let excess = (share - middle) / reach.max(1e-9);
                if theme.dark {
                    // The centre is near the background in both themes, so that an ink contour shows on it.
                    let end = theme.role_pen(if excess > 0.0 { Role::Infected } else { Role::Susceptible });
                    return theme.grid_stroke().color.mixed(end.color, excess.abs());
                }
                (colorous::RED_BLUE, 0.5 - 0.44 * excess)
            }
        };
        Color { rgb: gradient.eval_continuous(position).into_array(), alpha: 1.0 }
    }
}
