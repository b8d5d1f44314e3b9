//! Gets near an equilibrium from a guess that is wrong by orders of magnitude.
//!
//! Each rate is written gains − losses, and Newton's method solves ln(gains / losses) = 0 for ln |x| (Burns and
//! Locascio, Int. J. Numer. Methods Eng. 31, 1991). Mass-action terms are linear in those coordinates, units drop out,
//! no state changes sign, and the disease-free point is infinitely far away.

use crate::analysis::Matrix;
use crate::analysis::faces::Face;
use crate::analysis::matrix::{add_scaled, all_finite, dot, largest};
use crate::analysis::steady::Steady;
use crate::compile::{Instruction, Operation};

const ITERATIONS: usize = 24;
/// The step of the finite differences. They need only point the way: the exact Jacobian finishes the work.
const NUDGE: f64 = 1e-6;

/// A value as what adds to it and what takes from it.
#[derive(Clone, Copy)]
struct Split {
    value: f64,
    gain: f64,
    loss: f64,
}

impl Split {
    fn whole(value: f64) -> Self {
        Self { value, gain: if value < 0.0 { 0.0 } else { value }, loss: if value < 0.0 { -value } else { 0.0 } }
    }

    fn of(operation: Operation, [a, b, c]: [Self; 3]) -> Self {
        let value = operation.apply(a.value, b.value, c.value);
        let product = |b: Self| (a.gain * b.gain + a.loss * b.loss, a.gain * b.loss + a.loss * b.gain);
        let (gain, loss) = match operation {
            Operation::Add => (a.gain + b.gain, a.loss + b.loss),
            Operation::Subtract => (a.gain + b.loss, a.loss + b.gain),
            Operation::Negate => (a.loss, a.gain),
            Operation::Multiply => product(b),
            Operation::Divide => product(Self::whole(b.value.recip())),
            Operation::Select => return if a.value != 0.0 { b } else { c },
            _ => return Self::whole(value),
        };
        Self { value, gain, loss }
    }

    fn imbalance(self) -> f64 {
        if self.gain == self.loss { 0.0 } else { (self.gain / self.loss).ln() }
    }
}

/// The rates' tape, run on splits.
struct Ledger {
    splits: Vec<Split>,
    /// The same with one state nudged; only the entries marked `is_moved` are filled.
    nudged: Vec<Split>,
    is_moved: Vec<bool>,
}

impl Steady {
    /// A state near an equilibrium that has the guess's signs. With `avoids`, the known roots repel it.
    pub fn approach(&mut self, face: &Face, guess: &[f64], avoids: &[Vec<f64>]) -> Option<Vec<f64>> {
        let (mut x, m) = (guess.to_vec(), face.free.len());
        let splits: Vec<Split> = self.settled.evaluator.values().iter().map(|&value| Split::whole(value)).collect();
        let mut ledger = Ledger { is_moved: vec![false; splits.len()], nudged: splits.clone(), splits };
        let (mut matrix, mut step, mut last) = (Matrix::zeros(m), vec![0.0; m], vec![0.0; m]);
        let (mut reach, mut drifts) = (4.0, 0);
        for _ in 0..ITERATIONS {
            self.imbalances(face, &x, &mut ledger, &mut matrix, &mut step);
            let worst = largest(&step);
            if !all_finite(&step) {
                return None;
            }
            let (slopes, gaps) = (matrix.clone(), step.clone());
            // A little damping gives a direction where one term dominates everywhere and the matrix is singular.
            (0..m).for_each(|k| matrix[(k, k)] -= 1e-9);
            matrix.solve(&mut step, 0.0);
            let length = largest(&step);
            if worst < 1e-9 || (length < 1e-3 && worst < 1e-2) {
                return Some(x);
            }
            let is_reversed = dot(&step, &last) < 0.0;
            // Ever longer steps the same way lead to 0 or to infinity.
            drifts = if !is_reversed && length > 1e3 && length > largest(&last) { drifts + 1 } else { 0 };
            if drifts == 2 || reach < 0.02 || !all_finite(&step) {
                return None;
            }
            reach = if is_reversed { 0.5 * reach } else { f64::min(1.2 * reach, 4.0) };
            let stretch = repulsion(face, &x, &step, avoids).clamp(-reach / length, reach / length);
            let mut taken: Vec<f64> = step.iter().map(|step| stretch * step).collect();
            if length > reach {
                let rest: Vec<f64> = slopes.rows().zip(&gaps).map(|(row, gap)| gap - dot(row, &taken)).collect();
                let mending = damped_step(&slopes, &rest);
                add_scaled(&mut taken, (reach / largest(&mending)).min(1.0), &mending);
            }
            face.free.iter().zip(&taken).for_each(|(&i, step)| x[i] *= step.exp());
            last.clone_from(&step);
        }
        None
    }

    /// Newton's equations in logarithms.
    fn imbalances(&mut self, face: &Face, x: &[f64], ledger: &mut Ledger, matrix: &mut Matrix, right_side: &mut [f64]) {
        self.measure_totals(x);
        let system = self.settled.system();
        let present = (0..x.len()).map(|state| (system.graph.state(state), state));
        let leaves = present.chain(system.lagged.iter().map(|lagged| (lagged.node, lagged.state)));
        leaves.clone().for_each(|(node, state)| ledger.splits[node.index()] = Split::whole(x[state]));
        let tape = &system.rates.tape;
        for Instruction { operation, operands, result } in &tape.instructions {
            ledger.splits[result.index()] = Split::of(*operation, operands.map(|id| ledger.splits[id.index()]));
        }
        let rate = |row: usize| system.rates.nodes[face.free[row]].index();
        matrix.clear();
        for (column, &j) in face.free.iter().enumerate() {
            for (node, state) in leaves.clone() {
                ledger.is_moved[node.index()] = state == j;
                ledger.nudged[node.index()] = Split::whole(x[state] * (1.0 + NUDGE));
            }
            ledger.rerun(&tape.instructions);
            for row in (0..face.free.len()).filter(|&row| ledger.is_moved[rate(row)]) {
                let (old, new) = (ledger.splits[rate(row)], ledger.nudged[rate(row)]);
                let slope = (new.gain / old.gain - new.loss / old.loss) / NUDGE;
                matrix[(row, column)] = if slope.is_finite() { slope } else { 0.0 };
            }
        }
        for (row, total) in face.replaced_by.iter().enumerate() {
            let mut split = ledger.splits[rate(row)];
            if let Some(total) = *total {
                let terms = face.free.iter().map(|&j| self.gradients[total][j] * x[j]);
                let rest = Split::whole(self.excesses[total] - terms.clone().sum::<f64>());
                split = terms.clone().fold(rest, |sum, term| Split::of(Operation::Add, [sum, Split::whole(term), sum]));
                for (entry, term) in matrix.row_mut(row).iter_mut().zip(terms) {
                    *entry = term / if term < 0.0 { split.loss } else { split.gain }.max(f64::MIN_POSITIVE);
                }
            }
            right_side[row] = -split.imbalance();
        }
        let m = face.free.len();
        self.effort += 4.0 * tape.cost + (m * (tape.instructions.len() + m * m / 3)) as f64;
    }
}

impl Ledger {
    fn rerun(&mut self, instructions: &[Instruction]) {
        for Instruction { operation, operands, result } in instructions {
            let is_moved = operands.iter().any(|id| self.is_moved[id.index()]);
            self.is_moved[result.index()] = is_moved;
            if is_moved {
                let latest = |id: usize| if self.is_moved[id] { self.nudged[id] } else { self.splits[id] };
                self.nudged[result.index()] = Split::of(*operation, operands.map(|id| latest(id.index())));
            }
        }
    }
}

/// A Levenberg-Marquardt step. A long Newton step that is cut short mends little; this mends what is easily mended.
fn damped_step(slopes: &Matrix, gaps: &[f64]) -> Vec<f64> {
    let (mut normal, mut step) = (Matrix::zeros(gaps.len()), vec![0.0; gaps.len()]);
    for (row, &gap) in slopes.rows().zip(gaps) {
        add_scaled(&mut step, gap, row);
        row.iter()
            .enumerate()
            .filter(|(_, slope)| **slope != 0.0)
            .for_each(|(i, &slope)| add_scaled(normal.row_mut(i), slope, row));
    }
    (0..gaps.len()).for_each(|i| normal[(i, i)] += 0.05);
    normal.solve(&mut step, 0.0);
    step
}

/// Deflation, as in `newton`, with distances in logarithms.
fn repulsion(face: &Face, x: &[f64], step: &[f64], roots: &[Vec<f64>]) -> f64 {
    let offsets = |root: &Vec<f64>| face.free.iter().map(|&i| (x[i] / root[i]).ln()).collect::<Vec<_>>();
    let slopes = roots.iter().map(offsets).filter(|offset| all_finite(offset)).map(|offset| {
        let square = dot(&offset, &offset);
        dot(&offset, step) / (square * (1.0 + square.sqrt()))
    });
    let stretch = (1.0 + slopes.sum::<f64>()).recip();
    if stretch.is_finite() { stretch } else { 1.0 }
}
