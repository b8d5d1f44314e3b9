//! From an outline to flat tapes: formulas are lowered into one shared graph, differentiated there, and cut into tapes.

mod build;
mod differentiate;
mod expand;
mod graph;
mod lower;
mod marked;
mod operation;
mod rewrite;
mod sparsity;
mod system;
mod tape;
mod term;
mod watched;

pub(crate) use build::system;
pub(crate) use differentiate::{Derivatives, Partial};
pub(crate) use expand::Expansion;
pub(crate) use graph::{Graph, Leaf, Node, NodeId};
pub(crate) use marked::{Marked, marked};
pub use operation::Operation;
pub(crate) use sparsity::Sparsity;
pub(crate) use system::*;
pub(crate) use tape::{Instruction, Tape};
pub(crate) use term::{Powers, Term, divides, multiplied};
pub(crate) use watched::{Corners, StateTests, Triggers};
