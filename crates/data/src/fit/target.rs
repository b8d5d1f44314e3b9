//! What a profile is taken of, and how it is held still.

use limiar_core::Solution;

use super::problem::Problem;

#[derive(Clone, Copy, PartialEq)]
pub enum Subject {
    Free(usize),
    R0,
    /// What a series is expected to be at a time or, for counts, from `start` to then.
    Curve {
        series: usize,
        start: f64,
        time: f64,
    },
}

/// A profile steps along asinh(value / unit), which is logarithmic far from 0 and yet reaches it.
#[derive(Clone, Copy)]
pub struct Target {
    pub subject: Subject,
    pub unit: f64,
}

#[derive(Clone, Copy)]
pub enum Constraint {
    Held(usize),
    /// A spring that pulls a function of the values to `at`. Wherever it comes to rest is the best fit that has that
    /// value of the function, so it need not be exact.
    Near {
        target: Target,
        at: f64,
        stiffness: f64,
    },
}

impl Target {
    pub fn value(self, problem: &Problem, values: &[f64], solution: &Solution) -> Option<f64> {
        let value = match self.subject {
            Subject::Free(index) => values[index],
            Subject::R0 => solution.instance().r0().ok()?,
            Subject::Curve { series, start, time } => {
                problem.reporting(series, values)
                    * problem.series[series].measure.values(solution, &[start], &[time])[0]
            }
        };
        value.is_finite().then_some(value)
    }

    pub fn on_its_scale(self, value: f64) -> f64 {
        (value / self.unit).asinh()
    }

    pub fn value_at(self, place: f64) -> f64 {
        self.unit * place.sinh()
    }
}
