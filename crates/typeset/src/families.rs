//! The derivatives of a model with indices: one equation for each run of elements whose terms are alike.
//!
//! A flow `E[k] -> E[k + 1]` gives the equation of `E[k]` a loss in k and a gain in k − 1. A loop that the element's own
//! subscripts do not fix becomes a Σ. A flow that fits neither form is shown as it is written out.

use limiar_core::language::{Construct, Loop, Name, stem};
use limiar_core::model::{Family, labels_of};
use limiar_core::{Model, Quantity};

use crate::math::structure::{Shown, as_shift};
use crate::terms::{Term, terms};

/// Some states whose derivatives are one equation.
pub struct Alike<'a> {
    pub states: Vec<usize>,
    /// The letter of each subscript. Empty where the equation is that of one state.
    pub letters: Vec<String>,
    pub terms: Vec<LoopTerm<'a>>,
}

/// A term with its flow, and with what its loops' variables are shown as.
pub type LoopTerm<'a> = (Term<'a>, usize, Vec<(String, Shown)>);

/// How one flow enters one state's equation.
#[derive(Clone, Copy, PartialEq)]
enum Part {
    /// By the place of its written form.
    Written(usize, bool),
    Plain(usize, bool),
}

/// The first of the flows that one line gave. It stands for them all in `data-flow`.
pub fn first_alike(model: &Model, flow: usize) -> usize {
    let place = |flow: usize| model.structure.written_flow(flow).map(|(place, _)| place);
    (0..flow).find(|&other| place(other).is_some() && place(other) == place(flow)).unwrap_or(flow)
}

pub fn derivatives(model: &Model) -> Vec<Alike<'_>> {
    let mut parts = vec![Vec::new(); model.states.len()];
    for (index, flow) in model.flows.iter().enumerate() {
        for (state, is_gain) in [(flow.to, true), (flow.from, false)] {
            let Some(state) = state else { continue };
            let place = model.structure.written_flow(index).filter(|_| fixed_by(model, index, is_gain).is_some());
            let part = place.map_or(Part::Plain(index, is_gain), |(place, _)| Part::Written(place, is_gain));
            if parts[state].iter().all(|(known, _)| *known != part) {
                parts[state].push((part, index));
            }
        }
    }
    let family = |state: usize| model.family_of(Quantity::State(state));
    let is_alike = |&a: &usize, &b: &usize| {
        family(a).zip(family(b)).is_some_and(|(a, b)| a.name == b.name)
            && parts[a].iter().map(|it| it.0).eq(parts[b].iter().map(|it| it.0))
    };
    let mut groups: Vec<Vec<usize>> = Vec::new();
    for state in (0..model.states.len())
        .filter(|&state| !(parts[state].is_empty() && model.is_declared_parameter(Quantity::State(state))))
    {
        match groups.iter_mut().find(|group| is_alike(&group[0], &state)) {
            Some(group) => group.push(state),
            None => groups.push(vec![state]),
        }
    }
    let mut all = Vec::new();
    for states in groups {
        let first = states[0];
        let letters =
            family(first).filter(|_| states.len() > 1).map(|it| letters(model, it, &parts[first])).unwrap_or_default();
        if !letters.is_empty() && labels(model, &states).iter().map(Vec::len).product::<usize>() == states.len() {
            all.push(alike(model, &parts[first], states, letters));
        } else {
            all.extend(states.into_iter().map(|state| alike(model, &parts[state], vec![state], Vec::new())));
        }
    }
    all
}

/// For each subscript, the labels that some elements of a family have.
pub fn labels<'a>(model: &'a Model, states: &[usize]) -> Vec<Vec<&'a str>> {
    let mut all: Vec<Vec<&str>> = Vec::new();
    for (axis, label) in states.iter().flat_map(|&state| labels_of(&model.states[state].name).enumerate()) {
        all.resize(all.len().max(axis + 1), Vec::new());
        if !all[axis].contains(&label) {
            all[axis].push(label);
        }
    }
    all
}

fn end(model: &Model, flow: usize, is_gain: bool) -> Option<(&Name, &[Loop])> {
    let (_, written) = model.structure.written_flow(flow)?;
    Some((if is_gain { &written.to } else { &written.from }.as_ref()?, &written.loops))
}

/// Each variable that an end's subscripts fix, with that subscript's place and its shift. `None` unless those are
/// the flow's outermost loops, each fixed once and plainly.
fn fixed_by(model: &Model, flow: usize, is_gain: bool) -> Option<Vec<(&str, usize, i64)>> {
    let (name, loops) = end(model, flow, is_gain)?;
    let is_variable = |name: &str| loops.iter().any(|it| it.variable.text == name);
    let mut fixed: Vec<(&str, usize, i64)> = Vec::new();
    if let Some(Construct::Subscripts(subscripts)) = model.structure.construct(&name.text) {
        for (axis, subscript) in subscripts.iter().enumerate() {
            let mut varies = false;
            subscript.visit_names(&mut |name, _| varies |= is_variable(name));
            if varies {
                let (variable, by) =
                    as_shift(subscript).filter(|(variable, _)| fixed.iter().all(|it| it.0 != *variable))?;
                fixed.push((variable, axis, by));
            }
        }
    }
    let is_fixed = |it: &Loop| fixed.iter().any(|(variable, ..)| *variable == it.variable.text);
    let is_plain = |it: &Loop| matches!(it.over, limiar_core::language::Over::Index(_));
    let (outer, inner) = loops.split_at(fixed.len());
    (outer.iter().all(is_fixed)
        || (inner.iter().all(is_fixed) && outer.len() == inner.len() && loops.iter().all(is_plain)))
    .then_some(fixed)
}

/// The flows' own variables where they will do. Empty if no letters can be found that no Σ uses too.
fn letters(model: &Model, family: &Family, parts: &[(Part, usize)]) -> Vec<String> {
    let ends = || {
        parts
            .iter()
            .filter_map(|&(part, flow)| if let Part::Written(_, is_gain) = part { Some((flow, is_gain)) } else { None })
    };
    let mut summed = Vec::new();
    for (flow, is_gain) in ends() {
        summed.extend(free_loops(model, flow, is_gain).iter().map(|it| it.variable.text.as_str()));
        if let Some((_, written)) = model.structure.written_flow(flow) {
            inner_variables(model, &written.formula, &mut summed);
        }
    }
    let mut letters: Vec<String> = Vec::new();
    for (axis, own) in family.axes.iter().enumerate() {
        let fixed = ends().flat_map(|(flow, is_gain)| fixed_by(model, flow, is_gain)).flatten();
        let mut used: Vec<_> = fixed.filter(|it| it.1 == axis).map(|it| it.0).collect();
        used.sort_by_key(|variable| variable.len());
        let spare = ["i", "j", "k", "m", "n"].into_iter().filter(|letter| model.quantity(letter).is_none());
        let mut candidates = used.into_iter().chain([own.name.as_str()]).chain(spare);
        let is_free = |letter: &&str| {
            !letter.is_empty()
                && !summed.contains(letter)
                && !letters.iter().any(|it| it == letter)
                && !own.labels.iter().any(|it| it == letter)
        };
        let Some(letter) = candidates.find(is_free) else { return Vec::new() };
        letters.push(letter.to_owned());
    }
    letters
}

fn inner_variables<'a>(model: &'a Model, formula: &'a limiar_core::language::Expr, found: &mut Vec<&'a str>) {
    formula.visit_names(&mut |name, _| match model.structure.construct(name) {
        Some(Construct::Sum(loops, term)) => {
            found.extend(loops.iter().map(|it| it.variable.text.as_str()));
            inner_variables(model, term, found);
        }
        Some(Construct::Arguments(arguments)) => arguments.iter().for_each(|it| inner_variables(model, it, found)),
        _ => {}
    });
}

/// The loops that an end's subscripts leave free.
fn free_loops(model: &Model, flow: usize, is_gain: bool) -> &[Loop] {
    let (Some((_, loops)), Some(fixed)) = (end(model, flow, is_gain), fixed_by(model, flow, is_gain)) else {
        return &[];
    };
    let starts_fixed =
        loops[..fixed.len()].iter().all(|it| fixed.iter().any(|(variable, ..)| *variable == it.variable.text));
    if starts_fixed { &loops[fixed.len()..] } else { &loops[..fixed.len()] }
}

fn alike<'a>(model: &'a Model, parts: &[(Part, usize)], states: Vec<usize>, letters: Vec<String>) -> Alike<'a> {
    let own: Vec<_> = labels_of(&model.states[states[0]].name).collect();
    let axes = model.structure.family(stem(&model.states[states[0]].name)).map_or(&[][..], |family| &family.axes);
    let mut all = Vec::new();
    for &(part, flow) in parts {
        let (Part::Written(_, is_gain) | Part::Plain(_, is_gain)) = part;
        let written = model.structure.written_flow(flow).filter(|_| matches!(part, Part::Written(..)));
        let rate = written.map_or(&model.flows[flow].rate, |(_, written)| &written.formula);
        let show = |(variable, axis, by): (&str, usize, i64)| {
            let shown = match (letters.get(axis), own[axis].parse::<i64>()) {
                (Some(letter), _) => Shown::Shifted(letter.clone(), -by),
                (None, Ok(number)) => Shown::Label((number - by).to_string()),
                (None, Err(_)) => {
                    let labels = axes.get(axis).map_or(&[][..], |axis| &axis.labels);
                    let earlier = labels
                        .iter()
                        .position(|label| label == own[axis])
                        .and_then(|place| labels.get(usize::try_from(place as i64 - by).ok()?));
                    earlier.map_or(Shown::Shifted(own[axis].to_owned(), -by), |label| Shown::Label(label.clone()))
                }
            };
            (variable.to_owned(), shown)
        };
        let shown: Vec<_> = written.and(fixed_by(model, flow, is_gain)).into_iter().flatten().map(show).collect();
        let summed = if written.is_some() { free_loops(model, flow, is_gain) } else { &[] };
        let own_terms = if is_gain { terms(rate) } else { vec![Term::new(rate).negated_if(true)] };
        let first = first_alike(model, flow);
        all.extend(own_terms.into_iter().map(|term| (Term { summed, ..term }, first, shown.clone())));
    }
    Alike { states, letters, terms: all }
}
