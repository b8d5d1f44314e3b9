//! A test on a state can trap a run at its own boundary, as `if(I > 50, low, high)` holds I at 50. Every step then
//! crosses a jump, and the error control would shrink them until the budget ran out. Short steps of a fixed size
//! average the two sides instead, which converges to Filippov's sliding motion (Differential Equations with
//! Discontinuous Righthand Sides, 1988) with an error in proportion to the step.

use super::stepper::Step;
use crate::compile::System;

/// One clean crossing costs a few dozen short rejected steps.
const REJECTIONS_TO_SLIDE: u32 = 200;

/// A smooth run has such a step only where a state turns.
const RETURNS_TO_TELL: u32 = 50;

pub(super) struct Sliding {
    /// 0 for a model that has no test on a state.
    pub width: f64,
    rejections: u32,
    /// The steps in which the state `suspect` ended far short of where its first slope led, less the others.
    returns: u32,
    suspect: usize,
    /// The first and the last time at which the run was trapped.
    pub stretch: Option<[f64; 2]>,
}

impl Sliding {
    pub fn new(system: &System, rtol: f64, span: f64) -> Self {
        let share = if system.state_tests.is_some() { (20.0 * rtol).clamp(2e-6, 1e-4) } else { 0.0 };
        Self { width: share * span, rejections: 0, returns: 0, suspect: 0, stretch: None }
    }

    /// The shortest step to try. It is 0 unless the run is trapped and so long a step is stable.
    pub fn least_width(&self, spectral_radius: f64) -> f64 {
        if self.rejections >= REJECTIONS_TO_SLIDE && self.width * spectral_radius < 1.0 { self.width } else { 0.0 }
    }

    /// A trapped run may also pass the error test, with steps that cross the jump and come back.
    #[inline(always)]
    pub fn note_taken(&mut self, step: &Step, is_accurate: bool, spectral_radius: f64) {
        if self.width == 0.0 {
            return;
        }
        let is_short = step.width <= 10.0 * self.width && step.width * spectral_radius < 1.0;
        let turns_back = |&state: &usize| {
            let [start, end, ..] = step.polynomials[state];
            is_short && (end - start).abs() < 0.5 * (step.rates[state] * step.width).abs()
        };
        if self.returns == 0 {
            self.suspect = (0..step.rates.len()).find(turns_back).unwrap_or(0);
        }
        let has_returned = turns_back(&self.suspect);
        self.returns = if has_returned { self.returns.saturating_add(1) } else { self.returns.saturating_sub(1) };
        if !is_accurate || (has_returned && self.returns > RETURNS_TO_TELL) {
            self.stretch.get_or_insert([step.time; 2])[1] = step.time + step.width;
        }
    }

    pub fn note(&mut self, width: f64, is_accurate: bool) {
        if !is_accurate && width <= self.width {
            self.rejections = self.rejections.saturating_add(1);
        } else if is_accurate && width > 10.0 * self.width {
            self.rejections = 0;
        }
    }
}
