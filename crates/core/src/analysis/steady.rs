//! The equations of an equilibrium: the rates vanish, and each conserved total keeps the level that the run gives it.
//!
//! A total that spans a lag has the rate Σ g(x(t)) − g(x(t − τ)), so what is constant is c·x − Σ ∫ g over the last τ.
//! At rest the integral is τ·g(x). Each g, less its start-up value, is read off the rates just before and after t = τ.

use super::matrix::{add_scaled, dot, largest};
use super::settled::{LATE, Settled};
use super::totals::Structure;
use super::{Matrix, Remark, Total};
use crate::compile::Leaf;
use crate::limits::MAX_STATES_FOR_EQUILIBRIA;
use crate::model::Instance;
use crate::solve::{Options, Solution};

/// The share of its gross size within which a rate counts as 0.
const BALANCED: f64 = 1e-11;

#[derive(Clone)]
pub(super) struct Steady {
    pub settled: Settled,
    pub totals: Vec<Total>,
    pub counters: Vec<usize>,
    /// Every state but the counters.
    pub states: Vec<usize>,
    pub start: Vec<f64>,
    /// Whether events or changes in time come first.
    pub follows_changes: bool,
    /// Whether they move a total, whose level then takes a run to find.
    levels_move: bool,
    /// The arithmetic done so far, roughly.
    pub effort: f64,

    /// What [`Self::evaluate`] leaves: the rates, each total's excess over its level, and their derivatives.
    pub rates: Vec<f64>,
    pub excesses: Vec<f64>,
    pub jacobian: Matrix,
    pub gradients: Vec<Vec<f64>>,
}

impl Steady {
    pub fn in_the_long_run(instance: &Instance) -> Result<Self, Remark> {
        if instance.model().states.len() > MAX_STATES_FOR_EQUILIBRIA {
            return Err(Remark::Incomplete);
        }
        let follows_changes = instance.changes_before_rest()?;
        let mut steady = Self { follows_changes, ..Self::at(instance, LATE) };
        if follows_changes {
            steady.follow_run();
        }
        Ok(steady)
    }

    /// With the rates as they are at one time, and no events.
    pub fn at(instance: &Instance, time: f64) -> Self {
        let mut settled = Settled::new(instance.clone(), time);
        let structure = Structure::of(&mut settled);
        Self::with_structure(settled, structure)
    }

    /// The equations of some states that read no others. The rest are held, as counters are.
    pub fn within(settled: Settled, structure: &Structure, members: &[usize]) -> Self {
        let (still, totals): (Vec<Total>, Vec<Total>) = (structure.totals.iter())
            .filter(|total| members.contains(&total.dependent))
            .cloned()
            .partition(|total| total.weights.iter().filter(|&&weight| weight != 0.0).count() == 1);
        let is_held = |state: &usize| {
            !members.contains(state)
                || structure.counters.contains(state)
                || still.iter().any(|total| total.dependent == *state)
        };
        let counters = (0..settled.scales.len()).filter(is_held).collect();
        Self::with_structure(settled, Structure { totals, counters })
    }

    /// The same equations for other values. It keeps its counters and its number of totals, even at a special value
    /// (such as a rate of 0) at which there are more.
    pub fn moved_to(&self, instance: Instance) -> Self {
        let mut settled = Settled::new(instance, self.settled.time);
        let mut totals = if self.totals.is_empty() { Vec::new() } else { Structure::of(&mut settled).totals };
        if !totals.iter().map(|total| total.dependent).eq(self.totals.iter().map(|total| total.dependent)) {
            totals.clone_from(&self.totals);
        }
        let mut moved = Self::with_structure(settled, Structure { totals, counters: self.counters.clone() });
        moved.follows_changes = self.follows_changes;
        if self.levels_move {
            moved.follow_run();
        }
        moved
    }

    fn with_structure(settled: Settled, Structure { mut totals, counters }: Structure) -> Self {
        let start = settled.instance.initial_state();
        totals.iter_mut().for_each(|total| total.level = dot(&total.weights, &start));
        let n = start.len();
        Self {
            states: (0..n).filter(|state| !counters.contains(state)).collect(),
            rates: vec![0.0; n],
            excesses: vec![0.0; totals.len()],
            jacobian: Matrix::zeros(n),
            gradients: totals.iter().map(|total| total.weights.clone()).collect(),
            follows_changes: false,
            levels_move: false,
            effort: 0.0,
            settled,
            totals,
            counters,
            start,
        }
    }

    /// Takes the levels from the end of a run.
    fn follow_run(&mut self) {
        if self.totals.is_empty() {
            return;
        }
        let until = self.settled.instance.span_with_events() + self.settled.lags().pop().unwrap_or(0.0);
        let Ok(run) = self.settled.instance.simulate(&Options { effort: 1e7, ..Options::until(until) }) else { return };
        self.effort += run.statistics.effort;
        let (end, in_transit) = (run.state_at(until), self.in_transit(&run));
        for (total, in_transit) in self.totals.iter_mut().zip(in_transit) {
            let level = dot(&total.weights, &end) + in_transit;
            if (level - total.level).abs() > BALANCED * largest(&end) {
                (total.level, self.levels_move) = (level, true);
            }
        }
    }

    /// The integrals over the lags at the end of a run, by the midpoint rule.
    fn in_transit(&mut self, run: &Solution) -> Vec<f64> {
        const POINTS: u32 = 200;
        self.excesses.fill(0.0);
        let mut shorter = 0.0;
        for lag in self.spanned_lags() {
            let width = lag / f64::from(POINTS);
            for point in 0..POINTS {
                let past = run.state_at(run.end - (f64::from(point) + 0.5) * width);
                self.add_start_up(&past, lag, width);
                self.add_start_up(&past, shorter, -width);
            }
            shorter = lag;
        }
        self.settled.hold_switches();
        self.excesses.clone()
    }

    fn spanned_lags(&self) -> Vec<f64> {
        if self.totals.iter().any(|total| total.spans_lag) { self.settled.lags() } else { Vec::new() }
    }

    /// Adds `factor` times each spanning total's rate at the initial state, with the lags up to `age` reading `past`.
    fn add_start_up(&mut self, past: &[f64], age: f64, factor: f64) {
        let (mut rates, model) = (self.start.clone(), self.settled.instance.model().clone());
        self.settled.evaluator.set_time(age * (1.0 + 1e-12));
        self.settled.evaluator.run(&model.system.switches.tape);
        self.settled.load(&self.start, past);
        self.settled.run(&mut rates);
        self.settled.evaluator.run(&model.system.jacobian.tape);
        for (index, total) in self.totals.iter().enumerate().filter(|(_, total)| total.spans_lag) {
            self.excesses[index] += factor * dot(&total.weights, &rates);
            for partial in &model.system.jacobian.partials {
                if let Leaf::Lagged { state, .. } = partial.by {
                    let slope = self.settled.evaluator.get(partial.node);
                    self.gradients[index][state] += factor * total.weights[partial.row] * slope;
                }
            }
        }
        self.effort += model.system.rates.tape.cost + model.system.jacobian.tape.cost;
    }

    /// Computes the excesses and their gradients.
    pub fn measure_totals(&mut self, state: &[f64]) {
        for (index, total) in self.totals.iter().enumerate() {
            self.excesses[index] = dot(&total.weights, state) - total.level;
            self.gradients[index].fill(0.0);
            add_scaled(&mut self.gradients[index], 1.0, &total.weights);
        }
        let mut shorter = 0.0;
        for lag in self.spanned_lags() {
            self.add_start_up(state, lag, lag);
            self.add_start_up(state, shorter, -lag);
            shorter = lag;
        }
        if shorter > 0.0 {
            self.settled.hold_switches();
        }
    }

    /// Computes the rates and the excesses.
    pub fn residuals(&mut self, state: &[f64]) {
        self.measure_totals(state);
        self.settled.rates(state, &mut self.rates);
        self.effort += self.settled.system().rates.tape.cost + ((1 + self.totals.len()) * state.len()) as f64;
    }

    /// Computes their derivatives too.
    pub fn evaluate(&mut self, state: &[f64]) {
        self.residuals(state);
        self.settled.jacobian(state, &mut self.jacobian);
        self.effort += self.settled.system().jacobian.tape.cost;
    }

    /// Whether every equation holds to within rounding.
    pub fn is_balanced(&mut self, state: &[f64]) -> bool {
        self.is_balanced_within(state, BALANCED)
    }

    pub fn is_balanced_within(&mut self, state: &[f64], share: f64) -> bool {
        self.residuals(state);
        let gross = self.settled.gross_rates();
        let holds = |residual: f64, gross: f64| residual.is_finite() && residual.abs() <= share * gross;
        self.states.iter().all(|&i| holds(self.rates[i], gross[i]))
            && self.totals.iter().zip(&self.excesses).all(|(total, &excess)| {
                let sizes = total.weights.iter().zip(state).map(|(weight, x)| (weight * x).abs());
                holds(excess, sizes.sum::<f64>() + total.level.abs())
            })
    }

    /// The states that are neither counters nor determined by a total.
    pub fn independent(&self) -> Vec<usize> {
        self.states.iter().copied().filter(|&i| self.totals.iter().all(|total| total.dependent != i)).collect()
    }
}
