//! The pages other than the workbench.

mod gallery;
mod help;
mod lost;
mod source;

pub use gallery::Gallery;
pub use help::help_page;
pub use lost::Lost;
pub use source::source_page;
