//! What the arrows are, what is written on them, and which other species drive them.

use crate::math::inline::Inline;
use crate::math::{Composer, Math, latex};
use crate::terms::{Term, terms, used};
use crate::words;
use limiar_core::language::{Expr, ExprKind, Role};
use limiar_core::locale::Language;
use limiar_core::{Model, Quantity};

/// In ems. A longer rate gives way to the flow's own words, or is cut.
const LONGEST_LABEL: f64 = 13.5;

pub struct Transfer<'a> {
    flow: usize,
    pub from: Option<usize>,
    pub to: Option<usize>,
    rate: Term<'a>,
}

/// A hidden state with no role that no flow touches, in a model written with flows, only helps to compute them. It
/// gets no box.
pub fn is_auxiliary(model: &Model, state: usize) -> bool {
    let (attributes, flows) =
        (&model.states[state].attributes, || model.flows.iter().filter(|flow| !flow.is_derivative));
    let is_apart = || flows().all(|flow| flow.from != Some(state) && flow.to != Some(state));
    attributes.hide && attributes.role.is_none() && flows().next().is_some() && is_apart()
}

/// The flows, and one arrow for each term of a `'` line. A term that one such line subtracts and another adds is a
/// single arrow between the two, so a model typed as equations gets the diagram that its author had in mind.
pub fn transfers(model: &Model) -> Vec<Transfer<'_>> {
    let (mut transfers, mut losses, mut gains) = (Vec::new(), Vec::new(), Vec::new());
    for (flow, written) in model.flows.iter().enumerate() {
        let (from, to) = (written.from, written.to);
        if to.is_some_and(|state| is_auxiliary(model, state)) {
            continue;
        }
        if written.is_derivative {
            for rate in terms(&written.rate).into_iter().filter(|term| !is_zero(term)) {
                let (key, rate, is_loss) =
                    (key(model, &rate), rate.clone().negated_if(rate.is_negative), rate.is_negative);
                match is_loss {
                    true => losses.push((key, Transfer { flow, from: to, to: None, rate })),
                    false => gains.push((key, Transfer { flow, from: None, to, rate })),
                }
            }
        } else if from == to {
            let ends = [(from, None), (None, to)];
            transfers.extend(ends.map(|(from, to)| Transfer { flow, from, to, rate: Term::new(&written.rate) }));
        } else {
            transfers.push(Transfer { flow, from, to, rate: Term::new(&written.rate) });
        }
    }
    for (key, mut gain) in gains {
        if let Some(index) = losses.iter().position(|(other, loss)| *other == key && loss.from != gain.to) {
            gain.from = losses.remove(index).1.from;
        }
        transfers.push(gain);
    }
    transfers.extend(losses.into_iter().map(|(_, loss)| loss));
    transfers
}

fn is_zero(term: &Term) -> bool {
    matches!(term.factors[..], [(_, Expr { kind: ExprKind::Number(0.0), .. })])
}

/// Equal for terms that differ only in the order of their factors. Names are added because symbols can coincide.
fn key(model: &Model, term: &Term) -> String {
    let spell = |&(divides, factor): &(bool, &Expr)| {
        let mut composer = Composer::new(model, Language::English);
        let parts = [vec![composer.formula(factor)], composer.take_remarks()].concat();
        let mut spelled = format!("{divides} {}", latex::write(&Math::Row(parts)));
        factor.visit_names(&mut |name, _| spelled.extend([" ", name]));
        spelled
    };
    let mut factors: Vec<_> = term.factors.iter().map(spell).collect();
    factors.sort_unstable();
    factors.join("\n")
}

#[derive(Clone, Copy, PartialEq)]
pub enum Rate {
    PerCapita,
    Inflow,
    /// It leaves a box but is not a multiple of it.
    Whole,
    InWords,
}

pub struct Arrow {
    pub flow: usize,
    pub from: Option<usize>,
    pub to: Option<usize>,
    pub label: Inline,
    pub rate: Rate,
    pub description: String,
    /// States in other rows that cause this flow.
    pub drivers: Vec<usize>,
}

impl Arrow {
    pub fn new(model: &Model, transfer: &Transfer, rows: &[Vec<usize>], language: Language) -> Self {
        let &Transfer { flow, from, to, .. } = transfer;
        let compose = |term: &Term| Composer::inline(model, language).alone(term);
        let whole = compose(&transfer.rate);
        let (math, mut rate) = match from.map(|state| transfer.rate.per(&model.states[state].name)) {
            Some(Some(per_capita)) => (compose(&per_capita), Rate::PerCapita),
            Some(None) => (Math::Fenced(['[', ']'], Box::new(whole.clone())), Rate::Whole),
            None => (whole.clone(), Rate::Inflow),
        };
        let meaning = model.flows[flow].label.as_ref().map(|text| text.get(language));
        let mut label = Inline::new(&math);
        if let Some(meaning) = meaning.filter(|_| label.width() > LONGEST_LABEL) {
            (label, rate) = (Inline::new(&Math::Text(meaning.to_owned())), Rate::InWords);
        }

        let name = |state: usize| Inline::new(&Math::symbol(&model.states[state].symbol)).plain();
        let phrase = if from.is_none() {
            words::INTO
        } else if to.is_none() {
            words::OUT_OF
        } else {
            words::BETWEEN
        };
        let [source, target] = [from, to].map(|end| end.map(name).unwrap_or_default());
        let ends = phrase.fill(language, &[("from", &source), ("to", &target)]);
        let opening = meaning.map(|meaning| format!("{meaning}, ")).unwrap_or_default();
        let mut description = format!("{opening}{ends}: {}", Inline::new(&whole).plain());
        let drivers = drivers(model, transfer, rows);
        if !drivers.is_empty() {
            let states = drivers.iter().take(8).map(|&state| name(state)).collect::<Vec<_>>().join(", ");
            let more = if drivers.len() > 8 { ", …" } else { "" };
            description += &format!("; {}{more}", words::DRIVEN_BY.fill(language, &[("states", &states)]));
        }
        Self { flow, from, to, label: label.within(LONGEST_LABEL), rate, description, drivers }
    }
}

/// For a new infection, the infectious states of other rows that its rate uses. A state with no role may be either.
fn drivers(model: &Model, transfer: &Transfer, rows: &[Vec<usize>]) -> Vec<usize> {
    let role = |state: usize| model.role(Quantity::State(state));
    let is_infected = |state| matches!(role(state), Some(Role::Latent | Role::Infected | Role::Parasite));
    let may_be_infected = |state| is_infected(state) || role(state).is_none();
    let Some(to) = transfer.to.filter(|&to| may_be_infected(to) && !transfer.from.is_some_and(is_infected)) else {
        return Vec::new();
    };
    let own_row = rows.iter().find(|row| row.contains(&to)).map_or(&[][..], Vec::as_slice);
    let factors = transfer.rate.factors.iter().map(|(_, factor)| *factor).collect();
    let states = used(model, factors, false).into_iter().filter_map(|quantity| match quantity {
        Quantity::State(state) => Some(state),
        _ => None,
    });
    let (auxiliary, mut states): (Vec<_>, Vec<_>) = states.partition(|&state| is_auxiliary(model, state));
    // An infected state that has no box acts through the infected boxes of its species.
    let is_vector = |state: usize| model.states[state].attributes.vector;
    let stands_in = |&state: &usize| {
        role(state) == Some(Role::Infected)
            && !states.contains(&state)
            && auxiliary.iter().any(|&other| is_infected(other) && is_vector(other) == is_vector(state))
    };
    states.extend(rows.concat().into_iter().filter(stands_in).collect::<Vec<_>>());
    let states = states.into_iter().filter(|&state| may_be_infected(state) && !own_row.contains(&state));
    // Where the infection passes between host and vector, that link is the one worth drawing.
    let (across, within): (Vec<_>, Vec<_>) = states.partition(|&state| is_vector(state) != is_vector(to));
    if across.is_empty() { within } else { across }
}
