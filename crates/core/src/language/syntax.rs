//! The syntax tree. It keeps the author's own wording, so that equations are typeset as they were written.

use super::Passage;
use crate::locale::Text;

/// A stretch of one line. Lines and columns count characters from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Span {
    pub line: usize,
    pub column: usize,
    pub length: usize,
}

impl Span {
    pub const START: Self = Self { line: 1, column: 1, length: 0 };

    pub(crate) fn through(self, last: Self) -> Self {
        // Only rows in brackets go on to another line.
        if last.line == self.line { Self { length: last.column + last.length - self.column, ..self } } else { self }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Expr {
    pub kind: ExprKind,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq)]
pub enum ExprKind {
    Number(f64),
    /// Also `t` and `pi`.
    Name(String),
    Negate(Box<Expr>),
    Power(Box<Expr>, Box<Expr>),
    /// Operators of one precedence, left to right. A list rather than a tree, so that a long sum is not deep.
    /// `a < b < c` means `a < b and b < c`.
    Chain(Box<Expr>, Vec<(Operator, Expr)>),
    Call(Function, Vec<Expr>),
}

impl Expr {
    /// The formulas that it is made of, left to right.
    pub(crate) fn parts_mut(&mut self) -> Vec<&mut Self> {
        match &mut self.kind {
            ExprKind::Number(_) | ExprKind::Name(_) => Vec::new(),
            ExprKind::Negate(operand) => vec![operand],
            ExprKind::Power(base, exponent) => vec![base, exponent],
            ExprKind::Chain(first, rest) => {
                [&mut **first].into_iter().chain(rest.iter_mut().map(|it| &mut it.1)).collect()
            }
            ExprKind::Call(_, arguments) => arguments.iter_mut().collect(),
        }
    }

    /// Visits every name in the formula, left to right.
    pub fn visit_names<'a>(&'a self, visit: &mut dyn FnMut(&'a str, Span)) {
        match &self.kind {
            ExprKind::Number(_) => {}
            ExprKind::Name(name) => visit(name, self.span),
            ExprKind::Negate(operand) => operand.visit_names(visit),
            ExprKind::Power(base, exponent) => {
                base.visit_names(visit);
                exponent.visit_names(visit);
            }
            ExprKind::Chain(first, rest) => {
                first.visit_names(visit);
                rest.iter().for_each(|(_, operand)| operand.visit_names(visit));
            }
            ExprKind::Call(_, arguments) => arguments.iter().for_each(|argument| argument.visit_names(visit)),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operator {
    Or,
    And,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
    Equal,
    NotEqual,
    Add,
    Subtract,
    Multiply,
    Divide,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Precedence {
    Or,
    And,
    Comparison,
    Sum,
    Product,
}

impl Operator {
    pub fn precedence(self) -> Precedence {
        match self {
            Self::Or => Precedence::Or,
            Self::And => Precedence::And,
            Self::Add | Self::Subtract => Precedence::Sum,
            Self::Multiply | Self::Divide => Precedence::Product,
            _ => Precedence::Comparison,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Function {
    Exp,
    Ln,
    Log10,
    Sqrt,
    Abs,
    Min,
    Max,
    Sin,
    Cos,
    Tanh,
    Floor,
    Mod,
    If,
    Mating,
    Delay,
    Exprel,
    Initial,
}

impl Function {
    /// Each function with the way it is called.
    pub const ALL: [(Self, &'static str); 17] = [
        (Self::Exp, "exp(x)"),
        (Self::Ln, "ln(x)"),
        (Self::Log10, "log10(x)"),
        (Self::Sqrt, "sqrt(x)"),
        (Self::Abs, "abs(x)"),
        (Self::Min, "min(a, b)"),
        (Self::Max, "max(a, b)"),
        (Self::Sin, "sin(x)"),
        (Self::Cos, "cos(x)"),
        (Self::Tanh, "tanh(x)"),
        (Self::Floor, "floor(x)"),
        (Self::Mod, "mod(a, b)"),
        (Self::If, "if(x > 0, a, b)"),
        (Self::Mating, "mating(M, k)"),
        (Self::Delay, "delay(x, tau)"),
        (Self::Exprel, "exprel(x)"),
        (Self::Initial, "initial(x)"),
    ];

    pub fn usage(self) -> &'static str {
        Self::ALL[self as usize].1
    }

    pub fn name(self) -> &'static str {
        self.usage().split('(').next().unwrap_or_default()
    }

    pub(crate) fn takes(self, count: usize) -> bool {
        match self {
            Self::Min | Self::Max => count >= 2,
            Self::Delay => count == 2 || count == 3,
            _ => count == self.usage().split(',').count(),
        }
    }
}

/// A name where it stands in the text.
#[derive(Clone, Debug, PartialEq)]
pub struct Name {
    pub text: String,
    pub span: Span,
}

/// What a quantity is in the life of the infection; it decides the colour.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Susceptible,
    Latent,
    Infected,
    Recovered,
    Parasite,
    Total,
}

impl Role {
    pub const ALL: [Self; 6] =
        [Self::Susceptible, Self::Latent, Self::Infected, Self::Recovered, Self::Parasite, Self::Total];

    pub fn name(self) -> &'static str {
        ["susceptible", "latent", "infected", "recovered", "parasite", "total"][self as usize]
    }
}

/// What may follow a declaration's formula.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Attributes {
    pub label: Option<Text>,
    pub unit: Option<Text>,
    pub symbol: Option<String>,
    pub range: Option<(Expr, Expr)>,
    pub role: Option<Role>,
    pub log: bool,
    pub vector: bool,
    pub key: bool,
    pub chosen: bool,
    pub show: bool,
    pub hide: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Declaration {
    pub name: Name,
    pub formula: Expr,
    pub attributes: Attributes,
}

/// When an event happens: at `first` only, or every `period` from `first` (by default, from one period).
#[derive(Clone, Debug, PartialEq)]
pub struct Schedule {
    pub first: Expr,
    pub period: Option<Expr>,
    pub condition: Option<Expr>,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Statement {
    Param(Declaration),
    State(Declaration),
    Let(Declaration),
    /// `name = formula`, with no keyword. `model::definitions` says what it is.
    Definition(Declaration),
    Flow {
        passages: Vec<Passage>,
        rate: Expr,
        label: Option<Text>,
    },
    Derivative {
        state: Name,
        rate: Expr,
    },
    Event {
        schedule: Schedule,
        assignments: Vec<(Name, Expr)>,
    },
    /// `when test: …`
    Trigger {
        test: Expr,
        assignments: Vec<(Name, Expr)>,
        together: bool,
    },
    Index {
        name: Name,
        /// Of a range, its two ends.
        labels: Vec<Expr>,
        is_range: bool,
    },
    Function {
        name: Name,
        parameters: Vec<Name>,
        body: Expr,
    },
    Table {
        name: Name,
        rows: Vec<Vec<Expr>>,
        steps: bool,
        attributes: Attributes,
    },
    Time {
        unit: Option<String>,
        until: Option<Expr>,
    },
    Infected(Vec<Name>),
    R0(Expr),
    Title(Text),
    About(Text),
    Credit(Text),
    Note(Text),
    Group {
        title: Text,
        members: Vec<Name>,
    },
    Phase(Name, Name),
    Outcome {
        formula: Expr,
        percent: bool,
        label: Text,
    },
    Assume {
        test: Expr,
        warning: Text,
    },
    Exact {
        state: Name,
        formula: Expr,
    },
    Age {
        name: Name,
        until: Expr,
        label: Option<Text>,
    },
    Profile(Declaration),
    Density {
        births: Declaration,
        survival: Expr,
    },
}
