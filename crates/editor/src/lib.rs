//! What the model editor knows, apart from the page. `docs/own-models.md` describes the editor.
//!
//! A text here has `\n` for its line ends, as a text area's does, and places in it are byte offsets.

mod completion;
mod drafts;
mod file;
mod fixes;
mod highlight;
mod infected;
mod paste;
mod reference;
mod rewrite;
mod statements;
mod templates;
mod undeclared;

use std::ops::Range;

pub use completion::{Completion, completion};
pub use drafts::{Draft, Drafts, Keeper, Store, StoreError, Trouble};
pub use file::{FileError, MAX_FILE_BYTES, file_text, read_file};
pub use fixes::{Fix, fixes};
pub use highlight::{Marks, highlighted};
pub use infected::with_infected;
use limiar_core::language::Span;
pub use paste::{PasteError, pasted_values};
pub use reference::REFERENCE;
pub use rewrite::{equations_first, in_language, with_title, with_values};
pub use templates::{TEMPLATES, Template};

/// Puts `text` in the place of `bytes`.
#[derive(Clone, Debug, PartialEq)]
pub struct Edit {
    pub bytes: Range<usize>,
    pub text: String,
}

impl Edit {
    pub fn applied_to(&self, text: &str) -> String {
        [&text[..self.bytes.start], &self.text, &text[self.bytes.end..]].concat()
    }
}

/// The same text with `\n` for every line end.
pub fn with_plain_line_ends(text: &str) -> String {
    limiar_core::language::lines(text).collect::<Vec<_>>().join("\n")
}

pub fn bytes_of(span: Span, text: &str) -> Range<usize> {
    let (start, line) = lines_with_starts(text).nth(span.line - 1).unwrap_or((text.len(), ""));
    let within = span.bytes_in(line);
    start + within.start..start + within.end
}

fn lines_with_starts(text: &str) -> impl Iterator<Item = (usize, &str)> {
    text.split('\n').scan(0, |next, line| Some((std::mem::replace(next, *next + line.len() + 1), line)))
}
