//! A table is read through tests on its argument, so the solver lands on its corners as it does on those of any test.

use super::subscripts::Scope;
use super::{Unrolled, Unroller};
use crate::language::{
    Attributes, Declaration, Expr, ExprKind, Function, Name, Operator, Problem, Span, Statement, misuse,
};
use crate::limits::MAX_TABLE_READS;
use crate::model::structure::{Table, TableRead};

/// What each point adds to a read, roughly.
const OPERATIONS_FOR_A_POINT: usize = 25;

impl Unroller {
    pub(super) fn add_table(
        &mut self,
        name: &Name,
        rows: &[Vec<Expr>],
        steps: bool,
        attributes: &Attributes,
        span: Span,
    ) -> Unrolled {
        let mut points = Vec::new();
        for row in rows {
            let point = <[Expr; 2]>::try_from(row.clone());
            let mut point = point
                .map_err(|row| misuse::at(misuse::TABLE_SHAPE, &[], row[0].span.through(row[row.len() - 1].span)))?;
            for part in &mut point {
                self.rewrite(part, &Scope::default())?;
                if !matches!(part.kind, ExprKind::Number(_)) {
                    self.spend(OPERATIONS_FOR_A_POINT, span)?;
                }
            }
            points.push(point);
        }
        if points.is_empty() {
            return Err(misuse::at(misuse::TABLE_SHAPE, &[], name.span));
        }
        self.structure.tables.push(Table { name: name.text.clone(), points, steps });
        let time = Expr { kind: ExprKind::Name("t".to_owned()), span: name.span };
        self.add_read(name.clone(), self.structure.tables.len() - 1, time, attributes.clone())
    }

    /// The name of the `let` that reads a table at an argument.
    pub(super) fn read_table(&mut self, name: &str, mut argument: Expr, span: Span) -> Unrolled<Expr> {
        let named = |name: &str| Expr { kind: ExprKind::Name(name.to_owned()), span };
        if matches!(&argument.kind, ExprKind::Name(time) if time == "t") {
            return Ok(named(name));
        }
        let table = self.structure.tables.iter().position(|table| table.name == name);
        let table = table.ok_or_else(|| Problem::Circular { names: vec![name.to_owned(); 2] }.at(span))?;
        // The argument is tested at every point, so it gets a name of its own.
        let is_same = |(statement, _): &&(Statement, Span)| matches!(statement, Statement::Let(it) if it.name.text.starts_with("at ") && it.formula == argument);
        if let Some((Statement::Let(it), _)) = self.statements.iter().rev().take(MAX_TABLE_READS).find(is_same)
            && let Some(read) = self.structure.table_read(&format!("{name} {}", it.name.text))
        {
            return Ok(named(&read.name));
        }
        if self.structure.table_reads.len() >= MAX_TABLE_READS {
            return Err(misuse::at(misuse::TOO_MANY_READS, &[&MAX_TABLE_READS.to_string()], span));
        }
        let place = format!("at {}", self.structure.table_reads.len());
        let formula = std::mem::replace(&mut argument, named(&place));
        let read = Name { text: format!("{name} {place}"), span };
        let declaration = Declaration { name: Name { text: place, span }, formula, attributes: Attributes::default() };
        self.statements.push((Statement::Let(declaration), span));
        self.add_read(read.clone(), table, argument, Attributes::default())?;
        Ok(named(&read.text))
    }

    fn add_read(&mut self, name: Name, table: usize, argument: Expr, attributes: Attributes) -> Unrolled {
        let span = name.span;
        let mut size = 0;
        for part in self.structure.tables[table].points.iter().flatten() {
            part.visit_names(&mut |_, _| size += OPERATIONS_FOR_A_POINT);
        }
        self.spend(size + OPERATIONS_FOR_A_POINT * self.structure.tables[table].points.len(), span)?;
        let formula = Speller { table: &self.structure.tables[table], argument: &argument }.whole();
        self.structure.table_reads.push(TableRead { name: name.text.clone(), table, argument });
        self.statements.push((Statement::Let(Declaration { name, formula, attributes }), span));
        Ok(())
    }
}

struct Speller<'a> {
    table: &'a Table,
    argument: &'a Expr,
}

impl Speller<'_> {
    /// Each stretch's start, height and slope are chosen apart, so that they stay constant between corners.
    fn whole(&self) -> Expr {
        let points = &self.table.points;
        let last = points.len() - 1;
        let [time, value] = [0, 1].map(|part| move |point: usize| points[point][part].clone());
        if self.table.steps || last == 0 {
            return self.choice(0..last + 1, &value);
        }
        let slope = |point: usize| {
            let rise = self.pair(value(point + 1), Operator::Subtract, value(point));
            self.pair(rise, Operator::Divide, self.pair(time(point + 1), Operator::Subtract, time(point)))
        };
        let since = self.pair(self.argument.clone(), Operator::Subtract, self.choice(0..last, &time));
        let rise = self.pair(self.choice(0..last, &slope), Operator::Multiply, since);
        let between = self.pair(self.choice(0..last, &value), Operator::Add, rise);
        self.before(0, value(0), self.before(last, between, value(last)))
    }

    /// By halves, which keeps the formula shallow.
    fn choice(&self, stretches: std::ops::Range<usize>, of: &dyn Fn(usize) -> Expr) -> Expr {
        let middle = stretches.start.midpoint(stretches.end);
        if stretches.len() == 1 {
            return of(stretches.start);
        }
        self.before(middle, self.choice(stretches.start..middle, of), self.choice(middle..stretches.end, of))
    }

    fn before(&self, point: usize, yes: Expr, no: Expr) -> Expr {
        let test = self.pair(self.argument.clone(), Operator::Less, self.table.points[point][0].clone());
        Expr { kind: ExprKind::Call(Function::If, vec![test, yes, no]), span: self.argument.span }
    }

    fn pair(&self, left: Expr, operator: Operator, right: Expr) -> Expr {
        Expr { kind: ExprKind::Chain(Box::new(left), vec![(operator, right)]), span: self.argument.span }
    }
}
