//! The rates as they are at rest: every lag has passed, the past equals the present, and time stands still.

use super::Matrix;
use super::matrix::{all_finite, largest};
use crate::Scatter;
use crate::compile::{Derivatives, Leaf, System};
use crate::evaluate::Evaluator;
use crate::model::Instance;

/// A time by which whatever ends has ended.
pub(super) const LATE: f64 = 1e30;

#[derive(Clone)]
pub(super) struct Settled {
    pub instance: Instance,
    pub evaluator: Evaluator,
    pub time: f64,
    /// For each state, a size that it may well have.
    pub scales: Vec<f64>,
    /// The states that are taken to be 0 for good, as the infected are for R₀.
    pub absent: Vec<usize>,
    /// For each register, its size had nothing cancelled.
    gross: Vec<f64>,
}

/// Linear delay equations: x′ = `present`·x(t) + Σ matrix·x(t − lag).
#[derive(Clone)]
pub(super) struct Linear {
    pub present: Matrix,
    pub delayed: Vec<(f64, Matrix)>,
}

impl Settled {
    pub fn new(instance: Instance, time: f64) -> Self {
        let start = instance.initial_state();
        let most = Some(largest(&start)).filter(|&most| most > 0.0).unwrap_or(1.0);
        let scales = start.iter().map(|&x| if x == 0.0 { most } else { x.abs() }).collect();
        let mut settled = Self {
            evaluator: Evaluator::new(&instance),
            instance,
            time,
            scales,
            absent: Vec::new(),
            gross: Vec::new(),
        };
        settled.hold_switches();
        settled
    }

    /// At time 0, with some states 0 for good.
    pub fn without(instance: Instance, absent: &[usize]) -> Self {
        Self { absent: absent.to_vec(), ..Self::new(instance, 0.0) }
    }

    pub fn move_to(&mut self, time: f64) {
        self.time = time;
        self.hold_switches();
    }

    pub fn system(&self) -> &System {
        &self.instance.model().system
    }

    pub fn hold_switches(&mut self) {
        self.evaluator.set_time(self.time);
        self.evaluator.run_settled(&self.instance.model().system.switches.tape);
    }

    fn lag(&self, index: usize) -> f64 {
        self.instance.constant(self.system().graph.lags[index])
    }

    /// The state that a leaf reads, and how long ago.
    pub fn reading(&self, leaf: Leaf) -> Option<(usize, f64)> {
        match leaf {
            Leaf::State(state) => Some((state, 0.0)),
            Leaf::Lagged { state, lag } => Some((state, self.lag(lag))),
            Leaf::Time => None,
        }
    }

    /// The lags that are not 0, each once, shortest first.
    pub fn lags(&self) -> Vec<f64> {
        let mut lags: Vec<f64> = Vec::new();
        for lag in (0..self.system().graph.lags.len()).map(|index| self.lag(index)).filter(|&lag| lag > 0.0) {
            if !lags.contains(&lag) {
                lags.insert(lags.partition_point(|&shorter| shorter < lag), lag);
            }
        }
        lags
    }

    pub fn load(&mut self, present: &[f64], past: &[f64]) {
        self.evaluator.set_state(present);
        self.evaluator.set_past(&self.instance.model().system, past);
    }

    /// The rates at what was last loaded.
    pub fn run(&mut self, rates: &mut [f64]) {
        let formulas = &self.instance.model().system.rates;
        self.evaluator.run(&formulas.tape);
        rates.iter_mut().zip(&formulas.nodes).for_each(|(rate, &node)| *rate = self.evaluator.get(node));
    }

    pub fn rates(&mut self, state: &[f64], rates: &mut [f64]) {
        self.load(state, state);
        self.run(rates);
    }

    /// The sizes that the rates last computed would have if nothing in them cancelled.
    pub fn gross_rates(&mut self) -> Vec<f64> {
        let formulas = &self.instance.model().system.rates;
        self.evaluator.gross_sizes(&formulas.tape, &mut self.gross);
        formulas.nodes.iter().map(|node| self.gross[node.index()]).collect()
    }

    /// Computes the derivatives at a state. Where one is not finite, as for a root at 0, they are taken just above 0.
    pub fn differentiate(&mut self, state: &[f64], which: fn(&System) -> &Derivatives) {
        self.load(state, state);
        let derivatives = which(&self.instance.model().system);
        self.evaluator.run(&derivatives.tape);
        if !derivatives.partials.iter().all(|partial| self.evaluator.get(partial.node).is_finite()) {
            let lifted = state.iter().zip(&self.scales).map(|(&x, scale)| if x == 0.0 { 1e-20 * scale } else { x });
            let lifted: Vec<f64> = lifted.collect();
            self.load(&lifted, &lifted);
            self.evaluator.run(&which(&self.instance.model().system).tape);
        }
    }

    /// The derivatives by the present and the past together.
    pub fn jacobian(&mut self, state: &[f64], jacobian: &mut Matrix) {
        self.differentiate(state, |system| &system.jacobian);
        jacobian.clear();
        for partial in &self.system().jacobian.partials {
            if let Leaf::State(state) | Leaf::Lagged { state, .. } = partial.by {
                jacobian[(partial.row, state)] += self.evaluator.get(partial.node);
            }
        }
    }

    /// The sizes that the Jacobian's entries last computed would have if nothing in them cancelled.
    pub fn gross_jacobian(&mut self) -> Matrix {
        let jacobian = &self.instance.model().system.jacobian;
        self.evaluator.gross_sizes(&jacobian.tape, &mut self.gross);
        let mut sizes = Matrix::zeros(self.scales.len());
        for partial in &jacobian.partials {
            if let Leaf::State(state) | Leaf::Lagged { state, .. } = partial.by {
                sizes[(partial.row, state)] += self.gross[partial.node.index()];
            }
        }
        sizes
    }

    pub fn linearise(&mut self, state: &[f64]) -> Linear {
        self.differentiate(state, |system| &system.jacobian);
        let zeros = Matrix::zeros(state.len());
        let delayed = self.lags().into_iter().map(|lag| (lag, zeros.clone())).collect();
        let mut linear = Linear { present: zeros, delayed };
        for partial in &self.system().jacobian.partials {
            let Some((state, lag)) = self.reading(partial.by) else { continue };
            let delayed = linear.delayed.iter_mut().find(|(known, _)| *known == lag);
            delayed.map_or(&mut linear.present, |(_, matrix)| matrix)[(partial.row, state)] +=
                self.evaluator.get(partial.node);
        }
        linear
    }

    /// Positive states with nothing special about them, of very different sizes, at which the rates are finite.
    pub fn ordinary_states(&mut self) -> Vec<Vec<f64>> {
        let (most, mut scatter) = (largest(&self.scales), Scatter::default());
        let (mut states, mut rates) = (Vec::new(), self.scales.clone());
        for (own, common) in [(0.9, 0.0), (0.0, 0.7), (0.01, 0.0), (0.0, 30.0)] {
            let sizes = self.scales.iter().map(|scale| (own * scale + common * most) * (0.4 + scatter.draw()));
            let mut state: Vec<f64> = sizes.collect();
            for &absent in &self.absent {
                state[absent] = 0.0;
            }
            self.rates(&state, &mut rates);
            if all_finite(&rates) {
                states.push(state);
            }
        }
        states
    }
}

impl Linear {
    /// The matrix with every lag set to 0.
    pub fn sum(&self) -> Matrix {
        let mut sum = self.present.clone();
        self.delayed.iter().for_each(|(_, matrix)| sum.add(1.0, matrix));
        sum
    }

    pub fn map(&self, change: &dyn Fn(&Matrix) -> Matrix) -> Self {
        let delayed = self.delayed.iter().map(|(lag, matrix)| (*lag, change(matrix)));
        let delayed = delayed.filter(|(_, matrix)| matrix.rows().flatten().any(|&entry| entry != 0.0)).collect();
        Self { present: change(&self.present), delayed }
    }
}
