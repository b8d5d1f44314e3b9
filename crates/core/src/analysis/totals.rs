//! Finds the conserved totals and the pure counters, for the present values.
//!
//! A total c·x is conserved when c·f and c·J vanish everywhere. So the rates and the Jacobian are sampled at a few
//! ordinary states, and Gaussian elimination finds the rows that are combinations of earlier ones.

use super::Matrix;
use super::matrix::{add_scaled, dot};
use super::settled::Settled;

/// What cancels to this share of its gross size is 0.
pub(super) const CANCELLED: f64 = 1e-11;

/// A weighted sum of states that the equations keep constant.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Total {
    /// One for each state.
    pub weights: Vec<f64>,
    /// The state that the total determines from the others. Its weight is 1 here and 0 in the other totals.
    pub dependent: usize,
    /// The value that the sum keeps.
    pub level: f64,
    /// Whether what is constant is the sum together with those in transit through a lag.
    pub spans_lag: bool,
}

#[derive(Clone, Default)]
pub(super) struct Structure {
    pub totals: Vec<Total>,
    pub counters: Vec<usize>,
}

/// One state's sampled rate and derivatives, less those of the states in `weights`.
#[derive(Clone, Default)]
struct Row {
    values: Vec<f64>,
    gross: Vec<f64>,
    weights: Vec<f64>,
}

impl Structure {
    /// The totals' levels are left at 0.
    pub fn of(settled: &mut Settled) -> Self {
        let (n, samples) = (settled.scales.len(), settled.ordinary_states());
        let (rows, reads) = sample(settled, &samples);
        if rows.iter().all(|row| row.values.is_empty()) {
            return Self::default();
        }
        let unread = unread_states(&reads);
        let model = settled.instance.model().clone();
        // Later states depend on earlier ones, so the infected stay independent and the unread come last.
        let rank = |state: &usize| {
            if unread.contains(state) { 2 } else { u8::from(!model.transmission().infected.contains(state)) }
        };
        let order = (0..3).flat_map(|turn| (0..n).filter(move |state| rank(state) == turn));
        let mut totals = dependent_rows(rows, &order.collect::<Vec<_>>(), &unread);
        totals.retain_mut(|total| check_lags(settled, &samples, total));

        // In a closed epidemic S + cases is constant too. That makes no compartment of the cases, as S + I + R does of R.
        let is_tally = |total: &Total| {
            let others = |t: &Total| (0..n).filter(|&i| i != t.dependent && t.weights[i] != 0.0).collect::<Vec<_>>();
            let own = others(total);
            let is_wider = |other: Vec<usize>| other.len() > own.len() && own.iter().all(|i| other.contains(i));
            unread.contains(&total.dependent)
                && !own.is_empty()
                && !model.flows.iter().any(|flow| flow.from.is_some() && flow.to == Some(total.dependent))
                && totals.iter().map(others).any(is_wider)
        };
        let totals: Vec<Total> = totals.iter().filter(|total| !is_tally(total)).cloned().collect();
        let counters = (0..n).filter(|&i| unread.contains(&i) && totals.iter().all(|total| total.dependent != i));
        Self { counters: counters.collect(), totals }
    }
}

/// A row for each state, and a matrix that is 0 where a state's rate does not read another.
fn sample(settled: &mut Settled, samples: &[Vec<f64>]) -> (Vec<Row>, Matrix) {
    let n = settled.scales.len();
    let mut rows = vec![Row { weights: vec![0.0; n], ..Row::default() }; n];
    let (mut rates, mut jacobian, mut reads) = (vec![0.0; n], Matrix::zeros(n), Matrix::zeros(n));
    for state in samples {
        settled.rates(state, &mut rates);
        let gross_rates = settled.gross_rates();
        settled.jacobian(state, &mut jacobian);
        let mut gross = settled.gross_jacobian();
        for (&absent, other) in settled.absent.iter().flat_map(|absent| (0..n).map(move |other| (absent, other))) {
            for place in [(absent, other), (other, absent)] {
                (jacobian[place], gross[place]) = (0.0, 0.0);
            }
        }
        if gross.is_finite() {
            reads.add(1.0, &gross);
            for (i, row) in rows.iter_mut().enumerate() {
                row.values.extend(jacobian.row(i).iter().chain([&rates[i]]));
                row.gross.extend(gross.row(i).iter().chain([&gross_rates[i]]));
            }
        }
    }
    (rows, reads)
}

/// The states that no rate reads, but for the rates of other such states.
fn unread_states(reads: &Matrix) -> Vec<usize> {
    let n = reads.size();
    let mut readers: Vec<usize> = (0..n).map(|j| (0..n).filter(|&i| reads[(i, j)] != 0.0).count()).collect();
    let mut unread = Vec::new();
    while let Some(state) = readers.iter().position(|&count| count == 0) {
        (0..n).filter(|&j| reads[(state, j)] != 0.0).for_each(|j| readers[j] -= 1);
        readers[state] = usize::MAX;
        unread.push(state);
    }
    unread
}

fn dependent_rows(mut rows: Vec<Row>, order: &[usize], unread: &[usize]) -> Vec<Total> {
    let columns = 0..rows[0].values.len();
    let heights: Vec<f64> = columns.clone().map(|k| rows.iter().map(|row| row.gross[k]).fold(0.0, f64::max)).collect();
    let (mut pivots, mut totals) = (Vec::<(usize, Row)>::new(), Vec::new());
    for &state in order {
        let mut row = std::mem::take(&mut rows[state]);
        row.weights[state] = 1.0;
        let remains = |row: &Row, k: usize| row.values[k].abs() > CANCELLED * row.gross[k];
        for (column, pivot) in &pivots {
            if remains(&row, *column) {
                let factor = -row.values[*column] / pivot.values[*column];
                add_scaled(&mut row.values, factor, &pivot.values);
                add_scaled(&mut row.gross, factor.abs(), &pivot.gross);
                add_scaled(&mut row.weights, factor, &pivot.weights);
            }
        }
        let merit = |k: usize| row.values[k] / row.gross[k] * row.values[k] / heights[k];
        match columns.clone().filter(|&k| remains(&row, k)).reduce(|a, b| if merit(b) > merit(a) { b } else { a }) {
            Some(_) if unread.contains(&state) => {}
            Some(column) => pivots.push((column, row)),
            None => {
                let tidy =
                    |&weight: &f64| if (weight - weight.round()).abs() < 1e-12 { weight.round() } else { weight };
                let weights = row.weights.iter().map(tidy).collect();
                totals.push(Total { weights, dependent: state, level: 0.0, spans_lag: false });
            }
        }
    }
    totals
}

/// A sum may stand still at rest and yet move when the past differs from the present. It is still a first integral if
/// its rate has the form g(present) − g(past), which is so when it adds up to 0 round a cycle of states.
fn check_lags(settled: &mut Settled, samples: &[Vec<f64>], total: &mut Total) -> bool {
    if settled.lags().is_empty() {
        return true;
    }
    let (mut rates, mut cycle, mut gross) = (total.weights.clone(), 0.0, 0.0);
    let samples = &samples[..samples.len().min(3)];
    for (present, past) in samples.iter().zip(samples.iter().cycle().skip(1)) {
        settled.load(present, past);
        settled.run(&mut rates);
        let size: f64 = settled.gross_rates().iter().zip(&total.weights).map(|(size, c)| size * c.abs()).sum();
        let drift = dot(&total.weights, &rates);
        total.spans_lag |= drift.abs() > CANCELLED * size;
        (cycle, gross) = (cycle + drift, gross + size);
    }
    cycle.abs() <= CANCELLED * gross
}
