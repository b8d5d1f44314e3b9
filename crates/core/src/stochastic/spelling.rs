//! A paired flow as a line of the model language.

use std::collections::BTreeMap;

use super::pairing::Flow;
use crate::compile::{Graph, Node, NodeId, Operation, Term};
use crate::locale::{Language, format_exact};
use crate::model::Model;

/// Below this depth a formula is cut short with "…". It also bounds the length, since parts may be shared.
const DEEPEST: usize = 9;

pub(super) struct Speller<'a> {
    model: &'a Model,
    graph: &'a Graph,
    names: BTreeMap<NodeId, &'a str>,
}

/// To 12 digits, which hides the rounding of a difference such as 0.1 − 0.07.
fn number(value: f64) -> String {
    format_exact(format!("{value:.11e}").parse().unwrap_or(value), Language::English)
}

impl<'a> Speller<'a> {
    /// `sums` has the node of each `let` once it is multiplied out.
    pub fn new(model: &'a Model, graph: &'a Graph, sums: &[NodeId]) -> Self {
        let system = &model.system;
        let states: Vec<_> = (0..model.states.len()).map(|state| graph.state(state)).collect();
        let kinds = [
            (&model.lets, sums),
            (&model.lets, &system.lets),
            (&model.params, &system.params),
            (&model.states, &states),
        ];
        let named = kinds
            .into_iter()
            .flat_map(|(variables, nodes)| nodes.iter().copied().zip(variables.iter().map(|it| it.name.as_str())));
        let mut names: BTreeMap<_, _> = named.filter(|(node, _)| graph.as_number(*node).is_none()).collect();
        names.insert(graph.time(), "t");
        Self { model, graph, names }
    }

    pub fn line(&self, flow: &Flow) -> String {
        let side = |sign: f64| {
            let states = flow.changes.iter().filter(|(_, by)| *by == sign);
            states.map(|(state, _)| self.model.states[*state].name.as_str()).collect::<Vec<_>>().join(" + ")
        };
        let mut terms: Vec<_> = flow.parts.iter().flatten().collect();
        crate::sort_few(&mut terms, |a, b| a.coefficient > 0.0 && b.coefficient < 0.0);
        let signed = terms
            .iter()
            .map(|term| format!("{} {}", if term.coefficient < 0.0 { " -" } else { " +" }, self.term(term)));
        let rate: String = signed.collect();
        format!("{} -> {} : {}", side(-1.0), side(1.0), rate.trim_start_matches(" + ").trim()).trim().replace("  ", " ")
    }

    fn term(&self, term: &Term) -> String {
        let factors = |sign: i32| {
            let atoms = term.constants.iter().chain(&term.shape).filter(move |(_, power)| power.signum() == sign);
            atoms.map(|&(atom, power)| {
                self.formula(atom, 0) + &if power.abs() == 1 { String::new() } else { format!("^{}", power.abs()) }
            })
        };
        let mut above: Vec<_> = factors(1).collect();
        if term.coefficient.abs() != 1.0 || above.is_empty() {
            above.insert(0, number(term.coefficient.abs()));
        }
        [above.join(" * ")].into_iter().chain(factors(-1)).collect::<Vec<_>>().join(" / ")
    }

    /// In parentheses, unless it is a name, a number or a call.
    fn formula(&self, node: NodeId, depth: usize) -> String {
        use Operation::*;
        let (operation, operands) = match self.graph.node(node) {
            _ if let Some(name) = self.names.get(&node) => return (*name).to_owned(),
            Node::Number { bits } if f64::from_bits(bits) < 0.0 => {
                return format!("({})", number(f64::from_bits(bits)));
            }
            Node::Number { bits } => return number(f64::from_bits(bits)),
            Node::Apply(operation, operands) if depth < DEEPEST => (operation, operands),
            Node::Input { index, .. } if let Some(state) = index.checked_sub(self.model.params.len()) => {
                return format!("initial({})", self.model.states[state].name);
            }
            _ => return "…".to_owned(),
        };
        let operand = |place: usize| self.formula(operands[place], depth + 1);
        let infix = |sign: &str| format!("({} {sign} {})", operand(0), operand(1));
        let call =
            |name: &str, count: usize| format!("{name}({})", (0..count).map(operand).collect::<Vec<_>>().join(", "));
        match operation {
            Add => infix("+"),
            Subtract => infix("-"),
            Multiply => infix("*"),
            Divide => infix("/"),
            Power => infix("^"),
            Less => infix("<"),
            LessOrEqual => infix("<="),
            Equal => infix("=="),
            Negate => format!("(-{})", operand(0)),
            Select => call("if", 3),
            Min => call("min", 2),
            Max => call("max", 2),
            Mating | TabulatedMating => call("mating", 2),
            named => call(&format!("{named:?}").to_ascii_lowercase(), 1),
        }
    }
}
