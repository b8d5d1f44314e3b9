//! Which equations a model shows, in what order, and where each may break across lines.

use crate::math::{Composer, Math};
use crate::terms::{Term, terms, used};
use crate::words;
use limiar_core::language::{Expr, ExprKind, Function, Operator};
use limiar_core::locale::{Language, Phrase};
use limiar_core::model::{Density, Event, Variable};
use limiar_core::symbol::Symbol;
use limiar_core::{Model, Quantity};
use std::collections::BTreeSet;

pub struct Block {
    pub class: &'static str,
    pub caption: Math,
    pub equations: Vec<Equation>,
}

pub struct Equation {
    pub left: Math,
    pub relation: char,
    /// Each with its sign, and with the index of the flow that it comes from.
    pub terms: Vec<(Math, Option<usize>)>,
    pub remarks: Vec<Math>,
    /// What the quantity that it defines stands for.
    pub meaning: Option<String>,
}

pub fn blocks(model: &Model, language: Language) -> Vec<Block> {
    let writer = Writer { model, language };
    let block = |class, caption: Phrase, equations| Block {
        class,
        caption: Math::Text(caption.get(language).to_owned()),
        equations,
    };
    // Each `let` is given once, after the first formulas that need it.
    let mut given = BTreeSet::new();
    let mut definitions = |quantities: BTreeSet<Quantity>| -> Vec<Equation> {
        let new =
            quantities.into_iter().filter(|&quantity| matches!(quantity, Quantity::Let(_)) && given.insert(quantity));
        new.map(|quantity| writer.definition(quantity)).collect()
    };

    let equations = (0..model.states.len()).map(|state| writer.derivative(state)).collect();
    let mut blocks = vec![Block { class: "dynamics", caption: Math::NOTHING, equations }];
    let mut dynamics: Vec<_> = model.flows.iter().map(|flow| &flow.rate).collect();
    for Event { schedule, assignments } in &model.events {
        dynamics.extend([&schedule.first].into_iter().chain(&schedule.period).chain(&schedule.condition));
        dynamics.extend(assignments.iter().map(|(_, formula)| formula));
    }
    blocks.push(block("definitions", words::WHERE, definitions(used(model, dynamics, true))));
    let mut by_age = writer.by_age();
    let densities = model.densities.iter().flat_map(|density| [&density.variable.formula, &density.survival]);
    let formulas = model.profiles.iter().map(|profile| &profile.formula).chain(densities);
    by_age.extend(definitions(used(model, formulas.collect(), true)));
    blocks.push(block("by-age", words::BY_AGE, by_age));
    blocks.extend(model.events.iter().map(|event| writer.event(event)));
    if let Some(r0) = &model.r0 {
        let mut equations = vec![writer.r0(r0)];
        equations.extend(definitions(used(model, vec![r0], true)));
        blocks.push(block("threshold", words::THRESHOLD, equations));
    }
    let shown = (0..model.lets.len()).filter(|&index| model.lets[index].attributes.show);
    let mut others = used(model, shown.clone().map(|index| &model.lets[index].formula).collect(), true);
    others.extend(shown.map(Quantity::Let));
    blocks.push(block("others", words::ALSO_SHOWN, definitions(others)));
    blocks.retain(|block| !block.equations.is_empty());
    blocks
}

/// The `r0` line with every definition that it uses, for where it stands alone.
pub fn r0_block(model: &Model, language: Language) -> Option<Block> {
    let (writer, r0) = (Writer { model, language }, model.r0.as_ref()?);
    let lets = used(model, vec![r0], true).into_iter().filter(|quantity| matches!(quantity, Quantity::Let(_)));
    let equations = [writer.r0(r0)].into_iter().chain(lets.map(|quantity| writer.definition(quantity))).collect();
    Some(Block { class: "threshold", caption: Math::NOTHING, equations })
}

struct Writer<'a> {
    model: &'a Model,
    language: Language,
}

impl Writer<'_> {
    fn r0(&self, formula: &Expr) -> Equation {
        self.stating(Math::letter('R').scripted(Math::number(0.0, self.language), Math::NOTHING), '=', formula)
    }

    fn definition(&self, quantity: Quantity) -> Equation {
        let variable = self.model.variable(quantity);
        self.defining(variable, &[], &variable.formula)
    }

    fn derivative(&self, state: usize) -> Equation {
        let d = |of: Math| {
            let is_word = matches!(of.edge(false), Math::Word(_));
            Math::Row(if is_word {
                vec![Math::word("d"), Math::Times { is_spaced: true }, of]
            } else {
                vec![Math::word("d"), of]
            })
        };
        let mut sum = Vec::new();
        for (index, flow) in self.model.flows.iter().enumerate() {
            if flow.to == Some(state) {
                sum.extend(terms(&flow.rate).into_iter().map(|term| (term, Some(index))));
            }
            if flow.from == Some(state) {
                sum.push((Term::new(&flow.rate).negated_if(true), Some(index)));
            }
        }
        self.equation(d(Math::symbol(&self.model.states[state].symbol)).over(d(Math::letter('t'))), '=', &sum)
    }

    fn defining(&self, variable: &Variable, arguments: &[Math], formula: &Expr) -> Equation {
        let mut left = vec![Math::symbol(&variable.symbol)];
        left.extend((!arguments.is_empty()).then(|| Math::Row(arguments.to_vec()).in_parentheses()));
        let meaning = variable.label(self.language).map(str::to_owned);
        Equation { meaning, ..self.stating(Math::Row(left), '=', formula) }
    }

    /// x(t, a) = B(t − a) · survival for each density, and then the profiles.
    fn by_age(&self) -> Vec<Equation> {
        let Some(age) = &self.model.age else { return Vec::new() };
        let arguments = [Math::letter('t'), Math::Text(", ".to_owned()), Math::symbol(&Symbol::from_name(&age.name))];
        let density = |Density { variable, survival }: &Density| {
            let expr = |kind| Expr { kind, span: variable.span };
            let lagged = vec![variable.formula.clone(), expr(ExprKind::Name(age.name.clone()))];
            let entry = Box::new(expr(ExprKind::Call(Function::Delay, lagged)));
            self.defining(
                variable,
                &arguments,
                &expr(ExprKind::Chain(entry, vec![(Operator::Multiply, survival.clone())])),
            )
        };
        let profiles =
            self.model.profiles.iter().map(|profile| self.defining(profile, &arguments[2..], &profile.formula));
        self.model.densities.iter().map(density).chain(profiles).collect()
    }

    fn stating(&self, left: Math, relation: char, formula: &Expr) -> Equation {
        let sum: Vec<_> = terms(formula).into_iter().map(|term| (term, None)).collect();
        self.equation(left, relation, &sum)
    }

    fn equation(&self, left: Math, relation: char, sum: &[(Term, Option<usize>)]) -> Equation {
        let mut composer = Composer::new(self.model, self.language);
        let terms = match sum {
            [] => vec![(Math::number(0.0, self.language), None)],
            [(only, flow)] => vec![(composer.alone(only), *flow)],
            _ => sum.iter().enumerate().map(|(index, (term, flow))| (composer.term(term, index == 0), *flow)).collect(),
        };
        Equation { left, relation, terms, remarks: composer.take_remarks(), meaning: None }
    }

    fn event(&self, Event { schedule, assignments }: &Event) -> Block {
        let mut composer = Composer::inline(self.model, self.language);
        let opening = |word: Phrase| Math::Text(format!("{} ", word.get(self.language)));
        let mut caption = match &schedule.period {
            Some(period) => vec![opening(words::EVERY), composer.formula(period), composer.spaced(words::FROM)],
            None => vec![opening(words::AT)],
        };
        caption.extend([Math::letter('t'), Math::Infix('='), composer.formula(&schedule.first)]);
        if let Some(condition) = &schedule.condition {
            caption.extend([Math::Text(",".to_owned()), composer.spaced(words::IF), composer.formula(condition)]);
        }
        let assign = |(state, formula): &(usize, Expr)| {
            self.stating(Math::symbol(&self.model.states[*state].symbol), '←', formula)
        };
        Block { class: "event", caption: Math::Row(caption), equations: assignments.iter().map(assign).collect() }
    }
}
