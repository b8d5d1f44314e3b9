//! Every limit on a model's size. `docs/model-language.md` states them, and what is past one is refused at once.

/// The length of a model's text.
pub const MAX_TEXT_BYTES: usize = 64 * 1024;
/// Parentheses, signs and calls within one another.
pub const MAX_NESTING: usize = 200;
/// For runs and R₀.
pub const MAX_STATES: usize = 1000;
/// Different lags.
pub const MAX_LAGS: usize = 100;
/// The labels of one index, or the turns of one loop.
pub const MAX_LABELS: usize = 1000;
/// Statements, once every loop is written out.
pub const MAX_STATEMENTS: usize = 100_000;
/// Different arguments at which tables are read.
pub const MAX_TABLE_READS: usize = 1000;
/// Operations in the formulas once they are written out, and again with their derivatives.
pub const MAX_OPERATIONS: usize = 2_000_000;

/// For equilibria, and what stands on them. Their search solves dense equations many times over.
pub const MAX_STATES_FOR_EQUILIBRIA: usize = 200;
/// For a bifurcation diagram, which searches at a dozen values and then follows each branch.
pub const MAX_STATES_FOR_DIAGRAMS: usize = 100;
/// For formulas in symbols.
pub const MAX_STATES_FOR_FORMULAS: usize = 24;
/// For the R₀ of a periodic model, whose work grows with the cube of their number.
pub const MAX_INFECTED_IF_PERIODIC: usize = 16;
/// A model with no more states is analysed within a frame. A larger one is left to the worker.
pub const STATES_IN_A_FRAME: usize = 30;

/// The size of an SBML file.
pub const MAX_SBML_BYTES: usize = 10_000_000;
/// Its elements within one another.
pub const MAX_SBML_DEPTH: usize = 200;
