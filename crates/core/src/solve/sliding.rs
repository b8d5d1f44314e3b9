//! A test on a state can trap a run at its own boundary, as `if(I > 50, low, high)` holds I at 50. Every step then
//! crosses a jump, and the error control would shrink them until the budget ran out. Short steps of a fixed size
//! average the two sides instead, which converges to Filippov's sliding motion (Differential Equations with
//! Discontinuous Righthand Sides, 1988) with an error in proportion to the step.

use crate::compile::System;

/// One clean crossing costs a few dozen short rejected steps.
const REJECTIONS_TO_SLIDE: u32 = 200;

pub(super) struct Sliding {
    /// 0 for a model that has no test on a state.
    width: f64,
    rejections: u32,
    /// The first and the last time at which a step was taken in this way.
    pub stretch: Option<[f64; 2]>,
}

impl Sliding {
    pub fn new(system: &System, rtol: f64, span: f64) -> Self {
        let share = if system.tests_states { (20.0 * rtol).clamp(2e-6, 1e-4) } else { 0.0 };
        Self { width: share * span, rejections: 0, stretch: None }
    }

    /// The shortest step to try. It is 0 unless the run is trapped and so long a step is stable.
    pub fn least_width(&self, spectral_radius: f64) -> f64 {
        if self.rejections >= REJECTIONS_TO_SLIDE && self.width * spectral_radius < 1.0 { self.width } else { 0.0 }
    }

    pub fn note_slide(&mut self, time: f64) {
        self.stretch.get_or_insert([time; 2])[1] = time;
    }

    pub fn note(&mut self, width: f64, is_accurate: bool) {
        if !is_accurate && width <= self.width {
            self.rejections = self.rejections.saturating_add(1);
        } else if is_accurate && width > 10.0 * self.width {
            self.rejections = 0;
        }
    }
}
