//! R₀, how it answers to each input, and the value of each at which it is 1.

use std::collections::BTreeSet;

use super::R0Error;
use crate::compile::{Node, NodeId};
use crate::model::{Instance, Quantity, SliderRange};

/// How many stretches a slider's range is cut into, in the search for a crossing.
const STRETCHES: f64 = 16.0;
const NEAR_STEPS: u32 = 2 * STRETCHES as u32;
/// Beyond those, each step multiplies or divides the value by this.
const FAR_FACTOR: f64 = 4.0;
const FAR_STEPS: u32 = 20;
const EDGE_BISECTIONS: u32 = 16;
/// The share of a slider’s range that stands for 0.
const NEARLY_ZERO: f64 = 1e-9;

/// R₀ as a function of one input.
enum Response<'a> {
    /// The nodes of the author's formula that the input moves, operands first.
    Formula {
        instance: &'a Instance,
        input: NodeId,
        moved: Vec<NodeId>,
        result: NodeId,
        registers: Vec<f64>,
    },
    Matrix {
        instance: &'a Instance,
        input: Quantity,
    },
}

impl Instance {
    /// By the author's formula if there is one, otherwise [`Self::threshold`], once that is confirmed.
    pub fn r0(&self) -> Result<f64, R0Error> {
        match self.r0_by_formula() {
            Some(r0 @ 0.0..) => Ok(r0),
            // Past its pole a formula turns negative, which is not "below the threshold".
            Some(_) => Err(R0Error::FormulaDoesNotApply),
            None => self.threshold()?.confirmed_r0(),
        }
    }

    /// ∂ ln R₀ / ∂ ln x: the percentage by which R₀ changes for each 1% in an input. `None` where R₀ is 0 or undefined.
    pub fn elasticity(&self, input: Quantity) -> Option<f64> {
        let (mut response, value) = (Response::new(self, input)?, self.value(input));
        // A periodic R₀ comes from runs, whose errors a short step would magnify.
        let is_from_runs = self.r0_by_formula().is_none() && self.is_periodic(self.timing());
        let (step, noise): (f64, f64) = if is_from_runs { (2e-3, 1e-5) } else { (1e-5, 1e-9) };
        let ratio = response.at(value * step.exp()) / response.at(value * (-step).exp());
        let elasticity = ratio.ln() / (2.0 * step);
        elasticity.is_finite().then_some(if elasticity.abs() < noise { 0.0 } else { elasticity })
    }

    /// The elasticity for every parameter that has one, in the order of the text.
    pub fn elasticities(&self) -> Vec<(Quantity, f64)> {
        let params = (0..self.model().params.len()).map(Quantity::Param);
        params.filter_map(|param| Some((param, self.elasticity(param)?))).collect()
    }

    /// The value of an input at which R₀ = 1, nearest to its present one. The search is fine up to one range's width
    /// past either end of the slider, and coarse for twelve powers of ten beyond. It goes below 0 only if the slider does.
    pub fn critical_value(&self, input: Quantity) -> Option<f64> {
        let (mut response, value, mut range) = (Response::new(self, input)?, self.value(input), self.range(input));
        if matches!(&response, Response::Formula { moved, input, result, .. } if moved.is_empty() && input != result) {
            return None;
        }
        range = SliderRange { low: range.low.min(value), high: range.high.max(value), log: range.log && value > 0.0 };
        let floor = if range.low < 0.0 { f64::NEG_INFINITY } else { 0.0 };
        let (here, excess) = (range.position_of(value), response.at(value) - 1.0);
        let mut sides = [(-1.0, value, excess), (1.0, value, excess)];
        for step in 1..=NEAR_STEPS + FAR_STEPS {
            let mut found: Option<f64> = None;
            for (direction, last, last_excess) in &mut sides {
                let position = here + *direction * f64::from(step) / STRETCHES;
                let mut next = match step {
                    ..=NEAR_STEPS => range.value_at(position.clamp(-1.0, 2.0)).max(floor),
                    _ if *direction * *last > 0.0 => *last * FAR_FACTOR,
                    _ => *last / FAR_FACTOR,
                };
                // At a rate of exactly 0 a model may be of another kind, as one without births is.
                if next == 0.0 {
                    next = NEARLY_ZERO * range.high.max(-range.low);
                }
                if next == *last || (step <= NEAR_STEPS && (next - *last) * *direction < 0.0) {
                    continue;
                }
                let excess = response.at(next) - 1.0;
                let mut end = (next, excess);
                if excess.is_nan() && last_excess.is_finite() {
                    end = response.before_edge((*last, *last_excess), next).unwrap_or(end);
                }
                if end.1 != *last_excess && end.1 * *last_excess <= 0.0 {
                    let crossing = response.crossing((*last, *last_excess), end);
                    let away = |x: f64| (range.position_of(x) - here).abs();
                    found = found.into_iter().chain(crossing).reduce(|a, b| if away(b) < away(a) { b } else { a });
                }
                (*last, *last_excess) = (next, excess);
            }
            if found.is_some() {
                return found;
            }
        }
        None
    }
}

impl<'a> Response<'a> {
    fn new(instance: &'a Instance, input: Quantity) -> Option<Self> {
        let (model, system) = (instance.model(), &instance.model().system);
        model.input_index(input)?;
        let Some(result) = system.r0 else {
            return (!model.transmission().infected.is_empty()).then_some(Self::Matrix { instance, input });
        };
        let operands = |id: NodeId| match system.graph.node(id) {
            Node::Apply(_, operands) => Some(operands),
            Node::Input { index, default } if !instance.overrides(index) => Some([default; 3]),
            _ => None,
        };
        let input = system.node_at_start(input);
        let (mut needed, mut pending) = (BTreeSet::new(), vec![result]);
        while let Some(id) = pending.pop() {
            if id > input && needed.insert(id) {
                pending.extend(operands(id).into_iter().flatten());
            }
        }
        let mut moved = Vec::new();
        for id in needed {
            if operands(id).into_iter().flatten().any(|id| id == input || moved.binary_search(&id).is_ok()) {
                moved.push(id);
            }
        }
        Some(Self::Formula { instance, input, moved, result, registers: instance.registers.clone() })
    }

    /// NaN where there is no R₀.
    fn at(&mut self, value: f64) -> f64 {
        match self {
            Self::Matrix { instance, input } => {
                instance.with_input(*input, value).ok().and_then(|changed| changed.r0().ok()).unwrap_or(f64::NAN)
            }
            Self::Formula { instance, input, moved, result, registers } => {
                registers[input.index()] = value;
                for id in moved {
                    registers[id.index()] = match instance.model().system.graph.node(*id) {
                        Node::Apply(operation, [a, b, c]) => {
                            operation.apply(registers[a.index()], registers[b.index()], registers[c.index()])
                        }
                        Node::Input { default, .. } => registers[default.index()],
                        _ => continue,
                    };
                }
                registers[result.index()]
            }
        }
    }

    /// R₀ may pass 1 just before it stops being defined, as it does where a share nears 1. This looks for a value on
    /// the other side of 1 from `inside`, by bisection towards that edge.
    fn before_edge(&mut self, (mut inside, excess): (f64, f64), mut outside: f64) -> Option<(f64, f64)> {
        for _ in 0..EDGE_BISECTIONS {
            let middle = inside.midpoint(outside);
            match self.at(middle) - 1.0 {
                there if there.is_nan() => outside = middle,
                there if there * excess <= 0.0 => return Some((middle, there)),
                _ => inside = middle,
            }
        }
        None
    }

    /// Where R₀ − 1 changes sign between two values, by the Illinois rule (Dowell and Jarratt, BIT 11, 1971) with a
    /// bisection every third step. `None` if it does so at a pole or a jump.
    fn crossing(&mut self, (mut a, mut at_a): (f64, f64), (mut b, mut at_b): (f64, f64)) -> Option<f64> {
        for step in 0..120 {
            if at_b.abs() < 1e-14 || (b - a).abs() <= 1e-14 * b.abs() {
                break;
            }
            let secant = (a * at_b - b * at_a) / (at_b - at_a);
            let x = if step % 3 == 2 || !secant.is_finite() { 0.5 * (a + b) } else { secant };
            let at_x = self.at(x) - 1.0;
            (a, at_a) = if at_x * at_b < 0.0 { (b, at_b) } else { (a, 0.5 * at_a) };
            (b, at_b) = (x, at_x);
        }
        (at_b.abs() < 1e-6).then_some(b)
    }
}
