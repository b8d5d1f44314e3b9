//! Whole steps as straight-line programs, for a compiler to turn into machine code.
//!
//! The core cannot run code that it makes, so it asks a [`Compiler`], if one has been installed (`limiar-jit` does, in
//! WebAssembly). A program holds every stage of a method with the model's equations inlined, and for the stiff method
//! the Jacobian and a sparse factorisation too. It does the interpreter's arithmetic in the interpreter's order, so the
//! two agree to the last bit, and a run can change from one to the other at any step.

mod program;
mod record;
mod traced;

use std::sync::OnceLock;
use std::sync::atomic::AtomicU32;
use std::sync::atomic::Ordering::Relaxed;

pub use program::{Bank, Instruction, Program};

pub use crate::compile::Operation;

use super::Method;
use super::equations::Equations;
use super::stepper::Step;
use crate::compile::System;

/// Compiling takes about as long as interpreting so many steps, so a model that is run only briefly never pays for it.
const STEPS_BEFORE_COMPILING: u32 = 500;

pub trait Routine: Send + Sync {
    /// Runs the program on its banks, which are in the order of [`Bank`], and returns its result.
    fn run(&self, banks: [&mut [f64]; Bank::COUNT]) -> f64;
}

/// `None` leaves the step to the interpreter.
pub type Compiler = fn(&Program) -> Option<Box<dyn Routine>>;

type Recorder = fn(&System, Method, bool, Compiler) -> Option<FusedStep>;

/// The recorder is reached only through here, so a build that installs no compiler leaves it out.
static INSTALLED: OnceLock<(Recorder, Compiler)> = OnceLock::new();

/// Only the first call counts.
pub fn install(compiler: Compiler) {
    INSTALLED.get_or_init(|| (record::step, compiler));
}

/// A model's compiled steps, by whether they hold the tests on states still, and by method.
#[derive(Default)]
pub(crate) struct FusedSteps([[Compiled; Method::ALL.len()]; 2]);

/// How often it has been asked for, and the step once that is often enough.
type Compiled = (AtomicU32, OnceLock<Option<FusedStep>>);

impl FusedSteps {
    #[inline]
    pub(super) fn get(&self, system: &System, method: Method, holds_tests: bool) -> Option<&FusedStep> {
        let (uses, compiled) = &self.0[usize::from(holds_tests)][method as usize];
        if let Some(compiled) = compiled.get() {
            return compiled.as_ref();
        }
        let (record, compiler) = INSTALLED.get().filter(|_| uses.fetch_add(1, Relaxed) >= STEPS_BEFORE_COMPILING)?;
        compiled.get_or_init(|| record(system, method, holds_tests, *compiler)).as_ref()
    }
}

impl std::fmt::Debug for FusedSteps {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        f.write_str("FusedSteps")
    }
}

/// Where things lie in the [`Bank::Inputs`]: the step's time and width, each lag's weight, the slopes of the lagged
/// states' offsets, and then the offsets themselves at each fraction of the step.
#[derive(Clone, Copy)]
struct Layout {
    lags: usize,
    lagged: usize,
}

impl Layout {
    const TIME: usize = 0;
    const WIDTH: usize = 1;
    const WEIGHTS: usize = 2;

    fn of(system: &System) -> Self {
        Self { lags: system.graph.lags.len(), lagged: system.lagged.len() }
    }

    fn slopes(self) -> usize {
        Self::WEIGHTS + self.lags
    }

    fn offsets(self, fraction: usize) -> usize {
        self.slopes() + (1 + fraction) * self.lagged
    }
}

pub(super) struct FusedStep {
    routine: Box<dyn Routine>,
    fractions: Vec<f64>,
    linearises: bool,
    evaluations: usize,
    effort: f64,
}

impl FusedStep {
    /// False if some rate was not finite. The interpreter must then make the step, since it can forgive a rounding error.
    #[inline]
    pub fn attempt(&self, equations: &mut Equations, step: &mut Step, inputs: &mut Vec<f64>) -> bool {
        let layout = Layout::of(equations.system);
        if inputs.len() < layout.offsets(self.fractions.len()) {
            inputs.resize(layout.offsets(self.fractions.len()), 0.0);
        }
        (inputs[Layout::TIME], inputs[Layout::WIDTH]) = (step.time, step.width);
        if layout.lagged > 0 {
            (0..layout.lags).for_each(|lag| inputs[Layout::WEIGHTS + lag] = equations.weight(lag));
            if self.linearises {
                equations.offset_slopes(&mut inputs[layout.slopes()..]);
            }
            equations.offsets(&self.fractions, &mut inputs[layout.offsets(0)..]);
        }
        let Step { state, rates, new_state, new_rates, error, polynomials, .. } = step;
        let (registers, polynomials) = (equations.evaluator.registers(), polynomials.as_flattened_mut());
        let is_finite =
            self.routine.run([registers, inputs, state, rates, new_state, new_rates, error, polynomials]).is_finite();
        if is_finite {
            equations.evaluations += self.evaluations;
            equations.effort += self.effort;
        }
        is_finite
    }
}
