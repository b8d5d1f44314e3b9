//! Axes that hold steady from one frame to the next, so that the curve moves and not the scale.

use limiar_plots::Scale;

#[derive(Clone, Debug, Default)]
pub struct AxisMemory {
    /// While a value is being dragged, an axis may grow but never shrinks.
    pub is_held: bool,
    scales: Vec<Option<Scale>>,
}

impl AxisMemory {
    /// The range for the `index`th axis, whose data span `data`.
    pub fn settle(&mut self, index: usize, data: Scale) -> Scale {
        self.scales.resize(self.scales.len().max(index + 1), None);
        let previous = self.scales[index].filter(|previous| previous.is_log() == data.is_log());
        let wanted = match previous {
            Some(previous) if self.is_held => data.including(previous.low()).including(previous.high()),
            _ => data,
        };
        *self.scales[index].insert(wanted.steady(previous))
    }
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
    fn a_held_axis_grows_but_shrinks_only_on_release() {
        let mut memory = AxisMemory { is_held: true, ..AxisMemory::default() };
        let tops = [40.0, 0.1, 70.0, 0.1].map(|top| memory.settle(0, Scale::linear(0.0, top)).high());
        assert!(tops[0] == 40.0 && tops[1] == 40.0 && tops[2] >= 70.0 && tops[3] == tops[2], "{tops:?}");
        memory.is_held = false;
        assert_eq!(memory.settle(0, Scale::linear(0.0, 0.1)).high(), 0.1);
    }
}
