//! Finds where some tests first change within a step, on its dense output.
//!
//! Signs at a step's ends would miss a peak that crosses a level and comes back. So the tests are bounded by interval
//! arithmetic, and each stretch on which they might change is halved.

use super::equations::Equations;
use crate::compile::{Formulas, Leaf, Node, NodeId, Operation, System};
use crate::evaluate::{Enclosure, Evaluator, Interval};

/// Bounds that stay undecided, as for `S + I > S + I`, end the search of a step after so many tries. Each time that
/// happens the later steps get fewer.
const TRIES: [usize; 2] = [2000, 100];
/// The rest of the step is then sampled at so many points.
const SAMPLES: f64 = 32.0;
/// A change that is known to lie within this share of the step is taken to be the only one there.
const SINGLE: f64 = 1e-4;

pub(super) struct RootFinder<'a> {
    tests: &'a Formulas,
    /// Its own, so that the registers that a step holds still are left alone.
    pub evaluator: Evaluator,
    enclosure: Enclosure,
    /// Each leaf that the tests read, with its state and its lag.
    leaves: Vec<(NodeId, usize, f64)>,
    /// The tests' values when they were last noted.
    pub noted: Vec<f64>,
    tries: usize,
}

impl<'a> RootFinder<'a> {
    pub fn new(tests: &'a Formulas, equations: &Equations) -> Self {
        let graph = &equations.system.graph;
        let leaf = |id| match graph.node(id) {
            Node::Leaf(Leaf::State(state)) => Some((id, state, 0.0)),
            Node::Leaf(Leaf::Lagged { state, lag }) => Some((id, state, equations.lags[lag])),
            _ => None,
        };
        Self {
            evaluator: equations.evaluator.clone(),
            enclosure: Enclosure::new(&tests.tape, graph.time()),
            leaves: graph.needed_for(&tests.nodes, &|_| false).into_iter().filter_map(leaf).collect(),
            noted: vec![0.0; tests.nodes.len()],
            tries: TRIES[0],
            tests,
        }
    }

    /// Computes the tests at the present instant.
    pub fn evaluate(&mut self, equations: &mut Equations, time: f64, state: &[f64]) {
        self.evaluator.set_state(state);
        for lagged in &equations.system.lagged {
            let lag = equations.lags[lagged.lag];
            let value = if lag == 0.0 { state[lagged.state] } else { past(equations, lagged.state, time - lag) };
            self.evaluator.set(lagged.node, value);
        }
        self.run(equations, time);
    }

    fn run(&mut self, equations: &mut Equations, time: f64) {
        self.evaluator.set_time(time);
        self.evaluator.run(&self.tests.tape);
        equations.effort += self.tests.tape.cost + 10.0 * self.leaves.len() as f64;
    }

    /// Whether the tests last computed are as they were noted.
    pub fn are_unchanged(&self) -> bool {
        let values = self.tests.nodes.iter().map(|&node| self.evaluator.get(node));
        values.zip(&self.noted).all(|(value, &noted)| value == noted || (value.is_nan() && noted.is_nan()))
    }

    pub fn note(&mut self) {
        for (noted, &node) in self.noted.iter_mut().zip(&self.tests.nodes) {
            *noted = self.evaluator.get(node);
        }
    }

    /// The first time, in a stretch of the history's last step, at which a test is not as it was noted.
    pub fn first_change(&mut self, equations: &mut Equations, start: f64, end: f64) -> Option<f64> {
        let mut low = start;
        let mut width = end - start;
        let mut tries = 0;
        while low < end {
            tries += 1;
            if tries == self.tries + 1 {
                self.tries = TRIES[1].max(self.tries / 2);
            }
            let finest = if tries > self.tries { (end - start) / SAMPLES } else { 0.0 };
            let finest = finest.max(4.0 * f64::EPSILON * low + 1e-90);
            let high = end.min(low + width.max(finest));
            if !self.surely_hold(equations, Interval { low, high }) {
                let is_finest = width <= finest;
                if (is_finest || high - low <= SINGLE * (end - start)) && !self.hold_at(equations, high) {
                    return Some(self.bisect(equations, low, high));
                }
                if !is_finest {
                    width = 0.5 * width.min(high - low);
                    continue;
                }
            }
            low = high;
            width *= 2.0;
        }
        None
    }

    fn bisect(&mut self, equations: &mut Equations, mut low: f64, mut high: f64) -> f64 {
        for _ in 0..64 {
            let middle = low.midpoint(high);
            if middle == low || middle == high {
                break;
            }
            *(if self.hold_at(equations, middle) { &mut low } else { &mut high }) = middle;
        }
        // `t > 5` is still false at 5, and so must be at every time that counts as the same instant.
        self.hold_at(equations, low);
        if self.is_at_a_strict_edge(equations.system) { high * (1.0 + 64.0 * f64::EPSILON) } else { high }
    }

    fn is_at_a_strict_edge(&self, system: &System) -> bool {
        self.tests.tape.instructions.iter().any(|step| {
            let [a, b, _] = step.operands.map(|node| self.evaluator.get(node));
            let reads_time = step.operands.contains(&system.graph.time()) || system.graph.uses_time_only(step.result);
            matches!(step.operation, Operation::Less | Operation::LessOrEqual) && a == b && reads_time
        })
    }

    fn hold_at(&mut self, equations: &mut Equations, time: f64) -> bool {
        for &(leaf, state, lag) in &self.leaves {
            self.evaluator.set(leaf, past(equations, state, time - lag));
        }
        self.run(equations, time);
        self.are_unchanged()
    }

    fn surely_hold(&mut self, equations: &mut Equations, time: Interval) -> bool {
        for &(leaf, state, lag) in &self.leaves {
            let then = Interval { low: time.low - lag, high: time.high - lag };
            self.enclosure.set(leaf, equations.history.bounds(state, then));
        }
        self.enclosure.run(&self.tests.tape, &self.evaluator, time);
        equations.effort += 20.0 * (self.tests.tape.cost + 2.0 * self.leaves.len() as f64);
        let mut pairs = self.tests.nodes.iter().zip(&self.noted);
        pairs.all(|(&node, &noted)| self.enclosure.get(node, &self.evaluator) == Interval::point(noted))
    }
}

fn past(equations: &Equations, state: usize, time: f64) -> f64 {
    let history = &equations.history;
    history.segment(history.locate(time, history.len() - 1)).value(state, time)
}
