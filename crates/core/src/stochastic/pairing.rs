//! The flows that derivatives stand for: what one state loses and another gains is one event.
//!
//! It reads the derivatives multiplied out, so their spelling does not matter. Whatever is paired, the flows add up to
//! the derivatives again: the choices below change only how much the runs scatter.

use std::collections::BTreeMap;

use super::StochasticError;
use super::reactions::{Changes, Reaction};
use super::spelling::Speller;
use crate::compile::{Expansion, Graph, Leaf, Node, NodeId, Operation, Powers, Term, divides, multiplied};
use crate::model::Model;

/// A share of a loss may pass 1 by this much, through rounding.
const SLACK: f64 = 1e-9;

pub(super) struct Flow {
    pub changes: Changes,
    /// Its rate is their sum. The terms of a part have one shape.
    pub parts: Vec<Vec<Term>>,
}

/// The terms of one shape, such as S·I/N, in each state's derivative.
type Rows = BTreeMap<usize, Vec<Term>>;

pub(super) fn flows(model: &Model, graph: &mut Graph) -> Result<(Vec<Reaction>, Vec<String>), StochasticError> {
    let derivatives = model.flows.iter().zip(&model.system.flows).filter(|(flow, _)| flow.is_derivative);
    let derivatives: Vec<_> = derivatives.filter_map(|(flow, &rate)| Some((flow.to?, rate))).collect();
    if derivatives.is_empty() {
        return Ok(Default::default());
    }
    let mut expansion = Expansion::new(graph);
    let mut by_shape: BTreeMap<Powers, Rows> = BTreeMap::new();
    for (state, rate) in derivatives {
        for term in expansion.terms(rate) {
            by_shape.entry(term.shape.clone()).or_default().entry(state).or_default().push(term);
        }
    }
    let lets: Vec<_> = model.system.lets.iter().map(|&node| expansion.terms(node)).collect();
    let sums: Vec<_> = lets.iter().map(|terms| graph.sum_of(terms.iter())).collect();

    let values = graph.all_values(graph.constants(&[]), &|_| 1.0);
    let mut flows = Vec::new();
    for (shape, rows) in by_shape {
        pair(rows, &states_read(graph, &shape), &values, &mut flows);
    }
    join_saturations(graph, &mut flows);
    for flow in &flows {
        let read = states_read(graph, &flow.parts[0][0].shape);
        if let [(state, -1.0)] = flow.changes[..]
            && !read.is_empty()
            && !read.contains(&state)
        {
            return Err(StochasticError::Unpaired(model.states[state].name.clone()));
        }
    }
    crate::sort_few(&mut flows, |a, b| a.changes[0].0 < b.changes[0].0);
    let speller = Speller::new(model, graph, &sums);
    let lines = flows.iter().map(|flow| speller.line(flow)).collect();
    Ok((flows.into_iter().map(|flow| Reaction::new(rate_of(graph, &flow), flow.changes)).collect(), lines))
}

fn states_read(graph: &Graph, shape: &Powers) -> Vec<usize> {
    let atoms: Vec<_> = shape.iter().filter(|(_, power)| *power > 0).map(|(atom, _)| *atom).collect();
    let state = |id| if let Node::Leaf(Leaf::State(state)) = graph.node(id) { Some(state) } else { None };
    graph.needed_for(&atoms, &|_| false).into_iter().filter_map(state).collect()
}

/// The constants are summed first, so that a run computes them once.
fn rate_of(graph: &mut Graph, flow: &Flow) -> NodeId {
    let mut rate = graph.number(0.0);
    for part in &flow.parts {
        let constants: Vec<_> = part.iter().map(|term| Term { shape: Vec::new(), ..term.clone() }).collect();
        let factor = graph.sum_of(constants.iter());
        let shape = graph.sum_of([Term { shape: part[0].shape.clone(), ..Term::number(1.0) }].iter());
        let product = graph.binary(Operation::Multiply, factor, shape);
        rate = graph.binary(Operation::Add, rate, product);
    }
    rate
}

fn negated(terms: &[Term]) -> Vec<Term> {
    terms.iter().map(|term| term.times(&Term::number(-1.0))).collect()
}

fn are_same(a: &[Term], b: &[Term]) -> bool {
    a.len() == b.len() && a.iter().all(|a| b.iter().any(|b| a.is_as_large_as(b) && a.order(b).is_eq()))
}

/// As pβ and −β are of β. Among bare numbers, any other bare number is.
fn is_multiple(term: &Term, root: &Term) -> bool {
    match root.constants.is_empty() {
        true => term.constants.is_empty() || term.has_coefficient_of(root),
        false => divides(&root.constants, &term.constants),
    }
}

/// A sum of multiples of a root, with the root's atoms divided out, so that it has a size even where they are 0.
fn size(terms: &[Term], root: &Term, values: &[f64]) -> f64 {
    let value = |term: &Term| {
        let rest = multiplied(&term.constants, &root.constants, -1);
        rest.iter().fold(term.coefficient, |product, (atom, power)| product * values[atom.index()].powi(*power))
    };
    terms.iter().map(value).sum()
}

/// Takes each loss in turn, the simplest first, and shares it among the states that gain a multiple of it.
fn pair(mut rows: Rows, read: &[usize], values: &[f64], flows: &mut Vec<Flow>) {
    loop {
        let losses = rows.iter().flat_map(|(&state, terms)| terms.iter().map(move |term| (state, term)));
        // The −pβ of (1 − p)β is part of a gain.
        let is_loss = |(state, term): &(usize, &Term)| {
            let is_under =
                |gain: &Term| gain.coefficient > 0.0 && gain.constants != term.constants && is_multiple(term, gain);
            term.coefficient < 0.0
                && !rows[state].iter().any(|gain| {
                    is_under(gain)
                        && size(&[gain.clone(), (*term).clone()], gain, values) >= 0.0
                        && (!gain.constants.is_empty() || gain.has_coefficient_of(term))
                })
        };
        let simplest = losses.filter(is_loss).min_by_key(|(state, term)| (!read.contains(state), term.constants.len()));
        let Some((from, root)) = simplest.map(|(state, term)| (state, term.clone())) else { break };
        share_out(&mut rows, from, &root, read, values, flows);
    }
    for (state, terms) in rows.into_iter().filter(|(_, terms)| !terms.is_empty()) {
        flows.push(Flow { changes: vec![(state, 1.0)], parts: vec![terms] });
    }
}

fn share_out(rows: &mut Rows, from: usize, root: &Term, read: &[usize], values: &[f64], flows: &mut Vec<Flow>) {
    let multiples = |terms: &[Term]| terms.iter().filter(|term| is_multiple(term, root)).cloned().collect::<Vec<_>>();
    // A state that also gains in this shape, as by births at the rate of its deaths times 2, keeps that gain.
    let mut own = multiples(&rows[&from]);
    if size(&own, root, values) > 0.0 || root.constants.is_empty() {
        own.retain(|term| {
            term.coefficient < 0.0
                || (term.constants != root.constants && term.has_coefficient_of(root) && root.constants.is_empty())
        });
    }
    let remove = |rows: &mut Rows, state: usize, taken: &[Term]| {
        rows.entry(state).or_default().retain(|term| !taken.iter().any(|it| it.order(term).is_eq()));
    };
    remove(rows, from, &own);
    let lost = negated(&own);
    let mut losers = vec![(from, -1.0)];
    let mut others: Vec<_> =
        rows.iter().filter(|(state, _)| **state != from).map(|(&state, terms)| (state, multiples(terms))).collect();
    crate::sort_few(&mut others, |a, b| are_same(&a.1, &lost) && !are_same(&b.1, &lost));

    let mut left = size(&lost, root, values);
    let mut branches: Vec<(Changes, Vec<Term>)> = Vec::new();
    for (state, terms) in others {
        let gained = size(&terms, root, values);
        if are_same(&terms, &own) && read.contains(&state) {
            losers.push((state, -1.0));
        } else if let Some((gainers, _)) = branches.iter_mut().find(|(_, known)| are_same(known, &terms)) {
            // A counter goes up in the very event that it counts.
            gainers.push((state, 1.0));
        } else if terms.iter().any(|term| term.coefficient > 0.0) && (0.0..=left + SLACK * gained).contains(&gained) {
            left -= gained;
            branches.push((vec![(state, 1.0)], terms.clone()));
        } else {
            continue;
        }
        remove(rows, state, &terms);
    }
    let mut rest = lost;
    for (gainers, terms) in branches {
        for term in &terms {
            match rest.iter().position(|it| it.constants == term.constants) {
                Some(place) if rest[place].has_coefficient_of(term) && rest[place].order(term).is_eq() => {
                    _ = rest.remove(place)
                }
                Some(place) => rest[place].coefficient -= term.coefficient,
                None => rest.push(term.times(&Term::number(-1.0))),
            }
        }
        flows.push(Flow { changes: [losers.clone(), gainers].concat(), parts: vec![terms] });
    }
    flows.extend((!rest.is_empty()).then(|| Flow { changes: losers, parts: vec![rest] }));
}

/// Where the susceptible have no state, as in βI(1 − I) − γI, the −βI² is a part of the infections and no way out.
/// Where it is the only way out, as in rN(1 − N/K), it stays one.
fn join_saturations(graph: &Graph, flows: &mut Vec<Flow>) {
    let saturates = |loss: &Flow, gain: &Flow| {
        let (&[(state, -1.0)], &[(same, 1.0)]) = (&loss.changes[..], &gain.changes[..]) else { return false };
        let (loss, gain) = (&loss.parts[0][0], &gain.parts[0]);
        let extra = multiplied(&loss.shape, &gain[0].shape, -1);
        let is_one_state = matches!(extra[..], [(atom, 1)] if matches!(graph.node(atom), Node::Leaf(Leaf::State(_))));
        let is_akin = |gain: &Term| match (&gain.constants[..], &loss.constants[..]) {
            ([], []) => extra[0].0 == graph.state(state) || gain.has_coefficient_of(loss),
            ([], _) | (_, []) => false,
            (gain, loss) => divides(gain, loss) || divides(loss, gain),
        };
        state == same && !gain[0].shape.is_empty() && is_one_state && gain.iter().any(is_akin)
    };
    let takers: Vec<_> = flows.iter().map(|loss| flows.iter().position(|gain| saturates(loss, gain))).collect();
    let has_exit = |state: usize| {
        flows.iter().zip(&takers).any(|(flow, taker)| taker.is_none() && flow.changes.contains(&(state, -1.0)))
    };
    let joined: Vec<_> =
        flows.iter().zip(&takers).map(|(flow, taker)| taker.filter(|_| has_exit(flow.changes[0].0))).collect();
    for (loss, gain) in joined.iter().enumerate() {
        if let Some(gain) = *gain {
            let part = negated(&flows[loss].parts.remove(0));
            flows[gain].parts.push(part);
        }
    }
    flows.retain(|flow| !flow.parts.is_empty());
}
