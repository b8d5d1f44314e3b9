//! The pages other than the workbench.

mod gallery;
mod lost;
mod source;

pub use gallery::Gallery;
pub use lost::Lost;
pub use source::source_page;
