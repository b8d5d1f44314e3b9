//! Parses indices, loops, sums, tables and the author's own functions.

use std::collections::BTreeSet;

use super::cursor::{Cursor, Parsed};
use super::lexer::TokenKind;
use super::{
    Construct, Expected, Expr, ExprKind, Loop, ModelError, Name, Over, PieceKind, Statement, in_english, lines, misuse,
    pieces,
};

/// The words that start a statement, besides [`KEYWORDS`](super::KEYWORDS).
pub const STRUCTURE_KEYWORDS: &[&str] = &["index", "for", "function", "table", "when"];

/// The names of a text's functions and tables. They are wanted first, since `k(t)` is otherwise the quantity `k`.
pub(super) fn callables(text: &str) -> BTreeSet<String> {
    let mut names = BTreeSet::new();
    for line in lines(text).filter(|line| line.contains("fun") || line.contains("tab")) {
        for statement in pieces(line).split(|piece| piece.kind == PieceKind::Sign(";")) {
            if let [keyword, name, ..] = statement
                && matches!(keyword.word().map(in_english), Some("function" | "table"))
            {
                names.extend(name.word().map(str::to_owned));
            }
        }
    }
    names
}

impl Cursor {
    /// Whether `a in` stands so many places on.
    fn sees_loop(&self, places: usize) -> bool {
        matches!(self.ahead(places).kind, TokenKind::Word(_))
            && (self.sees(places + 1, "in") || self.sees(places + 1, "em"))
    }

    /// How many words the `for`, `for each` or `para cada` of a loop has, if one starts here.
    pub fn loop_opening(&self) -> Option<usize> {
        let words = if self.sees(1, "cada") || self.sees(1, "each") { 1..3 } else { 1..2 };
        words.filter(|_| self.keyword() == "for").find(|&words| self.sees_loop(words))
    }

    /// Adds the loops that a statement opens with.
    pub fn loops(&mut self, loops: &mut Vec<Loop>) -> Parsed<()> {
        while let Some(words) = self.loop_opening() {
            (0..words).for_each(|_| self.advance());
            self.loop_heads(loops)?;
        }
        Ok(())
    }

    /// `a in age, k in 1 .. 4:`
    fn loop_heads(&mut self, loops: &mut Vec<Loop>) -> Parsed<()> {
        loop {
            let variable = self.name()?;
            if !self.take("em") {
                self.expect("in")?;
            }
            let is_index = self.sees(1, ":") || self.sees(1, ",") || self.ahead(1).kind == TokenKind::End;
            let over = if is_index { Over::Index(self.name()?) } else { self.range()? };
            loops.push(Loop { variable, over });
            if !self.take(",") {
                return self.expect(":");
            }
        }
    }

    fn range(&mut self) -> Parsed<Over> {
        let first = self.formula()?;
        self.expect("..")?;
        Ok(Over::Range(first, self.formula()?))
    }

    /// What follows `index`.
    pub fn index(&mut self) -> Parsed<Statement> {
        let name = self.name()?;
        self.expect("=")?;
        self.is_in_list = true;
        let mislabelled = |error: ModelError| misuse::at(misuse::BAD_LABELS, &[], error.span);
        let mut labels = vec![self.formula().map_err(mislabelled)?];
        let is_range = self.take("..");
        if is_range {
            labels.push(self.formula()?);
        }
        while !is_range && self.take(",") {
            labels.push(self.formula().map_err(mislabelled)?);
        }
        self.is_in_list = false;
        Ok(Statement::Index { name, labels, is_range })
    }

    /// What follows `function`.
    pub fn function(&mut self) -> Parsed<Statement> {
        let name = self.name()?;
        self.expect("(")?;
        let mut parameters = Vec::new();
        while !self.take(")") {
            if !parameters.is_empty() && !self.take(";") {
                self.expect(",")?;
            }
            parameters.push(self.name()?);
        }
        self.expect("=")?;
        Ok(Statement::Function { name, parameters, body: self.formula()? })
    }

    /// What follows `table`.
    pub fn table(&mut self) -> Parsed<Statement> {
        let name = self.name()?;
        self.take_argument("t");
        self.expect("=")?;
        let rows = self.rows()?;
        let steps_first = self.take_keyword("steps");
        let attributes = self.attributes()?;
        Ok(Statement::Table { name, rows, steps: steps_first || self.take_keyword("steps"), attributes })
    }

    /// What follows `sum`.
    pub fn sum(&mut self, word: Name) -> Parsed<Expr> {
        let opening = self.next().span;
        self.advance();
        let mut loops = Vec::new();
        if self.sees_loop(0) {
            self.loop_heads(&mut loops)?;
        } else if !self.sees(1, ")") {
            return Err(self.unexpected(Expected::Sign("sum(a in age: I[a])")));
        }
        let was_in_list = std::mem::take(&mut self.is_in_list);
        let term = self.formula()?;
        self.is_in_list = was_in_list;
        self.close(opening)?;
        Ok(self.construct(word, Construct::Sum(loops, term)))
    }

    /// What follows the name of a function or a table. Their arguments are counted later, and a decimal comma among
    /// them makes one too many.
    pub fn own_call(&mut self, word: Name) -> Parsed<Expr> {
        let arguments = if self.sees(1, ")") {
            (0..2).for_each(|_| self.advance());
            Vec::new()
        } else {
            self.arguments(true)?.0
        };
        Ok(self.construct(word, Construct::Arguments(arguments)))
    }

    fn construct(&mut self, word: Name, construct: Construct) -> Expr {
        Expr { kind: ExprKind::Name(self.constructs.add(&word.text, construct)), span: self.span_from(word.span) }
    }
}
