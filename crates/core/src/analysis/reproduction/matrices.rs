//! F, V and FV⁻¹ in numbers.

use super::perron::spectral_radius;
use crate::analysis::matrix::largest;
use crate::analysis::settled::Settled;
use crate::analysis::{Matrix, eigenvalues};
use crate::compile::Leaf;
use crate::evaluate::Evaluator;
use crate::model::Instance;
use crate::transmission::{Split, Transmission};

/// An infection that changes no number, and yet passes a test such as `I > 0`.
const PRESENT: f64 = 1e-200;
/// Where a slope is not finite at 0, as that of a root, it is taken at this share of the largest state.
const LIFTED: f64 = 1e-20;
/// In units of 1 over the longest lag: how near 0 the limit for a stage of fixed length is taken.
const SLOW_GROWTH: f64 = 1e-8;
/// A limit above this is that of an infection that never ends.
const ENDLESS: f64 = 1e6;

/// Evaluates the graph of a model's [`Transmission`].
pub(crate) struct Lineariser<'a> {
    transmission: &'a Transmission,
    pub evaluator: Evaluator,
}

pub(super) struct Slopes {
    pub f: Matrix,
    pub v: Matrix,
    /// F with each entry times the lag at which it reads.
    moments: Matrix,
    longest_lag: f64,
}

pub(crate) struct Generations {
    pub r0: f64,
    /// The places, among the infected states, of those that the matrices cover.
    pub kept: Vec<usize>,
    pub f: Matrix,
    pub v: Matrix,
    pub matrix: Matrix,
    /// Whether V is singular, and the matrix a limit.
    pub is_limit: bool,
}

impl<'a> Lineariser<'a> {
    pub fn new(instance: &'a Instance) -> Self {
        let transmission = instance.model().transmission();
        let registers = transmission.graph.constants(instance.changes());
        Self { transmission, evaluator: Evaluator::on(registers, instance.model().states.len()) }
    }

    fn load(&mut self, state: &[f64], in_place_of_zero: f64) {
        for &(node, index) in &self.transmission.leaves {
            self.evaluator.set(node, if state[index] == 0.0 { in_place_of_zero } else { state[index] });
        }
    }

    /// Whether anyone enters one of these states, at an infection-free state. In a closed population at rest none does.
    pub(super) fn has_turnover(&mut self, states: &[usize], state: &[f64], time: f64) -> bool {
        self.evaluator.set_time(time);
        self.load(state, 0.0);
        self.evaluator.run_settled(&self.transmission.gains_tape);
        states.iter().any(|&index| self.evaluator.get(self.transmission.gains[index]).abs() > 0.0)
    }

    pub(super) fn at(&mut self, split: &Split, state: &[f64], time: f64) -> Slopes {
        self.evaluator.set_time(time);
        self.load(state, PRESENT);
        self.evaluator.run_settled(&split.tests);
        for in_place_of_zero in [0.0, LIFTED * largest(state).max(1.0)] {
            self.load(state, in_place_of_zero);
            self.evaluator.run_settled(&split.tape);
            if split.partials.iter().all(|partial| self.evaluator.get(partial.node).is_finite()) {
                break;
            }
        }
        let infected = &self.transmission.infected;
        let zeros = Matrix::zeros(infected.len());
        let mut slopes = Slopes { f: zeros.clone(), v: zeros.clone(), moments: zeros, longest_lag: 0.0 };
        let mut columns = vec![None; state.len()];
        infected.iter().enumerate().for_each(|(column, &state)| columns[state] = Some(column));
        for partial in &split.partials {
            let (by, lag) = match partial.by {
                Leaf::Lagged { state, lag } => (state, self.evaluator.get(self.transmission.graph.lags[lag])),
                Leaf::State(state) => (state, 0.0),
                Leaf::Time => continue,
            };
            let Some(column) = columns[by] else { continue };
            let slope = self.evaluator.get(partial.node);
            if partial.row < infected.len() {
                slopes.f[(partial.row, column)] += slope;
                slopes.moments[(partial.row, column)] += slope * lag;
            } else {
                slopes.v[(partial.row - infected.len(), column)] -= slope;
            }
            slopes.longest_lag = slopes.longest_lag.max(lag);
        }
        slopes
    }
}

impl Slopes {
    /// The states that matter over a period, and R₀ with the rates averaged, given the share of it that each covers.
    pub fn mean(all: &[Self], shares: impl Iterator<Item = f64>) -> (Vec<usize>, Option<f64>) {
        let zeros = Matrix::zeros(all[0].f.size());
        let mut mean = Self { f: zeros.clone(), v: zeros.clone(), moments: zeros, longest_lag: 0.0 };
        for (slopes, share) in all.iter().zip(shares) {
            mean.f.add(share, &slopes.f);
            mean.v.add(share, &slopes.v);
        }
        mean.generations().map_or_else(|| (mean.infectious(), None), |found| (found.kept, Some(found.r0)))
    }

    /// `None` unless every infection that matters ends.
    pub fn generations(&self) -> Option<Generations> {
        let all = (0..self.f.size()).collect();
        self.among(all, false).or_else(|| self.among(self.infectious(), true))
    }

    /// The states from which a new infection can still come. The rest, such as the dead, need have no way out.
    fn infectious(&self) -> Vec<usize> {
        let size = self.f.size();
        let infects = |j: usize| (0..size).any(|i| self.f[(i, j)] != 0.0 || self.moments[(i, j)] != 0.0);
        let mut kept: Vec<usize> = (0..size).filter(|&j| infects(j)).collect();
        while let Some(j) = (0..size).find(|j| !kept.contains(j) && kept.iter().any(|&i| self.v[(i, *j)] != 0.0)) {
            kept.insert(kept.partition_point(|&i| i < j), j);
        }
        kept
    }

    fn among(&self, kept: Vec<usize>, may_take_limit: bool) -> Option<Generations> {
        let f = self.f.part(&kept);
        let v = self.v.part(&kept);
        let mut matrix = f.clone();
        let mut exits = v.clone();
        let slowest = eigenvalues(&v)?.last()?.re;
        let is_limit = slowest <= 0.0;
        if is_limit {
            if !may_take_limit || slowest < 0.0 || self.longest_lag == 0.0 {
                return None;
            }
            // A stage of fixed length with no deaths makes 0/0. The limit is that of F(λ)(λ + V)⁻¹ as λ falls to 0.
            let growth = SLOW_GROWTH / self.longest_lag;
            matrix.add(-growth, &self.moments.part(&kept));
            for i in 0..kept.len() {
                exits[(i, i)] += growth;
            }
        }
        let transposed = Matrix::from_fn(kept.len(), &|i, j| exits[(j, i)]);
        if !transposed.solve_each(&mut matrix, 1e-13) && f.rows().any(|row| largest(row) > 0.0) {
            return None;
        }
        let r0 = spectral_radius(&matrix)?;
        (!is_limit || r0 < ENDLESS).then_some(Generations { r0, kept, f, v, matrix, is_limit })
    }
}

impl Settled {
    /// The Jacobian of some of the infected, given by their places, at an infection-free state.
    pub(super) fn growth_matrix(&mut self, state: &[f64], kept: &[usize]) -> Matrix {
        let model = self.instance.model().clone();
        let infected = &model.transmission().infected;
        let mut present = state.to_vec();
        for &index in infected {
            present[index] = PRESENT;
        }
        let mut jacobian = Matrix::zeros(state.len());
        self.jacobian(&present, &mut jacobian);
        jacobian.part(&kept.iter().map(|&place| infected[place]).collect::<Vec<_>>())
    }
}
