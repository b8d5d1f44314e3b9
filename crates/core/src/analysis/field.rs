//! The vector field, for arrows, nullclines and the phase line, on the level set of the conserved totals.

use super::feasible::FeasibleRegion;
use super::matrix::{add_scaled, dot};
use super::settled::LATE;
use super::steady::Steady;
use super::timing::Timing;
use super::{Matrix, Remark};
use crate::model::Instance;

/// The rates between events, once changes in time are over, with the past taken to equal the present.
#[derive(Clone)]
pub struct Field {
    steady: Steady,
    independent: Vec<usize>,
}

/// The states that one or two chosen ones determine: `origin + Σ value × direction`.
#[derive(Clone)]
pub struct Slice {
    field: Field,
    feasible: FeasibleRegion,
    axes: Vec<usize>,
    origin: Vec<f64>,
    directions: Vec<Vec<f64>>,
    state: Vec<f64>,
}

impl Instance {
    /// An error if the rates never stop changing with time, or the model is too large to have its equilibria found.
    pub fn field(&self) -> Result<Field, Remark> {
        if self.timing() == Timing::Forced {
            return Err(Remark::Forced);
        }
        if self.model().states.len() > crate::limits::MAX_STATES_FOR_EQUILIBRIA {
            return Err(Remark::Incomplete);
        }
        let mut steady = Steady::in_the_long_run(self).unwrap_or_else(|_| Steady::at(self, LATE));
        steady.totals.retain(|total| !total.spans_lag);
        Ok(Field { independent: steady.independent(), steady })
    }
}

impl Field {
    /// The states that are neither counters nor determined by a conserved total: two for a closed SIR, one for SIS.
    pub fn independent_states(&self) -> &[usize] {
        &self.independent
    }

    /// If so, runs do not follow the field, though its zeros are still the equilibria.
    pub fn has_delays(&self) -> bool {
        !self.steady.settled.lags().is_empty()
    }

    /// If so, runs follow the field only once the changes are over.
    pub fn comes_after_changes(&self) -> bool {
        let instance = &self.steady.settled.instance;
        instance.timing() == Timing::Passing || !instance.model().set_by_events().is_empty()
    }

    /// Every state's rate.
    ///
    /// # Panics
    /// Unless `state` has a value for each state.
    pub fn rates(&mut self, state: &[f64]) -> &[f64] {
        self.steady.settled.rates(state, &mut self.steady.rates);
        &self.steady.rates
    }

    /// The line or plane with these states as axes. Any further independent states keep their initial values. `None`
    /// if an axis is a counter, or if a total ties the axes to each other, as S and I are tied in SIS.
    pub fn slice(&self, axes: &[usize]) -> Option<Slice> {
        let Steady { totals, start, states, .. } = &self.steady;
        if (0..axes.len()).any(|k| !states.contains(&axes[k]) || axes[..k].contains(&axes[k])) {
            return None;
        }
        // Each total gives way in one of the states that are not axes.
        let face = self.steady.face(&|state| !axes.contains(&state));
        let yielding: Vec<usize> =
            face.free.iter().zip(&face.replaced_by).filter_map(|(&i, by)| by.map(|_| i)).collect();
        if yielding.len() < totals.len() {
            return None;
        }
        let weights = Matrix::from_fn(totals.len(), &|row, column| totals[row].weights[yielding[column]]);
        let levelled = |mut vector: Vec<f64>, share: f64| {
            let mut gaps: Vec<f64> =
                totals.iter().map(|total| share * total.level - dot(&total.weights, &vector)).collect();
            weights.clone().solve(&mut gaps, 0.0);
            yielding.iter().zip(gaps).for_each(|(&state, gap)| vector[state] += gap);
            vector
        };
        let all = 0..start.len();
        let origin = levelled(all.clone().map(|i| if axes.contains(&i) { 0.0 } else { start[i] }).collect(), 1.0);
        let directions = axes.iter().map(|&axis| levelled(all.clone().map(|i| f64::from(i == axis)).collect(), 0.0));
        let (axes, state) = (axes.to_vec(), origin.clone());
        let mut field = self.clone();
        Some(Slice {
            feasible: field.steady.feasible_region(),
            field,
            directions: directions.collect(),
            axes,
            origin,
            state,
        })
    }
}

impl Slice {
    /// The whole state at a point, given by a value for each axis.
    pub fn complete(&mut self, point: &[f64]) -> &[f64] {
        self.state.copy_from_slice(&self.origin);
        point
            .iter()
            .zip(&self.directions)
            .for_each(|(&value, direction)| add_scaled(&mut self.state, value, direction));
        &self.state
    }

    /// Whether the whole state at a point is feasible: in a closed SIR, S + I must not pass the total.
    pub fn is_feasible(&mut self, point: &[f64]) -> bool {
        self.complete(point);
        self.feasible.contains(&self.state)
    }

    /// The rates of the first two axes at a point; the second is 0 on a line. Nothing is allocated.
    pub fn velocity(&mut self, point: &[f64]) -> [f64; 2] {
        self.complete(point);
        let rates = self.field.rates(&self.state);
        [0, 1].map(|axis| self.axes.get(axis).map_or(0.0, |&state| rates[state]))
    }
}
