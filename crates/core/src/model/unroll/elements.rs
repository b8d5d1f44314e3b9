//! Declares each element of each family. The names are all known before any formula is written out.

use std::collections::BTreeMap;

use super::subscripts::Scope;
use super::{Unrolled, Unroller, heads_of};
use crate::language::{Attributes, Construct, Declaration, Expr, ExprKind, Function, Loop, Name, Operator, Over};
use crate::language::{Problem, Span, Statement, misuse, stem};
use crate::limits::MAX_STATES;
use crate::model::structure::Axis;

/// A family, before its elements are known to be states, parameters or `let`s.
pub(in crate::model) struct Declared {
    pub name: Name,
    pub attributes: Attributes,
    pub axes: Vec<Axis>,
    /// For each axis, the index whose labels it has.
    indices: Vec<Option<usize>>,
    pub elements: Vec<String>,
}

/// One name that a statement declares, in one turn of its loops.
pub(super) struct Element {
    name: String,
    statement: usize,
    /// The statement that gives its value: another, where it is an exception to its family's.
    value_from: usize,
    scope: Scope,
    /// Its value in the statement's brackets.
    entry: Option<Expr>,
}

type All = [(Statement, Span, Vec<Loop>)];

fn declaration(statement: &Statement) -> Option<&Declaration> {
    match statement {
        Statement::Param(it) | Statement::State(it) | Statement::Let(it) | Statement::Definition(it) => Some(it),
        _ => None,
    }
}

impl Unroller {
    pub(super) fn is_declared(&self, name: &str) -> bool {
        self.names.contains_key(name) || name == "t" || name == "pi"
    }

    pub(super) fn family(&self, name: &str) -> Option<&Declared> {
        self.families.iter().find(|family| family.name.text == name)
    }

    fn subscripts(&self, name: &str) -> Option<&[Expr]> {
        if let Some(Construct::Subscripts(subscripts)) = self.structure.construct(name) {
            Some(subscripts)
        } else {
            None
        }
    }

    pub(super) fn claim_callable(&mut self, name: &Name, parameters: &[Name]) -> Unrolled {
        let is_built_in = Function::ALL.iter().any(|(function, _)| function.name() == name.text);
        if is_built_in
            || name.text.contains('#')
            || ["t", "pi", "π", "and", "or", "new", "sum"].contains(&name.text.as_str())
        {
            return Err(Problem::ReservedName { name: stem(&name.text).to_owned() }.at(name.span));
        }
        for (place, parameter) in parameters.iter().enumerate() {
            if parameters[..place].iter().any(|earlier| earlier.text == parameter.text) {
                return Err(Problem::Repeated { what: parameter.text.clone() }.at(parameter.span));
            }
        }
        match self.names.insert(name.text.clone(), name.span.line) {
            Some(first_line) => Err(Problem::DuplicateName { name: name.text.clone(), first_line }.at(name.span)),
            None => Ok(()),
        }
    }

    /// `I[age]` is a loop over `age`. In `C[age, age]` there are two, which the formula cannot name.
    pub(super) fn add_implied_loops(&mut self, statement: &mut Statement, loops: &mut Vec<Loop>) {
        for head in heads_of(statement) {
            let Some(written) = self.subscripts(&head.text) else { continue };
            let mut subscripts = written.to_vec();
            for (place, subscript) in subscripts.iter_mut().enumerate() {
                let ExprKind::Name(variable) = &mut subscript.kind else { continue };
                if self.index(variable).is_none() || loops.iter().any(|it| it.variable.text == *variable) {
                    continue;
                }
                let over = Over::Index(Name { text: variable.clone(), span: subscript.span });
                if written
                    .iter()
                    .filter(|other| matches!(&other.kind, ExprKind::Name(name) if name == variable))
                    .count()
                    > 1
                {
                    *variable += &"′".repeat(place + 1);
                }
                if loops.iter().all(|it| it.variable.text != *variable) {
                    loops.push(Loop { variable: Name { text: variable.clone(), span: subscript.span }, over });
                }
            }
            head.text = self.structure.constructs.add(stem(&head.text), Construct::Subscripts(subscripts));
        }
    }

    pub(super) fn declare(&mut self, all: &All) -> Unrolled<Vec<Element>> {
        let mut elements: Vec<Element> = Vec::new();
        let mut places = BTreeMap::new();
        let mut states = 0;
        for (statement, (written, span, loops)) in all.iter().enumerate() {
            let Some(it) = declaration(written) else { continue };
            self.note_family(it, loops)?;
            let scopes = self.turns(loops, &Scope::default())?;
            self.count_statements(scopes.len(), *span)?;
            let mut entries = self.entries(it, loops, scopes.len())?.into_iter();
            for scope in scopes {
                let name = self.add_element(&it.name, &scope)?;
                let mut element = Element { name, statement, value_from: statement, scope, entry: entries.next() };
                let place = *places.entry(element.name.clone()).or_insert(elements.len());
                let Some(earlier) = elements.get_mut(place).filter(|it| it.name.contains('[')) else {
                    states += usize::from(matches!(written, Statement::State(_)));
                    elements.push(element);
                    continue;
                };
                // An element that is declared by itself is an exception to its family's declaration.
                if earlier.value_from != earlier.statement || loops.is_empty() == all[earlier.statement].2.is_empty() {
                    let first_line = all[earlier.value_from].1.line;
                    return Err(Problem::DuplicateName { name: element.name, first_line }.at(it.name.span));
                }
                if loops.is_empty() {
                    element.statement = earlier.statement;
                    *earlier = element;
                } else {
                    earlier.statement = statement;
                }
            }
            if states > MAX_STATES {
                return Err(Problem::TooManyStates.at(it.name.span));
            }
        }
        Ok(elements)
    }

    fn note_family(&mut self, it: &Declaration, loops: &[Loop]) -> Unrolled {
        let name = Name { text: stem(&it.name.text).to_owned(), span: it.name.span };
        let subscripts = self.subscripts(&it.name.text).map(<[Expr]>::to_vec);
        let known = self.families.iter().position(|family| family.name.text == name.text);
        let is_callable = self.structure.functions.iter().any(|function| function.name.text == name.text);
        if let Some(first_line) = self.names.insert(name.text.clone(), name.span.line)
            && (is_callable || known.is_some() != subscripts.is_some())
        {
            return Err(Problem::DuplicateName { name: name.text, first_line }.at(name.span));
        }
        let Some(subscripts) = subscripts else { return Ok(()) };
        let axis = |subscript: &Expr| {
            let mut name = String::new();
            subscript.visit_names(&mut |word, _| word.trim_end_matches('′').clone_into(&mut name));
            Axis { name, labels: Vec::new() }
        };
        let family = Declared {
            name,
            attributes: it.attributes.clone(),
            axes: subscripts.iter().map(axis).collect(),
            indices: vec![None; subscripts.len()],
            elements: Vec::new(),
        };
        match known.map(|known| &mut self.families[known]) {
            None => self.families.push(family),
            Some(known) if !loops.is_empty() && known.attributes == Attributes::default() => {
                known.attributes = family.attributes
            }
            Some(_) => {}
        }
        Ok(())
    }

    /// The values in a declaration's brackets, a row after another.
    fn entries(&mut self, it: &Declaration, loops: &[Loop], count: usize) -> Unrolled<Vec<Expr>> {
        let ExprKind::Name(name) = &it.formula.kind else { return Ok(Vec::new()) };
        let Some(Construct::Rows(rows)) = self.structure.construct(name).cloned() else { return Ok(Vec::new()) };
        // The loops must come in the order of the subscripts, or a matrix would be read on its side.
        let subscripts = self.subscripts(&it.name.text).unwrap_or_default();
        let mut named =
            subscripts.iter().filter_map(|it| if let ExprKind::Name(name) = &it.kind { Some(name) } else { None });
        let Some(last) = loops.last().filter(|_| loops.iter().all(|it| named.any(|name| *name == it.variable.text)))
        else {
            return Err(misuse::at(misuse::NEEDS_INDEX, &[], it.formula.span));
        };
        let width = self.turns(std::slice::from_ref(last), &Scope::default())?.len().max(1);
        let has_shape = |height, width| rows.len() == height && rows.iter().all(|row| row.len() == width);
        if has_shape(count / width, width) || (loops.len() == 1 && has_shape(count, 1)) {
            return Ok(rows.concat());
        }
        Err(misuse::at(misuse::SHAPE, &[&(count / width).to_string(), &width.to_string()], it.formula.span))
    }

    fn add_element(&mut self, head: &Name, scope: &Scope) -> Unrolled<String> {
        let Some(place) = self.families.iter().position(|family| family.name.text == stem(&head.text)) else {
            return Ok(head.text.clone());
        };
        if self.families[place].elements.is_empty() {
            let subscripts = self.subscripts(&head.text).unwrap_or_default().iter();
            let indices: Vec<_> =
                subscripts.map(|it| self.subscript(it, scope).ok().and_then(|value| value.index)).collect();
            self.families[place].indices.iter_mut().zip(indices).for_each(|(known, index)| *known = index);
        }
        let name = self.spelled(&self.families[place], &head.text, head.span, scope)?;
        if self.elements.insert(name.clone()) {
            self.families[place].elements.push(name.clone());
        }
        Ok(name)
    }

    fn spelled(&self, family: &Declared, name: &str, span: Span, scope: &Scope) -> Unrolled<String> {
        let subscripts = self.subscripts(name).unwrap_or_default();
        if subscripts.len() != family.axes.len() {
            return Err(misuse::at(
                misuse::SUBSCRIPT_COUNT,
                &[&family.name.text, &family.axes.len().to_string()],
                span,
            ));
        }
        let mut labels = Vec::new();
        for (subscript, &index) in subscripts.iter().zip(&family.indices) {
            labels.push(self.label(self.subscript(subscript, scope)?, index));
        }
        Ok(format!("{}[{}]", family.name.text, labels.join(",")))
    }

    /// The plain name for a written one, which must not be that of a whole family.
    pub(super) fn element(&self, name: &str, span: Span, scope: &Scope) -> Unrolled<String> {
        let Some(family) = self.family(stem(name)) else {
            return if name.contains('#') {
                Err(misuse::at(misuse::NOT_A_FAMILY, &[stem(name)], span))
            } else {
                Ok(name.to_owned())
            };
        };
        let [first, last] = [family.elements.first(), family.elements.last()].map(|it| it.map_or("…", String::as_str));
        if !name.contains('#') {
            return Err(misuse::at(misuse::NEEDS_SUBSCRIPT, &[name, first], span));
        }
        let element = self.spelled(family, name, span, scope)?;
        if self.elements.contains(&element) {
            Ok(element)
        } else {
            Err(misuse::at(misuse::NO_SUCH_ELEMENT, &[&element, first, last], span))
        }
    }

    /// In a list, a family or an index stands for every element.
    pub(super) fn all_elements(&mut self, names: &[Name], scope: &Scope) -> Unrolled<Vec<Name>> {
        let mut all = Vec::new();
        for name in names {
            let named = |text: String| Name { text, span: name.span };
            if let Some(family) = self.family(&name.text) {
                all.extend(family.elements.iter().cloned().map(named));
                self.count_statements(family.elements.len(), name.span)?;
                continue;
            }
            let mut head = Statement::Exact {
                state: name.clone(),
                formula: Expr { kind: ExprKind::Number(0.0), span: name.span },
            };
            let mut loops = Vec::new();
            self.add_implied_loops(&mut head, &mut loops);
            for scope in self.turns(&loops, scope)? {
                all.push(named(self.element(&heads_of(&mut head)[0].text, name.span, &scope)?));
            }
        }
        Ok(all)
    }

    pub(super) fn define(&mut self, all: &All, elements: Vec<Element>) -> Unrolled {
        for (statement, _, loops) in all {
            if let Some(it) = declaration(statement) {
                self.remember(&it.formula, loops, None, Some(&it.name));
            }
        }
        for Element { name, statement, value_from, scope, entry } in elements {
            let (Some(general), Some(own)) = (declaration(&all[statement].0), declaration(&all[value_from].0)) else {
                continue;
            };
            let mut attributes = if own.attributes == Attributes::default() { general } else { own }.attributes.clone();
            let mut formula = entry.unwrap_or_else(|| own.formula.clone());
            self.rewrite(&mut formula, &scope)?;
            if let Some((low, high)) = &mut attributes.range {
                self.rewrite(low, &scope)?;
                self.rewrite(high, &scope)?;
            }
            if let Some(symbol) = &mut attributes.symbol {
                *symbol += &name[stem(&name).len()..];
            }
            let plain = Declaration { name: Name { text: name, span: own.name.span }, formula, attributes };
            let kind = if matches!(all[value_from].0, Statement::Definition(_)) { statement } else { value_from };
            let plain = match all[kind].0 {
                Statement::Param(_) => Statement::Param(plain),
                Statement::State(_) => Statement::State(plain),
                Statement::Let(_) => Statement::Let(plain),
                _ => Statement::Definition(plain),
            };
            self.statements.push((plain, all[value_from].1));
        }
        Ok(())
    }
}

/// The sum of some formulas, which is 0 if there are none.
pub(in crate::model) fn total(terms: impl IntoIterator<Item = Expr>, span: Span) -> Expr {
    let mut terms = terms.into_iter();
    let first = terms.next().unwrap_or(Expr { kind: ExprKind::Number(0.0), span });
    let rest: Vec<_> = terms.map(|term| (Operator::Add, term)).collect();
    if rest.is_empty() { first } else { Expr { kind: ExprKind::Chain(Box::new(first), rest), span } }
}
