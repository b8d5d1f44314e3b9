//! The `if`s on states. A step holds them still, so that its equations are smooth, and is cut where one changes.
//!
//! They are let go, and left to the error control, where holding cannot work: while the run is trapped at a boundary
//! (see `sliding`), and where a branch is not a number past its own, as in `if(x > 0, sqrt(x), 0)`.

use super::equations::Equations;
use super::roots::RootFinder;

/// So many changes in a row, each within a sliding step of the last, show that the run is trapped.
const CHATTER: u32 = 10;

pub(super) struct StateTests<'a> {
    pub roots: RootFinder<'a>,
    quick_changes: u32,
}

impl<'a> StateTests<'a> {
    /// `None` if the rates have none.
    pub fn new(equations: &mut Equations<'a>) -> Option<Self> {
        let tests = &equations.system.state_tests.as_ref()?.tests;
        equations.holds_tests = true;
        Some(Self { roots: RootFinder::new(tests, equations), quick_changes: 0 })
    }

    /// Gives the equations the tests' present values. Returns whether they have changed.
    pub fn update(&mut self, equations: &mut Equations, time: f64, state: &[f64]) -> bool {
        self.roots.evaluate(equations, time, state);
        let have_changed = !self.roots.are_unchanged();
        self.roots.note();
        for (&node, &value) in equations.system.state_tests.iter().flat_map(|it| &it.tests.nodes).zip(&self.roots.noted)
        {
            equations.evaluator.set(node, value);
        }
        have_changed
    }

    /// After a step of some width, decides whether the next holds the tests.
    pub fn review(
        &mut self,
        equations: &mut Equations,
        time: f64,
        state: &[f64],
        was_cut: bool,
        width: f64,
        sliding_width: f64,
    ) {
        if equations.holds_tests {
            self.quick_changes = if was_cut && width < sliding_width { self.quick_changes + 1 } else { 0 };
            equations.holds_tests = self.quick_changes < CHATTER;
        } else if !self.update(equations, time, state) && width > 10.0 * sliding_width {
            self.quick_changes = 0;
            equations.holds_tests = true;
        }
    }
}
