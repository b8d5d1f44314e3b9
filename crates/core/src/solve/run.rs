//! The integrator loop.

use super::agenda::Agenda;
use super::control::Control;
use super::equations::Equations;
use super::forcing::ForcingWatch;
use super::methods::Methods;
use super::sliding::Sliding;
use super::stepper::{RightHandSide, Step};
use super::stiffness::Stiffness;
use super::tolerance::Tolerance;
use super::{Method, OptionError, Options, Solution, Statistics, Stop, StopReason, just_after, larger, smaller};
use crate::model::Instance;

/// Past this size the next product of two states would overflow.
const UNBOUNDED: f64 = 1e150;
const DEFAULT_FIXED_STEPS: f64 = 200.0;
const MOST_REPEATS: usize = 8;

impl Instance {
    /// Integrates from time 0. A run that cannot go on returns what it has: see [`Solution::stopped`].
    pub fn simulate(&self, options: &Options) -> Result<Solution, OptionError> {
        options.check()?;
        Ok(self.simulate_within_limits(options))
    }

    /// For a caller that must have something to draw: [`Self::simulate`], with [`Options::within_limits`].
    pub fn simulate_within_limits(&self, options: &Options) -> Solution {
        let options = options.within_limits();
        let mut run = Run::new(self, &options);
        let outcome = run.integrate();
        let Run { mut equations, step, agenda, statistics, until, sliding, .. } = run;
        if step.state.iter().all(|y| y.is_finite()) {
            equations.history.push_point(step.time, &step.state);
        }
        Solution {
            instance: self.clone(),
            history: equations.history,
            slack: equations.slack,
            end: if outcome.is_ok() { until } else { step.time },
            stopped: outcome.err().map(|reason| Stop { time: step.time, reason }),
            event_times: agenda.event_times,
            switch_times: agenda.switch_times,
            jump_times: agenda.jump_times,
            on_switch: sliding.stretch,
            statistics: Statistics { evaluations: equations.evaluations, effort: equations.effort, ..statistics },
        }
    }
}

struct Run<'a> {
    options: &'a Options,
    until: f64,
    /// Steps are planned for the model's own span even if less is asked for, so that a shorter run is the start of a
    /// longer one, digit for digit.
    horizon: f64,
    span: f64,
    equations: Equations<'a>,
    agenda: Agenda<'a>,
    step: Step,
    tolerance: Tolerance,
    forcing: ForcingWatch,
    sliding: Sliding,
    stiffness: Stiffness,
    methods: Methods<'a>,
    is_stiff: bool,
    /// How far each state's polynomial moved when a step was last repeated.
    changes: Vec<f64>,
    statistics: Statistics,
}

impl<'a> Run<'a> {
    fn new(instance: &'a Instance, options: &'a Options) -> Self {
        let (initial, span) = (instance.initial_state(), instance.until());
        let until = options.until.unwrap_or(span);
        let equations = Equations::new(instance, &initial);
        Self {
            options,
            until,
            horizon: until.max(span),
            span,
            agenda: Agenda::new(instance, &equations, until.max(span)),
            tolerance: Tolerance::new(options, &initial),
            forcing: ForcingWatch::new(equations.system),
            sliding: Sliding::new(equations.system, options.rtol, span),
            stiffness: Stiffness::new(&equations, initial.len()),
            methods: Methods::new(instance.model()),
            is_stiff: options.method == Method::Rosenbrock,
            changes: Vec::new(),
            statistics: Statistics::default(),
            step: Step::new(initial),
            equations,
        }
    }

    fn integrate(&mut self) -> Result<(), StopReason> {
        let fixed_width = match self.options.method {
            Method::Auto => None,
            method => self.options.step.or(method.is_fixed_step().then_some(self.span / DEFAULT_FIXED_STEPS)),
        };
        self.arrive()?;
        let mut control = Control::new(&self.step.state, &self.step.rates, self.span);
        while just_after(self.step.time) < self.until {
            if !self.step.rates.iter().all(|rate| rate.is_finite()) {
                return Err(self.diagnose(StopReason::NotANumber));
            }
            let end = match fixed_width {
                Some(width) => self.fixed_step(width)?,
                None => self.adaptive_step(&mut control)?,
            };
            self.equations.history.push(self.step.time, self.step.width, &self.step.polynomials);
            self.statistics.steps += 1;
            self.statistics.stiff_steps += usize::from(self.is_stiff);
            self.step.move_to(end);
            if end > just_after(self.until) {
                break;
            }
            self.arrive()?;
        }
        Ok(())
    }

    /// Does what is due at the present time.
    #[inline(always)]
    fn arrive(&mut self) -> Result<(), StopReason> {
        let Self { equations, step, .. } = self;
        self.tolerance.observe(&step.state, &mut equations.slack);
        if self.agenda.next_time() <= just_after(step.time) {
            self.attend()?;
        }
        match self.step.state.iter().find(|y| y.is_nan() || y.abs() > UNBOUNDED) {
            Some(y) if y.is_nan() => Err(StopReason::NotANumber),
            Some(_) => Err(StopReason::BlowUp),
            None => Ok(()),
        }
    }

    fn attend(&mut self) -> Result<(), StopReason> {
        let Self { equations, step, agenda, .. } = self;
        equations.begin_step(step.time, 0.0, &step.state);
        agenda.attend(equations, step.time, &mut step.state);
        equations.rates(0.0, &step.state, &mut step.rates);
        let is_stuck = agenda.next_time() <= just_after(step.time) && just_after(step.time) < self.until;
        if is_stuck { Err(StopReason::StepTooSmall) } else { Ok(()) }
    }

    /// Steps to the next multiple of `width`, or to the agenda's next time if that is sooner. Returns the end.
    fn fixed_step(&mut self, width: f64) -> Result<f64, StopReason> {
        let on_grid = ((just_after(self.step.time) / width).floor() + 1.0) * width;
        let end = on_grid.min(self.agenda.next_time());
        if end <= self.step.time {
            return Err(StopReason::StepTooSmall);
        }
        self.attempt(end)?;
        let is_finite = self.step.polynomials.iter().flatten().all(|x| x.is_finite());
        if is_finite { Ok(end) } else { Err(self.diagnose(StopReason::NotANumber)) }
    }

    /// Tries smaller and smaller steps until one is accurate enough. Returns its end.
    fn adaptive_step(&mut self, control: &mut Control) -> Result<f64, StopReason> {
        let (time, mut limit) = (self.step.time, self.agenda.next_time());
        let mut failure = StopReason::StepTooSmall;
        loop {
            let least =
                if failure == StopReason::NotANumber { 0.0 } else { self.sliding.least_width(self.stiffness.radius) };
            let width = smaller(larger(control.width(self.equations.shortest_lag), least), limit - time);
            let width = self.forcing.limit(&mut self.equations, time, width, self.horizon);
            let end = if time + 1.01 * width >= limit { limit } else { time + width };
            if end <= just_after(time) && end < limit {
                return Err(self.diagnose(failure));
            }
            let has_settled = self.attempt(end)?;
            let (step, width) = (&self.step, end - time);
            let error = self.tolerance.norm(step, &step.error);
            self.sliding.note(width, error <= 1.0);
            if (error <= 1.0 && has_settled) || (width <= 1.02 * least && !error.is_nan()) {
                self.sliding.note_taken(step, error <= 1.0, self.stiffness.radius);
                control.accept(width, error);
                return Ok(end);
            }
            self.statistics.rejected_steps += 1;
            if has_settled {
                control.reject(width, error)
            } else {
                control.reject_unsettled(width)
            }
            failure = if error.is_nan() { StopReason::NotANumber } else { StopReason::StepTooSmall };
            if error.is_nan() {
                // The model may have no meaning past the last time asked for.
                limit = limit.min(self.until);
            }
        }
    }

    /// Makes a step to `end`. Returns whether its polynomial has settled, where a lag reaches into it.
    fn attempt(&mut self, end: f64) -> Result<bool, StopReason> {
        let Self { equations, step, tolerance, .. } = self;
        if equations.effort > self.options.effort || equations.history.is_full() {
            return Err(StopReason::Budget);
        }
        let last_width = std::mem::replace(&mut step.width, end - step.time);
        let overlaps = equations.begin_step(step.time, step.width, &step.state);
        if !self.options.method.is_fixed_step() && self.stiffness.review(equations, step) {
            tolerance.observe_jacobian(&self.stiffness.jacobian, &step.state);
            if self.options.method == Method::Auto {
                self.is_stiff = self.stiffness.prefers_stiff(
                    self.is_stiff,
                    larger(step.width, last_width),
                    self.horizon - step.time,
                );
            }
        }
        let method = match self.options.method {
            Method::Auto if self.is_stiff => Method::Rosenbrock,
            Method::Auto => Method::DormandPrince,
            chosen => chosen,
        };
        let mut last_change = f64::INFINITY;
        for _ in 0..MOST_REPEATS {
            self.methods.attempt(method, equations, step);
            if !overlaps {
                return Ok(true);
            }
            let (guess, result) = (equations.guess(), step.segment());
            let change_at = |i, time| (guess.value(i, time) - result.value(i, time)).abs();
            self.changes.clear();
            self.changes
                .extend((0..step.state.len()).map(|i| change_at(i, end) + change_at(i, end - 0.5 * step.width)));
            let change = tolerance.norm(step, &self.changes);
            if change <= 0.2 || change.is_nan() || change > 0.8 * last_change {
                return Ok(change <= 0.2);
            }
            last_change = change;
            equations.improve_guess(&step.polynomials);
        }
        Ok(false)
    }

    /// Whatever failed last, a state that has grown enormously and is still growing is the cause.
    fn diagnose(&self, failure: StopReason) -> StopReason {
        let start = self.equations.history.segment(0).polynomials.iter().map(|polynomial| polynomial[0].abs());
        let enormous = 1e6 * start.fold(1e-3, f64::max);
        let is_running_away = |(&y, &rate): (&f64, &f64)| {
            let is_quick = (rate / y).abs() * self.step.time > 1e6 || !rate.is_finite();
            y.abs() > enormous && (is_quick || self.options.method.is_fixed_step())
        };
        if self.step.state.iter().zip(&self.step.rates).any(is_running_away) { StopReason::BlowUp } else { failure }
    }
}
