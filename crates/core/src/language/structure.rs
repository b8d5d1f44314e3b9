//! The syntax of indices, sums and the author's own functions.
//!
//! [`ExprKind`](super::ExprKind) is closed, since programs match on it. So in a formula as it is written, each of these
//! is a name such as `S#3`, which stands for the word `S` with the third [`Construct`] after it. No such name is left
//! once the model is written out.

use super::{Expr, Name};

/// What follows a word.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Construct {
    /// `C[a, b]`
    Subscripts(Vec<Expr>),
    /// `hill(I, 20)`, of a function or a table.
    Arguments(Vec<Expr>),
    /// `sum(b in age: I[b])` or, with no loop, `sum(I)`.
    Sum(Vec<Loop>, Expr),
    /// `[18, 9; 3, 12]`, after no word.
    Rows(Vec<Vec<Expr>>),
}

/// `a in age`
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Loop {
    pub variable: Name,
    pub over: Over,
}

#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Over {
    Index(Name),
    /// With both its ends.
    Range(Expr, Expr),
}

/// One arrow of a flow, along which `count` pass each time.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Passage {
    pub from: Option<Name>,
    pub to: Option<Name>,
    pub count: f64,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Constructs(Vec<Construct>);

impl Constructs {
    /// Returns the name that stands for it.
    pub fn add(&mut self, word: &str, construct: Construct) -> String {
        self.0.push(construct);
        format!("{word}#{}", self.0.len() - 1)
    }

    pub fn get(&self, name: &str) -> Option<&Construct> {
        self.0.get(name.split_once('#')?.1.parse::<usize>().ok()?)
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }
}

/// The `S` of `S[child]`, whether it is written out or not.
pub fn stem(name: &str) -> &str {
    name.split(['#', '[']).next().unwrap_or(name)
}
