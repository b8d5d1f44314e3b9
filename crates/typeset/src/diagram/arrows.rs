//! What the arrows are, what is written on them, and which other species drive them.

use std::collections::BTreeSet;

use crate::math::inline::Inline;
use crate::math::structure::{as_shift, subscripted, word};
use crate::math::{Composer, Math, latex};
use crate::terms::{Term, terms, used};
use crate::words;
use limiar_core::language::{Construct, Expr, ExprKind, Role, Span, stem};
use limiar_core::locale::Language;
use limiar_core::{Model, Quantity};

/// In ems. A longer rate gives way to the flow's own words, or is cut.
const LONGEST_LABEL: f64 = 13.5;

pub struct Transfer<'a> {
    flow: usize,
    /// By the states that have their boxes.
    pub from: Option<usize>,
    pub to: Option<usize>,
    /// As it is written.
    rate: Term<'a>,
    /// What it leaves, as that is written.
    source: &'a str,
}

/// A family has one box, with the letters that its flows give it.
pub fn box_symbol(model: &Model, state: usize) -> Math {
    let Some(family) = model.family_of(Quantity::State(state)) else {
        return Math::symbol(&model.states[state].symbol);
    };
    let ends = (0..model.flows.len())
        .filter_map(|flow| model.structure.written_flow(flow))
        .flat_map(|(_, it)| [&it.from, &it.to]);
    let own = ends.flatten().filter(|end| stem(&end.text) == family.name).filter_map(|end| {
        match model.structure.construct(&end.text)? {
            Construct::Subscripts(subscripts) => {
                subscripts.iter().map(|it| Some(as_shift(it)?.0)).collect::<Option<Vec<_>>>()
            }
            _ => None,
        }
    });
    let is_label = |name: &&str| family.axes.iter().any(|axis| axis.labels.iter().any(|label| label == name));
    let letters = own.filter(|letters| !letters.iter().any(is_label)).min_by_key(|letters| letters.concat().len());
    let letters = letters.unwrap_or_else(|| family.axes.iter().map(|_| "*").collect());
    subscripted(&family.symbol, letters.into_iter().map(word))
}

/// A hidden state with no role that no flow touches, in a model written with flows, only helps to compute them.
pub fn is_auxiliary(model: &Model, state: usize) -> bool {
    let (attributes, flows) =
        (&model.states[state].attributes, || model.flows.iter().filter(|flow| !flow.is_derivative));
    let is_apart = || flows().all(|flow| flow.from != Some(state) && flow.to != Some(state));
    attributes.hide && attributes.role.is_none() && flows().next().is_some() && is_apart()
}

/// A parameter that events set has none either.
pub fn has_box(model: &Model, state: usize) -> bool {
    let is_parameter = model.is_declared_parameter(Quantity::State(state))
        && model.flows.iter().all(|flow| flow.to != Some(state) && flow.from != Some(state));
    model.first_of_family(state) == state && !is_auxiliary(model, state) && !(is_parameter && state > 0)
}

/// The flows, and one arrow for each term of a `'` line. A term that one such line subtracts and another adds is a
/// single arrow between the two, so a model typed as equations gets the diagram that its author had in mind.
pub fn transfers(model: &Model) -> Vec<Transfer<'_>> {
    let (mut transfers, mut losses, mut gains) = (Vec::new(), Vec::new(), Vec::new());
    let mut drawn = BTreeSet::new();
    for (flow, plain) in model.flows.iter().enumerate() {
        let [from, to] = [plain.from, plain.to].map(|end| end.map(|state| model.first_of_family(state)));
        let written = model.structure.written_flow(flow);
        if written.is_some_and(|(place, _)| !drawn.insert(place))
            || [from, to].into_iter().flatten().any(|state| !has_box(model, state))
        {
            continue;
        }
        let formula = written.map_or(&plain.rate, |(_, written)| &written.formula);
        let head = written.and_then(|(_, it)| if plain.is_derivative { &it.to } else { &it.from }.as_ref());
        let source = head.map_or_else(|| from.or(to).map_or("", |state| &model.states[state].name), |head| &head.text);
        let transfer = |from, to, rate| Transfer { flow, from, to, rate, source };
        if plain.is_derivative {
            for rate in terms(formula).into_iter().filter(|term| !is_zero(term)) {
                let (key, rate, is_loss) =
                    (key(model, &rate), rate.clone().negated_if(rate.is_negative), rate.is_negative);
                match is_loss {
                    true => losses.push((key, transfer(to, None, rate))),
                    false => gains.push((key, transfer(None, to, rate))),
                }
            }
        } else if from == to && plain.from != plain.to {
            // Two stubs would read as births and deaths. The caption tells of it.
        } else if from == to {
            transfers.extend([transfer(from, None, Term::new(formula)), transfer(None, to, Term::new(formula))]);
        } else {
            transfers.push(transfer(from, to, Term::new(formula)));
        }
    }
    let mut losses: Vec<_> = losses.into_iter().flat_map(|loss| branches(model, loss, &gains)).collect();
    for (key, mut gain) in gains {
        if let Some(index) = losses.iter().position(|(other, loss)| *other == key && loss.from != gain.to) {
            let (_, loss) = losses.remove(index);
            (gain.from, gain.source) = (loss.from, loss.source);
        }
        transfers.push(gain);
    }
    transfers.extend(losses.into_iter().map(|(_, loss)| loss));
    transfers
}

type Keyed<'a> = (String, Transfer<'a>);

/// A loss such as (σ + μ)E is two, where another state gains one of them.
fn branches<'a>(model: &Model, (whole, loss): Keyed<'a>, gains: &[Keyed]) -> Vec<Keyed<'a>> {
    let is_gained = |key: &String| gains.iter().any(|(other, gain)| other == key && gain.to != loss.from);
    for (place, &(divides, factor)) in loss.rate.factors.iter().enumerate() {
        let summands = terms(factor);
        if divides || summands.len() < 2 || summands.iter().any(|summand| summand.is_negative) || is_gained(&whole) {
            continue;
        }
        let branch = |summand: Term<'a>| {
            let mut rate = loss.rate.clone();
            rate.factors.splice(place..=place, summand.factors);
            (key(model, &rate), Transfer { rate, ..loss })
        };
        let branches: Vec<_> = summands.into_iter().map(branch).collect();
        if branches.iter().any(|(key, _)| is_gained(key)) {
            return branches;
        }
    }
    vec![(whole, loss)]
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
        factor.visit_names(&mut |name, _| spelled.extend([" ", stem(name)]));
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
        let spelled = |name: &str| {
            Composer::inline(model, language)
                .formula(&Expr { kind: ExprKind::Name(name.to_owned()), span: Span::START })
        };
        let is_source = |name: &str| stem(name) == stem(transfer.source) && spelled(name) == spelled(transfer.source);
        let (math, mut rate) = match from.map(|_| transfer.rate.per(&is_source)) {
            Some(Some(per_capita)) => (compose(&per_capita), Rate::PerCapita),
            Some(None) => (Math::Fenced(['[', ']'], Box::new(whole.clone())), Rate::Whole),
            None => (whole.clone(), Rate::Inflow),
        };
        let meaning = model.flows[flow].label.as_ref().map(|text| text.get(language));
        let mut label = Inline::new(&math);
        if let Some(meaning) = meaning.filter(|_| label.width() > LONGEST_LABEL) {
            (label, rate) = (Inline::new(&Math::Text(meaning.to_owned())), Rate::InWords);
        }

        let name = |state: usize| Inline::new(&box_symbol(model, state)).plain();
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
    // What is written with subscripts names no state, so the flow is read as it is written out.
    let is_written = model.structure.written_flow(transfer.flow).is_some();
    let factors = if is_written {
        vec![&model.flows[transfer.flow].rate]
    } else {
        transfer.rate.factors.iter().map(|it| it.1).collect()
    };
    let states = used(model, factors, false).into_iter().filter_map(|quantity| match quantity {
        Quantity::State(state) => Some(model.first_of_family(state)),
        _ => None,
    });
    let states = states
        .collect::<BTreeSet<_>>()
        .into_iter()
        .filter(|&state| has_box(model, state) || is_auxiliary(model, state));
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
