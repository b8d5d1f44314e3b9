//! Which equations a model shows, in what order, and where each may break across lines.

use crate::families::{self, Alike};
use crate::math::structure::{Shown, separated, subscripted, word};
use crate::math::{Composer, Math};
use crate::terms::{Term, terms, used};
use crate::words;
use limiar_core::language::{Expr, ExprKind, Function, Loop, Operator, Over};
use limiar_core::locale::{Language, Phrase};
use limiar_core::model::{Density, Event, Family, OwnFunction, Table, Trigger, Variable};
use limiar_core::symbol::Symbol;
use limiar_core::{Model, Quantity};
use std::collections::BTreeSet;

const MOST_POINTS: usize = 12;

/// A term, its flow, and what its loops' variables are shown as.
type Summand<'a> = (Term<'a>, Option<usize>, Vec<(String, Shown)>);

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
    let mut definitions =
        |quantities: BTreeSet<Quantity>| -> Vec<Equation> { writer.definitions(quantities, &mut given) };

    let equations = families::derivatives(model).into_iter().map(|alike| writer.derivative(alike)).collect();
    let mut blocks = vec![Block { class: "dynamics", caption: Math::NOTHING, equations }];
    let mut dynamics: Vec<_> = model.flows.iter().map(|flow| &flow.rate).collect();
    for Event { schedule, assignments } in &model.events {
        dynamics.extend([&schedule.first].into_iter().chain(&schedule.period).chain(&schedule.condition));
        dynamics.extend(assignments.iter().map(|(_, formula)| formula));
    }
    for trigger in &model.triggers {
        dynamics.extend(trigger.assignments.iter().map(|(_, formula)| formula).chain([&trigger.test]));
    }
    let mut defined = definitions(used(model, dynamics, true));
    defined.extend(model.structure.functions.iter().map(|function| writer.function(function)));
    defined.extend(model.structure.tables.iter().map(|table| writer.table(table)));
    blocks.push(block("definitions", words::WHERE, defined));
    let mut by_age = writer.by_age();
    let densities = model.densities.iter().flat_map(|density| [&density.variable.formula, &density.survival]);
    let formulas = model.profiles.iter().map(|profile| &profile.formula).chain(densities);
    by_age.extend(definitions(used(model, formulas.collect(), true)));
    blocks.push(block("by-age", words::BY_AGE, by_age));
    // Those that one loop gave are shown once.
    let events = model.events.chunk_by(|a, b| a.schedule.first.span == b.schedule.first.span);
    blocks.extend(events.map(|alike| writer.event(&alike[0])));
    blocks.extend(model.triggers.chunk_by(|a, b| a.test.span == b.test.span).map(|alike| writer.trigger(&alike[0])));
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
    let equations = [writer.r0(r0)]
        .into_iter()
        .chain(writer.definitions(used(model, vec![r0], true), &mut BTreeSet::new()))
        .collect();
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

    /// Each `let` line that is not yet `given`, by the place of its formula. Totals and tables have no such line.
    fn definitions(&self, quantities: BTreeSet<Quantity>, given: &mut BTreeSet<[usize; 2]>) -> Vec<Equation> {
        let structure = &self.model.structure;
        let mut equations = Vec::new();
        for variable in
            quantities.into_iter().filter(|it| matches!(it, Quantity::Let(_))).map(|it| self.model.variable(it))
        {
            let is_ours = variable.name.contains(' ')
                || structure.table_read(&variable.name).is_some()
                || structure.family(&variable.name).is_some_and(|family| family.name == variable.name);
            if !is_ours && given.insert([variable.formula.span.line, variable.formula.span.column]) {
                let meaning = variable.label(self.language).map(str::to_owned);
                equations.push(Equation { meaning, ..self.assigning(variable, '=', &variable.formula) });
            }
        }
        equations
    }

    fn derivative(&self, Alike { states, letters, terms }: Alike) -> Equation {
        let d = |of: Math| {
            let is_word = matches!(of.edge(false), Math::Word(_));
            Math::Row(if is_word {
                vec![Math::word("d"), Math::Times { is_spaced: true }, of]
            } else {
                vec![Math::word("d"), of]
            })
        };
        let family = self.model.family_of(Quantity::State(states[0])).filter(|_| !letters.is_empty());
        let symbol = match family {
            Some(family) => subscripted(&family.symbol, letters.iter().map(|letter| word(letter))),
            None => Math::symbol(&self.model.states[states[0]].symbol),
        };
        let sum: Vec<_> = terms.into_iter().map(|(term, flow, shown)| (term, Some(flow), shown)).collect();
        let mut equation = self.equation(d(symbol).over(d(Math::letter('t'))), '=', &sum);
        let ranges = letters.iter().zip(families::labels(self.model, &states));
        let ranges = ranges
            .map(|(letter, labels)| Math::Row(vec![word(letter), Math::Infix('='), self.listed(&labels, family)]));
        equation.remarks.extend(self.for_each(ranges.collect()));
        equation
    }

    /// A long run of a family's labels is given by its ends.
    fn listed(&self, labels: &[&str], family: Option<&Family>) -> Math {
        let is_run = family
            .is_some_and(|it| it.axes.iter().any(|axis| axis.labels.windows(labels.len()).any(|run| run == labels)));
        match labels {
            [first, second, _, _, .., last] if is_run => {
                separated([word(first), word(second), Math::Tight('…'), word(last)])
            }
            _ => separated(labels.iter().map(|label| word(label))),
        }
    }

    fn for_each(&self, ranges: Vec<Math>) -> Option<Math> {
        let opening = Math::Text(format!("{} ", words::FOR.get(self.language)));
        let ranges: Vec<_> =
            ranges.into_iter().flat_map(|range| [Math::Text("; ".to_owned()), range]).skip(1).collect();
        (!ranges.is_empty()).then(|| Math::Row(vec![opening, Math::Row(ranges)]))
    }

    fn for_loops(&self, loops: &[Loop]) -> Option<Math> {
        let mut composer = Composer::inline(self.model, self.language);
        // An index that stands as a subscript needs no word more.
        let named = loops
            .iter()
            .filter(|it| !matches!(&it.over, Over::Index(index) if it.variable.text.starts_with(&index.text)));
        self.for_each(named.map(|it| composer.loop_head(it)).collect())
    }

    fn as_written<'e>(&'e self, formula: &'e Expr) -> &'e Expr {
        self.model.structure.written(formula).map_or(formula, |written| &written.formula)
    }

    /// What a line defines or sets, as it is written where it has subscripts.
    fn assigning(&self, variable: &Variable, relation: char, formula: &Expr) -> Equation {
        let written = self.model.structure.written(formula);
        let Some((written, head)) = written.and_then(|it| Some((it, it.to.as_ref()?))) else {
            return self.stating(Math::symbol(&variable.symbol), relation, formula);
        };
        let head = Expr { kind: ExprKind::Name(head.text.clone()), span: head.span };
        let mut equation =
            self.stating(Composer::new(self.model, self.language).formula(&head), relation, &written.formula);
        equation.remarks.extend(self.for_loops(&written.loops));
        equation
    }

    fn function(&self, function: &OwnFunction) -> Equation {
        let arguments = separated(function.parameters.iter().map(|parameter| word(&parameter.text)));
        let shown: Vec<_> =
            function.parameters.iter().map(|it| (it.text.clone(), Shown::Label(it.text.clone()))).collect();
        let sum: Vec<_> = terms(&function.body).into_iter().map(|term| (term, None, shown.clone())).collect();
        self.equation(Math::Row(vec![word(&function.name.text), arguments.in_parentheses()]), '=', &sum)
    }

    /// Its first points, and its last.
    fn table(&self, table: &Table) -> Equation {
        let mut composer = Composer::inline(self.model, self.language);
        let mut terms = vec![(
            Math::Text(format!("{} ", if table.steps { words::STEPS } else { words::LINES }.get(self.language))),
            None,
        )];
        for (place, point) in table.points.iter().enumerate() {
            if place < MOST_POINTS || place + 1 == table.points.len() {
                terms.push((Math::Row(vec![composer.applied(Math::NOTHING, point), Math::Text(" ".to_owned())]), None));
            } else if place == MOST_POINTS {
                terms.push((Math::Text("… ".to_owned()), None));
            }
        }
        let variable = self.model.quantity(&table.name).map(|quantity| self.model.variable(quantity));
        let left = variable.map_or(Math::NOTHING, |variable| Math::symbol(&variable.symbol));
        let meaning = variable.and_then(|variable| variable.label(self.language)).map(str::to_owned);
        Equation { left, relation: ':', terms, remarks: Vec::new(), meaning }
    }

    fn defining(&self, variable: &Variable, arguments: &[Math], formula: &Expr) -> Equation {
        let left = vec![Math::symbol(&variable.symbol), Math::Row(arguments.to_vec()).in_parentheses()];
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
        let sum: Vec<_> = terms(self.as_written(formula)).into_iter().map(|term| (term, None, Vec::new())).collect();
        self.equation(left, relation, &sum)
    }

    fn equation(&self, left: Math, relation: char, sum: &[Summand]) -> Equation {
        let mut composer = Composer::new(self.model, self.language);
        let mut terms = Vec::new();
        for (index, (term, flow, shown)) in sum.iter().enumerate() {
            composer.shown.clone_from(shown);
            terms.push((if sum.len() == 1 { composer.alone(term) } else { composer.term(term, index == 0) }, *flow));
        }
        terms.extend(sum.is_empty().then(|| (Math::number(0.0, self.language), None)));
        Equation { left, relation, terms, remarks: composer.take_remarks(), meaning: None }
    }

    fn opening(&self, word: Phrase) -> Math {
        Math::Text(format!("{} ", word.get(self.language)))
    }

    fn event(&self, Event { schedule, assignments }: &Event) -> Block {
        let mut composer = Composer::inline(self.model, self.language);
        let mut caption = match &schedule.period {
            Some(period) => vec![
                self.opening(words::EVERY),
                composer.formula(self.as_written(period)),
                composer.spaced(words::FROM),
            ],
            None => vec![self.opening(words::AT)],
        };
        caption.extend([Math::letter('t'), Math::Infix('='), composer.formula(self.as_written(&schedule.first))]);
        if let Some(condition) = &schedule.condition {
            caption.extend([
                Math::Text(",".to_owned()),
                composer.spaced(words::IF),
                composer.formula(self.as_written(condition)),
            ]);
        }
        self.assignments(caption, assignments)
    }

    fn trigger(&self, trigger: &Trigger) -> Block {
        let test = Composer::inline(self.model, self.language).formula(self.as_written(&trigger.test));
        self.assignments(vec![self.opening(words::WHEN), test], &trigger.assignments)
    }

    fn assignments(&self, caption: Vec<Math>, assignments: &[(usize, Expr)]) -> Block {
        let equations =
            assignments.iter().map(|(state, formula)| self.assigning(&self.model.states[*state], '←', formula));
        Block { class: "event", caption: Math::Row(caption), equations: equations.collect() }
    }
}
