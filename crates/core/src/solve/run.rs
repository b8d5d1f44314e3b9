//! The integrator loop.

use super::agenda::Agenda;
use super::control::Control;
use super::equations::Equations;
use super::forcing::ForcingWatch;
use super::methods::Methods;
use super::sliding::Sliding;
use super::state_tests::StateTests;
use super::stepper::{RightHandSide, Step};
use super::stiffness::Stiffness;
use super::tolerance::Tolerance;
use super::triggers::Triggers;
use super::{Method, OptionError, Options, Solution, Statistics, Stop, StopReason, just_after, larger, smaller};
use crate::model::{EventsKept, Instance};

/// Past this size the next product of two states would overflow.
const UNBOUNDED: f64 = 1e150;
const DEFAULT_FIXED_STEPS: f64 = 200.0;
const MOST_REPEATS: usize = 8;
/// Within this share of a step's ends, its polynomial is as accurate as they are.
const NEAR_AN_END: f64 = 0.02;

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
        let Run { mut equations, step, agenda, statistics, until, sliding, triggers, .. } = run;
        let (fired, endless) = triggers.map(|triggers| (triggers.fired, triggers.endless)).unwrap_or_default();
        if step.state.iter().all(|y| y.is_finite()) {
            equations.history.push_point(step.time, &step.state);
        }
        Solution {
            instance: self.clone(),
            history: equations.history,
            breaks: Default::default(),
            slack: equations.slack,
            end: if outcome.is_ok() { until } else { step.time },
            stopped: outcome.err().map(|reason| Stop { time: step.time, reason }),
            event_times: agenda.event_times,
            switch_times: agenda.switch_times,
            jump_times: agenda.jump_times,
            on_switch: sliding.stretch,
            fired,
            endless,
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
    /// `None` too with a fixed step, which takes the rates as they come.
    state_tests: Option<StateTests<'a>>,
    triggers: Option<Triggers<'a>>,
    fixed_width: Option<f64>,
    /// Where a step that is being taken again must end. Otherwise it is infinite.
    aim: f64,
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
        let mut equations = Equations::new(instance, &initial);
        let fixed_width = match options.method {
            Method::Auto => None,
            method => options.step.or(method.is_fixed_step().then_some(span / DEFAULT_FIXED_STEPS)),
        };
        Self {
            state_tests: if fixed_width.is_none() { StateTests::new(&mut equations) } else { None },
            triggers: match instance.events {
                EventsKept::OnlyRepeated => None,
                EventsKept::All | EventsKept::AllButRepeated => Triggers::new(&mut equations, &initial),
            },
            fixed_width,
            aim: f64::INFINITY,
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
        let watches_states = self.state_tests.is_some() || self.triggers.is_some();
        self.arrive(false)?;
        let mut control = Control::new(&self.step.state, &self.step.rates, self.span);
        while just_after(self.step.time) < self.until {
            if !self.step.rates.iter().all(|rate| rate.is_finite()) {
                return Err(self.diagnose(StopReason::NotANumber));
            }
            let end = match self.fixed_width {
                Some(width) => self.fixed_step(width)?,
                None => self.adaptive_step(&mut control)?,
            };
            self.equations.history.push(self.step.time, self.step.width, &self.step.polynomials);
            let root = if watches_states { self.first_root(end) } else { None };
            if watches_states && !self.finish_at(root, end) {
                continue;
            }
            self.statistics.steps += 1;
            self.statistics.stiff_steps += usize::from(self.is_stiff);
            self.step.move_to(root.unwrap_or(end));
            if self.step.time > just_after(self.until) {
                break;
            }
            if self.arrive(root.is_some())? {
                control.restart(self.step.time, &self.step.state, &self.step.rates, &self.step.new_rates);
            }
        }
        Ok(())
    }

    /// Where a test first changes within the step just taken.
    fn first_root(&mut self, end: f64) -> Option<f64> {
        let Self { equations, step, state_tests, triggers, .. } = self;
        let held = state_tests.as_mut().filter(|_| equations.holds_tests);
        let of_tests = held.and_then(|tests| tests.roots.first_change(equations, step.time, end));
        let of_triggers =
            triggers.as_mut().and_then(|it| it.roots.first_change(equations, step.time, of_tests.unwrap_or(end)));
        of_triggers.or(of_tests)
    }

    /// Cuts that step at its root. False if it is to be taken again, to just past the root: the middle of a step is
    /// less accurate than its end, and an error in an event's time shifts all that follows.
    fn finish_at(&mut self, root: Option<f64>, end: f64) -> bool {
        let Self { equations, step, .. } = self;
        let may_repeat = std::mem::replace(&mut self.aim, f64::INFINITY).is_infinite() && self.fixed_width.is_none();
        if let Some(root) = root {
            let share = (root - step.time) / step.width;
            if may_repeat && (NEAR_AN_END..1.0 - NEAR_AN_END).contains(&share) && root - step.time > 1e-9 * root {
                self.aim = root + 0.1 * NEAR_AN_END * (root - step.time);
                self.statistics.rejected_steps += 1;
                equations.history.pop();
                return false;
            }
            equations.history.cut_last(root);
            let polynomials = equations.history.segment(equations.history.len() - 1).polynomials;
            step.new_state.iter_mut().zip(polynomials).for_each(|(y, polynomial)| *y = polynomial[1]);
        }
        if let Some(tests) = &mut self.state_tests {
            let reached = root.unwrap_or(end);
            tests.review(equations, reached, &step.new_state, root.is_some(), reached - step.time, self.sliding.width);
        }
        true
    }

    /// Does what is due at the present time. If anything is, it returns true and leaves the old rates in `new_rates`.
    #[inline(always)]
    fn arrive(&mut self, is_at_root: bool) -> Result<bool, StopReason> {
        let Self { equations, step, .. } = self;
        self.tolerance.observe(&step.state, &mut equations.slack);
        let is_due = is_at_root || self.agenda.next_time() <= just_after(step.time);
        if is_due {
            step.new_rates.copy_from_slice(&step.rates);
            self.attend()?;
        }
        match self.step.state.iter().find(|y| y.is_nan() || y.abs() > UNBOUNDED) {
            Some(y) if y.is_nan() => Err(StopReason::NotANumber),
            Some(_) => Err(StopReason::BlowUp),
            None => Ok(is_due),
        }
    }

    fn attend(&mut self) -> Result<(), StopReason> {
        let Self { equations, step, agenda, state_tests, triggers, .. } = self;
        let mut has_fired = triggers.as_mut().is_some_and(|triggers| triggers.apply(equations, step, true));
        equations.begin_step(step.time, 0.0, &step.state);
        let mut jumping_derivative = agenda.attend(equations, step.time, &mut step.state);
        // A timed event may have turned a test true.
        has_fired |= jumping_derivative == 0 && triggers.as_mut().is_some_and(|it| it.apply(equations, step, false));
        if state_tests.as_mut().is_some_and(|tests| tests.update(equations, step.time, &step.state)) {
            jumping_derivative = jumping_derivative.min(1);
        }
        agenda.plan(equations, step.time, if has_fired { 0 } else { jumping_derivative });
        equations.rates(0.0, &step.state, &mut step.rates);
        let is_stuck = agenda.next_time() <= just_after(step.time) && just_after(step.time) < self.until;
        if is_stuck || triggers.as_ref().is_some_and(|triggers| triggers.endless.is_some()) {
            Err(StopReason::StepTooSmall)
        } else {
            Ok(())
        }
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
        let (time, mut limit) = (self.step.time, smaller(self.agenda.next_time(), self.aim));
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
            if error.is_nan() && std::mem::take(&mut self.equations.holds_tests) {
                continue;
            }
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
            tolerance.observe_jacobian(&equations.system.sparsity, &self.stiffness.jacobian, &step.state);
            if self.options.method == Method::Auto {
                self.is_stiff = self.stiffness.prefers_stiff(
                    &equations.system.sparsity,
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
