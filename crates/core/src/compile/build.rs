//! Assembles a [`System`] from an outline.

use std::collections::BTreeSet;

use super::graph::{Graph, Leaf, Node};
use super::lower::{Lowered, Lowering};
use super::system::*;
use super::{Corners, NodeId, Operation, Sparsity, StateTests, Tape};
use crate::language::{Expr, Problem, Span};
use crate::model::{Event, Outline, Quantity};

/// `order` lists every quantity after those that its formula uses.
pub(crate) fn system(outline: &Outline, order: &[Quantity]) -> Lowered<System> {
    let mut lowering = Lowering::new(outline);
    let mut system = System::default();
    lowering.define(order, &mut system)?;
    lowering.dynamics(&mut system)?;
    lowering.descriptions(&mut system)?;

    let Lowering { graph, durations, .. } = lowering;
    let lagged = graph.ids().filter_map(|node| match graph.node(node) {
        Node::Leaf(Leaf::Lagged { state, lag }) => Some(LaggedState { node, state, lag }),
        _ => None,
    });
    let mut lagged: Vec<_> = lagged.collect();
    crate::sort_few(&mut lagged, |a, b| (a.lag, a.state) < (b.lag, b.state));
    Ok(System { lagged, graph, durations, ..system })
}

impl Lowering<'_> {
    pub(super) fn define(&mut self, order: &[Quantity], system: &mut System) -> Lowered<()> {
        for &quantity in order {
            let formula = &self.outline.variable(quantity).formula;
            let default = match quantity {
                Quantity::Param(_) => self.constant(formula)?,
                Quantity::State(_) => self.formula_at_start(formula)?,
                Quantity::Let(_) => self.formula(formula)?,
            };
            let input = self.outline.input_index(quantity).map(|index| self.graph.add(Node::Input { index, default }));
            self.defined.insert(quantity, input.unwrap_or(default));
        }
        for (quantity, &node) in &self.defined {
            match quantity {
                Quantity::Param(_) => system.params.push(node),
                Quantity::State(_) => system.initial.push(node),
                Quantity::Let(_) => system.lets.push(node),
            }
        }
        system.lets_at_start = system.lets.iter().map(|&node| self.at_start(node)).collect();
        Ok(())
    }

    /// The states' derivatives. Each flow's own rate is added to `flows`.
    pub(super) fn rates(&mut self, flows: &mut Vec<NodeId>) -> Lowered<Vec<NodeId>> {
        let outline = self.outline;
        let mut rates = vec![self.graph.number(0.0); outline.states.len()];
        for flow in &outline.flows {
            let rate = self.formula(&flow.rate)?;
            flows.push(rate);
            for (end, operation) in [(flow.from, Operation::Subtract), (flow.to, Operation::Add)] {
                if let Some(state) = end {
                    rates[state] = self.graph.binary(operation, rates[state], rate);
                }
            }
        }
        Ok(rates)
    }

    fn dynamics(&mut self, system: &mut System) -> Lowered<()> {
        let outline = self.outline;
        let rates = self.rates(&mut system.flows)?;
        for joint in &outline.joint_flows {
            system.joint_flows.push(self.formula(&joint.rate)?);
        }
        system.events = outline.events.iter().map(|event| self.event(event)).collect::<Lowered<_>>()?;
        system.triggers = self.triggers()?;
        system.jacobian =
            self.graph.differentiate(&rates, &|_| true).ok_or_else(|| Problem::TooComplex.at(Span::START))?;
        system.sparsity = Sparsity::new(rates.len(), &system.jacobian.partials);
        system.is_read = vec![false; rates.len()];
        for partial in &system.jacobian.partials {
            if let Leaf::State(state) = partial.by {
                system.is_read[state] = true;
            }
        }

        // A plotted `let` counts too: its jumps are drawn sharp only if the steps land on them.
        let shown = outline.lets.iter().zip(&system.lets).filter(|(variable, _)| variable.attributes.show);
        let drawn: Vec<_> = rates.iter().chain(shown.map(|(_, node)| node)).copied().collect();
        let mut held = self.graph.needed_for(&drawn, &|_| false);
        let switches: Vec<_> = held.iter().copied().filter(|&id| self.graph.is_switch(id)).collect();
        held.extend(system.jacobian.tape.instructions.iter().flat_map(|step| step.operands));
        held.extend(system.jacobian.partials.iter().map(|partial| partial.node));
        held.retain(|&id| self.graph.is_held(id));
        system.corners = Corners::new(&self.graph, &switches);
        system.switches = Formulas { nodes: switches, tape: Tape::new(&self.graph, &held) };
        system.forcings = Formulas::holding_switches(&self.graph, forcings(&self.graph, &rates));
        system.rates = Formulas::holding_switches(&self.graph, rates);
        system.state_tests = StateTests::new(&self.graph, system);
        Ok(())
    }

    fn event(&mut self, Event { schedule, assignments }: &Event) -> Lowered<CompiledEvent> {
        let condition = schedule.condition.as_ref().map(|test| self.constant(test)).transpose()?;
        let period = schedule.period.as_ref().map(|period| self.duration(period, false, condition)).transpose()?;
        let first = self.duration(&schedule.first, true, condition)?;
        let (states, values) = self.assignments(assignments)?;
        Ok(CompiledEvent { first, period, condition, states, values })
    }

    pub(super) fn assignments(&mut self, assignments: &[(usize, Expr)]) -> Lowered<(Vec<usize>, Formulas)> {
        let values = assignments.iter().map(|(_, value)| self.formula(value)).collect::<Lowered<_>>()?;
        Ok((assignments.iter().map(|(state, _)| *state).collect(), Formulas::new(&self.graph, values)))
    }

    fn descriptions(&mut self, system: &mut System) -> Lowered<()> {
        let outline = self.outline;
        system.until = outline.until.as_ref().map(|until| self.duration(until, false, None)).transpose()?;
        system.r0 = outline.r0.as_ref().map(|r0| self.formula_at_start(r0)).transpose()?;
        system.outcome = outline.outcome.as_ref().map(|outcome| self.with_tape(&outcome.formula)).transpose()?;
        system.oldest_age = outline.age.as_ref().map(|age| self.duration(&age.until, false, None)).transpose()?;
        for input in outline.inputs() {
            system.ranges.push(match &outline.variable(input).attributes.range {
                Some((low, high)) => Some((self.constant(low)?, self.constant(high)?)),
                None => None,
            });
        }
        for pair in outline.structure.tables.iter().flat_map(|table| table.points.windows(2)) {
            let [earlier, later] = [self.constant(&pair[0][0])?, self.constant(&pair[1][0])?];
            let node = self.graph.binary(Operation::Subtract, later, earlier);
            self.durations.push(Duration {
                node,
                span: pair[1][0].span,
                may_be_zero: false,
                is_in_table: true,
                condition: None,
            });
        }
        for assumption in &outline.assumptions {
            system.assumptions.push(self.formula_at_start(&assumption.test)?);
        }
        for (_, formula) in &outline.closed_forms {
            system.closed_forms.push(self.curve(formula)?);
        }
        for profile in &outline.profiles {
            system.profiles.push(self.curve_over_age(&profile.formula)?);
        }
        for density in &outline.densities {
            let births = self.with_tape(&density.variable.formula)?;
            system.densities.push(CompiledDensity { births, survival: self.curve_over_age(&density.survival)? });
        }
        Ok(())
    }

    fn with_tape(&mut self, expr: &Expr) -> Lowered<Formula> {
        let node = self.formula(expr)?;
        Ok(Formula { node, tape: Tape::new(&self.graph, &[node]) })
    }

    fn curve(&mut self, expr: &Expr) -> Lowered<Formula> {
        let formula = self.with_tape(expr)?;
        if self.graph.uses_states(formula.node) { Err(Problem::MustNotUseStates.at(expr.span)) } else { Ok(formula) }
    }

    fn curve_over_age(&mut self, expr: &Expr) -> Lowered<Formula> {
        self.age = Some(&self.outline.age.as_ref().ok_or_else(|| Problem::NoAge.at(expr.span))?.name);
        let formula = self.curve(expr);
        self.age = None;
        formula
    }
}

/// The largest subexpressions of the rates that depend on time alone and can move between switches.
fn forcings(graph: &Graph, rates: &[NodeId]) -> Vec<NodeId> {
    let (mut moving, mut candidates) = (BTreeSet::from([graph.time()]), rates.to_vec());
    for id in graph.needed_for(rates, &|id| graph.is_switch(id)) {
        match graph.node(id) {
            Node::Apply(_, operands) if graph.uses_states(id) => candidates.extend(operands),
            Node::Apply(_, operands) if operands.iter().any(|operand| moving.contains(operand)) => {
                moving.insert(id);
            }
            _ => {}
        }
    }
    candidates.into_iter().filter(|id| moving.remove(id)).collect()
}
