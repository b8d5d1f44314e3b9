//! What a derivation gives.

use super::{Comparison, Note};

/// The formulas that follow from a model's equations.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Derivation {
    /// R₀, and the steps to it.
    pub reproduction: Option<Reproduction>,
    /// A row and a column for each state, in the parameters and the states.
    pub jacobian: Option<Vec<Vec<Formula>>>,
    /// The rational equilibria with infection, those feasible at the present values first.
    pub endemic: Vec<Equilibrium>,
    /// What the others solve.
    pub polynomials: Vec<Polynomial>,
    /// Characteristic polynomials at the equilibria.
    pub characteristics: Vec<Characteristic>,
    /// With the model's `r0` line.
    pub comparison: Option<Comparison>,
    /// What is missing, and why.
    pub notes: Vec<Note>,
}

/// A derived formula, checked against the numbers.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Formula {
    /// In the model language.
    pub text: String,
    /// The same with the name `R_0`, where that is shorter.
    pub with_r0: Option<String>,
    /// At the present values; the states, if it has any, are at their initial ones.
    pub value: f64,
}

/// Each state but the counters, with its formula.
pub type Equilibrium = Vec<(usize, Formula)>;

/// R₀ by the next-generation matrix, in symbols.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Reproduction {
    /// The state at which the matrices are taken.
    pub disease_free: Equilibrium,
    /// The states that their rows and columns stand for.
    pub infected: Vec<usize>,
    /// New infections, by rows.
    pub f: Vec<Vec<Formula>>,
    /// Every other change in the infected states, by rows.
    pub v: Vec<Vec<Formula>>,
    /// FV⁻¹, unless it is too large.
    pub matrix: Option<Vec<Vec<Formula>>>,
    /// `None` where the eigenvalue has no short formula.
    pub r0: Option<Formula>,
    /// How it follows from the matrix.
    pub form: Form,
    /// Where R₀ is a sum or a maximum: its terms, each with the infected state that it goes through.
    pub routes: Vec<(usize, Formula)>,
    /// The factors of the terms.
    pub factors: Vec<Formula>,
}

/// How R₀ follows from FV⁻¹.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Form {
    /// One eigenvalue is not 0, so it is the trace.
    #[default]
    Trace,
    /// The infection goes round so many kinds of host, so it is that root of a product.
    Cycle(usize),
    /// It is the larger root of a quadratic.
    Quadratic,
    /// The matrix falls into blocks, as for separate strains.
    Largest,
}

/// An equation in one state.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Polynomial {
    /// The state that is its unknown.
    pub state: usize,
    /// From the highest power down.
    pub coefficients: Vec<Formula>,
}

/// λⁿ + a₁λⁿ⁻¹ + … + aₙ at an equilibrium.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Characteristic {
    /// Which of the endemic equilibria; `None` for the disease-free one.
    pub endemic: Option<usize>,
    /// a₁ to aₙ.
    pub coefficients: Vec<Formula>,
    /// Routh and Hurwitz's: the equilibrium is stable if all are above 0. Their texts are in `a_1` to `a_4`.
    pub conditions: Vec<Formula>,
}
