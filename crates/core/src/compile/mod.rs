//! From an outline to flat tapes: formulas are lowered into one shared graph, differentiated there, and cut into tapes.

mod build;
mod differentiate;
mod graph;
mod lower;
mod operation;
mod rewrite;
mod system;
mod tape;
mod terms;

pub(crate) use build::system;
pub(crate) use differentiate::{Derivatives, Partial};
pub(crate) use graph::{Leaf, Node, NodeId};
pub use operation::Operation;
pub(crate) use system::*;
pub(crate) use tape::{Instruction, Tape};
pub(crate) use terms::{InfectionTerms, Origin};
