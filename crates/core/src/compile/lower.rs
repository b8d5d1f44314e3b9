//! Turns syntax into graph nodes.

use std::collections::BTreeMap;

use super::graph::{Graph, NodeId};
use super::rewrite::Rewritten;
use super::{Duration, Operation};
use crate::language::{Expr, ExprKind, Function, MAX_LAGS, ModelError, Operator, Precedence, Problem};
use crate::model::{Outline, Quantity};

pub(super) type Lowered<T = NodeId> = Result<T, ModelError>;

pub(super) struct Lowering<'a> {
    pub outline: &'a Outline,
    pub graph: Graph,
    /// The parameters, the `let`s and the states' initial values lowered so far.
    pub defined: BTreeMap<Quantity, NodeId>,
    pub durations: Vec<Duration>,
    /// While an age profile is lowered, the name that stands in the place of time.
    pub age: Option<&'a str>,
    /// What a formula within `new(…)` is multiplied by.
    pub mark: Option<NodeId>,
    /// The states that are taken to keep their initial values.
    pub frozen: Vec<usize>,
    started: Rewritten,
}

impl<'a> Lowering<'a> {
    pub fn new(outline: &'a Outline) -> Self {
        let graph = Graph::new(outline.states.len());
        Self {
            outline,
            graph,
            defined: BTreeMap::new(),
            durations: Vec::new(),
            age: None,
            mark: None,
            frozen: Vec::new(),
            started: Rewritten::default(),
        }
    }

    pub fn formula(&mut self, expr: &Expr) -> Lowered {
        let node = self.unmarked(expr)?;
        Ok(match self.mark {
            Some(mark) if self.outline.marks.contains(&expr.span) => self.graph.binary(Operation::Multiply, mark, node),
            _ => node,
        })
    }

    fn unmarked(&mut self, expr: &Expr) -> Lowered {
        Ok(match &expr.kind {
            ExprKind::Number(value) => self.graph.number(*value),
            ExprKind::Name(name) if name == "pi" => self.graph.number(std::f64::consts::PI),
            ExprKind::Name(name) if name == self.age.unwrap_or("t") => self.graph.time(),
            ExprKind::Name(name) => match self.outline.resolve(name, expr.span)? {
                Quantity::State(index) if !self.frozen.contains(&index) => self.graph.state(index),
                quantity => self.defined[&quantity],
            },
            ExprKind::Negate(operand) => {
                let operand = self.formula(operand)?;
                self.graph.unary(Operation::Negate, operand)
            }
            ExprKind::Power(base, exponent) => {
                let (base, exponent) = (self.formula(base)?, self.formula(exponent)?);
                self.graph.binary(Operation::Power, base, exponent)
            }
            ExprKind::Chain(first, rest) => {
                let first = self.formula(first)?;
                let mut operands = Vec::with_capacity(rest.len());
                for (operator, operand) in rest {
                    operands.push((*operator, self.formula(operand)?));
                }
                self.chain(first, &operands)
            }
            ExprKind::Call(Function::Delay, arguments) => self.delay(arguments)?,
            ExprKind::Call(function, arguments) => {
                let mut operands = Vec::with_capacity(arguments.len());
                for argument in arguments {
                    operands.push(self.formula(argument)?);
                }
                self.call(*function, &operands)
            }
        })
    }

    pub fn constant(&mut self, expr: &Expr) -> Lowered {
        let node = self.formula(expr)?;
        if self.graph.is_constant(node) { Ok(node) } else { Err(Problem::MustBeConstant.at(expr.span)) }
    }

    /// A constant length of time, whose sign is checked whenever the values change.
    pub fn duration(&mut self, expr: &Expr, may_be_zero: bool, condition: Option<NodeId>) -> Lowered {
        let node = self.constant(expr)?;
        self.durations.push(Duration { node, span: expr.span, may_be_zero, is_in_table: false, condition });
        Ok(node)
    }

    pub fn at_start(&mut self, node: NodeId) -> NodeId {
        self.graph.at_start(node, &mut self.started, &|state| self.defined[&Quantity::State(state)])
    }

    pub fn formula_at_start(&mut self, expr: &Expr) -> Lowered {
        self.formula(expr).map(|node| self.at_start(node))
    }

    fn delay(&mut self, arguments: &[Expr]) -> Lowered {
        let (present, lag) = (self.formula(&arguments[0])?, self.duration(&arguments[1], true, None)?);
        let before = match arguments.get(2) {
            Some(before) => self.formula(before)?,
            None => self.at_start(present),
        };
        let earlier = self.graph.earlier(present, lag);
        if self.graph.lags.len() > MAX_LAGS {
            return Err(Problem::TooManyLags.at(arguments[1].span));
        }
        if self.graph.is_too_large() {
            return Err(Problem::TooComplex.at(arguments[0].span));
        }
        let has_elapsed = self.graph.binary(Operation::Elapsed, self.graph.time(), lag);
        Ok(self.graph.select(has_elapsed, earlier, before))
    }

    fn chain(&mut self, first: NodeId, rest: &[(Operator, NodeId)]) -> NodeId {
        let (zero, one) = (self.graph.number(0.0), self.graph.number(1.0));
        let level = rest[0].0.precedence();
        if level >= Precedence::Sum {
            let (combine, unit) =
                if level == Precedence::Sum { (Operator::Add, zero) } else { (Operator::Multiply, one) };
            let mut terms = [&[(combine, first)], rest].concat();
            // Constants go first, so that they combine outside the inner loop. Formulas in time alone keep their
            // order, and with it their rounding: `floor(7 * t / 7)` must jump on whole numbers.
            let has_leading_constant = terms.iter().any(|&(op, id)| op == combine && self.graph.is_constant(id));
            if has_leading_constant && terms.iter().any(|&(_, id)| self.graph.uses_states(id)) {
                let (constant, varying): (Vec<_>, Vec<_>) = terms.iter().partition(|t| self.graph.is_constant(t.1));
                terms = [constant, varying].concat();
            }
            return terms.into_iter().fold(unit, |total, (operator, term)| self.operator(operator, total, term));
        }
        let (mut left, mut result) = (first, if level == Precedence::Comparison { one } else { first });
        for &(operator, right) in rest {
            result = if level == Precedence::Comparison {
                let holds = self.operator(operator, left, right);
                self.graph.binary(Operation::Multiply, result, holds)
            } else {
                self.operator(operator, result, right)
            };
            left = right;
        }
        result
    }

    fn operator(&mut self, operator: Operator, a: NodeId, b: NodeId) -> NodeId {
        let graph = &mut self.graph;
        let (zero, one) = (graph.number(0.0), graph.number(1.0));
        match operator {
            Operator::Add => graph.binary(Operation::Add, a, b),
            Operator::Subtract => graph.binary(Operation::Subtract, a, b),
            Operator::Multiply => graph.binary(Operation::Multiply, a, b),
            Operator::Divide => graph.binary(Operation::Divide, a, b),
            Operator::Less => graph.binary(Operation::Less, a, b),
            Operator::Greater => graph.binary(Operation::Less, b, a),
            Operator::LessOrEqual => graph.binary(Operation::LessOrEqual, a, b),
            Operator::GreaterOrEqual => graph.binary(Operation::LessOrEqual, b, a),
            Operator::Equal => graph.binary(Operation::Equal, a, b),
            Operator::NotEqual => {
                let is_equal = graph.binary(Operation::Equal, a, b);
                graph.select(is_equal, zero, one)
            }
            Operator::And | Operator::Or => {
                let b = graph.select(b, one, zero);
                if operator == Operator::And { graph.select(a, b, zero) } else { graph.select(a, one, b) }
            }
        }
    }

    fn call(&mut self, function: Function, arguments: &[NodeId]) -> NodeId {
        let (graph, a) = (&mut self.graph, arguments[0]);
        match function {
            Function::Exp => graph.unary(Operation::Exp, a),
            Function::Ln => graph.unary(Operation::Ln, a),
            Function::Log10 => graph.unary(Operation::Log10, a),
            Function::Sqrt => graph.unary(Operation::Sqrt, a),
            Function::Sin => graph.unary(Operation::Sin, a),
            Function::Cos => graph.unary(Operation::Cos, a),
            Function::Tanh => graph.unary(Operation::Tanh, a),
            Function::Floor => graph.unary(Operation::Floor, a),
            Function::Exprel => graph.unary(Operation::Exprel, a),
            Function::Mating if graph.is_constant(arguments[1]) && !graph.is_constant(a) => {
                graph.binary(Operation::TabulatedMating, a, arguments[1])
            }
            Function::Mating => graph.binary(Operation::Mating, a, arguments[1]),
            Function::If => graph.select(a, arguments[1], arguments[2]),
            Function::Abs if graph.uses_time_only(a) => {
                let negated = graph.unary(Operation::Negate, a);
                extreme(graph, Operation::Max, a, negated)
            }
            Function::Abs => graph.unary(Operation::Abs, a),
            Function::Min => arguments[1..].iter().fold(a, |least, &b| extreme(graph, Operation::Min, least, b)),
            Function::Max => arguments[1..].iter().fold(a, |most, &b| extreme(graph, Operation::Max, most, b)),
            Function::Mod => {
                let ratio = graph.binary(Operation::Divide, a, arguments[1]);
                let turns = graph.unary(Operation::Floor, ratio);
                let whole = graph.binary(Operation::Multiply, turns, arguments[1]);
                graph.binary(Operation::Subtract, a, whole)
            }
            Function::Initial => self.at_start(a),
            Function::Delay => unreachable!("a delay needs its arguments' places, and is lowered from its syntax"),
        }
    }
}

/// A minimum or maximum. In time alone it is written as a test, so that the solver finds the corner.
fn extreme(graph: &mut Graph, operation: Operation, a: NodeId, b: NodeId) -> NodeId {
    let plain = graph.binary(operation, a, b);
    if !graph.uses_time_only(plain) {
        return plain;
    }
    let a_is_less = graph.binary(Operation::Less, a, b);
    if operation == Operation::Min { graph.select(a_is_less, a, b) } else { graph.select(a_is_less, b, a) }
}
