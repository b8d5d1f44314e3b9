//! Lets a page leave the code for groups, tables and functions out of its first download.
//!
//! That happens only in WebAssembly, with the feature `deferred-structure`. Everywhere else every text is ready.

use std::sync::OnceLock;

use super::unroll::{self, Plain};
use crate::language::{self, ModelError, Problem, Span, Syntax};

type Unroll = fn(Syntax) -> Result<Plain, ModelError>;

const IS_DEFERRED: bool = cfg!(all(feature = "deferred-structure", target_family = "wasm"));
static INSTALLED: OnceLock<Unroll> = OnceLock::new();

/// Whoever calls this holds that code.
pub fn install() {
    INSTALLED.get_or_init(|| unroll::unrolled);
}

pub fn is_installed() -> bool {
    !IS_DEFERRED || INSTALLED.get().is_some()
}

/// Whether [`super::Model::parse`] can take a text yet.
pub fn is_ready(text: &str) -> bool {
    is_installed() || language::parse(text).map_or(true, |syntax| is_plain(&syntax))
}

fn is_plain(syntax: &Syntax) -> bool {
    use language::Statement::{Function, Index, Table};
    let declares = syntax.statements.iter().any(|(it, _)| matches!(it, Index { .. } | Function { .. } | Table { .. }));
    !declares && syntax.constructs.is_empty() && syntax.loops.iter().all(Vec::is_empty)
}

pub(super) fn plain(syntax: Syntax) -> Result<Plain, ModelError> {
    if is_plain(&syntax) {
        Ok(Plain {
            statements: syntax.statements,
            marks: syntax.marks,
            structure: Default::default(),
            families: Vec::new(),
        })
    } else if IS_DEFERRED {
        INSTALLED.get().ok_or(Problem::TooComplex.at(Span::START))?(syntax)
    } else {
        unroll::unrolled(syntax)
    }
}
