//! Axes that hold steady from one frame to the next, since rescaling would hide what a slider changes.

use limiar_plots::Scale;

/// A held axis on which both the data and its range before the drag would take less than this share was stretched by a
/// runaway, and is let go.
const LEAST_SHARE: f64 = 1e-4;

#[derive(Clone, Debug, Default, serde::Serialize, serde::Deserialize)]
pub struct AxisMemory {
    /// While a value is being dragged, an axis may grow, and shrinks only after a runaway.
    pub is_held: bool,
    scales: Vec<Option<Scale>>,
    /// Each axis when it was last not held, or else when it was first drawn.
    unheld: Vec<Option<Scale>>,
    /// The first range of each axis, where that was fitted to a whole sweep.
    fitted: Option<Vec<Option<Scale>>>,
}

impl AxisMemory {
    /// Says that the next data span a whole sweep; what later goes far beyond them is left to go off the chart. It is
    /// `false` if the axes have been fitted already.
    pub fn begin_fitting(&mut self) -> bool {
        let is_first = self.fitted.is_none();
        self.fitted.get_or_insert_default();
        is_first
    }

    /// The range for the `index`th axis, whose data span `data`.
    pub fn settle(&mut self, index: usize, data: Scale) -> Scale {
        self.scales.resize(self.scales.len().max(index + 1), None);
        self.unheld.resize(self.scales.len(), None);
        let is_alike = |other: &Scale| other.is_log() == data.is_log();
        let mut previous = self.scales[index].filter(is_alike);
        if let (Some(held), Some(unheld)) = (previous, self.unheld[index].filter(is_alike)) {
            let needed = joined(data, unheld);
            if held.share(needed.high()) - held.share(needed.low()) < LEAST_SHARE {
                previous = Some(unheld);
            }
        }
        if let Some(fitted) = &mut self.fitted {
            fitted.resize(self.scales.len(), None);
            let first = *fitted[index].get_or_insert(data.nice());
            let is_far = |end: f64| !(-0.5..=1.5).contains(&first.share(end));
            if let Some(previous) = previous.filter(|_| is_far(data.low()) || is_far(data.high())) {
                return previous;
            }
        }
        let wanted = match previous {
            Some(previous) if self.is_held => joined(data, previous),
            _ => data,
        };
        let settled = *self.scales[index].insert(wanted.steady(previous));
        if !self.is_held || self.unheld[index].is_none() {
            self.unheld[index] = Some(settled);
        }
        settled
    }

    /// With room above the data, unless that alone would make the axis grow.
    pub(crate) fn settle_with_headroom(&mut self, index: usize, data: Scale, share: f64) -> Scale {
        let mut high = with_headroom(data, share).high();
        if let Some(Some(previous)) = self.scales.get(index)
            && previous.share(data.high()) <= 1.0 + 1e-4
        {
            high = high.min(previous.high());
        }
        self.settle(index, Scale::new(data.low(), high, data.is_log()))
    }
}

pub(crate) fn joined(one: Scale, other: Scale) -> Scale {
    one.including(other.low()).including(other.high())
}

/// Adds so large a share of the range above it, though the shares of a population stop at 1.
pub(crate) fn with_headroom(scale: Scale, share: f64) -> Scale {
    let high = scale.value(1.0 + share);
    Scale::new(scale.low(), if scale.high() <= 1.0 + 1e-6 { high.min(1.0) } else { high }, scale.is_log())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_axis_fitted_to_a_sweep_lets_a_runaway_go_off_the_chart() {
        let mut memory = AxisMemory { is_held: true, ..AxisMemory::default() };
        assert!(memory.begin_fitting() && !memory.begin_fitting());
        assert_eq!([40.0, 0.1, 1e9, 30.0].map(|top| memory.settle(0, Scale::linear(0.0, top)).high()), [40.0; 4]);
    }

    #[test]
    fn a_held_axis_comes_back_from_a_runaway() {
        for is_held in [false, true] {
            let mut memory = AxisMemory { is_held, ..AxisMemory::default() };
            memory.settle(0, Scale::linear(0.0, 5.0));
            memory.is_held = true;
            let tops = [4e13, 3.0, 1e-9].map(|top| memory.settle(0, Scale::linear(0.0, top)).high());
            assert!(tops[0] >= 4e13 && tops[1..] == [5.0; 2], "{tops:?}");
        }
    }

    #[test]
    fn a_curve_that_rises_to_the_top_of_its_axis_does_not_move_it() {
        let mut memory = AxisMemory::default();
        let tops = [990.0, 1000.0, 1005.0].map(|top| memory.settle_with_headroom(0, Scale::linear(0.0, top), 0.01));
        assert!(tops[0].high() == 1000.0 && tops[1] == tops[0] && tops[2].high() > 1005.0, "{tops:?}");
    }

    #[test]
    fn a_held_axis_grows_but_shrinks_only_on_release() {
        let mut memory = AxisMemory { is_held: true, ..AxisMemory::default() };
        let tops = [40.0, 0.1, 70.0, 0.1].map(|top| memory.settle(0, Scale::linear(0.0, top)).high());
        assert!(tops[0] == 40.0 && tops[1] == 40.0 && tops[2] >= 70.0 && tops[3] == tops[2], "{tops:?}");
        memory.is_held = false;
        assert_eq!(memory.settle(0, Scale::linear(0.0, 0.1)).high(), 0.1);
    }
}
