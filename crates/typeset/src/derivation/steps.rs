//! The steps of a derivation, before they are written in either format.

use limiar_core::analysis::Choice;
use limiar_core::derive::{
    Characteristic, Comparison, Derivation, Equilibrium, Form, Formula, Polynomial, Reproduction,
};
use limiar_core::locale::{Language, Phrase, format_number};
use limiar_core::{Instance, Model};

use super::words::{self, *};
use super::{cells, math};
use crate::math::Math;

const DIGITS: usize = 4;

pub(super) struct Step {
    pub name: &'static str,
    pub title: String,
    pub items: Vec<Item>,
}

pub(super) enum Item {
    Sentence(String),
    Lines(Vec<Line>),
}

/// Things that are equal, the last of them perhaps a matrix, and a note that is no part of the mathematics.
#[derive(Default)]
pub(super) struct Line {
    pub sides: Vec<Math>,
    pub matrix: Vec<Vec<Math>>,
    /// At the present values.
    pub value: Option<String>,
    pub aside: String,
}

struct Writer<'a> {
    model: &'a Model,
    language: Language,
    /// What the derived number is called: R₀, unless it is the effective one or the author's R₀ is another.
    name: &'static str,
}

pub(super) fn all(instance: &Instance, derivation: &Derivation, language: Language) -> Vec<Step> {
    let model = instance.model();
    let choices = instance.threshold().map(|found| found.choices).unwrap_or_default();
    let name = match derivation.comparison {
        Some(Comparison::Equal) | None if choices.contains(&Choice::Effective) => "Rₑ",
        Some(Comparison::Equal) | None => "R₀",
        _ => "ρ(FV⁻¹)",
    };
    let writer = Writer { model, language, name };
    let r0 = derivation.reproduction.as_ref().and_then(|found| found.r0.as_ref());
    let mut items = Vec::from_iter(r0.map(|r0| Item::Lines(vec![writer.line(writer.symbol(), r0)])));
    items.extend(derivation.comparison.iter().map(|found| Item::Sentence(words::compared(model, found, language))));
    items.extend(derivation.notes.iter().map(|note| Item::Sentence(note.message(model, language))));
    items.extend(r0.map(|_| writer.say(CHECKED)));
    let mut steps = vec![writer.step("result", if r0.is_some() { RESULT } else { NOTES }, items)];
    if let Some(found) = &derivation.reproduction {
        steps.extend(writer.reproduction(found, &choices));
    }
    if let Some(jacobian) = &derivation.jacobian {
        let mut items = vec![writer.naming(JACOBIAN_HOW, &(0..model.states.len()).collect::<Vec<_>>())];
        items.extend((!instance.lag_values().is_empty()).then(|| writer.say(WITHOUT_LAGS)));
        items.push(Item::Lines(vec![writer.matrix(Math::letter('J'), jacobian)]));
        steps.push(writer.step("jacobian", JACOBIAN, items));
    }
    let stability = |endemic| derivation.characteristics.iter().filter(move |found| found.endemic == endemic);
    steps.extend(stability(None).map(|found| writer.characteristic(found)));
    for (index, point) in derivation.endemic.iter().enumerate() {
        let mut items = vec![writer.say(ENDEMIC_HOW), writer.equilibrium(point, &Math::Tight('*'))];
        items.extend(point.iter().any(|(_, formula)| formula.value < 0.0).then(|| writer.say(NOT_FEASIBLE)));
        steps.push(writer.step("endemic", ENDEMIC, items));
        steps.extend(stability(Some(index)).map(|found| writer.characteristic(found)));
    }
    steps.extend(derivation.polynomials.iter().map(|polynomial| writer.polynomial(polynomial)));
    steps.retain(|step| !step.items.is_empty());
    steps
}

impl Writer<'_> {
    fn step(&self, name: &'static str, title: Phrase, items: Vec<Item>) -> Step {
        Step { name, title: self.words(title), items }
    }

    fn say(&self, phrase: Phrase) -> Item {
        Item::Sentence(self.words(phrase))
    }

    fn words(&self, phrase: Phrase) -> String {
        phrase.get(self.language).replace("R₀", self.name)
    }

    fn next_generation(&self) -> Math {
        Math::Row(vec![Math::letter('F'), Math::letter('V').scripted(Math::NOTHING, Math::number(-1.0, self.language))])
    }

    fn symbol(&self) -> Math {
        match self.name {
            "R₀" => Math::letter('R').scripted(Math::Number("0".to_owned()), Math::NOTHING),
            "Rₑ" => Math::letter('R').scripted(Math::letter('e'), Math::NOTHING),
            _ => Math::Row(vec![Math::letter('ρ'), self.next_generation().in_parentheses()]),
        }
    }

    fn naming(&self, phrase: Phrase, states: &[usize]) -> Item {
        let symbols: Vec<_> = states.iter().map(|&state| self.model.states[state].symbol.to_string()).collect();
        Item::Sentence(phrase.fill(self.language, &[("states", &symbols.join(", ")), ("state", &symbols.concat())]))
    }

    fn math(&self, text: &str) -> Math {
        math(self.model, text, self.language)
    }

    fn value(&self, formula: &Formula) -> Line {
        let value = formula.text.parse::<f64>().is_err().then(|| format_number(formula.value, DIGITS, self.language));
        // Where the number is the effective one, a formula with R₀ in it would misname it.
        let text = formula.with_r0.as_ref().filter(|_| self.name != "Rₑ").unwrap_or(&formula.text);
        Line { sides: vec![self.math(text)], value, ..Line::default() }
    }

    fn line(&self, left: Math, formula: &Formula) -> Line {
        let mut line = self.value(formula);
        line.sides.insert(0, left);
        line
    }

    fn matrix(&self, name: Math, rows: &[Vec<Formula>]) -> Line {
        Line { sides: vec![name], matrix: cells(self.model, rows, self.language), ..Line::default() }
    }

    fn equilibrium(&self, point: &Equilibrium, mark: &Math) -> Item {
        let name = |state: usize| Math::symbol(&self.model.states[state].symbol).scripted(Math::NOTHING, mark.clone());
        Item::Lines(point.iter().map(|(state, formula)| self.line(name(*state), formula)).collect())
    }

    fn reproduction(&self, found: &Reproduction, choices: &[Choice]) -> Vec<Step> {
        let said = |is_on_terms: bool| {
            let is_wanted = move |choice: &&Choice| {
                matches!(choice, Choice::Contacts | Choice::Marked | Choice::EveryGain) == is_on_terms
                    && !matches!(choice, Choice::Periodic(_) | Choice::Guessed(_))
            };
            choices.iter().filter(is_wanted).map(|choice| Item::Sentence(choice.message(self.model, self.language)))
        };
        let infected = self.model.infected_states();
        let healthy: Equilibrium =
            found.disease_free.iter().filter(|(state, _)| !infected.contains(state)).cloned().collect();
        let mut free = vec![self.naming(FREE_HOW, &infected)];
        free.extend(said(false).chain((!healthy.is_empty()).then(|| self.equilibrium(&healthy, &Math::NOTHING))));
        let [f, v] = ['F', 'V'].map(Math::letter);
        let matrices = Item::Lines(vec![self.matrix(f, &found.f), self.matrix(v, &found.v)]);
        let matrices = said(true).chain([self.naming(MATRICES_HOW, &found.infected), matrices]).collect();
        let mut steps = vec![self.step("disease-free", FREE, free), self.step("matrices", MATRICES, matrices)];
        if let Some(matrix) = &found.matrix {
            let items = vec![self.say(GENERATION_HOW), Item::Lines(vec![self.matrix(self.next_generation(), matrix)])];
            steps.push(self.step("generation", GENERATION, items));
        }
        steps.extend(found.r0.as_ref().map(|r0| self.radius(found, r0)));
        steps
    }

    fn radius(&self, found: &Reproduction, r0: &Formula) -> Step {
        let how = match found.form {
            Form::Cycle(2) => self.say(BY_SQUARE_ROOT),
            Form::Cycle(count) => Item::Sentence(self.words(BY_CYCLE).replace("{count}", &count.to_string())),
            Form::Quadratic => self.say(BY_QUADRATIC),
            Form::Largest => self.say(BY_LARGEST),
            _ => self.say(BY_TRACE),
        };
        let mut lines = vec![self.line(self.symbol(), r0)];
        for (state, route) in &found.routes {
            let through = THROUGH.fill(self.language, &[("state", &self.model.states[*state].symbol.to_string())]);
            lines.push(Line { aside: through, ..self.value(route) });
        }
        let mut items = vec![how, Item::Lines(lines)];
        if !found.factors.is_empty() {
            items.extend([
                self.say(FACTORS),
                Item::Lines(found.factors.iter().map(|factor| self.value(factor)).collect()),
            ]);
        }
        self.step("radius", RADIUS, items)
    }

    /// The first of some letters that the model does not use.
    fn unused(&self, letters: [&'static str; 4]) -> &'static str {
        let quantities = || self.model.params.iter().chain(&self.model.states).chain(&self.model.lets);
        letters.into_iter().find(|&letter| quantities().all(|variable| variable.symbol.base != letter)).unwrap_or("𝑎")
    }

    /// An equation with a name for each coefficient, and then the coefficients. `first` numbers the first of them.
    fn with_coefficients(&self, unknown: &str, letter: &str, first: usize, coefficients: &[Formula]) -> Item {
        let degree = first + coefficients.len() - 1;
        let term = |index: usize| {
            let coefficient = (index >= first).then(|| format!("{letter}_{index}"));
            let power = match degree - index {
                0 => None,
                1 => Some(unknown.to_owned()),
                power => Some(format!("{unknown}^{power}")),
            };
            coefficient.into_iter().chain(power).collect::<Vec<_>>().join(" * ")
        };
        let sides =
            [(0..=degree).map(term).collect::<Vec<_>>().join(" + "), "0".to_owned()].map(|text| self.math(&text));
        let named = coefficients
            .iter()
            .zip(first..)
            .map(|(formula, index)| self.line(self.math(&format!("{letter}_{index}")), formula));
        Item::Lines([Line { sides: sides.to_vec(), ..Line::default() }].into_iter().chain(named).collect())
    }

    fn polynomial(&self, Polynomial { state, coefficients, .. }: &Polynomial) -> Step {
        let equation =
            self.with_coefficients(&self.model.states[*state].name, self.unused(["c", "q", "w", "z"]), 0, coefficients);
        self.step("polynomial", POLYNOMIAL, vec![self.naming(POLYNOMIAL_HOW, &[*state]), equation])
    }

    fn characteristic(&self, found: &Characteristic) -> Step {
        let letter = self.unused(["a", "h", "q", "w"]);
        let condition = |condition: &Formula| {
            let verdict = if condition.value > 0.0 { MET } else { NOT_MET }.get(self.language);
            let test = self.math(&format!("{} > 0", condition.text.replace('a', letter)));
            let aside = format!("{verdict} ({})", format_number(condition.value, DIGITS, self.language));
            Line { sides: vec![test], aside, ..Line::default() }
        };
        let mut items = vec![
            self.say(STABILITY_HOW),
            self.with_coefficients(self.unused(["λ", "z", "x", "s"]), letter, 1, &found.coefficients),
            self.say(CONDITIONS),
            Item::Lines(found.conditions.iter().map(condition).collect()),
        ];
        items.extend(found.coefficients.last().filter(|last| last.text == "0").map(|_| self.say(ZERO_ROOT)));
        self.step("stability", if found.endemic.is_some() { STABILITY_ENDEMIC } else { STABILITY_FREE }, items)
    }
}
